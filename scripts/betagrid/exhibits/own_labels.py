"""A label as a user writes it, with its symbol and its unit."""

import re

from betagrid.plots.words import Words, parted
from betagrid.quantities import Quantity
from betagrid.text import Text


class _Unit(str):
    """A unit in English, as data files have it, that knows how it is written in Portuguese."""

    pt: str


def labelled(name: str, words: Words) -> Quantity:
    """The unit ends the label, in parentheses, and the symbol comes just before: "Span $L$ (m)"."""
    if isinstance(words, str):
        label, symbol, unit = parted(words)
        return Quantity(name, label, unit, symbol)
    en, pt = (labelled(name, each) for each in words)
    unit = _Unit(en.unit or pt.unit)
    if en.unit and pt.unit:
        unit.pt = pt.unit
    return Quantity(name, Text(str(en.label), str(pt.label)), unit, en.symbol or pt.symbol)


def unit_of(quantity: Quantity) -> Words:
    """In each language: as the user wrote it, or else with the units of time translated."""
    usual = re.sub(
        r"\b(year|day)(?=s?\b)", lambda word: {"year": "ano", "day": "dia"}[word[0]], quantity.unit
    )
    portuguese = getattr(quantity.unit, "pt", usual)
    return quantity.unit if portuguese == quantity.unit else Text(str(quantity.unit), portuguese)
