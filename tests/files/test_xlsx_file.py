import re
import zipfile

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter

from betagrid.files import xlsx_file


def test_another_library_reads_back_numbers_as_numbers_and_text_as_text(tmp_path):
    names = ["=1+1", "007", "<b>&", "50%s", " São ", "a\x00b"]
    table = {
        "name": np.array(names, dtype=object),
        "beta": np.array([-1.5, np.nan, np.inf, 1.23456789e-12, 0, 3]),
        "gaps": np.array([np.nan, 1e-300, 0.1, np.nan, -2, 1e22]),
        "mixed": np.array([True, 1, None, "1", 0.5, False], dtype=object),
    }
    xlsx_file.write(tmp_path / "book.xlsx", {"R&D": table, "empty": {"a": np.zeros(0)}})
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    name, beta, gaps, mixed = (column[1:] for column in book["R&D"].columns)
    assert [(cell.value, cell.data_type) for cell in name] == [(x.replace("\0", " "), "s") for x in names]
    assert [cell.value for cell in beta] == [-1.5, None, "inf", 1.23456789e-12, 0, 3]
    assert [cell.value for cell in gaps] == [None, 1e-300, 0.1, None, -2, 1e22]
    assert [cell.data_type for cell in mixed] == list("bnnsnb")
    assert list(book["empty"].values) == [("a",)]


def test_a_long_sheet_keeps_every_row(tmp_path):
    values = np.random.default_rng(0).normal(size=xlsx_file.BLOCK + 7)
    xlsx_file.write(tmp_path / "book.xlsx", {"a": {"x": values}})
    _, *rows = openpyxl.load_workbook(tmp_path / "book.xlsx", read_only=True)["a"].values
    assert np.ravel(rows) == pytest.approx(values, rel=1e-14)


def test_every_cell_has_its_address_as_some_spreadsheets_demand(tmp_path):
    xlsx_file.write(tmp_path / "book.xlsx", {"a": {f"c{i}": np.array([i]) for i in range(800)}})
    with zipfile.ZipFile(tmp_path / "book.xlsx") as book:
        addresses = re.findall(r'<c r="(\w+)"', book.read("xl/worksheets/sheet1.xml").decode())
    assert addresses == [f"{get_column_letter(i + 1)}{row}" for row in (1, 2) for i in range(800)]


def test_sheet_names_are_short_legal_and_distinct():
    names = xlsx_file.sheet_names(["a/b", "A_B", "history", "x" * 40, "x" * 41])
    assert names == ["a_b", "A_B_2", "history_2", "x" * 31, "x" * 27 + "_2"]
