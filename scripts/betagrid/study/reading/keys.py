"""Reading `grid:` and `cases:` into columns, with each value checked where it was written."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError, suggestion
from betagrid.files.numerals import range_or_date
from betagrid.files.sections import validate
from betagrid.files.text import is_file, path_from
from betagrid.files.yaml_file import Document
from betagrid.formulas.expressions import NAME, Expression
from betagrid.quantities import Choice, Parameter
from betagrid.spelling import meant, percentage
from betagrid.study.grid import Columns
from betagrid.study.reading.schema import Range, StudyFile
from betagrid.study.solving import ranges

MAX_CASES = 20_000_000

Row = dict[str, Any]


def check_size(size: int, place: str, limit: int = MAX_CASES, what: str = "the grid") -> None:
    if size > limit:
        count = f"{size:,}" if size < 10**30 else f"about 1e{int(math.log10(size))}"
        raise InputError(
            f"{what} has {count} cases, and the limit is {limit:,}. Use fewer values or a larger step.", place
        )


@dataclass(frozen=True)
class Steps:
    """A range, counted before any memory is taken for it. Decimals keep 0.1 + 0.2 at 0.3."""

    start: Decimal
    step: Decimal
    count: int

    def values(self) -> Array:
        places = -min(int(number.normalize().as_tuple().exponent) for number in (self.start, self.step))
        values = float(self.start) + float(self.step) * np.arange(self.count)
        return np.round(values, max(places, 0)) if places < 15 else values


@dataclass
class KeyReader:
    """`parameters` is None for a study with no model. `used` are the names that its formulas read.

    `defined` are its definitions and its variables. `worded` are those of `used` that are read as words.
    """

    document: Document
    parameters: Mapping[str, Parameter | Choice] | None
    used: Collection[str]
    defined: set[str]
    defaults: Mapping[str, float | str]
    worded: Collection[str] = ()
    warnings: list[str] = field(default_factory=list)

    def known(self, name: str) -> bool:
        return self.parameters is None or name in self.parameters or name in self.used

    def unknown(self, name: str, what: str, place: str) -> InputError:
        mend = suggestion(name, [*(self.parameters or ()), *self.used])
        return InputError(f"{what} is not a parameter of this model. {mend}", place)

    def number(self, name: str, value: Any, what: str, place: str) -> float:
        unit = getattr((self.parameters or {}).get(name), "unit", "")
        if (percent := percentage(value)) is not None and unit in ("", "%"):
            return float(percent if unit else percent / 100)
        if isinstance(value, bool) or not isinstance(value, int | float | str):
            shown = "empty" if value is None else f"= {str(value)[:60]}"
            raise InputError(f"{what} {'is ' * (value is None)}{shown}: give it a number.", place)
        if isinstance(value, str):
            expression = Expression.parse(value, what, place)
            if expression.names:
                mend = "To compute it from others, move it to define."
                if not self.parameters and NAME.fullmatch(value):
                    mend += f" To read it as a word, write {name} == '{value}' or pick({name}, {value}=...)."
                raise expression.error(f"= '{value}' is not a number. {mend}")
            text, value = value, expression({})
            # 1-0.2 is arithmetic, but 20-50 is hardly a way to write -30.
            if (kind := range_or_date(text)) == "a date" or (kind and (value < 0 or "+-" in text)):
                mend = "Give one number, a list, or {from: 20, to: 50, step: 5}."
                raise expression.error(f"= '{text}' looks like {kind}. {mend}")
        if not math.isfinite(value):
            raise InputError(f"{what} = {value} is not a finite number. Give one.", place)
        return float(value)

    def column(
        self, name: str, values: Sequence[Any] | Array, what: str, place: Callable[[int], str]
    ) -> Array:
        """Numbers for a parameter or a name that a formula reads; words for a choice or a mere label."""
        parameter = (self.parameters or {}).get(name)
        if isinstance(parameter, Choice):
            return np.array([_option(parameter, value, what, place(i)) for i, value in enumerate(values)])
        if isinstance(values, np.ndarray):
            column = values
        elif name in self.worded and not parameter:
            return np.array([_label(value, what, place(i)) for i, value in enumerate(values)])
        elif parameter or name in self.used or all(type(value) in (int, float) for value in values):
            column = np.array(
                [v if v != v else self.number(name, v, what, place(i)) for i, v in enumerate(values)], float
            )
        else:
            return np.array([_label(value, what, place(i)) for i, value in enumerate(values)])
        if parameter and (bad := np.flatnonzero(ranges.outside(parameter, column))).size:
            raise InputError(f"{what} {ranges.complaint(parameter, column[bad[0]])}", place(int(bad[0])))
        return column

    def steps(self, name: str, given: Any) -> Steps:
        stated, place = validate(Range, self.document, given, "grid", name), self.document.place("grid", name)
        numbers = (
            self.number(name, text, f"grid.{name}", place) for text in (stated.start, stated.to, stated.step)
        )
        start, stop, step = (Decimal(repr(number)) for number in numbers)
        if step == 0 or (stop - start) / step < 0:
            raise InputError(
                f"grid.{name}: step {step} never leads from {start} to {stop}. Mend the step.", place
            )
        count = int((stop - start) / step + Decimal("1e-9")) + 1
        if abs(stop - (last := start + (count - 1) * step)) > abs(step) / 10**9:
            self.warnings.append(
                f"{place}: grid.{name} ends at {last}, since its step does not lead to {stop}."
            )
        return Steps(start, step, count)

    def axes(self, grid: Mapping[str, Any], other_cases: int) -> list[Columns]:
        document = self.document
        given: dict[str, Steps | list[Any]] = {}
        for name, values in grid.items():
            if not self.known(name):
                raise self.unknown(name, f"grid.{name}", document.place("grid", name))
            if values == []:
                raise document.error(("grid", name), f"grid.{name} is an empty list. Give it a value.")
            listed = values if isinstance(values, list) else [values]
            given[name] = self.steps(name, values) if isinstance(values, dict) else listed
        counts = (axis.count if isinstance(axis, Steps) else len(axis) for axis in given.values())
        check_size(other_cases * math.prod(counts), document.place("grid"))
        return [{name: self.axis(name, values)} for name, values in given.items()]

    def axis(self, name: str, given: Steps | list[Any]) -> Array:
        values = given.values() if isinstance(given, Steps) else given
        column = self.column(name, values, f"grid.{name}", lambda i: self.document.place("grid", name, i))
        distinct, counts = np.unique(column, return_counts=True)
        if counts.max() > 1:
            raise self.document.error(
                ("grid", name), f"grid.{name} has {distinct[counts.argmax()]} twice. Keep one."
            )
        return column

    def listed(self, rows: list[Row], places: list[str]) -> Columns:
        """A case that leaves out a parameter takes its default."""
        columns: Columns = {}
        if any("name" in row for row in rows):
            names = (
                _label(row.get("name", ""), "name", place) for row, place in zip(rows, places, strict=True)
            )
            columns["name"] = np.array([name or f"#{index}" for index, name in enumerate(names, 1)])
        for name in dict.fromkeys(key for row in rows for key in row if key != "name"):
            lacking = next((i for i, row in enumerate(rows) if name not in row), None)
            default = self.defaults.get(name, None if name in self.used else "")
            if lacking is not None and default is None:
                raise InputError(f"this case lacks '{name}', which others have. Give it.", places[lacking])
            columns[name] = self.column(
                name, [row.get(name, default) for row in rows], name, places.__getitem__
            )
        if "name" in columns:
            # A model's tables, and a building's cores, find a member by its name alone.
            _check_distinct(columns if self.parameters is None else {"name": columns["name"]}, places)
        return columns

    def rows(self, file: StudyFile, folder: Path) -> tuple[list[Row], list[str]]:
        """The listed cases, from the study file or from the table that it names, each with its place."""
        document = self.document
        if isinstance(file.cases, str):
            from betagrid.study.reading.case_table import read_cases

            parameters = None if self.parameters is None else list(self.parameters.values())
            path = beside(folder, file.cases, document, "cases")
            return read_cases(path, parameters, self.used, {*file.grid, *self.defined}, self.worded)
        if not isinstance(file.cases, list) or not file.cases:
            raise document.error(("cases",), "cases must be a table's path, or a list: - {name: P1, fck: 30}")
        rows = []
        for index, row in enumerate(file.cases):
            if not isinstance(row, dict) or not row:
                raise document.error(
                    ("cases", index), f"the case '{row}' must be a mapping: - {{name: P1, fck: 30}}"
                )
            for name in row:
                if name != "name" and not self.known(name):
                    raise self.unknown(name, f"cases.{name}", document.place("cases", index, name))
            typed = document.written.get(("cases", index, "name"))
            rows.append(row if typed is None else row | {"name": typed})
        return rows, [document.place("cases", index) for index in range(len(rows))]


def beside(folder: Path, written: str, document: Document, key: str) -> Path:
    """The file that the study's `key` names. `folder` is the study's."""
    if not is_file(path := path_from(folder, written)):
        raise document.error(
            (key,), f"{key}: there is no file '{written}'. Give its path from the study's folder."
        )
    return path


def _option(choice: Choice, value: Any, what: str, place: str) -> str:
    word = f"{value:g}" if isinstance(value, float) else str(value)
    if (option := meant(word, choice.options)) is None:
        mend = suggestion(word, choice.options)
        raise InputError(
            f"{what} = {'nothing' if value is None else word} is not known. {mend}",
            place,
        )
    return option


def _label(value: Any, what: str, place: str) -> str:
    if value is None or isinstance(value, list | dict):
        raise InputError(f"{what} = {value} must be a number or a word.", place)
    return f"{value:.15g}" if isinstance(value, float) else " ".join(str(value).split())


def _check_distinct(columns: Columns, places: list[str]) -> None:
    first: dict[tuple[Any, ...], str] = {}
    for case, place in zip(
        zip(*(column.tolist() for column in columns.values()), strict=True), places, strict=True
    ):
        if case in first:
            mend = "Rename one, or tell them apart by another key." if len(case) > 1 else "Rename one."
            raise InputError(f"the name '{case[0]}' is used twice, also at {first[case]}. {mend}", place)
        first[case] = place
