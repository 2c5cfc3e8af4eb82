"""The rows that one declaration shows, and the columns that its names stand for in this study."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.errors import suggestion
from betagrid.exhibits import names
from betagrid.exhibits.declarations import Entry, Label, text
from betagrid.exhibits.selection import grid_axes, is_numeric, token
from betagrid.exhibits.supply import Supply
from betagrid.files.yaml_file import Document, dotted
from betagrid.formulas.expressions import Expression
from betagrid.plots.words import marked, number, substitute
from betagrid.text import LANGUAGES


class DoesNotApply(Exception):
    """The study has nothing for this declaration to show."""


class View:
    """`frame` has the rows that `at` and `where` keep, and `results` the labels that the entry gives.

    `document` is the study's file, for an entry of its own, which is taken at its word. An entry without one
    is built in, and adapts to the study. `path` is the entry's place in the file.
    """

    def __init__(
        self, supply: Supply, entry: Entry, path: tuple[str, ...], document: Document | None = None
    ) -> None:
        self.supply, self.entry, self.path, self.document = supply, entry, path, document
        self.results = supply.results
        self.adapts = document is None
        self.fixed: dict[str, list[Any]] = {}
        # Entries that show the same rows of the same table share the work of grouping them.
        self._grouped = {} if entry.define else supply.groupings[entry.source]
        self._facts = self._study_facts()
        # What the study alone rules out is not worth preparing a table for.
        self._require(when for when in self._conditions if set(when.names) <= set(self._facts))
        frame = supply.table(entry.source)
        if frame is None:
            raise self.misfit("from", f"= {entry.source} is no table of this study. Use cases.")
        self.frame = frame.reset_index(drop=True)
        self._formulas = self._definitions()
        # A case that is not ok may be one that the selection would keep, so it is counted all the same.
        self.unseen = self.frame.iloc[:0]
        self._select()
        if self.adapts and self.frame.empty:
            raise DoesNotApply
        self._require(self._conditions)
        self.results = replace(self.results, looks=self._looks())

    def misfit(self, key: str, message: str) -> Exception:
        if self.document is None:
            return DoesNotApply(message)
        return self.document.error((*self.path, key), f"{dotted((*self.path, key))} {message}")

    def parse(self, formula: str, *key: str) -> Expression:
        place = self.document.place(*self.path, *key) if self.document else "exhibits.yaml"
        return Expression.parse(formula, dotted((*self.path, *key)), place)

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
            "PER": results.inverse.per if results.inverse else [],
            "TIME": [results.time],
            "Y": [],
            "FOUND": results.found,
            "MODES": [f"beta_{mode}" for mode in results.model.modes],
            "OUTPUTS": [output.name for output in results.model.outputs],
        }

    def expand(self, name: str, key: str) -> list[str]:
        """A built-in entry passes over what the study lacks. `name?` is a column only if it has a value."""
        # A pattern is for results, and not for all that the study defines.
        among = [*self.frame, *self.entry.define] if names.ANY in name else self.known
        found = names.expand(name, among, self.groups)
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

    def _definitions(self) -> dict[str, Expression]:
        shared = {name: text for file in reversed(self.supply.files) for name, text in file.define.items()}
        formulas = {name: self.parse(text, "define", name) for name, text in shared.items()}
        formulas |= self.results.define
        own = {name: self.parse(text, "define", name) for name, text in self.entry.define.items()}
        return {name: formula for name, formula in formulas.items() if name not in self.frame} | own

    def _select(self) -> None:
        for name, wanted in self.entry.at.items():
            name = self.results.time if name == "TIME" else name
            if name in self.known or not self.adapts:
                self.fix(name, wanted)
        if self.entry.where:
            holds = self.evaluate(self.parse(self.entry.where, "where"), "where")
            self._keep(np.nan_to_num(holds) != 0, ~np.isnan(holds))

    def fix(self, name: str, wanted: Sequence[Any]) -> None:
        column = self.column(name, "at")
        listed = [token(value) for value in self.results.order.get(name, ())]
        for value in wanted if listed and not self.adapts else ():
            if not self._choose(name, value, dict.fromkeys(listed)):
                raise self.misfit(
                    "at", f"has {name} = {value}, which no case has. {suggestion(value, listed, 1)}"
                )
        present = {token(value): value for value in column.unique()}
        self.fixed[name] = [value for each in wanted for value in self._choose(name, each, present)]
        self._keep(column.isin(self.fixed[name]).to_numpy(), name != "status" and column.notna().to_numpy())

    def _keep(self, rows: Array, is_known: Array | bool) -> None:
        if rows.all():
            return
        if "status" in self.frame:
            unseen = self.frame[~rows & np.logical_not(is_known) & (self.frame["status"] != "ok")]
            self.unseen = pd.concat([self.unseen, unseen])
        self.frame, self._grouped = self.frame[rows].reset_index(drop=True), {}

    def _choose(self, name: str, wanted: Any, present: Mapping[str, Any]) -> list[Any]:
        """`*` is the model's default, or else the middle value, and LAST the last."""
        for option in [wanted] if token(wanted) in present else names.alternatives(str(wanted)):
            if option == names.ANY and present:
                usual = next((p.default for p in self.results.model.parameters if p.name == name), math.nan)
                return [present.get(token(usual), list(present.values())[(len(present) - 1) // 2])]
            if option == "LAST" and present:
                return [*present.values()][-1:]
            if token(option) in present:
                return [present[token(option)]]
        return []

    @cached_property
    def _conditions(self) -> list[Expression]:
        return [self.parse(formula, "when") for formula in self.entry.when]

    def _study_facts(self) -> dict[str, float]:
        results = self.results
        return {
            "forward": results.method != "none" and not results.inverse,
            "solve_for": bool(results.sought),
            "calibrate": results.calibrated,
            "has_beta": results.has_beta,
            "axes": len(grid_axes(results)),
            "numeric_axes": sum(
                is_numeric(results.cases[axis]) for axis in grid_axes(results) if axis != "target_beta"
            ),
            "modes": len(results.model.modes),
            "listed": sum(key in results.axes for key in results.listed),
            "cases": len(results.cases),
            **{f"found_{name}": 1 for name in results.found},
        }

    def _require(self, conditions: Iterable[Expression]) -> None:
        """Besides the study's facts, a column stands for its number of values, and any other name for 0."""
        for condition in conditions:
            facts: dict[str, float] = defaultdict(float, self._facts)
            for name in set(condition.names) - set(self._facts):
                facts[name] = self.column(name, "when").nunique() if name in self.known else 0
            if not condition({name: np.float64(facts[name]) for name in condition.names}):
                raise DoesNotApply

    def _looks(self) -> dict[str, Label]:
        """The entry's labels lie over the study's, and those over the model's and the general ones."""
        labelled = {label.name for label in self.results.labels}
        percent = dict.fromkeys(self.values(self.entry.percent, "percent"), Label(percent=True))
        looks: dict[str, Label] = {}
        shared = [*(file.labels for file in reversed(self.supply.files)), self.results.declared.labels]
        of_table = self.supply.made(f"{self.entry.source}_labels") or {}
        for layer in [of_table, *shared, self.entry.labels, percent]:
            for written, look in layer.items():
                for name in names.expand(written, self.known, self.groups) or [written]:
                    filled = self._filled(look, names.matched(written, name))
                    given = {key: getattr(filled, key) for key in look.model_fields_set}
                    if name in labelled and layer is not self.entry.labels:
                        given.pop("label", None)
                    looks[name] = looks.get(name, Label()).model_copy(update=given)
        return looks

    def _filled(self, look: Label, match: str) -> Label:
        """With the words that Python makes in place of each `{name}`, and `match` for `{match}`."""
        said_match = (
            number(float(match.replace("_", "."))) if re.fullmatch(r"\d+([._]\d+)?", match) else match
        )

        def filled(words: Mapping[Any, str]) -> Mapping[Any, str]:
            said = substitute(
                marked(text(words)),
                lambda name, _: said_match if name == "match" else self.supply.words(name),
            )
            return dict(zip(LANGUAGES, said, strict=True)) if words else {}

        values = {value: filled(words) for value, words in look.values.items()}
        return look.model_copy(
            update={"label": filled(look.label), "group": filled(look.group), "values": values}
        )


def firsts(ids: Array) -> Array:
    """The first row of each of the groups 0, 1, 2..."""
    rows = np.zeros(ids.max(initial=-1) + 1, dtype=np.int64)
    rows[ids[::-1]] = np.arange(ids.size)[::-1]
    return rows


def _operand(column: pd.Series) -> Array:
    is_words = pd.api.types.infer_dtype(column) == "string"
    return column.to_numpy(dtype=str) if is_words else column.to_numpy(dtype=float, na_value=np.nan)
