"""`cases: FILE`: a table with a row for each case."""

import difflib
import logging
import math
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path

from betagrid.errors import InputError
from betagrid.files import numerals
from betagrid.files.headers import MEMBER_WORDS, Column, Field, fold, without_unit
from betagrid.files.sheets import as_text
from betagrid.files.spreadsheet import Spreadsheet, read_table
from betagrid.formulas.expressions import Expression
from betagrid.quantities import Choice, Parameter
from betagrid.study.solving.forward import STANDARD_COLUMNS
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
    "effective_length": ("comprimento efetivo", "comprimento equivalente", "buckling length"),
}
# Words that may or may not mean the parameter.
HINTS = {
    "effective_length": ("length", "comprimento"),
    "bar_cover": ("cover", "cobrimento", "recobrimento"),
    "load_eccentricity": ("eccentricity", "excentricidade"),
}
# Drawings give these in cm or m, which must not pass for mm.
LEAST_USUAL_MM = dict.fromkeys(("width", "depth", "height", "web", "effective_length"), 100) | {
    "bar_cover": 8
}


def read_cases(
    path: Path,
    parameters: Sequence[Parameter | Choice] | None,
    used: Collection[str] = (),
    given: Collection[str] = (),
    worded: Collection[str] = (),
) -> tuple[list[dict[str, float | str]], list[str]]:
    """A mapping for each row, without its blank cells, and each row's place for messages.

    `used` are the names that the study's formulas read, of which it has those `given` from elsewhere.
    They read those that are `worded` as words, and the rest as numbers.
    With a model, a column that nothing reads is left out. With `parameters=None`, it stays as a label.
    """
    own = {fold(name) for name in set(used) - {parameter.name for parameter in parameters or ()}}
    known = {p.name: p for p in parameters or () if not (p.extension and fold(p.name) in own)}
    fields = _fields(list(known.values()))
    table = read_table(path, [*fields, NAME], expected=used)
    if foreign := [name for name, p in known.items() if p.extension and _of_another_kind(table, p)]:
        log.warning(
            "%s: these columns are not used, since they hold no value that the model's parameter of "
            "that name takes: %s.",
            path,
            ", ".join(table.column(name).header for name in foreign),
        )
    headed = {name: column for name, column in _by_name(table).items() if name not in foreign}
    absent = [(known[field.name], field) for field in fields if field.name not in headed]
    lacking = set(used) - {*headed, *given, *known}
    columns: dict[str, Sequence[float | str]] = {}
    unused = []
    for name, column in headed.items():
        if column.field:
            columns[name] = _parameter(table, known[name]) if name in known else table.words(name)
        elif not any(cell != "" for cell in table.cells(column.index)):
            continue
        elif meant := name if name in used else _meant(name, lacking):
            lacking.discard(meant)
            if meant != name:
                log.warning("%s: '%s' is read as %s, with no change of unit.", path, name, meant)
            words = meant in worded
            columns[meant] = [*map(as_text, table.cells(column.index))] if words else _numbers(table, column)
        elif parameters is None and name not in STANDARD_COLUMNS:
            columns[name] = _as_written(table, column)
        elif not _resembles(table, column, absent):
            unused.append(name)
    if unused:
        log.warning("%s: nothing uses these columns: %s.", path, ", ".join(unused))
    rows = [{name: cells[i] for name, cells in columns.items() if cells[i] != ""} for i in range(len(table))]
    return rows, [table.place(i) for i in range(len(table))]


def _of_another_kind(table: Spreadsheet, parameter: Parameter | Choice) -> bool:
    """Whether its column has only numbers for a choice, or only words for a number.

    A table that is older than the parameter may have such a column of its own.
    """
    cells = [cell for cell in table.words(parameter.name) if cell]
    if isinstance(parameter, Choice):
        return bool(cells) and all(map(numerals.parse, cells))
    return bool(cells) and not any(re.search(r"\d", cell) or numerals.is_error(cell) for cell in cells)


def _by_name(table: Spreadsheet) -> dict[str, Column]:
    headed: dict[str, Column] = {}
    for column in table.header.columns:
        name = column.field.name if column.field else column.header
        if headed.setdefault(name, column) is not column:
            raise InputError(f"two columns are headed '{name}'. Rename or delete one.", table.header_place)
    return headed


def _meant(header: str, names: Collection[str]) -> str | None:
    """The one name that a header such as 'Load (kN)' stands for."""
    bare = without_unit(header)
    alike = [bare] if bare in names else [name for name in names if name.lower() == bare.lower()]
    return alike[0] if len(alike) == 1 else None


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
            usual=_usual(parameter),
        )
        for parameter in parameters
    ]


def _usual(parameter: Parameter | Choice) -> tuple[float, float] | None:
    least = LEAST_USUAL_MM.get(parameter.name)
    return (least, math.inf) if least and parameter.unit == "mm" else None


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


def _resembles(
    table: Spreadsheet, column: Column, absent: Sequence[tuple[Parameter | Choice, Field]]
) -> bool:
    """A header such as "Corrosão média (%)" must not leave its parameter at the default: it is refused.

    A parameter that is newer than its model gets only a warning, since older tables have such columns.
    """
    header, written = column.header, fold(re.sub(r"[(\[].*", "", column.header))
    numeric = any(map(numerals.parse, table.cells(column.index)))
    for parameter, field in sorted(absent, key=lambda pair: pair[0].extension):
        name, words = field.name, [fold(field.name), *field.aliases]
        within = any(len(word) >= 7 and word in written for word in words)
        close = within or difflib.get_close_matches(written, words, cutoff=0.85)
        misspelt = difflib.get_close_matches(header.lower(), [name.lower()], cutoff=0.8)
        if not (misspelt or (numeric and (close or written in HINTS.get(name, ())))):
            continue
        if not parameter.extension:
            raise InputError(
                f"the column '{header}' may mean {name}. Head it '{name}', with its unit, "
                "if it does. Otherwise delete it, or give it a header that is less alike.",
                table.header_place,
            )
        mended = name + header.removeprefix(without_unit(header))
        log.warning(
            "%s: the column '%s' is not used. If it is %s, head it '%s'.",
            *(table.header_place, header, name, mended),
        )
        return True
    return False


def _as_written(table: Spreadsheet, column: Column) -> list[float | str]:
    """Numbers where the cells are plain numbers or percentages, and text elsewhere."""
    scale = {"": 1, "%": 100}
    return [
        numeral.value / scale[numeral.unit] if numeral and numeral.unit in scale else as_text(cell)
        for numeral, cell in zip(table.numerals(column), table.cells(column.index), strict=True)
    ]


def _numbers(table: Spreadsheet, column: Column) -> list[float | str]:
    """A column that a formula reads. A cell may hold arithmetic, such as 1/2, which a warning spells out."""
    cells, computed = _as_written(table, column), {}
    for i, cell in enumerate(cells):
        if isinstance(cell, str) and cell and cell not in computed:
            computed[cell] = _computed(cell, table.place(i, column))
    if computed:
        shown = [f"'{text[:40]}' is read as {value:.6g}" for text, value in list(computed.items())[:5]]
        more = f", and {len(computed) - 5} more are computed likewise" * (len(computed) > 5)
        first = table.place(cells.index(next(iter(computed))), column)
        log.warning("%s: %s%s. If that is not meant, write the number.", first, ", ".join(shown), more)
    return [computed.get(cell, cell) if isinstance(cell, str) else cell for cell in cells]


def _computed(text: str, place: str) -> float:
    if text[0] + text[-1] == "()" and numerals.parse(text[1:-1].strip()):
        raise InputError(
            f"'{text}' may be a negative number. Write it without brackets, with its sign.", place
        )
    if not numerals.range_or_date(text):
        with suppress(InputError):
            formula = Expression.parse(text, "", place)
            if not (formula.names or formula.is_comparison) and math.isfinite(value := formula({})):
                return float(value)
    raise InputError(numerals.not_a_number(text), place)
