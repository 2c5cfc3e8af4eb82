"""From a declared figure to its charts, with their names, captions and numbers."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits import captions, labels
from betagrid.exhibits.declarations import FigureEntry
from betagrid.exhibits.drawing.arrangement import Arrangement, arrangements
from betagrid.exhibits.drawing.page import Page
from betagrid.exhibits.drawing.points import Points, points
from betagrid.exhibits.grouping import firsts
from betagrid.exhibits.names import ANY, file_name, filled
from betagrid.exhibits.selection import token
from betagrid.exhibits.sentences import say
from betagrid.exhibits.supply import stamps
from betagrid.exhibits.view import View
from betagrid.plots.exhibit import Chart, Table
from betagrid.plots.words import Words, fill, join, listing, number
from betagrid.text import Text

BINNED = Text("Close values of {x} are taken together.", "Valores próximos de {x} são agrupados.")
LOWEST = Text("The {shown} lowest of {total} are shown.", "Mostram-se os {shown} menores de {total}.")
FIRST = Text("The first {shown} of {total} are shown.", "Mostram-se os {shown} primeiros de {total}.")


@dataclass(frozen=True)
class Drawing:
    """One page, or several side by side, each a single panel. `letters` then begin their titles."""

    pages: Sequence[Page]
    letters: Sequence[str] = ()

    def __call__(self, language: str) -> Any:
        # Imported here so that a job that writes tables does not wait for matplotlib.
        from betagrid.exhibits.drawing.painting import painted

        return painted(self.pages, self.letters, language)


def charts(view: View, entry: FigureEntry, stamp: Words, taken: set[str], shown: Set[str]) -> Iterator[Chart]:
    """`taken` has the names of the files so far. A figure whose topics are all `shown` is left out."""
    caveat = stamps(stamp, say(view, entry.caveat, view.frame))
    for arranged in arrangements(view, entry):
        if (topics := _shows(view, entry, arranged)) and shown >= set(topics):
            continue
        while entry.over == "typical" and (left := view.remaining([*arranged.used, *entry.along])):
            view.fix(left[0], [ANY])
        drawn = [points(view, entry, arranged, x) for x in arranged.xs]
        pages = arranged.places["pages"]
        stem = {"x": "_".join(arranged.xs[0]), "y": arranged.ys[0]}
        is_one_of_many = "{x}" in entry.file or "{y}" in entry.file
        name = filled(entry.file, stem) if is_one_of_many and not pages else str(view.path[:2][-1])
        name = file_name(name, taken) if is_one_of_many else name
        table = pd.concat([each.table for each in drawn])
        keys = [key for key in table if key not in drawn[0].numbers]
        numbers = Table(name, "", table[[*keys, *drawn[0].numbers]], {}, stamp=caveat)
        ids = view.numbered(pages)
        for page, row in enumerate(firsts(ids)) if ids.size else [(0, None)]:
            values = {} if row is None else {key: view.frame[key].iloc[row] for key in pages}
            fields = stem | {key: token(value) for key, value in values.items()} | {"page": f"{page + 1:02}"}
            own = filled(entry.file, fields) or "_".join([name, *map(token, values.values())])
            yield _chart(
                view,
                entry,
                arranged,
                [each.only(pages=page) for each in drawn],
                view.frame[ids == page] if pages else view.frame,
                file_name(own, taken) if pages or (entry.file and not is_one_of_many) else name,
                values,
                numbers,
                stamp,
            )


def _chart(
    view: View,
    entry: FigureEntry,
    arranged: Arrangement,
    drawn: Sequence[Points],
    rows: pd.DataFrame,
    name: str,
    page: dict[str, Any],
    numbers: Table,
    stamp: Words,
) -> Chart:
    results, ys = view.results, arranged.ys
    heading = captions.setting(view, page | captions.held(view, arranged.used))
    said = partial(say, view, rows=rows, at={key: [value] for key, value in page.items()})
    xs = [key for x in arranged.xs for key in x]
    fields = {"x": listing(labels.inline(results, x) for x in xs), "y": labels.together(results, ys)}
    fields |= {"value": fields["y"], "page": heading}
    usual = join([_caption(view, entry, arranged, fields), heading], ": ")
    method = join([*_method(view, entry, arranged, drawn), captions.narrowed(view, arranged.used)])
    by_symbol = [*captions.held(view, arranged.used), *arranged.keys, *(xs if len(drawn) > 1 else ())]

    key = said(entry.key, fields=fields)
    left_out = captions.omitted(
        view, rows, explained="below" in drawn[0].tags and entry.kind in ("line", "bar")
    )
    return Chart(
        name,
        said(entry.caption, fields=fields) if entry.caption else usual,
        Drawing([Page(view, entry, arranged, drawn, heading, numbers.frame)]),
        note=join([said(entry.note, fields=fields), method]),
        key=join([method, key, labels.key(results, by_symbol)]),
        stamp=stamps(stamp, said(entry.caveat), left_out),
        role=entry.role,
        shows=_shows(view, entry, arranged),
        numbers=numbers,
    )


def _caption(view: View, entry: FigureEntry, arranged: Arrangement, fields: dict[str, Words]) -> Words:
    if entry.kind == "histogram":
        return fill(Text("Histogram of {x}", "Histograma de {x}"), **fields)
    if not arranged.xs[0]:
        return fields["y"]
    by = listing(labels.inline(view.results, key) for key in arranged.places["series"])
    if entry.kind in ("bar", "box"):
        return fill(Text("{y} by {x}", "{y} por {x}"), **fields)
    against = fill(Text("{y} against {x}", "{y} em função de {x}"), **fields)
    return join([against, fill(Text("by {by}", "por {by}"), by=by) if any(by) else ""], ", ")


def _method(
    view: View, entry: FigureEntry, arranged: Arrangement, drawn: Sequence[Points]
) -> Iterator[Words]:
    """How the cases became the points."""
    first = drawn[0]
    if first.over not in ("count", "typical") and any(
        each.is_binned or len(each.cases) < len(view.frame) for each in drawn
    ):
        keys = first.keys if len(drawn) == 1 else arranged.keys
        yield captions.over(view, first.over, keys, condensed=first.is_binned)
    elif first.over == "each" and entry.kind == "scatter" and len(drawn) == 1:
        yield captions.over(view, first.over, first.keys)
    if binned := [labels.brief(view.results, key) for each in drawn if each.is_binned for key in each.x]:
        yield fill(BINNED, x=listing(binned))
    if first.names_left_out and entry.most:
        total = number(entry.most + first.names_left_out)
        yield fill(FIRST if entry.sort else LOWEST, shown=number(entry.most), total=total)
    yield captions.calibrated(view, arranged.ys)


def _shows(view: View, entry: FigureEntry, arranged: Arrangement) -> list[str]:
    results = view.results
    if entry.shows is not None:
        stands_for = {ANY: results.axes, "KEYS": arranged.used, "LISTED": results.listed}
        stands_for["X"] = np.concatenate(arranged.xs).tolist()
        return [topic for each in entry.shows for topic in stands_for.get(each, [each])]
    used = [*arranged.used, *entry.along]
    listed = results.listed if "name" in used else ()
    return [*used, *listed] if (results.sought or "beta") in arranged.ys else []
