import numpy as np
import pandas as pd
import pytest

from betagrid.models.redistribution.exhibits import setting
from betagrid.plots.sheet import render
from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of, sentences_of, tables_of

SOURCE_CASES = """
    model: redistribution
    cases:
      - {name: ex1.1, redistribution: 0, axial_force: 1750}
      - {name: ex1.2, redistribution: 0.25, axial_force: 1750}
      - {name: ex1.4, redistribution: 0.4, axial_force: 1750}
      - {name: ex3.1, redistribution: 0, axial_force: 90000}
    method: form
    audit: false
    """


def charts(results):
    return {chart.name: chart for chart in figures_of(results)}


def tables(results):
    return {table.name: table for table in tables_of(results)}


def written(chart):
    return [text.get_text() for text in chart.draw("en").panel.axes.texts]


def test_the_exhibits_set_only_the_sources_own_cases_beside_its_numbers(results_of):
    results = results_of(SOURCE_CASES)
    found = {name: table.frame for name, table in tables(results).items()}
    assert found["published_beta"][["name", "beta_published"]].to_numpy().tolist() == [
        ["ex1.1", 4.24],
        ["ex1.2", 4.12],
    ]
    pf = results.cases["pf"]
    assert found["results"]["pf_ratio"].tolist() == pytest.approx((pf / pf[0]).tolist(), nan_ok=True)
    assert found["results"].loc[3, ["beta", "as_layer"]].isna().all()
    assert len(found["column_tests"]) == 52
    assert f"{pf[1] / pf[0]:.1f} times" in plain(sentences_of(results, "findings")[0], "en")

    envelopes = pd.read_csv(results.details / "envelopes.csv")
    for state in ("design", "design_point"):
        curve = envelopes[envelopes["state"] == state].set_index("axial_force")
        force, moment = curve.iloc[0][["acting_force", "acting_moment"]]
        on_curve = curve["moment"].reindex([*curve.index, force]).sort_index().interpolate("index")[force]
        assert on_curve == pytest.approx(moment, rel=0.01)

    drawn = charts(results)
    assert set(drawn) - {"importance"} == {
        "beta_cases",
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

    # Table 4-12 has 0.72 cm² at its least ratio. At mean strength that yields at 38.9 kN, 26 cm deep.
    curves = pd.read_csv(results.details / "published_moment_curvature.csv")
    beam = curves[(curves["member"] == "beam") & (curves["beam_ratio"] == 0.002)]
    assert 0.9 < beam["moment"].max() / (38.9 * 0.26) < 1


def test_a_design_sheet_has_the_moments_and_the_steel_of_the_source(results_of):
    """Case 1.2: 75 % of 65.22 kN·m at the joint, statics for the rest, and the printed areas over 0.99."""
    drawn = charts(results_of("model: redistribution\nmethod: none\ngrid: {redistribution: 0.25}"))
    assert {"48.9", "44.9", "88.0", "24.5", "3 × 3.61", "3.38"} <= set(written(drawn["design_sheet_1"]))
    values = [
        text.replace("(", "").replace(")", "").split() for text in written(drawn["moment_diagrams"])[1:]
    ]
    (joint, _), _, _, (column, designed) = np.array(values, dtype=float)
    assert designed == 24.5 < column == pytest.approx(joint / 2, abs=0.1)


def test_each_frame_has_a_sheet_that_names_it_unless_they_are_many(results_of):
    def sheets(values):
        drawn = charts(results_of(f"model: redistribution\nmethod: none\ngrid: {{fck: {values}}}"))
        return [
            plain(chart.caption, "en") for name, chart in drawn.items() if name.startswith("design_sheet")
        ]

    assert [caption[-6:-4] for caption in sheets([25, 30])] == ["25", "30"]
    assert len(sheets([20, 25, 30, 35, 40])) == 1


def test_the_assumptions_follow_the_study(results_of):
    edited = "grid: {checked_faces: both}\nvariables: {model_error: {sd: 0.13}}"
    usual, own = (
        {
            plain(each, "en")
            for each in sentences_of(
                results_of(f"model: redistribution\nmethod: none\n{more}"), "assumptions"
            )
        }
        for more in ("", edited)
    )
    assert sorted(each[:23] for each in usual - own) == ["The model error is the ", "With checked_faces: one"]


def test_a_sweep_draws_a_line_for_each_axial_force(results_of):
    results = results_of(
        "model: redistribution\nmethod: form\naudit: false\n"
        "grid: {redistribution: [0, 0.3], axial_force: [1600.43, 1900]}"
    )
    sheet = charts(results)["beta_redistribution"].draw("en")
    sheet.finish()
    assert sheet.figure.legends[0].get_texts()[0].get_text().split()[-2:] == ["1600", "kN"]
    lines = sheet.panel.axes.lines
    curves = [line.get_ydata().tolist() for line in lines if line.get_linestyle() != "None"]
    assert curves == [part["beta"].tolist() for _, part in results.cases.groupby("axial_force")]


def test_a_study_without_a_method_still_shows_its_mechanics(results_of):
    results = results_of("model: redistribution\nmethod: none")
    assert "beta" not in tables(results)["results"].columns and not sentences_of(results, "findings")
    assert len(charts(results)["envelope"].draw("en").panel.axes.lines) == 4


def test_a_study_with_no_valid_design_has_no_figures(results_of):
    assert set(charts(results_of("model: redistribution\ngrid: {axial_force: 90000}"))) <= {"beta_cases"}


def test_a_name_is_worded_as_a_section_only_while_it_is_the_cases_own(results_of):
    results = results_of("model: redistribution\nmethod: none\ncases: [{name: 20 x 40}, {name: 40 x 20}]")
    assert setting(results, {"name": "20 x 40"}).en == "Column 20 × 40 cm"
    assert setting(results, {"name": "40 x 20"}) is None
