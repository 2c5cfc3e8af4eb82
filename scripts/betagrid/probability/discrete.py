"""A variable that takes one of a few values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability.interface import Distribution, from_tails


@dataclass(frozen=True, kw_only=True)
class Discrete(Distribution):
    """`values` rise, and `edges` are the z at which each gives way to the next."""

    values: tuple[Number, ...]
    edges: tuple[Number, ...]

    continuous = False

    @classmethod
    def weighted(cls, values: Sequence[Number], weights: Sequence[Number]) -> "Discrete":
        table = np.array(np.broadcast_arrays(*values, *weights), dtype=float)
        order = np.argsort(table[: len(values)], axis=0, kind="stable")
        rising, shares = (np.take_along_axis(half, order, axis=0) for half in np.split(table, 2))
        below, above = shares.cumsum(axis=0), shares[::-1].cumsum(axis=0)[::-1]
        edges = from_tails(below[:-1] / below[-1], above[1:] / below[-1])
        return cls(0.0, 1.0, values=tuple(rising), edges=tuple(edges))

    @property
    def probabilities(self) -> list[Array]:
        spans = zip((-np.inf, *self.edges), (*self.edges, np.inf), strict=True)
        ndtr = special.ndtr
        return [np.where(low > 0, ndtr(-low) - ndtr(-high), ndtr(high) - ndtr(low)) for low, high in spans]

    def standard(self, z: Array) -> Array:
        x = self.values[0] + np.zeros(np.shape(z))
        for edge, value in zip(self.edges, self.values[1:], strict=True):
            x = np.where(z > edge, value, x)
        return x

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return 0.0

    def standard_inverse(self, standard: Array) -> Array:
        z = np.full(np.shape(standard), -np.inf)
        for value, edge in zip(self.values, (*self.edges, np.inf), strict=True):
            z = np.where(standard >= value, edge, z)
        return z

    def standard_moments(self) -> tuple[Number, Number]:
        pairs = list(zip(self.probabilities, self.values, strict=True))
        mean = sum(share * value for share, value in pairs)
        return mean, np.sqrt(sum(share * (value - mean) ** 2 for share, value in pairs))

    def ranks(self) -> "Discrete":
        """The law of the rank, as a share. Ties take the middle of theirs."""
        pairs = list(zip(self.probabilities, self.values, strict=True))
        ranks = (sum(share * np.heaviside(own - value, 0.5) for share, value in pairs) for own in self.values)
        return replace(self, values=tuple(ranks))

    def shapes(self) -> list[Number]:
        return [*self.values, *self.edges]

    def each(self, change: Callable[[Any], Any]) -> Self:
        return replace(self, values=tuple(map(change, self.values)), edges=tuple(map(change, self.edges)))
