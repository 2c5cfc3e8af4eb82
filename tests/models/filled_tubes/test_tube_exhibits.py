from dataclasses import replace

import pytest

from betagrid.models.filled_tubes.exhibits import SOURCE_GRID, published
from betagrid.plots.words import plain
from betagrid.report.exhibits import draw_figures, exhibits, sentences_of, tables_of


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


def test_the_fitted_correlations_give_all_27_published_values_and_say_what_they_are(results_of, root):
    results = results_of((root / "config/examples/filled_tubes_fitted.yaml").read_text(encoding="utf-8"))
    table = next(exhibits(results, "tables"))
    assert len(table.frame) == 27
    assert table.frame["difference"].abs().max() < 0.0105
    assert "fitted" in plain(table.stamp, "en") and "unphysical" in plain(table.stamp, "en")
    assert results.cases["alpha_fc"].min() == pytest.approx(-0.12, abs=0.005)


def test_a_replaced_model_error_is_not_called_the_measured_one(results_of):
    own = study(fck=[30, 50], model_error=["measured", "unbiased"])
    results = results_of(own + "\nvariables: {model_error: {mean: 1.0, cov: 0.05}}")
    assert "“Measured, changed by the study”" in plain(sentences_of(results, "findings")[0], "en")
    sheet = next(exhibits(results, "figures")).draw("en")
    sheet.finish()
    assert "Model error: Measured, changed by the study" in [
        t.get_text() for t in sheet.figure.legends[0].texts
    ]


def test_grouped_tubes_reach_both_ends_of_their_slenderness(results_of):
    sections = {name: list(SOURCE_GRID[name]) for name in ("diameter", "thickness", "fy")}
    results = results_of(study(code="asnzs2327", **sections))
    drawn = next(c for c in exhibits(results, "figures") if c.name == "beta_local_slenderness").numbers.frame
    ends = [101.6 / 8 * 200 / 200e3, 254 / 2 * 350 / 200e3]
    assert drawn["local_slenderness"].agg(["min", "max"]).tolist() == pytest.approx(ends)
    assert len(drawn) == 16


def test_the_tables_hold_the_check_values(results_of):
    results = results_of(study(model_error=["none", "measured"], length_ratio=5, live_to_dead=[0.5, 1]))
    found = {table.name: table.frame for table in tables_of(results)}
    assert found["minima"]["beta"].tolist() == pytest.approx([3.545, 3.988], abs=0.005)
    # Φ(−3.988) / Φ(−3.545)
    assert found["minima"]["pf_ratio"].tolist() == pytest.approx([1, 0.170], abs=0.005)
    assert found["influence"].set_index("value").loc[1, "beta_nbr8800"] == pytest.approx(3.988, abs=0.005)
    assert "published" not in found
    assert "3,99" in plain(sentences_of(results, "findings")[0], "pt-BR")


def test_figures_follow_the_axes_that_vary(results_of, tmp_path):
    results = results_of(
        study(code=["nbr8800", "en1994"], thickness=[3, 6], live_to_dead=[0, 1], gamma_live=[1.4, 1.6])
    )
    assert {entry["name"] for entry in draw_figures(results, "pt-BR", [], tmp_path)} == {
        *("beta_live_to_dead", "beta_local_slenderness", "beta_section", "beta_codes"),
        *("alpha_nbr8800", "alpha_en1994", "iterations", "beta_against_gamma_live"),
    }
