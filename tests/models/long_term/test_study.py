"""The model as users meet it: through a study file."""

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from betagrid.models.long_term.model import margin
from betagrid.plots.sheet import render
from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of, sentences_of, stamp_of, tables_of

AT_MEANS = "model: long_term\nmethod: none\n"
SAMPLED = "model: long_term\nmethod: {name: importance_sampling, cov: 0.05}\n"


def beta_by_quadrature(beam, error_sd=0.0, error_mean=1.0, **changes):
    """The load, all sustained, is one normal variable, and the load that fails is found by bisection.

    The yield stresses stay at their means, since the bars are elastic at the deflection limit.
    `error_sd` is that of the model error's logarithm.
    """
    u, weights = np.polynomial.hermite_e.hermegauss(11)
    v, shares = np.polynomial.hermite_e.hermegauss(7 if error_sd else 1)
    fc = np.repeat(np.exp(2.93858 + 0.25234 * u), v.size)
    limit = np.tile(19 / (error_mean * np.exp(error_sd * v - error_sd**2 / 2)), u.size)
    safe, failing = np.zeros(fc.size), np.full(fc.size, 12.0)
    for _ in range(12):
        load = (safe + failing) / 2
        fails = margin(*beam(fc=fc, dead_load=load, live_load=0, deflection_limit=limit, **changes)) <= 0
        safe, failing = np.where(fails, safe, load), np.where(fails, load, failing)
    exceeded = ndtr((0.68 + 2.36 - (safe + failing) / 2) / np.hypot(0.068, 0.944))
    return -ndtri(np.average(exceeded, weights=np.outer(weights, shares).ravel()))


def test_sampling_agrees_with_quadrature_and_beta_falls_with_age(solve, beam):
    cases = solve(SAMPLED + "grid: {age: [16, 100, 10000]}")
    exact = np.array([beta_by_quadrature(beam, age=age) for age in cases["age"]])
    assert cases["status"].eq("ok").all()
    assert cases["pf_cov"].max() <= 0.05
    assert cases["stalled_samples"].sum() == 0
    assert np.all(np.abs(cases["pf"] / ndtr(-exact) - 1) < 3 * cases["pf_cov"])
    assert np.all(np.diff(cases["beta"]) < 0)


def test_with_the_measured_error_sorm_agrees_with_quadrature(solve, beam):
    cases = solve(
        "model: long_term\nmethod: sorm\naudit: false\ngrid: {age: [16, 100], model_error: measured}"
    )
    exact = [beta_by_quadrature(beam, 0.2395, 1.022, age=age) for age in cases["age"]]
    assert cases["beta"].tolist() == pytest.approx(exact, abs=0.02)


def test_beta_falls_with_drier_air(solve):
    assert np.all(np.diff(solve(SAMPLED + "grid: {age: 30, humidity: [85, 55]}")["beta"]) < 0)


def test_method_none_gives_the_deflection_at_the_means(solve):
    cases = solve(AT_MEANS + "grid: {age: [16, 100, 10000], later_humidity: 70, later_temperature: 20}")
    assert cases["deflection_at_mean"].tolist() == pytest.approx([7.34, 13.72, 17.58], rel=0.02)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("age", 10),
        ("loading_age", 0),
        ("humidity", 0.7),
        ("later_humidity", 120),
        ("temperature", 293),
        ("span", 4.75),
        ("span", 500),
        ("bottom_depth", 300),
        ("bottom_depth", 32),
        ("top_depth", 251),
        ("bottom_steel", 0),
        ("bottom_steel", 30790),
        ("live_load", -1),
        ("sustained_share", 30),
        ("deflection_limit", 0),
        ("cement", "CPII"),
    ],
)
def test_nonsense_is_refused_by_name(refusal, name, value):
    assert name in refusal(AT_MEANS + f"grid: {{{name}: {value}}}")


def by_name(exhibits):
    return {exhibit.name: exhibit for exhibit in exhibits}


def said(results):
    return " ".join(
        plain(words, "en")
        for words in (*sentences_of(results, "findings"), *sentences_of(results, "assumptions"))
    )


def test_every_exhibit_of_the_stand_in_says_what_it_is(results_of):
    results = results_of(SAMPLED.replace("0.05", "0.2") + "grid: {age: [16, 400]}")
    charts, found = by_name(figures_of(results)), by_name(tables_of(results))
    assert set(charts) == {"beta_age", "deflection", "deflection_early", "kelvin_chain", "importance"}
    for exhibit in [*charts.values(), found["deflections"], found["published"]]:
        assert "Stand-in" in plain(exhibit.stamp, "en")
        assert "Model error left out" in plain(exhibit.stamp, "en")
    assert "cannot be compared" in plain(charts["beta_age"].note, "en")
    assert found["published"].frame["beta_published"].tolist() == [1.96]
    fall = np.ptp(results.cases["beta"])
    assert f"from 16 to 400 days lowers β by {fall:.2f}" in said(results)
    assert "leaves out the model's own error" in said(results)

    life = results.read_detail("histories")
    assert life["at_mean"].iloc[-1] == pytest.approx(results.cases["deflection_at_mean"].iloc[-1], rel=0.005)
    assert ((life["low"] < life["at_mean"]) & (life["at_mean"] < life["high"])).all()


def test_the_figure_of_the_chains_shows_the_curve_that_the_papers_follows(results_of):
    chart = by_name(figures_of(results_of(AT_MEANS + "grid: {age: 16}")))["kelvin_chain"]
    drawn = chart.numbers.frame.query("4 < days < 5000")
    assert (drawn["code"] - drawn["published"]).max() > 0.15
    assert drawn["published"].to_numpy() == pytest.approx(drawn["slowest"], abs=0.012)
    assert "slowest curve" in plain(chart.key, "en")


def test_a_beam_of_ones_own_is_no_stand_in_and_is_drawn_even_if_it_collapses(results_of):
    results = results_of(AT_MEANS + "grid: {span: [5000, 12000], age: 60, sustained_share: 0.3}")
    assert "stand-in" not in (plain(stamp_of(results), "en") + said(results)).lower()
    assert "published" not in by_name(tables_of(results))
    chart = by_name(figures_of(results))["deflection"]
    assert "collapses" in plain(chart.key, "en")
    assert render(chart, "pt-BR", ["png"])["png"].startswith(b"\x89PNG")


def test_beams_that_are_each_judged_at_one_age_make_no_curve_of_age(results_of):
    beams = "cases: [{name: A, span: 4500, age: 16}, {name: B, span: 5000, age: 20}]"
    results = results_of(f"model: long_term\nmethod: form\naudit: false\n{beams}")
    assert {"beta_age", "beta_cases"} & set(by_name(figures_of(results))) == {"beta_cases"}
    assert "The weakest case (B)" in said(results)


def test_the_words_on_the_model_error_follow_the_study(results_of):
    study = "model: long_term\nmethod: form\naudit: false\ngrid: {age: 16, model_error: [none, measured]}\n"
    results = results_of(study + "variables: {model_error: {mean: 0.9, cov: 0.01}}")
    words = plain(stamp_of(results), "en") + said(results)
    assert "Including the model's error raises β" in words
    assert not any(false in words for false in ("left out", "leaves out", "measured", "tests"))
