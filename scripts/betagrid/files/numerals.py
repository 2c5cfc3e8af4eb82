"""Numbers as people type them: 27.4, 27,4, 1.250,5, 1 250, 2.7E+01, 12 %, 27 MPa."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from betagrid.files.units import kind_of

_NUMBER = re.compile(r"([+-]?)([0-9.,](?:[0-9.,]|[ '](?=[0-9]{3}))*)(e[+-]?[0-9]+)? ?(.*)", re.IGNORECASE)
_DECIMAL = re.compile(r"[0-9]+|[0-9]+([.,])[0-9]*|([.,])[0-9]+")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")

_DASHES = str.maketrans("‐‑‒–—−－／", "-------/")
_TERM = r"[+-]?[0-9.,]+(?:e[+-]?[0-9]+)?(?:/[0-9.,]+)?%?"
_YEAR = r"(?:19|20)[0-9]{2}"
_DATE = re.compile(
    r"(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4})(?:T?[0-9]+:.*)?"
    # A fraction has no leading zero, and 1/2000 is no month.
    rf"|0[1-9]/[0-9]+|[0-9]+/0[0-9]|(?!1/..[05]0)(?:[1-9]|1[0-2])/{_YEAR}"
    rf"|(?!..00/){_YEAR}/(?:[0-9]{{1,2}}|{_YEAR})|2000/2001"
)
_RANGE = re.compile(rf"{_TERM}(?:(?:\+/?-|[-~±<>]|to|a|até){_TERM})+", re.IGNORECASE)

_ERROR = re.compile(r"#[¡¿]?[A-ZÀ-Ü][A-ZÀ-Ü/_0]+[!?]|#N/?[ADV]|Erro?: ?5[0-9]{2}")


class Numeral(NamedTuple):
    """`mark` is the decimal mark that the text shows or implies, if any.

    A text such as 1,234 has two readings: `value` takes its mark as decimal, and `thousands` does not.
    """

    value: float
    mark: str = ""
    unit: str = ""
    thousands: float | None = None


@lru_cache(maxsize=65536)
def parse(cell: str | float) -> Numeral | None:
    """The number in a cell, or None if it holds anything else."""
    if not isinstance(cell, str):
        return Numeral(cell) if math.isfinite(cell) else None
    # Only digits and punctuation are widened: NFKC on the whole text would read 10² as 102.
    text = "".join(unicodedata.normalize("NFKC", c) if c > "\uff00" else c for c in cell).replace("−", "-")
    if not (match := _NUMBER.fullmatch(text)):
        return None
    sign, digits, exponent, unit = match.groups("")
    plain, grouped = _DECIMAL.fullmatch(digits), _GROUPED.fullmatch(digits)
    if unit and kind_of(unit) is None:
        return None
    if plain:
        value = float(sign + digits.replace(",", ".") + exponent)
        thousands = float(sign + re.sub("[.,]", "", digits)) if grouped and not exponent else None
        numeral = Numeral(value, plain[1] or plain[2] or "", unit, thousands)
    elif grouped:
        value = float(sign + digits.replace(grouped[1], "").replace(",", ".") + exponent)
        numeral = Numeral(value, grouped[2] or {".": ",", ",": "."}.get(grouped[1], ""), unit)
    else:
        return None
    return numeral if math.isfinite(numeral.value) else None


def decimal_marks(cells: Iterable[str | float]) -> set[str]:
    """The decimal marks of those cells that leave no doubt."""
    numerals = (parse(cell) for cell in set(cells))
    return {numeral.mark for numeral in numerals if numeral and numeral.mark and numeral.thousands is None}


def range_or_date(text: str) -> str:
    """'a date' for 05/01/2020 and 'a range' for 600-700 or 600+-50, which would pass for arithmetic."""
    bare = "".join(text.translate(_DASHES).split()).strip("()[]")[:100]
    return "a date" if _DATE.fullmatch(bare) else "a range" if _RANGE.fullmatch(bare) else ""


def not_a_number(text: str) -> str:
    """Why a cell that must hold a number is refused."""
    if text.startswith("="):
        return (
            f"the formula '{text[:40]}' has no saved value. Type the number, or open and save the workbook."
        )
    if is_error(text):
        return f"'{text}' is an error that a spreadsheet's formula gave. Mend the formula, or delete the row."
    if kind := range_or_date(text):
        return f"'{text[:40]}' is not a number: it looks like {kind}. Write one number."
    return f"'{text[:40]}' is not a number. Write the number alone, as in 27.4 or 27,4."


def is_error(cell: str | float) -> bool:
    """#DIV/0!, #NAME?, #N/A and their kin, in any language of Excel or LibreOffice."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))
