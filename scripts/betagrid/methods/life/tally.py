"""The sums kept over many lives, and the annual and cumulative probabilities that they support.

Both are ratios of the same sums, so the annual probabilities compound exactly to the cumulative one.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.life.sampler import Lives

# Less survival than this is lost in the rounding of the failures.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Chance:
    """A probability for each year, with its standard error."""

    p: Array
    error: Array

    @property
    def known(self) -> Array:
        return (self.p > 0) & (self.p < 1 - _ROUNDING)

    @property
    def beta(self) -> Array:
        return np.where(self.known, -special.ndtri(self.p), np.nan) + 0.0

    @property
    def cov(self) -> Array:
        return np.where(self.known, self.error / np.where(self.known, self.p, 1), np.nan)

    @property
    def spread(self) -> Array:
        """The cov of the rarer of failure and survival, which is what β's error follows."""
        return self.cov * np.maximum(1, self.p / np.maximum(1 - self.p, _ROUNDING))


class Tally:
    """Of the years after those `survived`. Weights are in units of the first batch's greatest.

    With `known_total`, weights are taken to average 1, as they do without evidence. That spares a rare
    failure their scatter; but a rare survival, which is then a difference, would get all of it.
    """

    def __init__(self, length: int, survived: int, known_total: bool = False) -> None:
        self.survived, self.known_total = survived, known_total
        self.annual, self.cumulative = np.zeros((2, 5, length - survived))
        self.undefined_weight = np.zeros(length - survived)
        self.samples = self.undefined = 0
        self.weight = self.strains = 0.0
        self.log_unit = 0.0 if known_total else -np.inf

    def add(self, lives: Lives) -> None:
        self.samples += lives.log_weight.size
        if self.log_unit == -np.inf:
            self.log_unit = lives.log_weight.max()
        if self.log_unit == -np.inf:
            return
        weight = np.exp(np.minimum(lives.log_weight - self.log_unit, 150))
        first = lives.first * weight
        standing = (1.0 if self.known_total else weight) - first[: self.survived].sum(axis=0)
        first = first[self.survived :]
        failed = first.copy()
        for year in range(1, len(failed)):
            failed[year] += failed[year - 1]
        self.annual += _sums(first, standing - failed + first)
        self.cumulative += _sums(failed, np.broadcast_to(standing, failed.shape))
        self.weight += weight.size if self.known_total else weight.sum()
        self.strains += float(np.sum(weight * np.where(weight > 0, lives.strain, 0)))
        if lives.undefined is not None:
            undefined = np.broadcast_to(lives.undefined, lives.first.shape)
            self.undefined += int(undefined.any(axis=0).sum())
            self.undefined_weight += (first * undefined[self.survived :]).sum(axis=1)

    @property
    def standing(self) -> float:
        """The weight of the lives that reach the first year counted."""
        return float(self.cumulative[1, 0])

    @property
    def strain(self) -> float:
        """The posterior's mean strain, which is the evidence's chi-square where all is linear and normal."""
        return self.strains / self.weight if self.weight else np.inf

    @property
    def possible(self) -> bool:
        return self.standing > _ROUNDING * self.weight

    def chances(self) -> tuple[Chance, Chance]:
        """Annual, and cumulative."""
        with np.errstate(all="ignore"):
            reached = self.annual[1] > _ROUNDING * self.standing
            annual = np.where(reached, np.clip(self.annual[0] / self.annual[1], 0, 1), np.nan)
            cumulative = -np.expm1(np.cumsum(np.log1p(-np.where(reached, annual, 1))))
            return Chance(annual, _error(self.annual)), Chance(cumulative, _error(self.cumulative))


def _sums(a: Array, b: Array) -> Array:
    products = (np.einsum("ij,ij->i", *pair) for pair in ((a, a), (a, b), (b, b)))
    return np.stack([a.sum(axis=1), b.sum(axis=1), *products])


def _error(sums: Array) -> Array:
    """The standard error of a ratio of two sums, by the delta method."""
    a, b, aa, ab, bb = sums
    return np.sqrt(np.maximum(aa - 2 * a / b * ab + (a / b) ** 2 * bb, 0)) / np.abs(b)
