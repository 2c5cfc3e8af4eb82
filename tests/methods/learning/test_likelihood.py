import numpy as np
import pytest
from scipy import optimize
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import DotProduct, Matern

from betagrid.methods.learning.likelihood import PLANE_OFFSET, Settings, misfit, tuned

U = np.random.default_rng(0).normal(0, 2, (40, 3))
G = 3 - U[:, 0] + np.sin(U[:, 1] + U[:, 2])


@pytest.mark.parametrize(("nu", "even"), [(1.5, False), (2.5, True), (np.inf, False)])
def test_the_gradient_is_that_of_finite_differences(nu, even):
    settings = Settings(2.0, 0.3, 1e-3, np.array([0.2, 0.1, 0.3]), U[:3, :2] / 10, nu, even)
    differences = optimize.approx_fprime(
        settings.packed(), lambda v: misfit(settings.unpacked(v), U, G)[0], 1e-6
    )
    np.testing.assert_allclose(misfit(settings, U, G)[1], differences, rtol=1e-3, atol=2e-3)


def test_the_misfit_moves_as_scikit_learn_s_likelihood_does():
    y, rates = np.arcsinh(G / 2), np.full(3, 0.1)

    def theirs(trend, noise, nu):
        kernel = Matern(1 / rates, nu=nu) + trend * DotProduct(PLANE_OFFSET)
        variance = y @ GaussianProcessRegressor(kernel, alpha=noise, optimizer=None).fit(U, y).alpha_ / len(y)
        scaled = GaussianProcessRegressor(variance * kernel, alpha=variance * noise, optimizer=None)
        return -scaled.fit(U, y).log_marginal_likelihood_value_

    def ours(trend, noise, nu):
        return misfit(Settings(2.0, trend, noise, rates, np.zeros((3, 0)), nu), U, G)[0]

    first, second = (0.3, 1e-3, 2.5), (0.01, 1e-5, 1.5)
    assert ours(*first) - ours(*second) == pytest.approx(theirs(*first) - theirs(*second))


def test_a_ridge_finds_the_direction_of_an_oblique_kink():
    u, direction = np.random.default_rng(1).normal(0, 2, (80, 6)), np.full(6, 6**-0.5)
    settings = Settings.usual(6, 2, 1.5)
    for _ in range(3):
        settings, _ = tuned(settings, u, 3 - np.abs(u @ direction))
    assert abs(np.linalg.svd(settings.stretch)[0][:, 0] @ direction) > 0.999
