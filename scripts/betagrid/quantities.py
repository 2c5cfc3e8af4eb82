"""Named quantities with their labels and units: a model's parameters, choices and outputs."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from betagrid.text import Text


@dataclass(frozen=True)
class Quantity:
    """A named column of the results. `symbol` is in TeX's notation, without the dollar signs."""

    name: str
    label: Text | str = ""
    unit: str = ""
    symbol: str = ""


@dataclass(frozen=True, kw_only=True)
class Parameter(Quantity):
    """A number that a study may set, with its physical range. Both ends are allowed unless `positive`.

    With `default=None` it is optional, and NaN in the cases that leave it out.
    An `extension` is newer than its model: a study whose formulas read that name keeps it as its own, and
    no header of a table is refused for resembling it.
    """

    default: float | None
    lower: float = -math.inf
    upper: float = math.inf
    positive: bool = False
    integer: bool = False
    fraction: bool = False
    extension: bool = False


@dataclass(frozen=True, kw_only=True)
class Choice(Quantity):
    """A parameter that takes one of a few words. `options` maps each word to its label."""

    default: str
    options: Mapping[str, Text | str]
    extension: bool = False
