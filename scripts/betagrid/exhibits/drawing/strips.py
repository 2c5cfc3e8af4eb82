"""Strips beyond the scale of what `solve_for` found, which hold the cases for which it found nothing."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from betagrid.exhibits import solutions
from betagrid.exhibits.drawing.page import Page, Trace
from betagrid.plots import style as look
from betagrid.plots.panel import Panel

# The height of one series' lane in a strip, as a share of the range of the curves.
LANE = 0.065
MOST_MARKS = 40
PAINT: dict[str, dict[str, Any]] = {
    "below": {"facecolor": "#f8dccb", "edgecolor": "#e3a988", "hatch": "////", "linewidth": 0},
    "above": {"facecolor": "#dcebf4", "linewidth": 0},
}


def add_strips(page: Page, panels: Mapping[Panel, Sequence[Trace]]) -> None:
    """For panels that share their scale."""
    results, sides = page.view.results, page.sides
    bounds = [page.factor(results.sought) * end for end in solutions.bounds(results)]
    # Where β falls as the parameter grows, a case that always misses would need less than the least.
    low_side = "below" if solutions.beta_falls(results.cases) else "above"
    traces = [trace for each in panels.values() for trace in each]
    needed = [side for side in sides if any(trace.tagged(side).any() for trace in traces)]
    if not needed:
        return
    axes = next(iter(panels)).axes
    low, high = axes.get_ylim() if any(np.isfinite(trace.low).any() for trace in traces) else bounds
    # A strip begins at the bound that its cases lie beyond.
    if low_side in needed and (bounds[0] > 0 or axes.get_yscale() == "linear"):
        low = min(bounds[0], *(np.nanmin(trace.low, initial=bounds[0]) for trace in traces))
    if set(needed) - {low_side}:
        high = max(bounds[1], *(np.nanmax(trace.high, initial=bounds[1]) for trace in traces))
    scale = axes.yaxis.get_transform()
    start, end = scale.transform([low, high])
    slots = sorted({trace.slot for trace in traces if any(trace.tagged(side).any() for side in needed)})
    depth = LANE * (end - start) * (len(slots) + 1) * (1 if len(panels) > 1 else 0.6)
    edges = [low, high]
    for side in needed:
        ends = (start, start - depth) if side == low_side else (end, end + depth)
        near, *lanes, far = scale.inverted().transform(np.linspace(*ends, len(slots) + 2))
        edges.append(far)
        for panel, own in panels.items():
            panel.sheet.explain(sides[side], panel.axes.axhspan(near, far, **PAINT[side]), last=True)
            for trace in own:
                if (marks := trace.at[trace.tagged(side)]).size:
                    marks = marks[:: 1 + marks.size // MOST_MARKS]
                    paint: dict[str, Any] = {
                        "marker": look.marker(trace.style),
                        "color": look.colour(trace.colour),
                    }
                    panel.axes.plot(
                        marks, np.full(marks.size, lanes[slots.index(trace.slot)]), ls="", **paint
                    )
            if own and all(trace.tagged(side).all() and np.isnan(trace.low).all() for trace in own):
                words = panel.sheet.say(sides[side], 0.8 * panel.sheet.panel_size[0])
                panel.axes.text(0.5, 0.55, words, transform=panel.axes.transAxes, ha="center", va="center")
    if axes.get_yscale() == "linear":
        # A strip is no part of the scale, so no number stands beside it.
        whole = all((trace.low[np.isfinite(trace.low)] % 1 == 0).all() for trace in traces) and high - low > 2
        ticks = np.asarray(MaxNLocator(8, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high))
        axes.set_yticks(ticks[np.abs(ticks - (low + high) / 2) <= 0.502 * (high - low)])
    axes.set_ylim(min(edges), max(edges))
