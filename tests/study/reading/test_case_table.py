import csv
import datetime
import math

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.errors import InputError
from betagrid.models.existing_columns.model import MODEL
from betagrid.quantities import Choice, Parameter
from betagrid.study.reading.case_table import read_cases


def test_labels_and_units_become_parameters(study_file):
    text = """\
        Edifício A
        Pilar;LARGURA (cm);Altura [m];Taxa de armadura (%);Corrosão;Carga permanente (tf);Cimento;Andar
        007;30;0,45;1,5;10%;50;tipo III;térreo
        P2;25;0,5;2;;100;I;1
    """
    rows, places = read_cases(study_file(text, "columns.csv"), MODEL.parameters)
    assert rows[0] == {
        "name": "007",
        "width": 300,
        "depth": 450,
        "rho": 0.015,
        "steel_loss": 0.1,
        "dead_load": 490.3325,
        "cement": "III",
    }
    assert "steel_loss" not in rows[1]
    assert places[1].endswith("columns.csv, row 4")


def test_a_blank_that_leaves_a_default_is_reported(study_file, caplog):
    read_cases(study_file("name,steel_loss\nA,0.1\nB,\n", "c.csv"), MODEL.parameters)
    assert "row 3, column B (steel_loss) is blank" in caplog.text


@pytest.mark.parametrize("separator", ",;\t")
def test_a_study_of_formulas_keeps_its_own_headers(study_file, separator):
    text = "My cases\n\nName,R,r,kind\nA,25,0.5,wide\nB,30,2,\n".replace(",", separator)
    rows, _ = read_cases(study_file(text, "c.csv"), None)
    assert rows == [{"name": "A", "R": 25, "r": 0.5, "kind": "wide"}, {"name": "B", "R": 30, "r": 2}]


def test_one_column_of_decimal_commas_is_not_split(study_file):
    assert read_cases(study_file("load\n1,5\n2,5\n", "c.csv"), None)[0] == [{"load": 1.5}, {"load": 2.5}]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,width\nP1,60\n", "no unit is given"),
        ("name,rho,steel_los\nP1,0.01,0.2\n", "steel_loss"),
        ("name,rho,Corrosão média (%)\nP1,0.01,20\n", "may mean steel_loss"),
        ("name,rho,corrosao_media\nP1,0.01,0.2\n", "may mean steel_loss"),
        ("name,rho,Largra (cm)\nP1,0.01,20\n", "may mean width"),
        ("name,steel_loss\nP1,n/a\n", "row 2, column B (steel_loss): 'n/a' is not a number"),
        ("name,rho\nP1,0.01\nP2,2\n", "row 3"),
        ("name,floor,floor\nP1,1,2\n", "two columns are headed 'floor'"),
    ],
)
def test_a_doubtful_column_never_becomes_a_default(study_file, refusal, text, words):
    study_file(text, "c.csv")
    assert words in refusal("model: existing_columns\ncases: c.csv\nmethod: none")


def test_an_ambiguous_number_is_refused_in_a_study_of_formulas(study_file):
    with pytest.raises(InputError, match=r"row 2, column B \(R\): '1,234' is ambiguous"):
        read_cases(study_file("name;R\nA;1,234\n", "c.csv"), None)


FORMULAS = """
cases: c.csv
variables: {R: {distribution: normal, mean: 1000, sd: 100}}
limit_state: R - load
method: form
"""
READERS = {
    "formulas": (None, {"load"}),
    "a model's parameter": ([Parameter("load", default=1)], ()),
    "a model's define": ([Parameter("span", default=1)], {"load"}),
}

ends = st.one_of(st.integers(-999, 9999).map(str), st.floats(0, 999).map("{:.2f}".format), st.just("3/4"))
ranges = st.builds("{}{}{}".format, ends, st.sampled_from(["-", " - ", "–", "−", "+-", " +/- ", "<"]), ends)
dates = st.builds(
    datetime.date.strftime,
    st.dates(datetime.date(1951, 1, 1), datetime.date(2049, 12, 31)),
    st.sampled_from(
        ["%d/%m/%Y", "%m/%d/%y", "%Y/%m/%d", "%Y-%m-%d", "%d-%m-%y", "%d.%m.%Y", "%m/%Y", "%Y-%m"]
    ),
)


def written(folder, rows, separator=";", encoding="utf-8"):
    if separator == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(folder / "c.xlsx")
        return folder / "c.xlsx"
    with (folder / "c.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    return folder / "c.csv"


@pytest.mark.parametrize(("cell", "kind"), [("600-700", "range"), ("05/01/2020", "date")])
@pytest.mark.parametrize(
    "table", ["load\n{}\n650\n", "name,load\nA,{}\n", "Load (kN);floor\n{};top\n650;1\n"]
)
def test_a_range_or_a_date_is_refused_with_its_row_and_column(study_file, refusal, table, cell, kind):
    study_file(table.format(cell), "c.csv")
    message = refusal(FORMULAS)
    assert "c.csv, row 2, column " in message
    assert f"'{cell}' is not a number: it looks like a {kind}" in message


@pytest.mark.parametrize("reader", READERS)
@settings(max_examples=80)
@given(cell=ranges | dates, row=st.integers(0, 2), separator=st.sampled_from(",;\t"), first=st.booleans())
def test_no_range_or_date_is_ever_a_number(tmp_path_factory, reader, cell, row, separator, first):
    rows = [["name", "load"], *([f"#{i}", cell if i == row else 600] for i in range(3))]
    path = written(tmp_path_factory.mktemp("t"), [r[::-1] for r in rows] if first else rows, separator)
    with pytest.raises(InputError, match=rf"row {row + 2}, column {'BA'[first]} \(load\): .* not a number"):
        read_cases(path, *READERS[reader])


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("cell", [datetime.date(2020, 1, 5), datetime.time(6, 30), True])
def test_a_workbook_s_date_is_not_its_serial_number(tmp_path, reader, cell):
    with pytest.raises(InputError, match=r"row 2, column B \(load\): .* not a number"):
        read_cases(written(tmp_path, [["name", "load"], ["A", cell], ["B", 1]], "xlsx"), *READERS[reader])


def test_other_arithmetic_is_read_and_a_warning_gives_its_value(study_file, caplog):
    rows, _ = read_cases(study_file("load\n1/2\n2*pi\n1/2000\n7\n2000/3\n", "c.csv"), None, {"load"})
    assert [row["load"] for row in rows] == [0.5, 2 * math.pi, 0.0005, 7, 2000 / 3]
    assert "row 2, column A (load): '1/2' is read as 0.5, '2*pi' is read as 6.28319" in caplog.text


def test_a_number_in_an_accountant_s_brackets_does_not_lose_its_sign(study_file, refusal):
    study_file("load\n(30)\n", "c.csv")
    assert "row 2, column A (load): '(30)' may be a negative number" in refusal(FORMULAS)


def test_a_range_or_a_date_that_no_formula_reads_stays_a_label(study_file, solve):
    study_file("load,floors,seen\n600,1-3,05/01/2020\n", "c.csv")
    case = solve(FORMULAS).iloc[0]
    assert (case["floors"], case["seen"], case["beta"]) == ("1-3", "05/01/2020", pytest.approx(4))


def test_a_column_that_a_formula_reads_as_words_is_kept_beside_a_model(study_file):
    path = study_file("span,floor\n4,1-3\n5,roof\n", "c.csv")
    rows, _ = read_cases(path, [Parameter("span", default=1)], used={"floor"}, worded={"floor"})
    assert rows == [{"span": 4, "floor": "1-3"}, {"span": 5, "floor": "roof"}]


@settings(max_examples=60)
@given(
    loads=st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=5),
    style=st.sampled_from([".2f", ",.2f", ".5e", ".0f", ".1%"]),
    comma=st.booleans(),
    separator=st.sampled_from([",", ";", "\t", "xlsx"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    above=st.sampled_from([[], [["Relatório"], []], [["Obra", "Edifício A"], ["Ano", 2024]]]),
    below=st.sampled_from([[], [[], ["Fonte: medições no local"]], [["Total", 1]]]),
)
def test_any_dialect_gives_back_the_numbers(
    tmp_path_factory, loads, style, comma, separator, encoding, above, below
):
    texts = [format(load, style) for load in loads]
    cells = [text.translate(str.maketrans(",.", ".,")) if comma else text for text in texts]
    rows = [*above, ["Peça", "load"], *([f"Viga nº {i}", cell] for i, cell in enumerate(cells)), *below]
    read, _ = read_cases(written(tmp_path_factory.mktemp("t"), rows, separator, encoding), None, {"load"})
    expected = [float(text.replace(",", "").rstrip("%")) / (100 if "%" in text else 1) for text in texts]
    assert read == [{"name": f"Viga nº {i}", "load": load} for i, load in enumerate(expected)]


NEWER = [
    Parameter("steel_loss", "Corrosion", default=0),
    Parameter("effective_length", "Effective length", "mm", default=0, extension=True),
    Parameter("load_eccentricity", "", "mm", default=0, extension=True),
    Parameter("corrosion_rate", "Corrosion rate", "µm/year", default=0, extension=True),
]


@pytest.mark.parametrize(
    ("header", "mend"), [("Comprimento (m)", "effective_length (m)"), ("eccentricity", "load_eccentricity")]
)
def test_a_column_like_a_newer_parameter_is_left_out_with_advice(study_file, caplog, header, mend):
    rows, _ = read_cases(study_file(f"name,{header}\nA,3\n", "c.csv"), NEWER)
    assert rows == [{"name": "A"}]
    assert f"head it '{mend}'" in caplog.text


def test_a_length_in_metres_does_not_pass_for_millimetres_among_zeros(study_file):
    text = "name,Corrosion rate (mm/ano),effective_length\nA,0.05,0\nB,0,0\nC,0,{}\n"
    rows, _ = read_cases(study_file(text.format(3000), "c.csv"), NEWER)
    assert (rows[0]["corrosion_rate"], rows[2]["effective_length"]) == (50, 3000)
    with pytest.raises(InputError, match=r"row 4, .* 3 are unusual in mm"):
        read_cases(study_file(text.format(3), "c.csv"), NEWER)


def test_an_older_column_of_another_kind_is_not_taken_for_a_newer_parameter(study_file, caplog):
    error = Choice("model_error", "", default="none", options={"none": "", "measured": ""}, extension=True)
    text = "name,model_error,corrosion_rate\nA,{},{}\n"
    rows, _ = read_cases(study_file(text.format(1.1, "high"), "c.csv"), [*NEWER, error])
    assert rows == [{"name": "A"}]
    assert "takes: corrosion_rate, model_error." in caplog.text
    rows, _ = read_cases(study_file(text.format("measured", 20), "c.csv"), [*NEWER, error])
    assert rows == [{"name": "A", "model_error": "measured", "corrosion_rate": 20}]


def test_bare_numbers_for_a_percentage_are_refused_with_the_reason(study_file):
    with pytest.raises(InputError, match=r"may be fractions of 1.*'humidity \(%\)'"):
        read_cases(study_file("name,humidity\nA,60\n", "c.csv"), [Parameter("humidity", "", "%", default=50)])
