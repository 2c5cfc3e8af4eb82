"""Distributions as maps from a standard normal z: x = location + scale · standard(z, shapes).

Every parameter is a scalar or an array with one value per case. Cases that share their shapes share the
costly part of the map, `standard`. Each map goes through the logarithm of the nearer tail, so that it
keeps its digits where Φ(z) rounds to 1. A scale of 0 makes a constant.

The laws in this module are those that a mean and a standard deviation determine.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number, pick
from betagrid.probability.tabulated import tabulated

LOG_SQRT_2PI = 0.5 * np.log(2 * np.pi)
GUMBEL_SCALE = np.sqrt(6) / np.pi


def log_normal_density(z: Number) -> Number:
    return -0.5 * z * z - LOG_SQRT_2PI


def normal_density(z: Number) -> Array:
    return np.exp(log_normal_density(z))


def from_tails(below: Array, above: Array) -> Array:
    """The z that has these probabilities below and above it, from the smaller of the two."""
    return np.where(below < above, 1, -1) * special.ndtri(np.minimum(below, above))


@dataclass(frozen=True)
class Distribution:
    location: Number
    scale: Number
    shape: Number = 1.0

    positive: ClassVar[bool] = False
    continuous: ClassVar[bool] = True

    @classmethod
    def of(cls, mean: Number, sd: Number, shape: Number = 1.0) -> Self:
        standard_mean, standard_sd = cls(0.0, 1.0, shape).standard_moments()
        return cls(mean - standard_mean / standard_sd * sd, sd / standard_sd, shape)

    def standard(self, z: Array) -> Array:
        raise NotImplementedError

    def standard_slope(self, z: Array, standard: Array) -> Number:
        raise NotImplementedError

    def standard_inverse(self, standard: Array) -> Array:
        raise NotImplementedError

    def standard_moments(self) -> tuple[Number, Number]:
        """The mean and the sd. Where `tails` says that one does not exist, it may be anything."""
        raise NotImplementedError

    def tails(self) -> tuple[Number, Number]:
        """For the lower and the upper tail, the order from which its moments are infinite."""
        return np.inf, np.inf

    def value(self, z: Array) -> Array:
        """The value whose probability of not being exceeded is Φ(z)."""
        return self.location + self.scale * self.standard(z)

    def value_and_slope(self, z: Array) -> tuple[Array, Number]:
        standard = self.standard(z)
        return self.location + self.scale * standard, self.scale * self.standard_slope(z, standard)

    def _standardised(self, x: Number) -> Array:
        standard = np.divide(x - self.location, self.scale)
        if np.all(self.scale):
            return standard
        return np.where(np.equal(self.scale, 0) & np.equal(x, self.location), np.inf, standard)

    def to_normal(self, x: Number) -> Array:
        """The z for which P(X <= x) = Φ(z): −inf below the law's support, and +inf above it."""
        with np.errstate(all="ignore"):
            return self.standard_inverse(self._standardised(x))

    def below(self, x: Number) -> Array:
        """P(X <= x)."""
        return special.ndtr(self.to_normal(x))

    def above(self, x: Number) -> Array:
        """P(X > x)."""
        return special.ndtr(-self.to_normal(x))

    def has_moment(self, order: int) -> Array:
        return (np.minimum(*self.tails()) > order) | np.equal(self.scale, 0)

    def moments(self) -> tuple[Array, Array]:
        """The mean and the sd, each NaN where the law has none."""
        with np.errstate(all="ignore"):
            mean, sd = (np.where(self.scale, self.scale * m, 0.0) for m in self.standard_moments())
        return np.where(self.has_moment(1), self.location + mean, np.nan), np.where(
            self.has_moment(2), sd, np.nan
        )

    def shapes(self) -> list[Number]:
        """All the numbers that `standard` depends on."""
        return [value for name, value in vars(self).items() if name not in ("location", "scale")]

    def each(self, change: Callable[[Any], Any]) -> Self:
        return replace(self, **{name: change(value) for name, value in vars(self).items()})

    def take(self, index: Any) -> Self:
        return self.each(lambda value: pick(value, index))


class Normal(Distribution):
    @classmethod
    def of(cls, mean: Number, sd: Number, shape: Number = 1.0) -> Self:
        return cls(mean, sd)

    def standard(self, z: Array) -> Array:
        return z

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return 1.0

    def standard_inverse(self, standard: Array) -> Array:
        return standard

    def standard_moments(self) -> tuple[Number, Number]:
        return 0.0, 1.0


class Uniform(Distribution):
    def standard(self, z: Array) -> Array:
        return special.ndtr(z)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return normal_density(z)

    def standard_inverse(self, standard: Array) -> Array:
        return special.ndtri(np.clip(standard, 0, 1))

    def standard_moments(self) -> tuple[Number, Number]:
        return 0.5, 12**-0.5


class Logistic(Distribution):
    def standard(self, z: Array) -> Array:
        return special.log_ndtr(z) - special.log_ndtr(-z)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        far = np.abs(standard)
        return np.exp(log_normal_density(z) + far) * (1 + np.exp(-far)) ** 2

    def standard_inverse(self, standard: Array) -> Array:
        return special.ndtri_exp(special.log_expit(standard))

    def standard_moments(self) -> tuple[Number, Number]:
        return 0.0, np.pi / np.sqrt(3)


class Exponential(Distribution):
    """It starts at mean − sd, which is 0 when the two are equal."""

    def standard(self, z: Array) -> Array:
        return -special.log_ndtr(-z)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return np.exp(standard + log_normal_density(z))

    def standard_inverse(self, standard: Array) -> Array:
        return -special.ndtri_exp(-np.maximum(standard, 0))

    def standard_moments(self) -> tuple[Number, Number]:
        return 1.0, 1.0


def _gumbel(z: Array) -> Array:
    minus_log = -special.log_ndtr(z)
    if minus_log.all():
        return -np.log(minus_log)
    # Past z = 38 that underflows, and has long been equal to the upper tail.
    return np.where(z > 37, -special.log_ndtr(-z), -np.log(np.where(z > 37, 1.0, minus_log)))


def _gumbel_slope(z: Array, gumbel: Array) -> Array:
    return np.exp(gumbel + np.exp(-gumbel) + log_normal_density(z))


def _gumbel_inverse(gumbel: Array) -> Array:
    return special.ndtri_exp(-np.exp(-gumbel))


class Gumbel(Distribution):
    def standard(self, z: Array) -> Array:
        return tabulated(_gumbel, z)

    def value_and_slope(self, z: Array) -> tuple[Array, Number]:
        """A search asks for a few points at a time, and for those the formula is quicker than the table."""
        gumbel = _gumbel(z)
        return self.location + self.scale * gumbel, self.scale * _gumbel_slope(z, gumbel)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return _gumbel_slope(z, standard)

    def standard_inverse(self, standard: Array) -> Array:
        return _gumbel_inverse(standard)

    def standard_moments(self) -> tuple[Number, Number]:
        return np.euler_gamma, 1 / GUMBEL_SCALE

    # The law of most yearly loads is asked for its tails in the inner loop of a life, so it skips the z.
    def below(self, x: Number) -> Array:
        with np.errstate(all="ignore"):
            return np.exp(-np.exp(-self._standardised(x)))

    def above(self, x: Number) -> Array:
        with np.errstate(all="ignore"):
            return -np.expm1(-np.exp(-self._standardised(x)))


class GumbelMin(Distribution):
    def standard(self, z: Array) -> Array:
        return -_gumbel(-z)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return _gumbel_slope(-z, -standard)

    def standard_inverse(self, standard: Array) -> Array:
        return -_gumbel_inverse(-standard)

    def standard_moments(self) -> tuple[Number, Number]:
        return -np.euler_gamma, 1 / GUMBEL_SCALE


def shared(value: Number) -> Array:
    """Rounded, so that arithmetic does not split one stated shape into many, which would share nothing."""
    mantissa, power = np.frexp(value)
    return np.ldexp(np.round(mantissa, 12), power)


class Positive(Distribution):
    """A law that starts at 0, whose shape follows from the coefficient of variation."""

    positive = True

    @classmethod
    def of(cls, mean: Number, sd: Number, shape: Number = 1.0) -> Self:
        constant = np.equal(sd, 0)
        shape = cls.shape_for(shared(np.where(constant, 0.1, sd / np.where(constant, 1.0, mean))))
        standard_mean, _ = cls(0.0, 1.0, shape).standard_moments()
        return cls(np.where(constant, mean, 0.0), np.where(constant, 0.0, mean / standard_mean), shape)

    @staticmethod
    def shape_for(cov: Array) -> Array:
        raise NotImplementedError


def _log(standard: Array) -> Array:
    return np.log(np.maximum(standard, 0))


class Lognormal(Positive):
    """`shape` is the standard deviation of the logarithm."""

    @staticmethod
    def shape_for(cov: Array) -> Array:
        return np.sqrt(np.log1p(cov * cov))

    def standard(self, z: Array) -> Array:
        return np.exp(self.shape * z)

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return self.shape * standard

    def standard_inverse(self, standard: Array) -> Array:
        return _log(standard) / self.shape

    def standard_moments(self) -> tuple[Number, Number]:
        squared_cov = np.expm1(self.shape**2)
        return np.sqrt(1 + squared_cov), np.sqrt((1 + squared_cov) * squared_cov)


def _log_gamma_quantile(z: Array, shape: Number) -> Array:
    shape, z = np.broadcast_arrays(shape, z)
    tail, upper, standard = special.ndtr(-np.abs(z)), z > 0, np.empty(z.shape)
    standard[upper] = special.gammainccinv(shape[upper], tail[upper])
    standard[~upper] = special.gammaincinv(shape[~upper], tail[~upper])
    with np.errstate(divide="ignore"):
        return np.log(standard)


class Gamma(Positive):
    @staticmethod
    def shape_for(cov: Array) -> Array:
        return 1 / (cov * cov)

    def standard(self, z: Array) -> Array:
        return np.exp(tabulated(_log_gamma_quantile, z, self.shape))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        log_density = special.xlogy(self.shape - 1, standard) - standard - special.gammaln(self.shape)
        return np.exp(log_normal_density(z) - log_density)

    def standard_inverse(self, standard: Array) -> Array:
        standard = np.maximum(standard, 0)
        return from_tails(special.gammainc(self.shape, standard), special.gammaincc(self.shape, standard))

    def standard_moments(self) -> tuple[Number, Number]:
        return self.shape, np.sqrt(self.shape)


def _log_second_moment(power: Number) -> Array:
    """log(1 + cov²) of a unit exponential raised to this power."""
    return special.gammaln(1 + 2 * power) - 2 * special.gammaln(1 + power)


def power_moments(power: Number) -> tuple[Array, Array]:
    """The mean and sd of a unit exponential raised to this power."""
    mean = special.gamma(1 + power)
    return mean, mean * np.sqrt(np.abs(np.expm1(_log_second_moment(power))))


def _exponent(cov: Array, sign: float, largest: float) -> Array:
    """The e for which a unit exponential raised to the power sign·e has this cov, by bisection."""
    distinct, back = np.unique(cov, return_inverse=True)
    wanted = np.log1p(distinct * distinct)
    low, high = np.full(distinct.shape, 1e-12), np.full(distinct.shape, largest)
    for _ in range(55):
        middle = np.sqrt(low * high)
        above = _log_second_moment(sign * middle) > wanted
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    # For a tiny cov the difference above is lost in rounding, and the Gumbel limit holds.
    return np.where(distinct < 1e-5, GUMBEL_SCALE * distinct, low)[back].reshape(cov.shape)


class Weibull(Positive):
    """Smallest values. `shape` is 1/k."""

    @staticmethod
    def shape_for(cov: Array) -> Array:
        return _exponent(cov, 1.0, largest=100.0)

    def standard(self, z: Array) -> Array:
        return np.exp(-self.shape * _gumbel(-z))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return self.shape * standard * _gumbel_slope(-z, -np.log(standard) / self.shape)

    def standard_inverse(self, standard: Array) -> Array:
        return -_gumbel_inverse(-_log(standard) / self.shape)

    def standard_moments(self) -> tuple[Number, Number]:
        return power_moments(self.shape)


class Frechet(Positive):
    """Largest values. `shape` is 1/k, which is below 1/2 where the variance is finite."""

    @staticmethod
    def shape_for(cov: Array) -> Array:
        return _exponent(cov, -1.0, largest=0.5)

    def standard(self, z: Array) -> Array:
        return np.exp(self.shape * _gumbel(z))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        return self.shape * standard * _gumbel_slope(z, np.log(standard) / self.shape)

    def standard_inverse(self, standard: Array) -> Array:
        return _gumbel_inverse(_log(standard) / self.shape)

    def standard_moments(self) -> tuple[Number, Number]:
        return power_moments(-self.shape)

    def tails(self) -> tuple[Number, Number]:
        return np.inf, 1 / self.shape


LAWS: dict[str, type[Distribution]] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "gumbel": Gumbel,
    "gumbel_min": GumbelMin,
    "weibull": Weibull,
    "frechet": Frechet,
    "gamma": Gamma,
    "exponential": Exponential,
    "logistic": Logistic,
    "uniform": Uniform,
}
