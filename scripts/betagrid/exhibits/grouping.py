"""Rows of a study's table, numbered by the values of their keys."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric, token


class Grouping:
    """`known` has the numberings so far, which all who group the same rows may share."""

    def __init__(self, results: Results, frame: pd.DataFrame, known: dict[Any, Array]) -> None:
        self.results, self.frame, self._grouped = results, frame, known

    def codes(self, name: str) -> Array:
        """Each row's place among the column's values: in the study file's order, or else rising."""
        if name not in self._grouped:
            column = self.frame[name]
            codes, distinct = pd.factorize(column, sort=is_numeric(column), use_na_sentinel=False)
            written = {token(value): i for i, value in enumerate(self.results.order.get(name, ()))}
            places = [written.get(token(value), len(written)) for value in distinct] if written else None
            self._grouped[name] = np.argsort(np.argsort(places, kind="stable"))[codes] if places else codes
        return self._grouped[name]

    def numbered(self, keys: Sequence[str]) -> Array:
        """0, 1, 2... for the combinations of these columns. Listed cases keep the order of their list."""
        if tuple(keys) not in self._grouped:
            ids = np.zeros(len(self.frame), dtype=np.int64)
            for key in keys:
                codes = self.codes(key)
                ids = ids * (codes.max(initial=0) + 1) + codes
                # Renumbered before they could overflow.
                ids = pd.factorize(ids, sort=True)[0] if ids.max(initial=0) > ids.size else ids
            is_listed = len(keys) > 1 and set(keys) <= set(self.results.listed)
            self._grouped[tuple(keys)] = (
                pd.factorize(ids)[0] if is_listed else np.cumsum(np.bincount(ids) > 0)[ids] - 1
            )
        return self._grouped[tuple(keys)]

    def count(self, keys: Sequence[str]) -> int:
        return int(self.numbered(keys).max(initial=-1)) + 1

    def remaining(self, keys: Sequence[str], among: Sequence[str] | None = None) -> list[str]:
        """The study's axes that still vary among the rows that share these keys."""
        ids = self.numbered(keys)
        leader = firsts(ids)[ids]
        among = self.results.axes if among is None else among
        others = [axis for axis in among if axis in self.frame and axis not in keys]
        return [axis for axis in others if (self.codes(axis)[leader] != self.codes(axis)).any()]

    def dimensions(self, used: Sequence[str]) -> list[list[str]]:
        """The remaining axes, each in a list of its own, but those of the listed cases together."""
        left = self.remaining(used)
        listed = self._telling([key for key in left if key in self.results.listed], used)
        return [listed] * bool(listed) + [[axis] for axis in grid_axes(self.results) if axis in left]

    def _telling(self, listed: list[str], used: Sequence[str]) -> list[str]:
        """Named cases go by their names, and by as few other keys as tell them apart, words first."""
        if "name" not in listed or "name" not in self.frame:
            return listed
        keys = ["name"]
        while others := self.remaining([*used, *keys], listed):
            keys.append(min(others, key=lambda key: is_numeric(self.frame[key])))
        return keys

    def put(self, name: str, values: Any) -> None:
        self.frame = self.frame.assign(**{name: values})
        self._grouped = {
            key: each for key, each in self._grouped.items() if isinstance(key, str) and key != name
        }

    def keep(self, rows: Array) -> None:
        self.frame, self._grouped = self.frame[rows].reset_index(drop=True), {}


def firsts(ids: Array) -> Array:
    """The first row of each of the groups 0, 1, 2..."""
    rows = np.zeros(ids.max(initial=-1) + 1, dtype=np.int64)
    rows[ids[::-1]] = np.arange(ids.size)[::-1]
    return rows
