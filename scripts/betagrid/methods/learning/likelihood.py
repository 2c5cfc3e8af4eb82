"""The settings of a Gaussian process that make the calls of g most likely.

scikit-learn's own search cannot turn the axes or rescale g. It also builds an n × n matrix for each
setting, where one product of matrices gives all the gradients.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import cdist

from betagrid.arrays import Array

# The least and greatest of each setting but `ridges`, in the order of `Settings`.
_KNEE, _TREND, _NOISE, _RATE = (1e-4, 1e3), (1e-4, 1e2), (1e-7, 1e-2), (3e-3, 3.0)
_USUAL_RATE, _RATE_SCATTER, _EVEN_SCATTER, _RIDGE_SCATTER = 0.1, 2.0, 0.25, 0.3
_STEPS = 40
# The plane's height at the median is as uncertain as its rise over this many standard deviations.
PLANE_OFFSET = 5.0


@dataclass(frozen=True)
class Settings:
    """The process models asinh(g / `knee`), which keeps the sign of g and tames its large values.

    Its covariance is Matérn's, plus a plane (`trend`) and `noise` in proportion to it. `nu` is 2.5, or 1.5
    for a rough g, or infinite for a very smooth one. `rates` say how quickly g bends along each variable,
    and the columns of `ridges` along oblique directions: a bend in a sum of ten variables is then a matter
    of one dimension. `even` holds the rates near one another, where the calls are too few to tell them apart.
    """

    knee: float
    trend: float
    noise: float
    rates: Array
    ridges: Array
    nu: float
    even: bool = False

    @classmethod
    def usual(cls, variables: int, ridges: int, nu: float, even: bool = False) -> "Settings":
        return cls(3.0, 0.1, 1e-6, np.full(variables, _USUAL_RATE), np.zeros((variables, ridges)), nu, even)

    @property
    def stretch(self) -> Array:
        """Distances count after multiplying the points by this matrix."""
        return np.hstack([np.diag(self.rates), self.ridges])

    def packed(self) -> Array:
        return np.append(np.log([self.knee, self.trend, self.noise, *self.rates]), self.ridges)

    def unpacked(self, vector: Array) -> "Settings":
        logs, ridges = np.split(vector, [3 + self.rates.size])
        knee, trend, noise, *rates = np.exp(logs)
        return Settings(
            knee, trend, noise, np.array(rates), ridges.reshape(self.ridges.shape), self.nu, self.even
        )


def tuned(start: Settings, u: Array, g: Array) -> tuple[Settings, float]:
    """The best settings near `start`, and their misfit with Akaike's penalty for the ridges."""
    bounds = [*np.log([_KNEE, _TREND, _NOISE, *[_RATE] * u.shape[1]]), *[(-3, 3)] * start.ridges.size]
    # Where a ridge has vanished the likelihood is level, and a search would never bring it back.
    nudge = np.random.default_rng(len(u)).normal(0, 0.01, start.ridges.shape)
    best = optimize.minimize(
        lambda vector: misfit(start.unpacked(vector), u, g),
        replace(start, ridges=start.ridges + nudge).packed(),
        method="L-BFGS-B",
        jac=True,
        bounds=bounds,
        options={"maxfun": _STEPS, "ftol": 1e-5, "maxcor": 30},
    )
    return start.unpacked(best.x), best.fun + start.ridges.size


def misfit(settings: Settings, u: Array, g: Array) -> tuple[float, Array]:
    """Minus the log of the posterior density of the settings, and its gradient by them as packed.

    The variance of the process is at its best value (Rasmussen and Williams, 2006, 5.4.1).
    """
    count, variables = u.shape
    y, slope = np.arcsinh(g / settings.knee), 1 / np.hypot(g, settings.knee)
    z = u @ settings.stretch
    (matern, fall), plane = _matern(cdist(z, z), settings.nu), settings.trend * (PLANE_OFFSET**2 + u @ u.T)
    covariance = matern + plane + settings.noise * np.eye(count)
    factor = linalg.cholesky(covariance, lower=True, check_finite=False)
    inverse = np.tril(linalg.lapack.dpotri(factor, lower=True)[0])
    inverse += np.tril(inverse, -1).T
    weights = linalg.cho_solve((factor, True), y, check_finite=False)
    variance = max(y @ weights / count, 1e-300)
    value = count / 2 * np.log(variance) + np.log(np.diag(factor)).sum() - np.log(slope).sum()

    by_covariance = (inverse - np.outer(weights, weights) / variance) / 2
    by_distance = by_covariance * fall
    by_stretch = -2 * u.T @ (by_distance.sum(axis=1)[:, None] * z - by_distance @ z)
    unusual = np.log(settings.rates / _USUAL_RATE) / _RATE_SCATTER
    uneven = settings.even * (unusual - unusual.mean()) * _RATE_SCATTER / _EVEN_SCATTER
    oblique = settings.ridges / _RIDGE_SCATTER
    gradient = [
        ((settings.knee * slope) ** 2).sum() - weights @ (g * slope) / variance,
        (by_covariance * plane).sum(),
        np.trace(by_covariance) * settings.noise,
        *(np.diag(by_stretch) * settings.rates + unusual / _RATE_SCATTER + uneven / _EVEN_SCATTER),
        *(by_stretch[:, variables:] + oblique / _RIDGE_SCATTER).ravel(),
    ]
    return value + ((unusual**2).sum() + (uneven**2).sum() + (oblique**2).sum()) / 2, np.array(gradient)


def _matern(distance: Array, nu: float) -> tuple[Array, Array]:
    """The correlation at each distance, and minus its slope over the distance."""
    if nu == np.inf:
        return (bell := np.exp(-distance * distance / 2)), bell
    r = np.sqrt(2 * nu) * distance
    decay = np.exp(-r)
    if nu == 1.5:
        return (1 + r) * decay, 3 * decay
    return (1 + r + r * r / 3) * decay, 5 / 3 * (1 + r) * decay
