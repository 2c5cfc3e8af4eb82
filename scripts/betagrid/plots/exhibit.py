"""Tables and charts as a model describes them, in no particular language or file format."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from betagrid.plots.words import Words

Role = Literal["result", "summary", "comparison", "audit", "not_ok"]


@dataclass(frozen=True)
class Column:
    """How a column of a table is printed. The CSV file keeps the machine's names and all the digits.

    `label` includes the unit. `format` is for numbers, as in `words.number`. `words` gives the printed
    form of machine values (`nbr8800`, `True`). Neighbours with the same `group` share a heading.
    `factor` multiplies the numbers: 100 where the label's unit is per cent.
    """

    label: Words
    format: str = "g"
    words: Mapping[Any, Words] = field(default_factory=dict)
    group: Words = ""
    factor: int = 1


@dataclass(frozen=True)
class Exhibit:
    """`name` is the file's, without its suffix. `role` tells the report where the exhibit belongs.

    `note` goes under the caption. `stamp` is a short caveat, such as "Stand-in beam", that must not be
    parted from the numbers: it is drawn on a figure, and is the last column of a table's CSV file.
    """

    name: str
    caption: Words
    note: Words = field(default="", kw_only=True)
    stamp: Words = field(default="", kw_only=True)
    role: Role = field(default="result", kw_only=True)


@dataclass(frozen=True)
class Table(Exhibit):
    """Cells are numbers, strings, booleans or `Text`; NaN prints as a dash. The index is ignored.

    Every column of `frame` goes to the CSV file. Those in `columns` are printed, in that order,
    for the first `most_printed` rows.
    """

    frame: pd.DataFrame
    columns: Mapping[str, Column]
    most_printed: int = field(default=1000, kw_only=True)


@dataclass(frozen=True)
class Chart(Exhibit):
    """`draw(language)` makes the `Sheet` when it is wanted, so that only one is in memory at a time.

    `shows` names the axes against which the chart shows β, and the topic "importance" if it shows that.
    A general figure is left out where the model's own figures show all that it would.
    `key` is drawn under the legend: what a reader needs who has the figure without its caption.
    `numbers` are those drawn, for a CSV file that several charts may share.
    """

    draw: Callable[[str], Any]
    shows: Collection[str] = field(default=(), kw_only=True)
    key: Words = field(default="", kw_only=True)
    numbers: Table | None = field(default=None, kw_only=True)
