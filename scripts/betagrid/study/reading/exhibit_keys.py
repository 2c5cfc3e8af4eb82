"""Reading the keys that say how a study is shown, and refusing what could not be drawn."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from betagrid.errors import InputError, suggestion
from betagrid.exhibits import names
from betagrid.exhibits.contradictions import check_words, map_fault, scaled
from betagrid.exhibits.declarations import (
    MOST,
    Declared,
    ExhibitKeys,
    FigureEntry,
    TableEntry,
    text,
)
from betagrid.exhibits.own_labels import labelled
from betagrid.files.yaml_file import Document, dotted, read_yaml
from betagrid.formulas.expressions import Expression
from betagrid.models import catalogue
from betagrid.quantities import Choice, Quantity
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.reading.keys import beside
from betagrid.study.reading.published_table import WORD_COLUMNS, has_value, published_columns
from betagrid.study.solving.batches import complete, kept
from betagrid.study.solving.running import column_names

BLOCK = 50_000
FILE_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)\w[\w-]{0,79}", re.IGNORECASE)
NAMING = ("x", "y", "value", "along", "series", "columns", "rows", "pages", "percent", "band", "rings")
Place = tuple[str, ...]


def read(file: ExhibitKeys, document: Document, folder: Path) -> Declared:
    numbers = beside(folder, file.published.file, document, "published") if file.published else None
    shown = file.language, file.figures, file.tables, file.published
    return Declared(document, *shown, numbers, text(file.source), text(file.caveat), file.labels)


def labels(file: ExhibitKeys) -> list[Quantity]:
    return [labelled(name, look.label) for name, look in file.labels.items() if look.label]


def check(study: Study) -> None:
    """Every declaration must name columns that the study will have, and fit on paper."""
    declared, document = study.declared, study.document
    if not (declared.labels or declared.figures or declared.tables or declared.published):
        return
    columns = [*column_names(study), *study.defaults, *study.define, *["outcome"] * bool(study.solve_for)]
    columns += published_columns(study)
    _check_labels(study, columns)
    for kind in ("figures", "tables"):
        seen: set[str] = set()
        for name, entry in getattr(declared, kind).items():
            if not FILE_NAME.fullmatch(name) or name.casefold() in seen:
                mend = "Use letters, digits, _ and -, and let two names differ in more than their capitals."
                raise document.error((kind, name), f"{kind}: '{name}' cannot be the name of a file. {mend}")
            seen.add(name.casefold())
            if entry:
                check_words(entry, document, (kind, name))
            else:
                _check_dropped(study, kind, name)
            # The columns of any other table are known only once the study is solved.
            if entry and entry.source == "cases":
                _Check(study, entry, (kind, name), [*columns, *entry.define]).run()


def _check_dropped(study: Study, kind: str, name: str) -> None:
    """Many names are made from the results, so only a near miss of a declared one can be told to be wrong."""
    files = catalogue.declarations(study.model_name)
    declared = [each for file in files for each in read_yaml(file).data.get(kind, ())]
    sources = (path.read_text(encoding="utf-8") for file in files for path in file.parent.glob(f"*{kind}.py"))
    mend = suggestion(name, declared, 0.85)
    is_declared = any(f"{name}_".startswith(f"{each}_") for each in declared)
    if mend.startswith("Did") and not is_declared and not any(f'"{name}"' in source for source in sources):
        raise study.document.error((kind, name), f"{kind}: there is no '{name}' to drop. {mend}")


def _check_labels(study: Study, columns: Collection[str]) -> None:
    """A model's numbers are in its own units, whatever a label says."""
    model = study.model
    units = {each.name: each.unit for each in (*model.variable_labels, *model.outputs, *model.parameters)}
    known = [*columns, *study.variable_names]
    for label in (labelled(name, look.label) for name, look in study.declared.labels.items()):
        unit = units.get(label.name) if study.has_model else None
        if label.name not in known:
            fault = f"is no key, variable or result of this study. {suggestion(label.name, known)}"
        elif unit is not None and label.unit not in ("", unit):
            fault = f"is in {unit or 'no unit'} in the model, not in {label.unit}. Leave the unit out."
        else:
            continue
        raise study.document.error(("labels", label.name), f"labels: '{label.name}' {fault}")


class _Check:
    """One of the study's entries, against the `columns` that its cases will have."""

    def __init__(
        self, study: Study, entry: FigureEntry | TableEntry, path: Place, columns: list[str]
    ) -> None:
        self.study, self.entry, self.path, self.columns = study, entry, path, columns
        first = complete(study, study.grid.rows(np.zeros(1, dtype=int)))
        self.stated = [name for name in first if name not in study.sought]
        choices = [parameter.name for parameter in study.model.parameters if isinstance(parameter, Choice)]
        self.words = {*WORD_COLUMNS, *choices, *(name for name in first if first[name].dtype.kind == "U")}
        self.options = [each.tolist() for each in study.grid.columns.values() if each.dtype.kind == "U"]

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
                self.known(name, place)
            for name in self.words & set(formula.numbers):
                raise self.error(place, f"computes with '{name}', which holds words. Write {name} == 'word'.")
        for axis, written in (
            (axis, name) for axis, each in getattr(entry, "lines", {}).items() for name in each
        ):
            if not re.fullmatch(r"[-+\d.eE]+", written):
                self.known(written, ("lines", axis))
        self.check_sort()
        for name in entry.at:
            self.known(name, ("at", name))
        self.check_numbers()
        self.check_values()
        self.check_size()

    def known(self, name: str, key: Place) -> None:
        if name in names.GROUPS or name.endswith("?") or names.expand(name, self.columns, {}):
            return
        if name in (*self.study.variable_names, *(what.split(".")[-1] for what in self.study.formulas)):
            raise self.error(key, f"names '{name}', which is random. Use a key, or a column of cases.csv.")
        raise self.error(key, f"names '{name}', which is no column. {suggestion(name, self.columns)}")

    def expanded(self, written: Sequence[str]) -> list[str]:
        return [name for each in written for name in names.expand(each, self.columns, {})]

    def formulas(self) -> Iterator[tuple[Place, Expression]]:
        written: dict[Place, str | None] = {("where",): self.entry.where, ("weight",): self.entry.weight}
        written |= {("define", name): formula for name, formula in self.entry.define.items()}
        for key, formula in written.items():
            if formula:
                place = self.study.document.place(*self.path, *key)
                yield key, Expression.parse(formula, dotted((*self.path, *key)), place)

    def check_sort(self) -> None:
        """A table is sorted by one of its columns. Names that it makes up are checked once it is made."""
        entry = self.entry
        own = [*entry.rows, *([] if entry.columns else entry.value or [*self.study.sought, "beta"])]
        for name in (written.removeprefix("-") for written in entry.sort):
            if isinstance(entry, FigureEntry):
                self.known(name, ("sort",))
            elif name in self.columns and name not in own and set(own) <= set(self.columns):
                raise self.error(("sort",), f"names '{name}', which the table lacks. {suggestion(name, own)}")

    def check_numbers(self) -> None:
        entry, study, kind = self.entry, self.study, getattr(self.entry, "kind", "table")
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

    def check_values(self) -> None:
        for name, wanted in self.entry.at.items():
            if name not in self.stated:
                continue
            column = self.study.grid.columns.get(name)
            values = (
                np.concatenate([np.unique(each[name]) for each in self.blocks()])
                if column is None
                else column
            )
            for value in wanted:
                options = names.alternatives(value) if isinstance(value, str) and "|" in value else [value]
                if len(options) == 1 and value not in (names.ANY, "LAST") and not has_value(values, value):
                    said = [
                        f"{each:g}" if isinstance(each, float) else each
                        for each in dict.fromkeys(values.tolist())
                    ]
                    raise self.error(
                        ("at", name), f"= {value} is no value of the study's. {suggestion(value, said, 1)}"
                    )

    def blocks(self) -> Iterator[Columns]:
        for rows in self.study.grid.blocks(BLOCK):
            yield complete(self.study, self.study.grid.rows(rows))

    def check_size(self) -> None:
        entry = self.entry
        limited = {"columns": ("columns", entry.columns)}
        if isinstance(entry, FigureEntry):
            limited = {
                "series": ("series", entry.series),
                "columns" if entry.columns else "rows": ("panels", [*entry.columns, *entry.rows]),
                "pages": ("files", entry.pages),
            }
        for key, (what, written) in limited.items():
            each = 1
            if isinstance(entry, FigureEntry):
                ys = len(self.expanded(entry.value if entry.kind == "map" else entry.y)) or 1
                is_by_y = "Y" in (*entry.columns, *entry.rows) and "Y" not in self.columns
                each = {
                    "series": ys if entry.x and not is_by_y else 1,
                    "panels": (len(entry.x) if entry.kind == "line" else 1) * (ys if is_by_y else 1),
                }.get(what) or 1
            if (
                count := each
                * self.count([name for name in written if name in self.stated], MOST[key] // each)
            ) > MOST[key]:
                mend = "Keep some of the values with `at`, or leave a key out, so that `over` takes it."
                raise self.error((key,), f"makes {count:,} {what}, past the limit of {MOST[key]}. {mend}")

    def count(self, keys: Sequence[str], most: int) -> int:
        """The combinations of these keys in the cases that are kept. Up to `most`, it may be too many."""
        grid = self.study.grid.columns
        if (
            set(keys) <= set(grid)
            and (bound := math.prod(len(set(grid[key].tolist())) for key in keys)) <= most
        ):
            return bound
        where = dict(self.formulas()).get(("where",))
        found: set[tuple[Any, ...]] = set()
        for cases in self.blocks():
            keep = kept(self.study, {name: cases[name] for name in grid}) & np.ones(
                len(cases[keys[0]]), dtype=bool
            )
            for name, wanted in self.entry.at.items():
                if name in self.stated:
                    distinct, places = np.unique(cases[name], return_inverse=True)
                    keep &= np.array(
                        [
                            any(has_value(distinct[[i]], value) for value in wanted)
                            for i in range(distinct.size)
                        ]
                    )[places]
            if where and set(where.names) <= set(self.stated) - self.words:
                keep &= np.broadcast_to(np.nan_to_num(where(cases)) != 0, keep.shape)
            found |= set(zip(*(map(repr, cases[key][keep].tolist()) for key in keys), strict=True))
        return len(found)
