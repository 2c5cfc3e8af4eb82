"""What a distribution is: a map from a standard normal z, x = location + scale · standard(z, shapes).

Every parameter is a scalar or an array with one value per case. Cases that share their shapes share the
costly part of the map, `standard`. Each map goes through the logarithm of the nearer tail, so that it
keeps its digits where Φ(z) rounds to 1. A scale of 0 makes a constant.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number, pick

LOG_SQRT_2PI = 0.5 * np.log(2 * np.pi)


def log_normal_density(z: Number) -> Number:
    return -0.5 * z * z - LOG_SQRT_2PI


def normal_density(z: Number) -> Array:
    return np.exp(log_normal_density(z))


def from_tails(below: Array, above: Array) -> Array:
    """The z that has these probabilities below and above it, from the smaller of the two."""
    return np.where(below < above, 1, -1) * special.ndtri(np.minimum(below, above))


def shared(value: Number) -> Array:
    """Rounded, so that arithmetic does not split one stated shape into many, which would share nothing."""
    mantissa, power = np.frexp(value)
    return np.ldexp(np.round(mantissa, 12), power)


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
