"""The range of β over groups of cases, and how many of them miss each target."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.plots.exhibit import Column
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

NOTE = Text(
    "A case that is not ok has no β here, and counts neither as below a target nor as meeting it.",
    "Um caso com situação diferente de ok não tem β aqui, e não conta como abaixo do alvo nem como atendido.",
)


def beta_range(cases: pd.DataFrame, targets: Sequence[float]) -> dict[str, Any]:
    """One row of a table, from `masked` cases."""
    beta = cases["beta"].dropna()
    row = {"cases": len(cases), "ok": len(beta), "beta_min": beta.min(), "beta_median": beta.median()}
    row["beta_max"] = beta.max()
    for target in targets:
        below = int((beta < target).sum())
        share = (len(beta) - below) / len(cases)
        row |= {f"below_{target:g}": below, f"share_meeting_{target:g}": share}
    return row


def range_columns(targets: Sequence[float]) -> dict[str, Column]:
    columns = {
        "cases": Column(labels.CASES),
        "ok": Column("ok"),
        "beta_min": Column(labels.LEAST, ".2f", group="β"),
        "beta_median": Column(labels.MEDIAN, ".2f", group="β"),
        "beta_max": Column(labels.GREATEST, ".2f", group="β"),
    }
    for target in targets:
        group = fill(Text("Target {beta}", "Alvo {beta}"), beta=number(target))
        columns[f"below_{target:g}"] = Column(Text("Below", "Abaixo"), group=group)
        columns[f"share_meeting_{target:g}"] = Column(Text("Meet", "Atendem"), ".1%", group=group)
    return columns


def range_note(results: Results) -> Words:
    return "" if (results.cases["status"] == "ok").all() else NOTE
