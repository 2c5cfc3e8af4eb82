"""The kinds of chart that can be drawn on one set of axes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from numpy.typing import ArrayLike

from betagrid.arrays import Array
from betagrid.plots import style as look
from betagrid.plots.scales import Scales, floats
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

MOST_MARKERS = 16
MOST_VECTOR_POINTS = 2000
TARGET = Text("Target β = {beta}", "β alvo = {beta}")
ENVELOPE = Text(
    "Hollow markers are the greatest values.",
    "Marcadores vazados são os valores máximos.",
)

BOXES = Text(
    "A box spans the middle half of the cases, about their median; its whiskers reach the extremes.",
    "A caixa abrange a metade central dos casos, em torno da mediana; as hastes vão ao mínimo e ao máximo.",
)


class Rule(NamedTuple):
    """A reference line, or a contour. `style` numbers its dash."""

    value: float
    label: Words
    style: int


class Panel(Scales):
    """A series keeps the style of its label throughout the sheet, and joins the sheet's legend.

    `style` picks a series' dash, marker and hatch by number instead, and `colour` its colour. NaN leaves
    a gap. For anything else draw on `axes`, and pass words through `sheet.say`.
    """

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: Words = "",
        *,
        style: int | None = None,
        colour: int | None = None,
        markers: bool | None = None,
        hollow: bool = False,
    ) -> None:
        """By default a line has markers if it has few points, and on any point between two gaps."""
        style, shade = self.sheet.style_of(label, style, colour)
        y = floats(y)
        known = np.pad(np.isfinite(y), 1)
        alone = known[1:-1] & ~known[:-2] & ~known[2:]
        if markers is None:
            # Past the number of dashes, only a marker tells two lines apart in grey print.
            alone[style % 3 :: 1 + len(y) // 8] |= style >= len(look.DASHES)
            markers = len(y) <= MOST_MARKERS
        (drawn,) = self.axes.plot(
            floats(x),
            y,
            color=shade,
            linestyle=look.dashes(style),
            marker=look.marker(style) if markers or alone.any() else "",
            markevery=None if markers else alone.tolist(),
            markerfacecolor="white" if hollow else shade,
            markeredgewidth=0.8,
        )
        self.sheet.explain(label, drawn)

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, label: Words = "", *, colour: int | None = None
    ) -> None:
        shade = self.sheet.style_of(label, colour, colour)[1]
        drawn = self.axes.fill_between(floats(x), floats(low), floats(high), color=shade, alpha=0.13, lw=0)
        self.sheet.explain(label, drawn)

    def envelope(
        self,
        x: ArrayLike,
        low: ArrayLike,
        high: ArrayLike,
        label: Words = "",
        *,
        style: int | None = None,
        colour: int | None = None,
        tint: bool = True,
    ) -> None:
        """The least and the greatest values, as one line if they are the same."""
        style = self.sheet.style_of(label, style)[0]
        colour = style if colour is None else colour
        if not np.array_equal(floats(low), floats(high), equal_nan=True):
            self.line(x, high, style=style, colour=colour, hollow=True)
            if few := floats(x).size <= MOST_MARKERS:
                self.sheet.remark(ENVELOPE)
            if tint or not few:
                self.band(x, low, high, colour=colour)
        self.line(x, low, label, style=style, colour=colour)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: Words = "",
        *,
        style: int | None = None,
        colour: int | None = None,
        hollow: bool = False,
    ) -> None:
        style, shade = self.sheet.style_of(label, style, colour)
        x, y = floats(x), floats(y)
        few = x.size <= 2 * MOST_MARKERS
        (drawn,) = self.axes.plot(
            x,
            y,
            linestyle="",
            marker=look.marker(style),
            color=shade,
            markersize=3.4 if not few else 6 if hollow else 5,
            markerfacecolor=shade if few and not hollow else "none",
            markeredgewidth=0.9 if hollow else 0.6,
            rasterized=x.size > MOST_VECTOR_POINTS,
        )
        self.sheet.explain(label, drawn)

    def bars(
        self,
        names: Sequence[Words],
        series: Mapping[Any, ArrayLike],
        *,
        horizontal: bool = False,
        missing: Words = "",
    ) -> None:
        """A group per name, with a bar per series. With a `missing` label, a cross stands for each NaN."""
        width = 0.8 / max(len(series), 1)
        for i, (label, values) in enumerate(series.items()):
            at = np.arange(len(names)) - 0.4 + (i + 0.5) * width
            self.rectangles(at, floats(values), width, label, self.paint(label), horizontal)
            if missing:
                self.crosses(at[~np.isfinite(floats(values))], None, missing, horizontal)
        self.categories(names, "y" if horizontal else "x")

    def rectangles(
        self, at: Array, heights: Array, width: float, label: Words, paint: Any, horizontal: bool = False
    ) -> None:
        known = np.isfinite(heights)
        along = at[known, None] + width / 2 * np.array([-1, -1, 1, 1])
        corners = np.stack([along, heights[known, None] * [0, 1, 1, 0]][:: -1 if horizontal else 1], axis=-1)
        # One collection draws several times as fast as a patch for each bar.
        drawn = PolyCollection(list(corners), **paint)
        (drawn.sticky_edges.x if horizontal else drawn.sticky_edges.y).append(0)
        self.axes.add_collection(drawn, autolim=False)
        self.axes.update_datalim(corners.reshape(-1, 2))
        self.axes.autoscale()
        self.sheet.explain(label, Patch(**paint))

    def boxes(
        self, at: Array, quartiles: Sequence[Array], width: float, label: Words, paint: Any, horizontal: bool
    ) -> None:
        """`quartiles` are five arrays, from the least values to the greatest."""
        known = np.isfinite(quartiles[0])
        parts = ("whislo", "q1", "med", "q3", "whishi")
        self.axes.bxp(
            [dict(zip(parts, box, strict=True)) for box in np.transpose(quartiles)[known]],
            at[known],
            widths=width,
            orientation="horizontal" if horizontal else "vertical",
            patch_artist=True,
            showfliers=False,
            manage_ticks=False,
            boxprops=paint,
            medianprops={"color": look.INK, "linewidth": 1.4},
        )
        self.sheet.explain(label, Patch(**paint))
        self.sheet.remark(BOXES)

    def spans(
        self, at: Array, low: Array, high: Array, label: Words = "", *, horizontal: bool = False
    ) -> None:
        """A stroke at each place, from its least to its greatest value."""
        strokes = self.axes.hlines if horizontal else self.axes.vlines
        strokes(at, low, high, color=look.INK, linewidth=1.1)
        # Without its marker, the stroke would pass for a target in the legend.
        key = Line2D([], [], color=look.INK, linewidth=1.1, marker="d", markersize=4)
        self.sheet.explain(label, key, last=True)
        ends = (np.r_[at, at], np.r_[low, high])[:: -1 if horizontal else 1]
        self.axes.plot(*ends, "d", color=look.INK, ms=4)

    def crosses(
        self, at: Array, values: Array | None, label: Words, horizontal: bool = False, *, clip: bool = True
    ) -> None:
        """With no `values`, they stand on the axis."""
        if values is not None and not horizontal:
            shown = self.has_place(at, "x") & self.has_place(values, "y")
            at, values = at[shown], values[shown]
        if at.size:
            foot = self.axes.get_yaxis_transform() if horizontal else self.axes.get_xaxis_transform()
            places = (at, np.zeros(at.size) if values is None else values)[:: -1 if horizontal else 1]
            drawn = Line2D(*places, ls="", marker="x" if values is None else "X", color=look.INK, zorder=4)
            drawn.set(
                transform=foot if values is None else self.axes.transData, clip_on=clip and values is not None
            )
            drawn.set(**{} if values is None else {"mec": "white", "mew": 0.6, "ms": 7})
            self.sheet.explain(label, self.axes.add_artist(drawn), last=True)

    def histogram(
        self, values: ArrayLike, label: Words = "", *, bins: Any = "sturges", density: bool = False
    ) -> None:
        values = floats(values)
        if (values := values[np.isfinite(values)]).size:
            heights, edges = np.histogram(values, bins, density=density)
            paint = self.paint(label)
            self.axes.stairs(heights, edges, fill=True, **paint)
            self.sheet.explain(label, Patch(**paint))

    def parity(self, x: ArrayLike, y: ArrayLike, label: Words = "", *, style: int | None = None) -> None:
        """Points on equal scales, about the line on which the two values agree."""
        self.points(x, y, label, style=style)
        self.diagonal(np.concatenate([floats(x), floats(y)]))

    def diagonal(self, values: Array) -> None:
        if (values := values[np.isfinite(values)]).size:
            ends = [values.min(), values.max()]
            (drawn,) = self.axes.plot(ends, ends, color=look.INK, linewidth=0.7, zorder=1.5)
            self.sheet.explain(Text("Equality", "Igualdade"), drawn, last=True)
            if 0 < 50 * ends[0] < ends[1] and np.median(values) < ends[1] / 5:
                self.log("x")
                self.log("y")
        self.axes.set_box_aspect(1)
        self.axes.grid(True, axis="both")

    def map(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, label: Words, contours: Sequence[Rule] = ()
    ) -> None:
        """`z[row, column]` over rising `y` and `x`, or integers that number names. NaN stays blank."""
        x, y = np.asarray(x), np.asarray(y)
        columns, rows = self.has_place(x, "x"), self.has_place(y, "y")
        x, y, values = x[columns], y[rows], np.ma.masked_invalid(floats(z)[rows][:, columns])
        if not values.size:
            return
        edges = _edges(x, self.axes.xaxis), _edges(y, self.axes.yaxis)
        mesh = self.axes.pcolormesh(
            *edges, values, cmap=look.COLOUR_MAP, rasterized=values.size > MOST_VECTOR_POINTS
        )
        self.axes.grid(False)
        self.sheet.colour_scale(mesh, label)
        for level, words, style in contours:
            if min(values.shape) > 1 and values.count() and values.min() < level < values.max():
                dashes = look.dashes(style, look.TARGET_DASHES)
                contour = self.axes.contour(x, y, values, [level], colors=look.INK, linestyles=[dashes])
                contour.set_path_effects([withStroke(linewidth=3, foreground="white")])
                self.sheet.explain(words, Line2D([], [], color=look.INK, linestyle=dashes), last=True)

    def targets(self, betas: Sequence[float], *, vertical: bool = False) -> None:
        for i, beta in enumerate(betas):
            self.limit(beta, fill(TARGET, beta=number(beta)), vertical=vertical, style=i)

    def limit(self, value: float, label: Words = "", *, vertical: bool = True, style: int = 1) -> None:
        """A thin black line across the panel."""
        rule = self.axes.axvline if vertical else self.axes.axhline
        drawn = rule(value, color=look.INK, linewidth=0.8, linestyle=look.dashes(style, look.TARGET_DASHES))
        self.sheet.explain(label, drawn, last=True)

    def paint(self, label: Words, style: int | None = None) -> dict[str, Any]:
        style, shade = self.sheet.style_of(label, style)
        tint = tuple(1 - (0.5 if style else 0.8) * (1 - channel) for channel in to_rgb(shade))
        return {"facecolor": tint, "edgecolor": look.INK, "linewidth": 0.4, "hatch": look.hatch(style)}


def _edges(centres: Array, axis: Axis) -> Array:
    """Halfway between neighbours, as the scale places them."""
    scale = axis.get_transform()
    at = scale.transform(floats(centres))
    if centres.size == 1 or (centres.dtype.kind == "i" and scale.is_affine):
        return scale.inverted().transform(np.r_[at, at[-1] + 1] - 0.5)
    return np.r_[centres[0], scale.inverted().transform((at[1:] + at[:-1]) / 2), centres[-1]]
