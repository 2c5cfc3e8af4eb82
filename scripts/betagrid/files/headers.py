"""Which row of a sheet is the header, and what each of its columns holds."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from betagrid.files.numerals import parse
from betagrid.files.sheets import HEADER_WITHIN, Sheet, as_text
from betagrid.files.units import kind_of

UNIT_WORDS = {"unit", "units", "unidade", "unidades", "unid", "und", "un"}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")

MEMBER_WORDS = (
    *("member", "pilar", "elemento", "element", "column", "coluna", "membro", "peça"),
    *("structural element", "elemento estrutural", "member name", "member id", "column id"),
)


@dataclass(frozen=True)
class Field:
    """A column to look for, under its `name` or one of its `aliases`; failing those, a `fallbacks` name.

    `unit` is the one to convert to: "" for a pure number, and None for text.
    Numbers that state no unit are taken to be in `unit`, provided that their median lies within `usual`.
    `multiples` maps a unit such as `ratio_D` to the field that the value is then a multiple of.
    """

    name: str
    unit: str | None = None
    aliases: Sequence[str] = ()
    fallbacks: Sequence[str] = ()
    required: bool = True
    usual: tuple[float, float] | None = None
    multiples: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Column:
    """`unit` is the one that the header states, and `unit_index` the column that states one row by row."""

    index: int
    header: str
    field: Field | None = None
    unit: str = ""
    unit_index: int | None = None


@dataclass(frozen=True)
class Header:
    """`last_row` is the row of units, if one lies under the header."""

    row: int
    last_row: int
    columns: Sequence[Column]
    above_numbers: bool

    @property
    def found(self) -> set[str]:
        return {column.field.name for column in self.columns if column.field}


def fold(text: str) -> str:
    """Without letter case, accents, punctuation and spaces: 'Resistência_média' is 'resistenciamedia'."""
    return "".join(c for c in unicodedata.normalize("NFKD", text).casefold() if c.isalnum())


def _readings(header: str) -> Iterator[tuple[str, str]]:
    """The ways to split a header into a name and a unit: fc (MPa), fc [psi], fc_MPa, fc em MPa, rho %."""
    header = unicodedata.normalize("NFKC", header)
    if brackets := list(_BRACKETS.finditer(header)):
        units = [match for match in brackets if kind_of(match[1])]
        for match in units or brackets[-1:]:
            yield header[: match.start()] + header[match.end() :], match[1].strip()
        if len(units) == 1:
            yield _BRACKETS.sub("", header), units[0][1].strip()
        elif not units:
            yield header, ""
        return
    if header.endswith(("%", "‰")):
        yield header[:-1], header[-1]
    yield header, ""
    for gap in re.finditer(r" (?:in|em) |[\s_,/:-]+", header[:200], re.IGNORECASE):
        if kind_of(header[gap.end() :]):
            yield header[: gap.start()], header[gap.end() :]


def _match(index: int, header: str, names: Mapping[str, Field]) -> Column:
    for name, unit in _readings(header):
        if known := names.get(name) or names.get(fold(name)):
            return Column(index, header, known, unit)
    return Column(index, header)


def _columns(headers: Sequence[str], fields: Sequence[Field]) -> list[Column]:
    names = {fold(alias): known for known in fields for alias in known.aliases}
    names |= {name: known for known in fields for name in (fold(known.name), known.name)}
    names.pop("", None)
    columns = [_match(i, header, names) for i, header in enumerate(headers)]
    found = {column.field.name for column in columns if column.field}
    spare = {fold(name): known for known in fields if known.name not in found for name in known.fallbacks}
    return [c if c.field else _match(c.index, c.header, spare) for c in columns if c.header]


def _with_unit_columns(columns: list[Column], body: list[list[str]]) -> list[Column]:
    """Give each number the column that states its unit: `fc_units` anywhere, else the one beside it."""
    numeric = {column.index: column for column in columns if column.field and column.field.unit is not None}
    owners = {fold(column.header): i for i, column in numeric.items()}
    owners |= {fold(column.field.name): i for i, column in numeric.items() if column.field}
    headers = {column.index: column.header for column in columns if not column.field}
    taken = {column.index for column in columns if column.field}
    units: dict[int, int] = {}
    for index in range(max(map(len, body), default=0)):
        if index in taken:
            continue
        words = [fold(word) for word in re.split(r"[\W_]+", headers.get(index, "")) if word]
        named = "".join(word for word in words if word not in UNIT_WORDS | {"of", "de", "da", "do"})
        cells = [row[index] for row in body if index < len(row) and row[index]]
        says_unit = bool(UNIT_WORDS.intersection(words))
        holds_units = bool(cells) and all(kind_of(cell) for cell in cells)
        if says_unit and named in owners:
            units[owners[named]] = index
        elif says_unit and named in ("", "medida", "measure"):
            # "Unidade" may also be a flat's number, so away from a value it must hold units.
            if index - 1 in numeric and (holds_units or not all(map(parse, cells))):
                units[index - 1] = index
            elif holds_units and len(numeric) == 1:
                units.setdefault(next(iter(numeric)), index)
        elif holds_units and index - 1 in numeric:
            wanted = numeric[index - 1].field
            if wanted and wanted.unit and {kind_of(cell) for cell in cells} == {kind_of(wanted.unit)}:
                units.setdefault(index - 1, index)
    return [replace(c, unit_index=units.get(c.index)) for c in columns if c.index not in units.values()]


def _is_units_row(cells: Sequence[str], columns: Sequence[Column]) -> bool:
    """A row with no number, whose cells under the numeric columns are units."""
    if any(map(parse, cells)):
        return False
    numeric = [c.index for c in columns if c.field and c.field.unit is not None] or range(len(cells))
    stated = [cells[i] for i in numeric if i < len(cells) and cells[i]]
    named = [cells[c.index] for c in columns if c.field and c.field.unit is None and c.index < len(cells)]
    if any(kind_of(cell) is None and fold(cell) not in UNIT_WORDS for cell in named):
        return False
    return bool(stated) and all(kind_of(cell) or fold(cell) in UNIT_WORDS for cell in stated)


def _candidates(sheet: Sheet, fields: Sequence[Field]) -> Iterator[Header]:
    numbers = list(islice(sheet.rows, 2 * HEADER_WITHIN))
    texts = [[as_text(cell) for cell in sheet.own_cells(number)] for number in numbers]
    for position, number in enumerate(numbers[:HEADER_WITHIN]):
        # A header that is merged over two rows counts in the lower one too.
        headers = [
            as_text(cell) if (number - 1 in sheet.rows and _merged_down(sheet, number, i)) else own
            for i, (cell, own) in enumerate(zip(sheet.rows[number], texts[position], strict=True))
        ]
        columns, last = _columns(headers, fields), position
        if not any(column.field for column in columns) and any(map(parse, headers)):
            continue
        if position + 1 < len(numbers) and _is_units_row(texts[position + 1], columns):
            last, units = position + 1, dict(enumerate(texts[position + 1]))
            columns = [replace(c, unit=c.unit or units.get(c.index, "").strip("()[] -–—")) for c in columns]
        body = texts[last + 1 :]
        above_numbers = bool(body) and any(map(parse, body[0]))
        yield Header(number, numbers[last], _with_unit_columns(columns, body), above_numbers)


def _merged_down(sheet: Sheet, row: int, index: int) -> bool:
    above = sheet.rows[row - 1][index : index + 1]
    return (row, index) in sheet.copies and above == [sheet.rows[row][index]]


def merit(header: Header | None, fields: Sequence[Field]) -> tuple[int, int, bool]:
    """How much a row looks like the header: the required names that it holds, others, and numbers below.

    Two known names are proof enough. Were more to count, a later row could win and hide the rows above it.
    """
    if header is None:
        return -1, 0, False
    required = sum(known.required and known.name in header.found for known in fields)
    if any(known.unit is not None for known in fields) and len(header.found) >= 2:
        return required, 2, True
    numeric = sum(c.field is not None and c.field.unit is not None for c in header.columns)
    return required, numeric, header.above_numbers


def without_unit(header: str) -> str:
    """'Load' for 'Load (kN)'."""
    return re.sub(r"\s*[(\[].*[)\]]$", "", header)


def find_header(sheet: Sheet, fields: Sequence[Field], expected: Collection[str] = ()) -> Header | None:
    """The first of the rows that look most like a header. Among rows of unknown names, the widest."""
    names = {name.lower() for name in expected}

    def rank(header: Header) -> tuple[int, ...]:
        required, known, above_numbers = merit(header, fields)
        if known == 2:
            return required, known
        named = len(names & {without_unit(column.header).lower() for column in header.columns})
        return required, known, named, above_numbers, len(header.columns)

    return max(_candidates(sheet, fields), key=rank, default=None)
