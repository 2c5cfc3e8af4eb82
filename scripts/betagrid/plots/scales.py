"""One set of axes: its labels, and its scales of numbers or of names."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from numpy.typing import ArrayLike

from betagrid.arrays import Array
from betagrid.plots import style as look
from betagrid.plots.common import Common
from betagrid.plots.lettering import LETTERS_PER_INCH, letter
from betagrid.plots.words import Words, number, plain
from betagrid.text import Text

MOST_NAMED_TICKS = 40
MOST_TICKED_VALUES = 8
# In inches: a digit of a tick's number, and the least gap that keeps two numbers from reading as one.
DIGIT, GAP = 0.06, 0.07
NOT_POSITIVE = Text(
    "The logarithmic scale leaves out zero and negative values.",
    "A escala logarítmica omite valores nulos e negativos.",
)


class _LogTicks(LogLocator):
    """Within two decades, the powers of ten alone would leave a scale with one number or none."""

    def tick_values(self, vmin: float, vmax: float) -> Any:
        if 0 < vmin < vmax < 3 * vmin:
            return MaxNLocator(5).tick_values(vmin, vmax)
        self.set_params(subs=(1, 2, 5) if 0 < vmax < 40 * vmin else (1,))
        return super().tick_values(vmin, vmax)


class Scales:
    def __init__(self, sheet: Common, axes: Axes) -> None:
        self.sheet = sheet
        self.axes = axes

    def label(self, x: Words = "", y: Words = "", title: Words = "") -> None:
        width, height = self.sheet.panel_size
        if x:
            self.axes.set_xlabel(self.sheet.say(x, width))
        if y:
            self.axes.set_ylabel(self.sheet.say(y, height))
        if title:
            # Between settings, rather than within one.
            lines = letter(title, self.sheet.language, 0.93 * width, 4, joints="(?<=[,;]) ")
            self.axes.set_title(lines, linespacing=look.LINE_SPACING)

    def categories(self, names: Sequence[Words], along: Literal["x", "y"] = "x") -> None:
        """Name the positions 0, 1, 2... of an axis. Of very many names, only some are written."""
        most = max(MOST_NAMED_TICKS, int(self.sheet.panel_size[1] / 0.14) if along == "y" else 0)
        places = range(0, len(names), 1 + (len(names) - 1) // most or 1)
        shown = [names[i] for i in places]
        language = self.sheet.language
        if along == "y":
            self.axes.set_yticks(places, [letter(name, language, 2.4, 2) for name in shown])
            self.axes.set_ylim(len(names) - 0.4, -0.6)
            self.axes.grid(False, axis="y")
            self.axes.grid(True, axis="x")
            return
        room = self.sheet.panel_size[0] / max(len(shown), 1)
        longest = max((len(word) for name in shown for word in plain(name, language).split()), default=0)
        if longest <= room * LETTERS_PER_INCH and (
            room > 0.5 or all(" " not in plain(name, language) for name in shown)
        ):
            self.axes.set_xticks(places, [letter(name, language, room, 6) for name in shown])
        else:
            self.axes.set_xticks(places, [letter(name, language, 1.4, 1) for name in shown], rotation=90)
        self.axes.set_xlim(-0.6, len(names) - 0.4)

    def log(self, along: Literal["x", "y"] = "x") -> None:
        """A logarithmic scale, with plain numbers on its ticks."""
        self.axes.set(**{f"{along}scale": "log"})
        axis = getattr(self.axes, f"{along}axis")
        axis.set_major_locator(_LogTicks())
        axis.set_major_formatter(FuncFormatter(lambda value, _: self.sheet.say(_on_log_scale(value, axis))))
        axis.set_minor_formatter(NullFormatter())

    def has_place(self, values: Array, along: Literal["x", "y"]) -> Array:
        """Which of these values the scale can show. If any cannot be shown, the sheet says so."""
        lost = (values <= 0) & (getattr(self.axes, f"get_{along}scale")() == "log")
        if lost.any():
            self.sheet.remark(NOT_POSITIVE)
        return ~lost

    def include(self, values: Array, along: Literal["x", "y"]) -> None:
        """Let a scale reach these values."""
        self.axes.update_datalim(np.c_[values, values], updatex=along == "x", updatey=along == "y")
        self.axes.autoscale(None, along)  # type: ignore[arg-type]

    def follow(
        self,
        values: ArrayLike,
        along: Literal["x", "y"] = "x",
        *,
        may_log: bool = True,
        may_tick: bool = True,
    ) -> None:
        """Suit a scale to rising values: logarithmic if they grow by factors, and ticked at them if few."""
        values, axis = floats(values), getattr(self.axes, f"{along}axis")
        self.include(values, along)
        if (
            may_log
            and values.size > 2
            and 0 < 50 * values[0] <= values[-1]
            and np.median(values) < values[-1] / 5
        ):
            self.log(along)
        if values.size < 2 or (axis.get_scale() == "log" and values[0] <= 0):
            return
        if may_tick and values.size <= MOST_TICKED_VALUES:
            is_whole = values == values.round()
            # A fraction or two among whole numbers may give way.
            fewer = [values[is_whole]] if is_whole[[0, -1]].all() and is_whole.mean() > 2 / 3 else []
            for ticked in (values, *fewer):
                said = [self.sheet.say(number(value)) for value in ticked]
                if self._have_room(said, axis.get_transform().transform(ticked), along):
                    axis.set_ticks(ticked, said)
                    return
        if axis.get_scale() == "linear":
            self.whole_numbers(along, only=np.array_equal(values, values.round()))

    def _have_room(self, said: Sequence[str], places: Array, along: Literal["x", "y"]) -> bool:
        inches = 0.85 * self.sheet.panel_size[along == "y"] * np.diff(places) / np.ptp(places)
        widths = np.array([DIGIT * len(each) + GAP if along == "x" else 0.14 for each in said])
        return max(map(len, said)) <= 6 and bool((inches >= (widths[1:] + widths[:-1]) / 2).all())

    def whole_numbers(self, along: Literal["x", "y"] = "x", *, only: bool = True) -> None:
        """Round numbers on the ticks, few enough for a narrow panel."""
        bins = int(np.clip(self.sheet.panel_size[along == "y"] / 0.36, 2, 9))
        ticks = MaxNLocator(bins, steps=[1, 2, 5, 10], integer=only, min_n_ticks=1 if only else 2)
        getattr(self.axes, f"{along}axis").set_major_locator(ticks)


def _on_log_scale(value: float, axis: Axis) -> str:
    low, high = sorted(axis.get_view_interval())
    if low > 5e-4 and high < 2e6:
        return number(value)
    return number(value, ".0e" if high > 3 * low else ".1e").removeprefix("1×")


def floats(values: ArrayLike) -> Array:
    return np.atleast_1d(np.asarray(values, dtype=float))
