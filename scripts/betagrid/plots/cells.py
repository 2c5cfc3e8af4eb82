"""A table's cells: in words for readers, and as CSV for programs."""

import csv
import io
import re
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, join, number, plain
from betagrid.text import Text

NEGATIVE = re.compile(r"-\d+(\.\d+)?(e[-+]\d+)?")
YES_NO = {True: Text("yes", "sim"), False: Text("no", "não")}
SHORTENED = Text(
    "These are the first {shown} rows of {total}; the CSV file has them all.",
    "Estas são as primeiras {shown} linhas de {total}; o arquivo CSV tem todas.",
)


def in_words(value: Any, column: Column) -> Words:
    if isinstance(value, Text):
        return value
    if pd.isna(value):
        return "–"
    if value in column.words:
        return column.words[value]
    if isinstance(value, Real | np.bool_) and (written := _csv_cell(value)) in column.words:
        return column.words[written]
    if isinstance(value, str) and column.words and all(word in column.words for word in value.split()):
        return join([column.words[word] for word in value.split()] or ["–"], "; ")
    if isinstance(value, bool | np.bool_):
        return YES_NO[bool(value)]
    return number(column.factor * float(value), column.format) if isinstance(value, Real) else str(value)


def printed_rows(table: Table) -> list[tuple[Words, ...]]:
    shown = table.frame.head(table.most_printed)
    cells = [[in_words(value, column) for value in shown[name]] for name, column in table.columns.items()]
    return list(zip(*cells, strict=True))


def printed_note(table: Table) -> Text:
    total = len(table.frame)
    shortened = fill(SHORTENED, shown=number(table.most_printed), total=number(total))
    return join([table.note, shortened if total > table.most_printed else ""])


def is_numeric(table: Table, name: str) -> bool:
    values = table.frame[name].infer_objects()
    return values.dtype.kind in "iuf" and not table.columns[name].words


def csv_text(table: Table) -> str:
    """The same in every language: machine names, English words, decimal points, ten digits."""
    caveat = plain(table.stamp, "en")
    last = "caveat_" if "caveat" in table.frame else "caveat"
    frame = table.frame.assign(**{last: caveat}) if caveat else table.frame
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(name if NEGATIVE.fullmatch(str(name)) else _csv_cell(name) for name in frame.columns)
    writer.writerows(map(_csv_cell, row) for row in frame.itertuples(index=False, name=None))
    return text.getvalue()


def _csv_cell(value: Any) -> str:
    if isinstance(value, Text | str):
        text = plain(value, "en")
        # A spreadsheet would run such a cell as a formula (OWASP, "CSV injection").
        return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
    if pd.isna(value):
        return ""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    return format(value, "z.10g") if isinstance(value, float | np.floating) else str(value)
