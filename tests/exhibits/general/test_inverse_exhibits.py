import numpy as np
import pandas as pd
import pytest

from betagrid.plots.sheet import render
from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of, sentences_of, tables_of, write_tables

# β = (a·b·R0 − 100) / 25
PROBLEM = """
variables:
  R: {distribution: normal, mean: a * b * R0, sd: 15}
  S: {distribution: normal, mean: 100, sd: 20}
limit_state: R - S
method: form
"""
SEARCH = "solve_for: {parameter: a, between: [1, 2], beta: [3, 4]}\n"


def searched(results):
    return [
        chart
        for chart in figures_of(results)
        if not chart.name.startswith(("importance", "beta_ag", "beta_c"))
    ]


@pytest.fixture
def table(results_of, tmp_path):
    def read(study, name):
        write_tables(results_of(PROBLEM + study), "en", tmp_path / "tables")
        return pd.read_csv(tmp_path / "tables" / f"{name}.csv", keep_default_na=False, na_values=[""])

    return read


def test_the_summary_counts_the_cases_on_each_side(table):
    summary = table("grid: {b: 1, R0: [50, 95, 125, 190, 250]}\n" + SEARCH, "summary")
    assert summary[["target_beta", "found", "below", "above", "other"]].to_numpy().tolist() == [
        [3, 2, 1, 2, 0],
        [4, 2, 2, 1, 0],
    ]
    assert summary["a_max"].tolist() == pytest.approx([175 / 95, 200 / 125], abs=1e-4)


def test_the_factors_table_names_a_factor_on_its_bound(table):
    study = "grid: {b: 1, R0: [50, 125, 250]}\ncalibrate: {parameters: {a: [1, 2]}, beta: 3, per: [R0]}"
    factors = table(study, "factors")
    assert factors.columns[:4].tolist() == ["R0", "target_beta", "a", "at_bound"]
    assert factors["a"].tolist() == pytest.approx([2, 1.4, 1], abs=1e-5)
    assert factors["at_bound"].fillna("").tolist() == ["a", "", "a"]
    assert factors["a_status"].tolist() == ["upper_bound", "free", "lower_bound"]


def test_factors_that_the_cases_do_not_settle_are_not_called_ok(table):
    study = "grid: {R0: [100, 110]}\ncalibrate: {parameters: {a: [1, 2], b: [1, 2]}, beta: 3}"
    (row,) = table(study, "factors").itertuples()
    assert row.status == "undetermined"
    assert "cannot be told apart" in row.remarks


def test_a_floor_out_of_reach_leaves_the_factors_empty(table):
    study = "grid: {b: 1, R0: [50, 125]}\ncalibrate: {parameters: {a: [1, 2]}, beta: 3, floor: 2}"
    (row,) = table(study, "factors").itertuples()
    assert (row.status, np.isnan(row.a)) == ("no_solution", True)
    assert "floor" in row.remarks


def test_the_spread_of_beta_is_weighted(table):
    study = "grid: {a: 1.5, b: 1, R0: [100, 150]}\ncalibrate: {parameters: {a: [1, 2]}, beta: 3, weight: R0}"
    before = table(study, "beta_spread").iloc[0]
    expected = {"beta_min": 2, "beta_max": 5, "beta_mean": 3.8, "rms_miss": 2.8**0.5, "share_below": 0.5}
    assert before[list(expected)].to_dict() == pytest.approx(expected, abs=1e-5)


def test_cases_without_a_value_are_marked_beyond_the_bounds_and_leave_the_curve(results_of):
    results = results_of(PROBLEM + "grid: {b: 1, R0: [50, 125, 150, 250]}\n" + SEARCH.replace("[3, 4]", "3"))
    chart = searched(results)[0]
    points = {x: y for line in chart.draw("en").panel.axes.lines for x, y in line.get_xydata() if y == y}
    assert points[50] > 2 and points[250] < 1
    assert [points[125], points[150]] == pytest.approx([1.4, 175 / 150], abs=1e-4)
    assert "β reaches 3 at a\xa0=\xa01.17 to 1.4, in 2 of 4 cases. In 1 of 4, β misses" in plain(
        sentences_of(results, "findings")[0], "en"
    )


@pytest.mark.parametrize(
    ("study", "names"),
    [
        ("grid: {b: 1, R0: 125}\n" + SEARCH, ["solutions"]),
        ("grid: {b: 1, R0: [10, 20]}\n" + SEARCH, ["a_against_R0"]),
        ("grid: {b: [1, 1.1], R0: [90, 120, 190]}\n" + SEARCH, ["a_against_b", "a_against_R0"]),
        ("grid: {b: 1}\ncases: [{name: $P_1, R0: 50}, {name: P2, R0: 125}]\n" + SEARCH, ["solutions"]),
        ("grid: {b: 1, R0: 125}\ncalibrate: {parameters: {a: [1, 2]}, beta: 3}", ["beta_spread"]),
        (
            "grid: {a: 1, b: 1, R0: [50, 125]}\n"
            "calibrate: {parameters: {a: [1, 2]}, beta: [3, 4], floor: 2, per: [R0]}",
            ["beta_spread"],
        ),
    ],
)
def test_the_figures_and_findings_follow_any_grid(results_of, study, names):
    results = results_of(PROBLEM + study)
    charts = searched(results)
    assert [chart.name for chart in charts] == names
    assert render(charts[0], "pt-BR", ["png"])["png"].startswith(b"\x89PNG")
    sentences = [plain(sentence, "pt-BR") for sentence in sentences_of(results, "findings")]
    assert sentences and not any("nan" in sentence or "–" in sentence for sentence in sentences)


def test_no_table_pools_the_cases_of_two_calibration_targets(results_of):
    grid = "grid: {b: 1, R0: {from: 100, to: 160, step: 1}}\n"
    results = results_of(PROBLEM + grid + "calibrate: {parameters: {a: [1, 2]}, beta: [3, 4]}")
    with_beta = [table for table in tables_of(results) if {"beta", "beta_min"} & set(table.frame)]
    assert with_beta and all("target_beta" in table.frame for table in with_beta)
    assert [
        plain(sentence, "en").split(":")[0].split()[-1] for sentence in sentences_of(results, "findings")
    ] == ["3", "4"]
