"""Curves of what `solve_for` found, between two strips that hold the cases for which it found nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from betagrid.exhibits import labels, solutions
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import coarsened, envelope, levels, split
from betagrid.plots import style as look
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words

# The height of one series' lane in a strip, as a share of the range of the curves.
LANE = 0.065
MOST_MARKS = 40
PAINT: dict[str, dict[str, Any]] = {
    "below": {"facecolor": "#f8dccb", "edgecolor": "#e3a988", "hatch": "////", "linewidth": 0},
    "above": {"facecolor": "#dcebf4", "linewidth": 0},
}


@dataclass(frozen=True)
class SolutionChart:
    """The sought parameter against `x`, with a panel and a line for each combination of those columns.

    `cases` come from `solutions.solutions`. Any other axis is enveloped. `sides` name the strips.
    `from_lower` starts the scale at the lower bound, and `scale` multiplies both (100 for percentages).
    """

    results: Results
    cases: pd.DataFrame
    x: str
    panels: Sequence[str]
    series: Sequence[str]
    sides: Mapping[str, Words]
    x_label: Words
    y_label: Words
    heading: Words = ""
    from_lower: bool = False
    scale: float = 1

    def draw(self, language: str) -> Sheet:
        name = self.results.sought
        parts = list(split(self.cases, self.panels))
        titles = [labels.setting(self.results, values) for values, _ in parts]
        columns = self.cases[self.panels[-1]].nunique() if len(self.panels) > 1 else 0
        sheet = Sheet(
            language,
            titles,
            x=self.x_label,
            y=self.y_label,
            columns=columns if 1 < columns <= 3 else None,
            height=3.3 if len(parts) == 1 else 2.7,
            heading=self.heading,
        )
        lanes = [labels.setting(self.results, values) for values, _ in split(self.cases, self.series)]
        low, high = self._range()
        strips = self._strips(low, high, len(lanes))
        for panel, (_, part) in zip(sheet.panels, parts, strict=True):
            for side, (near, far) in strips.items():
                sheet.explain(self.sides[side], panel.axes.axhspan(near, far, **PAINT[side]), last=True)
            for values, line in split(part, self.series):
                label = labels.setting(self.results, values)
                lane, found = lanes.index(label), self.scale * envelope(line, self.x, name)
                panel.envelope(self.scale * found.index, found["min"], found["max"], label, style=lane)
                places = self.scale * coarsened(line[self.x], MOST_MARKS)
                for side, (near, far) in strips.items():
                    marks = places[line["outcome"] == side].unique()
                    height = np.full(marks.size, near + (far - near) * (lane + 1) / (len(lanes) + 1))
                    panel.axes.plot(
                        marks, height, linestyle="", marker=look.marker(lane), color=look.colour(lane)
                    )
            panel.axes.grid(True, axis="both")
            if len(outcomes := part["outcome"].unique()) == 1 and outcomes[0] in self.sides:
                words = sheet.say(self.sides[outcomes[0]], 0.8 * sheet.panel_size[0])
                panel.axes.text(0.5, 0.55, words, transform=panel.axes.transAxes, ha="center", va="center")

        sheet.panel.follow(self.scale * np.array(levels(self.cases, self.x)))
        edges = [low, high, *(far for _, far in strips.values())]
        room = 0.02 * (high - low)
        sheet.panel.axes.set_ylim(
            min(edges) - room * (min(edges) == low), max(edges) + room * (max(edges) == high)
        )
        # A strip is no part of the scale, so no number stands beside it.
        whole = bool((self.cases[name].dropna() % 1 == 0).all())
        ticks = np.asarray(MaxNLocator(8, steps=[1, 2, 5, 10], integer=whole).tick_values(low, high))
        sheet.panel.axes.set_yticks(ticks[(ticks >= low - room / 10) & (ticks <= high + room / 10)])
        return sheet

    def _range(self) -> tuple[float, float]:
        """That of the values found, drawn out to a bound that a strip lies beyond."""
        lower, upper = solutions.bounds(self.results)
        found = self.cases[self.results.sought].dropna()
        if found.nunique() > 1:
            beyond = {self._is_low(side) for side in self.sides if (self.cases["outcome"] == side).any()}
            room = 0.05 * (found.max() - found.min())
            lower = lower if True in beyond or self.from_lower else max(lower, found.min() - room)
            upper = upper if False in beyond else min(upper, found.max() + room)
        return self.scale * lower, self.scale * upper

    def _is_low(self, side: str) -> bool:
        """Where β falls as the parameter grows, a case that always misses would need less than the least."""
        return (side == "below") == solutions.beta_falls(self.results.cases)

    def _strips(self, low: float, high: float, lanes: int) -> dict[str, tuple[float, float]]:
        """The near and the far edge of each strip that has cases."""
        depth = LANE * (high - low) * (lanes + 1) * (1 if self.panels else 0.6)
        return {
            side: (low, low - depth) if self._is_low(side) else (high, high + depth)
            for side in self.sides
            if (self.cases["outcome"] == side).any()
        }
