"""Laws between two bounds: `location` is the lower, and `scale` the width."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability.interface import (
    Distribution,
    from_tails,
    log_normal_density,
    normal_density,
    shared,
)
from betagrid.probability.tabulated import tabulated


def _beta_logit(z: Array, a: Number, b: Number) -> Array:
    """log(x / (1 − x)) at the quantile x. It is smooth in z, and keeps the digits of both tails."""
    z, a, b = np.broadcast_arrays(z, a, b)
    tail, upper = special.ndtr(-np.abs(z)), z > 0
    near, far = np.where(upper, b, a), np.where(upper, a, b)
    x = special.betaincinv(near, far, tail)
    rest = np.array(1 - x)
    lost = x > 0.999
    rest[lost] = special.betainccinv(far[lost], near[lost], tail[lost])
    with np.errstate(divide="ignore"):
        return np.where(upper, -1, 1) * (np.log(x) - np.log(rest))


@dataclass(frozen=True)
class Beta(Distribution):
    """The density is proportional to x^(shape − 1) · (1 − x)^(second − 1)."""

    second: Number = 1.0

    @classmethod
    def between(cls, mean: Number, sd: Number, lower: Number, upper: Number) -> "Beta":
        """Its shapes are NaN where no beta has these moments."""
        constant, width = np.equal(sd, 0), np.subtract(upper, lower)
        share = np.where(constant, 0.5, (mean - lower) / width)
        total = share * (1 - share) / np.where(constant, 0.1, sd / width) ** 2 - 1
        total = np.where(total > 0, total, np.nan)
        a, b = shared(share * total), shared((1 - share) * total)
        return cls(np.where(constant, mean, lower), np.where(constant, 0.0, width), a, b)

    def standard(self, z: Array) -> Array:
        return special.expit(tabulated(_beta_logit, z, self.shape, self.second))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        a, b = self.shape, self.second
        log_density = special.xlogy(a - 1, standard) + special.xlog1py(b - 1, -standard)
        slope = np.exp(log_normal_density(z) - log_density + special.betaln(a, b))
        return np.where((standard > 0) & (standard < 1), slope, 0.0)

    def standard_inverse(self, standard: Array) -> Array:
        a, b, x = self.shape, self.second, np.clip(standard, 0, 1)
        return from_tails(special.betainc(a, b, x), special.betainc(b, a, 1 - x))

    def standard_moments(self) -> tuple[Number, Number]:
        total = self.shape + self.second
        return self.shape / total, np.sqrt(self.shape * self.second / (total + 1)) / total


class Triangular(Distribution):
    """`shape` is the mode, as a share of the width."""

    def standard(self, z: Array) -> Array:
        below, mode = special.ndtr(z), self.shape
        # This is 1 − root, written so that it keeps its digits when the mode is at the lower bound.
        falling = (mode + below * (1 - mode)) / (1 + np.sqrt(special.ndtr(-z) * (1 - mode)))
        return np.where(below < mode, np.sqrt(below * mode), falling)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        rising = standard < self.shape
        tail, side = special.ndtr(np.where(rising, z, -z)), np.where(rising, self.shape, 1 - self.shape)
        return normal_density(z) * np.sqrt(side / np.maximum(tail, 1e-300)) / 2

    def standard_inverse(self, standard: Array) -> Array:
        x, mode = np.clip(standard, 0, 1), self.shape
        rising = (x < mode) | (x == 0) | np.equal(mode, 1)
        below = np.where(rising, np.where(x > 0, x * x / mode, 0), (x * (2 - x) - mode) / (1 - mode))
        return from_tails(below, np.where(rising, 1 - below, (1 - x) ** 2 / (1 - mode)))

    def standard_moments(self) -> tuple[Number, Number]:
        return (1 + self.shape) / 3, np.sqrt((1 - self.shape + self.shape**2) / 18)
