"""The raw cells of a CSV, TSV or xlsx file, before any meaning is given to them."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from betagrid.errors import InputError
from betagrid.files.text import decode, read_bytes

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_ROWS = 200_000
MAX_CELLS = 5_000_000
HEADER_WITHIN = 100

Cell = str | float
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_ESCAPES = re.compile(rb"(?:_x[0-9A-Fa-f]{4}_)+")


@dataclass
class Sheet:
    """`rows` maps a row's number, as the user's program shows it, to its cells. Empty rows are absent.

    A blank cell is "". `copies` are the (row, column index) that repeat the first cell of a merged range.
    """

    place: str
    rows: dict[int, list[Cell]]
    separator: str = ""
    copies: set[tuple[int, int]] = field(default_factory=set)

    def own_cells(self, row: int) -> list[Cell]:
        return ["" if (row, i) in self.copies else cell for i, cell in enumerate(self.rows[row])]


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def read_sheets(path: Path, merit: Callable[[Sheet], Any]) -> list[Sheet]:
    """A workbook's visible sheets, or a text file's one, split by the separator of greatest `merit`."""
    content, place = read_bytes(path, MAX_BYTES), str(path)
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(content, place)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError(
            "this is a PDF, an old .xls or a workbook with a password. Save the table as .xlsx or CSV.",
            place,
        )
    return [_read_separated(decode(content, place), place, merit)]


def _tidy(text: str) -> str:
    """Without stray spaces and invisible marks, and with accents in one form, so that names compare."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def _too_large(place: str) -> InputError:
    return InputError(
        f"the table is too large. The limits are {MAX_BYTES // 10**6} MB ({MAX_UNPACKED_BYTES // 10**6} MB "
        f"for a workbook once unpacked), {MAX_ROWS:,} rows and {MAX_CELLS:,} cells. Split it, or delete "
        "what is not needed.",
        place,
    )


def _filled(rows: Iterable[tuple[int, list[Cell]]], place: str) -> dict[int, list[Cell]]:
    filled, count = {}, 0
    for number, cells in rows:
        if any(cell != "" for cell in cells):
            filled[number] = cells
            count += len(cells)
            if len(filled) > MAX_ROWS or count > MAX_CELLS:
                raise _too_large(place)
    return filled


def _read_separated(text: str, place: str, merit: Callable[[Sheet], Any]) -> Sheet:
    lines = ["\n" if line.startswith("```") else line for line in io.StringIO(text)]

    def trial(separator: str) -> Any:
        start = islice(_split(lines, separator, place, checked=False), 2 * HEADER_WITHIN)
        return merit(Sheet(place, _filled(start, place), separator))

    if lines and (stated := re.match(r'"?sep=(.)', lines[0], re.IGNORECASE)) and stated[1] != '"':
        separator, lines[0] = stated[1], "\n"
    else:
        # The comma comes last, so that in a tie it is read as a decimal mark.
        separator = max(";\t,", key=trial)
    return Sheet(place, _filled(_split(lines, separator, place, checked=True), place), separator)


def _split(lines: list[str], separator: str, place: str, checked: bool) -> Iterator[tuple[int, list[Cell]]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
    number = 1
    try:
        for cells in reader:
            if checked and reader.line_num > number and _swallows_rows(cells, separator):
                raise csv.Error
            yield number, [_tidy(cell) for cell in cells]
            number = reader.line_num + 1
    except csv.Error:
        if checked:
            raise InputError(
                'a quotation mark (") opens here and takes in the rows below. Close it or remove it.',
                f"{place}, row {number}",
            ) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a quoted cell of several lines holds what looks like a whole row of the table."""
    inner = (line for cell in cells for line in cell.split("\n")[1:])
    return any(line.count(separator) >= max(len(cells) - 1, 1) and re.search(r"\d", line) for line in inner)


def _read_workbook(content: bytes, place: str) -> list[Sheet]:
    import openpyxl  # slow to import, and most tables are text

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise _too_large(place)
            content = _plain_workbook(archive)
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved).worksheets
                for saved in (True, False)
            )
            if not any(sheet.sheet_state == "visible" for sheet in values):
                raise InputError("no visible sheet of cells is in it. Save the table as .xlsx or CSV.", place)
            return [
                _read_worksheet(sheet, written, f"{place}, sheet '{sheet.title}'")
                for sheet, written in zip(values, formulas, strict=True)
                if sheet.sheet_state == "visible"
            ]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(
            "this file is damaged, or is not an .xlsx workbook. Open it and save it as .xlsx or CSV.",
            place,
        ) from error


def _plain_workbook(archive: zipfile.ZipFile) -> bytes:
    """The workbook in the form that openpyxl reads: not Strict Open XML, and with `_x000D_` decoded."""
    plain = io.BytesIO()
    with zipfile.ZipFile(plain, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            if name.endswith((".xml", ".rels")):
                part = _STRICT.sub(_transitional, _ESCAPES.sub(_unescaped, part))
            copy.writestr(name, part)
    return plain.getvalue()


def _transitional(strict: re.Match[bytes]) -> bytes:
    return b"http://schemas.openxmlformats.org/%s/2006/" % strict[1]


def _unescaped(escapes: re.Match[bytes]) -> bytes:
    """Each `_xHHHH_` is a unit of UTF-16 (ECMA-376, part 1, ST_Xstring). XML has no control characters."""
    text = bytes.fromhex(re.sub("[_x]", "", escapes[0].decode())).decode("utf-16-be", "replace")
    return b"".join(b"&#%d;" % ord(c) if c.isprintable() else b" " * c.isspace() for c in text)


def _read_worksheet(values: Any, formulas: Any, place: str) -> Sheet:
    # openpyxl's streaming reader skips merged ranges, and its other one spends memory on every cell of them.
    with values._get_source() as source:
        xml = source.read()
    # Some programs state a wrong size, which would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    written = formulas.iter_rows(values_only=True) if re.search(rb"<(\w+:)?f[ >]", xml) else iter(())

    def rows() -> Iterator[tuple[int, list[Cell]]]:
        for number, row in enumerate(values.iter_rows(), start=1):
            typed = next(written, None) or [None] * len(row)
            cells = [_cell(cell, formula) for cell, formula in zip(row, typed, strict=True)]
            while cells and cells[-1] == "":
                cells.pop()
            yield number, cells

    sheet = Sheet(place, _filled(rows(), place))
    _spread_merged(sheet, re.findall(rb"mergeCell\s+ref=[\"']([A-Z]+\d+:[A-Z]+\d+)", xml))
    return sheet


def _cell(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula that was never calculated has no saved value, and must not pass for a blank.
        return _tidy(str(formula)) if formula and cell.data_type == "n" else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return _tidy(str(value))
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{100 * value:.14e} %"
    return float(value)


def _spread_merged(sheet: Sheet, ranges: list[bytes]) -> None:
    from openpyxl.utils import range_boundaries

    width, last = max(map(len, sheet.rows.values()), default=0), max(sheet.rows, default=0)
    for merged in ranges:
        left, top, right, bottom = range_boundaries(merged.decode())
        if len(sheet.rows.get(top, ())) < left:
            continue
        value, right = sheet.rows[top][left - 1], min(right, width)
        for number in filter(sheet.rows.__contains__, range(top, min(bottom, last) + 1)):
            cells = sheet.rows[number]
            cells += [""] * (right - len(cells))
            cells[left - 1 : right] = [value] * (right - left + 1)
            sheet.copies.update((number, i) for i in range(left - 1, right) if (number, i) != (top, left - 1))
            if len(sheet.copies) > MAX_CELLS:
                raise _too_large(sheet.place)
