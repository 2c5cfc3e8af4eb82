"""Array types, and the named bundle of arrays that describes a batch of cases."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Number = Array | float

# glibc hands a large array back to the system as soon as it is freed, so each temporary costs page faults.
# Freeing one still larger raises that threshold for the rest of the process.
np.empty(30_000_000, dtype=np.uint8)


class Values:
    """Named arrays, read as `case.fck` or `case["fck"]`.

    A choice such as `code` is a plain string, since the cases of one batch share their choices.
    There are no public methods, so that no name is denied to a parameter or a variable.
    """

    def __init__(self, values: Mapping[str, Any] | None = None, /, **more: Any) -> None:
        self.__dict__.update(values or {}, **more)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no value named '{name}'; there are: {', '.join(self)}")

    def __getitem__(self, name: str) -> Any:
        return self.__dict__[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.__dict__)

    def __contains__(self, name: object) -> bool:
        return name in self.__dict__

    def __repr__(self) -> str:
        return f"Values({self.__dict__})"


def pick(value: Any, index: Any) -> Any:
    """Index the axis of cases. What all the cases share (a scalar, a string, an object) passes through."""
    return value[index] if isinstance(value, np.ndarray) and value.ndim else value


def each(values: Values, change: Callable[[Any], Any]) -> Values:
    return Values({name: change(value) for name, value in vars(values).items()})


def column_sums(rows: Array) -> Array:
    """NumPy adds a lone column in another order, and a result must not depend on its batch."""
    return rows.sum(axis=0) if rows.shape[1] > 1 else rows.cumsum(axis=0)[-1]


def or_default(value: Number, default: Number) -> Array:
    """An optional parameter is NaN in the cases that leave it out."""
    return np.where(np.isnan(value), default, value)
