"""The cases of a study: a product of dimensions, expanded only a block of rows at a time."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from betagrid.arrays import Array

Columns = dict[str, Array]


def length(columns: Columns) -> int:
    """The number of rows. A study with no keys has one case."""
    return len(next(iter(columns.values()), [None]))


def select(columns: Columns, index: Array | slice) -> Columns:
    return {name: column[index] for name, column in columns.items()}


def alike(columns: Columns, size: int) -> list[Array]:
    """The rows that share each combination of these columns' values."""
    if not (columns and size):
        return [np.arange(size)] if size else []
    codes = np.column_stack([np.unique(column, return_inverse=True)[1] for column in columns.values()])
    group = np.unique(codes, axis=0, return_inverse=True)[1].ravel()
    return np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group))[:-1])


@dataclass(frozen=True)
class Grid:
    """An axis is a dimension of one column, and the listed cases one of several. The last varies fastest."""

    dimensions: Sequence[Columns]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(length, self.dimensions))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def columns(self) -> Columns:
        """Each key's values along its own dimension."""
        return {name: column for dimension in self.dimensions for name, column in dimension.items()}

    def rows(self, index: Array) -> Columns:
        columns: Columns = {}
        stride = self.size
        for dimension, count in zip(self.dimensions, self.shape, strict=True):
            stride //= count
            columns |= select(dimension, index // stride % count)
        return columns

    def blocks(self, size: int, start: int = 0, stop: int | None = None) -> Iterator[Array]:
        stop = self.size if stop is None else stop
        return (np.arange(first, min(first + size, stop)) for first in range(start, stop, size))

    def part(self, picked: Sequence[Array]) -> "Grid":
        return Grid(
            [select(dimension, index) for dimension, index in zip(self.dimensions, picked, strict=True)]
        )

    def positions(self, picked: Sequence[Array]) -> Array:
        """Where the rows of `part(picked)` stand in this grid."""
        positions = np.zeros(1, dtype=np.int64)
        for index, count in zip(picked, self.shape, strict=True):
            positions = (positions[:, None] * count + index).ravel()
        return positions

    def groups(self, keys: Sequence[str]) -> list[list[Array]]:
        """For each dimension, its rows grouped by their values of `keys`."""
        grouped = []
        for dimension in self.dimensions:
            rows: dict[tuple[str, ...], list[int]] = {}
            by = [map(repr, column.tolist()) for name, column in dimension.items() if name in keys]
            for row, values in enumerate(zip(*by, strict=True)):
                rows.setdefault(values, []).append(row)
            grouped.append([np.array(group) for group in rows.values()] or [np.arange(length(dimension))])
        return grouped

    def split(self, keys: Sequence[str]) -> Iterator[Sequence[Array]]:
        """What `part` takes, for each combination of the values of `keys`."""
        return product(*self.groups(keys))
