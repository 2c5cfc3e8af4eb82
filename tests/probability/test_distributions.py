import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, special, stats

from betagrid.probability.distributions import LAWS
from betagrid.probability.heavy_tails import LogStudent

Z = np.array([-9, -6, -2.5, -0.3, 0, 1, 4, 9.0])


def scipy_law(name, mean, sd):
    """SciPy's distribution with these moments, found from SciPy's own moments."""
    shaped = {
        "lognormal": (stats.lognorm, 0.01, 3),
        "weibull": (stats.weibull_min, 0.3, 200),
        "frechet": (stats.invweibull, 2.05, 200),
        "gamma": (stats.gamma, 0.1, 1e4),
    }
    if name in shaped:
        family, low, high = shaped[name]
        shape = optimize.brentq(lambda s: family.std(s) / family.mean(s) - sd / mean, low, high, xtol=1e-14)
        return family(shape, scale=mean / family.mean(shape))
    family = {
        "normal": stats.norm,
        "gumbel": stats.gumbel_r,
        "gumbel_min": stats.gumbel_l,
        "exponential": stats.expon,
        "logistic": stats.logistic,
        "uniform": stats.uniform,
    }[name]
    scale = sd / family.std()
    return family(mean - scale * family.mean(), scale)


@pytest.mark.parametrize("cov", [0.05, 0.3, 1.2])
@pytest.mark.parametrize("name", LAWS)
def test_quantiles_match_scipy_out_to_nine_deviations(name, cov):
    law = scipy_law(name, 40.0, 40 * cov)
    expected = np.where(Z < 0, law.ppf(special.ndtr(Z)), law.isf(special.ndtr(-Z)))
    assert LAWS[name].of(40.0, 40 * cov).value(Z) == pytest.approx(expected, rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("name", LAWS)
@given(mean=st.floats(1e-6, 1e9), cov=st.floats(0.001, 0.5))
def test_the_stated_mean_and_sd_are_the_laws_own(name, mean, cov):
    nodes, weights = np.polynomial.hermite_e.hermegauss(120)
    x, weights = LAWS[name].of(mean, cov * mean).value(nodes), weights / weights.sum()
    assert weights @ x == pytest.approx(mean, rel=1e-7)
    assert np.sqrt(weights @ (x - mean) ** 2) == pytest.approx(cov * mean, rel=1e-5)


@pytest.mark.parametrize("law", [law.of(10.0, 3.0) for law in LAWS.values()] + [LogStudent(0, 30, 0.1, 5)])
def test_the_slope_is_the_derivative(law):
    z = np.linspace(-4, 4, 9)
    difference = (law.value(z + 1e-5) - law.value(z - 1e-5)) / 2e-5
    assert law.value_and_slope(z)[1] * np.ones(9) == pytest.approx(difference, rel=1e-5)


@pytest.mark.parametrize("name", LAWS)
def test_an_sd_of_zero_is_a_constant_in_those_cases_alone(name):
    law = LAWS[name].of(np.array([5.0, 5.0, 0.0, -2.0]), np.array([0.0, 1.0, 0.0, 0.0]))
    x, slope = law.value_and_slope(np.full(4, 3.0))
    assert x[[0, 2, 3]].tolist() == [5, 0, -2]
    assert x[1] > 6
    assert (slope * np.ones(4) > 0).tolist() == [False, True, False, False]


def test_the_predictive_strength_follows_students_t():
    z = np.array([-4, -1, 0, 2.0])
    expected = 30 * np.exp(0.1 * stats.t.ppf(special.ndtr(z), 4))
    assert LogStudent(0, 30, 0.1, 4).value(z) == pytest.approx(expected)
