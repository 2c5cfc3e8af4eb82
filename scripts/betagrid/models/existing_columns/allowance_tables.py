"""The allowable steel loss, with a column for each steel ratio."""

import math
from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import labels, solutions
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import levels, split
from betagrid.models.existing_columns.allowance import ALLOWABLE_LOSS, STEEL_RATIO, caveats, is_charted
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

MOST_RATIOS, MOST_CASES = 10, 5000
NOTE = Text(
    "Losses are rounded down. “Misses”: the column is below the target even at a loss of {lower} %.",
    "As perdas são arredondadas para baixo. “Não”: o pilar fica abaixo do alvo mesmo com perda de {lower} %.",
)


def tables(results: Results) -> Iterator[Table]:
    if not is_charted(results) or len(results.cases) > MOST_CASES:
        return
    cases = solutions.solutions(results)
    ratios = {rho: f"rho_{rho:.10g}" for rho in levels(cases, "rho")}
    if len(ratios) > MOST_RATIOS:
        return
    lower, upper = (number(100 * bound) for bound in solutions.bounds(results))
    said: dict[str, Words] = {"below": Text("misses", "não"), "above": f"> {upper}", "other": "–"}
    keys = ["target_beta", *(axis for axis in solutions.case_axes(results) if axis != "rho")]
    rows = [
        values
        | {
            ratios[rho]: said.get(outcome) or math.floor(100 * loss)
            for rho, loss, outcome in zip(part["rho"], part["steel_loss"], part["outcome"], strict=True)
        }
        for values, part in split(cases.sort_values("target_beta", kind="stable"), keys)
    ]
    columns = labels.columns(results, keys)
    columns |= {name: Column(number(100 * rho), group=STEEL_RATIO) for rho, name in ratios.items()}
    frame = pd.DataFrame(rows, columns=list(columns))
    note = fill(NOTE, lower=lower)
    yield Table("allowable_loss", ALLOWABLE_LOSS, frame, columns, note=note, stamp=caveats(results, cases))
