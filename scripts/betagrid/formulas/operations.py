"""All that a formula can do: its operators and its functions, each on arrays."""

import operator
import sys
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import special

from betagrid.arrays import Array

# Each with its test, and with how far a and b are inside it.
COMPARISONS: dict[str, tuple[Callable[..., Any], Callable[..., Any]]] = {
    "<": (operator.lt, lambda a, b: b - a),
    "<=": (operator.le, lambda a, b: b - a),
    ">": (operator.gt, lambda a, b: a - b),
    ">=": (operator.ge, lambda a, b: a - b),
    "==": (operator.eq, lambda a, b: -np.abs(a - b)),
    "!=": (operator.ne, lambda a, b: np.abs(a - b)),
}


@dataclass(frozen=True)
class Chain:
    """Comparisons in a row, as in a < b <= c."""

    signs: tuple[str, ...]

    def _each(self, part: int, values: Sequence[Array]) -> list[Array]:
        pairs = zip(self.signs, pairwise(values), strict=True)
        return [
            np.where(np.isnan(a) | np.isnan(b), np.nan, COMPARISONS[sign][part](a, b))
            for sign, (a, b) in pairs
        ]

    def __call__(self, *values: Array) -> Array:
        """1 or 0, or NaN where a side is NaN: such a sample must not slip into one branch of `where`."""
        return reduce(np.multiply, self._each(0, values))

    def margin(self, *values: Array) -> Array:
        return reduce(np.minimum, self._each(1, values))


def _where(condition: Array, yes: Array, no: Array) -> Array:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, yes, no))


def _and(a: Array, b: Array) -> Array:
    """False beside an undefined value is false, so that `x > 0 and log(x) > 1` can guard its logarithm."""
    return np.where((a == 0) | (b == 0), 0.0, np.sign(np.abs(a)) * np.sign(np.abs(b)))


def negate(a: Array) -> Array:
    return 1 - np.sign(np.abs(a))


def _or(a: Array, b: Array) -> Array:
    return negate(_and(negate(a), negate(b)))


def _round(x: Array, decimals: Array | int = 0) -> Array:
    """Halves go away from zero, as they do by hand and in a spreadsheet."""
    unit = 10.0**decimals
    return np.sign(x) * np.floor(np.round(np.abs(x) * unit, 9) + 0.5) / unit


def _interp(x: Array, *points: Array) -> Array:
    """Straight lines through the points, level beyond the ends. NaN unless their x all rise or all fall."""
    y, rising, falling = points[1], np.array(True), np.array(True)
    direction = np.sign(points[-2] - points[0])
    for (x0, y0), (x1, y1) in pairwise(zip(points[::2], points[1::2], strict=True)):
        within = np.where(direction * (x - x1) >= 0, y1, y0 + (y1 - y0) * (x - x0) / (x1 - x0))
        y = np.where(direction * (x - x0) < 0, y, within)
        rising, falling = rising & (x1 >= x0), falling & (x1 <= x0)
    return np.where(rising ^ falling, y, np.nan)


def is_word(word: str, key: Array | str) -> Array:
    return (np.asarray(key) == word).astype(float)


def pick(words: Sequence[str], key: Array | str, *values: Array) -> Array:
    """The value that goes with the word that `key` has."""
    return np.select([np.asarray(key) == word for word in words], values, np.nan)


@dataclass(frozen=True)
class Function:
    """`counts` are the numbers of arguments that it takes, and `takes` says them in words."""

    apply: Callable[..., Any]
    counts: Container[int] = (1,)
    takes: str = "1"


OPERATORS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide},
    **{"and": _and, "or": _or},
}
_MANY = range(2, sys.maxsize), "two or more"
_OF_NUMPY = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs floor ceil"
FUNCTIONS = {
    **{name: Function(getattr(np, name)) for name in _OF_NUMPY.split()},
    **{name: Function(getattr(special, name)) for name in ("erf", "erfc", "erfinv", "gamma")},
    "ln": Function(np.log),
    "Phi": Function(special.ndtr),
    "Phi_inv": Function(special.ndtri),
    "round": Function(_round, (1, 2), "1, or 2 with the decimals"),
    "min": Function(lambda *values: reduce(np.minimum, values), *_MANY),
    "max": Function(lambda *values: reduce(np.maximum, values), *_MANY),
    "where": Function(_where, (3,), "3"),
    "interp": Function(_interp, range(5, sys.maxsize, 2), "x, and then two or more points: x1, y1, x2, y2"),
}
# How the margins of conditions combine.
LOGIC: dict[Any, Callable[..., Any]] = {_and: np.fmin, _or: np.fmax, negate: np.negative}
