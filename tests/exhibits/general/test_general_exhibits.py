import json

import numpy as np
import pandas as pd
import pytest

from betagrid.exhibits.selection import envelope
from betagrid.plots.words import plain
from betagrid.report.exhibits import draw_figures, figures_of, tables_of, write_tables

# β = (a − b) / 5, with importance 16/25 for S and 9/25 for R.
LINEAR = """
variables:
  R: {distribution: normal, mean: a, sd: 3}
  S: {distribution: normal, mean: b, sd: 4}
target_beta: 3
"""
FORM = LINEAR + "limit_state: R - S\nmethod: form\n"


def named(exhibits):
    return {exhibit.name: exhibit for exhibit in exhibits}


def test_the_tables_of_a_linear_problem_hold_its_closed_form(results_of):
    found = named(tables_of(results_of(FORM + "grid: {a: [20, 30, 40], b: [1, 10]}")))
    overall = found["summary"].frame.iloc[0]
    assert overall[["beta_min", "beta_max", "below_3"]].tolist() == pytest.approx([2, 7.8, 1], abs=1e-4)
    assert overall["share_meeting_3"] == pytest.approx(5 / 6)
    assert found["importance"].frame.set_index("variable")["importance"].to_dict() == pytest.approx(
        {"S": 0.64, "R": 0.36}, abs=1e-4
    )
    assert found["audit"].frame["agrees"].all()


def test_an_envelope_and_a_map_hold_the_extremes_over_the_other_axes(results_of):
    grid = "grid: {a: [20, 30, 40, 50], b: {from: 0, to: 7, step: 1}, unused: [1, 2]}"
    found = named(figures_of(results_of(FORM + grid)))
    high, low, _ = found["beta_against_a"].draw("en").panel.axes.lines
    assert low.get_ydata() == pytest.approx([2.6, 4.6, 6.6, 8.6], abs=1e-4)
    assert high.get_ydata() == pytest.approx([4, 6, 8, 10], abs=1e-4)
    b, a = found["beta_map"].draw("en").panel.axes.collections[-1].get_paths()[0].vertices.T
    assert a - b == pytest.approx(15, abs=1e-3)


def test_a_case_that_is_not_ok_is_never_a_number(results_of):
    results = results_of(FORM + "grid: {a: [20, 30, 40], b: [0, 5]}")
    results.cases.loc[0, ["status", "beta"]] = ["imprecise", -99.0]
    found = named(tables_of(results))
    assert found["summary"].frame.loc[0, ["ok", "beta_min"]].tolist() == pytest.approx([5, 3], abs=1e-4)
    assert found["results"].frame.loc[0, ["beta", "pf"]].isna().all()
    assert found["not_ok"].frame["status"].tolist() == ["imprecise"]
    charts = named(figures_of(results))
    assert np.isnan(charts["beta_against_a"].draw("en").panel.axes.lines[0].get_ydata()[0])
    assert "1 of 6" in plain(charts["beta_against_a"].stamp, "en")
    assert charts["beta_map"].draw("en").panel.axes.collections[0].get_array().count() == 5


def test_listed_cases_keep_their_names_and_their_order(results_of):
    listed = "cases: [{name: '=1+1', a: 30}, {name: '007', a: 20}]\ngrid: {b: [0, 5]}"
    results = results_of(FORM + listed)
    axes = named(figures_of(results))["beta_cases"].draw("en").panel.axes
    assert [tick.get_text() for tick in axes.get_yticklabels()] == ["=1+1", "007"]
    assert [bar.vertices[:, 0].max() for bar in axes.collections[0].get_paths()] == pytest.approx(
        [5, 3], abs=1e-4
    )
    assert set(named(tables_of(results))["audit"].frame["name"]) == {"=1+1", "007"}


def test_a_very_long_axis_is_thinned_without_losing_its_extremes():
    beta = np.random.default_rng(1).normal(size=50_000)
    span = envelope(pd.DataFrame({"x": np.arange(beta.size), "beta": beta}), "x")
    assert (len(span), span["min"].min(), span["max"].max()) == (500, beta.min(), beta.max())


@pytest.mark.parametrize(
    ("study", "expected"),
    [
        (FORM + "define: {a: 20, b: 1}", {"beta_cases", "importance"}),
        (
            LINEAR
            + "limit_state: R - S\nmethod: {name: monte_carlo, samples: 100}\ngrid: {a: [90, 99], b: 1}",
            set(),
        ),
        (
            LINEAR + "limit_states: {x: R - S, y: R - 9}\nsystem: series\nmethod: form\ngrid: {a: 20, b: 1}",
            {"beta_cases", "beta_modes", "importance"},
        ),
        (LINEAR + "limit_state: R - S\nmethod: none\ngrid: {a: [1, 2], b: 1}", {"margin_against_a"}),
        (
            FORM + "grid: {a: [20, 30], A: [1, 2], b: 1}",
            {"importance", "beta_against_a", "beta_against_A_", "beta_map"},
        ),
    ],
    ids=["one case", "none ok", "system", "no method", "names that Windows confuses"],
)
def test_every_kind_of_study_gets_its_files_and_a_manifest(results_of, tmp_path, study, expected):
    results, folder = results_of(study), tmp_path / "out"
    drawn = draw_figures(results, "pt-BR", ["png"], folder)
    manifest = json.loads(json.dumps(drawn + write_tables(results, "pt-BR", folder)))
    assert {entry["name"] for entry in drawn} == expected
    assert {name for entry in manifest for name in entry["files"]} == {path.name for path in folder.iterdir()}
    assert not any("\ue002" in cell for entry in manifest for row in entry.get("rows", []) for cell in row)


@pytest.mark.parametrize(("coverage", "is_printed"), [("0", False), ("[0, 1]", True)])
def test_diagonal_tension_is_printed_once_where_no_beam_has_cfrp(results_of, coverage, is_printed):
    results = results_of(f"model: frp_shear\nmethod: form\naudit: false\ngrid: {{coverage: {coverage}}}")
    table = next(table for table in tables_of(results) if table.name == "results")
    assert "beta_rupture" in table.columns and "beta_debonding" in table.frame
    assert ("beta_debonding" in table.columns) == is_printed
