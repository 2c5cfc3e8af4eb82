"""The one reader for the tables that users give: cases, cores and tests.

It takes a table as a laboratory saves it, and refuses by row and column what has two meanings.
"""

import logging
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError
from betagrid.files import numerals, units
from betagrid.files.headers import Column, Field, Header, find_header, fold, merit
from betagrid.files.sheets import Cell, Sheet, as_text, column_letter, read_sheets

log = logging.getLogger(__name__)

TOTALS = frozenset({"total", "totals", "totais", "subtotal", "totalgeral", "grandtotal", "sum", "soma"})
_NOTE = re.compile(r"#|\*|(obs|observa\w+|notas?|notes?|fonte|source)\b|[^:]+:( \S|$)", re.IGNORECASE)


class MissingColumn(InputError):
    """The file is a table, but not of the kind that was asked for."""


@dataclass(frozen=True)
class Spreadsheet:
    """The data `rows` of a sheet, by their numbers. Methods take a row's position among them."""

    sheet: Sheet
    header: Header
    rows: Sequence[int]

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, name: str) -> bool:
        return name in self.header.found

    def column(self, name: str) -> Column:
        return next(c for c in self.header.columns if c.field and c.field.name == name)

    def place(self, position: int, column: Column | str | None = None) -> str:
        column = self.column(column) if isinstance(column, str) else column
        return _place(self.sheet, self.rows[position], column)

    @property
    def header_place(self) -> str:
        return _place(self.sheet, self.header.row)

    def cells(self, index: int) -> list[Cell]:
        rows = (self.sheet.rows[number] for number in self.rows)
        return [cells[index] if index < len(cells) else "" for cells in rows]

    def merged(self, name: str) -> Array:
        """Which rows hold a merged cell's value, and none of their own."""
        index = self.column(name).index
        return np.array([(number, index) in self.sheet.copies for number in self.rows], dtype=bool)

    def without(self, unwanted: Array) -> "Spreadsheet":
        return replace(self, rows=[n for n, drop in zip(self.rows, unwanted, strict=True) if not drop])

    def converted_to(self, name: str, unit: str) -> "Spreadsheet":
        """The same table, with another unit to convert a field to."""
        columns = [
            replace(c, field=replace(c.field, unit=unit)) if c.field and c.field.name == name else c
            for c in self.header.columns
        ]
        return replace(self, header=replace(self.header, columns=columns))

    def words(self, name: str) -> list[str]:
        """A field's cells as text; blanks, if the table lacks it."""
        if name not in self:
            return [""] * len(self)
        column = self.column(name)
        words = [as_text(cell) for cell in self.cells(column.index)]
        if column.field and column.field.required and (broken := next(filter(numerals.is_error, words), "")):
            raise InputError(numerals.not_a_number(broken), self.place(words.index(broken), column))
        return words

    def numbers(self, name: str, missing: Collection[str] = ()) -> Array:
        """A field in its unit: NaN for a blank, for one of the lower-case words `missing`, or if absent."""
        if name not in self:
            return np.full(len(self), np.nan)
        column = self.column(name)
        known = column.field
        assert known is not None
        beside = self.cells(column.unit_index) if column.unit_index is not None else [""] * len(self)
        values, unstated = np.full(len(self), np.nan), np.zeros(len(self), dtype=bool)
        bases = {unit: self.numbers(base, missing) for unit, base in known.multiples.items()}
        cells = self.cells(column.index)
        for i, (cell, numeral) in enumerate(zip(cells, self.numerals(column), strict=True)):
            if numeral is None:
                if cell != "" and as_text(cell).casefold() not in missing:
                    raise InputError(numerals.not_a_number(as_text(cell)), self.place(i, column))
                continue
            stated = [unit for unit in (numeral.unit, as_text(beside[i]), column.unit) if unit]
            if not stated and column.unit_index is not None and known.unit and numeral.value:
                raise InputError(
                    f"{as_text(cell)} has no unit. Write it in column {column_letter(column.unit_index)}.",
                    self.place(i, column),
                )
            unstated[i] = not stated
            scale = bases[stated[0]][i] if stated and stated[0] in bases else self._factor(stated, i, column)
            values[i] = numeral.value if scale == 1 else float(f"{numeral.value * scale:.15g}")
        if unstated.any():
            self._check_unstated(column, known, values, unstated)
        return values

    def numerals(self, column: Column) -> list[numerals.Numeral | None]:
        """Each cell's number, if it is one. 1,234 is settled by the rest of its column, or of the table."""
        cells = self.cells(column.index)
        parsed = [numerals.parse(cell) for cell in cells]
        marks = numerals.decimal_marks(cells)
        settled = marks or self._marks or _only_plausible_mark(column, parsed)
        for i, numeral in enumerate(parsed):
            if numeral and numeral.thousands is not None and settled != {numeral.mark}:
                if len(marks) != 1 or not _has_thousands(cells, numeral.mark):
                    raise InputError(
                        f"'{cells[i]}' is ambiguous: {numeral.thousands:.0f}, or a little over "
                        f"{int(numeral.value)}? Write {numeral.thousands:.0f} for the first, or add a "
                        f"zero for the second: {as_text(cells[i]).removesuffix(numeral.unit).strip()}0.",
                        self.place(i, column),
                    )
                parsed[i] = numeral._replace(value=numeral.thousands)
        return parsed

    @cached_property
    def _marks(self) -> set[str]:
        columns = [c for c in self.header.columns if c.field and c.field.unit is not None]
        columns = columns or [c for c in self.header.columns if not c.field]
        marks = numerals.decimal_marks(cell for column in columns for cell in self.cells(column.index))
        # Programs that separate cells by commas write decimal points.
        return marks or ({"."} if self.sheet.separator == "," else set())

    def _factor(self, stated: Sequence[str], position: int, column: Column) -> float:
        wanted = (column.field and column.field.unit) or ""
        factors = [units.factor(unit, wanted) for unit in stated]
        if None in factors:
            raise InputError(
                f"'{stated[factors.index(None)]}' is not a unit of this column. "
                f"Use one of: {units.alternatives(wanted)}.",
                self.place(position, column),
            )
        if len(set(factors)) > 1:
            raise InputError(
                f"this value has the units {' and '.join(dict.fromkeys(stated))}. Keep the right one.",
                self.place(position, column),
            )
        return (factors and factors[0]) or 1.0

    def _check_unstated(self, column: Column, known: Field, values: Array, unstated: Array) -> None:
        """Refuse to assume a unit that the title, the other cells or the size of the numbers put in doubt."""
        if not known.unit:
            return
        titles = (as_text(c) for n, row in self.sheet.rows.items() if n < self.header.row for c in row)
        mentioned = [
            bracketed or word
            for title in titles
            for bracketed, word in re.findall(
                r"[(\[]([^)\]]+)[)\]]|(?<![\d\s])\s+([^\s(\[,;]{2,})", f"_ {title}"
            )
            if word.casefold() not in ("in", "pa", "ft", "dan")
        ]
        mentioned += [numeral.unit for numeral in self.numerals(column) if numeral]
        others = [unit for unit in mentioned if units.factor(unit, known.unit) not in (None, 1)]
        low, high = known.usual or (-np.inf, np.inf)
        # Zero is zero in any unit.
        position, telling = int(np.argmax(unstated)), unstated & (values != 0)
        if others:
            doubt = f"the table mentions {others[0]}" if others[0] else "the numbers may be fractions of 1"
        elif telling.any() and not low <= np.median(values[telling]) <= high:
            position = int(np.argmax(telling & ((values < low) | (values > high))))
            doubt = f"values such as {values[position]:g} are unusual in {known.unit}"
        else:
            return
        raise InputError(
            f"no unit is given, and {doubt}. Check it, or put the unit in the header, as in "
            f"'{column.header} ({known.unit})'. Known units: {units.alternatives(known.unit)}.",
            self.place(position, column),
        )


def read_table(
    path: Path, fields: Sequence[Field], summaries: Collection[str] = TOTALS, expected: Collection[str] = ()
) -> Spreadsheet:
    """Find the table in `path`. A row named by one of the folded words `summaries` is left out, aloud.

    `expected` are further names that mark the header, though no field reads them.
    """

    def separator_merit(sheet: Sheet) -> tuple[int, int]:
        header = find_header(sheet, fields, expected)
        return (len(header.found), len(header.columns)) if header else (-1, 0)

    sheet, header = _choose(path, read_sheets(path, separator_merit), fields, expected)
    _check_header(sheet, header, fields)
    rows = _data_rows(sheet, header, summaries)
    if not rows:
        raise InputError("there are no rows under this header. Add them.", _place(sheet, header.row))
    return Spreadsheet(sheet, header, rows)


def _place(sheet: Sheet, row: int, column: Column | None = None) -> str:
    named = f" ({column.header})" if column and column.header else ""
    return f"{sheet.place}, row {row}" + (f", column {column_letter(column.index)}{named}" if column else "")


def _only_plausible_mark(column: Column, parsed: Sequence[numerals.Numeral | None]) -> set[str]:
    """A core of 27,400 MPa can only be 27.4: as thousands, it would be far beyond any usual value."""
    known, doubtful = column.field, [numeral for numeral in parsed if numeral and numeral.thousands]
    if not (known and known.usual and column.unit and doubtful):
        return set()
    middle = np.median([n.value for n in doubtful]) * (units.factor(column.unit, known.unit or "") or 0)
    low, high = known.usual
    return {doubtful[0].mark} if low <= middle <= high < 100 * middle else set()


def _has_thousands(cells: Sequence[Cell], mark: str) -> bool:
    """Whether a cell such as 1.250,5 shows that `mark` separates thousands."""
    pairs = ((cell, numerals.parse(cell)) for cell in cells if isinstance(cell, str) and mark in cell)
    return any(numeral and numeral.mark != mark and mark in cell.split()[0] for cell, numeral in pairs)


def _choose(
    path: Path, sheets: Sequence[Sheet], fields: Sequence[Field], expected: Collection[str]
) -> tuple[Sheet, Header]:
    tables = [(sheet, header) for sheet in sheets if (header := find_header(sheet, fields, expected))]
    if not tables:
        what = "has no header. Name the columns in its first row."
        raise InputError(f"the file {what if any(s.rows for s in sheets) else 'is empty.'}", str(path))
    tables = [(s, header) for s, header in tables if max(s.rows) > header.last_row] or tables
    most = max(merit(header, fields) for _, header in tables)
    best = [(sheet, header) for sheet, header in tables if merit(header, fields) == most]
    if len(best) > 1 and most[0] == sum(known.required for known in fields):
        raise InputError(
            f"{best[1][0].place.removeprefix(f'{path}, ')} holds such a table too. "
            "Put all the rows on one sheet, or hide the sheets that are not to be read.",
            best[0][0].place,
        )
    return best[0]


def _check_header(sheet: Sheet, header: Header, fields: Sequence[Field]) -> None:
    for known in fields:
        if known.required and known.name not in header.found:
            headers = ", ".join(f"'{column.header[:40]}'" for column in header.columns[:30])
            names = list(dict.fromkeys([known.name, *known.aliases]))[:7]
            raise MissingColumn(
                f"there is no column for {known.name} among {headers}. "
                f"Head one with any of: {', '.join(names)}.",
                _place(sheet, header.row),
            )
    seen: dict[str, Column] = {}
    for column in header.columns:
        if column.field and (first := seen.setdefault(column.field.name, column)) is not column:
            raise InputError(
                f"this column and column {column_letter(first.index)} ({first.header}) both give "
                f"{column.field.name}. Rename or delete the one that is not to be read.",
                _place(sheet, header.row, column),
            )


def _data_rows(sheet: Sheet, header: Header, summaries: Collection[str]) -> list[int]:
    top = {tuple(sheet.rows[header.row]), tuple(sheet.rows[header.last_row])}
    rows = [n for n, cells in sheet.rows.items() if n > header.last_row and tuple(cells) not in top]
    while rows and len(header.columns) > 1 and (note := _note(sheet, rows[-1])):
        log.warning("%s: '%s' is read as a note, not as data.", _place(sheet, rows.pop()), note[:60])
    headed = {i for column in header.columns for i in (column.index, column.unit_index) if i is not None}
    labels = [c.index for c in header.columns if c.field and c.field.unit is None] or [min(headed)]
    kept = []
    for number in rows:
        cells = sheet.rows[number]
        words = (cells[i] for i in {min(headed), *labels} if i < len(cells))
        if label := next((w for w in words if isinstance(w, str) and fold(w) in summaries), None):
            log.warning("%s: '%s' is read as a summary, not as data.", _place(sheet, number), label)
        else:
            _check_overflow(sheet, number, headed, len(sheet.rows[header.row]))
            kept.append(number)
    return kept


def _note(sheet: Sheet, row: int) -> str:
    """A remark at the foot of the table: marked as one, or a sentence set apart from the rows above."""
    cells = [as_text(cell) for cell in sheet.own_cells(row) if cell != ""]
    apart = row - 1 not in sheet.rows and len(cells) == 1 and len(cells[0].split()) > 3
    if not cells or not (apart or _NOTE.match(cells[0])) or any(map(numerals.parse, cells)):
        return ""
    if broken := next(filter(numerals.is_error, cells), ""):
        column = Column(sheet.rows[row].index(broken), "")
        raise InputError(numerals.not_a_number(broken), _place(sheet, row, column))
    # A row such as `#3;600-700` is data with a fault, while `Date:;05/01/2020` is a remark.
    faulty = not cells[0].endswith(":") and any(re.fullmatch(r"[\W\d]*\d\W*", cell) for cell in cells[1:])
    return "" if faulty else " ".join(cells)


def _check_overflow(sheet: Sheet, row: int, headed: set[int], width: int) -> None:
    """Refuse a number under no header, and a row that a decimal comma has split."""
    cells = sheet.own_cells(row)
    stray = [i for i in range(min(headed), len(cells)) if i not in headed and numerals.parse(cells[i])]
    overflows = sheet.separator == "," and (stray or len(cells) > width)
    if overflows and (split := re.search(r"(?:^|,)(-?\d+,\d+)(?:,|$)", ",".join(map(as_text, cells)))):
        raise InputError(
            f"this row has more cells than the header. If {split[1]} is one number, write it with a "
            "decimal point, or separate the cells with semicolons. Otherwise, head every column.",
            _place(sheet, row, Column(stray[0] if stray else width, "")),
        )
    if stray:
        raise InputError(
            f"{as_text(cells[stray[0]])} stands under no header. Name its column, or delete it.",
            _place(sheet, row, Column(stray[0], "")),
        )
