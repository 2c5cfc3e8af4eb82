"""The part of a TrueType font that one PDF file needs."""

import copy
from collections.abc import Iterable
from functools import cache

from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont, newTable

# With those that are built below, all that a PDF reader uses (ISO 32000-1, 9.9), and the font's copyright.
COPIED = ("head", "hhea", "maxp", "OS/2", "cvt ", "fpgm", "prep", "name")
# The records after this one are long descriptions.
LAST_NAME_KEPT = 6


@cache
def _opened(path: str) -> tuple[TTFont, dict[str, int]]:
    """The font, and each glyph's character."""
    font = TTFont(path)
    font["name"].names = [record for record in font["name"].names if record.nameID <= LAST_NAME_KEPT]
    return font, {name: code for code, name in font.getBestCmap().items()}


def subset(path: str, glyphs: Iterable[int]) -> tuple[TTFont, dict[int, int]]:
    """A font of these glyphs, and their numbers in it.

    fontTools' own subsetter would read the whole font anew for each figure, and prune its ligatures and
    kerning, which a page that is already set has no use for.
    """
    whole, characters = _opened(path)
    outlines, metrics = whole["glyf"], whole["hmtx"]
    names = [whole.getGlyphName(glyph) for glyph in sorted({0, *glyphs})]
    # An accented letter is made of other glyphs, and they may be too. All else is copied without unpacking.
    for name in names:
        if outlines.glyphs[name].isComposite():
            names += sorted(set(outlines[name].getComponentNames(outlines)) - set(names))
    builder = FontBuilder(whole["head"].unitsPerEm)
    builder.font.recalcBBoxes = False
    for tag in (tag for tag in COPIED if tag in whole):
        builder.font[tag] = copy.copy(whole[tag])
    builder.setupGlyphOrder(names)
    builder.font["loca"] = newTable("loca")
    builder.font["glyf"] = kept = newTable("glyf")
    kept.glyphOrder, kept.glyphs = names, {name: outlines.glyphs[name] for name in names}
    builder.setupHorizontalMetrics({name: metrics[name] for name in names})
    builder.setupCharacterMap({characters[name]: name for name in names if name in characters})
    builder.setupPost(keepGlyphNames=False)
    return builder.font, {whole.getGlyphID(name): number for number, name in enumerate(names)}
