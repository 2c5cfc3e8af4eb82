"""One design through its years: what the simulation of lives takes."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.problem import Problem

COSTLY_SECONDS = 2e-6


class Observed(NamedTuple):
    """How samples stand to the evidence.

    `holds` is true where every condition does, and each of `margins` is positive where its own does.
    `residuals` are the readings' errors, in their standard deviations.
    """

    holds: Array
    margins: Sequence[Array]
    residuals: Sequence[Array]

    @property
    def misfit(self) -> Array:
        """−2 ln of the likelihood, but for a constant. A sample that cannot be judged is ruled out."""
        squares = sum(residual * residual for residual in self.residuals)
        return np.where(self.holds & ~np.isnan(squares), squares, np.inf)


@dataclass(frozen=True)
class Evidence:
    """`observe(case, x)` works element by element, on the variables that it `reads`."""

    observe: Callable[[Values, Values], Observed]
    reads: Collection[str]
    entries: int


@dataclass(frozen=True)
class Life:
    """`years` has a case for each year from 1. A problem with no time is a life of one year.

    `every` gives the years between the draws of each renewed variable. The others are drawn once.
    """

    years: Problem
    every: Mapping[str, int]
    survived: int = 0
    evidence: Evidence | None = None

    @property
    def length(self) -> int:
        return self.years.size

    @property
    def costly(self) -> bool:
        return self.years.traits.seconds > COSTLY_SECONDS

    @cached_property
    def periods(self) -> dict[int, list[int]]:
        """The variables' rows by the years that a draw lasts, shortest first. The last is the whole life."""
        lasts = [min(self.every.get(name, self.length), self.length) for name in self.years.names]
        return {
            period: [row for row, own in enumerate(lasts) if own == period]
            for period in sorted({*lasts, self.length})
        }

    @cached_property
    def columns(self) -> Problem:
        """The years down an axis of their own, with the samples to come across."""
        return as_columns(self.years)

    def mode(self, name: str) -> "Life":
        return replace(self, years=self.years.mode(name))


def as_columns(years: Problem) -> Problem:
    """What is the same in every year keeps one row, so that what follows from it alone is computed once."""

    def column(value: Any) -> Any:
        if not (isinstance(value, np.ndarray) and value.ndim):
            return value
        steady = np.array_equal(value[1:], value[:-1], equal_nan=value.dtype.kind == "f")
        return (value[:1] if steady else value)[:, None]

    return years.each(column)
