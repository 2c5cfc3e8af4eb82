"""The tables that `exhibits.yaml` draws on, besides the cases themselves."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.codes.tube import Tube
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.general.model_error_exhibits import of_fits
from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import levels, masked, ok_cases, spread
from betagrid.exhibits.supply import Labelled
from betagrid.files.fits import Fits, read_tests
from betagrid.models.filled_tubes.model import MEASURED, STANDARDS
from betagrid.plots.words import fill
from betagrid.text import Text

SOURCE_GRID = {
    "fck": (30, 50, 70, 90),
    "fy": (200, 250, 300, 350),
    "diameter": (101.6, 152.4, 203.2, 254),
    "thickness": (2, 3, 3.75, 4.75, 6, 8),
    "length_ratio": (5, 10, 15, 20, 25, 30),
    "live_to_dead": (0, 0.5, 1, 2, 3, 4, 5),
}
FACTORS = ("steel", "concrete", "dead", "live")
INFLUENCES = ("live_to_dead", "local_slenderness", "fck", "length_ratio")
MOST_VALUES = 8
# The source tells thick walls from thin ones by their local slenderness.
WALLS = {"<=0.025": 0.025, "0.025..0.1": 0.1, ">0.1": math.inf}


def tubes(results: Results) -> pd.DataFrame:
    """The cases, with their code's limit of slenderness, and pf over its greatest with no model error."""
    cases = masked(results)
    limits = {code: standard.local_slenderness for code, standard in STANDARDS.items()}
    without = cases["model_error"] == "none"
    greatest = cases["pf"].where(without & ~without.all()).groupby(cases["code"]).transform("max")
    return cases.assign(code_limit=cases["code"].map(limits), pf_ratio=cases["pf"] / greatest)


def influence(results: Results) -> pd.DataFrame | None:
    """Each code's least β at each value of four parameters, with the measured error or else the first."""
    cases, parts = ok_cases(results), []
    cases = cases[cases["model_error"].isin(sorted(cases["model_error"].unique(), key="measured".__ne__)[:1])]
    for name in (name for name in INFLUENCES if cases[name].nunique() > 1):
        if name == "local_slenderness":
            values = pd.cut(cases[name].round(9), [0, *WALLS.values()], labels=list(WALLS))
        else:
            values = cases[name].where(cases[name].isin(spread(levels(cases, name), MOST_VALUES)))
        groups = cases.groupby([values.rename("value"), "code", "model_error"], observed=True)
        parts.append(groups.agg({"beta": "min", "pf": "max"}).reset_index().assign(parameter=name))
    return pd.concat([part.astype({"value": object}) for part in parts]) if parts else None


def _source_cases(results: Results) -> pd.DataFrame:
    """The cases that lie on the source's grid, with their code's own partial factors."""
    keys = ["code", "model_error", *SOURCE_GRID]
    cases = as_in_source(results, free=[*keys, *(f"gamma_{name}" for name in FACTORS)])
    cases = cases.round(dict.fromkeys(SOURCE_GRID, 9))
    same = pd.Series(True, cases.index)
    for name, values in SOURCE_GRID.items():
        same &= cases[name].isin(values)
    for name in FACTORS:
        own = cases["code"].map(
            {code: getattr(standard.factors, name) for code, standard in STANDARDS.items()}
        )
        given = cases[f"gamma_{name}"].astype(float)
        same &= given.isna() | ((given - own.astype(float)).abs() < 1e-6)
    return cases.loc[same, [*keys, "beta"]].drop_duplicates(keys)


def published(results: Results) -> pd.DataFrame:
    """Each published extreme for which the study has all the cases, with `beta` and the `difference`."""
    theirs = read_published(results, "filled_tubes")
    if theirs is None:
        return pd.DataFrame()
    groups = dict(list(_source_cases(results).groupby(["code", "model_error"], observed=True)))
    rows = []
    for row in theirs.to_dict("records"):
        if (cases := groups.get((row["code"], row["model_error"]))) is None:
            continue
        fixed, _, value = row["over"].partition("=")
        if value:
            cases = cases[cases[fixed] == float(value)]
        if len(cases) == math.prod(len(values) for name, values in SOURCE_GRID.items() if name != fixed):
            beta, printed = cases["beta"].agg(row["statistic"]), row["beta"]
            rows.append(row | {"beta": beta, "beta_published": printed, "difference": beta - printed})
    return pd.DataFrame(rows)


def published_with_own_statistics(results: Results) -> pd.DataFrame:
    """The same, for a study that changes the statistics on purpose."""
    return published(replace(results, replaced=()))


@of_fits
def errors(results: Results, fits: Fits, tests: dict[str, Array]) -> Iterator[dict[str, Any]]:
    """Each code's fitted error, beside the source's."""
    for code, fit in fits.used.items():
        if code in MEASURED and fit.distribution:
            ours = {"mean": fit.mean, "sd": fit.sd, "rho_fc": fit.correlations.get("fc", {}).get("rho")}
            theirs = {f"published_{name}": value for name, value in zip(ours, MEASURED[code], strict=True)}
            yield {"code": code, **ours, **theirs}


def concentric_tests(results: Results) -> Labelled | None:
    """With the ends of each code's range, such as `fy_limit_nbr8800_1`."""
    if results.tests is None or "eccentric" not in (tests := read_tests(results.tests)):
        return None
    concentric = ~tests["eccentric"] & (tests["thickness"] > 0)
    diameter, thickness, fc, fy = (tests[name][concentric] for name in ("diameter", "thickness", "fc", "fy"))
    slenderness = Tube(diameter, thickness, 0 * fc, fc, fy).local_slenderness
    found, looks = {"local_slenderness": slenderness, "fck": fc, "fy": fy}, {}
    for name, (code, label) in product(list(found), Fits.read(results.tests).formulas.items()):
        for i, limit in enumerate(filter(None, np.atleast_1d(getattr(STANDARDS[code], name)))):
            found[column := f"{name}_limit_{code}_{i}"] = limit
            looks[column] = Label.of(label=fill(Text("Limits of {code}", "Limites da {code}"), code=label))
    return pd.DataFrame(found), looks
