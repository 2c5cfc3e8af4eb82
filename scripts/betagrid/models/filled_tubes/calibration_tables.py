"""Calibrated factors beside what they cost in design resistance."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import factors, labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out
from betagrid.models.filled_tubes.calibration import CHANGE, COST, has_cost, resistance_change
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import join
from betagrid.text import Text


def tables(results: Results) -> Iterator[Table]:
    if not has_cost(results):
        return
    names, rows = results.found, []
    for keys, cases in factors.factor_sets(results):
        change = resistance_change(cases)
        rows.append(
            keys
            | {name: cases[name].iloc[0] for name in names}
            | {"change_min": change.min(), "change_mean": factors.weighted_mean(change, cases["weight"])}
            | {"change_max": change.max()}
        )
    headings = {"change_min": labels.LEAST, "change_mean": labels.MEAN, "change_max": labels.GREATEST}
    columns = {
        **labels.columns(results, [*factors.per_keys(results), "target_beta"]),
        **{name: labels.column(results, name, ".3f") for name in names},
        **{name: Column(text, "+.1%", group=CHANGE) for name, text in headings.items()},
    }
    caption = Text("What the calibrated factors cost", "Custo dos coeficientes calibrados")
    yield Table(
        "resistance_cost", caption, pd.DataFrame(rows), columns, note=join([COST, left_out(results.cases)])
    )
