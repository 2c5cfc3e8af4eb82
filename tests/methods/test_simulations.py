"""What holds for every simulation method."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

from betagrid.arrays import Values
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Status
from betagrid.methods.solve import SIMULATIONS as ALL_SIMULATIONS
from betagrid.probability.distributions import Gamma, Gumbel, Lognormal, Normal, Uniform
from betagrid.probability.nataf import Joint

# A surrogate's `samples` are calls of g, and it has tests of its own.
SIMULATIONS = {name: method for name, method in ALL_SIMULATIONS.items() if name != "active_learning"}
every_method = pytest.mark.parametrize("method", SIMULATIONS.values(), ids=SIMULATIONS)
RARE_EVENT_METHODS = [name for name in SIMULATIONS if name != "monte_carlo"]


@every_method
def test_the_truth_lies_within_two_standard_errors_19_times_in_20(method, normals):
    v, weights = np.polynomial.hermite_e.hermegauss(80)
    two_sided = (
        normals(3, lambda x: 2.6 + 0.2 * x[2] ** 2 - np.abs(x[0] + x[1]) / np.sqrt(2)),
        2 * ndtr(-2.6 - 0.2 * v**2) @ weights / weights.sum(),
    )
    corner = normals(2, lambda x: 1.4 - np.minimum(x[0], x[1])), ndtr(-1.4) ** 2
    errors = []
    for problem, pf in two_sided, corner:
        for seed in range(80):
            result = method(problem, Options(samples=30_000, seed=seed))
            errors.append((result.pf[0] - pf) / (result.pf[0] * result.pf_cov[0]))
    assert np.mean(np.abs(errors) < 2) >= 0.9
    assert 0.82 < np.std(errors) < 1.18
    assert abs(np.mean(errors)) < 0.3


@every_method
@pytest.mark.parametrize("samples", [3000, 150_000])
def test_a_case_has_the_same_bits_among_any_neighbours(method, samples):
    ramp = np.linspace(0, 1, 5)
    marginals = {
        "a": Normal.of(0.0, 1.0),
        "b": Gumbel.of(0.0, 1 + 0.3 * ramp),
        "r": Lognormal.of(1.0, np.array([0.1, 0.3, 0.1, 0.2, 0.3])),
    }
    problem = Problem(
        5,
        Values(size=1 + 3 * ramp),
        Joint.correlated(marginals, {("a", "r"): 0.4 * ramp}),
        lambda case, x: case.size * x.r - np.maximum(np.abs(x.a), np.minimum(x.b, x.a + 3)),
    )
    options = Options(samples=samples, cov=0.1, seed=7)
    together = method(problem, options)
    for index in [4], [3, 0]:
        apart, expected = method(problem.take(np.array(index)), options), together.take(np.array(index))
        for name in "beta", "pf_cov", "evaluations", "alpha", "x":
            np.testing.assert_array_equal(getattr(apart, name), getattr(expected, name))


@every_method
def test_the_seed_decides_the_result(method, normals):
    problem = normals(2, lambda x: 2 - x[0] + 0.1 * x[1] ** 2)
    first, again, other = (method(problem, Options(samples=5000, seed=seed)).pf[0] for seed in (1, 1, 2))
    assert first == again != other


@every_method
def test_evaluations_are_those_that_the_limit_state_saw(method, normals):
    seen = []

    def margin(x):
        g = np.where(x[0] + x[1] > 4.5, -1.0, 1.0) + 0 * x[0]
        seen.append(g.size)
        return g

    result = method(normals(2, margin), Options(samples=150_000, cov=0.1))
    assert result.evaluations[0] == pytest.approx(sum(seen), abs=5)


@every_method
def test_correlated_lognormals_match_the_closed_form(method):
    marginals = {"R": Lognormal.of(300.0, 120.0), "S": Lognormal.of(80.0, 64.0)}
    joint = Joint.correlated(marginals, {("R", "S"): 0.6})
    result = method(Problem(1, Values(), joint, lambda case, x: x.R - x.S), Options())
    spread = np.sqrt(np.log(1.16 * 1.64) - 2 * np.log(1 + 0.6 * 0.4 * 0.8))
    assert result.beta[0] == pytest.approx(np.log(300 / 80 * np.sqrt(1.64 / 1.16)) / spread, abs=0.025)


@every_method
def test_constants_in_some_cases_and_unused_variables_do_no_harm(method):
    marginals = {"r": Gamma.of(3.0, 0.0), "s": Normal.of(np.array([1.0, 1, 4]), np.array([1.0, 0, 0]))}
    joint = Joint(marginals | {"unused": Normal.of(0.0, 1.0)})
    result = method(Problem(3, Values(), joint, lambda case, x: x.r - x.s), Options(samples=50_000, cov=0.05))
    assert list(result.status) == [Status.OK, Status.NO_FAILURES, Status.ALL_FAILED]
    assert result.beta[0] == pytest.approx(2, abs=0.07)
    assert np.isnan(result.beta[1:]).all()


@every_method
def test_a_margin_that_depends_on_no_variable_fails_at_zero_and_below(method, normals):
    result = method(normals(1, lambda x, b: b, b=[-1, 0, 1]), Options(samples=2000))
    assert list(result.status) == [Status.ALL_FAILED, Status.ALL_FAILED, Status.NO_FAILURES]
    assert list(result.pf[:2]) == [1, 1]


@every_method
def test_the_bound_without_failures_is_no_tighter_than_the_samples_allow(method):
    joint = Joint({"x": Uniform(0.0, 1.0)})
    result = method(Problem(1, Values(), joint, lambda case, x: 2 - x.x), Options(samples=10_000))
    assert result.status[0] == Status.NO_FAILURES
    assert 1 - 0.05 ** (1 / 10_000) <= result.pf[0] * (1 + 1e-9) < 1e-3


@every_method
def test_nan_is_a_failure_that_is_reported(method, normals):
    problem = normals(2, lambda x, b: 1.5 - x[0] + 0 * np.sqrt(b - x[1]), b=[2, 50])
    result = method(problem, Options(samples=100_000, cov=0.03))
    assert result.pf[0] == pytest.approx(1 - ndtr(1.5) * ndtr(2), rel=0.1)
    assert list(result.status) == [Status.IMPRECISE, Status.OK]
    assert f"NaN for {result.undefined[0]:,} samples" in result.reason[0]
    assert (result.undefined[1], result.reason[1]) == (0, "")


@every_method
def test_a_budget_too_small_for_the_cov_is_imprecise(method, normals):
    result = method(normals(2, lambda x: 2 - x[0] + 0.03 * x[1] ** 2), Options(samples=2000, cov=0.001))
    assert result.status[0] == Status.IMPRECISE
    assert result.beta[0] == pytest.approx(2, abs=0.25)
    assert result.evaluations[0] < 4000


@every_method
@pytest.mark.parametrize(
    ("system", "pf"), [("series", 1 - ndtr(1) * ndtr(2)), ("parallel", ndtr(-1) * ndtr(-2))]
)
def test_a_system_gives_its_own_beta_and_each_mode_s(method, normals, system, pf):
    problem = normals(2, lambda x: {"a": 1 - x[0], "b": 2 - x[1]}, modes=["a", "b"], system=system)
    result = method(problem, Options())
    assert result.beta[0] == pytest.approx(-ndtri(pf), abs=0.04)
    assert [beta[0] for beta in result.mode_beta.values()] == pytest.approx([1, 2], abs=0.1)


@pytest.mark.parametrize("name", RARE_EVENT_METHODS)
def test_a_minor_mode_gets_its_beta_and_one_that_cannot_fail_gets_none(name, normals):
    problem = normals(2, lambda x: {"a": 2 - x[0], "b": 6 - x[1], "c": 1.0}, modes=["a", "b", "c"])
    modes = SIMULATIONS[name](problem, Options(cov=0.1)).mode_beta
    assert modes["b"][0] == pytest.approx(6, abs=0.06)
    assert np.isnan(modes["c"][0])


@pytest.mark.parametrize("name", RARE_EVENT_METHODS)
@settings(max_examples=6)
@given(beta=st.floats(-7, 7), seed=st.integers(0, 1000))
def test_a_plane_gives_its_distance_on_either_side_of_the_median(name, normals, beta, seed):
    problem = normals(3, lambda x: beta - (x[0] + 2 * x[1] - 2 * x[2]) / 3)
    result = SIMULATIONS[name](problem, Options(cov=0.1, seed=seed))
    assert result.beta[0] == pytest.approx(beta, abs=0.1)


@every_method
def test_memory_does_not_grow_with_the_samples(method, normals):
    problem, peaks = normals(2, lambda x: 2 - x[0]), []
    for samples in 600_000, 3_000_000:
        tracemalloc.start()
        method(problem, Options(samples=samples, cov=1e-6))
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < peaks[0] + 4e6
