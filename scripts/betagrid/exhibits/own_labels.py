"""A label as a user writes it, with its symbol and its unit."""

import re
from collections.abc import Mapping
from typing import Any

from betagrid.exhibits.declarations import text
from betagrid.plots.words import Words, parted
from betagrid.quantities import Quantity
from betagrid.text import Text


class _Unit(str):
    """A unit in English, as data files have it, that knows how it is written in Portuguese."""

    pt: str


def labelled(name: str, words: Mapping[Any, str]) -> Quantity:
    """The unit ends the label, in parentheses, and the symbol comes just before: "Span $L$ (m)"."""
    parts = {language: parted(label) for language, label in words.items()}
    symbol, unit = (next((each[i] for each in parts.values() if each[i]), "") for i in (1, 2))
    if len(parts) == 2 and parts["en"][2] and parts["pt-BR"][2]:
        unit = _Unit(parts["en"][2])
        unit.pt = parts["pt-BR"][2]
    return Quantity(name, text({language: each[0] for language, each in parts.items()}), unit, symbol)


def unit_of(quantity: Quantity) -> Words:
    """In each language: as the user wrote it, or else with the units of time translated."""
    usual = re.sub(
        r"\b(year|day)(?=s?\b)", lambda word: {"year": "ano", "day": "dia"}[word[0]], quantity.unit
    )
    portuguese = getattr(quantity.unit, "pt", usual)
    return quantity.unit if portuguese == quantity.unit else Text(str(quantity.unit), portuguese)
