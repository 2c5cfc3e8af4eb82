"""A Gaussian process through calls of g. Points are rows."""

import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import linalg
from scipy.special import erfcx
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import DotProduct, Matern

from betagrid.arrays import Array
from betagrid.methods.learning.likelihood import PLANE_OFFSET, Settings, tuned

# Calls are judged by Student's law, whose heavy tails forgive a prediction that is a little too sure.
_FREEDOM = 4
_MOST_BOUNDS = 20


class Process:
    """Its values are on the scale of `warped`, which has the sign of g. `rivals` are settings to tune."""

    def __init__(self, rivals: Sequence[Settings]) -> None:
        self.rivals, self.settings = list(rivals), rivals[0]

    def warped(self, g: Array) -> Array:
        return np.arcsinh(g / self.settings.knee)

    def unwarped(self, y: Array) -> Array:
        return self.settings.knee * np.sinh(np.clip(y, -50, 50))

    def tune(self, u: Array, g: Array, enough: bool) -> None:
        """All but the first rival have many settings, and would overfit unless the calls are `enough`."""
        fits = [tuned(start, u, g) for start in (self.rivals if enough else self.rivals[:1])]
        self.rivals[: len(fits)] = [settings for settings, _ in fits]
        self.settings = min(fits, key=lambda fit: fit[1])[0]

    def fit(self, u: Array, g: Array) -> None:
        settings, y = self.settings, self.warped(g)
        self.axes, rates, _ = np.linalg.svd(settings.stretch)
        kernel = Matern(1 / rates, nu=settings.nu) + settings.trend * DotProduct(PLANE_OFFSET)
        self.regressor = GaussianProcessRegressor(kernel, alpha=settings.noise, optimizer=None)
        self.regressor.fit(u @ self.axes, y)
        self.variance = max(y @ self.regressor.alpha_ / len(y), 1e-200)

    def bound(self, u: Array, g: Array, side: Array) -> None:
        """Take in that it lies above these calls (`side` 1) or below them (−1), where that settles its sign.

        One by one, the bounds most in doubt are fitted as the value to expect beyond them.
        """
        y, waiting, known = self.warped(g), side * g > 0, self.regressor
        for _ in range(_MOST_BOUNDS):
            mean, sd = self.predict(u)
            clear = side * (mean - y) / sd
            doubted = np.flatnonzero(waiting & (side * mean < 4 * sd) & (clear > -4) & (clear < 2.5))
            if not doubted.size:
                return
            i = doubted[clear[doubted].argmin()]
            expected = mean[i] + side[i] * sd[i] * np.sqrt(2 / np.pi) / erfcx(-clear[i] / np.sqrt(2))
            known.fit(np.vstack([known.X_train_, u[i] @ self.axes]), np.append(known.y_train_, expected))
            waiting[i] = False

    def mean(self, u: Array) -> Array:
        return self.regressor.predict(u @ self.axes)

    def predict(self, u: Array) -> tuple[Array, Array]:
        """The mean and the standard deviation of what a call would give."""
        mean, sd = self._predict(u, return_std=True)
        return mean, np.sqrt(self.variance * (sd * sd + self.settings.noise))

    def score(self, u: Array) -> Array:
        return self.excess(u, 0.0)

    def excess(self, u: Array, g: float) -> Array:
        """By how many standard deviations it lies above `g`."""
        mean, sd = self.predict(u)
        return (mean - self.warped(np.array(g))) / sd

    def precision(self) -> Array:
        """The inverse of the covariance of the calls fitted, with `variance` as its unit."""
        return linalg.cho_solve((self.regressor.L_, True), np.eye(len(self.regressor.L_)))

    def check(self, u: Array, g: Array, fitted: Array) -> tuple[Array, Array]:
        """Its `excess` over each call, and its log density there, with that call left out of the `fitted`.

        Rasmussen and Williams, 2006, equation 5.12.
        """
        y, (mean, sd), precision = self.warped(g), self.predict(u), np.diag(self.precision())
        mean[fitted] = y[fitted] - self.regressor.alpha_ / precision
        sd[fitted] = np.sqrt(self.variance / precision)
        excess = (mean - y) / sd
        student = -(_FREEDOM + 1) / 2 * np.log1p(excess**2 / _FREEDOM)
        return excess, student - np.log(sd * np.hypot(g, self.settings.knee))

    def correlation(self, u: Array) -> Array:
        covariance = self._predict(u, return_cov=True)[1]
        covariance[np.diag_indices(len(u))] = np.abs(np.diag(covariance)) + self.settings.noise
        sd = np.sqrt(np.diag(covariance))
        return covariance / np.outer(sd, sd)

    def _predict(self, u: Array, **wanted: bool) -> Any:
        with warnings.catch_warnings():
            # At a point already called, rounding leaves a variance just below zero.
            warnings.filterwarnings("ignore", "Predicted variances smaller than 0")
            return self.regressor.predict(u @ self.axes, **wanted)


def in_blocks(correlations: Sequence[Callable[[Array], Array]], governing: Array, u: Array) -> Array:
    """The correlation of the errors at points, each governed by one of several independent processes."""
    matrix = np.zeros((len(u), len(u)))
    for i in np.unique(governing):
        own = governing == i
        matrix[np.ix_(own, own)] = correlations[i](u[own])
    return matrix
