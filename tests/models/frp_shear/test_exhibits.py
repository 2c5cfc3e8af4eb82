import re

import pandas as pd
import pytest
from matplotlib.text import Text
from scipy.stats import norm

from betagrid.plots.cells import csv_text, printed_rows
from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of as figures
from betagrid.report.exhibits import sentences_of
from betagrid.report.exhibits import tables_of as tables

HEAD = "model: frp_shear\nmethod: form\naudit: false\n"
TO_TARGET = "solve_for: {parameter: coverage, between: [0, 1], beta: 3.8}\n"


def named(exhibits):
    return {exhibit.name: exhibit for exhibit in exhibits}


def test_the_design_to_the_target_has_the_fewest_plies_and_returns_the_target(results_of, solve):
    results = results_of(HEAD + TO_TARGET + "grid: {live_increase: [0, 0.5, 1, 3], plies: [3, 1, 2]}")
    amounts = named(tables(results))["amounts"].frame
    assert amounts["target_status"].tolist() == ["not_needed", "ok", "ok", "no_solution"]
    assert amounts["factored_status"].tolist() == ["ok", "ok", "ok", "invalid_design"]
    assert amounts["target_plies_used"].fillna(-1).tolist() == [0, 1, 2, -1]
    found = amounts.iloc[2]

    def beta(more):
        return solve(HEAD + f"grid: {{live_increase: 1, {more}}}")["beta"][0]

    assert beta(f"plies: 2, coverage: {found['target_coverage_used']}") == pytest.approx(3.8, abs=0.005)
    assert beta("plies: 1, coverage: 1") < 3.8
    assert beta("design: partial_factors") == pytest.approx(found["factored_beta"], abs=1e-5)
    assert beta("coverage: 0") == pytest.approx(found["bare_beta"], abs=1e-5)


def test_the_implied_factors_make_a_design_equation_that_just_holds(results_of):
    results = results_of(HEAD + "grid: {coverage: 0}")
    shown, case = named(tables(results)), results.cases.iloc[0]
    assert shown["importance_by_mode"].frame["mode"].tolist() == ["strut", "tension"]
    gamma = shown["implied_factors"].frame.iloc[0].filter(like="factor_").rename(lambda name: name[7:])
    resistance = 0.126 * (25 / gamma["fc"]) ** (2 / 3) * 200 * 550 + 0.9 * 550 * 0.4 * 500 / gamma["fy"]
    load = gamma["load_error"] * (gamma["dead"] * case["dead_shear"] + gamma["live"] * case["live_shear"])
    assert resistance / gamma["resistance_error"] / 1000 == pytest.approx(load, rel=1e-4)


def test_tables_and_figures_carry_the_stand_in_the_unchecked_formula_and_the_limits_passed(results_of):
    results = results_of(HEAD + "grid: {frp_model: khalifa_nanni, coverage: [0.5, 1], plies: 2}")
    shown, drawn = named(tables(results)), named(figures(results))
    for exhibit in [*shown.values(), *drawn.values()]:
        assert exhibit.name == "sheets" or plain(exhibit.stamp, "en") == (
            "Stand-in section. Khalifa and Nanni: unchecked. Some cases are outside a stated range."
        )
    assert [plain(row[-1], "en")[:22] for row in printed_rows(shown["modes"])] == [
        "–",
        "ρf Ef is above 0.7 GPa",
    ]
    rings = [line for line in drawn["beta_ratio"].draw("en").panel.axes.lines if line.get_mfc() == "none"]
    assert [ring.get_xdata().tolist() for ring in rings] == [pytest.approx([0.33])]


OWN = {"amounts", "beta_partial_factors", "modes_at_target", "stirrups", "beta_ratio", "modes_ratio"}
OWN |= {"beta_ratio_load", "beta_live_cov", "importance_by_mode", "importance_live_cov"}
BEAMS = "cases: [{name: V$1_a, web: 150}, {name: '007', web: 300, scheme: wrap}, {fck: 40}]\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEAD, {"importance_by_mode"}),
        (HEAD + TO_TARGET, {"importance_by_mode"}),
        (HEAD + TO_TARGET + "grid: {live_increase: [4, 5]}", {"beta_partial_factors"}),
        (
            HEAD
            + BEAMS
            + "grid: {angle: [45, 90]}\nsolve_for: {parameter: coverage, between: [0.3, 1], beta: [3, 4]}",
            {"amounts", "beta_partial_factors", "modes_at_target", "importance_by_mode"},
        ),
        (
            HEAD + BEAMS + "grid: {design: partial_factors, live_increase: [0, 5], live_cov: [0.1, 0.3]}",
            {"beta_live_cov", "importance_by_mode", "importance_live_cov"},
        ),
        (
            HEAD + "grid: {coverage: 0, nominal_shear: [50, 150, 900]}\n"
            "solve_for: {parameter: stirrups, between: [0, 3], beta: 3.8}",
            {"stirrups", "importance_by_mode"},
        ),
        (
            HEAD + "solve_for: {parameter: live_increase, between: [0, 2], beta: [3, 3.8]}",
            {"importance_by_mode"},
        ),
        (
            HEAD + "grid: {coverage: [0.5, 1]}\nsolve_for: {parameter: plies, between: [0, 6], beta: 4.5}",
            {"importance_by_mode"},
        ),
        (
            "model: frp_shear\nmethod: {name: monte_carlo, samples: 2e4}\ngrid: {coverage: [0, 1]}",
            {"beta_ratio", "modes_ratio", "importance_by_mode"},
        ),
        ("model: frp_shear\nmethod: none\ngrid: {coverage: [0, 1]}", set()),
    ],
)
def test_the_exhibits_follow_any_study(results_of, text, expected):
    results = results_of(text)
    charts = named(figures(results))
    assert set(charts) & OWN == expected
    for chart in map(charts.get, expected):
        for panel in chart.draw("pt-BR").panels:
            low, high = panel.axes.get_ylim()
            assert not any(y < low or y > high for line in panel.axes.lines for y in line.get_ydata())
    for table in tables(results):
        assert len(printed_rows(table)) == csv_text(table).count("Stand-in") > 0
    assert not any("nan" in plain(words, "en").split() for words in sentences_of(results, "findings"))


def printed(table):
    """Each column as it is printed, by its heading."""
    headings = [plain(column.label, "en") for column in table.columns.values()]
    return dict(zip(headings, zip(*printed_rows(table), strict=True), strict=True))


def words_on(chart):
    sheet = chart.draw("en")
    sheet.remark(chart.key)
    sheet.finish(chart.stamp)
    return " ".join(" ".join(text.get_text() for text in sheet.figure.findobj(Text)).split())


def test_a_beam_with_no_cfrp_neither_ruptures_nor_debonds(results_of):
    shown = named(tables(results_of(HEAD + "grid: {coverage: 0, live_increase: [0, 0.5]}")))
    for name in ("modes", "pf_by_mode", "results"):
        headings = set(printed(shown[name]))
        assert "Diagonal tension" in headings and not {"Rupture", "Debonding"} & headings
    assert shown["modes"].frame.loc[0, ["beta_rupture", "beta_debonding"]].tolist() == pytest.approx(
        [3.846] * 2, abs=1e-3
    )

    shown = named(tables(results_of(HEAD + "grid: {coverage: [0, 0.5]}")))
    cells = printed(shown["modes"])
    assert [cells[mode].index("–") for mode in ("Diagonal tension", "Rupture", "Debonding")] == [1, 0, 0]
    assert "Rupture" not in printed(shown["results"])
    chances = shown["pf_by_mode"].frame.loc[1, ["pf_strut", "pf_rupture", "pf_debonding"]]
    assert chances.tolist() == pytest.approx(norm.sf([6.946, 4.735, 3.900]), rel=0.01)


def test_the_effective_strain_is_the_limit_of_aci_440_for_a_wrap(results_of):
    results = results_of(HEAD + "grid: {frp_model: aci440, scheme: wrap, angle: [45, 90], frp_top: 100}")
    strains = named(tables(results))["effective_strain"].frame.filter(like="strain_")
    assert strains.to_numpy().ravel() == pytest.approx([4, 0.75 * 0.95 * 4, 3790 / 228] * 2)


@pytest.mark.parametrize(
    ("name", "height"), [("chen_teng", 495), ("fib14", 495), ("triantafillou", 495), ("khalifa_nanni", 550)]
)
def test_the_effective_strain_gives_back_the_shear(results_of, name, height):
    results = results_of(HEAD + f"grid: {{frp_model: {name}, scheme: wrap}}")
    strain = pd.read_csv(results.details / "strains.csv")["strain_mean"][0] / 1000
    assert strain * 228 * 0.165 * height == pytest.approx(results.cases["mean_frp_shear"][0])


def test_the_sheets_line_ends_at_the_strength_that_was_solved(results_of):
    results = results_of(HEAD + "variables: {ff: {mean: 4560}}")
    line = named(figures(results))["sheets"].draw("en").panel.axes.lines[0]
    assert line.get_xydata().ravel() == pytest.approx([0, 0, 20, 4560])


@pytest.mark.parametrize("own", ["resistance_error: {cov: 0.25}", "tension_error: {cov: 0.1}"])
def test_no_label_denies_a_model_error_that_the_study_states(results_of, own):
    results = results_of(
        HEAD + f"grid: {{model_cov: [0, 0.05], model_error: [assumed, measured]}}\nvariables: {{{own}}}"
    )
    said = [
        words_on(named(figures(results))["importance_by_mode"]),
        csv_text(named(tables(results))["modes"]),
    ]
    for words in [*said, plain(sentences_of(results, "findings")[0], "en")]:
        assert (
            "model_cov = 0" in words
            and "No model factors" not in words
            and "Measured model error," not in words
        )


def test_the_figures_against_the_ratio_name_their_plies(results_of):
    drawn = named(figures(results_of(HEAD + "grid: {plies: 2, coverage: [0.5, 1], live_increase: [0.5, 1]}")))
    assert all(
        "Plies = 2" in words_on(drawn[name]) for name in ("beta_ratio", "modes_ratio", "beta_ratio_load")
    )


@pytest.mark.parametrize(("load", "follows"), [("", True), (", nominal_shear: 150", False)])
def test_every_exhibit_says_when_the_load_grows_with_the_strength(results_of, load, follows):
    results = results_of(HEAD + f"grid: {{fck: [20, 40], coverage: 0{load}}}")
    assert {
        "grows with fck" in plain(each.stamp, "en") for each in [*figures(results), *tables(results)]
    } == {follows}


def test_a_model_factor_is_drawn_only_where_it_acts(results_of):
    results = results_of(HEAD + "grid: {coverage: 0, model_cov: [0, 0.05], live_cov: [0.1, 0.3]}")
    panels = named(figures(results))["importance_live_cov"].draw("en").panels
    assert [len(panel.axes.lines) for panel in panels] == [3, 4, 5, 6]


def test_the_example_in_the_manual_finds_a_design(root, solve):
    page = (root / "docs/models/frp_shear.md").read_text(encoding="utf-8")
    cases = solve(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    assert cases["status"].tolist() == ["no_solution", "ok", "ok", "ok"]


def test_no_beta_that_ignores_the_evidence_stands_beside_one_that_has_it(results_of):
    results = results_of("model: frp_shear\ngrid: {coverage: 0.5}\ngiven: [{measured: 20, of: fc, sd: 2}]")
    shown = named(tables(results))
    assert shown["modes"].frame["beta"].tolist() == results.cases["beta"].tolist()
    assert not {"design_points", "importance_by_mode", "implied_factors"} & set(shown)
    assert figures(results) and sentences_of(results, "findings")
