"""From a declared table to its rows and columns."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import captions, labels, ranges, statistics
from betagrid.exhibits.declarations import MOST, Label, TableEntry
from betagrid.exhibits.names import ANY, file_name, filled
from betagrid.exhibits.selection import token
from betagrid.exhibits.view import View, firsts
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, join, listing, number
from betagrid.text import Text

# Past this, a built-in table puts the keys of its columns down the rows.
MOST_ACROSS = 10
HEADINGS = {
    "min": labels.LEAST,
    "max": labels.GREATEST,
    "mean": labels.MEAN,
    "median": labels.MEDIAN,
    "rms": Text("Root mean square", "Raiz do quadrado médio"),
    "worst": Text("Largest in size", "Maior em módulo"),
    "count": labels.CASES,
}
FIRST = Text(
    "These are the first {shown} rows of {total}.", "Estas são as primeiras {shown} linhas de {total}."
)


def table(view: View, entry: TableEntry, stamp: Words) -> Table:
    results = view.results
    down, across = _keys(view, entry)
    keys = [*down, *across]
    values = [
        name for name in view.values(entry.value or [results.sought or "beta"], "value") if name not in keys
    ]
    if not values:
        raise view.misfit("value", "names no column besides the keys. Give it one, such as beta.")
    is_list = entry.over == ["each"] and not across
    ids = np.arange(len(view.frame)) if is_list else view.numbered(keys)
    rows = firsts(ids)
    if entry.over == ["each"] and rows.size < ids.size and not view.adapts:
        raise view.misfit("over", "= each leaves several cases in a cell. Add keys to `rows`, or use min.")
    cells, columns = _cells(view, entry, ids, values)
    if across:
        places = view.numbered(down)
        places = pd.factorize(places)[0] if entry.over == ["each"] else places
        cells, columns = _pivoted(view, entry, cells, columns, across, places[rows], rows)
        rows = firsts(places)
    frame = pd.concat([view.frame[down].iloc[rows].reset_index(drop=True), cells], axis=1)
    columns = {name: labels.column(results, name) for name in down} | columns
    frame, cut = _ranked(view, entry, frame)

    renamed = {name: results.looks.get(name, Label()).name or name for name in frame}
    printed = {renamed[name]: column for name, column in columns.items() if not _is_hidden(view, frame, name)}
    heading = captions.setting(view, captions.held(view, keys))
    fields = {"value": labels.together(results, values), "page": heading}
    by = listing(labels.inline(results, key) for key in keys)
    usual = fill(Text("{value} by {by}", "{value} por {by}"), by=by, **fields) if keys else fields["value"]
    notes = [
        captions.say(view, entry.note, view.frame, **fields),
        join([heading, "."], "") if any(heading) and "{page}" not in str(entry.caption) else "",
        _over(view, entry.over, keys),
        captions.narrowed(view, keys),
        captions.calibrated(view, values),
        cut if not entry.sort or not view.adapts else "",
        _not_ok(view, entry, values),
    ]
    caption = captions.say(view, entry.caption, view.frame, **fields) if entry.caption else usual
    frame = frame.rename(columns=renamed)
    stamp = captions.stamps(stamp, captions.say(view, entry.caveat, view.frame))
    name = file_name(entry.file, set()) or view.path[-1]
    return Table(name, caption, frame, printed, note=join(notes), stamp=stamp, role=entry.role)


def _is_hidden(view: View, frame: pd.DataFrame, name: str) -> bool:
    """A built-in table also keeps an empty column for programs alone."""
    cells, look = frame[name], view.results.looks.get(name, Label())
    if view.adapts and name not in view.results.found and (cells.isna() | cells.isin([""])).all():
        return True
    if look.repeats in frame and cells.equals(frame[look.repeats]):
        return True
    if look.hide == "constant":
        return bool(cells.nunique(dropna=False) == 1)
    return bool(cells.isin(["ok"]).all()) if look.hide == "ok" else bool(look.hide)


def _keys(view: View, entry: TableEntry) -> tuple[list[str], list[str]]:
    """In `rows`, `*` is every axis that is left."""
    across = view.values(entry.columns, "columns")
    named = view.values([name for name in entry.rows if name != ANY], "rows")
    left = [axis for axis in view.expand("AXES", "rows") if axis not in (*named, *across, *view.fixed)]
    down = [key for name in entry.rows for key in (left if name == ANY else view.values([name], "rows"))]
    down = [key for key in dict.fromkeys(down) if key not in across]
    if view.adapts and view.count(across) > MOST_ACROSS:
        return [*down, *across], []
    if (count := view.count(across)) > MOST["columns"]:
        raise view.misfit(
            "columns", f"has {count:,} values, past the limit of {MOST['columns']}. Use `rows`."
        )
    return down, across


def _cells(
    view: View, entry: TableEntry, ids: Array, values: Sequence[str]
) -> tuple[pd.DataFrame, dict[str, Column]]:
    """A row for each group, and how its columns are printed."""
    results, over = view.results, entry.over
    if over == ["summary"]:
        summed = [ranges.beta_range(part, results.targets) for _, part in view.frame[["beta"]].groupby(ids)]
        columns = ranges.range_columns(results.targets)
        return pd.DataFrame(summed, columns=list(columns)), columns
    if over in (["each"], ["lowest"]):
        rows = firsts(ids)
        if over == ["lowest"]:
            rows = view.numbers(values[0], "value").fillna(np.inf).groupby(ids).idxmin().to_numpy()
        return view.frame[values].iloc[rows].reset_index(drop=True), labels.columns(results, values)
    spread = ("min", "max") if ids.size > ids.max(initial=-1) + 1 else ("min",)
    taken = [each for statistic in over for each in (spread if statistic == "envelope" else [statistic])]
    columns = {}
    for value in values:
        for statistic in taken:
            name, column = statistics.named(value, statistic, taken), labels.column(results, value)
            if len(taken) > 1:
                column = replace(column, label=HEADINGS[statistic], group=column.label)
            column = Column(HEADINGS["count"]) if statistic == "count" else replace(column, words={})
            columns[name] = labels.restyled(results, name, column) if len(taken) > 1 else column
    return statistics.condensed(view, ids, values, taken, "value"), columns


def _pivoted(
    view: View,
    entry: TableEntry,
    cells: pd.DataFrame,
    columns: dict[str, Column],
    across: Sequence[str],
    lines: Array,
    rows: Array,
) -> tuple[pd.DataFrame, dict[str, Column]]:
    """Each group's `cells` go to its one of the `lines`. `rows` are the first of each group's cases."""
    places = view.numbered(across)
    spread: dict[str, pd.Series] = {}
    printed = {}
    for place, row in enumerate(firsts(places)):
        values: dict[str, Any] = {key: view.frame[key].iloc[row] for key in across}
        own = places[rows] == place
        for name, column in columns.items():
            fields = {key: token(value) for key, value in values.items()}
            header = "_".join([name] * (len(columns) > 1) + list(fields.values()))
            if entry.header:
                header = filled(entry.header, fields | {"value": name})
            while header in spread or header in view.results.keys:
                header += "_"
            spread[header] = cells.loc[own, name].set_axis(lines[own])
            printed[header] = _across(view, column, values, len(columns) == 1)
    return pd.DataFrame(spread).sort_index().reset_index(drop=True), printed


def _across(view: View, column: Column, values: dict[str, Any], is_alone: bool) -> Column:
    if not is_alone:
        return replace(
            column, label=join([column.group, column.label], ": "), group=captions.setting(view, values)
        )
    *outer, last = values
    group = captions.setting(view, {key: values[key] for key in outer})
    label = labels.value_label(view.results, last, values[last])
    return replace(column, label=label, group=join([group, labels.label(view.results, last)], "; "))


def _ranked(view: View, entry: TableEntry, frame: pd.DataFrame) -> tuple[pd.DataFrame, Words]:
    for written in reversed(entry.sort):
        by = written.removeprefix("-")
        if by in frame:
            frame = frame.sort_values(by, ascending=by == written, kind="stable")
        elif not view.adapts:
            raise view.misfit("sort", f"names '{by}', which the table lacks. Use one of: {', '.join(frame)}.")
    if entry.most and len(frame) > entry.most:
        return frame.head(entry.most), fill(FIRST, shown=number(entry.most), total=number(len(frame)))
    return frame, ""


def _over(view: View, over: Sequence[str], keys: Sequence[str]) -> Words:
    if {"each", "lowest", "summary"} & set(over) or (len(over) > 1 and view.adapts):
        return ""
    return captions.over(view, "+".join(over), keys)


def _not_ok(view: View, entry: TableEntry, values: Sequence[str]) -> Words:
    if entry.over == ["summary"]:
        return ranges.range_note(view.results)
    return "" if "status" in values else captions.omitted(view, view.frame, explained="outcome" in values)
