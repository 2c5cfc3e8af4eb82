"""Moment diagrams on the frame, and reinforced sections, drawn as on paper. Places are in inches."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patches import Polygon, Rectangle

from betagrid.arrays import Array
from betagrid.plots import style
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, number

# The frame is a sketch: its proportions are the same for every span and storey.
SPAN, HALF_STOREY = 2.0, 0.5
# How far from its member the sheet's greatest moment is drawn.
REACH = 0.42
ALONG = np.linspace(0, 1, 41)


class Moments(NamedTuple):
    """In kN·m: the beam's hogging at its two ends, the column's at the joint, and the load's p L² / 8."""

    joint: float
    far_end: float
    column: float
    free: float

    def sagging(self, along: Array) -> Array:
        return 4 * self.free * along * (1 - along) - self.joint * (1 - along) - self.far_end * along

    @property
    def span(self) -> float:
        """The greatest sagging moment."""
        return float(self.sagging(np.clip(0.5 + (self.joint - self.far_end) / (8 * self.free), 0, 1)))

    @property
    def greatest(self) -> float:
        return max(abs(self.joint), abs(self.far_end), abs(self.span), abs(self.column))


class Drawing:
    """A sheet with one bare panel, whose y runs upwards from minus its height to zero."""

    def __init__(self, language: str, height: float, heading: Words = "") -> None:
        self.sheet = Sheet(language, height=height, heading=heading)
        self.axes = self.sheet.panel.axes
        self.axes.set(xlim=(0, style.WIDTH), ylim=(-height, 0), aspect="equal")
        self.axes.set_axis_off()

    def write(self, x: float, y: float, words: Words, inches: float = 100, **look: Any) -> None:
        look = {"size": 8.5, "ha": "center", "va": "center", **look}
        self.axes.text(x, y, self.sheet.say(words, inches), in_layout=False, **look)

    def frame(self, x: float, y: float) -> None:
        """With its joint at this place."""
        ends, far = [y - HALF_STOREY, y + HALF_STOREY], x + SPAN
        members = [[(x, ends[0]), (x, ends[1])], [(x, y), (far, y)], [(far, y - 0.08), (far, y + 0.08)]]
        hatching = [[(far, y + up), (far + 0.05, y + up - 0.04)] for up in np.linspace(-0.08, 0.08, 5)]
        widths = [1.4] * len(members) + [0.5] * len(hatching)
        self.axes.add_collection(LineCollection(members + hatching, color=style.INK, lw=widths, zorder=3))
        self.axes.plot([x, x], ends, "o", color=style.INK, mfc="white", zorder=4)

    def diagram(
        self, x: float, y: float, moments: Moments, greatest: float, label: Words, filled: bool = True
    ) -> None:
        """On the side that each moment stretches, to the scale at which `greatest` has the full reach."""
        scale = REACH / greatest
        beam = np.c_[x + SPAN * ALONG, y - scale * moments.sagging(ALONG)]
        side = scale * moments.column
        column = [(x, y + HALF_STOREY), (x + side, y), (x - side, y), (x, y - HALF_STOREY)]
        look: dict[str, Any] = {"ec": style.colour(1), "fc": "none", "ls": style.dashes(4), "zorder": 2}
        if filled:
            look = {"ec": style.colour(0), "fc": (style.colour(0), 0.18)}
        for outline in ([(x, y), *beam, (x + SPAN, y)], column):
            drawn = Polygon(outline, lw=0.9, **look)
            self.axes.add_artist(drawn)
        self.sheet.explain(label, drawn)

    def values(self, x: float, y: float, diagrams: Sequence[Moments], greatest: float) -> None:
        """Those of the first diagram, with those of any other in brackets."""
        said, reach = {}, {}
        for name in ("joint", "span", "far_end", "column"):
            first, *others = moments = [getattr(each, name) for each in diagrams]
            said[name] = " ".join([number(first, ".1f"), *(f"({number(each, '.1f')})" for each in others)])
            reach[name] = REACH * max(0, *moments) / greatest
        self.write(x + 0.13, y + max(reach["joint"], 0.13), said["joint"], ha="left", va="bottom")
        self.write(x + SPAN / 2, y - reach["span"] - 0.03, said["span"], va="top")
        self.write(x + SPAN - 0.08, y + max(reach["far_end"], 0.13), said["far_end"], ha="right")
        self.write(x - reach["column"] - 0.03, y, said["column"].replace(" ", "\n"), ha="right")

    def section(self, x: float, y: float, width: float, depth: float, layers: Sequence[float]) -> None:
        """About its centre, with a stroke for each layer of steel at these heights above the centre."""
        corner = (x - width / 2, y - depth / 2)
        self.axes.add_artist(Rectangle(corner, width, depth, fc="#e4e4e4", ec=style.INK, lw=0.6))
        strokes = [[(x - 0.33 * width, y + up), (x + 0.33 * width, y + up)] for up in layers]
        self.axes.add_collection(LineCollection(strokes, color=style.INK, lw=2, capstyle="round"))
