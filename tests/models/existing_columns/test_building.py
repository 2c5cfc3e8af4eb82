from dataclasses import replace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy import stats

from betagrid.files.layout import Layout
from betagrid.models.existing_columns import building_exhibits
from betagrid.plots.words import plain
from betagrid.report.exhibits import supply_of, write_tables
from betagrid.report.tabulating import tabulate
from betagrid.study.reading.loading import load

NAMES = ["=1+1", "<b>", "50%_&", "$x^$"]


def predictive_beta(case, dead, live, loss, prior=(0, 0)):
    """With no betagrid code: SciPy's t gives the chance that fc is too low, averaged over the rest."""
    rng, size, n = np.random.default_rng(0), 200_000, case["n_cores"]
    freedom = n - 1 + prior[1]
    variance = (
        (n - 1) * np.log1p(max(case["cov_fc"], 0.1) ** 2) + prior[1] * np.log1p(prior[0] ** 2)
    ) / freedom
    width, depth = (rng.normal(case[side], 4 + 0.006 * case[side], size) for side in ("width", "depth"))
    steel = case["rho"] * case["width"] * case["depth"] * (1 - loss)
    fy = rng.lognormal(np.log(572.5 / 1.01**0.5), np.log(1.01) ** 0.5, size)
    spread = 0.25 * live * 6**0.5 / np.pi
    load = rng.normal(1.05 * dead, 0.105 * dead, size) + rng.gumbel(
        live - np.euler_gamma * spread, spread, size
    )
    needed = (1000 * load / rng.normal(1, 0.11, size) - fy * steel) / (0.85 * (width * depth - steel))
    law = stats.t(freedom, np.log(case["fcm"]) - variance / 2, np.sqrt(variance * (1 + 1 / n)))
    return stats.norm.isf(law.cdf(np.log(needed[needed > 0])).sum() / size)


def test_the_predictive_check_values_are_met(solve):
    cases = solve("""
        model: existing_columns
        grid: {assessment: predictive, fcm: 30, rho: 0.02, cov_fc: 0.1, dead_to_live: 1, n_cores: [3, 8]}
    """)
    assert cases["beta"].tolist() == pytest.approx([2.64, 3.33], abs=0.02)


def test_a_prior_is_pooled_with_the_cores(solve):
    case = {"fcm": 22, "cov_fc": 0.2, "n_cores": 2, "width": 250, "depth": 400, "rho": 0.012}
    more = {
        "assessment": "predictive",
        "dead_load": 700,
        "live_load": 300,
        "prior_cov": 0.14,
        "prior_cores": 6,
    }
    cases = solve(f"model: existing_columns\ngrid: {case | more}")
    assert cases["beta"][0] == pytest.approx(predictive_beta(case, 700, 300, 0, (0.14, 6)), abs=0.03)


def test_the_example_building_agrees_with_an_independent_calculation(
    root, results_of, tables, figures, findings
):
    folder = (root / "config/examples").as_posix()
    text = (root / "config/studies/example_building.yaml").read_text(encoding="utf-8")
    results = results_of(text.replace("../examples", folder))
    ranked = supply_of(results).table("ranking")
    assert ranked["beta"].is_monotonic_increasing
    for case in ranked.to_dict("records"):
        loads, allowable = (case["dead_load"], case["live_load"]), case["allowable_loss_3.5"]
        assert case["beta"] == pytest.approx(predictive_beta(case, *loads, case["steel_loss"]), abs=0.03)
        if np.isnan(allowable):
            assert predictive_beta(case, *loads, 0) < 3.5
        else:
            assert predictive_beta(case, *loads, allowable) == pytest.approx(3.5, abs=0.03)
        assert (case["verdict_3.5"] == "meets") == (allowable >= case["steel_loss"])
    # P6 by hand: 0.8 (0.85 · 25.94 · (160000 − 2496) + 454.27 · 2496) N, against 1.2 · 2150 + 1.6 · 760 kN.
    check = ranked.set_index("name").loc["P6", ["design_resistance", "design_load", "passes_aci562"]]
    assert check.tolist() == pytest.approx([3685.4, 3796, False], abs=0.5)
    for exhibit in (*tables(results).values(), *figures(results).values()):
        assert plain(exhibit.stamp, "en") == "Made-up building"
    said = " ".join(findings(results))
    assert "even with no corrosion: P4" in said
    assert "more cores or a prior" in said


@pytest.mark.parametrize(
    ("beta", "expected"),
    [
        ([4, 3.6, 3.2], 0.625),
        ([5, 4, 3.6], 1),
        ([3.4, 3, 2], np.nan),
        ([4, np.nan, 3], np.nan),
        ([4, 3, np.nan], 0.25),
    ],
)
def test_the_allowable_loss_is_where_beta_first_meets_the_target(beta, expected):
    found = building_exhibits.allowable_loss(np.array([0, 0.5, 1]), np.array(beta), 3.5)
    assert found == pytest.approx(expected, nan_ok=True)


def test_a_column_that_never_failed_ends_the_ranking_with_only_a_bound(results_of, tables, figures, findings):
    results = results_of("""
        model: existing_columns
        cases: [{name: loaded, fcm: 30}, {name: idle, fcm: 30, dead_load: 10, live_load: 1}]
        method: {name: monte_carlo, samples: 2e4}
        target_beta: [3, 4]
    """)
    table = tables(results)["ranking"]
    idle = table.frame.iloc[-1]
    assert idle[["name", "verdict_3", "verdict_4"]].tolist() == ["idle", "meets", "unknown"]
    assert idle["beta_at_least"] == pytest.approx(stats.norm.isf(3 / 2e4), abs=0.01)
    assert idle[["beta", "pf", "allowable_loss_3"]].isna().all()
    chart = figures(results)["ranking"]
    (arrows,) = (line for line in chart.draw("en").panel.axes.lines if line.get_marker() == ">")
    assert arrows.get_xydata()[-1].tolist() == [idle["beta_at_least"], 1]
    unsolved = replace(results, cases=results.cases.assign(status=["ok", "not_converged"]))
    assert supply_of(unsolved).table("ranking")["verdict_3"].tolist() == ["unknown", "meets"]
    crushed = replace(results, cases=results.cases.assign(status=["ok", "all_failed"]))
    assert supply_of(crushed).table("ranking")["verdict_3"].tolist() == ["misses", "meets"]
    assert "β is below 3 in 1 of 2 columns." in findings(crushed)[1]
    assert "No loads are given for loaded" in plain(table.note, "en")
    assert "assessment is unsafe for a real column" in plain(table.note, "en")
    assert "Not given, and so assumed: steel ratio" in plain(table.note, "en")
    assert not any(table.stamp)


def test_a_members_name_stays_text_everywhere(study_file, results_of, figures, tmp_path):
    study_file(
        "member,fc\n" + "".join(f"{name},{fc}\n" for name in NAMES for fc in (28, 30, 33)), "cores.csv"
    )
    study_file("member,dead_load,live_load\n" + "".join(f"{name},700,200\n" for name in NAMES), "cases.csv")
    results = results_of("model: existing_columns\ncores: cores.csv\ncases: cases.csv\nmethod: form")
    write_tables(results, "en", tmp_path / "tables")
    assert pd.read_csv(tmp_path / "tables/ranking.csv")["name"].str.lstrip("'").tolist() == NAMES
    assert "allowable_loss_3.5" in pd.read_csv(tmp_path / "tables/ranking.csv")
    latex = (tmp_path / "tables/ranking.tex").read_text(encoding="utf-8")
    assert r"50\%\_\&" in latex
    assert "<b>" not in latex
    layout = Layout("study")
    tabulate(load(tmp_path / "study.yaml"), results, layout, "en")
    cells = [cell for sheet in openpyxl.load_workbook(layout.workbook) for row in sheet for cell in row]
    assert {(cell.value, cell.data_type) for cell in cells if cell.value in NAMES} == {
        (n, "s") for n in NAMES
    }
    assert "f" not in {cell.data_type for cell in cells}
    sheet = figures(results)["ranking"].draw("en")
    sheet.finish()
    assert [tick.get_text().replace("\\$", "$") for tick in sheet.panel.axes.get_yticklabels()] == NAMES


def test_a_column_is_too_corroded_if_it_would_meet_the_target_with_its_cover(results_of, tables, figures):
    results = results_of("""
        model: existing_columns
        cases: [{name: P1, fcm: 30, spalled_faces: 4, load_eccentricity: 30, dead_load: 700, live_load: 300}]
        grid: {assessment: predictive, n_cores: 30}
        method: form
    """)
    (row,) = tables(results)["ranking"].frame.to_dict("records")
    assert row["beta"] < 3.5 < row["beta_uncorroded"]
    assert row["verdict_3.5"] == "corroded"
    assert np.isnan(row["allowable_loss_3.5"])

    # The load's path leaves today's envelope at the design resistance.
    _, today, path, factored = figures(results)["interaction"].draw("en").panel.axes.lines
    resistance = results.cases["design_resistance"][0]
    moments = [np.interp(resistance, line.get_ydata(), line.get_xdata()) for line in (today, path)]
    assert moments == pytest.approx([0.03 * resistance] * 2, rel=0.01)
    assert factored.get_ydata()[0] == pytest.approx(1.2 * 700 + 1.6 * 300)


def test_the_new_columns_are_read_under_their_labels_and_bare_words_stay_unused(solve, study_file):
    study = "model: existing_columns\nmethod: none\ncases: cases.csv"
    labelled = "pilar;Comprimento de flambagem (m);Excentricidade da carga (cm);Bar cover (in);"
    labelled += "Taxa de corrosão (mm/ano)"
    study_file(labelled + "\nP1;3,5;4;1,5;0,02\n", "cases.csv")
    read = solve(study).loc[0, ["effective_length", "load_eccentricity", "bar_cover", "corrosion_rate"]]
    assert read.tolist() == pytest.approx([3500, 40, 38.1, 20])

    study_file("member,fcm,length (m),cobrimento (cm),eccentricity\nP1,30,3.5,3,40\n", "cases.csv")
    assert "resistance_at_mean" not in solve(study)
    warned = " ".join(map(str, load(study_file(study)).warnings))
    assert all(name in warned for name in ("effective_length", "bar_cover", "load_eccentricity"))


def test_the_ranking_keeps_the_evidence_when_it_asks_what_if(results_of, solve, tables):
    study = """
        model: existing_columns
        cases: [{name: P1, fcm: 30, n_cores: 8, rho: 0.04, dead_load: 1100, live_load: 500, steel_loss: LOSS}]
        grid: {assessment: predictive}
        given: [{measured: 450, of: fy, sd: 15}]
    """
    ranked = tables(results_of(study.replace("LOSS", "0.1")))["ranking"].frame.iloc[0]
    uncorroded = solve(study.replace("LOSS", "0")).iloc[0]
    assert ranked["beta_uncorroded"] == pytest.approx(uncorroded["beta"], abs=0.03)
    assert uncorroded["beta_prior"] > uncorroded["beta"] + 0.2
