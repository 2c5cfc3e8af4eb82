"""The tables and words that `exhibits.yaml` draws on, besides the cases themselves."""

import numpy as np
import pandas as pd

from betagrid.exhibits import solutions
from betagrid.exhibits.phrases import named
from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.plots.words import Words, join, number
from betagrid.text import Text, translate

KEYS = ["fcm", "n_cores", "steel_loss", "cement", "rho", "dead_to_live", "cov_fc"]
SCENARIO, MOST_SCENARIOS = ("n_cores", "cov_fc", "cement", "steel_loss"), 200
OF_THE_CHECK = ("phi", "stress_block", "gamma_dead", "gamma_live")


def varying(results: Results) -> pd.DataFrame:
    """The results beside only the keys that vary."""
    return results.supply.cases[[*results.axes, "pf", "beta", "status"]]


def scenarios(results: Results) -> pd.DataFrame | None:
    """The same, for a grid with a few of the source's scenarios and several cases in each."""
    axes = [axis for axis in SCENARIO if axis in results.axes]
    few = 0 < len(axes) < len(results.axes) and results.cases[axes].nunique().prod() <= MOST_SCENARIOS
    return varying(results) if few and results.has_beta and not (results.listed or results.inverse) else None


def allowances(results: Results) -> pd.DataFrame | None:
    """With each steel loss that was found as a table prints it."""
    if results.sought != "steel_loss":
        return None
    cases = results.supply.cases
    said = {"below": Text("misses", "não"), "above": f"> {number(100 * solutions.bounds(results)[1])}"}
    rounded = zip(np.floor(100 * cases["steel_loss"]), cases["outcome"], strict=True)
    return cases.assign(
        allowed=[int(loss) if end == "found" else said.get(end, "–") for loss, end in rounded]
    )


def source_tables(results: Results) -> pd.DataFrame | None:
    """The cases that tables A.1 and A.2 have too, with `beta`, `beta_published` and their `difference`."""
    if (published := read_published(results, "existing_columns")) is None:
        return None
    kinds = dict.fromkeys(KEYS, float) | {"cement": str}
    ours = as_in_source(results, free=KEYS)[[*KEYS, "beta"]].astype(kinds).round(dict.fromkeys(KEYS, 9))
    theirs = published[["table", *KEYS, "beta"]].astype(kinds).rename(columns={"beta": "beta_published"})
    both = theirs.merge(ours.drop_duplicates(KEYS), on=KEYS)[["table", *KEYS, "beta", "beta_published"]]
    return both.assign(difference=both["beta"] - both["beta_published"])


def held_fixed(results: Results) -> Words:
    """For a chart that is read on its own."""
    cases = results.cases
    fixed = {key: cases[key].iloc[0] for key in results.keys if key not in (*results.axes, "target_beta")}
    return join([Text("With ", "Com "), named(results, fixed), "."], "") if fixed else ""


def made_up(results: Results) -> bool:
    """A study says that it is an example in its title, so the stamp goes when a user retitles a copy."""
    return "made-up" in translate(results.title, "en").lower()


def own_check(results: Results) -> bool:
    """The check is the code's only while it keeps the code's factors."""
    factors = (each for each in results.model.parameters if each.name in OF_THE_CHECK)
    return any((results.cases[each.name] != each.default).any() for each in factors)
