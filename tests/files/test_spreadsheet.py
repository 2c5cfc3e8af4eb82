import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants

from betagrid.errors import InputError
from betagrid.files import sheets, units
from betagrid.files.headers import Field
from betagrid.files.numerals import parse
from betagrid.files.spreadsheet import read_table

FIELDS = [Field("member", aliases=["pilar"]), Field("load", "kN", ["força"], usual=(1, 5000))]


@pytest.fixture
def read(tmp_path):
    def table(text, fields=FIELDS):
        (tmp_path / "t.csv").write_text(text, encoding="utf-8")
        return read_table(tmp_path / "t.csv", fields)

    return table


@pytest.fixture
def workbook(tmp_path):
    def saved(*tables, change=lambda book: None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for i, rows in enumerate(tables):
            sheet = book.create_sheet(f"S{i}")
            for row in rows:
                sheet.append(row)
        change(book)
        book.save(tmp_path / "t.xlsx")
        return tmp_path / "t.xlsx"

    return saved


@pytest.mark.parametrize(
    "text",
    [
        "member,load\nA,1250.5\nB,30\n",
        "sep=|\nmember|load\nA|1250.5\nB|30",
        '"sep=;"\nPILAR ; Força [kN]\n A ; 1.250,5 \n;\nB;30\n;;\n',
        'member,load\nA,"1,250.5"\nB,30\n',
        'member,load\nA,"1250,5"\nB,3E+01\n',
        "member\tload\nA\t1\u00a0250,5\nB\t30\n",
        "Site, block 2;7\nDate;2024\n\nmember;notes;load\nA;a, b, c;1250,5\nB;;30\n",
        "member,load_MN\nA,1.2505\nB,0.03\n",
        "member;força em N\nA;1250500\nB;30000\n",
        "member,load\n,(N)\nA,1250500\nB,30000\n",
        "member,load\n-,-\nA,1250.5\nB,30\n",
        "member,load,unit\nA,1.2505,MN\nB,30,kN\n",
        "load_units,member,load\nMN,A,1.2505\nkN,B,30\n",
        "member,load,\nA,1.2505,MN\nB,30,kN\n",
        "member,load\nA,1.2505 MN\nB,30kN\n",
        ",member,load\n0,A,1250.5\n1,B,30\n",
        "member,load\nA,1250.5\nmember,load\nB,30\n",
        'member,load,notes\nA,1250.5,"cracked,\nsee photo"\nB,30,\n',
        "```csv\nmember,load\n\u200bA,１２５０.５\nB,30\n```\n",
    ],
)
def test_every_spelling_of_a_table_gives_the_same_rows(read, text):
    table = read(text)
    assert table.words("member") == ["A", "B"]
    assert table.numbers("load").tolist() == [1250.5, 30]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,234", "2,5"], [1.234, 2.5]),
        (["1.234", "2.5"], [1.234, 2.5]),
        (["1.234", "1.250,5"], [1234, 1250.5]),
        (["1,234", "1,250.5"], [1234, 1250.5]),
        (["0,234", "7"], [0.234, 7]),
    ],
)
def test_its_column_settles_a_number_with_three_decimals(read, cells, expected):
    assert read("member;load\n" + "".join(f"A;{c}\n" for c in cells)).numbers("load").tolist() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("member;load\nA;7\nB;1,234\n", r"t.csv, row 3, column B \(load\): '1,234' is ambiguous"),
        ("member;load\nA;1.234\nB;2,5\n", "row 2, column B .* ambiguous"),
        ('member,load\nA,"1,234"\nB,2\n', "row 2, column B .* ambiguous"),
        ("member,load\nA,27,4\n", "row 2, column C: .* If 27,4 is one number"),
        ("member,load,notes\nA,27,4,\n", "row 2, column D: .* If 27,4 is one number"),
        ("member;load\nA;27;31\n", "row 2, column C: 31 stands under no header"),
        ("member,load (MPa)\nA,27\n", "row 2, column B .* 'MPa' is not a unit of this column"),
        ("member,load (ton)\nA,27\n", "'ton' is not a unit"),
        ("member,load (kN)\nA,27 tf\n", "has the units tf and kN"),
        ("member,load,unit\nA,27,tf\nB,28,\n", "row 3, column B .* has no unit"),
        ("member,load\nA,27 tf\nB,28\n", "row 3, column B .* no unit is given, and the table mentions tf"),
        ("Loads in tf\nmember,load\nA,27\n", "no unit is given, and the table mentions tf"),
        ("member,load\nA,27000\n", "row 2, column B .* 27000 are unusual in kN"),
        ("member,load\nA,10²\n", "'10²' is not a number"),
        ("member,load\nA,600-700\n", "row 2, column B .* looks like a range"),
        ("member,load\nA,1\n#3,05/01/2020\n", "row 3, column B .* looks like a date"),
        ("member,load\nA,1\n#DIV/0!,#DIV/0!\n", "row 3, column A: '#DIV/0!' is an error"),
        ("member;load\nA;1\n#N/D;\nObs.: ver planta\n", "row 3, column A: '#N/D' is an error"),
        ("member;load\nA;1\n;#NOME?\n", "row 3, column B: '#NOME\\?' is an error"),
        ("member,load\nA,1e999\n", "'1e999' is not a number"),
        ("member,load,força\nA,1,2\n", "row 1, column C .* both give load"),
        ("member,lod\nA,1\n", "row 1: there is no column for load among 'member', 'lod'"),
        ('member,load\nA,1\n"B,2\nC,3\n', "row 3: a quotation mark"),
        ("member,load\n", "no rows under this header"),
        ("", "the file is empty"),
        ("%PDF-1.7", "Save the table as .xlsx or CSV"),
        ("PK\x03\x04 cut short", "damaged"),
    ],
)
def test_what_has_two_meanings_or_none_is_refused_with_its_place(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text).numbers("load")


def test_a_total_and_a_footnote_are_left_out_aloud(read, caplog):
    table = read("member;load\nA;1\nB;2\nTotal;3\nObs.: measured on site\n")
    assert table.words("member") == ["A", "B"]
    assert "row 4: 'Total'" in caplog.text
    assert "row 5: 'Obs.: measured on site'" in caplog.text


def test_a_last_row_without_its_number_is_no_footnote(read):
    assert np.isnan(read("member;load\nA;1\nColumn at the north corner, level 2;\n").numbers("load")[1])


def test_a_table_beyond_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_ROWS", 300)
    with pytest.raises(InputError, match=r"too large\. The limits are .* 300 rows"):
        read("member,load\n" + "A,1\n" * 301)


def test_a_workbook_that_unpacks_beyond_the_limit_is_refused(workbook, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="too large"):
        read_table(workbook([["member", "load"], ["A", 1]]), FIELDS)


def test_the_table_is_found_among_sheets_and_under_a_merged_header(workbook):
    def merge(book):
        for cells in ("A1:B1", "A2:A3", "A4:A5"):
            book["S1"].merge_cells(cells)

    rows = [["Report"], ["Pilar", "Força"], [None, "(tf)"], [101, 1.234], [None, 2]]
    table = read_table(workbook([["Read me"], ["first"]], rows, change=merge), FIELDS)
    assert table.words("member") == ["101", "101"]
    assert table.numbers("load") == pytest.approx([1.234 * constants.g, 2 * constants.g])
    assert table.place(1, "load").endswith("t.xlsx, sheet 'S1', row 5, column B (Força)")


def test_two_sheets_of_data_are_refused_unless_one_is_hidden(workbook):
    rows = [["member", "load"], ["A", 1]]
    with pytest.raises(InputError, match="sheet 'S1' holds such a table too"):
        read_table(workbook(rows, rows), FIELDS)
    path = workbook(rows, rows, change=lambda book: setattr(book["S1"], "sheet_state", "hidden"))
    assert len(read_table(path, FIELDS)) == 1


def test_a_cell_shown_as_a_percentage_is_divided_once(workbook):
    rows = [["member", "loss (%)"], ["A", 0.125], ["B", 12.5]]
    path = workbook(rows, change=lambda book: setattr(book["S0"]["B2"], "number_format", "0.0%"))
    assert read_table(path, [FIELDS[0], Field("loss", "")]).numbers("loss").tolist() == [0.125, 0.125]


def test_a_formula_without_a_saved_value_is_no_blank(workbook):
    table = read_table(workbook([["member", "load"], ["=1+1", "=2*3"]]), FIELDS)
    assert table.words("member") == ["=1+1"]
    with pytest.raises(InputError, match=r"row 2, column B .* '=2\*3' has no saved value"):
        table.numbers("load")


def rewritten(path, changes):
    """The workbook with these replacements in its XML, each of which must occur."""
    with zipfile.ZipFile(path) as source:
        parts = {name: source.read(name).decode() for name in source.namelist()}
    for old, new in changes.items():
        assert any(old in part for part in parts.values())
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    with zipfile.ZipFile(path, "w") as changed:
        for name, part in parts.items():
            changed.writestr(name, part)
    return path


def test_a_workbook_that_understates_its_size_loses_no_row(workbook):
    path = workbook([["member", "load"], ["A", 1], ["B", 2]])
    assert len(read_table(rewritten(path, {"A1:B3": "A1:B2"}), FIELDS)) == 2


def test_a_workbook_in_strict_open_xml_is_read(workbook):
    strict = {
        f"schemas.openxmlformats.org/{part}/2006/": f"purl.oclc.org/ooxml/{part}/"
        for part in ("spreadsheetml", "officeDocument", "drawingml")
    }
    strict |= {
        "<workbook ": '<workbook conformance="strict" ',
        "<workbookPr ": '<workbookPr dateCompatibility="0" ',
    }
    table = read_table(rewritten(workbook([["member", "load"], ["A", 1.5]]), strict), FIELDS)
    assert (table.words("member"), table.numbers("load").tolist()) == (["A"], [1.5])


def test_a_workbook_s_escaped_characters_are_decoded_once(workbook):
    path = workbook([["member", "LOAD"], ["FIRST", "CELL"], ["SECOND", 1]])
    escaped = {
        "LOAD": "load_x000D_\n(tf)",
        "CELL": "2_x000d_",
        "FIRST": "P1_x000D__x000A__x003C_a_x0026__xD83C__xDFD7__x0000_",
        "SECOND": "_x005F_x000D_",
    }
    table = read_table(rewritten(path, escaped), FIELDS)
    assert table.words("member") == ["P1 <a&🏗", "_x000D_"]
    assert table.numbers("load") == pytest.approx([2 * constants.g, constants.g])


def test_an_error_value_is_no_member_s_name(read):
    with pytest.raises(InputError, match=r"row 2, column A \(member\): '#REF!' is an error"):
        read("member,load\n#REF!,1\n#2,2\n").words("member")


@pytest.mark.parametrize(
    ("unit", "wanted", "size"),
    [
        ("psi", "Pa", constants.psi),
        ("KSI", "kPa", constants.psi),
        ("kgf/cm2", "Pa", constants.kgf * 1e4),
        ("N/mm^2", "MPa", 1),
        ("tscm", "MPa", 98.0665),
        ("longton/in^2", "Pa", constants.long_ton * constants.g / constants.inch**2),
        ("kips", "kN", constants.lbf),
        ("tonne", "kN", constants.g),
        ("in", "m", constants.inch),
        ("kN.cm", "kN·m", 0.01),
        ("cm²/m", "mm²/mm", 0.1),
    ],
)
def test_units_agree_with_scipys_constants(unit, wanted, size):
    assert units.factor(unit, wanted) == pytest.approx(size, rel=1e-12)


@given(st.floats(-1e9, 1e9), st.sampled_from([".2f", ",.2f", ".4e", ",.1f"]), st.booleans())
def test_a_number_is_read_back_in_either_convention(value, style, brazilian):
    text = format(value, style)
    written = text.translate(str.maketrans(",.", ".,")) if brazilian else text
    assert parse(written).value == float(text.replace(",", ""))


@given(st.text(alphabet='AB1234,.;\t\n" %e-()', max_size=40))
def test_any_text_gives_a_table_or_a_message(tmp_path_factory, text):
    path = tmp_path_factory.mktemp("any") / "t.csv"
    path.write_text("member;load\n" + text, encoding="utf-8")
    try:
        assert not np.isinf(read_table(path, FIELDS).numbers("load")).any()
    except InputError as error:
        assert error.place.startswith(str(path))
