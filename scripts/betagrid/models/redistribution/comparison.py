"""Deuschle's (2019) 20 cases, beside what this model gives for them."""

import pandas as pd

from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked
from betagrid.models.redistribution.frames import ANALYSIS, by_frame
from betagrid.models.redistribution.joint import STEEL_AREA_BIAS

COLUMN = ("column_width", "column_depth", "layers", "axial_force")
EXAMPLES = {1: (20, 40, 3, 1750), 2: (40, 20, 2, 1750), 3: (20, 40, 3, 2057.14), 4: (40, 20, 2, 1371.43)}
# Tables 4-12 and 4-16 fix only the gross areas, 360 cm² and 288 cm² with bars on two faces. The rest is ours.
SECTIONS = {"beam_width": 12, "beam_depth": 30, "column_width": 12, "column_depth": 24, "layers": 2}
SECTIONS |= {"axial_force": 600, "line_load": 10}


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
    both = ours.join(source.set_index(["name", *given]), on=["name", *given], how="inner").copy()
    return both.assign(difference=both["beta"] - both["beta_published"]) if len(both) else pd.DataFrame()


def first_example(results: Results) -> pd.DataFrame:
    compared = beside_published(results)
    return compared if compared.empty else compared[compared["example"] == 1].drop_duplicates("name")
