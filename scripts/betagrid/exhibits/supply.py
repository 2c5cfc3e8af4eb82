"""What a study's declarations may draw on: its cases, its details, and what Python makes for them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import published, solutions
from betagrid.exhibits.declarations import ExhibitsFile
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked
from betagrid.plots.words import Words
from betagrid.text import Text


class Supply:
    """`modules` are the model's `exhibits.py` and then the general one, and `files` their `exhibits.yaml`.

    A function that such a module defines, or lists in `__all__`, takes the results. It returns a table for
    `from: NAME`, or words for `{NAME}`.
    """

    def __init__(
        self, results: Results, modules: Sequence[ModuleType] = (), files: Sequence[ExhibitsFile] = ()
    ) -> None:
        self.results, self.modules, self.files = results, modules, files
        self.groupings: dict[str, dict[Any, Array]] = defaultdict(dict)
        self._made: dict[str, Any] = {}
        self._cases: pd.DataFrame | None = None

    def function(self, name: str) -> Callable[..., Any] | None:
        for module in self.modules:
            found = getattr(module, name, None)
            is_own = getattr(found, "__module__", "") == module.__name__ and not name.startswith("_")
            if is_own or name in getattr(module, "__all__", ()):
                return found
        return None

    def made(self, name: str) -> Any:
        if name not in self._made:
            function = self.function(name) if name != "setting" else None
            self._made[name] = function(self.results) if function else None
        return self._made[name]

    def words(self, name: str) -> Words | None:
        made = self.made(name)
        return made if isinstance(made, Text | str) else None

    @property
    def cases(self) -> pd.DataFrame:
        """With no number for a case that is not `ok`, and with the values that the study is compared with."""
        if self._cases is None:
            cases = solutions.solutions(self.results) if self.results.sought else masked(self.results)
            self._cases = published.with_published(self.results, cases)
        return self._cases

    def table(self, source: str) -> pd.DataFrame | None:
        """A row of a detail takes the columns of its `case`."""
        if source == "cases":
            return self.cases
        if isinstance(made := self.made(source), pd.DataFrame):
            return made
        detail = self.results.read_detail(source) if source.isidentifier() else None
        if detail is None or "case" not in detail:
            return detail
        return detail.join(self.cases.drop(columns=list(detail), errors="ignore"), on="case")
