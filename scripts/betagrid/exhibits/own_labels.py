"""A label as a user writes it, with its symbol and its unit."""

from collections.abc import Mapping
from typing import Any

from betagrid.exhibits.declarations import text
from betagrid.plots.words import parted
from betagrid.quantities import Quantity


def labelled(name: str, words: Mapping[Any, str]) -> Quantity:
    """The unit ends the label, in parentheses, and the symbol comes just before: "Span $L$ (m)"."""
    parts = {language: parted(label) for language, label in words.items()}
    symbol, unit = (next((each[i] for each in parts.values() if each[i]), "") for i in (1, 2))
    return Quantity(name, text({language: each[0] for language, each in parts.items()}), unit, symbol)
