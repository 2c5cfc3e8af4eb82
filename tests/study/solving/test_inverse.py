import numpy as np
import pandas as pd
import pytest
from scipy import stats

# β = (mean − 100) / 25
NORMAL = """
variables:
  R: {distribution: normal, mean: mean, sd: 15}
  S: {distribution: normal, mean: 100, sd: 20}
limit_state: R - S
"""
# β = (ln(1.2 γ1^share γ2^(1 − share)) + (s² − 0.1²)/2) / √(0.1² + s²): ln R has sd 0.1, and ln S has s.
LOGNORMAL = """
grid: {s: [0.15, 0.25], share: [0.1, 0.5, 0.9]}
variables:
  R: {distribution: lognormal, mean: 1.2 * g1^share * g2^(1 - share), cov: sqrt(exp(0.1^2) - 1)}
  S: {distribution: lognormal, mean: 1, cov: sqrt(exp(s^2) - 1)}
limit_state: R - S
"""
BOUNDS = "parameters: {g1: [1, 3], g2: [1, 3]}"


def search(between="[100, 300]", beta="3", method="form", problem=NORMAL, parameter="mean"):
    asked = f"parameter: {parameter}, between: {between}, beta: {beta}"
    return f"{problem}\nsolve_for: {{{asked}}}\nmethod: {method}"


def exact_factors(cases, weight=1.0):
    s, share = cases["s"].to_numpy(), cases["share"].to_numpy()
    scatter, root = np.hypot(0.1, s), np.sqrt(np.asarray(weight))
    miss = cases["target_beta"].to_numpy() - (np.log(1.2) + (s**2 - 0.01) / 2) / scatter
    return np.exp(np.linalg.lstsq((np.array([share, 1 - share]) * root / scatter).T, miss * root)[0])


def test_each_target_becomes_a_case_with_the_closed_form_value(solve):
    cases = solve(search(beta="[-0.5, 3, 4.2]", between="[50, 300]"))
    assert cases["target_beta"].tolist() == [-0.5, 3, 4.2]
    assert cases["mean"].tolist() == pytest.approx([87.5, 175, 205], abs=1e-3)
    assert cases["beta"].tolist() == pytest.approx([-0.5, 3, 4.2], abs=2e-5)
    assert cases[["beta_at_lower", "beta_at_upper"]].iloc[0].tolist() == pytest.approx([-2, 8], abs=1e-5)


@pytest.mark.parametrize("method", ["monte_carlo", "importance_sampling", "subset", "auto"])
def test_simulation_finds_the_value_within_its_sampling_error(solve, method):
    case = solve(search(between="[-200, 300]", method=f"{{name: {method}}}")).iloc[0]
    error = np.nan_to_num(case["pf_cov"]) * case["pf"] / stats.norm.pdf(3) + 1e-4
    assert case["status"] == "ok"
    assert abs(case["beta"] - 3) <= error
    assert abs((case["mean"] - 100) / 25 - 3) <= 3 * error


@pytest.mark.parametrize("method", ["{name: monte_carlo, samples: 1e5}", "importance_sampling"])
def test_over_many_seeds_the_value_scatters_by_its_sampling_error(solve, method):
    cases = pd.concat(solve(f"{search(method=method)}\nseed: {seed}") for seed in range(30))
    errors = ((cases["mean"] - 100) / 25 - 3) / (cases["pf_cov"] * cases["pf"] / stats.norm.pdf(3))
    assert abs(errors.mean()) < 0.5
    assert 0.7 < errors.std() < 1.3


def test_solving_forward_at_the_printed_values_returns_the_target(solve):
    study = "model: filled_tubes\nmethod: form\n"
    grid = "grid: {code: [nbr8800, en1994, asnzs2327], fck: [25, 80], live_to_dead: [0, 3]}"
    found = solve(
        search("[0.5, 5]", "[3.1, 3.8]", problem=f"model: filled_tubes\n{grid}", parameter="gamma_concrete")
    )
    rows = found.loc[
        found["status"] == "ok", ["code", "fck", "live_to_dead", "gamma_concrete", "target_beta"]
    ]
    forward = solve(f"{study}cases: {rows.drop(columns='target_beta').to_json(orient='records')}")
    assert len(rows) >= 20
    assert forward["beta"].tolist() == pytest.approx(rows["target_beta"].tolist(), abs=1e-4)


def test_a_target_out_of_reach_says_on_which_side_and_shows_no_number(solve):
    cases = solve(search("[150, 180]", "[1, 3, 4]"))
    assert cases["status"].tolist() == ["no_solution", "ok", "no_solution"]
    above, _, below = cases["reason"]
    assert "above the target" in above and "lower bound mean = 150, where beta = 2.000" in above
    assert "below the target" in below and "upper bound mean = 180, where beta = 3.200" in below
    assert cases.loc[[0, 2], ["mean", "beta", "pf", "alpha_R", "x_S"]].isna().all(axis=None)


def test_too_few_samples_are_not_taken_for_a_target_that_is_met(solve):
    method = "{name: monte_carlo, samples: 1000}"
    for between in ("[100, 300]", "[280, 300]"):
        case = solve(search(between, "3.8", method)).iloc[0]
        assert case["status"] == "no_failures"
        assert "Raise samples" in case["reason"]
        assert np.isnan(case["mean"])
    assert "rough" in solve(search("[100, 300]", "2.95", method))["reason"][0]
    assert "stays above" in solve(search("[280, 300]", "2", method))["reason"][0]


def test_a_jump_over_the_target_is_no_solution_and_says_where(solve):
    case = solve(search(problem=NORMAL.replace("mean: mean", "mean: 'where(mean < 170, 160, 190)'"))).iloc[0]
    assert case["status"] == "no_solution"
    assert "jumps over the target at mean = 170: beta = 2.400, then beta = 3.600" in case["reason"]


def test_values_that_make_no_design_are_passed_by(solve):
    problem = NORMAL.replace("mean: mean, sd: 15", "mean: 175, sd: scatter")
    cases = solve(search("[-50, 40]", "[3, 5]", problem=problem, parameter="scatter"))
    assert cases["scatter"][0] == pytest.approx(15, abs=1e-3)
    assert cases["status"].tolist() == ["ok", "no_solution"]
    assert "below the target wherever" in cases["reason"][1] and "invalid_design" in cases["reason"][1]


def test_a_target_that_lies_where_the_solver_fails_is_not_called_out_of_reach(solve):
    case = solve(search(problem=NORMAL.replace("R - S", "R - S + 0 * sqrt(160 - mean)"))).iloc[0]
    assert case["status"] == "not_converged"
    assert case["reason"].startswith("Where it can be solved, beta stays below the target")
    assert np.isnan(case["mean"])


def test_a_second_crossing_is_mentioned(solve):
    case = solve(
        search("[-10, 10]", problem=NORMAL.replace("mean: mean", "mean: 200 - x^2"), parameter="x")
    ).iloc[0]
    assert (case["x"], case["status"]) == (pytest.approx(-5, abs=1e-3), "ok")
    assert "again" in case["reason"]


def test_a_whole_parameter_takes_the_first_number_that_meets_the_target(solve):
    column = "model: existing_columns\ngrid: {assessment: predictive"
    forward = solve(column + ", n_cores: {from: 2, to: 30, step: 1}}\nmethod: form")
    found = solve(search("[2, 30]", "3.2", problem=column + "}", parameter="n_cores"))
    assert found["n_cores"][0] == forward["n_cores"][forward["beta"] >= 3.2].min() > 2


def test_calibration_recovers_the_closed_form_for_each_set_and_target(solve):
    cases = solve(LOGNORMAL + f"method: form\ncalibrate: {{{BOUNDS}, beta: [3, 3.8], per: [s]}}")
    assert cases.groupby(["g1", "g2"]).ngroups == 4
    for _, group in cases.groupby(["s", "target_beta"]):
        assert group[["g1", "g2"]].iloc[0].tolist() == pytest.approx(exact_factors(group), rel=2e-5)
    assert cases["beta_before"].isna().all()


@pytest.mark.parametrize(
    ("method", "within"),
    [("form", 2e-5), ("importance_sampling", 0.01), ("{name: monte_carlo, samples: 3e5}", 0.02)],
)
def test_calibration_follows_the_weights(solve, method, within):
    cases = solve(
        LOGNORMAL + f"method: {method}\ncalibrate: {{{BOUNDS}, beta: 3, weight: '(share / s)^4 + 5 / s'}}"
    )
    weight = (cases["share"] / cases["s"]) ** 4 + 5 / cases["s"]
    assert cases["weight"].tolist() == pytest.approx(weight.tolist())
    assert cases[["g1", "g2"]].iloc[0].tolist() == pytest.approx(exact_factors(cases, weight), rel=within)
    assert exact_factors(cases, weight) != pytest.approx(exact_factors(cases), rel=0.04)


@pytest.mark.parametrize("method", ["form", "importance_sampling"])
def test_no_case_ends_below_the_floor(solve, method):
    beta = solve(LOGNORMAL + f"method: {method}\ncalibrate: {{{BOUNDS}, beta: 3, floor: 2.9}}")["beta"]
    assert 2.9 <= beta.min() < 2.92


def test_a_floor_out_of_reach_gives_no_factors_for_that_set_alone(solve):
    bounds = BOUNDS.replace("3", "1.6")
    cases = solve(LOGNORMAL + f"method: form\ncalibrate: {{{bounds}, beta: 3, floor: 2.9, per: [s]}}")
    best = (np.log(1.2 * 1.6) + (0.25**2 - 0.01) / 2) / np.hypot(0.1, 0.25)
    assert cases["status"].tolist() == 3 * ["ok"] + 3 * ["no_solution"]
    assert f"at best {best:.3f}" in cases["reason"][3]
    assert cases.loc[3:, ["g1", "g2", "beta"]].isna().all(axis=None)


@pytest.mark.parametrize("floor", ["", ", floor: 3.7"])
def test_too_few_samples_give_no_factors_and_are_named_as_the_cause(solve, floor):
    method = "method: {name: monte_carlo, samples: 1000}"
    cases = solve(LOGNORMAL + f"{method}\ncalibrate: {{{BOUNDS}, beta: 3.8{floor}}}")
    assert set(cases["status"]) <= {"not_converged", "no_failures"}
    assert cases["reason"].str.contains("Raise samples").any()
    assert cases["g1"].isna().all()


def test_a_start_at_which_hardly_a_sample_fails_does_not_hold_the_fit(solve):
    cases = solve(LOGNORMAL + f"method: monte_carlo\nseed: 0\ncalibrate: {{{BOUNDS}, beta: 3.6}}")
    assert cases[["g1", "g2"]].iloc[0].tolist() == pytest.approx(exact_factors(cases), rel=0.03)


def test_before_is_the_study_at_its_own_factors(solve):
    tubes = "model: filled_tubes\nmethod: form\ngrid: {code: en1994, thickness: [3, 8], gamma_steel: 1.2}\n"
    plain = solve(tubes)
    cases = solve(tubes + "calibrate: {parameters: {gamma_steel: [1, 2], gamma_concrete: [1, 3]}, beta: 3.8}")
    assert cases["beta_before"].tolist() == plain["beta"].tolist()
    assert cases["design_resistance_before"].tolist() == plain["design_resistance"].tolist()
    assert cases[["gamma_steel_before", "gamma_concrete_before"]].iloc[0].tolist() == [1.2, 1.5]
