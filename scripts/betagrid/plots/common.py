"""What the panels of one figure have in common: a language, styles, a legend and a colour scale."""

from collections import defaultdict

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import QuadMesh

from betagrid.arrays import Array
from betagrid.plots import style as look
from betagrid.plots.lettering import letter
from betagrid.plots.words import Words


class Common:
    """`panel_size` is the room for one panel, in inches."""

    def __init__(self, language: str, panel_size: tuple[float, float]) -> None:
        self.language, self.panel_size = language, panel_size
        self._met: dict[str, dict[Words, int]] = defaultdict(dict)
        self._keys: dict[Words, tuple[bool, Artist]] = {}
        self._remarks: list[Words] = []
        self._meshes: list[QuadMesh] = []
        self._scale_label: Words = ""
        self._spanned = np.empty(0)
        self._scale_limits: tuple[float | None, float | None, bool] = (None, None, False)

    def say(self, words: Words, inches: float = 100) -> str:
        """Words in the sheet's language, safe to hand to matplotlib."""
        return letter(words, self.language, inches)

    def numbered(self, kind: str, label: Words) -> int:
        """0, 1, 2... for the labels of one kind of thing, in the order in which the sheet meets them."""
        return self._met[kind].setdefault(label, len(self._met[kind]))

    def style_of(self, label: Words, style: int | None = None, colour: int | None = None) -> tuple[int, str]:
        if style is None:
            style = self.numbered("series", label) if label else 0
        return style, look.colour(style if colour is None else colour)

    def explain(self, label: Words, key: Artist, *, last: bool = False) -> None:
        """Add an entry to the legend, unless it is there already."""
        if label:
            self._keys.setdefault(label, (last, key))

    def remark(self, sentence: Words) -> None:
        """Add a sentence under the legend, unless it is there already."""
        if sentence not in self._remarks:
            self._remarks.append(sentence)

    def colour_scale(self, mesh: QuadMesh, label: Words) -> None:
        """Put a map on the one colour scale of the sheet."""
        self._meshes.append(mesh)
        self._scale_label = label

    def colour_span(self, values: Array) -> None:
        """Let the colour scale reach these values too."""
        self._spanned = values

    def colour_limits(self, low: float | None, high: float | None, *, log: bool = False) -> None:
        self._scale_limits = low, high, log
