import json
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

from betagrid.arrays import Values
from betagrid.models.frp_shear.model import MODEL

MODES = ["beta_strut", "beta_rupture", "beta_debonding"]
FORMULAS = ["chen_teng", "fib14", "triantafillou", "khalifa_nanni", "aci440"]


def study(method="form", **grid):
    return f"model: frp_shear\nmethod: {method}\n" + (f"grid: {json.dumps(grid)}\n" if grid else "")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [6.946, 4.735, 3.900]),
        ({"coverage": 0, "live_increase": 0}, [8.376, 3.846, 3.846]),
        ({"sheet": "CF-530", "plies": 2, "coverage": 1, "live_increase": 1}, [5.974, 6.020, 4.255]),
    ],
)
def test_each_mode_matches_its_check_value(solve, changes, expected):
    assert solve(study(**changes))[MODES].iloc[0].tolist() == pytest.approx(expected, abs=0.001)


@pytest.mark.parametrize("bare", [{"coverage": 0}, {"plies": 0}])
def test_with_no_cfrp_the_two_modes_count_once_whatever_the_formula(solve, bare):
    cases = solve(study(live_increase=0, frp_model=FORMULAS, scheme=["U", "sides", "wrap"], **bare))
    assert cases["beta"].tolist() == pytest.approx([3.846] * 15, abs=0.001)
    assert (cases["rho_f"] == 0).all()


def test_a_wrap_cannot_peel_off_and_sides_cannot_break(solve):
    cases = solve(study(scheme=["wrap", "sides"]))
    assert cases[MODES].isna().to_numpy().tolist() == [[False, False, True], [False, True, False]]


@cache
def weibull_shape():
    return optimize.brentq(lambda k: stats.weibull_min(k).std() / stats.weibull_min(k).mean() - 0.12, 2, 50)


def lognormal(mean, cov, u):
    return mean / np.sqrt(1 + cov**2) * np.exp(np.sqrt(np.log(1 + cov**2)) * u)


def distance_by_hand(frp_shear, error, start):
    """A T-beam of 250 × 700 (d = 640, C30, 0.5 mm²/mm) under 120 kN dead and 240 kN live, by SLSQP."""

    def margin(u):
        fc, fy = lognormal(36.6, 4 / 36.6, u[0]), lognormal(560, 30 / 560, u[1])
        scale = 0.25 * 240e3 * np.sqrt(6) / np.pi
        live = 240e3 - scale * (np.euler_gamma + np.log(-special.log_ndtr(u[2])))
        k = weibull_shape()
        ff = 3000 / special.gamma(1 + 1 / k) * (-special.log_ndtr(-u[3])) ** (1 / k)
        resistance = 0.126 * fc ** (2 / 3) * 250 * 640 + 0.9 * 640 * fy * 0.5 + frp_shear(fc, ff)
        load = lognormal(1, 0.05, u[4]) * (120e3 * (1 + 0.1 * u[5]) + live)
        return (lognormal(*error, u[6]) * resistance - load) / 1e5

    fails = {"type": "ineq", "fun": lambda u: -margin(u)}
    found = optimize.minimize(lambda u: u @ u / 2, start, method="SLSQP", jac=lambda u: u, constraints=fails)
    assert found.success
    return np.linalg.norm(found.x)


T_BEAM = {
    **{"web": 250, "height": 700, "depth": 640, "frp_top": 120, "fck": 30, "stirrups": 0.5, "angle": 60},
    **{"nominal_shear": 300, "live_share": 0.6, "live_increase": 1 / 3, "plies": 2, "coverage": 0.8},
    **{"sheet": "own", "sheet_thickness": 0.2, "sheet_modulus": 240e3, "sheet_strength": 3000},
}
SINE = np.sqrt(3) / 2
FIBRES = 2 * 0.4 * 0.8 * SINE * (SINE + 0.5)


def chen_teng_on_sides(fc, ff):
    lam = 456 / (2 * SINE) / np.sqrt(240e3 * 0.4 / np.sqrt(fc))
    stress = min(ff, 0.427 * np.sqrt(1.2 / 1.8) * np.sqrt(240e3 * np.sqrt(fc) / 0.4))
    return (1 - (np.pi - 2) / (np.pi * lam)) * stress * FIBRES * 456


@pytest.mark.parametrize(
    ("changes", "mode", "frp_shear", "error"),
    [
        ({"scheme": "sides"}, "debonding", chen_teng_on_sides, (1, 0.05)),
        ({"scheme": "sides", "model_error": "measured"}, "debonding", chen_teng_on_sides, (1.18, 0.24)),
        ({"scheme": "wrap"}, "rupture", lambda fc, ff: (1 + 120 / 576) / 2 * ff * FIBRES * 456, (1, 0.05)),
        (
            {"scheme": "wrap", "frp_model": "aci440"},
            "rupture",
            lambda fc, ff: min(960, 0.75 * ff) * FIBRES * 520,
            (1, 0.05),
        ),
    ],
)
def test_a_t_beam_with_its_own_inclined_sheet_matches_an_independent_optimiser(
    solve, changes, mode, frp_shear, error
):
    nearest = min(distance_by_hand(frp_shear, error, [0, 0, 1, weak, 0, 0, 0]) for weak in (0, -5))
    assert solve(study(**T_BEAM, **changes))[f"beta_{mode}"][0] == pytest.approx(nearest, abs=0.002)


def test_the_measured_error_leaves_the_strut_alone(solve):
    assumed, measured = solve(study(model_error=["assumed", "measured"])).to_dict("records")
    assert measured["beta_strut"] == pytest.approx(assumed["beta_strut"], abs=1e-5)
    assert measured["beta_debonding"] < assumed["beta_debonding"] - 0.5


def test_form_finds_the_failure_of_a_weak_sheet_behind_a_strain_limit(solve):
    # At the median the strain limit governs, and a search from there alone ends at β = 8.6.
    grid = {"frp_model": "aci440", "scheme": "wrap", "plies": 3, "coverage": 1, "web": 400, "live_share": 0.1}
    grid |= {"sheet": "own", "sheet_thickness": 0.165, "sheet_modulus": 372e3, "sheet_strength": 3000}
    form = solve(study(nominal_shear=400, **grid))
    sampled = solve(study("importance_sampling", nominal_shear=400, **grid))
    assert form["alpha_ff"][0] > 0.5
    assert form["beta"][0] == pytest.approx(sampled["beta"][0], abs=0.05)


def test_the_system_is_within_005_of_simulation(solve):
    grid = {"frp_model": ["chen_teng", "fib14"], "sheet": ["CF-130", "CF-530"], "coverage": [0, 0.2, 1]}
    grid["model_error"] = ["assumed", "measured"]
    form, sampled = solve(study(**grid)), solve(study("{name: importance_sampling, cov: 0.01}", **grid))
    assert (sampled["status"] == "ok").all()
    assert (form["beta"] - sampled["beta"]).abs().max() < 0.05


@settings(max_examples=15)
@given(
    frp_model=st.sampled_from(FORMULAS),
    scheme=st.sampled_from(["U", "sides", "wrap"]),
    sheet=st.sampled_from(["CF-130", "CF-530"]),
    frp_top=st.integers(0, 400),
    angle=st.integers(20, 90),
    fck=st.integers(12, 90),
    stirrups=st.sampled_from([0, 0.3, 2.5]),
    live_share=st.sampled_from([0, 0.3, 1]),
)
def test_the_system_lies_between_its_first_order_bounds(solve, **grid):
    cases = solve(study(coverage=[0.01, 0.4, 1], plies=[1, 4], **grid))
    assert (cases["status"] == "ok").all()
    modes = cases[MODES]
    assert (cases["beta"] <= modes.min(axis=1) + 1e-5).all()
    assert (cases["beta"] >= -special.ndtri(special.ndtr(-modes).sum(axis=1)) - 1e-5).all()


@pytest.mark.parametrize(
    ("changes", "passed"),
    [
        ({"fck": 60, "stirrups": 0.6}, "fck"),
        ({"stirrups": 0.1}, "stirrups"),
        ({"live_increase": 5}, "strut"),
        ({"frp_model": "fib14", "frp_top": 100}, "t_beam"),
        ({"frp_model": "triantafillou", "coverage": 0.02}, "strain"),
        ({"frp_model": "fib14", "scheme": "sides", "sheet": "CF-530", "coverage": 0.1}, "rupture"),
        (
            {"frp_model": "khalifa_nanni", "plies": 2, "coverage": 1, "scheme": "sides", "frp_top": 200},
            "rigidity",
        ),
        ({"frp_model": "khalifa_nanni", "plies": 3}, "stiffness"),
        ({"frp_model": "aci440", "scheme": "wrap", "plies": 2, "coverage": 1}, "reinforcement"),
        ({"frp_model": "fib14", "frp_top": 100, "fck": 15}, "fck t_beam"),
    ],
)
def test_a_case_outside_a_stated_range_is_solved_and_marked(solve, changes, passed):
    case = solve(study(**changes)).iloc[0]
    assert (case["status"], case["outside_range"], case["within_code_limits"]) == ("ok", passed, False)


def test_the_default_beam_is_within_every_formulas_range_and_says_what_is_unchecked(solve):
    cases = solve(study(frp_model=FORMULAS))
    assert cases["within_code_limits"].all()
    assert (cases["formula_status"] == "unchecked").tolist() == [name == "khalifa_nanni" for name in FORMULAS]


OWN = {"sheet": "own", "sheet_thickness": 0.2, "sheet_modulus": 240e3, "sheet_strength": 3000}


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"coverage": 50}, "coverage"),
        ({"live_increase": 50}, "live_increase"),
        ({"plies": 1.5}, "plies"),
        ({"web": 20}, "web"),
        ({"angle": 0.785}, "angle"),
        ({"height": 500}, "depth"),
        ({"frp_top": 560}, "frp_top"),
        ({"frp_model": "adhikary"}, "adhikary"),
        ({"sheet": "own", "sheet_thickness": 0.2, "sheet_modulus": 240e3}, "sheet_strength"),
        ({"sheet_thickness": 0.2}, "sheet: own"),
        (OWN | {"sheet_modulus": 240}, "sheet_modulus"),
        (OWN | {"sheet_guaranteed_strength": 3500}, "sheet_guaranteed_strength"),
    ],
)
def test_nonsense_is_refused_by_name(refusal, changes, named):
    assert named in refusal(study(**changes))


def test_partial_factors_give_just_the_design_shear_with_the_fewest_plies(solve):
    beams = {"frp_model": FORMULAS, "scheme": ["U", "sides", "wrap"], "live_increase": [0.3, 1.2]}
    designs = solve(study("none", design="partial_factors", **beams))
    designs = designs[designs["status"] == "ok"]
    assert len(designs) > 25
    assert designs["design_resistance"].tolist() == pytest.approx(designs["design_shear"].tolist(), rel=1e-6)

    tried = solve(study("none", plies=[1, 2, 3, 4], coverage={"from": 0.01, "to": 1, "step": 0.01}, **beams))
    enough = tried[tried["design_resistance"] >= tried["design_shear"]]
    enough = enough[~enough["outside_range"].fillna("").str.contains("rigidity")]
    first = enough.drop_duplicates(list(beams)).merge(designs, on=list(beams), suffixes=("", "_designed"))
    assert len(first) > 25
    assert (first["plies"] == first["plies_used_designed"]).all()
    assert (first["coverage"] - first["coverage_used_designed"]).between(0, 0.01).all()


def test_the_design_by_partial_factors_matches_a_hand_calculation(solve):
    # VRd3 = 84.64 + 86.09 kN, so half as much live load again needs Vfd = 42.68 kN. A wrap of CF-130 gives
    # 0.5 × (0.8 × 0.015 × 228000 / 1.25) × 2 × 0.165 × 495 = 178.77 kN at full coverage.
    case = solve(study("none", design="partial_factors", scheme="wrap")).iloc[0]
    assert (case["plies_used"], case["coverage_used"]) == pytest.approx((1, 42.68 / 178.77), rel=1e-3)


def test_partial_factors_add_nothing_to_a_beam_that_suffices_and_cannot_mend_the_strut(solve):
    cases = solve(study(design="partial_factors", live_increase=[0, 3, 4]))
    assert cases["status"].tolist() == ["ok", "invalid_design", "invalid_design"]
    assert (cases["rho_f"][0], cases["plies_used"][0]) == (0, 0)
    assert "10 plies" in cases["reason"][1]
    assert "VRd2" in cases["reason"][2]


def test_only_a_limit_past_which_beta_is_too_high_is_warned_of():
    def warned(**changes):
        case = {parameter.name: parameter.default for parameter in MODEL.parameters} | changes
        case = Values(
            {name: x if isinstance(x, str) else np.array(x, float, ndmin=1) for name, x in case.items()}
        )
        found = MODEL.warnings(Values(vars(case), **MODEL.design(case)))
        return {words.en: np.ravel(cases).tolist() for words, cases in found.items() if np.any(cases)}

    assert not warned() and not warned(stirrups=0.1)
    ((words, cases),) = warned(frp_model="fib14", frp_top=[0, 100]).items()
    assert "too high" in words and "T-beam" in words and cases == [False, True]
