import re

import pytest

from betagrid.models.existing_columns.exhibits import source_tables
from betagrid.plots.words import plain
from betagrid.report.exhibits import sentences_of

STUDY = "model: existing_columns\nmethod: form\ntarget_beta: 3.5\n"


def test_the_shipped_study_differs_from_the_source_as_documented(results_of, root, tables, figures, findings):
    results = results_of((root / "config/studies/column_ageing.yaml").read_text(encoding="utf-8"))
    summary = tables(results)["published_summary"].frame.set_index("table")
    assert summary["cases"].to_dict() == {"A.1": 81, "A.2": 162}
    assert summary["rms"].tolist() == pytest.approx([0.16, 0.23], abs=0.02)
    note = plain(tables(results)["published"].note, "en")
    theirs, ours = re.search(
        r"differ by [\d.]+ to ([\d.]+), and the computed by at most (\d.\d+)", note
    ).groups()
    assert float(ours) < 0.02 < 0.25 < float(theirs)
    assert list(figures(results)) == ["beta_sheet_01", "beta_sheet_02", "beta_sheet_03", "published"]
    first, *_, last = findings(results)
    assert "unconservative" in first
    assert "rises in 66 of the source's 81 series" in last
    assert "reversed" in last


@pytest.mark.parametrize(
    ("change", "cases"),
    [
        ("grid: {width: [300, 400], steel_loss: {from: 0, to: 0.3, step: 0.1}}", 3),
        ("grid: {cement: I, steel_loss: [0, 0.1]}", 1),
        ("grid: {cov_live: 0.3}", 0),
        ("grid: {creep_ratio: [1, 2]}", 1),
        ("grid: {assessment: predictive}", 0),
        ("grid: {dead_load: 500, live_load: 200}", 0),
        ("variables: {live: {cov: 0.4}}", 0),
        ("correlation: [[dead, live, 0.3]]", 0),
    ],
)
def test_only_the_sources_own_cases_are_compared(results_of, change, cases):
    assert len(source_tables(results_of(STUDY + change))) == cases


def test_each_point_and_cell_is_its_own_case(results_of, tables, figures, findings):
    grid = "grid: {cov_fc: [0.15, 0.05], steel_loss: [0, 0.2], dead_to_live: [2, 1], "
    results = results_of(STUDY + grid + "rho: [0.01, 0.04], fcm: [20, 40]}")
    beta = results.cases.set_index(["cov_fc", "steel_loss", "dead_to_live", "rho", "fcm"])[
        "beta"
    ].sort_index()
    first, second = (figures(results)[f"beta_sheet_0{page}"].draw("en") for page in (1, 2))
    corroded = first.panels[2].axes.lines[1]
    assert corroded.get_ydata().tolist() == [beta[0.15, 0.2, r, 0.04, 20] for r in (1, 2)]
    assert "4 %" in " ".join(corroded.axes.get_title().split())
    assert first.panel.axes.get_ylim() == second.panel.axes.get_ylim()
    assert first.panel.axes.get_ylim()[0] > 2

    across = tables(results)["results"].frame.set_index(["steel_loss", "dead_to_live", "rho", "fcm"])
    assert across["beta_cov_fc_0.05"].to_dict() == beta[0.05].to_dict()
    ranges = tables(results)["strengths"].frame.set_index(["cov_fc", "steel_loss"]).loc[0.05, 0.2]
    of_40 = beta[0.05, 0.2].xs(40, level="fcm")
    assert ranges[["beta_min_40", "beta_max_40"]].tolist() == [of_40.min(), of_40.max()]
    loss = beta.xs(0, level="steel_loss") - beta.xs(0.2, level="steel_loss")
    said = f"Losing 20\u00a0% of the steel lowers β by {loss.min():.2f} to {loss.max():.2f}."
    assert findings(results)[1] == said


@pytest.mark.parametrize(
    ("edit", "is_the_codes", "is_derived"),
    [
        ("", True, True),
        (", phi: 0.65", False, True),
        (", gamma_live: 1.4", False, True),
        (", dead_load: 900, live_load: 500", True, False),
    ],
)
def test_the_loads_are_called_the_codes_only_while_they_are(
    results_of, figures, edit, is_the_codes, is_derived
):
    search = "solve_for: {parameter: steel_loss, between: [0, 0.8], beta: 3.1}\n"
    results = results_of(STUDY + search + "grid: {rho: [0.01, 0.02]" + edit + "}")
    said = [figures(results)["allowable_loss_source_3_1"].key, *sentences_of(results, "assumptions")]
    words = " ".join(plain(each, "en") for each in said)
    assert ("the largest" in words) == is_derived
    assert ("ACI 562" in words) == (is_the_codes and is_derived)


def test_a_predictive_study_is_not_called_unconservative(results_of, findings):
    results = results_of(STUDY + "grid: {assessment: predictive, n_cores: 20, steel_loss: [0.1, 0.3]}")
    assert findings(results)[0].startswith("Raising the steel loss from 10")


def test_a_beta_with_evidence_is_not_compared_with_the_sources(results_of):
    study = "model: existing_columns\ngrid: {fcm: 30, rho: 0.02, n_cores: 3, cov_fc: 0.1, dead_to_live: 1}\n"
    assert len(source_tables(results_of(study))) == 1
    assert source_tables(results_of(study + "given: [{measured: 450, of: fy, sd: 15}]")).empty
