"""Lives against quadrature, closed forms, and a simulation that shares no code with them."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML
from scipy import integrate, stats

import betagrid

KNOWN = YAML(typ="safe").load(Path(__file__).parents[2] / "data" / "time.yaml")
R = {"distribution": "lognormal", "mean": 10, "cov": 0.1}
Q = {"distribution": "gumbel", "mean": 2, "sd": 0.5}
COARSE = {"name": "auto", "cov": 0.05}


def normal(mean, sd, **more):
    return {"distribution": "normal", "mean": mean, "sd": sd, **more}


def life(variables, last=30, **more):
    grid = {"year": {"from": 1, "to": last, "step": 1}}
    return {"grid": grid, "time": "year", "variables": variables, "method": COARSE} | more


@pytest.mark.filterwarnings("ignore:.*very unlikely")
@pytest.mark.parametrize("known", KNOWN, ids=lambda known: known["name"])
def test_the_default_method_gives_the_values_found_by_quadrature(known):
    cases = betagrid.solve(known["problem"])
    assert (cases.status == "ok").all()
    for name in known.keys() & {"beta", "beta_annual"}:
        assert cases[name].tolist() == pytest.approx(known[name], abs=0.03)


@pytest.mark.parametrize("margin", ["R - 3 - Q", "log(R) - log(3 + Q)"])
def test_with_no_decay_a_life_of_n_years_meets_the_greatest_of_n_loads(margin):
    lived = betagrid.solve(life({"R": R, "Q": Q | {"every": 1}}, 50, limit_state=margin))
    at_once = {"grid": {"n": [1, 7, 50]}, "variables": {"R": R, "Q": Q | {"maximum_of": "n"}}}
    expected = betagrid.solve(at_once | {"limit_state": margin}).beta
    assert lived.beta[[0, 6, 49]].tolist() == pytest.approx(expected.tolist(), abs=0.04)


@settings(max_examples=8)
@given(st.floats(0, 0.01), st.integers(1, 6), st.integers(0, 10), st.sampled_from(["Q", "Q^2 / 2"]))
@pytest.mark.filterwarnings("ignore")
def test_beta_never_rises_and_the_annual_probabilities_compound(decay, every, survived, load):
    variables = {"R": R, "Q": Q | {"every": every}}
    margin = f"R * (1 - {decay:.5f} * year) - 3 - {load}"
    cases = betagrid.solve(life(variables, limit_state=margin, survived=survived, method={"samples": 5000}))
    assert (cases.status[:survived] == "invalid_design").all()
    cases = cases[survived:]
    assert (np.diff(cases.beta.dropna()) <= 0).all()
    assert cases.pf.fillna(0).tolist() == pytest.approx(
        (1 - np.cumprod(1 - cases.pf_annual)).tolist(), rel=1e-5
    )


def brute_force(variables, failed, years=24, lives=200_000):
    """The cumulative and annual probabilities, by counting. Every variable is normal."""
    rng, x, alive, left = np.random.default_rng(5), {}, np.ones(lives, dtype=bool), [lives]
    for year in range(1, years + 1):
        for name, stated in variables.items():
            if (year - 1) % stated.get("every", years) == 0:
                x[name] = rng.normal(stated["mean"], stated["sd"], lives)
        alive &= ~failed(year, **x)
        left.append(alive.sum())
    left = np.array(left)
    return 1 - left[1:] / lives, -np.diff(left) / left[:-1], lives


ONCE = {"R": normal(8, 0.8)}
AGAINST_COUNTING = {
    "a series system": (
        ONCE | {"V": normal(7, 0.5), "Q": normal(3, 1, every=1)},
        {"limit_states": {"a": "R - 0.05 * year - Q", "b": "V - 1.2 * Q"}, "system": "series"},
        lambda year, R, V, Q: (R - 0.05 * year <= Q) | (V <= 1.2 * Q),
    ),
    "a parallel system": (
        ONCE | {"V": normal(6, 0.5), "Q": normal(4, 1, every=1)},
        {"limit_states": {"a": "R - 0.05 * year - Q", "b": "V - Q"}, "system": "parallel"},
        lambda year, R, V, Q: (R - 0.05 * year <= Q) & (V <= Q),
    ),
    "periods that nest": (
        ONCE | {"Q": normal(2, 0.5, every=2), "S": normal(2, 1, every=6)},
        {"limit_state": "R - 0.05 * year - Q - S"},
        lambda year, R, Q, S: R - 0.05 * year <= Q + S,
    ),
    "periods that overlap": (
        ONCE | {"Q": normal(2, 0.5, every=2), "S": normal(2, 1, every=5)},
        {"limit_state": "R - 0.05 * year - Q - S"},
        lambda year, R, Q, S: R - 0.05 * year <= Q + S,
    ),
    "a load of either sign": (
        ONCE | {"Q": normal(0.5, 2.2, every=1)},
        {"limit_state": "R - 0.05 * year - abs(Q)"},
        lambda year, R, Q: R - 0.05 * year <= abs(Q),
    ),
    "a resonance": (
        ONCE | {"Q": normal(0, 1, every=1)},
        {"limit_state": "R - 3 - Q - 9 * (abs(Q + 2) < 0.05)"},
        lambda year, R, Q: Q + 9 * (abs(Q + 2) < 0.05) >= R - 3,
    ),
    "decay alone": (
        ONCE | {"S": normal(5, 0.8)},
        {"limit_state": "R - 0.1 * year - S"},
        lambda year, R, S: R - 0.1 * year <= S,
    ),
}


@pytest.mark.parametrize("name", AGAINST_COUNTING)
def test_counting_whole_lives_agrees(name):
    variables, problem, failed = AGAINST_COUNTING[name]
    cases = betagrid.solve(life(variables, 24, **problem))
    *counted, lives = brute_force(variables, failed)
    assert (cases.status == "ok").all()
    for column, expected in zip(("pf", "pf_annual"), counted, strict=True):
        ours = cases[column]
        error = np.hypot(ours * cases[f"{column}_cov"], np.sqrt(ours / lives / (1 - counted[0])))
        assert (np.abs(ours - expected) <= 4 * error).all()


@pytest.mark.parametrize("margin", ["R - 0.05 * year - Q", "(R - 0.05 * year - Q)^3"])
def test_the_stated_standard_errors_are_honest_over_seeds(margin):
    def standing(years):
        survives = lambda r: np.prod(stats.norm.cdf(r - 0.05 * np.arange(1, years + 1), 3, 0.8))  # noqa: E731
        return integrate.quad(lambda r: stats.norm.pdf(r, 8, 0.8) * survives(r), 2, 14)[0]

    exact = {"pf": 1 - standing(12), "pf_annual": 1 - standing(12) / standing(11)}
    study = life(ONCE | {"Q": normal(3, 0.8, every=1)}, limit_state=margin, grid={"year": 12})
    runs = [betagrid.solve(study, seed=seed).iloc[0] for seed in range(30)]
    for column, value in exact.items():
        misses = np.array([(run[column] / value - 1) / run[f"{column}_cov"] for run in runs])
        assert abs(misses.mean()) < 0.6
        assert 0.6 < misses.std() < 1.4


@settings(max_examples=8)
@given(st.floats(7.5, 12), st.sampled_from([0.01, 0.1, 1.0]), st.integers(1, 3))
def test_readings_of_a_normal_variable_give_the_conjugate_posterior(measured, sd, count):
    study = {"variables": {"R": normal(10, 1), "S": normal(4, 0.9)}, "limit_state": "R - S"}
    case = betagrid.solve(study | {"given": [{"measured": measured, "of": "R", "sd": sd}] * count}).iloc[0]
    variance = 1 / (1 + count / sd**2)
    mean = variance * (10 + count * measured / sd**2)
    assert case.status == "ok"
    assert case.beta == pytest.approx((mean - 4) / np.sqrt(variance + 0.81), abs=0.03)
    assert case.beta_prior == pytest.approx(6 / np.sqrt(1.81), abs=0.03)


@pytest.mark.filterwarnings("ignore:.*very unlikely")
@pytest.mark.parametrize(
    ("condition", "low", "high"), [("R > 14", 14, 20), ("8.9 < R < 9", 8.9, 9), ("R < 6", 0, 6)]
)
def test_a_condition_cuts_the_prior(condition, low, high):
    study = {"variables": {"R": normal(10, 1), "S": normal(4, 2)}, "limit_state": "R - S", "given": condition}
    cut = stats.truncnorm(low - 10, high - 10, 10)
    pf = integrate.quad(lambda r: cut.pdf(r) * stats.norm.sf(r, 4, 2), low, high, epsabs=0)[0]
    assert betagrid.solve(study).beta[0] == pytest.approx(stats.norm.isf(pf), abs=0.03)


@pytest.mark.parametrize("every", [{}, {"every": 1}])
def test_a_way_of_failing_that_only_one_year_has_is_found(every):
    variables = {"R": normal(10, 1), "Q": normal(2, 0.5, every=1), "W": normal(0, 1, **every)}
    variables |= {f"X{i}": normal(0, 0.1) for i in range(8)}
    margin = "min(R - Q + X0 + X1 + X2 + X3 + X4 + X5 + X6 + X7, 4.2 - W + 100 * (year != 17))"
    cases = betagrid.solve(life(variables, limit_state=margin, grid={"year": [16, 17, 30]}))
    assert cases.beta[0] > 6
    assert cases.beta[1:].tolist() == pytest.approx([4.2, 4.2], abs=0.04)


def test_each_mode_of_a_system_has_the_beta_of_its_own_life():
    variables, problem, _ = AGAINST_COUNTING["a series system"]
    cases = betagrid.solve(life(variables, 24, **problem))
    alone = betagrid.solve(life({k: variables[k] for k in "VQ"}, 24, limit_state="V - 1.2 * Q"))
    assert cases.beta_b.tolist() == pytest.approx(alone.beta.tolist(), abs=0.1)
    assert (cases.beta < cases.beta_a).all()
