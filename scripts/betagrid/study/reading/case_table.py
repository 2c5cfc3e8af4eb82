"""`cases: FILE`: a table with a row for each case."""

import difflib
import logging
import math
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from betagrid.errors import InputError
from betagrid.files.headers import MEMBER_WORDS, Column, Field, fold
from betagrid.files.sheets import as_text
from betagrid.files.spreadsheet import Spreadsheet, read_table
from betagrid.quantities import Choice, Parameter
from betagrid.text import LANGUAGES, Text, translate

log = logging.getLogger(__name__)

NAME = Field("name", aliases=("nome",), fallbacks=MEMBER_WORDS, required=False)

# What surveys call a parameter, besides its name and its labels.
SYNONYMS = {
    "width": ("largura", "base", "b", "bw"),
    "depth": ("altura", "profundidade", "h"),
    "rho": ("steel ratio", "taxa de armadura", "taxa de aço", "ρ"),
    "steel_loss": ("corrosion", "corrosão", "perda de aço", "perda de seção", "perda de armadura"),
    "dead_load": ("carga permanente", "ação permanente"),
    "live_load": ("carga variável", "ação variável", "carga acidental", "sobrecarga"),
}
# Drawings give these in cm or m, which must not pass for mm.
SIDES = ("width", "depth", "height", "web")
USUAL_SIDE = (100, math.inf)


def read_cases(
    path: Path, parameters: Sequence[Parameter | Choice] | None, used: Collection[str] = ()
) -> tuple[list[dict[str, float | str]], list[str]]:
    """A mapping for each row, without its blank cells, and each row's place for messages.

    A column that is no parameter keeps its own header. With `parameters=None`, that is every column.
    `used` are the names that the study's formulas read.
    """
    known = {parameter.name: parameter for parameter in parameters or ()}
    fields = _fields(parameters or ())
    table = read_table(path, [*fields, NAME])
    columns: dict[str, Sequence[float | str]] = {}
    for column in table.header.columns:
        name = column.field.name if column.field else column.header
        if name in columns:
            raise InputError(
                f"two columns are headed '{name}'. Rename or delete one.",
                f"{table.sheet.place}, row {table.header.row}",
            )
        if not column.field:
            columns[name] = _other(table, column, strict=parameters is None)
            if name not in used and any(isinstance(cell, float) for cell in columns[name]):
                _refuse_near_miss(table, column, [absent for absent in fields if absent.name not in table])
        elif name not in known:
            columns[name] = table.words(name)
        else:
            columns[name] = _parameter(table, known[name])
    rows = [{name: cells[i] for name, cells in columns.items() if cells[i] != ""} for i in range(len(table))]
    return rows, [table.place(i) for i in range(len(table))]


def _wordings(label: Text | str) -> list[str]:
    return [translate(label, language) for language in LANGUAGES]


def _fields(parameters: Sequence[Parameter | Choice]) -> list[Field]:
    """A word that would fit two parameters, as "height" may, names neither."""
    owners: dict[str, set[str]] = {}
    for parameter in parameters:
        for word in _wordings(parameter.label):
            owners.setdefault(fold(word), set()).add(parameter.name)
    if {"width", "depth"} <= {parameter.name for parameter in parameters}:
        for parameter in parameters:
            for word in SYNONYMS.get(parameter.name, ()):
                owners.setdefault(fold(word), {parameter.name})
    return [
        Field(
            parameter.name,
            unit=None if isinstance(parameter, Choice) else parameter.unit,
            aliases=[word for word, names in owners.items() if names == {parameter.name}],
            required=False,
            usual=USUAL_SIDE if parameter.name in SIDES and parameter.unit == "mm" else None,
        )
        for parameter in parameters
    ]


def _parameter(table: Spreadsheet, parameter: Parameter | Choice) -> Sequence[float | str]:
    cells: list[float | str]
    if isinstance(parameter, Choice):
        options = {fold(word): name for name, label in parameter.options.items() for word in _wordings(label)}
        options |= {fold(name): name for name in parameter.options}
        words = table.words(parameter.name)
        cells = [w if not w or w in parameter.options else options.get(fold(w), w) for w in words]
    else:
        cells = ["" if math.isnan(value) else value for value in table.numbers(parameter.name).tolist()]
    if "" in cells and parameter.default is not None:
        log.warning(
            "%s is blank. In %d of %d rows, %s does not come from the table.",
            table.place(cells.index(""), parameter.name),
            cells.count(""),
            len(cells),
            parameter.name,
        )
    return cells


def _refuse_near_miss(table: Spreadsheet, column: Column, absent: Sequence[Field]) -> None:
    """A header such as "Corrosão média (%)" must not leave its parameter at the default."""
    written = fold(re.sub(r"[(\[].*", "", column.header))
    for known in absent:
        words = [fold(known.name), *known.aliases]
        within = any(len(word) >= 7 and word in written for word in words)
        if within or difflib.get_close_matches(written, words, cutoff=0.85):
            raise InputError(
                f"the column '{column.header}' may mean {known.name}. Head it '{known.name}', with its unit, "
                "if it does. Otherwise delete it, or give it a header that is less alike.",
                f"{table.sheet.place}, row {table.header.row}",
            )


def _other(table: Spreadsheet, column: Column, strict: bool) -> list[float | str]:
    """Numbers where the cells are plain numbers or percentages, and text elsewhere."""
    texts = [as_text(cell) for cell in table.cells(column.index)]
    try:
        numerals = table.numerals(column)
    except InputError:
        if strict:
            raise
        return list(texts)
    scale = {"": 1, "%": 100}
    return [
        numeral.value / scale[numeral.unit] if numeral and numeral.unit in scale else text
        for numeral, text in zip(numerals, texts, strict=True)
    ]
