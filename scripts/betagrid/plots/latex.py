r"""Tables for `\input` into a thesis. They need `booktabs` and `longtable`, and compile under pdflatex."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby

from betagrid.plots.cells import is_numeric, printed_note, printed_rows
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import TEX_SIGNS, Words, join, spell, unicode_maths, wrapped
from betagrid.text import translate

ESCAPES = {
    **{sign: rf"\ensuremath{{\{name}}}" for sign, name in TEX_SIGNS.items()},
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "`": r"\`{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}"},
    **{"−": r"\ensuremath{-}", "\u00a0": "~", "\u2009": r"\,", "\u202f": r"\,", "\n": " ", "⁄": "/"},
}
# What pdflatex can set with its default fonts, besides ASCII.
NATIVE = set("°ºª§µ‰–—‘’“”…€£¥©®¡¿½¼¾÷ßæÆœŒøØłŁ")
NATIVE_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327"
RAISED, LOWERED = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"

# Widths are in letters. A line of 15 cm holds this many at each font size, less a margin for error.
LINE = {10: 82, 9: 89, 8: 97, 7: 103}
WIDTHS = {
    **dict.fromkeys(" .,il()", 0.6),
    **dict.fromkeys((sign for sign in TEX_SIGNS if sign.isalpha()), 1.3),
    **dict.fromkeys("mw%&#@<>×−=+±≤≥≈≠→←", 1.6),
    **dict.fromkeys("MW‰—…", 2.3),
}
GAP = 1.6
UNBROKEN, WIDEST_WORD = 15, 24
EM_PER_LETTER = 0.5


def latex(words: Words, language: str) -> str:
    return spell(words, language, _literal, _maths)


def _maths(tex: str) -> str:
    tex = re.sub("[À-ÖØ-öø-ÿ]", lambda letter: rf"\textit{{{_piece(letter[0])}}}", tex.translate(_IN_MATHS))
    return rf"\ensuremath{{{tex}}}"


_IN_MATHS = str.maketrans({sign: rf"\{name} " for sign, name in TEX_SIGNS.items()} | {"−": "-"})


@lru_cache(4096)
def _literal(stretch: str) -> str:
    # 1⅜ must not run together as 13/8.
    stretch = re.sub(r"(?<=\d)(?=[⅐-⅟])", "\u00a0", unicodedata.normalize("NFC", stretch))
    pieces = re.findall(f"[{RAISED}]+|[{LOWERED}]+|.", stretch, re.DOTALL)
    return re.sub("-(?=-)", "-{}", "".join(map(_piece, pieces)))


@lru_cache(4096)
def _piece(piece: str) -> str:
    """A sign that the fonts lack is spelt out by its parts, as ⅜ and ℃ are. A letter may lose its accent."""
    if piece in ESCAPES:
        return ESCAPES[piece]
    if piece[0] in RAISED + LOWERED:
        digits = unicodedata.normalize("NFKC", piece).replace("−", "-")
        return rf"\ensuremath{{{{}}{'^' if piece[0] in RAISED else '_'}{{{digits}}}}}"
    base, *accents = list(unicodedata.normalize("NFD", piece))
    accented = base.isascii() and piece < "\u0180" and len(accents) == 1 and accents[0] in NATIVE_ACCENTS
    if piece.isascii() or piece in NATIVE or accented:
        return piece
    if unicodedata.combining(piece):
        return ""
    if accents:
        return _piece(base) if base.isalpha() else "?"
    kind, *codes = unicodedata.decomposition(piece).split() or [""]
    parts = "".join(_piece(chr(int(code, 16))) for code in codes).strip()
    script = {"<super>": "textsuperscript", "<sub>": "textsubscript"}.get(kind)
    return rf"\{script}{{{parts}}}" if script else parts or ("?" if not piece.isspace() else " ")


@dataclass(frozen=True)
class _Strip:
    """A column ready to be set. `width` is what it has, and `wanted` what would keep it on one line."""

    column: Column
    cells: Sequence[str]
    numeric: bool
    width: float
    wanted: float
    widest_cell: float
    group_word: float = 0

    @property
    def em(self) -> str:
        return f"{EM_PER_LETTER * self.width:.1f}em"


def latex_text(table: Table, language: str, label: str) -> str:
    """Long tables run over pages. Wide ones wrap their words, then shrink, then continue in parts."""
    rows = printed_rows(table)
    strips = [_strip(table, name, [row[i] for row in rows], language) for i, name in enumerate(table.columns)]
    if _span(strips) > max(LINE.values()):
        width = _width(f"#{len(rows)}")
        strips.insert(
            0, _Strip(Column("#"), [str(i + 1) for i in range(len(rows))], True, width, width, width)
        )
    parts = list(_parts(strips))
    lines = [r"% Needs \usepackage{booktabs,longtable}"]
    for count, part in enumerate(parts, 1):
        caption = latex(join([table.caption, f"({count}/{len(parts)})" if len(parts) > 1 else ""]), language)
        mark = rf"\label{{tab:{re.sub('[^A-Za-z0-9:]', '-', label)}}}" if count == 1 else ""
        lines += _longtable(part, rf"\caption{{{caption}}}{mark}\\", language)
    for remark in (table.stamp, printed_note(table)):
        if text := latex(remark, language):
            lines.append(rf"{{\noindent\footnotesize {text}\par}}")
    return "\n".join([*lines, r"\medskip", ""])


def _strip(table: Table, name: str, cells: Sequence[Words], language: str) -> _Strip:
    """At its narrowest, a column holds its longest word, and keeps each cell to a few lines."""
    column = table.columns[name]
    heading, *texts = (translate(words, language) for words in (column.label, *cells))
    word = max(_width(word) for text in (heading, *texts) for word in text.split(" "))
    widest_cell = max(map(_width, texts), default=0)
    group_word = min(max(map(_width, translate(column.group, language).split(" "))), WIDEST_WORD)
    wanted = max(_width(heading), widest_cell, word)
    width = min(max(word, wanted / 3, min(widest_cell, UNBROKEN)), WIDEST_WORD)
    body = [latex(cell, language) for cell in cells]
    return _Strip(column, body, is_numeric(table, name), width, wanted, widest_cell, group_word)


@lru_cache(4096)
def _width(text: str) -> float:
    """Italic mathematics is wider than it looks in plain letters."""
    shown = spell(text, "en", str, lambda tex: unicode_maths(tex) + " " * len(re.findall("[_^/]", tex)))
    return 0.5 + sum(WIDTHS.get(sign, 1.5 if sign.isupper() else 1) for sign in shown)


def _span(strips: Sequence[_Strip]) -> float:
    """A group's heading may be wider than the columns under it."""
    groups = (list(members) for _, members in groupby(strips, lambda strip: strip.column.group))
    return sum(max(sum(strip.width + GAP for strip in group), group[0].group_word + GAP) for group in groups)


def _parts(strips: Sequence[_Strip]) -> Iterator[list[_Strip]]:
    """The first two columns, the row's number and its name, are in every part."""
    part = list(strips[:2])
    for strip in strips[2:]:
        if _span([*part, strip]) > max(LINE.values()):
            yield part
            part = list(strips[:2])
        part.append(strip)
    yield part


def _longtable(strips: Sequence[_Strip], caption: str, language: str) -> list[str]:
    font = max(size for size, letters in LINE.items() if letters >= _span(strips))
    lacking = sum(strip.wanted - strip.width for strip in strips)
    granted = min((LINE[font] - _span(strips)) / (lacking or 1), 1)
    strips = [replace(s, width=s.width + granted * (s.wanted - s.width) + 1e-6) for s in strips]
    kinds = [f"p{{{s.em}}}" if s.widest_cell > s.width else "r" if s.numeric else "l" for s in strips]
    body = [
        [rf"\raggedright {_breakable(cell)}" for cell in strip.cells] if kind[0] == "p" else strip.cells
        for strip, kind in zip(strips, kinds, strict=True)
    ]
    head = [
        r"\toprule",
        *_groups(strips, language),
        _row([_stacked(s.column.label, s.width, "r" if s.numeric else "l", language) for s in strips]),
        r"\midrule",
    ]
    return [
        rf"\begingroup\fontsize{{{font}}}{{{1.25 * font:g}}}\selectfont",
        rf"\setlength{{\tabcolsep}}{{{EM_PER_LETTER * GAP / 2:g}em}}",
        r"\setlength{\LTcapwidth}{\linewidth}\setlength{\LTpost}{0.5em}",
        rf"\begin{{longtable}}{{{''.join(kinds)}}}",
        *(caption, *head, r"\endfirsthead", *head, r"\endhead", r"\bottomrule", r"\endfoot"),
        *map(_row, zip(*body, strict=True)),
        r"\end{longtable}",
        r"\endgroup",
    ]


def _row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \tabularnewline"


def _breakable(text: str) -> str:
    """Let a long name break after an underscore, and anywhere in a long run of letters and digits."""
    runs = re.sub(r"(?<![\\A-Za-z0-9])[A-Za-z0-9]{17,}", lambda run: r"\hspace{0pt}".join(run[0]), text)
    return runs.replace(r"\_", r"\_\hspace{0pt}")


def _stacked(heading: Words, width: float, side: str, language: str) -> str:
    """Broken into lines here, so that no line can stick out of its box."""
    lines = [latex(line, language) for line in wrapped(translate(heading, language), width, _width)]
    if len(lines) < 2:
        return "".join(lines)
    return rf"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}" + r"\\".join(lines) + r"\end{tabular}"


def _groups(strips: Sequence[_Strip], language: str) -> list[str]:
    cells, rules, first = [], [], 1
    for text, members in groupby(strips, lambda strip: translate(strip.column.group, language)):
        group = list(members)
        heading = _stacked(text, _span(group) - GAP + 1e-6, "c", language)
        cells.append(rf"\multicolumn{{{len(group)}}}{{c}}{{{heading}}}")
        if text:
            rules.append(rf"\cmidrule(lr){{{first}-{first + len(group) - 1}}}")
        first += len(group)
    return [_row(cells), "".join(rules)] if rules else []
