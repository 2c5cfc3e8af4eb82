"""Spellings that have one meaning: Monte Carlo is monte_carlo, and 15% is 0.15."""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal

_PERCENT = re.compile(r"\s*([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))\s*%\s*")


def bare(word: str) -> str:
    """Without letter case, accents, spaces, hyphens and underscores."""
    return re.sub(r"[\s_\-\u2010-\u2015\u0300-\u036f]", "", unicodedata.normalize("NFD", word).casefold())


def meant(written: object, known: Collection[str]) -> str | None:
    """The one known word that `written` spells."""
    if not isinstance(written, str):
        return None
    if written in known:
        return written
    alike = [word for word in known if bare(word) == bare(written)]
    return alike[0] if len(alike) == 1 else None


def percentage(written: object) -> Decimal | None:
    """The 15 of a whole value typed as 15%."""
    match = _PERCENT.fullmatch(written) if isinstance(written, str) else None
    return Decimal(match[1]) if match else None
