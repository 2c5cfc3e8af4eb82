"""Deuschle's (2019) 20 cases and 52 column tests, beside what this model gives for them."""

import numpy as np
import pandas as pd

from betagrid.arrays import Values
from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked
from betagrid.files.spreadsheet import read_table
from betagrid.models.redistribution.experiments import EXPERIMENTS, compare
from betagrid.models.redistribution.frames import ANALYSIS, by_frame
from betagrid.models.redistribution.joint import STEEL_AREA_BIAS
from betagrid.text import Text

COLUMN = ("column_width", "column_depth", "layers", "axial_force")
EXAMPLES = {1: (20, 40, 3, 1750), 2: (40, 20, 2, 1750), 3: (20, 40, 3, 2057.14), 4: (40, 20, 2, 1371.43)}
# Tables 4-12 and 4-16 fix only the gross areas, 360 cm² and 288 cm² with bars on two faces. The rest is ours.
SECTIONS = {"beam_width": 12, "beam_depth": 30, "column_width": 12, "column_depth": 24, "layers": 2}
SECTIONS |= {"axial_force": 600, "line_load": 10}

# The entries that the dissertation's own other numbers contradict.
MISPRINTS = {
    "ex2.2": Text("Column steel is that of case 3.2", "Armadura do pilar é a do caso 3.2"),
    "ex2.3": Text("Beam steel is that of case 2.1", "Armadura da viga é a do caso 2.1"),
    "ex4.3": Text("Beam steel is that of case 4.1", "Armadura da viga é a do caso 4.1"),
    "ex4.4": Text("Beam steel is that for 50 %", "Armadura da viga é a de 50 %"),
}
WHY_LOWER = Text(
    "Nothing was adjusted to fit. The gap in example 2 comes from drawing the bar depths of the column's two "
    "faces independently: with both constant, β is within 0.03 of the published values. Why examples 1 and 3 "
    "are about 0.12 low is not known. The published β of case 3.5 disagrees with its own pf, which gives "
    "4.44.",
    "Nada foi ajustado. A diferença no exemplo 2 vem de sortear de forma independente a posição das barras "
    "nas duas faces do pilar: com ambas constantes, β fica a menos de 0,03 dos valores publicados. Não se "
    "sabe por que os exemplos 1 e 3 ficam cerca de 0,12 abaixo. O β publicado do caso 3.5 discorda da "
    "própria pf, que dá 4,44.",
)
ASSUMED_BARS = Text("Bar depths assumed", "Posição das barras suposta")
WHY_ASSUMED = Text(
    "The dissertation gives no bar depths. Ours, one for each series, were inferred from its calculated "
    "moments, so agreement with those is no independent check. KL13 and KL14 are bent about the weak axis.",
    "A dissertação não dá a posição das barras. As nossas, uma por série, foram inferidas dos seus momentos "
    "calculados, e a concordância com eles não é verificação independente. KL13 e KL14 fletem no eixo de "
    "menor inércia.",
)


def _analysis(example: int, case: int) -> tuple[float, str, float, float]:
    return {
        1: (0.0, "redistributed", 1.0, 1.0),
        2: (0.25, "redistributed", 1.0, 1.0),
        3: (0.25, "elastic", 1.0, 1.0),
        4: (0.35 if example == 4 else 0.5, "redistributed", 1.0, 1.0),
        5: (0.0, "redistributed", 0.4, 0.8),
    }[case]


def beside_published(results: Results) -> pd.DataFrame:
    """The `ok` cases that have the name and the parameters of one of the source's, with its numbers."""
    published = read_published(results, "redistribution")
    if published is None or "name" not in results.keys:
        return pd.DataFrame()
    pairs = list(zip(published["example"], published["case"], strict=True))
    given = pd.DataFrame([(*EXAMPLES[e], *_analysis(e, c)) for e, c in pairs], columns=[*COLUMN, *ANALYSIS])
    numbers = {name: float for name in given if name != "column_moment"}
    source = given.astype(numbers).assign(
        name=[f"ex{example}.{case}" for example, case in pairs],
        example=published["example"],
        case=published["case"],
        beta_published=published["beta"],
        pf_published=published["pf"],
        pf_ratio_published=published["pf"] / published.groupby("example")["pf"].transform("first"),
        as_layer_published=published["as_layer_mean_cm2"] / STEEL_AREA_BIAS,
        as_beam_published=published["as_beam_mean_cm2"] / STEEL_AREA_BIAS,
    )
    ours = by_frame(results, masked(results)).loc[as_in_source(results, list(given)).index]
    # A study's own axis may bear one of the names added here.
    ours = ours.drop(columns=["example", "case"], errors="ignore").astype(numbers | {"name": str})
    both = ours.join(source.set_index(["name", *given]), on=["name", *given], how="inner")
    return both.assign(difference=both["beta"] - both["beta_published"])


def first_example(results: Results) -> pd.DataFrame:
    compared = beside_published(results)
    return compared if compared.empty else compared[compared["example"] == 1].drop_duplicates("name")


def column_tests(results: Results) -> pd.DataFrame | None:
    """The tests, with the moment that this model predicts and the one that the source does."""
    published = read_published(results, "column_tests")
    if published is None:
        return None
    table = read_table(results.published / "column_tests.csv", EXPERIMENTS.fields)
    found = compare(Values(EXPERIMENTS.read(table)), "all")
    return published[["specimen", "source", "bar_depth_assumed_cm", "n_kn"]].assign(
        m_test_knm=found.tested,
        m_calc_knm=found.predicted,
        ratio=np.where(found.predicted > 0, found.tested / found.predicted, np.nan),
        m_calc_published_knm=published["m_calc_published_knm"],
        ratio_published=found.tested / published["m_calc_published_knm"],
    )
