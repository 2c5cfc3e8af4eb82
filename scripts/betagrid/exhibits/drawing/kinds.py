"""How each kind of declared figure puts its series on a panel."""

from collections.abc import Mapping, Sequence

import numpy as np

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.drawing.traces import Trace
from betagrid.plots import style as look
from betagrid.plots.panel import Panel
from betagrid.plots.words import Words, join
from betagrid.text import Text

MOST_TINTED = 2
DOUBT = Text("Some of its cases are not ok", "Alguns de seus casos não são ok")
RANGE = Text("Range", "Faixa")


def lines(panel: Panel, traces: Sequence[Trace], series: int) -> None:
    for trace in traces:
        if trace.y.endswith("_published"):
            panel.points(
                trace.at, trace.low, trace.label, style=trace.style, colour=trace.colour, hollow=True
            )
        else:
            paint = {"style": trace.style, "colour": trace.colour}
            # Several tints would blend to grey.
            panel.envelope(trace.at, trace.low, trace.high, trace.label, tint=series <= MOST_TINTED, **paint)


def points(panel: Panel, traces: Sequence[Trace], parity: bool) -> None:
    for trace in traces:
        panel.points(trace.at, trace.low, trace.label, style=trace.style, colour=trace.colour)
        if "max" in trace.numbers and len(trace.numbers) > 1:
            panel.spans(trace.at, trace.low, trace.high, RANGE)
    if parity and traces:
        panel.diagonal(np.concatenate([each for trace in traces for each in (trace.at, trace.low)]))


def named(panel: Panel, kind: str, traces: Sequence[Trace], slots: int, horizontal: bool) -> None:
    """Bars, boxes or dots, side by side about the place of each name."""
    width = 0.8 / slots
    for trace in traces:
        at = centres(trace, slots, kind)
        if kind == "box":
            paint = panel.paint(trace.label, trace.style)
            panel.boxes(
                at, list(trace.numbers.values()), min(0.75 * width, 0.4), trace.label, paint, horizontal
            )
        elif kind == "bar":
            panel.rectangles(
                at, trace.low, width, trace.label, panel.paint(trace.label, trace.style), horizontal
            )
        else:
            places = (trace.low, at) if horizontal else (at, trace.low)
            is_published = trace.y.endswith("_published")
            panel.points(*places, trace.label, style=trace.style, colour=trace.colour, hollow=is_published)
        if kind != "box" and (trace.high > trace.low).any():
            panel.spans(at, trace.low, trace.high, RANGE, horizontal=horizontal)
        known, explained = np.isfinite(trace.low), trace.tagged("below") | trace.tagged("above")
        panel.crosses(at[~known & trace.tagged("not ok") & ~explained], None, labels.NOT_OK, horizontal)
        doubtful = known & trace.tagged("doubt")
        panel.crosses(at[doubtful], trace.low[doubtful], DOUBT, horizontal)


def centres(trace: Trace, slots: int, kind: str) -> Array:
    room = 0.5 if kind == "scatter" else 0.8
    return trace.at + room * ((trace.slot + 0.5) / slots - 0.5)


def outcomes(
    panel: Panel, traces: Sequence[Trace], slots: int, sides: Mapping[str, Words], horizontal: bool
) -> None:
    """Words in place of a bar for which the search found no value."""
    axes = panel.axes
    for trace in traces:
        below = trace.tagged("below")
        for row in np.flatnonzero(np.isnan(trace.low) & (below | trace.tagged("above"))):
            words = panel.sheet.say(join([trace.label, sides["below" if below[row] else "above"]], ": "))
            place, font = (
                centres(trace, slots, "bar")[row],
                {"size": 8, "weight": "bold" if below[row] else "normal"},
            )
            if horizontal:
                text = axes.text(0.01, place, words, font, transform=axes.get_yaxis_transform(), va="center")
            else:
                text = axes.text(
                    place, 0.01, words, font, transform=axes.get_xaxis_transform(), ha="center", rotation=90
                )
            text.set(in_layout=False, clip_on=True)


def rings(panel: Panel, trace: Trace, at: Array, label: Words, horizontal: bool) -> None:
    if (marked := trace.tagged(f"ring {trace.y}") & np.isfinite(trace.low)).any():
        places = (at[marked], trace.low[marked])[:: -1 if horizontal else 1]
        (drawn,) = panel.axes.plot(*places, "o", mfc="none", mec=look.INK, mew=0.6, ms=8)
        panel.sheet.explain(label, drawn, last=True)
