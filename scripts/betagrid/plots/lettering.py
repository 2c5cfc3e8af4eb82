"""Words and tick numbers as matplotlib must receive them."""

import re
from functools import cache
from unicodedata import normalize

from matplotlib.axis import Axis
from matplotlib.mathtext import MathTextParser
from matplotlib.ticker import ScalarFormatter

from betagrid.plots.words import Words, plain, spell, unicode_maths, wrapped
from betagrid.text import translate

LETTERS_PER_INCH = 16
# The text font lacks most raised digits, and a second font is slow to embed and does not match.
_POWER = re.compile("(?<=10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def letter(words: Words, language: str, inches: float = 100, lines: int = 3, joints: str = " ") -> str:
    """The words in one language, wrapped to a width, with only the marked symbols set as mathematics."""
    room = max(int(inches * LETTERS_PER_INCH), 8)
    paragraphs = translate(words, language).split("\n")
    broken = [
        line for each in paragraphs for line in wrapped(each, room, lambda x: len(plain(x, "en")), joints)
    ]
    shown = "\n".join(broken[: max(lines, len(paragraphs))]) + "…" * (
        len(broken) > max(lines, len(paragraphs))
    )
    return spell(shown, language, _literal, _maths)


def _literal(stretch: str) -> str:
    # A last backslash would escape the dollar sign of a symbol after it.
    escaped = stretch.replace("$", r"\$") + (" " if stretch.endswith("\\") else "")
    return _POWER.sub(lambda power: f"$^{{{normalize('NFKC', power[0]).replace('−', '-')}}}$", escaped)


@cache
def _maths(tex: str) -> str:
    try:
        MathTextParser("path").parse(f"${tex}$")
    except ValueError:
        return _literal(unicode_maths(tex))
    return f"${tex}$"


class _DecimalComma(ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", ",")


def localise_ticks(axis: Axis, language: str) -> None:
    if language == "pt-BR" and type(axis.get_major_formatter()) is ScalarFormatter:
        axis.set_major_formatter(_DecimalComma())
