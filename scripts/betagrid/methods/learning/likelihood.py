"""The settings of a Gaussian process that make the calls of g most likely.

scikit-learn's own search cannot turn the axes or rescale g. It also builds an n × n matrix for each
setting, where one product of matrices gives all the gradients.
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import cdist

from betagrid.arrays import Array

# The least and greatest of each setting but `ridges`, in the order of `Settings`.
_KNEE, _TREND, _NOISE, _RATE = (1e-4, 1e3), (1e-4, 1e2), (1e-8, 1e-2), (3e-3, 3.0)
_USUAL_RATE, _RATE_SCATTER, _RIDGE_SCATTER = 0.1, 2.0, 0.3
_STEPS = 40


@dataclass(frozen=True)
class Settings:
    """The process models asinh(g / `knee`), which keeps the sign of g and tames its large values.

    Its covariance is Matérn's 5/2, plus a plane (`trend`) and `noise` in proportion to it. `rates` say
    how quickly g bends along each variable, and the columns of `ridges` along oblique directions: a kink
    in a sum of ten variables is then a matter of one dimension.
    """

    knee: float
    trend: float
    noise: float
    rates: Array
    ridges: Array

    @classmethod
    def usual(cls, variables: int, ridges: int) -> "Settings":
        # With no ridge at all the likelihood is level, and a search would never leave.
        slight = np.random.default_rng(0).normal(0, 0.03, (variables, ridges))
        return cls(3.0, 0.1, 1e-6, np.full(variables, _USUAL_RATE), slight)

    @property
    def stretch(self) -> Array:
        """Distances count after multiplying the points by this matrix."""
        return np.hstack([np.diag(self.rates), self.ridges])

    def packed(self) -> Array:
        return np.append(np.log([self.knee, self.trend, self.noise, *self.rates]), self.ridges)

    @classmethod
    def unpacked(cls, vector: Array, variables: int) -> "Settings":
        knee, trend, noise, *rates = np.exp(vector[: 3 + variables])
        return cls(knee, trend, noise, np.array(rates), vector[3 + variables :].reshape(variables, -1))


def tuned(start: Settings, u: Array, g: Array) -> tuple[Settings, float]:
    """The best settings near `start`, and their misfit with Akaike's penalty for the ridges."""
    bounds = [*np.log([_KNEE, _TREND, _NOISE, *[_RATE] * u.shape[1]]), *[(-3, 3)] * start.ridges.size]
    best = optimize.minimize(
        misfit,
        start.packed(),
        (u, g),
        "L-BFGS-B",
        jac=True,
        bounds=bounds,
        options={"maxfun": _STEPS, "ftol": 1e-5, "maxcor": 30},
    )
    return Settings.unpacked(best.x, u.shape[1]), best.fun + start.ridges.size


def misfit(vector: Array, u: Array, g: Array) -> tuple[float, Array]:
    """Minus the log of the posterior density of packed settings, and its gradient. `u` has a row a call.

    The variance of the process is at its best value (Rasmussen and Williams, 2006, 5.4.1).
    """
    (count, variables), settings = u.shape, Settings.unpacked(vector, u.shape[1])
    y, slope = np.arcsinh(g / settings.knee), 1 / np.hypot(g, settings.knee)
    z = u @ settings.stretch
    r = np.sqrt(5) * cdist(z, z)
    decay, plane = np.exp(-r), settings.trend * (25 + u @ u.T)
    covariance = (1 + r + r * r / 3) * decay + plane + settings.noise * np.eye(count)
    factor = linalg.cholesky(covariance, lower=True, check_finite=False)
    inverse = np.tril(linalg.lapack.dpotri(factor, lower=True)[0])
    inverse += np.tril(inverse, -1).T
    weights = linalg.cho_solve((factor, True), y, check_finite=False)
    variance = max(y @ weights / count, 1e-300)
    value = count / 2 * np.log(variance) + np.log(np.diag(factor)).sum() - np.log(slope).sum()

    by_covariance = (inverse - np.outer(weights, weights) / variance) / 2
    by_distance = by_covariance * (1 + r) * decay
    by_stretch = -10 / 3 * u.T @ (by_distance.sum(axis=1)[:, None] * z - by_distance @ z)
    unusual = np.log(settings.rates / _USUAL_RATE) / _RATE_SCATTER
    oblique = settings.ridges / _RIDGE_SCATTER
    gradient = [
        ((settings.knee * slope) ** 2).sum() - weights @ (g * slope) / variance,
        (by_covariance * plane).sum(),
        np.trace(by_covariance) * settings.noise,
        *(np.diag(by_stretch) * settings.rates + unusual / _RATE_SCATTER),
        *(by_stretch[:, variables:] + oblique / _RIDGE_SCATTER).ravel(),
    ]
    return value + ((unusual**2).sum() + (oblique**2).sum()) / 2, np.array(gradient)
