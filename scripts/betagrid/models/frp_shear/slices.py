"""Which cases of a study stand for it: the designs with the fewest plies, and slices through the grid."""

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results

AMOUNT = ("design", "plies", "coverage")
ERROR_SETTING = ("model_cov", "model_error")
# The axes that a slice gives up last come first.
FAVOURITES = (*ERROR_SETTING, "sheet", "live_share", "frp_model", "live_cov", "fck", "live_increase")
MOST_EXAMINED = 100


def axes(results: Results) -> list[str]:
    """The axes that tell the designs apart. In a search for the coverage, the plies are an answer."""
    answer = AMOUNT if results.sought == "coverage" else (results.sought,)
    return [name for name in results.axes if name not in answer]


def numbered(cases: pd.DataFrame, names: list[str]) -> pd.Series:
    """A number for each combination of the named columns, in the study's order."""
    if not names:
        return pd.Series(0, index=cases.index)
    return cases.groupby(names, sort=False, dropna=False, observed=True).ngroup()


def beam_numbers(results: Results) -> pd.Series:
    """Cases that differ only in their CFRP or their target are one beam."""
    return numbered(results.cases, [name for name in axes(results) if name != "target_beta"])


def designs(results: Results) -> pd.DataFrame:
    """The study's cases; in a search for the coverage, only the fewest plies that reach each target.

    Where none does, the case with the most plies stays, with its status.
    """
    cases = results.cases
    if results.sought != "coverage":
        return cases
    too_few = (cases["status"] == "no_solution") & ~(cases["beta_at_lower"] >= cases["target_beta"])
    preference = pd.Series(np.where(too_few, 1000 - cases["plies"], cases["plies"]), index=cases.index)
    return cases.loc[preference.groupby(numbered(cases, axes(results))).idxmin()]


def examined(results: Results) -> pd.DataFrame:
    """The designs to be shown mode by mode. Of many, some axes are held at their default or middle value."""
    cases = designs(results)
    defaults = {parameter.name: parameter.default for parameter in results.model.parameters}
    grid = [name for name in axes(results) if name not in results.listed]
    for name in reversed(dict.fromkeys([*(name for name in FAVOURITES if name in grid), *grid])):
        if len(cases) > MOST_EXAMINED and (values := cases[name].dropna().unique().tolist()):
            usual = defaults.get(name)
            cases = cases[cases[name] == (usual if usual in values else values[(len(values) - 1) // 2])]
    return cases.head(MOST_EXAMINED)
