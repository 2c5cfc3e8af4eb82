"""Each way to state a law, alone and under each modifier, against SciPy's distribution."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from betagrid import Variable
from betagrid.probability.families import FAMILIES

Z = np.array([-8, -6, -2.5, -0.3, 0, 1, 4, 6.5, 8.0])


class LogT:
    def __init__(self, *parameters):
        self.t = stats.t(*parameters)

    def __getattr__(self, name):
        if name in ("ppf", "isf"):
            return lambda p: np.exp(getattr(self.t, name)(p))
        return lambda x: getattr(self.t, name)(np.log(x))


STATED = [
    ("normal", {"mean": 3, "sd": 2}, stats.norm(3, 2)),
    ("lognormal", {"log_mean": 3.4, "log_sd": 0.2}, stats.lognorm(0.2, scale=np.exp(3.4))),
    ("lognormal", {"median": 30, "log_sd": 0.5, "shift": 10}, stats.lognorm(0.5, 10, 20)),
    ("gumbel", {"location": 40, "scale": 6}, stats.gumbel_r(40, 6)),
    ("gumbel_min", {"location": 40, "scale": 6}, stats.gumbel_l(40, 6)),
    ("logistic", {"location": -4, "scale": 2}, stats.logistic(-4, 2)),
    ("weibull", {"scale": 60, "shape": 7, "shift": -5}, stats.weibull_min(7, -5, 60)),
    ("frechet", {"scale": 6, "shape": 4.5}, stats.invweibull(4.5, 0, 6)),
    ("gamma", {"scale": 0.4, "shape": 1.5}, stats.gamma(1.5, 0, 0.4)),
    ("exponential", {"rate": 4}, stats.expon(0, 0.25)),
    ("uniform", {"lower": -1, "upper": 3}, stats.uniform(-1, 4)),
    ("beta", {"a": 2, "b": 5, "lower": 10, "upper": 20}, stats.beta(2, 5, 10, 10)),
    ("beta", {"a": 0.6, "b": 3, "lower": 0, "upper": 2}, stats.beta(0.6, 3, 0, 2)),
    ("triangular", {"lower": 20, "mode": 30, "upper": 50}, stats.triang(1 / 3, 20, 30)),
    ("triangular", {"lower": 0, "mode": 0, "upper": 5}, stats.triang(0, 0, 5)),
    ("triangular", {"lower": 0, "mode": 5, "upper": 5}, stats.triang(1, 0, 5)),
    ("gev", {"location": 10, "scale": 2, "shape": 0.1}, stats.genextreme(-0.1, 10, 2)),
    ("gev", {"location": 10, "scale": 2, "shape": 0}, stats.gumbel_r(10, 2)),
    ("gev", {"location": 10, "scale": 2, "shape": -0.12}, stats.genextreme(0.12, 10, 2)),
    ("pareto", {"location": 5, "scale": 1.5, "shape": 0.1}, stats.genpareto(0.1, 5, 1.5)),
    ("pareto", {"location": 5, "scale": 1.5, "shape": -0.3}, stats.genpareto(-0.3, 5, 1.5)),
    ("student", {"location": 30, "scale": 2, "dof": 6}, stats.t(6, 30, 2)),
    ("log_student", {"location": 3.6, "scale": 0.11, "dof": 10}, LogT(10, 3.6, 0.11)),
]
every_law = pytest.mark.parametrize(("name", "keys", "peer"), STATED, ids=[entry[0] for entry in STATED])


def quantiles(peer, below, above):
    return np.where(below < above, peer.ppf(below), peer.isf(above))


def modifiers(peer):
    """Each with the probabilities, below and above, at which the plain law gives the modified one's Z."""
    p, q = special.ndtr(Z), special.ndtr(-Z)
    low, high = peer.ppf(0.2), peer.isf(0.1)
    yield {}, p, q
    yield {"truncate": (low, None)}, 0.2 + 0.8 * p, 0.8 * q
    yield {"truncate": (None, high)}, 0.9 * p, 0.1 + 0.9 * q
    for n in (50, 0.5):
        log_p = special.log_ndtr(Z) / n
        yield {"maximum_of": n}, np.exp(log_p), -np.expm1(log_p)
        yield (
            {"maximum_of": n, "truncate": (low, high)},
            0.2 + 0.7 * np.exp(log_p),
            0.1 - 0.7 * np.expm1(log_p),
        )


def test_every_continuous_law_is_tried_here():
    assert {entry[0] for entry in STATED} == set(FAMILIES) - {"discrete"}


@every_law
def test_quantiles_match_scipy_under_each_modifier(name, keys, peer):
    for modifier, below, above in modifiers(peer):
        found = Variable(name, **keys, **modifier).build().value(Z)
        # SciPy reaches a triangle's upper tail through 1 - p, which has few digits left at z = 8.
        close = pytest.approx(
            quantiles(peer, below, above), rel=1e-7, abs=1e-6 if name == "triangular" else 1e-12
        )
        assert found == close, modifier


@every_law
def test_the_slope_and_the_inverse_follow_the_map_under_each_modifier(name, keys, peer):
    z = np.linspace(-3.5, 4.5, 9)
    for modifier, _, _ in modifiers(peer):
        law = Variable(name, **keys, **modifier).build()
        x, slope = law.value_and_slope(z)
        assert slope == pytest.approx((law.value(z + 1e-4) - law.value(z - 1e-4)) / 2e-4, rel=1e-4, abs=1e-9)
        # Next to a cut, the 1e-9 of a tabulated quantile is a visible step in z.
        assert law.to_normal(x) == pytest.approx(z, abs=1e-4)
        assert law.to_normal(np.array([-np.inf, np.inf])).tolist() == [-np.inf, np.inf]


@every_law
def test_the_inverse_keeps_its_digits_in_both_tails_and_is_infinite_outside(name, keys, peer):
    law = Variable(name, **keys).build()
    x = law.value(Z[1:-1] if name == "triangular" else Z)
    expected = np.where(peer.cdf(x) < 0.5, special.ndtri(peer.cdf(x)), -special.ndtri(peer.sf(x)))
    assert law.to_normal(x) == pytest.approx(expected, abs=1e-4 if name == "triangular" else 1e-7)
    assert np.array([law.below(x), law.above(x)]) == pytest.approx(
        special.ndtr([expected, -expected]), rel=1e-3, abs=0
    )
    assert law.to_normal(np.array([peer.ppf(0) - 1, peer.isf(0) + 1])).tolist() == [-np.inf, np.inf]


@every_law
def test_the_mean_is_that_of_the_final_law_or_else_its_median(name, keys, peer):
    def mean(**modifier):
        return Variable(name, **keys, **modifier).final_mean()

    assert mean() == pytest.approx(peer.ppf(0.5) if name == "log_student" else peer.mean())
    if name != "log_student":
        assert Variable(name, **keys).deviation == pytest.approx(peer.std())
    # The greatest of two has the density 2p at the probability p.
    p = np.linspace(0, 1, 2001)
    expected = integrate.simpson(2 * p * peer.ppf(0.2 + 0.7 * p), x=p)
    assert mean(truncate=(peer.ppf(0.2), peer.ppf(0.9)), maximum_of=2) == pytest.approx(expected, rel=1e-4)


def test_a_year_of_a_fifty_year_maximum_keeps_its_far_lower_tail():
    log_p = 50 * special.log_ndtr(Z)
    frechet = Variable("frechet", scale=6, shape=4.5, maximum_of=0.02).build()
    assert frechet.value(Z) == pytest.approx(6 * (-log_p) ** (-1 / 4.5))
    least = Variable("gumbel_min", location=0, scale=1, maximum_of=0.02).build()
    assert least.value(Z[:5]) == pytest.approx(log_p[:5])


def test_no_sample_of_a_cut_law_falls_outside_its_bounds():
    means = np.linspace(0.1, 30, 500)[:, None]
    x = Variable("gumbel", means, sd=6.3, truncate=(0, 41.7)).build().value(np.array([-30, -9, 9, 30.0]))
    assert x.min() >= 0
    assert x.max() <= 41.7


BY_MOMENTS = {
    "beta": {"lower": 2, "upper": 90},
    "gev": {"shape": 0.15},
    "pareto": {"shape": -0.2},
    "student": {"dof": 5},
}
WITH_A_MEAN = [(name, BY_MOMENTS.get(name, {})) for name, family in FAMILIES.items() if family.by_moments]
WITH_A_MEAN += [(name, {"shift": 12}) for name, family in FAMILIES.items() if family.starts]


@pytest.mark.parametrize(("name", "keys"), WITH_A_MEAN)
def test_a_stated_mean_and_sd_are_the_variables_own(name, keys):
    nodes, weights = np.polynomial.hermite_e.hermegauss(100)
    x, weights = Variable(name, 30, cov=0.2, **keys).build().value(nodes), weights / weights.sum()
    assert [weights @ x, weights @ (x - 30) ** 2] == pytest.approx([30, 36], rel=1e-6)


@pytest.mark.parametrize("scatter", ["cov", "sd"])
@pytest.mark.parametrize(("name", "keys"), WITH_A_MEAN)
def test_a_characteristic_value_gives_back_the_mean_that_has_it(name, keys, scatter):
    mean, share = np.array([20, 30, 45.0, 25]), np.array([0.05, 0.98, 0.001, 0.3])
    keys = keys | {scatter: np.array([0.1, 0.2, 0.15, 0]) * (mean if scatter == "sd" else 1)}
    value = Variable(name, mean, **keys).build().value(special.ndtri(share))
    variable = Variable(name, characteristic=value, fractile=share, **keys)
    assert variable.faults() == {}
    assert variable.centre == pytest.approx(mean, rel=1e-8)


@given(a=st.floats(0.05, 500), b=st.floats(0.05, 500))
def test_the_tabulated_beta_is_scipys_whether_cases_share_their_shapes_or_not(a, b):
    z = np.random.default_rng(0).normal(0, 3, 200).clip(-10, 5)
    law = Variable("beta", a=np.array([[a], [2.0], [a]]), b=b, lower=0, upper=1).build()
    x = law.value(z)
    assert x[0] == pytest.approx(stats.beta.ppf(special.ndtr(z), a, b), rel=1e-7, abs=1e-290)
    assert x[2].tolist() == Variable("beta", a=a, b=b, lower=0, upper=1).build().value(z).tolist()


def test_a_discrete_law_takes_its_values_in_any_order_and_every_modifier():
    keys = {"values": [5, 0, 2, 9], "probabilities": [0.25, 0.5, 0.25, 0]}
    z = special.ndtri((np.arange(1600) + 0.5) / 1600)

    def shares(**modifier):
        variable = Variable("discrete", **keys, **modifier)
        x = variable.build().value(z)
        assert variable.final_mean() == pytest.approx(x.mean())
        return [np.mean(x == value) for value in (0, 2, 5)]

    assert shares() == [0.5, 0.25, 0.25]
    assert shares(truncate=(2, None)) == [0, 0.5, 0.5]
    assert shares(maximum_of=2) == [1 / 4, 5 / 16, 7 / 16]


def test_keys_that_state_no_law_are_refused_with_the_sets_that_would():
    with pytest.raises(ValueError, match=r"lacks scale.*mean with cov or sd.*location and scale"):
        Variable("Gumbel max", location=3)
