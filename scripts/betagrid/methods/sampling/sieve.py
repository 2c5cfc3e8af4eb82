"""Sparing a costly limit state the samples whose outcome can be foretold, without bias.

A quadratic, fitted to the samples evaluated so far, guesses whether each new one is in the event. A sample
is evaluated only with some chance, and a guess that proves wrong is corrected 1/chance times over (the
difference estimator of survey sampling). A few sure guesses that prove wrong show a region that the
quadratic lacks, and from then on every sample is evaluated.
"""

from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.sampling.event import Event, distance
from betagrid.methods.sampling.tally import FIRST_MODE, SOUGHT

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
    """Which events of a tally samples are in. Until it has been `tuned`, it evaluates them all."""

    def __init__(self, event: Event, plain: bool, coins: np.random.Generator) -> None:
        self.event, self.plain, self.coins = event, plain, coins
        variables = len(event.problem.names)
        self.fewest = _SAMPLES_A_VARIABLE * (variables + 1)
        self.u, self.g = np.empty((variables, 0)), np.empty(0)
        self.guess: Quadratic | None = None
        self.heaviest, self.scatter = 0.0, 0.0

    def tune(self, heaviest: float) -> None:
        """Fit the guess anew. No sample that it skips will weigh more than `heaviest` if it is corrected."""
        g = self.g
        known = g.size >= self.fewest and np.isfinite(g).all() and (g > 0).any() and (g < 0).any()
        fits = known and heaviest > 0 and self.scatter < _MOST_SCATTER and np.median(np.abs(g)) > 0
        self.guess, self.heaviest = Quadratic.fit(self.u, g) if fits else None, heaviest

    def outcomes(self, u: Array, weights: Array) -> Array:
        """Like `Event.outcomes`, but a corrected sample counts several times, for or against."""
        if self.guess is None:
            return self._evaluate(u).astype(float)
        g = self.guess(u)
        doubt = (_DOUBT * self.guess.error / g) ** 2
        chance = np.minimum(np.fmax(doubt, weights / self.heaviest), 1)
        chosen = np.flatnonzero(self.coins.random(g.size) < chance)
        events = np.zeros((FIRST_MODE, g.size))
        events[SOUGHT] = g <= 0
        corrections = (self._evaluate(u[:, chosen]) - events[:, chosen]) / chance[chosen]
        events[:, chosen] += corrections
        self.scatter += (corrections[SOUGHT] * weights[chosen] / self.heaviest) ** 2 @ (1 - chance[chosen])
        if self.scatter >= _MOST_SCATTER:
            self.guess = None
        return events

    def _evaluate(self, u: Array) -> Array:
        margins = self.event.margins(u)
        if (room := _MOST_FITTED - self.g.size) > 0:
            self.u = np.hstack([self.u, u[:, :room]])
            self.g = np.append(self.g, distance(margins[0, :room], self.event.survival))
        return self.event.outcomes(margins, self.plain)
