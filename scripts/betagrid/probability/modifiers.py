"""Cutting any law, and taking the greatest of n. Each only changes the z at which the law is read."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability.discrete import Discrete
from betagrid.probability.distributions import Gumbel
from betagrid.probability.interface import Distribution, log_normal_density, normal_density

# A trapezoidal rule in asinh z, which reaches far enough for a tail that barely has a mean.
_NODES = 2 * np.sinh(np.linspace(-3.6, 3.6, 145))
_WEIGHTS = normal_density(_NODES) * np.hypot(2, _NODES)
_WEIGHTS /= _WEIGHTS.sum()


@dataclass(frozen=True, kw_only=True)
class _Modified(Distribution):
    """The standard form of `base`, read at `inner(z)`."""

    base: Distribution

    def inner(self, z: Array) -> Array:
        raise NotImplementedError

    def log_inner_slope(self, z: Array, inner: Array) -> Array:
        raise NotImplementedError

    def standard(self, z: Array) -> Array:
        return self.base.standard(self.inner(z))

    def standard_slope(self, z: Array, standard: Array) -> Number:
        inner = self.inner(z)
        with np.errstate(all="ignore"):
            slope = self.base.standard_slope(inner, standard) * np.exp(self.log_inner_slope(z, inner))
        # A small n reads the base so far out that its value has underflowed, and is flat.
        return np.where(np.isfinite(slope), slope, 0.0)

    def standard_moments(self) -> tuple[Number, Number]:
        law = self.each(lambda value: value[:1] if np.ndim(value) and (value == value[0]).all() else value)
        axes = len(np.broadcast_shapes(*map(np.shape, law.shapes())))
        values = np.moveaxis(law.standard(_NODES.reshape(-1, *[1] * axes)), 0, -1).copy()
        mean = (values * _WEIGHTS).sum(axis=-1)
        return mean, np.sqrt((((values - mean[..., None]) * np.sqrt(_WEIGHTS)) ** 2).sum(axis=-1))

    def shapes(self) -> list[Number]:
        return [*self.base.shapes(), *(value for value in super().shapes() if value is not self.base)]

    def each(self, change: Callable[[Any], Any]) -> Self:
        return super().each(lambda value: value.each(change) if value is self.base else change(value))


def _log_between(low: Number, high: Number) -> Array:
    """log(Φ(high) − Φ(low))."""
    log_high = special.log_ndtr(high)
    with np.errstate(all="ignore"):
        return np.where(low < high, log_high + np.log(-np.expm1(special.log_ndtr(low) - log_high)), -np.inf)


def _from_log_tails(below: Array, above: Array) -> Array:
    return np.where(below < above, 1, -1) * special.ndtri_exp(np.minimum(below, above))


@dataclass(frozen=True, kw_only=True)
class Truncated(_Modified):
    """The base between its standard values `least` and `most`, which it takes at z = `low` and `high`."""

    least: Number
    most: Number
    low: Number
    high: Number

    def inner(self, z: Array) -> Array:
        log_ndtr, kept = special.log_ndtr, _log_between(self.low, self.high)
        below = np.logaddexp(log_ndtr(self.low), log_ndtr(z) + kept)
        return _from_log_tails(below, np.logaddexp(log_ndtr(-self.high), log_ndtr(-z) + kept))

    def log_inner_slope(self, z: Array, inner: Array) -> Array:
        return _log_between(self.low, self.high) + log_normal_density(z) - log_normal_density(inner)

    def standard(self, z: Array) -> Array:
        return np.clip(super().standard(z), self.least, self.most)

    def standard_inverse(self, standard: Array) -> Array:
        inner = np.clip(self.base.standard_inverse(standard), self.low, self.high)
        kept = _log_between(self.low, self.high)
        z = _from_log_tails(_log_between(self.low, inner) - kept, _log_between(-self.high, -inner) - kept)
        return np.where(np.isnan(inner), np.nan, z)

    def tails(self) -> tuple[Number, Number]:
        lower, upper = self.base.tails()
        return np.where(np.isinf(self.least), lower, np.inf), np.where(np.isinf(self.most), upper, np.inf)


def _to_the_power(z: Number, power: Number) -> Array:
    """The point at which Φ is Φ(z) to this power."""
    # Past z = 37 the logarithm of Φ underflows; there the power only multiplies the upper tail.
    near = special.ndtri_exp(power * special.log_ndtr(z))
    if not np.any(far := np.greater(z, 37)):
        return near
    return np.where(far, -special.ndtri_exp(np.log(power) + special.log_ndtr(-z)), near)


class Greatest(_Modified):
    """The greatest of `shape` independent values of the base."""

    def inner(self, z: Array) -> Array:
        return _to_the_power(z, 1 / self.shape)

    def log_inner_slope(self, z: Array, inner: Array) -> Array:
        densities = log_normal_density(z) - log_normal_density(inner)
        return densities + (1 / self.shape - 1) * special.log_ndtr(z) - np.log(self.shape)

    def standard_inverse(self, standard: Array) -> Array:
        return _to_the_power(self.base.standard_inverse(standard), self.shape)

    def tails(self) -> tuple[Number, Number]:
        lower, upper = self.base.tails()
        return lower * self.shape, upper


def _kept_weights(law: Discrete, lower: Number, upper: Number) -> list[Array]:
    pairs = zip(law.probabilities, law.values, strict=True)
    return [share * ((lower <= value) & (value <= upper)) for share, value in pairs]


def share_between(law: Distribution, lower: Number, upper: Number) -> Array:
    """The probability from `lower` to `upper`, both included."""
    if isinstance(law, Discrete):
        return np.asarray(sum(_kept_weights(law, lower, upper)))
    inside = (lower <= law.location) & (law.location <= upper)
    return np.where(law.scale, np.exp(_log_between(law.to_normal(lower), law.to_normal(upper))), inside)


def truncated(law: Distribution, lower: Number, upper: Number) -> Distribution:
    """The law given that it lies from `lower` to `upper`, which may be infinite."""
    if isinstance(law, Discrete):
        return Discrete.weighted(law.values, _kept_weights(law, lower, upper))
    base, scale = replace(law, location=0.0, scale=1.0), np.where(law.scale, law.scale, np.nan)

    def cut(bound: Number, inward: int) -> tuple[Array, Array]:
        """The bound's standard value and its z. A constant is left uncut."""
        standard = np.where(law.scale, (bound - law.location) / scale, -inward * np.inf)
        # A few roundings inward, so that no sample of a flow cut at 0 comes out as -1e-16.
        rounding = np.where(np.isinf(standard), 0.0, 4e-16 * (np.abs(standard) + np.abs(bound) / scale))
        return standard + inward * rounding, base.to_normal(standard)

    (least, low), (most, high) = cut(lower, 1), cut(upper, -1)
    return Truncated(law.location, law.scale, base=base, least=least, most=most, low=low, high=high)


def greatest(law: Distribution, count: Number) -> Distribution:
    """The law whose distribution function is this one's to the power `count`."""
    if isinstance(law, Discrete):
        return replace(law, edges=tuple(_to_the_power(edge, count) for edge in law.edges))
    if isinstance(law, Gumbel):
        return replace(law, location=law.location + law.scale * np.log(count))
    return Greatest(law.location, law.scale, count, base=replace(law, location=0.0, scale=1.0))
