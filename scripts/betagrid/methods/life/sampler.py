"""Drawing lives, and the probability that each first fails in each year.

The draws of a renewed variable are independent, given the variables that last longer. So each draw may come
from a density aimed at failure, with a weight of its own: 1 − weight · (failure in that period) is an
unbiased estimate of surviving the period, and so is the product of such terms over the periods. Weighing the
whole life instead would multiply a hundred weights, and leave one sample with all of it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.life.aims import Aims
from betagrid.methods.life.pivot import Pivot
from betagrid.methods.life.problem import Life
from betagrid.methods.sampling.mixture import Mixture

# No weight exceeds 1 over the plain share. A renewed draw's must stay well under 2, or a life that is sure
# to fail would go on adding noise to every later year.
_PLAIN_ONCE, _PLAIN_RENEWED = 0.15, 0.7


class Draw(NamedTuple):
    """`x` is by year and life. `weights` has one for each draw of the periods that nest in one another."""

    u: list[Array]
    x: dict[str, Array]
    log_weight: Array
    weights: dict[int, Array]


class Lives(NamedTuple):
    """`first` is by year and life, and `undefined` marks where a margin was NaN, if any was.

    `strain` is how far each life and the evidence together stray from the prior, as a chi-square.
    """

    first: Array
    undefined: Array | None
    log_weight: Array
    strain: Array | float


@dataclass(frozen=True)
class Sampler:
    """With no `densities` and no `pivot`, it draws plain lives."""

    life: Life
    densities: dict[int, Mixture | None]
    pivot: Pivot | None = None

    @classmethod
    def aimed(cls, life: Life, aims: Aims, pivot: Pivot | None = None) -> "Sampler":
        plain, densities = cls(life, {}, pivot), {}
        for period in life.periods:
            rows = plain.drawn(period)
            once = period == life.length
            densities[period] = aims.density(rows, _PLAIN_ONCE) if once else aims.shifts(rows, _PLAIN_RENEWED)
        return cls(life, densities, pivot)

    def drawn(self, period: int) -> list[int]:
        names = self.life.years.names
        return [row for row in self.life.periods[period] if not self.pivot or names[row] != self.pivot.name]

    @property
    def nested(self) -> list[int]:
        """The periods that each hold a whole number of the one before, up to the whole life."""
        chain: list[int] = []
        for period in self.life.periods:
            if not chain or period % chain[-1] == 0 or period == self.life.length:
                chain.append(period)
        return chain

    def draw(self, rng: np.random.Generator, size: int) -> Draw:
        life = self.life
        u, log_weight, weights = [np.zeros(1)] * len(life.years.names), np.zeros(size), {}
        for period in life.periods:
            rows, draws, density = self.drawn(period), -(-life.length // period), self.densities.get(period)
            if density is None:
                values = rng.standard_normal((len(rows), draws * size))
            elif period in self.nested:
                values = density.sample(rng.standard_normal((len(rows) + 1, draws * size)))
                own = density.log_weights(values).reshape(draws, size)
                if period == life.length:
                    log_weight += own[0]
                else:
                    weights[period] = np.exp(own)
            else:
                values, own = _one_aimed(density, rng, len(rows), draws, size)
                log_weight += own
            for row, value in zip(rows, values, strict=True):
                u[row] = value.reshape(draws, size)
        x = life.columns.joint.values(u)
        for name, every in life.every.items():
            if 1 < every < life.length:
                x[name] = _by_year(x[name], every, life.length)
        return Draw(u, x, log_weight, weights)

    def lives(self, rng: np.random.Generator, size: int) -> Lives:
        life, chain = self.life, self.nested
        with np.errstate(all="ignore"):
            draw = self.draw(rng, size)
            failed, undefined = self._failed(draw.x, chain[0], (life.length, size))
            first = failed - _before(failed, chain[0], 0.0) if chain[0] > 1 else failed
            for inner, outer in pairwise(chain):
                if inner in draw.weights:
                    first *= _by_year(draw.weights[inner], inner, life.length)
                ends = np.add.reduceat(first, np.arange(0, life.length, inner)) if inner > 1 else first
                count = -(-outer // inner)
                alive = _before(_running(np.multiply, 1 - ends, count), count, 1.0)
                first *= _by_year(alive, inner, life.length)
            if not life.evidence:
                return Lives(first, undefined, draw.log_weight, 0.0)
            misfit = life.evidence.observe(life.columns.case, Values(draw.x)).misfit.reshape(-1)
        read = {life.years.names.index(name) for name in life.evidence.reads}
        rows = read | {row for i in read for row in life.years.joint.factor.get(i, ())}
        strain = misfit + sum(draw.u[row][0] ** 2 - 1 for row in rows)
        return Lives(first, undefined, draw.log_weight - misfit / 2, strain)

    def _failed(self, x: dict[str, Array], period: int, shape: tuple[int, int]) -> tuple[Array, Array | None]:
        """The probability of having failed by each year, since the start of its period."""

        def whole(values: Array) -> Array:
            return np.array(np.broadcast_to(values, shape), dtype=float)

        if self.pivot is None:
            g = self.life.columns.margin(x)
            return _running(np.maximum, whole(~(g > 0)), period), _marked(np.isnan(g))
        law = self.life.columns.joint.marginals[self.pivot.name]
        low, high = self.pivot.safe_range(x)
        if (undefined := _marked(np.isnan(high))) is not None:
            high = np.where(undefined, -np.inf, high)
        failed = law.above(_running(np.minimum, whole(high), period))
        if low is not None:
            failed = np.minimum(failed + law.below(_running(np.maximum, whole(low), period)), 1)
        return failed, undefined


def _one_aimed(
    density: Mixture, rng: np.random.Generator, rows: int, draws: int, size: int
) -> tuple[Array, Array]:
    """For periods that overlap the others: one draw of each life is aimed, and the whole life is weighed."""
    values = rng.standard_normal((rows, draws, size))
    values[:, rng.integers(draws, size=size), np.arange(size)] = density.sample(
        rng.standard_normal((rows + 1, size))
    )
    values = values.reshape(rows, -1)
    return values, -np.log(np.exp(-density.log_weights(values)).reshape(draws, size).mean(axis=0))


def _marked(mask: Array) -> Array | None:
    return mask if mask.any() else None


def _by_year(by_period: Array, period: int, length: int) -> Array:
    return by_period if period == 1 or len(by_period) == 1 else np.repeat(by_period, period, axis=0)[:length]


def _running(combine: Callable[..., Array], rows: Array, period: int) -> Array:
    """Accumulates down the rows in place, anew in each period. NumPy's own is slower along this axis."""
    for row in range(len(rows) if period > 1 else 0):
        if row % period:
            combine(rows[row - 1], rows[row], out=rows[row])
    return rows


def _before(rows: Array, period: int, start: float) -> Array:
    """Each row's predecessor, or `start` where a period begins."""
    shifted = np.empty_like(rows)
    shifted[1:] = rows[:-1]
    shifted[::period] = start
    return shifted
