"""What `over: summary` gives for a group of cases: the range of the answer, and how many meet each target."""

import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.view import View
from betagrid.plots.exhibit import Column
from betagrid.plots.words import fill, number
from betagrid.text import Text

NOTE = Text(
    "A case that is not ok has no β here, and counts neither as below a target nor as meeting it.",
    "Um caso com situação diferente de ok não tem β aqui, e não conta como abaixo do alvo nem como atendido.",
)


def summed(view: View, ids: Array) -> tuple[pd.DataFrame, dict[str, Column]]:
    """Under `solve_for` the cases are counted by their outcome."""
    results, name = view.results, view.results.sought or "beta"
    values = view.numbers(name, "over")
    groups = values.groupby(ids)
    found = {"cases": (groups.size(), Column(labels.CASES))}
    for outcome, words in labels.OUTCOMES.items() if results.sought else ():
        found[outcome] = view.column("outcome", "over").eq(outcome).groupby(ids).sum(), Column(words)
    found |= {} if results.sought else {"ok": (groups.count(), Column("ok"))}
    of = labels.column(results, name)
    for statistic, words in {"min": labels.LEAST, "median": labels.MEDIAN, "max": labels.GREATEST}.items():
        column = Column(words, of.format, group=of.label, factor=of.factor)
        found[f"{name}_{statistic}"] = groups.agg(statistic), column
    for target in () if results.sought else results.targets:
        group = fill(Text("Target {beta}", "Alvo {beta}"), beta=number(target))
        below, meet = Column(Text("Below", "Abaixo"), group=group), Text("Meet", "Atendem")
        found[f"below_{target:g}"] = (values < target).groupby(ids).sum(), below
        share = (values >= target).groupby(ids).mean()
        found[f"share_meeting_{target:g}"] = share, Column(meet, ".1%", group=group)
    cells, columns = ({name: each[i] for name, each in found.items()} for i in (0, 1))
    return pd.DataFrame(cells).reset_index(drop=True), columns
