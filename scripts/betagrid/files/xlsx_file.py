"""Workbooks of plain tables: numbers stay numbers, and text is never a formula.

The XML (ECMA-376, part 1) is written here a row at a time, because openpyxl's cell objects take about a
minute for a large study's millions of cells.
"""

import math
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, repeat
from numbers import Real
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import orjson

from betagrid.arrays import Array
from betagrid.files.atomic import whole
from betagrid.files.sheets import column_letter

MOST_ROWS = 1_048_575
LONGEST_NAME, LONGEST_TEXT = 31, 32_767
# Rows at a time: few enough to stay in the processor's cache.
BLOCK = 1000
# A cell is its start, which holds its address, and one of these ends.
NUMBER, BLANK = '"><v>%s</v></c>', '"/>'

_OFFICE = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OFFICE}/spreadsheetml/2006/main"'
_RELATION = f"{_OFFICE}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>'
    '<cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="2"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def sheet_names(wanted: Sequence[str]) -> list[str]:
    """Names that Excel accepts: short, without its reserved signs, and different whatever the case."""
    names: list[str] = []
    for name in wanted:
        base = unique = re.sub(r"[][:*?/\\']", "_", name)[:LONGEST_NAME]
        copies = 1
        while unique.casefold() in ("history", *(taken.casefold() for taken in names)):
            copies += 1
            unique = f"{base[: LONGEST_NAME - 4]}_{copies}"
        names.append(unique)
    return names


def write(path: Path, sheets: Mapping[str, Mapping[str, Array]]) -> None:
    """Each sheet has its columns' names in a frozen first row. The same tables give the same bytes."""
    parts = [f"worksheets/sheet{i}.xml" for i in range(1, len(sheets) + 1)]
    with whole(path) as partial, zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        contents = {name: iter([text]) for name, text in _skeleton(list(sheets), parts).items()}
        contents |= {f"xl/{part}": _sheet(table) for part, table in zip(parts, sheets.values(), strict=True)}
        for name, pieces in contents.items():
            with book.open(name, "w") as member:
                member.write(b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n')
                for piece in pieces:
                    member.write(piece.encode())


def _skeleton(names: Sequence[str], parts: Sequence[str]) -> dict[str, str]:
    def relations(targets: Mapping[str, str]) -> str:
        links = "".join(
            f'<Relationship Id="rId{i}" Type="{_RELATION}/{kind}" Target="{target}"/>'
            for i, (target, kind) in enumerate(targets.items(), 1)
        )
        return f'<Relationships xmlns="{_OFFICE}/package/2006/relationships">{links}</Relationships>'

    kinds = dict.fromkeys(parts, "worksheet") | {"styles.xml": "styles"}
    types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.{kind}+xml"/>'
        for part, kind in (kinds | {"workbook.xml": "sheet.main"}).items()
    )
    listed = "".join(
        f'<sheet name={quoteattr(name)} sheetId="{i}" r:id="rId{i}"/>' for i, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
        '<Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relations({"xl/workbook.xml": "officeDocument"}),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": relations(kinds),
        "xl/styles.xml": _STYLES,
    }


def _sheet(table: Mapping[str, Array]) -> Iterator[str]:
    widths = "".join(
        f'<col min="{i}" max="{i}" width="{_width(name, column)}" customWidth="1"/>'
        for i, (name, column) in enumerate(table.items(), 1)
    )
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f"<cols>{widths}</cols><sheetData>"
    )
    followers = [*(f'<c r="{column_letter(i)}' for i in range(1, len(table))), "</row>"]
    names = [[_text(name, 1) + follower] for name, follower in zip(table, followers, strict=True)]
    yield _rows(1, names)
    for first in range(0, len(next(iter(table.values()))), BLOCK):
        block = (column[first : first + BLOCK] for column in table.values())
        yield _rows(first + 2, list(map(_cells, block, followers)))
    yield "</sheetData></worksheet>"


def _rows(first: int, columns: Sequence[Sequence[str]]) -> str:
    """A row is its number, which is in every address, between the ends of cells that `_cells` gives."""
    numbers = map(str, count(first))
    return "".join(map(str.join, numbers, zip(repeat('<row r="'), repeat('"><c r="A'), *columns)))


def _width(name: str, column: Array) -> int:
    texts = [name, *(value for value in column[:100].tolist() if isinstance(value, str))]
    return min(max(12, *(len(text) + 2 for text in texts)), 80)


def _cells(column: Array, follower: str) -> list[str]:
    """The end of each cell, with the start of what follows it. A word that repeats is formatted once."""
    if column.dtype.kind in "iuf" and not np.isinf(column).any():
        # orjson writes numbers several times as fast as Python does, and NaN as null.
        text = orjson.dumps(np.ascontiguousarray(column), option=orjson.OPT_SERIALIZE_NUMPY).decode()
        before, after = f"{NUMBER}{follower}".split("%s")
        text = before + text[1:-1].replace(",", f"{after},{before}") + after
        return (text.replace(NUMBER % "null", BLANK) if np.isnan(column).any() else text).split(",")
    values = column.tolist()
    if column.dtype.kind == "O" and set(map(type, values)) != {str}:
        return [_cell(value) + follower for value in values]
    written = {value: _cell(value) + follower for value in set(values)}
    return list(map(written.__getitem__, values))


def _cell(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return f'" t="b"><v>{int(value)}</v></c>'
    if isinstance(value, Real) and not math.isinf(value):
        return BLANK if math.isnan(value) else NUMBER % float(value)
    return BLANK if value is None or value == "" else _text(str(value))


def _text(text: str, style: int = 0) -> str:
    # Excel reads _x0041_ as the letter A, unless its first underscore is escaped in the same way.
    text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _NOT_XML.sub(" ", text[:LONGEST_TEXT]))
    return f'" t="inlineStr" s="{style}"><is><t xml:space="preserve">{escape(text)}</t></is></c>'
