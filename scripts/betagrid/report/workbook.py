"""A study's workbook: its cases, its tables, and a last sheet that says what each holds."""

import csv
from collections.abc import Sequence

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits.results import Results
from betagrid.files import xlsx_file
from betagrid.files.layout import Layout
from betagrid.plots.exhibit import Table
from betagrid.plots.words import fill, number, plain
from betagrid.report.exhibits import stamp_of
from betagrid.text import Text

# A spreadsheet program needs gigabytes to open more.
MOST_CELLS = 20_000_000
CASES = Text("Every case, as in cases.csv", "Todos os casos, como em cases.csv")
SHORTENED = Text(
    "Only the first {shown} of {total} rows. The CSV file has them all.",
    "Apenas as primeiras {shown} de {total} linhas. O arquivo CSV tem todas.",
)


def write_workbook(results: Results, tables: Sequence[Table], layout: Layout, language: str) -> None:
    with layout.cases.open(encoding="utf-8", newline="") as file:
        header = next(csv.reader(file))
    every = [Table("cases", CASES, results.cases[header], {}, stamp=stamp_of(results)), *tables]
    rooms = [min(xlsx_file.MOST_ROWS, MOST_CELLS // table.frame.shape[1]) for table in every]
    wanted = [
        table.name if len(table.frame) <= room else f"{table.name} (first {room})"
        for table, room in zip(every, rooms, strict=True)
    ]
    *names, last = xlsx_file.sheet_names([*wanted, "contents"])
    sheets, contents = {}, []
    for name, table, room in zip(names, every, rooms, strict=True):
        total = len(table.frame)
        note = fill(SHORTENED, shown=number(room), total=number(total)) if total > room else table.note
        said = {"caption": table.caption, "caveat": table.stamp, "note": note}
        contents.append({"sheet": name} | {key: plain(words, language) for key, words in said.items()})
        frame = table.frame.head(room)
        if contents[-1]["caveat"] and table is not every[0]:
            frame = frame.assign(caveat=contents[-1]["caveat"])
        sheets[name] = _columns(frame, language if table is not every[0] else None)
    xlsx_file.write(layout.workbook, sheets | {last: _columns(pd.DataFrame(contents), None)})


def _columns(frame: pd.DataFrame, language: str | None) -> dict[str, Array]:
    """With a language, the cells may be `Text`."""
    columns = {}
    for name, column in frame.items():
        if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iufb":
            columns[str(name)] = column.to_numpy()
            continue
        if language:
            column = column.astype(object).map(
                lambda x: plain(x, language) if isinstance(x, Text | str) else x
            )
        columns[str(name)] = column.to_numpy(dtype=object, na_value=None)
    return columns
