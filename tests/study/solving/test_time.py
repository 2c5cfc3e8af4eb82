"""`time:` and `given:` as a study states them."""

import numpy as np
import pandas as pd
import pytest
from ruamel.yaml import YAML

import betagrid
from betagrid import Model, Parameter, Traits, Variable
from betagrid.exhibits.general.life_exhibits import service_lives, years
from betagrid.study.reading.loading import load
from betagrid.study.solving.running import column_names

STUDY = """
grid: {k: [0.004, 0.008], year: [10, 30]}
time: year
variables:
  R: {distribution: lognormal, mean: 10, cov: 0.1}
  Q: {distribution: gumbel, mean: 4.5, sd: 0.5, every: 1}
limit_state: R * (1 - k * year) - Q
method: {name: auto, cov: 0.05}
"""
GIVEN = "method: {name: auto, cov: 0.05}\ngiven: "


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("mean: 10,", "mean: 10 - k * year,", 5, "Put the time in the limit state"),
        ("mean: 4.5, sd: 0.5, every: 1", "mean: 4 + k * year, sd: 0.5, every: 5", 6, "every: 1"),
        ("time: year", "", 6, "Add time: year"),
        ("time: year", "time: yaer", 3, "Did you mean 'year'"),
        ("[10, 30]", "[0, 30]", 3, "whole years from 1"),
        ("[10, 30]", "[2.5]", 3, "whole years from 1"),
        ("[10, 30]", "[501]", 3, "the limit is 500"),
        ("time: year", "time: year\nsurvived: 2.5", 4, "not a whole number"),
        ("time: year", "time: year\nsurvived: R", 4, "which is random"),
        ("time: year", "time: year\nsurvived: year - 1", 4, "reads the time"),
        ("time: year", "time: year\ncorrelation: [[R, Q, 0.3]]", 4, "not drawn together"),
        ("time: year", "survived: 5", 3, "needs time"),
        ("{name: auto, cov: 0.05}", "form", 8, "form gives no sound answer with time"),
        ("{name: auto, cov: 0.05}", "subset", 8, "subset gives no sound answer"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[Q < 6]", 9, "drawn anew"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[R - 6]", 9, "not a condition"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[RR > 6]", 9, "Did you mean 'R'"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[k > 0]", 9, "reads no random variable"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[{measured: 9, of: R}]", 9, "measured, of and sd"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "[{measured: 9, of: R, sd: 0}]", 9, "above 0"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "R == 6", 9, "{measured: 6, of: R, sd: ...}"),
        ("method: {name: auto, cov: 0.05}", GIVEN + "0.6 = R / 10", 9, "{measured: 0.6, of: R / 10, sd"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_its_mend(refusal, old, new, line, words):
    message = refusal(STUDY.replace(old, new))
    assert f"line {line}" in message
    assert words in message


def test_keys_named_like_the_new_ones_are_still_plain_keys(solve):
    cases = solve("""
        grid: {time: [1, 2], year: 3, given: 0.5, every: 0.25}
        variables: {X: {distribution: normal, mean: 0, sd: 1}}
        limit_state: time + year - given - every - X
        method: form
    """)
    assert cases.beta.tolist() == pytest.approx([3.25, 4.25])
    assert "beta_annual" not in cases


def test_a_year_does_not_depend_on_where_the_order_or_the_jobs(solve, results_of, study_file):
    whole = solve(STUDY).set_index(["k", "year"])
    assert column_names(load(study_file(STUDY)))[2:] == list(whole)
    turned = STUDY.replace("k: [0.004, 0.008], year: [10, 30]", "year: [30, 10], k: [0.008, 0.004]")
    for other in solve(STUDY + "where: year < 20"), solve(turned), results_of(STUDY + "split_by: year").cases:
        other = other.set_index(["k", "year"])[list(whole)]
        pd.testing.assert_frame_equal(other, whole.loc[other.index])


def test_the_service_life_is_found_among_unlisted_years_and_solve_for_agrees(solve, results_of):
    lives = service_lives(results_of(STUDY + "target_beta: [3.3, 1]\ntarget_annual_beta: 3.8"))
    every = solve(STUDY.replace("[10, 30]", "{from: 1, to: 30, step: 1}"))
    for _, life in lives.iterrows():
        beta = every[every.k == life.k]["beta" if life.measure == "cumulative" else "beta_annual"]
        assert life.service_life == np.cumprod(beta >= life.target).sum()
        assert life.at_least == (life.target == 1)
    sought = (
        STUDY.replace(", year: [10, 30]", "") + "solve_for: {parameter: year, between: [1, 30], beta: 3.3}"
    )
    assert solve(sought).year.tolist() == lives[lives.target == 3.3].service_life.tolist()


def test_a_parameter_is_found_and_a_factor_calibrated_through_time(solve):
    study = STUDY.replace("[10, 30]", "20").replace("R * (1", "m * R * (1")
    found = solve(study + "solve_for: {parameter: m, between: [0.5, 2], beta: 3}")
    assert found.beta.tolist() == pytest.approx([3, 3], abs=0.03)
    fitted = solve(study + "calibrate: {parameters: {m: [0.5, 2]}, beta: 3}")
    assert found.m[0] < fitted.m[0] < found.m[1]


def test_a_year_that_makes_no_problem_spoils_only_the_years_from_it_on(solve):
    cases = solve(STUDY.replace("sd: 0.5", "sd: 0.5 - 0.026 * year"))
    assert cases.status.tolist() == ["ok", "invalid_design"] * 2


def test_unlikely_evidence_is_warned_of_and_impossible_evidence_is_no_number(study_file, solve):
    with pytest.warns(UserWarning, match="very unlikely") as raised:
        cases = betagrid.solve(study_file(STUDY + "given: [{measured: 15, of: R, sd: 0.2}]"))
    assert len(raised) == 1
    assert (cases.beta > cases.beta_prior + 1).all()
    for entry in "R < 0", "{measured: -900, of: R, sd: 1}", "R > 11, R < 10":
        one = STUDY.replace("[0.004, 0.008], year: [10, 30]", "0, year: 2")
        assert solve(one + f"given: [{entry}]").status.tolist() == ["invalid_design"]


@pytest.mark.parametrize("seconds", [1e-8, 1e-4], ids=["in every year", "interpolated"])
def test_a_model_in_python_lives_as_its_formulas_do(solve, seconds):
    model = Model(
        parameters=[Parameter("k", default=0), Parameter("year", default=1)],
        design=lambda case: {"left": np.exp(-3 * case.k * case.year)},
        variables=lambda case: {
            "R": Variable("lognormal", 12.0, cov=0.1),
            "Q": Variable("gumbel", 4.5, sd=0.5, every=1),
        },
        limit_state=lambda case, x: x.R * case.left - x.Q,
        traits=lambda case: Traits(seconds),
    )
    grid = {"k": [0.004, 0.008], "year": [10, 30]}
    cases = betagrid.solve({"model": model, "grid": grid, "time": "year", "given": ["R > 10"]})
    formulas = STUDY.replace("(1 - k * year)", "exp(-3 * k * year)").replace("mean: 10", "mean: 12")
    expected = solve(formulas + "given: [R > 10]")
    for name in "beta", "beta_annual", "beta_prior":
        assert cases[name].tolist() == pytest.approx(expected[name].tolist(), abs=0.05)


@pytest.mark.parametrize(
    ("cover", "ratio", "beta", "annual"),
    [(40, 0.5, [2.41, 1.61, 0.85], [3.09, 2.80, 2.68]), (55, 0.4, [3.29, 2.40, 1.59], [3.75, 3.26, 3.01])],
)
def test_the_corroding_beam_gives_its_check_values(root, cover, ratio, beta, annual):
    study = YAML(typ="safe").load(root / "config/studies/corroding_beam.yaml")
    study["grid"] = {"cover": cover, "water_cement": ratio, "live_share": 0.3, "year": [25, 50, 100]}
    cases = betagrid.solve(study)
    assert cases.beta.tolist() == pytest.approx(beta, abs=0.05)
    assert cases.beta_annual.tolist() == pytest.approx(annual, abs=0.05)


def test_the_years_are_the_same_whether_the_grid_lists_them_or_not(results_of):
    study = STUDY + "survived: 1000 * k"
    unlisted = years(results_of(study))
    listed = years(results_of(study.replace("[10, 30]", "{from: 30, to: 5, step: -1}")))
    assert unlisted.groupby("k").year.min().tolist() == [5, 9]
    pd.testing.assert_frame_equal(listed, unlisted)


def test_evidence_may_call_a_function_of_the_users(study_file, solve):
    study_file("def gauge(R):\n    return R / 10", "rig.py")
    study = """
        functions: {path: rig.py, seconds: 1e-7, arrays: true}
        variables: {R: {distribution: normal, mean: 10, sd: 1}, S: {distribution: normal, mean: 5, sd: 1}}
        limit_state: R - S
        given: [{measured: 0.9, of: gauge(R), sd: 0.1}]
    """
    assert solve(study).beta[0] == pytest.approx(4.5 / 1.5**0.5, abs=0.03)


@pytest.mark.parametrize("key", ["given: R > {}", "survived: {}"])
def test_evidence_and_survival_may_read_an_axis_of_words(solve, refusal, key):
    study = STUDY.replace("k: [0.004, 0.008]", "kind: [old, new], k: 0.008")
    cases = solve(study + key.format("pick(kind, old=9, new=1)")).query("kind == 'old'")
    assert cases.beta.tolist() == solve(study + key.format(9)).beta.tolist()[:2]
    assert "no value for kind = new" in str(refusal(study + key.format("pick(kind, old=9)")))


def test_the_years_to_survive_are_found_as_a_whole_number(solve):
    study = STUDY.replace("k: [0.004, 0.008], year: [10, 30]", "k: 0.004, year: 10") + "survived: n\n"
    at_five = solve(study.replace("k: 0.004", "k: 0.004, n: 5")).beta.item()
    found = solve(study + f"solve_for: {{parameter: n, between: [0, 9], beta: {at_five - 0.02}}}")
    assert found.n.item() == 5


def test_advice_names_only_what_a_user_can_write(refusal):
    assert "time." not in str(refusal(STUDY + "solve_for: {parameter: zz, between: [0, 9], beta: 3}"))


def test_a_built_in_model_is_not_designed_anew_each_year(refusal):
    study = "model: filled_tubes\ntime: year\ngrid: {year: 5}\ndefine: {thickness: 6 - 0.02 * year}"
    assert "Keep that parameter constant" in refusal(study)


@pytest.mark.parametrize(
    ("old", "new", "condition"),
    [
        ("", "", "round(R) == 9"),
        ("time: year", "time: year\ndefine: {grade: floor(R)}", "grade == 9"),
        ("lognormal, mean: 10, cov: 0.1", "discrete, values: [9, 11], probabilities: [0.5, 0.5]", "R == 9"),
    ],
)
def test_what_takes_steps_may_be_observed_exactly(study_file, old, new, condition):
    assert load(study_file(STUDY.replace(old, new) + f"given: {condition}")).given


def warnings_about(study_file, load_name, law, decay="(1 - 0.004 * year)"):
    study = f"""
        grid: {{year: [10, 30]}}
        time: year
        variables:
          R: {{distribution: lognormal, mean: 10, cov: 0.1}}
          {load_name}: {{distribution: {law}, mean: 4, cov: 0.1}}
        limit_state: R * {decay} - {load_name}
    """
    return [warning.en for warning in load(study_file(study)).warnings]


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("Q", "gumbel"),
        ("W2", "normal, maximum_of: 10"),
        ("snow_load", "lognormal"),
        ("ação_anual", "gamma"),
        ("X", "gumbel, maximum_of: 0.02"),
    ],
)
def test_a_load_that_is_held_for_life_is_warned_of(study_file, name, law):
    (warning,) = warnings_about(study_file, name, law)
    assert f"line 6: {name} looks like a load" in warning


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("Q", "gumbel, every: 1"),
        ("Q", "gumbel, every: 30"),
        ("pitting", "gumbel"),
        ("wind_shape", "gumbel"),
        ("annual_loss", "lognormal"),
        ("S", "normal"),
        ("dead_load", "normal"),
    ],
)
def test_what_is_rightly_drawn_once_raises_no_alarm(study_file, name, law):
    assert warnings_about(study_file, name, law) == []


def test_a_life_in_which_nothing_changes_is_warned_of(study_file):
    (warning,) = warnings_about(study_file, "X", "normal", decay="1")
    assert "β is the same in every year" in warning
    assert warnings_about(study_file, "X", "normal, every: 1", decay="1") == []


def test_a_models_load_is_warned_of_unless_it_is_drawn_anew(study_file):
    study = "time: year\ngrid: {year: 50}\nmodel: "
    assert "live looks like a load" in load(study_file(study + "filled_tubes")).warnings[0].en
    assert not load(study_file(study + "filled_tubes\nvariables: {live: {every: 1}}")).warnings
    assert not load(study_file(study + "existing_columns")).warnings


def test_a_measured_value_reads_a_parameter_even_where_a_variable_has_its_name(solve):
    study = "model: filled_tubes\ngrid: {fy: 250}\ngiven: [{measured: %s, of: fy, sd: %s}]"
    assert solve(study % ("fy + 10", "fy / 50")).beta.item() == solve(study % (260, 5)).beta.item()


@pytest.mark.parametrize(
    ("system", "second", "is_warned"),
    [("parallel", "W", True), ("series", "W", False), ("parallel", "Q", False)],
)
def test_parts_that_could_fail_in_different_years_are_warned_of(study_file, system, second, is_warned):
    loads = ", ".join(
        f"{name}: {{distribution: gumbel, mean: 4, cov: 0.3, every: 1}}" for name in {"Q", second}
    )
    study = f"""
        grid: {{year: 30}}
        time: year
        variables: {{{loads}}}
        limit_states: {{a: 9 - Q, b: 10 - {second}}}
        system: {system}
    """
    assert any("same year" in warning.en for warning in load(study_file(study)).warnings) == is_warned
