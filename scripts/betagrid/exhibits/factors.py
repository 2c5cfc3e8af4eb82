"""What `calibrate` found: each set of factors, and how β is spread before and after."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked, split
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

STAGES = {"beta_before": Text("Before", "Antes"), "beta": Text("Calibrated", "Calibrado")}
REMARKS = {
    "lower_bound": Text("{factor} is on its lower bound", "{factor} está no limite inferior"),
    "upper_bound": Text("{factor} is on its upper bound", "{factor} está no limite superior"),
    "no_effect": Text("{factor} has no effect on β", "{factor} não influi em β"),
    "not_unique": Text(
        "{factor} cannot be told apart from the others", "{factor} não se distingue dos demais"
    ),
}
NOT_ALL_OK = Text("{count} of {total} cases are not ok", "{count} de {total} casos não têm situação ok")


def per_keys(results: Results) -> list[str]:
    return list(dict.fromkeys(results.inverse.per)) if results.inverse else []


def factor_sets(results: Results) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """The keys and the `masked` cases of each set of factors."""
    return split(masked(results), list(dict.fromkeys([*per_keys(results), "target_beta"])))


def describe(results: Results, cases: pd.DataFrame) -> dict[str, Any]:
    """The factors of one set of cases, with all that qualifies them."""
    first, names = cases.iloc[0], results.found
    statuses = {name: first[f"{name}_status"] for name in names}
    not_ok = int((cases["status"] != "ok").sum())
    remarks: list[Words] = [
        fill(REMARKS[status], factor=labels.short(labels.quantity(results, name)))
        for name, status in statuses.items()
        if status in REMARKS
    ]
    if pd.isna(first[names[0]]):
        verdicts = cases[cases["status"].isin(["no_solution", "not_converged"])]
        status, reason = (verdicts if len(verdicts) else cases)[["status", "reason"]].value_counts().idxmax()
        remarks = [reason]
    elif {"no_effect", "not_unique"} & set(statuses.values()):
        status = "undetermined"
    else:
        status = "incomplete" if not_ok else "ok"
    if not_ok and pd.notna(first[names[0]]):
        remarks.append(fill(NOT_ALL_OK, count=number(not_ok), total=number(len(cases))))
    return {
        **{name: first[name] for name in names},
        "at_bound": " ".join(name for name in names if statuses[name] in ("lower_bound", "upper_bound")),
        "status": status,
        "remarks": join(remarks, "; "),
        **{f"{name}_status": statuses[name] for name in names},
        **{f"{name}_before": _shared(cases[f"{name}_before"]) for name in names},
        "cases": len(cases),
    }


def _shared(values: pd.Series) -> float:
    return values.iloc[0] if values.nunique() == 1 else np.nan


def weighted_mean(values: pd.Series, weight: pd.Series) -> float:
    """Over the values that are known."""
    total = weight[values.notna()].sum()
    return (values * weight).sum() / total if total else np.nan


def spread(cases: pd.DataFrame, stage: str) -> dict[str, Any]:
    """Of `beta` or `beta_before`. The mean and the root-mean-square miss are weighted."""
    beta, target, weight = cases[stage], cases["target_beta"], cases["weight"]
    return {
        "ok": int(beta.count()),
        "beta_min": beta.min(),
        "beta_mean": weighted_mean(beta, weight),
        "beta_max": beta.max(),
        "rms_miss": np.sqrt(weighted_mean((beta - target) ** 2, weight)),
        "share_below": (beta < target).sum() / beta.count() if beta.count() else np.nan,
    }


def stages(results: Results) -> dict[str, Text]:
    """There is no β before calibration where the factors had no values."""
    return {
        name: text for name, text in STAGES.items() if name == "beta" or results.cases[name].notna().any()
    }
