import pytest

from betagrid.models.existing_columns import about, figures, tables
from betagrid.models.existing_columns.comparison import agreement, compared, twin_gaps
from betagrid.plots.words import plain
from betagrid.report.exhibits import draw_figures

STUDY = "model: existing_columns\nmethod: form\ntarget_beta: 3.5\n"


def test_the_shipped_studies_differ_from_the_source_as_documented(results_of, root):
    results = results_of((root / "config/studies/column_ageing.yaml").read_text(encoding="utf-8"))
    both = compared(results)
    summary = agreement(both).set_index("table")
    assert summary["cases"].to_dict() == {"A.1": 81, "A.2": 162}
    assert summary["rms"].tolist() == pytest.approx([0.16, 0.23], abs=0.02)
    gaps = twin_gaps(both).max()
    assert gaps["beta"] < 0.02 < 0.25 < gaps["beta_published"]
    assert len(list(figures.figures(results))) == 3 + 1


@pytest.mark.parametrize(
    ("change", "cases"),
    [
        ("grid: {width: [300, 400], steel_loss: {from: 0, to: 0.3, step: 0.1}}", 3),
        ("grid: {cement: I, steel_loss: [0, 0.1]}", 1),
        ("grid: {cov_live: 0.3}", 0),
        ("grid: {assessment: predictive}", 0),
        ("grid: {dead_load: 500, live_load: 200}", 0),
        ("variables: {live: {cov: 0.4}}", 0),
        ("correlation: [[dead, live, 0.3]]", 0),
    ],
)
def test_only_the_sources_own_cases_are_compared(results_of, change, cases):
    assert len(compared(results_of(STUDY + change))) == cases


def test_each_bar_and_cell_is_its_own_case(results_of):
    grid = "grid: {cov_fc: [0.15, 0.05], steel_loss: [0, 0.2], dead_to_live: [2, 1], "
    grid += "rho: [0.01, 0.04], fcm: [20, 40]}"
    results = results_of(STUDY + grid)
    beta = results.cases.set_index(["cov_fc", "steel_loss", "dead_to_live", "rho", "fcm"])["beta"]
    sheet = next(figures.figures(results)).draw("en")
    corroded = sheet.panels[2].axes.collections[1].get_paths()
    assert [bar.vertices[:, 1].max() for bar in corroded] == [beta[0.15, 0.2, r, 0.04, 20] for r in (1, 2)]
    frame = next(table for table in tables.tables(results) if table.name == "results").frame
    across = frame.set_index(["steel_loss", "dead_to_live", "rho", "fcm"])
    assert across["beta_cov_fc_0.05"].to_dict() == beta[0.05].to_dict()
    loss = (beta.xs(0.2, level="steel_loss") - beta.xs(0, level="steel_loss")).min()
    assert f"between −{-loss:.2f}" in plain(list(about.findings(results))[1], "en")


def test_an_axis_too_long_for_bars_gets_the_general_figure_too(results_of, tmp_path):
    results = results_of(
        STUDY + "grid: {steel_loss: {from: 0, to: 0.5, step: 0.05}, cement: [none, I], width: 400}"
    )
    names = [entry["name"] for entry in draw_figures(results, "en", [], tmp_path)]
    assert names == ["beta_sheet_01", "importance", "beta_against_steel_loss"]
