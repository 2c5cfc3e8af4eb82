"""The tables and the words that `exhibits.yaml` draws on, besides the cases and their details."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from betagrid.codes import mc90
from betagrid.exhibits import labels
from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.mechanics.creep import RETARDATION_TIMES, unit_curves
from betagrid.models.long_term.history import Concrete, chain_weights, flatten
from betagrid.models.long_term.model import MEASURED_ERROR
from betagrid.models.long_term.parameters import SHAPE
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

EARLY_AGE = 100
FIRST = Text("The first {shown} of {total} are shown.", "Mostram-se os {shown} primeiros de {total}.")
ENDS = Text(
    "A line ends where the beam collapses, and the band where 5 % of the samples do.",
    "Uma linha termina onde a viga colapsa, e a faixa onde 5 % das amostras colapsam.",
)


def stand_in(results: Results) -> bool:
    defaults = [np.isclose(results.cases[each.name].astype(float), each.default or 0) for each in SHAPE]
    return bool(np.all(defaults, axis=0).any())


def _has_choice(results: Results) -> bool:
    return any(known.name == "model_error" for known in results.model.parameters)


def lacks_error(results: Results) -> bool:
    """Nothing can be said of a study that has a number of its own under that name."""
    is_taken = "model_error" in results.variables and (results.cases["model_error"] == "measured").any()
    return _has_choice(results) and not is_taken


def error_cov(results: Results) -> Words:
    return number(float(MEASURED_ERROR.cov or 0), ".2f")


def has_ageing(results: Results) -> bool:
    others = [axis for axis in results.axes if axis not in ("age", "name")]
    return "age" in results.axes and bool(not others or results.cases.duplicated(others).any())


def setting(results: Results, values: Mapping[str, Any]) -> Words | None:
    """A study's own number named `model_error` is not the choice that `exhibits.yaml` words."""
    is_own = "model_error" in values and not _has_choice(results)
    return labels.setting(replace(results, looks=None), values) if is_own else None


def published(results: Results) -> pd.DataFrame:
    """The layered cases in the paper's climate, at the ages for which it gives a β."""
    theirs, ours = read_published(results, "long_term"), as_in_source(results, free=["age"])
    if theirs is None or results.inverse or ours.empty:
        return pd.DataFrame(columns=["beta_published"])
    return ours.join(theirs.astype(float).set_index("age").add_suffix("_published"), on="age", how="inner")


def ageing(results: Results) -> pd.DataFrame | None:
    """The cases, if any beam is judged at several ages."""
    if not has_ageing(results):
        return None
    return masked(results).assign(beta_published=published(results)["beta_published"])


def early(results: Results) -> pd.DataFrame | None:
    """The first days of histories that go on much longer, and a step more to reach the panel's edge."""
    life = results.read_detail("histories")
    if life is None or life["age"].min() > EARLY_AGE / 2 or life["age"].max() < 3 * EARLY_AGE:
        return None
    return life[life["age"] < 1.5 * EARLY_AGE].join(results.cases.drop(columns="age"), on="case")


def histories_note(results: Results) -> Words:
    life = results.read_detail("histories")
    assert life is not None
    ends = ENDS if life[["at_mean", "high"]].isna().any(axis=None) else ""
    return join([_first(life["case"].nunique(), life["beams"].iloc[0]), ends])


def chains(results: Results) -> pd.DataFrame | None:
    """The share of the final creep, by the code and by each chain, for the beams that have a history."""
    if (life := results.read_detail("histories")) is None:
        return None
    days, frames = np.geomspace(1, 10_000, 60), []
    for row in results.cases.loc[life["case"].unique()].to_dict("records"):
        case, x, _ = flatten(*results.means(row))
        beta_h = float(Concrete(case, x.fc).creep_time(case.loading_age)[0])
        curves = {
            "code": mc90.creep_development(days, beta_h),
            "slowest": mc90.creep_development(days, mc90.LONGEST_CREEP_TIME),
            **{fit: unit_curves(days) @ chain_weights(beta_h, fit) for fit in ("nonnegative", "published")},
        }
        frames.append(pd.DataFrame(row | curves | {"days": days, "beta_h": beta_h}))
    return pd.concat(frames).drop(columns="age")


def refitted(results: Results) -> pd.DataFrame | None:
    theirs = read_published(results, "long_term_chain")
    if theirs is None or results.read_detail("histories") is None:
        return None
    ours = {"retardation_time": RETARDATION_TIMES}
    ours["modulus"] = 1 / chain_weights(mc90.LONGEST_CREEP_TIME, "published")
    return pd.DataFrame(ours).merge(theirs.astype(float), on="retardation_time", suffixes=("", "_published"))


def layered_note(results: Results) -> Words:
    return _held(results, "deflections", "layered")


def solid_note(results: Results) -> Words:
    return _held(results, "solid_layered", "solid")


def _held(results: Results, detail: str, mechanics: str) -> Words:
    """Which of the cases of one mechanics a table of details lacks."""
    cases, held = results.cases[results.cases["mechanics"] == mechanics], results.read_detail(detail)
    assert held is not None
    return join([_first(len(held), (cases["status"] != "invalid_design").sum()), left_out(cases)])


def _first(shown: int, total: int) -> Words:
    return fill(FIRST, shown=number(shown), total=number(total)) if shown < total else ""
