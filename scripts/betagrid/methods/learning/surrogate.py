"""A Gaussian process that stands in for one mode of g, in standard normal space. Points are rows."""

import warnings
from typing import Any

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import DotProduct, Matern

from betagrid.arrays import Array
from betagrid.methods.learning.likelihood import PLANE_OFFSET, Settings, tuned

_RIDGES = 4


class Surrogate:
    """Its values are on the scale of `warped`, which has the sign of g."""

    def __init__(self, variables: int) -> None:
        ridges = min(_RIDGES, variables)
        self.rivals = [Settings.usual(variables, *kind) for kind in ((0, 2.5), (ridges, 2.5), (ridges, 1.5))]
        self.settings, self.unit = self.rivals[0], 0.0

    def warped(self, g: Array) -> Array:
        return np.arcsinh(g / self.unit / self.settings.knee)

    def fit(self, u: Array, g: Array, tune: bool) -> None:
        finite = np.append(g[np.isfinite(g)], 0.0)
        self.unit = self.unit or float(np.median(np.abs(finite)) or np.abs(finite).max() or 1)
        g = np.clip(g, min(finite.min(), -self.unit), max(finite.max(), self.unit))
        if tune:
            self._tune(u, g / self.unit)
        settings, y = self.settings, self.warped(g)
        self.axes, rates, _ = np.linalg.svd(settings.stretch)
        kernel = Matern(1 / rates, nu=settings.nu) + settings.trend * DotProduct(PLANE_OFFSET)
        self.process = GaussianProcessRegressor(kernel, alpha=settings.noise, optimizer=None)
        self.process.fit(u @ self.axes, y)
        self.variance = max(y @ self.process.alpha_ / len(y), 1e-200)

    def _tune(self, u: Array, g: Array) -> None:
        count, variables = u.shape
        tried = len(self.rivals) if count >= 4 * variables + 10 else 1
        fits = [tuned(start, u, g) for start in self.rivals[:tried]]
        self.rivals[:tried] = [settings for settings, _ in fits]
        self.settings = min(fits, key=lambda fit: fit[1])[0]

    def mean(self, u: Array) -> Array:
        return self.process.predict(u @ self.axes)

    def predict(self, u: Array) -> tuple[Array, Array]:
        """The mean and the standard deviation of what a call would give."""
        mean, sd = self._predict(u, return_std=True)
        return mean, np.sqrt(self.variance * (sd * sd + self.settings.noise))

    def correlation(self, u: Array) -> Array:
        covariance = self._predict(u, return_cov=True)[1]
        covariance[np.diag_indices(len(u))] = np.abs(np.diag(covariance)) + self.settings.noise
        sd = np.sqrt(np.diag(covariance))
        return covariance / np.outer(sd, sd)

    def _predict(self, u: Array, **wanted: bool) -> Any:
        with warnings.catch_warnings():
            # At a point already called, rounding leaves a variance just below zero.
            warnings.filterwarnings("ignore", "Predicted variances smaller than 0")
            return self.process.predict(u @ self.axes, **wanted)
