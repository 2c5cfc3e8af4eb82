"""Sparing matplotlib what it would work out anew for every figure, file format and measurement.

This module alone leans on matplotlib's private names, and only in the release that it was checked against.
Any other draws the same figures, more slowly. What is remembered holds for the house style alone.
"""

import os
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from copy import copy
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import matplotlib as mpl
from matplotlib.axis import Axis
from matplotlib.font_manager import FontManager
from matplotlib.mathtext import MathTextParser
from matplotlib.text import Text

from betagrid.plots.embedding import subset

FIRST_CHECKED, FIRST_UNCHECKED = (3, 11, 2), (3, 12, 0)
MOST_REMEMBERED = 5000
HOUSE_FONTS = ("STIX*.ttf", "DejaVuSans*.ttf")

_remembered: dict[Hashable, Any] = {}
if hasattr(os, "register_at_fork"):
    # Set mathematics holds open fonts, and two processes must not read through one file position.
    os.register_at_fork(after_in_child=_remembered.clear)


@contextmanager
def shortcuts() -> Iterator[None]:
    """matplotlib is as it was once the block ends."""
    if len(_remembered) > MOST_REMEMBERED:
        _remembered.clear()
    with ExitStack() as undo:
        if FIRST_CHECKED <= mpl.__version_info__[:3] < FIRST_UNCHECKED:
            for owner, name, replacement in _replacements():
                undo.callback(setattr, owner, name, getattr(owner, name))
                setattr(owner, name, replacement)
        yield


def _replacements() -> Iterator[tuple[Any, str, Callable[..., Any]]]:
    from matplotlib.backends import _backend_pdf_ps

    yield _backend_pdf_ps, "get_glyphs_subset", partial(_embedded, _backend_pdf_ps.get_glyphs_subset)
    yield Axis, "get_major_ticks", _major_ticks
    for owner, name, key_of in (
        (Text, "_get_layout", _layout_key),
        (MathTextParser, "_parse_cached", _mathematics_key),
        (FontManager, "_find_fonts_by_props", _font_key),
    ):
        yield owner, name, _remembering(getattr(owner, name), key_of)


def _remembering(function: Callable[..., Any], key_of: Callable[..., Hashable]) -> Callable[..., Any]:
    def recall(*given: Any, **options: Any) -> Any:
        key = function, key_of(*given, **options)
        if (found := _remembered.get(key)) is None:
            found = _remembered[key] = function(*given, **options)
        return found

    return recall


def _layout_key(text: Any, renderer: Any) -> Hashable:
    """All that decides where a text's lines lie about its anchor."""
    return (
        (text._get_wrapped_text(), text.get_parse_math(), text.get_usetex(), copy(text.get_fontproperties())),
        (text.get_ha(), text.get_va(), text._multialignment, text._linespacing),
        (text.get_rotation(), text.get_rotation_mode()),
        # Not the renderer's type, since that of a vector file hands over to others.
        (renderer.get_text_width_height_descent.__func__, text.get_figure(root=True).dpi),
    )


def _mathematics_key(parser: Any, *given: Hashable) -> Hashable:
    """matplotlib remembers by the parser, of which each renderer has its own."""
    return parser._output_type, given


def _font_key(manager: Any, font: Any, *given: Hashable, **options: Hashable) -> Hashable:
    return copy(font), given, *options.items()


def _embedded(otherwise: Callable[..., Any], path: Any, glyphs: Any) -> Any:
    if not any(Path(path).match(name) for name in HOUSE_FONTS):
        return otherwise(path, glyphs)
    font, numbers = subset(str(path), glyphs)
    return nullcontext(SimpleNamespace(font=font, glyph_index_map=numbers))


def _major_ticks(axis: Any, numticks: int | None = None) -> list[Any]:
    """matplotlib builds each further tick from nothing, only to give it the looks of the first."""
    count = len(axis.get_majorticklocs()) if numticks is None else numticks
    ticks = axis.majorTicks
    ticks += [_twin(ticks[0]) for _ in range(count - len(ticks))]
    return list(ticks[:count])


def _twin(tick: Any) -> Any:
    twin = copy(tick)
    for part in ("tick1line", "tick2line", "gridline", "label1", "label2"):
        setattr(twin, part, copy(getattr(tick, part)))
    for label in (twin.label1, twin.label2):
        label.set_fontproperties(label.get_fontproperties())  # which makes them its own
    return twin
