"""Sparing a costly limit state the samples whose outcome can be foretold, without bias.

A quadratic, fitted to the samples evaluated so far, guesses whether each new one is in the event. A sample
is evaluated only with some chance, and a guess that proves wrong is corrected 1/chance times over (the
difference estimator of survey sampling). A few sure guesses that prove wrong show a region that the
quadratic lacks, and from then on every sample is evaluated.
"""

from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.sampling.event import Event
from betagrid.methods.sampling.tally import SOUGHT
from betagrid.methods.sampling.turns import Task

_SAMPLES_A_VARIABLE = 16
_MOST_FITTED = 2048
# Every sample is evaluated whose guessed margin is within this many errors of the fit from zero.
_DOUBT = 2.0
# The scatter that corrections may add before the sieve gives up, in squares of the heaviest one.
_MOST_SCATTER = 1.5


@dataclass(frozen=True)
class Quadratic:
    """The margin, as a sum of each variable, its square and its product with the distance along `slope`."""

    slope: Array
    coefficients: Array
    error: float

    @classmethod
    def fit(cls, u: Array, g: Array) -> "Quadratic":
        """Only the sign matters, so the samples near g = 0 count most."""
        nearness = 1 / (1 + (g / np.median(np.abs(g))) ** 2)
        slope = _least_squares(np.vstack([np.ones(g.size), u]), g, nearness)[1:]
        slope /= np.linalg.norm(slope) or 1
        terms = _terms(u, slope)
        coefficients = _least_squares(terms, g, nearness)
        misfit = np.linalg.norm(nearness * (coefficients @ terms - g)) / np.linalg.norm(nearness)
        # A fit is closer to its own samples than to new ones.
        return cls(slope, coefficients, float(misfit / (1 - len(terms) / g.size)))

    def __call__(self, u: Array) -> Array:
        return self.coefficients @ _terms(u, self.slope)


def _terms(u: Array, slope: Array) -> Array:
    return np.vstack([np.ones(u.shape[1]), u, u * u, u * (slope @ u)])


def _least_squares(terms: Array, values: Array, weights: Array) -> Array:
    rows = terms * weights
    products = rows @ rows.T
    # Some terms repeat others, as the square along the slope does.
    return np.linalg.solve(products + np.diag(1e-9 * products.diagonal() + 1e-300), rows @ (values * weights))


class Sieve:
    """Which events of a tally samples are in. Until it has been tuned, it evaluates them all."""

    def __init__(self, event: Event, plain: bool, coins: np.random.Generator) -> None:
        self.event, self.plain, self.coins = event, plain, coins
        variables, modes = len(event.problem.names), len(event.problem.modes)
        self.fewest = _SAMPLES_A_VARIABLE * (variables + 1)
        self.u, self.margins = np.empty((variables, 0)), np.empty((1 + modes, 0))
        self.guesses: list[Quadratic] = []
        self.heaviest, self.scatter = 0.0, 0.0

    def tune(self, heaviest: float) -> None:
        """Fit a guess to each mode. No sample will weigh more than `heaviest` for being corrected."""
        g, modes = self.margins[0], self.margins[1:] if self.event.problem.modes else self.margins
        known = g.size >= self.fewest and g.min() < 0 < g.max() and np.isfinite(modes).all()
        fits = known and np.median(np.abs(modes), axis=1).all() and self.scatter < _MOST_SCATTER
        self.guesses = [Quadratic.fit(self.u, mode) for mode in modes] if fits and heaviest else []
        self.heaviest = heaviest

    def outcomes(self, u: Array, weights: Array) -> Task[Array]:
        """Like `Event.outcomes`, but a corrected sample counts several times, for or against."""
        if not self.guesses:
            return (yield from self._evaluate(u))
        events, doubt = self._foretell(u)
        chance = np.minimum(np.fmax(doubt, weights / self.heaviest), 1)
        chosen = np.flatnonzero(self.coins.random(chance.size) < chance)
        found = yield from self._evaluate(u[:, chosen])
        corrections = (found - events[:, chosen]) / chance[chosen]
        events[:, chosen] += corrections
        self.scatter += (corrections[SOUGHT] * weights[chosen] / self.heaviest) ** 2 @ (1 - chance[chosen])
        if self.scatter >= _MOST_SCATTER:
            self.guesses = []
        return events

    def _foretell(self, u: Array) -> tuple[Array, Array]:
        """The guessed outcomes, and the least chance with which each sample is to be evaluated."""
        problem, rows = self.event.problem, [guess(u) for guess in self.guesses]
        with np.errstate(all="ignore"):
            doubts = [(_DOUBT * guess.error / g) ** 2 for guess, g in zip(self.guesses, rows, strict=True)]
        if problem.modes:
            rows = [problem.combine(dict(zip(problem.modes, rows, strict=True))), *rows]
        return self.event.outcomes(np.array(rows), self.plain).astype(float), np.max(doubts, axis=0)

    def _evaluate(self, u: Array) -> Task[Array]:
        margins = yield self.event, u
        if (room := _MOST_FITTED - self.u.shape[1]) > 0:
            self.u = np.hstack([self.u, u[:, :room]])
            self.margins = np.hstack([self.margins, margins[:, :room]])
        return self.event.outcomes(margins, self.plain).astype(float)
