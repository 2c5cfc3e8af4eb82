"""The tables that `exhibits.yaml` draws on, besides the cases themselves."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Values
from betagrid.exhibits.published import published_file, read_published
from betagrid.exhibits.results import Results
from betagrid.files.spreadsheet import read_table
from betagrid.models.redistribution.comparison import beside_published
from betagrid.models.redistribution.experiments import EXPERIMENTS, compare
from betagrid.models.redistribution.frames import by_frame
from betagrid.models.redistribution.wording import analysis_label, case_label, frame_label
from betagrid.plots.words import Words
from betagrid.probability import fitting
from betagrid.text import Text

# The entries that the dissertation's own other numbers contradict.
MISPRINTS = {
    "ex2.2": Text("Column steel is that of case 3.2", "Armadura do pilar é a do caso 3.2"),
    "ex2.3": Text("Beam steel is that of case 2.1", "Armadura da viga é a do caso 2.1"),
    "ex4.3": Text("Beam steel is that of case 4.1", "Armadura da viga é a do caso 4.1"),
    "ex4.4": Text("Beam steel is that for 50 %", "Armadura da viga é a de 50 %"),
}
# Deuschle's section 4.3: the scatter that the specimens' making and their testing add to the model's.
BATCH_COV, TEST_COV = 0.044, 0.04
MOST_NAMED = 10


def designs(results: Results) -> pd.DataFrame:
    """The cases, with their design in words, and their frame too if a legend could name it."""
    cases = by_frame(results, results.supply.cases)
    firsts = cases.drop_duplicates("frame").head(MOST_NAMED)
    frames = {row["frame"]: frame_label(results, row, brief=True) for _, row in firsts.iterrows()}
    return cases.assign(
        design=cases.apply(analysis_label, axis=1), frame_words=cases["frame"].map(frames.get)
    )


def costs(results: Results) -> pd.DataFrame:
    """The designs whose frame has an elastic one too, with the `change` in β from that."""
    cases = by_frame(results, results.supply.cases)
    elastic = (cases["redistribution"] == 0) & (cases["beam_stiffness"] == cases["column_stiffness"])
    cases = cases.assign(change=cases["beta"] - cases["beta"][cases["reference"]].to_numpy())
    return cases[elastic[cases["reference"]].to_numpy() & ~elastic]


def published(results: Results) -> pd.DataFrame | None:
    if (cases := beside_published(results)).empty:
        return None
    return cases.assign(case_words=cases.apply(case_label, axis=1), misprint=cases["name"].map(MISPRINTS.get))


def column_tests(results: Results) -> pd.DataFrame | None:
    """The tests, with the moment that this model predicts and the one that the source does."""
    path, tests = published_file(results, "column_tests"), read_published(results, "column_tests")
    if path is None or tests is None or results.supply.table("published") is None:
        return None
    found = compare(Values(EXPERIMENTS.read(read_table(path, EXPERIMENTS.fields))), "all")
    return tests[["specimen", "source", "bar_depth_assumed_cm", "n_kn"]].assign(
        m_test_knm=found.tested,
        m_calc_knm=found.predicted,
        ratio=np.where(found.predicted > 0, found.tested / found.predicted, np.nan),
        m_calc_published_knm=tests["m_calc_published_knm"],
        ratio_published=found.tested / tests["m_calc_published_knm"],
    )


def calculations(results: Results) -> pd.DataFrame | None:
    if (tests := results.supply.table("column_tests")) is None:
        return None
    theirs = tests.assign(by="Deuschle", m_calc_knm=tests["m_calc_published_knm"])
    return pd.concat([tests.assign(by="betagrid"), theirs])


def error_statistics(results: Results) -> pd.DataFrame | None:
    if (tests := results.supply.table("column_tests")) is None:
        return None
    ratio = tests["ratio"].dropna()
    cov = ratio.std() / ratio.mean()
    alone = max(cov**2 - BATCH_COV**2 - TEST_COV**2, 0) ** 0.5
    distance = Text("Kolmogorov-Smirnov distance to a normal law", "Distância de Kolmogorov-Smirnov à normal")
    rows = [
        (Text("Mean of η", "Média de η"), ratio.mean(), 0.955),
        (Text("Standard deviation of η", "Desvio padrão de η"), ratio.std(), 0.106),
        (Text("CoV of η", "CV de η"), cov, 0.111),
        (Text("CoV of the model alone", "CV só do modelo"), alone, 0.0938),
        (distance, fitting.rank_laws(ratio.to_numpy())["normal"], 0.125),
        (
            Text("Critical distance, at 5 %", "Distância crítica, a 5 %"),
            fitting.ks_critical(len(ratio)),
            0.189,
        ),
    ]
    return pd.DataFrame(rows, columns=["statistic", "computed", "published"])


def setting(results: Results, values: Mapping[str, Any]) -> Words | None:
    """A case that is named after its column's sides gets their unit."""
    if list(values) != ["name"] or not (sides := re.fullmatch(r"(\d+) ?x ?(\d+)", str(values["name"]))):
        return None
    named = results.cases.loc[results.cases["name"] == values["name"], ["column_width", "column_depth"]]
    said = f"{sides[1]} × {sides[2]} cm"
    is_true = named.eq([int(side) for side in sides.groups()]).all(axis=None)
    return Text(f"Column {said}", f"Pilar {said}") if is_true else None
