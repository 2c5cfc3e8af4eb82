"""Evaluating many cases at the same samples, in tiles that fit the processor's cache."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from betagrid.arrays import Array, Number, Values, each
from betagrid.methods.problem import Problem

Margins = Array | Mapping[str, Array]

# A limit state this quick, as formulas are, costs about as much as drawing its samples.
QUICK_SECONDS = 1e-6

_CACHED_SAMPLES = 16384
_NUMBERS_AT_ONCE = 2**21
_SECONDS_A_CALL = 2.0


def samples_a_call(problem: Problem, most: float = _CACHED_SAMPLES) -> int:
    """How many samples to hand the limit state at once: a power of two."""
    affordable = max(_SECONDS_A_CALL / max(problem.traits.seconds, 1e-12), 16)
    most = min(most, _NUMBERS_AT_ONCE / max(len(problem.names), 1), affordable)
    return 2 ** int(np.log2(most))


def _column(value: Any, index: Array) -> Any:
    """A parameter of the cases at `index`, as a column against the samples: of one row where they agree."""
    if not isinstance(value, np.ndarray) or not value.ndim:
        return value
    value = value[index]
    return value[:1, None] if len(value) == 1 or (value == value[0]).all() else value[:, None]


def _number(value: Number, index: Array) -> Any:
    """The same, but a single value as a float, which NumPy combines with an array faster."""
    column = np.asarray(_column(value, index))
    return column.item() if column.size == 1 else column


def _same(first: Any, second: Any) -> bool:
    return first == second if isinstance(first, float) and isinstance(second, float) else first is second


class _Tile:
    """A few cases. Those of one `group` share every shape and correlation; -1 stands for a mixed tile."""

    def __init__(self, problem: Problem, groups: Array, index: Array) -> None:
        self.index = index
        self.case = each(problem.case, lambda value: _column(value, index))
        self.group = groups[index[0]] if groups[index[0]] == groups[index[-1]] else -1
        laws = problem.joint.marginals.values()
        self.placings = [(_number(law.location, index), _number(law.scale, index)) for law in laws]


class Sweep:
    """The cases of `problem`, ready for blocks of `width` samples, in tiles of about `tile` values.

    The costly part of a variable's transform depends on its shape and correlations alone. Cases are
    ordered so that those which share these are neighbours, and it is computed once for them all.
    """

    def __init__(self, problem: Problem, width: int, tile: int = _CACHED_SAMPLES) -> None:
        self.problem = problem
        joint = problem.joint
        self._shapes = [
            np.stack(
                [np.broadcast_to(v, problem.size) for v in (*law.shapes(), *joint.factor.get(i, {}).values())]
            )
            for i, law in enumerate(joint.marginals.values())
        ]
        self._groups = np.unique(np.concatenate(self._shapes), axis=1, return_inverse=True)[1].ravel()
        order = np.argsort(self._groups, kind="stable")
        height = max(1, samples_a_call(problem, tile) // width)
        self._tiles = [
            _Tile(problem, self._groups, order[i : i + height]) for i in range(0, order.size, height)
        ]

    def keep(self, wanted: Array) -> None:
        """Drop the cases that the mask `wanted` leaves out."""
        left = ((tile, tile.index[wanted[tile.index]]) for tile in self._tiles)
        self._tiles = [
            tile if index.size == tile.index.size else _Tile(self.problem, self._groups, index)
            for tile, index in left
            if index.size
        ]

    def margins(self, u: Array) -> Iterator[tuple[Array, Margins]]:
        """For each tile, its cases and their margins at the columns of `u`. Warnings are the caller's."""
        names, group = self.problem.names, -1
        standard: list[tuple[bytes, Array]] = [(b"", u)] * len(names)
        placed: list[Any] = [None] * len(names)
        x: dict[str, Array] = {}
        for tile in self._tiles:
            if group < 0 or tile.group != group:
                group = tile.group
                for i in self._transform(tile.index, u, standard):
                    placed[i] = None
            for i, (location, scale) in enumerate(tile.placings):
                if placed[i] and _same(placed[i][1], scale) and _same(placed[i][0], location):
                    continue
                placed[i] = tile.placings[i]
                x[names[i]] = _place(standard[i][1], location, scale)
            yield tile.index, self.problem.limit_state(tile.case, Values(x))

    def _transform(self, index: Array, u: Array, standard: list[tuple[bytes, Array]]) -> list[int]:
        """Renew, in `standard`, the variables whose shapes differ from those it holds; and say which."""
        joint, renewed = self.problem.joint, []
        for i, law in enumerate(joint.marginals.values()):
            shapes = self._shapes[i][:, index]
            key = (shapes[:, 0] if (shapes == shapes[:, :1]).all() else shapes).tobytes()
            if key != standard[i][0]:
                row = joint.factor.get(i)
                z = sum(_number(entry, index) * u[j] for j, entry in row.items()) if row else u[i]
                standard[i] = key, law.each(lambda value: _number(value, index)).standard(np.asarray(z))
                renewed.append(i)
        return renewed


def _place(standard: Array, location: Number, scale: Number) -> Array:
    x = scale * standard
    if not isinstance(location, float) and x.shape[:-1] != np.shape(location)[:-1]:
        x = x + location
    elif not isinstance(location, float) or location:
        x += location
    # The next tile may read it again.
    x.setflags(write=False)
    return x
