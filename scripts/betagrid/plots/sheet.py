"""A figure: panels that share their styles and one legend, and its bytes in each file format."""

import gc
import io
import math
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from PIL import Image

from betagrid.plots import png
from betagrid.plots import style as look
from betagrid.plots.common import Common
from betagrid.plots.exhibit import Chart
from betagrid.plots.layout import lay_out
from betagrid.plots.lettering import LETTERS_PER_INCH, letter, localise_ticks
from betagrid.plots.panel import Panel
from betagrid.plots.shortcuts import shortcuts
from betagrid.plots.words import Words, join, plain

# Without a date, the same figure is always the same bytes.
METADATA: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
FOOT_SIZE, MOST_FOOT_LINES = 8.5, 12
LEAST_PANEL = 0.95  # inches


class Sheet(Common):
    """A panel for each of `titles`, row by row; `panel` is the first. Sizes are in inches.

    `x` and `y` label the outer panels; `Panel.label` labels one alone. `share` names the scales that
    the panels have in common. `height` is that of one row, and `size` that of the whole figure.
    """

    def __init__(
        self,
        language: str,
        titles: Sequence[Words] = ("",),
        *,
        x: Words = "",
        y: Words = "",
        columns: int | None = None,
        share: str = "xy",
        height: float | None = None,
        width: float | None = None,
        size: tuple[float, float] | None = None,
        heading: Words = "",
    ) -> None:
        count = len(titles)
        columns = min(count, columns or (2 if count == 4 else 3 if count <= 15 else 5))
        rows = math.ceil(count / columns)
        height = height or (3.3 if count == 1 else 2.7 if rows == 1 else 2.2 if rows == 2 else 1.9)
        width = width or max(look.WIDTH, 0.6 + LEAST_PANEL * columns)
        if size:
            width, height = size[0], max(size[1] - 0.9, 0.6 * rows) / rows
        super().__init__(language, ((width - 0.6) / columns, height - 0.2))
        self._size, self._rows = size, rows
        self.figure = Figure(figsize=(width, rows * height + 0.3))
        FigureCanvasAgg(self.figure)
        self.panels: list[Panel] = []
        self._heading = heading

        grid = self.figure.add_gridspec(rows, columns)
        # A label too long for one panel is written once, under the middle of the last row.
        room = 0.85 * self.panel_size[0] * LETTERS_PER_INCH
        once = columns > 2 and count % columns == 0 and len(plain(x, language)) > room
        for i, title in enumerate(titles):
            shared = {f"share{axis}": self.panels[0].axes for axis in share if i}
            panel = Panel(self, self.figure.add_subplot(grid[i], **shared))
            lowest, leftmost = i + columns >= count, i % columns == 0
            panel.label(x if lowest and not once else "", y if leftmost else "", title)
            if once and i == count - (columns + 1) // 2:
                panel.axes.set_xlabel(self.say(x, width - 1), x=0.5 if columns % 2 else -0.05)
            panel.axes.tick_params(
                labelbottom=lowest or "x" not in share, labelleft=leftmost or "y" not in share
            )
            self.panels.append(panel)
        self.panel = self.panels[0]

    def finish(self, stamp: Words = "", key: Words = "") -> None:
        """Add what the panels share, and lay the sheet out once for all file formats."""
        width, height = self.figure.get_size_inches()
        self._add_colour_bar()
        for axes in self.figure.axes:
            localise_ticks(axes.xaxis, self.language)
            localise_ticks(axes.yaxis, self.language)
        if self._heading:
            self.figure.suptitle(self.say(self._heading, width - 0.3), fontsize=10)
        foot = self._write_at_foot(stamp, 0, look.GREY)
        foot = self._write_at_foot(join([key, *self._remarks]), foot, look.INK)
        legend = self._legend_height(width)
        # A stated height gives way only where it would leave no room for the panels.
        height = (
            max(self._size[1], foot + legend + 0.5 + 0.55 * self._rows)
            if self._size
            else height + foot + legend
        )
        self.figure.set_size_inches(width, height)
        for box in self.figure.legends:
            box.set_bbox_to_anchor((0.5, foot / height))
        below = (foot + legend) / height
        lay_out(self.figure, [panel.axes for panel in self.panels], below)

    def _write_at_foot(self, words: Words, above: float, colour: str) -> float:
        """Write so many inches above the lower edge, and return the height reached."""
        width = self.figure.get_figwidth()
        # The lettering is smaller here, so more of it fits on a line.
        if not (lines := letter(words, self.language, 1.1 * width, MOST_FOOT_LINES)):
            return above
        text = self.figure.text(
            width / 2,
            above + 0.04,
            lines,
            transform=self.figure.dpi_scale_trans,
            ha="center",
            va="bottom",
            size=FOOT_SIZE,
            linespacing=look.LINE_SPACING,
            color=colour,
        )
        return text.get_window_extent().y1 / self.figure.dpi

    def _legend_height(self, width: float) -> float:
        if not self._keys:
            return 0
        labels = sorted(self._keys, key=lambda label: self._keys[label][0])
        sizes = [0.6 + len(plain(label, self.language)) / (1.05 * LETTERS_PER_INCH) for label in labels]
        keys = [self._keys[label][1] for label in labels]
        for rows in range(1, len(labels) + 1):
            # Measuring is slow, so it is only to confirm a guess.
            guess = sum(max(sizes[i : i + rows]) for i in range(0, len(labels), rows))
            if guess >= width - 0.2 and rows < len(labels):
                continue
            columns = math.ceil(len(labels) / rows)
            box = self.figure.legend(
                keys, ["-"] * len(keys), loc="lower center", ncols=columns, borderaxespad=0.1
            )
            # Set afterwards, since older versions of matplotlib drop an entry that begins with "_".
            for text, label in zip(box.get_texts(), labels, strict=True):
                text.set_text(self.say(label, width - 0.8))
            wide, high = (pixels / self.figure.dpi for pixels in box.get_window_extent().size)
            if wide <= width or columns == 1:
                break
            box.remove()
        return high

    def _add_colour_bar(self) -> None:
        low, high, log = self._scale_limits
        values = np.concatenate(
            [self._spanned, *(np.ma.asarray(mesh.get_array()).compressed() for mesh in self._meshes)]
        )
        if (values := values[values > 0] if log else values).size:
            low, high = values.min() if low is None else low, values.max() if high is None else high
            scale = (LogNorm if log else Normalize)(min(low, high), max(low, high))
            for mesh in self._meshes:
                mesh.set_norm(scale)
            beside = [panel.axes for panel in self.panels]
            self.figure.colorbar(self._meshes[0], ax=beside, pad=0.02, label=self.say(self._scale_label, 3))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Searching a growing figure for garbage would take a sixth of its time. One search frees it after."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.collect(0)
            gc.enable()


@contextmanager
def _house_style() -> Iterator[None]:
    with mpl.style.context(look.SETTINGS, after_reset=True), warnings.catch_warnings():
        # A letter that the fonts lack is drawn as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing|Data has no positive values")
        yield


def _drawn(chart: Chart, language: str) -> Figure:
    sheet: Sheet = chart.draw(language)
    sheet.finish(chart.stamp, chart.key)
    return sheet.figure


def finished(chart: Chart, language: str) -> Figure:
    """The chart's figure, for the caller to show, change or save."""
    with _house_style():
        return _drawn(chart, language)


def render(chart: Chart, language: str, formats: Iterable[str]) -> dict[str, bytes]:
    """The chart's file in each format, whatever the user's own matplotlib settings."""
    return files_and_preview(chart, language, formats)[0]


@_collector_paused()
def files_and_preview(
    chart: Chart, language: str, formats: Iterable[str]
) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The files that `render` gives, and the chart's preview for a web page."""
    with _house_style(), shortcuts():
        figure = _drawn(chart, language)
        image = _pixels(figure)
        files = {
            suffix: png.encode(image, figure.dpi) if suffix == "png" else _saved(figure, suffix)
            for suffix in formats
        }
    return files, png.preview(image)


def _saved(figure: Figure, suffix: str) -> bytes:
    content = io.BytesIO()
    figure.savefig(content, format=suffix, metadata=METADATA[suffix])
    return content.getvalue()


def _pixels(figure: Figure) -> Image.Image:
    """Without the transparency that `savefig` would spend time on, and that some journals refuse."""
    canvas = figure.canvas
    assert isinstance(canvas, FigureCanvasAgg)
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
