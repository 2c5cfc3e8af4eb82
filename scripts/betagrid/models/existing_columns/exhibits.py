"""The tables and words that `exhibits.yaml` draws on, besides the cases themselves."""

import numpy as np
import pandas as pd

from betagrid.exhibits import solutions
from betagrid.exhibits.findings import named
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked
from betagrid.models.existing_columns.building import lives, ranking, verdicts
from betagrid.models.existing_columns.building_words import (
    SOURCE_IS_UNSAFE,
    check,
    derived_loads,
    ranking_note,
)
from betagrid.models.existing_columns.comparison import source_tables, trend, twins
from betagrid.plots.words import Words, join, number
from betagrid.text import Text

__all__ = ["check", "lives", "ranking", "ranking_note", "source_tables", "trend", "twins", "verdicts"]

SCENARIO, MOST_SCENARIOS = ("n_cores", "cov_fc", "cement", "steel_loss"), 200
# With fewer degrees of freedom, weak concrete is a second way to fail, which one design point misses.
FREEDOM_FOR_SORM = 7
NEEDS_SIMULATION = Text(
    "With so few cores FORM and SORM overstate the allowable loss: use importance_sampling.",
    "Com tão poucos testemunhos, FORM e SORM superestimam a perda admissível: use importance_sampling.",
)


def varying(results: Results) -> pd.DataFrame:
    """The results beside only the keys that vary."""
    return masked(results)[[*results.axes, "pf", "beta", "status"]]


def scenarios(results: Results) -> pd.DataFrame | None:
    """The same, for a grid with a few of the source's scenarios and several cases in each."""
    axes = [axis for axis in SCENARIO if axis in results.axes]
    few = 0 < len(axes) < len(results.axes) and results.cases[axes].nunique().prod() <= MOST_SCENARIOS
    return varying(results) if few and results.has_beta and not (results.listed or results.inverse) else None


def allowances(results: Results) -> pd.DataFrame | None:
    """The steel losses found: as a table prints them, and with what is `unsafe` about each."""
    if results.sought != "steel_loss":
        return None
    cases = solutions.solutions(results)
    said = {"below": Text("misses", "não"), "above": f"> {number(100 * solutions.bounds(results)[1])}"}
    rounded = zip(np.floor(100 * cases["steel_loss"]), cases["outcome"], strict=True)
    few = (cases["n_cores"] - 1 + cases["prior_cores"].fillna(0) < FREEDOM_FOR_SORM) & results.approximate
    kinds = zip(cases["assessment"] == "source", few, strict=True)
    return cases.assign(
        allowed=[int(loss) if outcome == "found" else said.get(outcome, "–") for loss, outcome in rounded],
        unsafe=[
            SOURCE_IS_UNSAFE if source else NEEDS_SIMULATION if rough else None for source, rough in kinds
        ],
    )


def held_fixed(results: Results) -> Words:
    """For a chart that is read on its own."""
    cases = results.cases
    fixed = {key: cases[key].iloc[0] for key in results.keys if key not in (*results.axes, "target_beta")}
    values = join([Text("With ", "Com "), named(results, fixed), "."], "") if fixed else ""
    return join([values, derived_loads(results)])
