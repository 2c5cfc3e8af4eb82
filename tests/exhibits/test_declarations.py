import re
import subprocess
import sys

import pytest

from betagrid.exhibits.declarations import FigureEntry, Label, Sentence, TableEntry
from betagrid.report.exhibits import figures_of, tables_of

WIDE = "grid: {a: {from: 1, to: 60, step: 1}, b: [0, 1, 2, 3], c: [5, 10]}\n"


@pytest.mark.parametrize(
    ("entry", "mend"),
    [
        ("{x: a, serie: b}", "Did you mean 'series'"),
        ("{x: aa}", "Did you mean 'a'"),
        ("{x: a, y: betta}", "Did you mean 'beta'"),
        ("{x: a, y: gamma_*}", "no column"),
        ("{x: R}", "which is random"),
        ("{series: a}", "lacks the key 'x'"),
        ("{x: a, kind: pie}", "Use one of: line"),
        ("{x: a, series: a}", "in both x and series"),
        ("{x: a, y: status}", "needs numbers"),
        ("{x: a, at: {b: 7}}", "Use one of: 0, 10"),
        ("{x: a, at: {d: 7}}", "no column"),
        ("{x: a, where: d > 1}", "no column"),
        ("{x: a, where: status + 1}", "holds words"),
        ("{x: a, where: beta >}", "ends too soon"),
        ("{x: a, kind: map}", "one for y"),
        ("{x: a, y: b, kind: map, over: envelope}", "Use over: min"),
        ("{x: a, value: pf}", "Use y"),
        ("{x: a, limits: {y: [5, 2]}}", "must rise"),
        ("{x: a, y: pf, scale: {y: log}, limits: {y: [0, 1]}}", "above zero"),
        ("{x: a, size: [1200, 800]}", "less than or equal to 120"),
        ("{x: a, labels: {a: {format: '{0.x}'}}}", "must be a format"),
        ("{x: a, sort: d}", "no column"),
        ("{x: a, y: b, kind: map, value: alpha_*}", "a map colours one"),
        ("{x: status, scale: {x: log}}", "needs numbers"),
        ("{x: a, lines: {y: status}}", "needs numbers"),
        ("{x: a, kind: bar, scale: {x: log}}", "row of names"),
        ("{x: a, weight: c}", "Add over: mean"),
        ("{x: a, limits: [2, 5]}", "{y: [2, 5]}"),
        ("{x: a, scale: log}", "{y: log}"),
        ("{x: a, size: 12}", "[12, 8]"),
        ("{x: a, percent: true}", "must name the keys"),
        ("{x: year, from: yeers}", "Did you mean 'years'"),
        ("{x: year, from: years}", "It needs `time`"),
        ("{x: a, at: {AXES: 1}}", "no column"),
        ("", "or false to drop"),
    ],
)
def test_a_wrong_figure_is_refused_with_its_line_and_the_mend(refused, entry, mend):
    message = refused(f"figures:\n  good: {{x: a}}\n  bad: {entry}")
    assert "line 11: " in message and mend in message


def test_a_word_with_no_quotes_is_told_from_a_column(refused):
    grid = "grid: {a: 20, b: 0, c: 5, w: [wind, snow]}\n"
    assert "in quotes: 'snow'" in refused("figures: {own: {x: a, where: w == snow}}", grid)


def test_a_misspelt_name_to_drop_is_refused(refused):
    assert "Did you mean 'beta_map'" in refused("figures: {beta_against_a: false, beta_mapp: false}")


@pytest.mark.parametrize("name", ["../up", "a b", "con", "GOOD"])
def test_a_name_that_cannot_be_a_files_is_refused(refused, name):
    assert "name of a file" in refused(f"tables:\n  good: {{rows: a}}\n  {name}: {{rows: b}}")


@pytest.mark.parametrize(
    ("words", "excess"),
    [
        ("series: a", "60 series"),
        ("series: [b, c], y: [beta, pf, alpha_*, x_*, iterations]", "56 series"),
        ("columns: a, rows: b", "240 panels"),
        ("columns: a, rows: Y, y: [beta, pf, alpha_*]", "240 panels"),
        ("pages: [a, b]", "240 files"),
        ("series: AXES", "480 series"),
        ("series: twice", "60 series"),
    ],
)
def test_a_figure_too_large_to_read_is_refused_with_the_mend(refused, words, excess):
    message = refused(f"define: {{twice: 2 * a}}\nfigures: {{big: {{x: evaluations, {words}}}}}", WIDE)
    assert excess in message and "`at`" in message


@pytest.mark.parametrize("fewer", ["at: {a: [1, 2]}", "where: a < 3"])
def test_only_the_cases_that_are_kept_count_towards_a_limit(declared, fewer):
    assert declared(f"{{x: c, series: a, {fewer}}}", grid=WIDE).numbers.frame["a"].nunique() == 2


def test_a_table_with_several_cases_in_a_cell_is_refused_before_solving(refused, declared):
    assert "several cases in a cell" in refused("tables: {own: {rows: a, columns: b, over: each}}")
    assert declared("{rows: a, columns: b, over: each, at: {c: LAST}}", kind="tables").frame.shape == (3, 3)


def test_a_key_named_like_an_envelopes_column_keeps_its_values(declared):
    grid, more = "grid: {a: [20, 30], b: [0, 10], c: 5, beta_min: [1, 2]}\n", "where: beta_min > 0"
    chart = declared("{x: a, series: beta_min}", more, grid=grid)
    assert chart.numbers.frame.iloc[0].to_dict() == pytest.approx(
        {"a": 20, "beta_min": 1, "beta_min_": 3, "beta_max": 5}, abs=1e-6
    )
    assert chart.draw("en").panel.axes.lines[1].get_ydata() == pytest.approx([3, 5], abs=1e-6)


def test_a_table_may_take_its_keys_apart(declared):
    frame = declared("{rows: [b, c], over: [min, max], apart: true}", kind="tables").frame
    assert frame["axis"].tolist() == ["", "b", "b", "c", "c"]
    assert frame["beta_max"].tolist() == pytest.approx([7, 5, 7, 7, 6], abs=1e-6)


def test_a_general_figure_envelopes_what_a_declared_one_would_refuse(linear):
    charts = {chart.name: chart for chart in figures_of(linear(grid=WIDE))}
    assert list(charts["beta_against_c"].numbers.frame) == ["c", "beta_min", "beta_max"]


def test_an_entry_replaces_or_drops_what_has_its_name_whatever_its_kind(linear):
    results = linear(
        "figures: {beta_map: false, beta_against_a: {x: b, over: mean}}\n"
        "tables: {summary: {rows: c}, results: false}"
    )
    charts, tables = figures_of(results), tables_of(results)
    assert [chart.name for chart in charts] == [
        "beta_against_a",
        "importance",
        "beta_against_b",
        "beta_against_c",
    ]
    assert list(charts[0].numbers.frame) == ["b", "beta"]
    assert [list(table.frame) for table in tables if table.name in ("summary", "results")] == [["c", "beta"]]


def test_a_label_may_not_change_a_models_unit(refusal, solve):
    study = "model: filled_tubes\nmethod: form\nlabels: {fck: Strength (UNIT)}"
    assert "is in MPa" in refusal(study.replace("UNIT", "psi"))
    assert len(solve(study.replace("UNIT", "MPa"))) == 1


def test_the_words_of_a_declaration_need_nothing_numerical():
    code = "import sys, betagrid.exhibits.declarations; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_manual_has_every_word_and_the_gallery_is_the_examples(root):
    page = (root / "docs/figures.md").read_text(encoding="utf-8")
    words = [
        field.alias or name
        for each in (FigureEntry, TableEntry, Sentence, Label)
        for name, field in each.model_fields.items()
    ]
    assert [word for word in words if not re.search(rf"[`{{]{word}[`:,]", page)] == []
    example = (root / "config/examples/short_column.yaml").read_text(encoding="utf-8")
    gallery = re.findall(r"^\| `(.*)` \| !\[", page, re.MULTILINE)
    assert gallery and all(f"  {entry}\n" in example for entry in gallery)


def test_the_released_imports_still_work():
    from betagrid.models.presentation.selection import envelope, left_out, masked

    from betagrid.models.presentation import labels
    from betagrid.plots.exhibit import Chart
    from betagrid.plots.sheet import Sheet

    assert all(map(callable, (labels.label, envelope, left_out, masked, Chart, Sheet)))
