"""The words for a design, shared by the tables, the figures and the findings."""

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.models.redistribution.frames import ANALYSIS
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

BEAM = ("beam_width", "beam_depth", "span", "line_load")
SIZES = ("column_width", "column_depth", "axial_force", *BEAM)
NOMINAL = Text("Nominal sizes and mean strengths.", "Dimensões nominais e resistências médias.")


def analysis_label(case: pd.Series) -> Words:
    """How the design moments were found: "25 % less, beam only"."""
    if case[list(ANALYSIS)].isna().any():
        return ""
    parts: list[Words] = []
    if case["beam_stiffness"] != 1 or case["column_stiffness"] != 1:
        stiffness = Text("{beam} EI beam, {column} EI column", "{beam} EI viga, {column} EI pilar")
        parts.append(
            fill(stiffness, beam=number(case["beam_stiffness"]), column=number(case["column_stiffness"]))
        )
    if case["redistribution"] > 0:
        less = Text("{share} less", "{share} a menos")
        if case["column_moment"] == "elastic":
            less = Text("{share} less, beam only", "{share} a menos, só na viga")
        parts.append(fill(less, share=f"{number(round(100 * case['redistribution'], 1))}\u00a0%"))
    return join(parts, "; ") if parts else Text("No redistribution", "Sem redistribuição")


def case_label(case: pd.Series) -> Words:
    name = case.get("name")
    return join(["" if pd.isna(name) else str(name), analysis_label(case)], ": ")


def frame_label(results: Results, case: pd.Series, brief: bool = False) -> Words:
    """Its sizes and loads, and what else tells it from the others. `brief` omits a beam that all share."""
    words = Text(
        "Column {column_width} × {column_depth} cm under {axial_force} kN",
        "Pilar {column_width} × {column_depth} cm sob {axial_force} kN",
    )
    beam = Text(
        "beam {beam_width} × {beam_depth} cm of {span} m under {line_load} kN/m",
        "viga {beam_width} × {beam_depth} cm de {span} m sob {line_load} kN/m",
    )
    if not brief or set(BEAM) & set(results.axes):
        words = join([words, beam], "; ")
    said = {name: number(round(case[name], 2 if case[name] < 100 else 0)) for name in SIZES}
    alike = results.cases[results.cases[list(SIZES)].eq(case[list(SIZES)]).all(axis=1)]
    keys = [key for key in results.axes if key not in (*ANALYSIS, "name")]
    others = {key: case[key] for key in keys if alike[key].nunique() > 1}
    return join([fill(words, **said), labels.setting(results, others)], "; ")
