"""A costly limit state is spared the samples whose outcome can be foretold."""

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.special import ndtr

from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.problem import Traits
from betagrid.methods.result import Options, Status

COSTLY = Traits(seconds=4e-4)


def wavy(x, b):
    """No quadratic follows it exactly."""
    return np.expm1((b - x[0] + 0.3 * np.sin(1.5 * x[1])) / 2)


def wavy_pf(b):
    return integrate.quad(lambda v: stats.norm.pdf(v) * ndtr(-b - 0.3 * np.sin(1.5 * v)), -9, 9)[0]


def test_a_common_failure_takes_a_third_of_the_evaluations_that_counting_needs(normals):
    def margin(x):
        seen.append(np.broadcast(*x).size)
        return 0.5 - x[0] + 0.1 * np.sin(x[1]) + 0.1 * x[2] ** 2

    seen = []
    result = importance_sampling(normals(3, margin, traits=COSTLY), Options(cov=0.02))
    pf = result.pf[0]
    assert result.status[0] == Status.OK
    assert result.evaluations[0] == sum(seen) < (1 - pf) / pf / 0.02**2 / 3


def test_the_error_stays_honest_and_the_mean_unbiased(normals):
    b = [-0.4, 0.6, 3.0]
    problem, exact = normals(3, wavy, b=b, traits=COSTLY), np.array([wavy_pf(each) for each in b])
    results = [importance_sampling(problem, Options(cov=0.03, seed=seed)) for seed in range(40)]
    errors = np.array([(1 - exact / result.pf) / result.pf_cov for result in results])
    assert np.mean(np.abs(errors) < 2) >= 0.9
    assert 0.8 < errors.std() < 1.2
    assert abs(errors.mean()) < 0.3


@pytest.mark.parametrize("seed", range(5))
def test_a_region_that_the_guess_lacks_is_counted_at_little_more_cost(seed, normals):
    problem = normals(3, lambda x: np.where(abs(x[1] - 0.3) < 0.05, -0.01, 0.7 - x[0]), traits=COSTLY)
    pf = 1 - ndtr(0.7) * (1 - ndtr(0.35) + ndtr(0.25))
    result = importance_sampling(problem, Options(cov=0.02, seed=seed))
    assert result.pf[0] == pytest.approx(pf, rel=3 * result.pf_cov[0])
    assert result.evaluations[0] < 1.5 * (1 - pf) / pf / 0.02**2


def test_a_case_has_the_same_bits_among_any_neighbours(normals):
    problem = normals(3, wavy, b=[0.3, 2.0, 3.0], traits=COSTLY)
    together, alone = (
        importance_sampling(p, Options(cov=0.05)) for p in (problem, problem.take(slice(1, 2)))
    )
    assert (alone.pf[0], alone.evaluations[0]) == (together.pf[1], together.evaluations[1])
