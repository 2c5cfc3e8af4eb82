from dataclasses import replace

import pytest

from betagrid.models.filled_tubes import about
from betagrid.models.filled_tubes.exhibits import SOURCE_GRID, published
from betagrid.plots.words import plain
from betagrid.report.exhibits import draw_figures, tables_of


def study(**grid):
    return f"model: filled_tubes\nmethod: form\ntarget_beta: 3\ngrid: {grid}"


def source_grid(**changes):
    return study(**{name: list(values) for name, values in SOURCE_GRID.items()} | changes)


def test_the_least_beta_over_the_sources_grid_is_compared_and_a_missing_case_forbids_it(results_of):
    results = results_of(source_grid(code="en1994", fck=[20, 30, 50, 70, 90]))
    both = published(results).set_index("over")
    assert both.loc["all", ["beta", "beta_published"]].tolist() == pytest.approx([2.507, 2.565], abs=0.002)
    assert both["difference"].between(-0.125, -0.05).all()
    assert len(both) == 6

    cases = results.cases.copy()
    cases.loc[cases.index[-1], "status"] = "not_converged"
    left = {"live_to_dead=0", "live_to_dead=0.5", "length_ratio=5"}
    assert set(published(replace(results, cases=cases))["over"]) == left
    assert published(replace(results, cases=cases.assign(gamma_concrete=1.4))).empty
    assert published(replace(results, replaced=["fc"])).empty


def test_the_tables_hold_the_check_values(results_of):
    results = results_of(study(model_error=["none", "measured"], length_ratio=5, live_to_dead=[0.5, 1]))
    found = {table.name: table.frame for table in tables_of(results)}
    assert found["minima"]["beta"].tolist() == pytest.approx([3.545, 3.988], abs=0.005)
    # Φ(−3.988) / Φ(−3.545)
    assert found["minima"]["pf_ratio"].tolist() == pytest.approx([1, 0.170], abs=0.005)
    assert found["influence"].set_index("value").loc[1, "beta_nbr8800"] == pytest.approx(3.988, abs=0.005)
    assert "published" not in found
    assert "3,99" in plain(next(about.findings(results)), "pt-BR")


def test_figures_follow_the_axes_that_vary(results_of, tmp_path):
    results = results_of(
        study(code=["nbr8800", "en1994"], thickness=[3, 6], live_to_dead=[0, 1], gamma_live=[1.4, 1.6])
    )
    assert {entry["name"] for entry in draw_figures(results, "pt-BR", [], tmp_path)} == {
        *("beta_live_to_dead", "beta_local_slenderness", "beta_section", "beta_codes"),
        *("alpha_nbr8800", "alpha_en1994", "iterations", "beta_against_gamma_live"),
    }
