"""The rows that one declaration shows, and the columns that its names stand for in this study."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.errors import suggestion
from betagrid.exhibits import names
from betagrid.exhibits.declarations import Selection, TableEntry
from betagrid.exhibits.grouping import Grouping
from betagrid.exhibits.looks import look
from betagrid.exhibits.selection import grid_axes, levels, token
from betagrid.exhibits.supply import Place, Supply
from betagrid.files.yaml_file import Document, dotted
from betagrid.formulas.expressions import Expression

# The column that marks the cases that `against` sets beside another.
COMPARED = "has a reference"


class DoesNotApply(Exception):
    """The study has nothing for this declaration to show."""


class View(Grouping):
    """`frame` has the rows that `at` and `where` keep, and `results` the labels that the entry gives.

    `document` is the study's file, for an entry of its own, which is taken at its word. An entry without one
    is built in, and adapts to the study. `path` is the entry's place in the file.
    """

    def __init__(
        self, supply: Supply, entry: Selection, path: Place, document: Document | None = None
    ) -> None:
        self.supply, self.entry, self.path, self.document = supply, entry, path, document
        self.adapts = document is None
        self.fixed: dict[str, list[Any]] = {}
        conditions = [self.parse(formula, "when") for formula in entry.when]
        # What the study alone rules out is not worth preparing a table for.
        self._require(when for when in conditions if set(when.names) <= set(supply.facts))
        frame = supply.table(entry.source)
        if frame is None:
            raise self.misfit("from", f"= {entry.source} is no table of this study. Use cases.")
        is_shared = not (entry.define or entry.against)
        super().__init__(
            supply.results, frame.reset_index(drop=True), supply.groupings[entry.source] if is_shared else {}
        )
        self._formulas = self._definitions()
        # A case that is not ok may be one that the selection would keep, so it is counted all the same.
        self.unseen = self.frame.iloc[:0]
        self._select()
        if self.adapts and self.frame.empty and not (isinstance(entry, TableEntry) and entry.empty):
            raise DoesNotApply
        self._require(conditions)
        self.results = replace(self.results, looks=cache(partial(look, supply, entry, self.groups)))

    def misfit(self, key: str, message: str) -> Exception:
        if self.document is None:
            return DoesNotApply(message)
        return self.document.error((*self.path, key), f"{dotted((*self.path, key))} {message}")

    def parse(self, formula: str, *key: str) -> Expression:
        place = self.document.place(*self.path, *key) if self.document else "exhibits.yaml"
        return _parsed(formula, dotted((*self.path, *key)) if self.document else "", place)

    def evaluate(self, formula: Expression, key: str) -> Array:
        values = {name: self.column(name, key) for name in formula.names}
        try:
            found = formula({name: _operand(column) for name, column in values.items()})
            return np.broadcast_to(np.asarray(found, dtype=float), len(self.frame))
        except (TypeError, ValueError):
            raise self.misfit(key, "computes with words. Compare them instead, as in code == 'a'.") from None

    def column(self, name: str, key: str) -> pd.Series:
        """A definition is worked out when it is first wanted."""
        if formula := self._formulas.pop(name, None):
            found = self.evaluate(formula, key)
            # Or 0.1 + 0.2 and 0.3 would be two values of a key.
            distinct, places = np.unique(found, return_inverse=True)
            rounded = np.array([float(f"{value:.12g}") for value in distinct])[places]
            self.frame = self.frame.assign(**{name: rounded})
        if name not in self.frame:
            raise self.misfit(key, f"names '{name}', which is no column. {suggestion(name, self.known)}")
        return self.frame[name]

    def numbers(self, name: str, key: str) -> pd.Series:
        try:
            return self.column(name, key).astype(float)
        except (TypeError, ValueError):
            raise self.misfit(
                key, f"needs numbers, but '{name}' holds words. Choose another column."
            ) from None

    @property
    def known(self) -> list[str]:
        return list(dict.fromkeys([*self.frame, *self._formulas]))

    @cached_property
    def groups(self) -> dict[str, Sequence[str]]:
        results = self.results
        listed = self._telling([key for key in results.listed if key in (*results.axes, "name")], [])
        return {
            "AXES": [key for key in results.keys if key in (*results.axes, "name")],
            "LISTED": listed,
            "CASE": [*listed, *(axis for axis in grid_axes(results) if axis != "target_beta")],
            "GRID": grid_axes(results),
            "PER": results.inverse.per if results.inverse else [],
            "TIME": [results.time],
            "Y": [],
            "FOUND": results.found,
            "MODES": [f"beta_{mode}" for mode in results.model.modes],
            "OUTPUTS": [output.name for output in results.model.outputs],
        }

    def expand(self, name: str, key: str) -> list[str]:
        """A built-in entry passes over what the study lacks. `name?` is a column only if it has a value."""
        # A pattern is for results. It takes what the study defines only in its own entry, for want of any.
        among = [*self.frame, *self.entry.define] if names.ANY in name else self.known
        found = names.expand(name, among, self.groups)
        found = found if found or self.adapts else names.expand(name, self.known, self.groups)
        if not found and not self.adapts and name not in self.groups and not name.endswith("?"):
            self.column(name, key)
        kept = []
        for each in found:
            try:
                if self.column(each, key).notna().any() or not name.endswith("?"):
                    kept.append(each)
            except DoesNotApply:
                continue
        return kept

    def options(self, written: str, key: str) -> list[str]:
        """The alternatives of a name that are worth trying: those that the study has, and the last."""
        *first, last = [written] if written in self.known else names.alternatives(written)
        return [*(name for name in first if names.expand(name, self.known, self.groups)), last]

    def values(self, written: Iterable[str], key: str) -> list[str]:
        found = (next(filter(None, (self.expand(n, key) for n in self.options(w, key))), []) for w in written)
        return list(dict.fromkeys(name for each in found for name in each))

    def ranked(self, frame: pd.DataFrame) -> pd.DataFrame:
        """In the order of `sort`."""
        for written in reversed(self.entry.sort):
            by = written.removeprefix("-")
            if by in frame:
                frame = frame.sort_values(by, ascending=by == written, kind="stable")
            elif not self.adapts:
                raise self.misfit("sort", f"names '{by}', which the table lacks. {suggestion(by, frame)}")
        return frame

    def _definitions(self) -> dict[str, Expression]:
        files = [layer.entries for layer in reversed(self.supply.layers) if not layer.document]
        shared = {name: text for file in files for name, text in getattr(file, "define", {}).items()}
        formulas = {name: self.parse(text, "define", name) for name, text in shared.items()}
        formulas |= self.results.define
        own = {name: self.parse(text, "define", name) for name, text in self.entry.define.items()}
        return {name: formula for name, formula in formulas.items() if name not in self.frame} | own

    def _select(self) -> None:
        if self.entry.against:
            self._refer()
        for name, wanted in self.entry.at.items():
            name = self.results.time if name == "TIME" else name
            if name in self.known or not self.adapts:
                self.fix(name, wanted)
        if self.entry.against:
            self._narrow(self.frame.pop(COMPARED).to_numpy(), True)
        self.before_where = self.frame
        if self.entry.where:
            holds = self.evaluate(self.parse(self.entry.where, "where"), "where")
            self._narrow(np.nan_to_num(holds) != 0, ~np.isnan(holds))

    def _refer(self) -> None:
        """Sets each case beside the one that is alike but for `against`."""
        against, results = self.entry.against, self.results
        chosen = [self.column(key, "against").isin(self._chosen(key, against[key])) for key in against]
        is_reference = np.all(chosen, axis=0)
        ids = self.numbered([key for key in results.axes if key in self.frame and key not in against])
        references = self.frame.filter(names.referred(against, results.found))[is_reference]
        references = references.set_axis(ids[is_reference]).groupby(level=0).first().reindex(ids)
        added = references.add_suffix("_reference").set_axis(self.frame.index)
        answer = results.sought or "beta"
        added[f"{answer}_change"] = self.frame[answer] - added[f"{answer}_reference"]
        added[COMPARED] = np.isin(ids, ids[is_reference]) & ~is_reference
        self.frame = self.frame.assign(**added)

    def fix(self, name: str, wanted: Sequence[Any]) -> None:
        column, listed = self.column(name, "at"), [*map(token, self.results.order.get(name, ()))]
        for value in wanted if listed and not self.adapts else ():
            if not {token(value), *names.alternatives(str(value))} & {*listed, *names.VALUES}:
                mend = suggestion(value, listed, 1)
                raise self.misfit("at", f"has {name} = {value}, which no case has. {mend}")
        self.fixed[name] = self._chosen(name, wanted)
        self._narrow(column.isin(self.fixed[name]).to_numpy(), name != "status" and column.notna().to_numpy())

    def _narrow(self, rows: Array, is_known: Array | bool) -> None:
        if rows.all():
            return
        if "status" in self.frame:
            unseen = self.frame[~rows & np.logical_not(is_known) & (self.frame["status"] != "ok")]
            self.unseen = pd.concat([self.unseen, unseen])
        self.keep(rows)

    def _chosen(self, name: str, wanted: Sequence[Any]) -> list[Any]:
        """`*` is the model's default, or else the middle value. FIRST and LAST are the ends."""
        values = self.frame[name].unique()
        present = {token(value): value for value in values}
        if len(values):
            usual = next((p.default for p in self.results.model.parameters if p.name == name), math.nan)
            rising, middle = levels(self.frame, name), values[(len(values) - 1) // 2]
            special = present.get(token(usual), middle), rising[0], rising[-1]
            present = dict(zip(names.VALUES, special, strict=True)) | present
        options = ([token(each), *names.alternatives(str(each))] for each in wanted)
        return [
            present[found] for each in options if (found := next((o for o in each if o in present), None))
        ]

    def _require(self, conditions: Iterable[Expression]) -> None:
        for condition in conditions:
            if not condition({name: np.float64(self._fact(name)) for name in condition.names}):
                raise DoesNotApply

    def _fact(self, name: str) -> float:
        """Besides the study's facts, words stand for their sentences, and a column for its values."""
        made = self.supply.facts[name] if name in self.supply.facts else self.made(name)
        if isinstance(made, list | int):
            return sum(map(any, made)) if isinstance(made, list) else made
        return self.column(name, "when").nunique() if name in self.known else 0

    def made(self, name: str, at: Mapping[str, Any] = {}) -> Any:
        """What has this name, unless a column has. A study's own names hide nothing from built-in entries."""
        is_own = name in (*self.results.keys, *self.results.define)
        if name in self.known and not (self.adapts and is_own):
            return None
        return self.supply.made(name, at, self.supply.layers[self.adapts :])


@cache
def _parsed(formula: str, what: str, place: str) -> Expression:
    return Expression.parse(formula, what, place, names.FUNCTIONS)


def _operand(column: pd.Series) -> Array:
    is_words = pd.api.types.infer_dtype(column) == "string"
    return (
        column.fillna("").to_numpy(dtype=str) if is_words else column.to_numpy(dtype=float, na_value=np.nan)
    )
