"""From a declared table to its rows and columns."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import captions, labels, names, statistics, summary
from betagrid.exhibits.contradictions import SEVERAL_IN_A_CELL
from betagrid.exhibits.declarations import MOST, TableEntry
from betagrid.exhibits.grouping import firsts
from betagrid.exhibits.names import ANY, file_name, filled
from betagrid.exhibits.selection import token
from betagrid.exhibits.sentences import say
from betagrid.exhibits.supply import stamps
from betagrid.exhibits.view import View
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, join, listing, number
from betagrid.text import Text

# Past this, a built-in table puts the keys of its columns down the rows.
MOST_ACROSS = 10
# With more values than this, a key has no block of its own in a table that takes them `apart`.
MOST_APART = 12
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
    frame, columns = (
        _apart(view, entry, down, values) if entry.apart else _crossed(view, entry, down, across, values)
    )
    frame, total = view.ranked(frame).head(entry.most), len(frame)

    wanted = [name for written in entry.printed for name in names.expand(written, columns, view.groups)]
    shown = [name for name in (wanted or columns) if not _is_hidden(view, frame, name)]
    renamed = {name: results.look(name).name or name for name in frame}
    heading = captions.setting(view, captions.held(view, keys))
    fields: dict[str, Words] = {"value": labels.together(results, values), "page": heading}
    by = listing(labels.inline(results, key) for key in keys)
    usual = fill(Text("{value} by {by}", "{value} por {by}"), by=by, **fields) if keys else fields["value"]
    is_cut = len(frame) < total and not (entry.sort and view.adapts)
    notes = [
        say(view, entry.note if total else entry.empty or entry.note, view.frame, fields),
        join([heading, "."], "") if any(heading) and "{page}" not in str(entry.caption) else "",
        _over(view, entry.over, keys),
        captions.narrowed(view, keys) if total or not entry.empty else "",
        captions.calibrated(view, values),
        fill(FIRST, shown=number(len(frame)), total=number(total)) if is_cut else "",
        _not_ok(view, entry, values),
    ]
    return Table(
        file_name(entry.file, set()) or str(view.path[-1]),
        say(view, entry.caption, view.frame, fields) if entry.caption else usual,
        frame.rename(columns=renamed),
        {renamed[name]: columns[name] for name in shown},
        note=join(notes),
        stamp=stamps(stamp, say(view, entry.caveat, view.frame)),
        role=entry.role,
        most_printed=entry.most_printed,
    )


def _crossed(
    view: View, entry: TableEntry, down: list[str], across: list[str], values: Sequence[str]
) -> tuple[pd.DataFrame, dict[str, Column]]:
    is_each = entry.over == ["each"]
    ids = np.arange(len(view.frame)) if is_each and not across else view.numbered([*down, *across])
    rows = firsts(ids)
    if is_each and rows.size < ids.size and not view.adapts:
        raise view.misfit("over", SEVERAL_IN_A_CELL)
    cells, columns = _cells(view, entry, ids, values)
    if across:
        places = pd.factorize(view.numbered(down))[0] if is_each else view.numbered(down)
        cells, columns = _pivoted(view, entry, cells, columns, across, places[rows], rows)
        rows = firsts(places)
    frame = pd.concat([view.frame[down].iloc[rows].reset_index(drop=True), cells], axis=1)
    return frame, labels.columns(view.results, down) | columns


def _apart(
    view: View, entry: TableEntry, keys: Sequence[str], values: Sequence[str]
) -> tuple[pd.DataFrame, dict[str, Column]]:
    """All the cases, and then those at each value of each key alone."""
    cells, columns = _cells(view, entry, view.numbered([]), values)
    blocks = [cells]
    heads: list[tuple[str, Any, Words]] = [("", "", Text("All cases", "Todos os casos"))]
    for key in (key for key in keys if view.count([key]) <= MOST_APART):
        blocks.append(_cells(view, entry, view.numbered([key]), values)[0])
        for value in view.frame[key].iloc[firsts(view.numbered([key]))]:
            heads.append((key, value, labels.setting(view.results, {key: value}, spelt_out=True)))
    axis, value, group = (name + "_" * (name in columns) for name in ("axis", "value", "group"))
    parts = [pd.DataFrame(heads, columns=[axis, value, group]), pd.concat(blocks, ignore_index=True)]
    return pd.concat(parts, axis=1), {group: Column(""), **columns}


def _is_hidden(view: View, frame: pd.DataFrame, name: str) -> bool:
    """A built-in table also keeps an empty column for programs alone."""
    cells, look = frame[name], view.results.look(name)
    if frame.empty:
        return look.hide is not False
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
        return summary.summed(view, ids)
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
            name, column = statistics.named(view, value, statistic, taken), labels.column(results, value)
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


def _over(view: View, over: Sequence[str], keys: Sequence[str]) -> Words:
    if {"each", "lowest", "summary"} & set(over) or (len(over) > 1 and view.adapts):
        return ""
    return captions.over(view, "+".join(over), keys)


def _not_ok(view: View, entry: TableEntry, values: Sequence[str]) -> Words:
    if entry.over == ["summary"]:
        return summary.NOTE if view.results.has_beta and view.frame["beta"].isna().any() else ""
    return "" if "status" in values else captions.omitted(view, view.frame, explained="outcome" in values)
