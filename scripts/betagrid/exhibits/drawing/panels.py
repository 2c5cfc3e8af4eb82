"""A declared figure whose `panels` each have a declaration of their own."""

from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import replace
from string import ascii_lowercase
from typing import Any

import pandas as pd

from betagrid.exhibits.declarations import FigureEntry
from betagrid.exhibits.drawing.charts import Drawing, charts
from betagrid.exhibits.supply import Place, Supply, stamps
from betagrid.exhibits.view import DoesNotApply, View
from betagrid.files.yaml_file import Document
from betagrid.plots.exhibit import Chart, Table
from betagrid.plots.words import join


def figures(
    supply: Supply,
    entry: FigureEntry,
    path: Place,
    document: Document | None,
    taken: set[str] | None = None,
    shown: Set[str] = frozenset(),
) -> list[Chart]:
    """The charts of one entry. A panel that does not apply is left out, and so is a figure that has none."""
    pages: dict[str, list[Chart]] = defaultdict(list)
    tables: dict[str, list[Table]] = defaultdict(list)
    for place, part in entry.parts.items():
        try:
            view = View(supply, part, (*path, *place), document)
            drawn = list(charts(view, part, supply.stamp(of_model=part.stamped), set(taken or ()), shown))
        except DoesNotApply:
            continue
        for chart in drawn:
            pages[chart.name].append(chart)
        for table in {id(chart.numbers): chart.numbers for chart in drawn if chart.numbers}.values():
            tables[table.name].append(table)
    if taken is not None:
        taken.update(name.casefold() for name in (*pages, *tables))
    numbers = {name: _stacked(each) for name, each in tables.items()}
    return [_joined(each, each[0].numbers and numbers[each[0].numbers.name]) for each in pages.values()]


def _stacked(tables: Sequence[Table]) -> Table:
    if len(tables) == 1:
        return tables[0]
    column = "panel"
    while any(column in table.frame for table in tables):
        column += "_"
    frame = pd.concat([table.frame for table in tables], keys=range(1, len(tables) + 1), names=[column, None])
    return replace(
        tables[0], frame=frame.reset_index(level=0), stamp=stamps(*(each.stamp for each in tables))
    )


def _joined(parts: Sequence[Chart], numbers: Table | None) -> Chart:
    """Words that are not true of every panel say which they are of, by its letter."""
    letters = [f"({letter})" for letter in ascii_lowercase]
    said = {word: [join([getattr(part, word)]) for part in parts] for word in ("caption", "note", "key")}
    differ = {word for word, each in said.items() if len(set(each)) > 1}
    words: dict[str, Any] = {
        word: join(
            (join([letter, own]) for letter, own in zip(letters, said[word], strict=False) if any(own)),
            "; " if word == "caption" else " ",
        )
        for word in differ
    }
    pages = [page for part in parts if isinstance(part.draw, Drawing) for page in part.draw.pages]
    return replace(
        parts[0],
        draw=Drawing(pages, letters[: len(pages)] if differ else ()),
        stamp=stamps(*(part.stamp for part in parts)),
        shows=[topic for part in parts for topic in part.shows],
        numbers=numbers,
        **words,
    )
