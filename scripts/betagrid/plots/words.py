"""Numbers and symbols inside words that may end in a figure, in LaTeX or on a web page.

Words are always literal: a `$` or a `_` in a member's name means nothing special. What must be treated
specially is marked by `number` and `symbol`, with private-use characters that survive an f-string.
"""

import math
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape

from betagrid.text import Text, translate

Words = Text | str

_OPEN, _CLOSE, _POINT, _SPACE = "\ue000", "\ue001", "\ue002", "\ue003"
_SYMBOL = re.compile(f"{_OPEN}([^{_OPEN}{_CLOSE}]*){_CLOSE}")
_UNPRINTABLE = re.compile(f"[\x00-\x09\x0b-\x1f\x7f-\x9f{_OPEN}{_CLOSE}{_SPACE}]")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau "
    "upsilon varphi chi psi omega"
)
TEX_SIGNS = {
    **{chr(ord("α") + i): name for i, name in enumerate(_GREEK_NAMES.split()) if name != "o"},
    **{"Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi", "Σ": "Sigma"},
    **{"Φ": "Phi", "Ψ": "Psi", "Ω": "Omega", "ϕ": "phi", "ϵ": "epsilon", "ℓ": "ell", "∞": "infty"},
    **{"≤": "leq", "≥": "geq", "≠": "neq", "≈": "approx", "±": "pm", "×": "times", "·": "cdot"},
    **{"√": "surd", "→": "rightarrow", "←": "leftarrow", "∑": "sum", "∂": "partial", "′": "prime"},
}
_UNICODE_SIGNS = {name: sign for sign, name in TEX_SIGNS.items()} | {"le": "≤", "ge": "≥", "sqrt": "√"}
_UNICODE_SIGNS |= {name: name for name in ("min", "max", "ln", "log", "exp", "sin", "cos", "tan")}

_GREEK_COMMANDS = "|".join(name for sign, name in TEX_SIGNS.items() if sign.isalpha())
_GREEK = rf"\\(?:{_GREEK_COMMANDS})(?![A-Za-z])|[α-ωΓΔΘΛΞΠΣΦΨΩϕϵℓ]"
_SIGN = rf"(?:{_GREEK}|[A-Za-z0-9À-ÖØ-öø-ÿ.,/()'*+= -])"
_SCRIPT = rf"(?:\{{{_SIGN}+\}}|{_GREEK}|[A-Za-z0-9*])"
_SCRIPTS = rf"(?:_{_SCRIPT}(?:\^{_SCRIPT})?|\^{_SCRIPT}(?:_{_SCRIPT})?)"
_NOTATION = re.compile(rf"(?! ){_SCRIPTS}?(?:{_SIGN}{_SCRIPTS}?)*(?<! )")
_FIELD = re.compile(rf"{_SYMBOL.pattern}|\{{(?P<name>\w+(?:\.\w+)?)(?::(?P<spec>\+?\.\d[feg%]))?\}}")
_DOLLARS = re.compile(r"\$([^$]{1,80})\$")


def marked(written: Words) -> Words:
    r"""A user's words, with `$f_{ck}$` or `$\rho$` as a symbol. Any other pair of dollar signs stays text."""
    if isinstance(written, Text):
        return Text(*map(str, map(marked, written)))
    start = 0
    while pair := _DOLLARS.search(written, start):
        tex, start = pair[1], pair.end() - 1
        telling = re.search(f"[_^]|{_GREEK}|^[A-Za-z](/[A-Za-z])?$", tex)
        if telling and _NOTATION.fullmatch(tex) and " '" not in tex and not re.search("'[_^]|[_^}].?'", tex):
            braced = re.sub(rf"([_^])({_GREEK})", r"\1{\2}", tex)
            written = written[: pair.start()] + symbol(braced) + written[pair.end() :]
    return written


def parted(label: str) -> tuple[str, str, str]:
    """The words, the symbol and the unit of a user's label: "Strength $f_{ck}$ (MPa)"."""
    words, *unit = re.split(r"\s+\(([^()]*)\)\s*$", str(marked(label)))
    if unit and re.search(r"\)\s+(or|ou|and|e)$", words):
        words, unit = str(marked(label)), []
    last = re.search(rf"(?:^|,?\s+){_SYMBOL.pattern}$", words)
    tex = last[1].replace(_SPACE, " ") if last else ""
    return words[: last.start()] if last else words, tex, "".join(unit)


def symbol(tex: str) -> str:
    r"""Mark mathematics in TeX's notation, without dollar signs: `symbol(r"\rho_f")`."""
    return _OPEN + tex.replace(" ", _SPACE) + _CLOSE


def number(value: float, spec: str = "g") -> str:
    """A number that takes each language's decimal sign. `spec` is Python's: ".2f", ".1e", ".0%", "d"."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if spec == "g":
        spec = ".0f" if value == round(value) and abs(value) < 1e9 else ".7g"
    digits = format(value, "z.0f" if spec == "d" else f"+z{spec[1:]}" if spec.startswith("+") else f"z{spec}")
    digits, _, exponent = digits.partition("e")
    power = f"×10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent and value else ""
    return digits.replace(".", _POINT).replace("-", "−").replace("%", "\u00a0%") + power


def counted(count: float) -> str:
    """A whole number, with a space between thousands: a comma or a point would mislead one language."""
    return f"{count:,.0f}".replace(",", "\u00a0") if count >= 10_000 else f"{count:.0f}"


def join(parts: Iterable[Words], separator: Words = " ") -> Text:
    """The parts that are not empty, one after another."""
    kept = [part for part in parts if any(part)]
    return _in_each(lambda to: translate(separator, to).join(translate(part, to) for part in kept))


def fill(template: Words, **fields: Words) -> Text:
    """`str.format` in each language: `fill(Text("β against {x}", "β em função de {x}"), x=label)`."""
    return (Text(template, template) if isinstance(template, str) else template).format(**fields)


def listing(parts: Iterable[Words]) -> Text:
    """ "a, b and c". Numbers with decimal commas are parted by semicolons."""
    *first, last = [part for part in parts if any(part)] or [""]
    comma = Text(", ", "; " if any(_POINT in translate(part, "pt-BR") for part in first) else ", ")
    return join([join(first, comma), last], Text(" and ", " e "))


def lowered(words: Words) -> Text:
    """For the middle of a sentence. An abbreviation keeps its capitals."""
    return _in_each(
        lambda to: re.sub(r"^[A-ZÀ-Ý](?=[a-zà-ÿ]+\b)", lambda a: a[0].lower(), translate(words, to))
    )


def substitute(words: Words, meaning: Callable[[str, str], Words | None]) -> Text:
    """Each `{name}`, `{name.part}` or `{name:.2f}` that has a meaning becomes it. All other braces stay."""

    def said(found: re.Match[str], language: str) -> str:
        meant = meaning(found["name"], found["spec"] or "") if found["name"] else None
        return found[0] if meant is None else translate(meant, language)

    return _in_each(lambda to: _FIELD.sub(lambda found: said(found, to), translate(words, to)))


def wrapped(words: str, room: float, width: Callable[[str], float], joints: str = " ") -> list[str]:
    """Lines that break at the spaces that match `joints`, or failing that at any, and never in a symbol."""
    lines: list[str] = []
    for piece in re.split(joints, words):
        if lines and width(f"{lines[-1]} {piece}") <= room:
            lines[-1] += f" {piece}"
        elif width(piece) <= room or (_OPEN in piece and " " not in piece):
            lines.append(piece)
        elif " " in piece:
            lines += wrapped(piece, room, width)
        else:
            lines.append("")
            for sign in piece:
                lines += [""] * (width(lines[-1] + sign) > room and lines[-1] != "")
                lines[-1] += sign
    return lines


def _in_each(say: Callable[[str], str]) -> Text:
    return Text(say("en"), say("pt-BR"))


def spell(words: Words, language: str, literal: Callable[[str], str], maths: Callable[[str], str]) -> str:
    """The words in one language, with their literal and their mathematical stretches each converted."""
    comma = language == "pt-BR"
    stretches = _SYMBOL.split(translate(words, language))
    return "".join(
        maths(stretch.replace(_SPACE, " ").replace(_POINT, "{,}" if comma else "."))
        if i % 2
        else literal(_UNPRINTABLE.sub(" ", stretch).replace(_POINT, "," if comma else "."))
        for i, stretch in enumerate(stretches)
    )


@lru_cache(4096)
def plain(words: Words, language: str) -> str:
    """The words as ordinary Unicode, for a web page or a spreadsheet."""
    return spell(words, language, str, unicode_maths)


def html(words: Words, language: str) -> str:
    """The words escaped for a web page, with their symbols' subscripts and superscripts."""
    return spell(words, language, escape, _html_maths)


def _html_maths(tex: str) -> str:
    pieces = re.split(r"([_^])(\{[^{}]*\}|\\[A-Za-z]+|.)", tex)
    said = escape(unicode_maths(pieces[0]))
    for sign, script, rest in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        tag = "sub" if sign == "_" else "sup"
        said += f"<{tag}>{escape(unicode_maths(script))}</{tag}>{escape(unicode_maths(rest))}"
    return said


def unicode_maths(tex: str) -> str:
    r"""A symbol written on one line: `\gamma_{c}` gives γc."""
    tex = re.sub(r"\\(?:bar|overline)\s*\{([^{}]*)\}", "\\1\u0304", tex)
    tex = re.sub(r"\\([A-Za-z]+) ?", lambda command: _UNICODE_SIGNS.get(command[1], ""), tex)
    tex = re.sub(r"\^(?:\{(-?\d+)\}|(\d))", lambda up: (up[1] or up[2]).translate(_SUPERSCRIPTS), tex)
    return re.sub(r"[{}_\\]", "", re.sub(r"\\[,; ]", " ", tex))
