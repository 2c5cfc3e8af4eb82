"""Weighted samples of where a surrogate puts the event, and of where it is in doubt. Points are rows.

A `Score` is the surrogate's margin in its own standard deviations: the event is likely where it is negative.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import log_ndtr, logsumexp

from betagrid.arrays import Array

Score = Callable[[Array], Array]

# g is never called farther than this from the median, in standard deviations.
FARTHEST = 15.0
# The search takes the surrogate to be this much less sure than it claims.
CAUTION = 1.5
_WALKERS, _STEPS = 192, 16
_CENTRES, _NEIGHBOURS = 64, 8


@dataclass(frozen=True)
class Survey:
    u: Array
    score: Array
    log_weight: Array

    @property
    def probability(self) -> float:
        return float(np.exp(self.log_weight[self.score <= 0]).sum())

    @property
    def rarer(self) -> float:
        """β depends on the precision of the smaller of the probability and its complement."""
        return max(min(self.probability, 1 - self.probability - 3 * self.error), 0.0)

    @property
    def doubt(self) -> float:
        """The standard error of `probability` that comes of the surrogate.

        All the probability that it is expected to put on the wrong side counts as two standard errors,
        as if none of its mistakes cancelled.
        """
        return float(np.exp(self.log_doubt()).sum()) / 2

    @property
    def error(self) -> float:
        """The standard error of `probability` that comes of sampling."""
        return float(np.std(np.exp(self.log_weight) * (self.score <= 0)) * np.sqrt(len(self.u)))

    def gap(self, probability: float, error: float) -> float:
        """How much of the difference from another estimate their standard errors do not explain."""
        return max(abs(probability - self.probability) - 3 * float(np.hypot(error, self.error)), 0.0)

    def log_doubt(self, caution: float = 1.0) -> Array:
        return self.log_weight + log_ndtr(-np.abs(self.score) / caution)


class Walkers:
    """Markov chains that settle in the likeliest parts of the event, each in the region where it began."""

    def __init__(self, variables: int, rng: np.random.Generator) -> None:
        self.rng, self.u, self.stride = rng, np.zeros((_WALKERS, variables)), np.ones(_WALKERS)
        self._restart(np.arange(_WALKERS), np.empty((0, variables)))

    def _restart(self, which: Array, known: Array) -> None:
        scattered = self.rng.normal(size=self.u[which].shape) * self.rng.uniform(1, 3, (which.size, 1))
        starts = np.vstack([self.rng.permutation(known)[: which.size // 2], scattered])[: which.size]
        radius = np.linalg.norm(starts, axis=1, keepdims=True)
        self.u[which], self.stride[which] = starts / np.maximum(1, radius / FARTHEST), 0.5

    def follow(self, score: Score, known: Array, legs: int = 1) -> None:
        """Some begin anew, in case there is a new region: half at the `known` points of the event."""
        self._restart(self.rng.choice(_WALKERS, _WALKERS // 4, replace=False), known)
        chance = log_ndtr(-score(self.u) / CAUTION)
        for _ in range(legs * _STEPS):
            # This move (preconditioned Crank–Nicolson) leaves the standard normal density as it is.
            stride = self.stride[:, None]
            moved = np.sqrt(1 - stride**2) * self.u + stride * self.rng.normal(size=self.u.shape)
            new = log_ndtr(-score(moved) / CAUTION)
            taken = new - chance > -self.rng.exponential(size=_WALKERS)
            taken &= np.linalg.norm(moved, axis=1) <= FARTHEST
            self.u[taken], chance[taken] = moved[taken], new[taken]
            self.stride = np.clip(self.stride * np.where(taken, 1.3, 0.87), 0.02, 0.9)

    def survey(self, score: Score, size: int) -> Survey:
        """Importance sampling from normals about groups of walkers, wide and narrow, and about the median."""
        variables = self.u.shape[1]
        near = np.argsort(cdist(self.u[:_CENTRES], self.u))[:, :_NEIGHBOURS]
        groups = self.u[near]
        narrow = np.clip(1.3 * np.sqrt(groups.var(axis=1).mean(axis=1)), 0.2, 1)
        centres = np.vstack([groups.mean(axis=1)] * 2 + [np.zeros((8, variables))])
        scales = np.concatenate([narrow, np.ones(_CENTRES), np.linspace(1, 2, 8)])
        each = size // len(centres)
        u = np.vstack(centres + scales[:, None] * self.rng.normal(size=(each, *centres.shape)))
        density = logsumexp(
            -cdist(u, centres, "sqeuclidean") / (2 * scales**2) - variables * np.log(scales), 1
        )
        log_weight = -(u * u).sum(axis=1) / 2 - density - np.log(each)
        within = np.linalg.norm(u, axis=1) <= FARTHEST
        return Survey(u[within], score(u[within]), log_weight[within])
