"""How each kind of declared figure puts its numbers on a panel."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.drawing import rules
from betagrid.exhibits.drawing.page import Page, Trace
from betagrid.exhibits.drawing.points import Points
from betagrid.exhibits.selection import is_numeric
from betagrid.exhibits.sentences import say
from betagrid.plots import style as look
from betagrid.plots.panel import Panel
from betagrid.plots.words import Words, join
from betagrid.text import Text

# More tints than these would blend to grey.
MOST_TINTED = 2
BLANK = Text("A blank cell has no ok case.", "Uma célula em branco não tem caso ok.")
DOUBT = Text("Some of its cases are not ok", "Alguns de seus casos não são ok")
RANGE = Text("Range", "Faixa")


def lines(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    for trace in traces:
        if trace.y.endswith("_published"):
            _dots(page, panel, trace)
        else:
            look: dict[str, Any] = {
                "style": trace.style,
                "colour": trace.colour,
                "tint": page.slots <= MOST_TINTED,
            }
            panel.envelope(trace.at, trace.low, trace.high, trace.label, **look)


def scatter(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    for trace in traces:
        _dots(page, panel, trace)
        _range(page, panel, trace)


def parity(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    scatter(page, panel, traces)
    panel.diagonal(np.concatenate([[], *(each for trace in traces for each in (trace.at, trace.low))]))


def histogram(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    first = page.drawn[0]
    width = page.factor(first.x[0]) * first.class_width / page.slots
    for trace in traces:
        at = trace.at + width * (trace.slot + 0.5 - page.slots / 2)
        panel.rectangles(at, trace.low, width, trace.label, panel.paint(trace.label, trace.style))
    panel.whole_numbers("y")


ALONG_A_SCALE = {"line": lines, "scatter": scatter, "parity": parity, "histogram": histogram}


def named(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    """Bars, boxes or dots, side by side about the place of each name."""
    kind, width, horizontal = page.entry.kind, 0.8 / page.slots, page.horizontal
    for trace in traces:
        at, paint = centres(page, trace), panel.paint(trace.label, trace.style)
        if kind == "box":
            panel.boxes(at, [*trace.numbers.values()], min(0.75 * width, 0.4), trace.label, paint, horizontal)
        elif kind == "bar":
            panel.rectangles(at, trace.low, width, trace.label, paint, horizontal)
            _range(page, panel, trace)
        else:
            scatter(page, panel, [trace])
        known = np.isfinite(trace.low)
        explained = _outcomes(page, panel, trace) if kind == "bar" else np.zeros_like(known)
        panel.crosses(at[~known & trace.tagged("not ok") & ~explained], None, labels.NOT_OK, horizontal)
        doubtful = known & trace.tagged("doubt")
        panel.crosses(at[doubtful], trace.low[doubtful], DOUBT, horizontal)


def centres(page: Page, trace: Trace) -> Array:
    room = {"bar": 0.8, "box": 0.8, "line": 0}.get(page.entry.kind, 0.5) * page.is_named
    return trace.at + room * ((trace.slot + 0.5) / page.slots - 0.5)


def coordinates(page: Page, trace: Trace) -> tuple[Array, Array]:
    """Of a series' points, across and up the page."""
    along = centres(page, trace)
    return (trace.low, along) if page.horizontal else (along, trace.low)


def _dots(page: Page, panel: Panel, trace: Trace) -> None:
    x, y = coordinates(page, trace)
    is_published = trace.y.endswith("_published")
    panel.points(x, y, trace.label, style=trace.style, colour=trace.colour, hollow=is_published)


def _range(page: Page, panel: Panel, trace: Trace) -> None:
    if (trace.high > trace.low).any():
        panel.spans(centres(page, trace), trace.low, trace.high, RANGE, horizontal=page.horizontal)


def _outcomes(page: Page, panel: Panel, trace: Trace) -> Array:
    """Words in place of each bar for which the search found no value. Tells which bars those are."""
    below = trace.tagged("below")
    worded = np.isnan(trace.low) & (below | trace.tagged("above"))
    for place, misses in zip(centres(page, trace)[worded], below[worded], strict=True):
        words = join([trace.label, page.sides["below" if misses else "above"]], ": ")
        _write(page, panel, place, words, weight="bold" if misses else "normal")
    return worded


def instead_of_bars(page: Page, panel: Panel, part: Points) -> None:
    """The entry's `empty`, for each name that has no bar. It stands at the far end, clear of any mark."""
    has_bar = part.numbers[[part.named(y, part.statistics[0]) for y in part.ys]].notna().any(axis=1)
    for name in set(part.tags["x"]) - set(part.tags["x"][has_bar]):
        cases = part.only(x=name).cases
        words = say(page.view, page.entry.empty, cases, at={key: [cases[key].iloc[0]] for key in part.x})
        _write(page, panel, page.positions(part, name), words, far=True, color=look.GREY)


def _write(page: Page, panel: Panel, place: Any, words: Words, far: bool = False, **font: Any) -> None:
    axes, along, said = panel.axes, 0.99 if far else 0.01, panel.sheet.say(words)
    if page.horizontal:
        text = axes.text(along, place, said, transform=axes.get_yaxis_transform(), va="center")
    else:
        text = axes.text(place, along, said, transform=axes.get_xaxis_transform(), rotation=90, va="center")
    text.set(
        size=8, ha="right" if far else "left", rotation_mode="anchor", in_layout=False, clip_on=True, **font
    )


def cells(page: Page, panel: Panel, part: Points) -> None:
    """A map. Words along an axis take the places 0, 1, 2..."""
    whole, (value,) = page.drawn[0].cases, part.ys
    if whole.empty:
        return
    levels = [np.unique(whole[key]) if is_numeric(whole[key]) else whole[key].unique() for key in part.x]
    x, y = (
        page.factor(key) * np.asarray(each, float) if is_numeric(whole[key]) else np.arange(len(each))
        for key, each in zip(part.x, levels, strict=True)
    )
    column, row = (
        pd.Index(each).get_indexer(part.cases[key]) for key, each in zip(part.x, levels, strict=True)
    )
    values = np.full((y.size, x.size), np.nan)
    values[row, column] = page.factor(value) * part.numbers[value].to_numpy(float)
    for axis, key, each in zip(map(page.side, "xy"), part.x, levels, strict=True):
        if is_numeric(whole[key]):
            follow(page, panel, part, axis)
        else:
            panel.categories([labels.value_label(page.view.results, key, word) for word in each], axis)
    panel.map(x, y, values, page.label("value"), list(rules.targets(page, part)))
    if "doubt" in part.tags:
        doubtful = part.tags["doubt"].to_numpy() & np.isfinite(values[row, column])
        # The outer cases lie on the frame, which would cut their crosses.
        is_cropped = bool({"x", "y"} & set(page.entry.limits))
        panel.crosses(x[column[doubtful]], y[row[doubtful]], DOUBT, clip=is_cropped)
    if np.isnan(values).any():
        panel.sheet.remark(BLANK)


def follow(page: Page, panel: Panel, part: Points, axis: Literal["x", "y"]) -> None:
    """Suit a scale to its key's values, as far as the entry leaves that open."""
    entry, key = page.entry, part.x[axis == "y"]
    values = page.factor(key) * page.placed(
        np.unique(page.sharing(part, axis).cases[key].astype(float)), axis
    )
    is_open = entry.kind != "histogram"
    may_log, may_tick = entry.scale.get(axis, "free") == "free", axis not in entry.limits
    panel.follow(
        values[np.isfinite(values)], axis, may_log=is_open and may_log, may_tick=is_open and may_tick
    )
