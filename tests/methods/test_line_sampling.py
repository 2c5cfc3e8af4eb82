"""Line sampling, and the cases that it must hand on."""

import numpy as np
import pytest
from scipy import special, stats
from scipy.special import ndtr

from betagrid.arrays import Values
from betagrid.methods.auto import auto
from betagrid.methods.line_sampling import line_sampling
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Status
from betagrid.probability.distributions import Gumbel, Lognormal, Normal
from betagrid.probability.nataf import Joint

NODES = np.linspace(-9, 9, 3601)


def over_a_normal(values):
    return values @ stats.norm.pdf(NODES) * (NODES[1] - NODES[0])


def plane(x):
    return 3 - x[0]


SUITED = {
    "convex": (lambda x: plane(x) + 0.1 * x[1] ** 2, over_a_normal(ndtr(-3 - 0.1 * NODES**2))),
    "concave": (lambda x: plane(x) - 0.1 * x[1] ** 2, over_a_normal(ndtr(-3 + 0.1 * NODES**2))),
    "steep and flat by turns": (lambda x: np.expm1(3 * plane(x)) * np.exp(x[1]), ndtr(-3)),
    "two regions that overlap": (
        lambda x: np.minimum(plane(x), 5 * (3.1 - 0.6 * x[0] - 0.8 * x[1])),
        over_a_normal(ndtr(-np.minimum(3, (3.1 - 0.8 * NODES) / 0.6))),
    ),
    "four regions": (
        lambda x: 4 - np.maximum(abs(x[0]), abs(x[1])),
        1 - (1 - 2 * ndtr(-4)) ** 2,
    ),
    "NaN too far out to matter": (lambda x: plane(x) + 0 * np.sqrt(7.5 - x[1]), ndtr(-3)),
}
UNSUITED = {
    "a hole beyond the boundary": (
        lambda x: np.where(abs(x[0] - 3.3) < 0.1, 1, plane(x)),
        ndtr(-3) - ndtr(-3.2) + ndtr(-3.4),
    ),
    "a sliver before it": (
        lambda x: np.where(abs(x[0] - 2.85) < 0.03, -1, plane(x)),
        ndtr(-3) + ndtr(-2.82) - ndtr(-2.88),
    ),
    "a load that seldom acts": (
        lambda x: plane(x) - 1.5 * (x[1] > 2.8),
        ndtr(-3) + ndtr(-2.8) * (ndtr(-1.5) - ndtr(-3)),
    ),
    "a thin band across": (
        lambda x: np.minimum(plane(x), 100 * (abs(x[1] - 2.5) - 0.01)),
        1 - ndtr(3) * (1 - ndtr(-2.49) + ndtr(-2.51)),
    ),
}


@pytest.mark.parametrize("method", [line_sampling, auto])
@pytest.mark.parametrize("shape", SUITED)
def test_lines_give_the_exact_probability_within_their_error(method, shape, normals):
    margin, pf = SUITED[shape]
    result = method(normals(3, margin), Options(cov=0.01))
    assert (result.method[0], result.status[0]) == ("line_sampling", Status.OK)
    assert result.pf[0] == pytest.approx(pf, rel=3 * result.pf_cov[0])
    assert margin(result.x)[0] == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize("method", [line_sampling, auto])
@pytest.mark.parametrize("shape", UNSUITED)
def test_what_lines_would_miss_is_left_to_samples(method, shape, normals):
    margin, pf = UNSUITED[shape]
    result = method(normals(3, margin), Options())
    assert result.method[0] == "importance_sampling"
    assert result.pf[0] == pytest.approx(pf, rel=0.06)


HIDDEN = {
    "a notch on one line in 200": lambda x: plane(x) - 0.9 * (abs(x[1] - 0.5) < 0.007),
    "a thin hole": lambda x: np.where(abs(x[0] - 3.2) < 0.012, 1, plane(x)),
    "a small jump that seldom acts": lambda x: plane(x) - 0.7 * (x[1] > 2.5),
}


@pytest.mark.parametrize("shape", HIDDEN)
def test_lines_never_keep_a_case_in_which_a_twentieth_of_pf_hides_from_most_of_them(shape, normals):
    problem = normals(3, HIDDEN[shape])
    for seed in range(12):
        result = line_sampling(problem, Options(seed=seed))
        # Lines that meet the feature scatter, and it then shows in their error.
        assert result.method[0] == "importance_sampling" or result.pf_cov[0] > 0.01


def test_lines_seek_survival_where_the_median_fails(normals):
    result = line_sampling(normals(2, lambda x: -4 - x[0] + 0.05 * x[1] ** 2), Options())
    assert result.method[0] == "line_sampling"
    assert result.beta[0] == pytest.approx(special.ndtri(over_a_normal(ndtr(-4 + 0.05 * NODES**2))), abs=0.01)


def test_a_column_s_error_is_not_understated():
    laws = {"R": Lognormal.of(10.0, 1.6), "D": Normal.of(1.5, 0.15), "L": Gumbel.of(3.0, 0.75)}
    problem = Problem(1, Values(), Joint(laws), lambda case, x: x.R - x.D - x.L)
    loads = laws["D"].value(NODES[::10, None]) + laws["L"].value(NODES)
    below = stats.lognorm.cdf(loads, laws["R"].shape, scale=laws["R"].scale)
    pf = over_a_normal(np.interp(NODES, NODES[::10], over_a_normal(below)))
    results = [line_sampling(problem, Options(seed=seed)) for seed in range(40)]
    errors = np.array([(result.pf[0] / pf - 1) / result.pf_cov[0] for result in results])
    assert {result.method[0] for result in results} == {"line_sampling"}
    assert np.mean(np.abs(errors) < 2) >= 0.9
    assert errors.std() < 1.15
    assert abs(errors.mean()) < 0.3


def test_a_case_has_the_same_bits_whichever_way_its_neighbours_are_solved(normals):
    def margin(x, b):
        second = np.where(b > 3.4, b - abs(x[1]), 9.0)
        return np.minimum(
            b - x[0] + 0.1 * (b - 3) * x[2] ** 2, np.where(b == 3.2, abs(x[1] - 3) - 0.1, second)
        )

    problem = normals(3, margin, b=[1.0, 2.6, 3.0, 3.2, 3.5, 4.0, 4.4, -3.0])
    together = auto(problem, Options())
    assert set(together.method) == {"monte_carlo", "line_sampling", "importance_sampling"}
    for index in [1], [5], [7, 6, 3], [4, 2, 0]:
        apart, expected = auto(problem.take(np.array(index)), Options()), together.take(np.array(index))
        for name in "beta", "pf_cov", "evaluations", "x":
            np.testing.assert_array_equal(getattr(apart, name), getattr(expected, name))


def test_the_evaluations_of_lines_are_those_that_the_limit_state_saw(normals):
    def margin(x):
        g = 3 - abs(x[0]) + 0.1 * x[1] ** 2
        seen.append(g.size)
        return g

    seen = []
    result = line_sampling(normals(2, margin), Options())
    assert (result.method[0], result.evaluations[0]) == ("line_sampling", sum(seen))


def test_no_mode_of_a_series_system_is_likelier_than_the_system(normals):
    def margins(x, b):
        return {"one": b - x[0] + 0.2 * x[1] ** 2, "two": 7 - x[2]}

    result = auto(normals(3, margins, b=np.linspace(2.6, 4, 20), modes=["one", "two"]), Options())
    assert (result.mode_beta["one"] >= result.beta).all()
    assert result.mode_beta["one"] == pytest.approx(result.beta, abs=0.06)
    assert result.mode_beta["two"] == pytest.approx(7, abs=0.01)
