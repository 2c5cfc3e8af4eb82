"""The ten laws that a mean and a standard deviation determine."""

from typing import Self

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

GUMBEL_SCALE = np.sqrt(6) / np.pi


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
