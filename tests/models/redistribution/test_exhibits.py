import pandas as pd
import pytest

from betagrid.models.redistribution import about
from betagrid.plots.sheet import render
from betagrid.plots.words import plain

SOURCE_CASES = """
    model: redistribution
    cases:
      - {name: ex1.1, redistribution: 0, axial_force: 1750}
      - {name: ex1.2, redistribution: 0.25, axial_force: 1750}
      - {name: ex1.4, redistribution: 0.4, axial_force: 1750}
      - {name: ex3.1, redistribution: 0, axial_force: 90000}
    method: form
    """


def charts(results):
    return {
        chart.name: chart
        for module in (figures, frame_figures, mechanics_figures)
        for chart in module.figures(results)
    }


def test_the_exhibits_set_only_the_sources_own_cases_beside_its_numbers(results_of):
    results = results_of(SOURCE_CASES)
    found = {table.name: table.frame for table in tables.tables(results)}
    assert found["published_beta"][["name", "beta_published"]].to_numpy().tolist() == [
        ["ex1.1", 4.24],
        ["ex1.2", 4.12],
    ]
    pf = results.cases["pf"]
    assert found["results"]["pf_ratio"].tolist() == pytest.approx((pf / pf[0]).tolist(), nan_ok=True)
    assert found["results"].loc[3, ["beta", "as_layer"]].isna().all()
    assert len(found["column_tests"]) == 52
    assert f"{pf[1] / pf[0]:.1f} times" in plain(next(about.findings(results)), "en")

    envelopes = pd.read_csv(results.details / "envelopes.csv")
    for state in ("design", "design_point"):
        curve = envelopes[envelopes["state"] == state].set_index("axial_force")
        force, moment = curve.iloc[0][["acting_force", "acting_moment"]]
        on_curve = curve["moment"].reindex([*curve.index, force]).sort_index().interpolate("index")[force]
        assert on_curve == pytest.approx(moment, rel=0.01)

    drawn = charts(results)
    assert set(drawn) == {
        "published_beta",
        "column_tests",
        "moment_curvature",
        "moment_diagrams",
        "envelope",
        "design_sheet_1",
        "published_moment_curvature",
        "published_moment_diagrams",
    }
    assert all(render(chart, "pt-BR", ["svg"])["svg"].count(b"<path") > 10 for chart in drawn.values())


def test_a_sweep_draws_a_line_for_each_axial_force(results_of):
    results = results_of(
        "model: redistribution\nmethod: form\ngrid: {redistribution: [0, 0.3], axial_force: [1600, 1900]}"
    )
    lines = charts(results)["beta_redistribution"].draw("en").panel.axes.lines
    curves = [line.get_ydata().tolist() for line in lines if line.get_linestyle() != "None"]
    assert curves == [part["beta"].tolist() for _, part in results.cases.groupby("axial_force")]


def test_a_study_without_a_method_still_shows_its_mechanics(results_of):
    results = results_of("model: redistribution\nmethod: none")
    (table,) = tables.tables(results)
    assert "beta" not in table.columns and not list(about.findings(results))
    assert len(charts(results)["envelope"].draw("en").panel.axes.lines) == 4


def test_a_study_with_no_valid_design_has_no_figures(results_of):
    assert not charts(results_of("model: redistribution\ngrid: {axial_force: 90000}"))
