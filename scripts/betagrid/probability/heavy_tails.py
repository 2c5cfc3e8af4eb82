"""Laws whose tails may be too heavy to have a variance, or even a mean."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability.distributions import Exponential, Gumbel, power_moments
from betagrid.probability.interface import Distribution, log_normal_density
from betagrid.probability.tabulated import tabulated

# A log-Student has no mean; this cap, e^50 times the median, only keeps its upper tail finite.
_LARGEST_EXPONENT = 50.0


class _Generalised(Distribution):
    """(exp(shape · y) − 1) / shape, where y follows the law that a shape of 0 leaves: `LIMIT`."""

    LIMIT: ClassVar[Distribution]

    def standard(self, z: Array) -> Array:
        y = self.LIMIT.standard(z)
        return y * special.exprel(self.shape * y)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        y = self.LIMIT.standard(z)
        return np.exp(self.shape * y) * self.LIMIT.standard_slope(z, y)

    def standard_inverse(self, standard: Array) -> Array:
        y = np.log1p(np.maximum(self.shape * standard, -1)) / self.shape
        return self.LIMIT.standard_inverse(np.where(self.shape, y, standard))

    def tails(self) -> tuple[Number, Number]:
        return np.inf, 1 / np.maximum(self.shape, 1e-300)


class GeneralisedExtreme(_Generalised):
    LIMIT = Gumbel(0.0, 1.0)

    def standard_moments(self) -> tuple[Number, Number]:
        # So near 0 the formulas cancel to noise, and the limit's moments are the closer.
        tiny = np.abs(self.shape) < 1e-5
        shape = np.where(tiny, 0.1, self.shape)
        (mean, sd), (limit_mean, limit_sd) = power_moments(-shape), self.LIMIT.standard_moments()
        return np.where(tiny, limit_mean, (mean - 1) / shape), np.where(tiny, limit_sd, sd / np.abs(shape))


class GeneralisedPareto(_Generalised):
    LIMIT = Exponential(0.0, 1.0)

    def standard_moments(self) -> tuple[Number, Number]:
        mean = np.divide(1, 1 - self.shape)
        return mean, mean / np.sqrt(1 - 2 * self.shape)


def _student_arcsinh(z: Array, dof: Number) -> Array:
    """arcsinh(t/√dof) of Student's quantile t, which is smooth enough for a table."""
    t = -np.sign(z) * special.stdtrit(dof, np.maximum(special.ndtr(-np.abs(z)), 1e-100))
    return np.arcsinh(t / np.sqrt(dof))


class Student(Distribution):
    """`shape` is the degrees of freedom."""

    def standard(self, z: Array) -> Array:
        return np.sqrt(self.shape) * np.sinh(tabulated(_student_arcsinh, z, self.shape))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        dof = self.shape
        log_density = -(dof + 1) / 2 * np.log1p(standard * standard / dof) - special.betaln(0.5, dof / 2)
        return np.sqrt(dof) * np.exp(log_normal_density(z) - log_density)

    def standard_inverse(self, standard: Array) -> Array:
        return -np.sign(standard) * special.ndtri(special.stdtr(self.shape, -np.abs(standard)))

    def standard_moments(self) -> tuple[Number, Number]:
        return 0.0, np.sqrt(np.divide(self.shape, self.shape - 2))

    def tails(self) -> tuple[Number, Number]:
        return self.shape, self.shape


@dataclass(frozen=True)
class LogStudent(Distribution):
    """x = scale · exp(shape · t), where t has `freedom` degrees of freedom. `scale` is the median."""

    freedom: Number = 1.0

    @property
    def _t(self) -> Student:
        return Student(0.0, 1.0, self.freedom)

    def standard(self, z: Array) -> Array:
        return np.exp(np.clip(self.shape * self._t.standard(z), -_LARGEST_EXPONENT, _LARGEST_EXPONENT))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return self.shape * standard * self._t.standard_slope(z, np.log(standard) / self.shape)

    def standard_inverse(self, standard: Array) -> Array:
        return self._t.standard_inverse(np.log(np.maximum(standard, 0)) / self.shape)

    def standard_moments(self) -> tuple[Number, Number]:
        return np.inf, np.inf

    def tails(self) -> tuple[Number, Number]:
        return np.inf, 0.0
