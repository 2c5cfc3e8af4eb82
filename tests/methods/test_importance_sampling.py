"""Shapes of failure domain that mislead a search, each with an exact probability."""

from functools import reduce

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import ndtr

from betagrid.methods.auto import auto
from betagrid.methods.cross_entropy import cross_entropy
from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.line_sampling import line_sampling
from betagrid.methods.problem import Traits
from betagrid.methods.result import Options, Status
from betagrid.methods.sampling.mixture import Mixture, Normal
from betagrid.methods.subset import subset


def squares(x):
    return sum(value * value for value in x)


def false_slope(x):
    """The margin falls towards a minor region at β = 5, and is nearly level until the main one at 4."""
    return np.minimum(np.where(x[0] < 3.5, 3 + 0.1 * x[0], 4 - x[0]), 0.5 - 0.1 * x[1])


def paraboloid(beta, bend, across):
    return integrate.quad(lambda c: stats.chi2.pdf(c, across) * ndtr(bend * c - beta), 0, 300, epsabs=0)[0]


SHAPES = {
    "false slope": (12, false_slope, ndtr(-4) + ndtr(-5)),
    "flat on both sides of a jump": (6, lambda x: np.where(sum(x[:3]) > 7, -1, 1), ndtr(-7 / 3**0.5)),
    "twenty regions": (10, lambda x: 5 - reduce(np.maximum, map(abs, x)), 20 * ndtr(-5)),
    "corner of five": (5, lambda x: 2 - reduce(np.minimum, x), ndtr(-2) ** 5),
    "corner beside a plane": (
        5,
        lambda x: np.minimum(0.1 * (5 - x[0]), 2 - reduce(np.minimum, x[1:])),
        ndtr(-5) + ndtr(-2) ** 4,
    ),
    "outside a sphere": (6, lambda x: 36 - squares(x), stats.chi2.sf(36, 6)),
    "inside a sphere": (20, lambda x: squares(x) - 3, stats.chi2.cdf(3, 20)),
    "island": (3, lambda x: (x[0] - 3) ** 2 + squares(x[1:]) - 0.09, stats.ncx2.cdf(0.09, 3, 9)),
    "thin band": (2, lambda x: abs(x[0] - 3) - 0.01, ndtr(-2.99) - ndtr(-3.01)),
    "concave": (10, lambda x: 5 - x[0] - 0.09 * squares(x[1:]), paraboloid(5, 0.09, 9)),
    "two planes in 60 variables": (60, lambda x: 6 - abs(sum(x)) / 60**0.5, 2 * ndtr(-6)),
}


@pytest.mark.parametrize("method", [auto, cross_entropy, line_sampling])
@pytest.mark.parametrize("shape", SHAPES)
def test_a_misleading_shape_gives_its_exact_probability(method, shape, normals):
    count, margin, pf = SHAPES[shape]
    result = method(normals(count, margin), Options())
    assert result.status[0] == Status.OK
    assert result.pf[0] == pytest.approx(pf, rel=0.08, abs=0)


def test_subset_simulation_owns_up_when_its_chains_miss_a_region(normals):
    def margin(x):
        return np.minimum(np.where(x[0] < 5.3, 9.0, -1.0), 5.5 - x[1])

    result = subset(normals(2, margin), Options(cov=0.1))
    assert result.status[0] == Status.IMPRECISE
    assert "missed" in result.reason[0]


def test_a_probability_whose_square_underflows_keeps_its_error(normals):
    result = importance_sampling(normals(2, lambda x: 30 - x[0]), Options())
    assert result.beta[0] == pytest.approx(30, abs=0.01)
    assert 0.005 < result.pf_cov[0] <= 0.02


def test_auto_names_the_method_that_it_used(normals):
    problem = normals(1, lambda x, b: np.where(b > 4, np.sign(b - x[0]), b - x[0]), b=[1, 3.5, 4.5])
    assert list(auto(problem, Options()).method) == ["monte_carlo", "line_sampling", "cross_entropy"]
    assert auto(normals(1, lambda x: abs(x[0] - 3) - 0.1), Options()).method[0] == "importance_sampling"


@pytest.mark.parametrize("method", [auto, importance_sampling, cross_entropy])
@pytest.mark.parametrize("seconds", [1e-8, 1e-3])
def test_alpha_is_the_plane_s_normal_and_positive_for_a_resistance(method, seconds, normals):
    problem = normals(3, lambda x, b: b + 0.6 * x[0] - 0.8 * x[1], b=[-3, 0.3, 4], traits=Traits(seconds))
    result = method(problem, Options())
    np.testing.assert_allclose(result.alpha.T, [[0.6, -0.8, 0]] * 3, atol=0.15)
    np.testing.assert_allclose(result.x, -result.alpha * [-3, 0.3, 4], atol=0.05)


def test_a_domain_all_around_the_median_has_no_direction(normals):
    result = cross_entropy(normals(2, lambda x: 2 - squares(x)), Options())
    assert result.pf[0] == pytest.approx(np.exp(-1), rel=0.08)
    assert np.isnan(result.alpha).all()


def test_a_costly_rough_margin_takes_few_samples_and_is_never_differentiated(normals):
    def margin(x):
        calls.append(np.size(x[0]))
        return np.round(3 - sum(x) / 20**0.5, 1) + 0.05

    calls = []
    result = importance_sampling(normals(20, margin, traits=Traits(4e-4, smooth=False)), Options(cov=0.05))
    assert result.beta[0] == pytest.approx(3.05, abs=0.06)
    assert result.iterations[0] == 0
    assert sum(calls) < 10_000


@pytest.mark.parametrize("error", [0.9, 1.1])
def test_a_guide_that_is_off_costs_few_samples_and_leaves_no_bias(error, normals):
    guide = normals(4, lambda x: 3 * error - x[0]).limit_state
    problem = normals(4, lambda x: 3 - x[0], traits=Traits(seconds=5.0, smooth=False), guide=guide)
    results = [importance_sampling(problem, Options(cov=0.1, seed=seed)) for seed in range(20)]
    assert np.mean([result.pf[0] for result in results]) == pytest.approx(ndtr(-3), rel=0.07)
    assert max(result.evaluations[0] for result in results) < 800


def test_beta_moves_smoothly_with_a_parameter(normals):
    b = np.linspace(3, 3.02, 21)
    result = auto(normals(2, lambda x, b: b - x[0] + 0.1 * x[1] ** 2, b=b), Options())
    assert np.abs(np.diff(result.beta - b)).max() < 0.002


def test_a_mixture_s_weights_and_samples_are_those_of_its_normals():
    axis, scale, centre = np.array([[0.6, 0.8]]), np.array([0.7, 1.5]), np.array([2.0, -1.0])
    mixture = Mixture([Normal(centre, scale, axis, np.array([0.4])), Normal.round(np.zeros(2), 2.0)], [3, 1])
    covariance = np.outer(scale, scale) * (np.eye(2) + (0.4**2 - 1) * axis.T @ axis)
    u = mixture.sample(np.random.default_rng(0).standard_normal((3, 200_000)))
    law = stats.multivariate_normal
    density = 0.75 * law(centre, covariance).pdf(u.T) + 0.25 * law([0, 0], 4).pdf(u.T)
    np.testing.assert_allclose(mixture.log_weights(u), law([0, 0]).logpdf(u.T) - np.log(density), atol=1e-9)
    second_moment = 0.75 * (covariance + np.outer(centre, centre)) + np.eye(2)
    np.testing.assert_allclose(u @ u.T / u.shape[1], second_moment, atol=0.03)


@pytest.mark.parametrize("samples", [10, 100, 700, 3000])
@pytest.mark.parametrize("shape", [shape for shape in SHAPES if SHAPES[shape][0] <= 10])
def test_samples_bound_all_of_auto_s_calls_of_a_costly_margin(shape, samples, normals):
    def counted(x):
        calls.append(np.broadcast(*x).size)
        return margin(x)

    (count, margin, pf), calls = SHAPES[shape], []
    result = auto(normals(count, counted, traits=Traits(seconds=0.01)), Options(samples=samples, cov=0.05))
    assert sum(calls) == result.evaluations[0] <= samples
    # So small a screen may miss a corner that hides behind another mode: the manual states this limit.
    if result.status[0] == Status.OK and shape != "corner beside a plane":
        assert result.pf[0] == pytest.approx(pf, rel=0.25)


@pytest.mark.parametrize("samples", [400, 2500])
def test_a_small_budget_still_measures_a_plain_costly_case(samples, normals):
    problem = normals(4, lambda x: 3.5 - sum(x) / 2, traits=Traits(seconds=0.01))
    assert auto(problem, Options(samples=samples)).beta[0] == pytest.approx(3.5, abs=0.1)
