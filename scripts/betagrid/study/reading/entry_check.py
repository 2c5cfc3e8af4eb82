"""One of a study's declarations, held against the cases that the study will have once it is solved."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from betagrid.errors import InputError, suggestion
from betagrid.exhibits import names
from betagrid.exhibits.contradictions import SEVERAL_IN_A_CELL, map_fault, scaled
from betagrid.exhibits.declarations import MOST, FigureEntry, Selection, Sentence, TableEntry
from betagrid.files.yaml_file import dotted
from betagrid.formulas.expressions import Expression
from betagrid.quantities import Choice
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, length
from betagrid.study.reading.published_table import WORD_COLUMNS, has_value
from betagrid.study.solving.batches import complete, kept

BLOCK = 50_000
NAMING = (
    "x",
    "y",
    "value",
    "along",
    "series",
    "columns",
    "rows",
    "pages",
    "percent",
    "band",
    "rings",
    "marks",
)
Place = tuple[str | int, ...]


class EntryCheck:
    def __init__(self, study: Study, entry: Selection, path: Place, columns: list[str]) -> None:
        self.study, self.entry, self.path, grid = study, entry, path, study.grid.columns
        referred = [name for name in names.referred(entry.against, study.sought) if name in columns]
        answer = study.solve_for.parameter if study.solve_for else "beta"
        compared = [*(f"{name}_reference" for name in referred), f"{answer}_change"] * bool(entry.against)
        self.columns = [*columns, *compared, *entry.define]
        first = complete(study, study.grid.rows(np.zeros(1, dtype=int)))
        self.stated = [name for name in first if name not in study.sought]
        choices = [parameter.name for parameter in study.model.parameters if isinstance(parameter, Choice)]
        self.words = {*WORD_COLUMNS, *choices, *(name for name in first if first[name].dtype.kind == "U")}
        self.options = [each.tolist() for each in grid.values() if each.dtype.kind == "U"]
        self.axes = [key for key, values in grid.items() if np.unique(values).size > 1]
        self.groups = {
            "AXES": self.axes,
            "CASE": [axis for axis in self.axes if axis != "target_beta"],
            "GRID": [axis for axis in self.axes if axis not in study.listed],
            "LISTED": study.listed,
            "PER": study.calibration.per if study.calibration else (),
        }

    def error(self, key: Place, message: str) -> InputError:
        return self.study.document.error((*self.path, *key), f"{dotted((*self.path, *key))} {message}")

    def run(self) -> None:
        entry = self.entry
        for key in NAMING:
            for written in getattr(entry, key, None) or ():
                self.known(written if written in self.columns else names.alternatives(written)[-1], (key,))
        for place, formula in self.formulas():
            for name in formula.names:
                if name not in self.columns and any(name in each for each in self.options):
                    raise self.error(place, f"has the word {name}. Put it in quotes: '{name}'.")
                self.known(name, place, ())
            for name in self.words & set(formula.numbers) - set(re.findall(r"known\((\w+)", formula.text)):
                raise self.error(place, f"computes with '{name}', which holds words. Write {name} == 'word'.")
        self.check_conditions()
        for axis, each in getattr(entry, "lines", {}).items():
            for written in (name for name in each if not re.fullmatch(r"[-+\d.eE]+", name)):
                self.known(written, ("lines", axis))
        self.check_sort()
        for key in ("at", "against"):
            for name, wanted in getattr(entry, key).items():
                self.known(name, (key, name), ["TIME"] * bool(self.study.time and key == "at"))
                self.check_values(key, name, wanted)
        if isinstance(entry, Sentence):
            self.check_fields(entry)
        elif isinstance(entry, FigureEntry | TableEntry):
            self.check_numbers(entry)
            self.check_size(entry)

    def known(self, name: str, key: Place, groups: Sequence[str] = names.GROUPS) -> None:
        if name in groups or name.endswith("?") or names.expand(name, self.columns, {}):
            return
        if name in (*self.study.variable_names, *(what.split(".")[-1] for what in self.study.formulas)):
            raise self.error(key, f"names '{name}', which is random. Use a key, or a column of cases.csv.")
        raise self.error(key, f"names '{name}', which is no column. {suggestion(name, self.columns)}")

    def expanded(self, written: Sequence[str]) -> list[str]:
        return [name for each in written for name in names.expand(each, self.columns, self.groups)]

    def parsed(self, key: Place, formula: str) -> Expression:
        place = self.study.document.place(*self.path, *key)
        return Expression.parse(formula, dotted((*self.path, *key)), place, names.FUNCTIONS)

    def formulas(self) -> Iterator[tuple[Place, Expression]]:
        written: dict[Place, str | None] = {("where",): self.entry.where, ("weight",): self.entry.weight}
        written |= {("define", name): formula for name, formula in self.entry.define.items()}
        return ((key, self.parsed(key, formula)) for key, formula in written.items() if formula)

    def check_sort(self) -> None:
        """A table is sorted by one of its columns. Names that it makes up are checked once it is made."""
        entry = self.entry
        for name in (written.removeprefix("-") for written in entry.sort):
            if not isinstance(entry, TableEntry):
                self.known(name, ("sort",), ())
                continue
            own = [*entry.rows, *([] if entry.columns else entry.value or [*self.study.sought, "beta"])]
            if name in self.columns and name not in own and set(own) <= set(self.columns):
                raise self.error(("sort",), f"names '{name}', which the table lacks. {suggestion(name, own)}")

    def check_conditions(self) -> None:
        """A misspelt one would never hold, and a caveat would be lost in silence."""
        study = self.study
        known = [*names.FACTS, *self.columns, *study.declared.words]
        known += [
            *(f"found_{name}" for name in self.columns),
            *(f"replaced_{name}" for name in study.variable_names),
        ]
        for name in (name for each in self.entry.when for name in self.parsed(("when",), each).names):
            if name not in known:
                raise self.error(("when",), f"names '{name}', which is not known. {suggestion(name, known)}")

    def check_fields(self, entry: Sentence) -> None:
        """Braces round anything else than a column stay text, unless they have a part."""
        for field, name, part, spec in re.findall(r"(\{(\w+)(?:\.(\w+))?(:[^{}]*)?\})", str(entry.say)):
            if part:
                self.known(name, ())
            is_change = name == "beta_change" or name in entry.define
            faults = {
                f"is not known. {suggestion(part, names.PARTS)}": part not in ("", *names.PARTS),
                f"needs numbers, but '{name}' holds words. Write {{{name}}}.": name in self.words
                and part not in ("", *names.PARTS_OF_WORDS),
                "needs a β. Write {beta.verdict}.": part == "verdict" and not names.BETA.fullmatch(name),
                "needs a change in β. Write {beta_change.effect}, with `against`.": part == "effect"
                and not is_change,
                "has no known format. Use one such as .2f, .1e or .0%.": name in self.columns
                and not re.fullmatch(r"(:\+?\.\d[feg%])?", spec),
            }
            for fault in filter(faults.get, faults):
                raise self.error((), f"has {field}, which {fault}")

    def check_numbers(self, entry: FigureEntry | TableEntry) -> None:
        study, kind = self.study, getattr(entry, "kind", "table")
        key = "value" if kind in ("map", "table") else "y"
        numeric = [(key, name) for name in getattr(entry, key) if entry.over not in (["each"], ["lowest"])]
        if isinstance(entry, FigureEntry):
            numeric += scaled(entry)
            if fault := map_fault(entry, self.expanded(entry.value)):
                raise self.error((key,), fault)
        for place, name in numeric:
            if name in self.words:
                raise self.error((place,), f"needs numbers, but '{name}' holds words. Choose another column.")
        if not getattr(entry, key) and study.options.name == "none" and kind != "histogram":
            outputs = suggestion("", [output.name for output in study.model.outputs])
            raise self.error((key,), f"is β by default, which method: none does not compute. {outputs}")

    def check_values(self, key: str, name: str, wanted: Sequence[Any]) -> None:
        if name not in self.stated:
            return
        values = self.study.grid.columns.get(name)
        if values is None:
            values = np.concatenate([np.unique(each[name]) for each in self.blocks()])
        for value in wanted:
            if "|" not in str(value) and value not in names.VALUES and not has_value(values, value):
                said = [
                    f"{each:g}" if isinstance(each, float) else each
                    for each in dict.fromkeys(values.tolist())
                ]
                raise self.error(
                    (key, name), f"= {value} is no value of the study's. {suggestion(value, said, 1)}"
                )

    def blocks(self) -> Iterator[Columns]:
        for rows in self.study.grid.blocks(BLOCK):
            yield complete(self.study, self.study.grid.rows(rows))

    def check_size(self, entry: FigureEntry | TableEntry) -> None:
        limited = {"columns": ("columns", entry.columns, 1)}
        if isinstance(entry, FigureEntry):
            ys = len(self.expanded(entry.value if entry.kind == "map" else entry.y)) or 1
            is_by_y = "Y" in (*entry.columns, *entry.rows) and "Y" not in self.columns
            panels = (len(entry.x) if entry.kind == "line" else 1) * (ys if is_by_y else 1)
            limited = {
                "series": ("series", entry.series, ys if entry.x and not is_by_y else 1),
                "columns" if entry.columns else "rows": ("panels", [*entry.columns, *entry.rows], panels),
                "pages": ("files", entry.pages, 1),
            }
        for key, (what, written, each) in limited.items():
            keys = [
                name for name in self.expanded([w for w in written if w != names.ANY]) if name in self.stated
            ]
            if (count := each * self.count(keys, MOST[key] // each)) > MOST[key]:
                mend = "Keep some of the values with `at`, or leave a key out, so that `over` takes it."
                raise self.error((key,), f"makes {count:,} {what}, past the limit of {MOST[key]}. {mend}")
        keys = self.expanded([*entry.rows, *entry.columns])
        # Which cases a condition on the results will keep is not known yet.
        is_known = set(keys) <= set(self.stated) and not (
            entry.where or entry.against or set(entry.at) - set(self.stated)
        )
        if entry.over == ["each"] and entry.columns and is_known and self.count(keys) < self.count(self.axes):
            raise self.error(("over",), SEVERAL_IN_A_CELL)

    def count(self, keys: Sequence[str], most: int = 0) -> int:
        """The combinations of these keys in the cases that are kept. Up to `most`, it may be too many."""
        grid = self.study.grid.columns
        bound = math.prod(np.unique(grid[key]).size if key in grid else most + 1 for key in keys)
        if bound <= most or not keys:
            return bound
        where = dict(self.formulas()).get(("where",))
        found: set[tuple[Any, ...]] = set()
        for cases in self.blocks():
            keep = kept(self.study, {name: cases[name] for name in grid}) & np.ones(length(cases), dtype=bool)
            for name, wanted in self.entry.at.items():
                if name in self.stated:
                    distinct, places = np.unique(cases[name], return_inverse=True)
                    chosen = [any(has_value(each, value) for value in wanted) for each in distinct[:, None]]
                    # One value stands for any that is not written out.
                    keep &= np.array(chosen if any(chosen) else np.arange(distinct.size) == 0)[places]
            if where and set(where.names) <= set(self.stated) - self.words:
                keep &= np.broadcast_to(np.nan_to_num(where(cases)) != 0, keep.shape)
            found |= set(zip(*(map(repr, cases[key][keep].tolist()) for key in keys), strict=True))
        return len(found)
