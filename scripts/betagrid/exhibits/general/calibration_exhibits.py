"""What `calibrate` found: each set of factors, and how β is spread before and after."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.exhibits.statistics import STATISTICS
from betagrid.exhibits.supply import Labelled
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

REMARKS = {
    "lower_bound": Text("{factor} is on its lower bound", "{factor} está no limite inferior"),
    "upper_bound": Text("{factor} is on its upper bound", "{factor} está no limite superior"),
    "no_effect": Text("{factor} has no effect on β", "{factor} não influi em β"),
    "not_unique": Text(
        "{factor} cannot be told apart from the others", "{factor} não se distingue dos demais"
    ),
}
NOT_ALL_OK = Text("{count} of {total} cases are not ok", "{count} de {total} casos não têm situação ok")


def _sets(results: Results) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """The keys and the cases of each set of factors."""
    assert results.inverse
    return split(results.supply.cases, list(dict.fromkeys([*results.inverse.per, "target_beta"])))


def factors(results: Results) -> Labelled | None:
    """A row for each set, with all that qualifies it."""
    if not results.calibrated:
        return None
    frame = pd.DataFrame(keys | _described(results, cases) for keys, cases in _sets(results))
    names = [name + suffix for name in results.found for suffix in ("", "_before")]
    # Three decimals suit a partial factor; a parameter of another size needs its own digits.
    usual = {name: frame[name].abs().dropna().between(0.1, 100).all() for name in names}
    return frame, {name: Label.of(format=".3f" if usual[name] else ".4g") for name in names}


def _described(results: Results, cases: pd.DataFrame) -> dict[str, Any]:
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
        "remarks": join(remarks, "; ") if remarks else None,
        "is_found": pd.notna(first[names[0]]),
        **{f"{name}_status": statuses[name] for name in names},
        **{f"{name}_before": _shared(cases[f"{name}_before"]) for name in names},
        "cases": len(cases),
    }


def _shared(values: pd.Series) -> float:
    return values.iloc[0] if values.nunique() == 1 else np.nan


def spreads(results: Results) -> pd.DataFrame | None:
    """A row for each set, before calibration if the factors had values then, and after it."""
    rows = []
    for keys, cases in _sets(results) if results.calibrated else ():
        for stage, beta in {"before": cases["beta_before"], "after": cases["beta"]}.items():
            if stage == "before" and results.cases["beta_before"].isna().all():
                continue
            miss, together = beta - cases["target_beta"], (np.zeros(len(cases)), cases["weight"])
            row = keys | {"calibration": stage, "cases": len(cases), "ok": beta.count()}
            row |= {f"beta_{of}": STATISTICS[of](beta, *together).item() for of in ("min", "mean", "max")}
            row["rms_miss"] = STATISTICS["rms"](miss, *together).item()
            rows.append(row | {"share_below": (miss.dropna() < 0).mean()})
    return pd.DataFrame(rows)


def limits(results: Results) -> Words:
    if not results.inverse:
        return ""
    between, floor = (
        Text("{factor} from {lower} to {upper}", "{factor} de {lower} a {upper}"),
        results.inverse.floor,
    )
    said = [
        fill(
            between,
            factor=labels.short(labels.quantity(results, name)),
            lower=number(lower),
            upper=number(upper),
        )
        for name, (lower, upper) in results.inverse.bounds.items()
    ]
    return join([*said, "" if floor is None else f"β ≥ {number(floor)}"], "; ")
