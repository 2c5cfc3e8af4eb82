"""One case's calls of g, and what the surrogates of its modes have learnt from them."""

import numpy as np
from scipy.spatial.distance import cdist

from betagrid.arrays import Array, Values
from betagrid.methods.learning.process import in_blocks
from betagrid.methods.learning.space import Space
from betagrid.methods.learning.surrogate import Surrogate
from betagrid.methods.problem import Problem, Traits
from betagrid.methods.sampling.event import Event
from betagrid.probability.distributions import Normal
from betagrid.probability.nataf import Joint

# Tuning takes most of the time, so it waits until the calls have grown by this factor.
_RETUNE = 1.2
_RECENT = 12
_STAND_IN = Traits(seconds=1e-5, step=1e-4)


class Learner:
    """Points are rows, with a column for each variable that varies. `g` has a column for each mode.

    The event sought is failure, or `survival` where that is the rarer.
    """

    def __init__(self, problem: Problem, budget: int) -> None:
        self.problem, self.budget, self.event = problem, budget, Event(problem)
        self.space = Space(problem)
        self.variables = self.space.variables
        self.surrogates = [Surrogate(self.variables, self.space.physical) for _ in problem.modes or [""]]
        self.u, self.g = np.empty((0, self.variables)), np.empty((0, len(self.surrogates)))
        self.survival, self.tuned_at = False, 0
        self.misses: list[float] = []

    @property
    def calls(self) -> int:
        return len(self.u)

    @property
    def undefined(self) -> Array:
        return np.isnan(self.g.max(axis=1))

    @property
    def failed(self) -> Array:
        return ~(self.of_system(self.g) > 0)

    @property
    def in_event(self) -> Array:
        return (self.failed != self.survival) & ~self.undefined

    @property
    def modesty(self) -> float:
        """By what factor the surrogates' latest predictions missed by more than they claimed."""
        recent = np.array(self.misses[-max(_RECENT, self.calls // 6) :] or [0.0])
        return float(np.clip(np.sqrt(np.mean(recent**2)), 1, 10))

    def of_system(self, modes: Array) -> Array:
        """The system's margin, or its score, from a column for each mode."""
        return np.asarray(self.problem.combine(self._by_mode(modes.T)))

    def _by_mode(self, rows: Array) -> Array | dict[str, Array]:
        return dict(zip(self.problem.modes, rows, strict=True)) if self.problem.modes else rows[0]

    def call(self, u: Array) -> Array:
        """Run g at as many of these points as the budget allows."""
        u = u[: self.budget - self.calls]
        g = self.event.margins(self.space.whole(u))[-len(self.surrogates) :].T
        self.u, self.g = np.vstack([self.u, u]), np.vstack([self.g, g])
        return g

    def test(self, u: Array) -> None:
        """Call g, and note how far off the predictions were."""
        g, misses = self.call(u), []
        for i, mode in enumerate(self._governing(u)[: len(g)]):
            if np.isfinite(g[i, mode]):
                misses.append(self.surrogates[mode].miss(u[i], g[i, mode]))
        # The worst come last, so that they are remembered longest.
        self.misses += sorted(misses)

    def fit(self, tune: bool = False, search: bool = False) -> None:
        if tune := tune or self.calls >= _RETUNE * self.tuned_at:
            self.tuned_at = self.calls
        for surrogate, g in zip(self.surrogates, self.g.T, strict=True):
            surrogate.fit(self.u[~np.isnan(g)], g[~np.isnan(g)], tune, search or tune)

    def _scores(self, u: Array) -> Array:
        return np.column_stack([surrogate.model.score(u) for surrogate in self.surrogates])

    def _governing(self, u: Array) -> Array:
        scores = self._scores(u)
        return (scores == self.of_system(scores)[:, None]).argmax(axis=1)

    def score(self, u: Array) -> Array:
        """How many standard deviations the surrogates put each point outside the event."""
        score = self.of_system(self._scores(u)) / self.modesty
        # A NaN counts as a failure, and leaves its surroundings in doubt unless they fail anyway.
        score = np.where(self.near_undefined(u), np.minimum(score, -1e-9), score)
        return -score if self.survival else score

    def correlation(self, u: Array) -> Array:
        """Between the errors at these points, each in the mode that decides it."""
        return in_blocks(
            [surrogate.model.correlation for surrogate in self.surrogates], self._governing(u), u
        )

    def near_undefined(self, u: Array) -> Array:
        """Whether the nearest call to each point gave NaN."""
        if not self.undefined.any():
            return np.zeros(len(u), dtype=bool)
        return self.undefined[cdist(u, self.u).argmin(axis=1)]

    def stand_in(self) -> Problem:
        """The problem with the surrogates in place of g, and standard normal variables."""

        def limit_state(case: Values, x: Values) -> Array | dict[str, Array]:
            grid = np.stack(np.broadcast_arrays(*vars(x).values()), axis=-1)
            u = np.nan_to_num(grid.reshape(-1, self.variables))
            means = np.array([surrogate.model.mean(u) for surrogate in self.surrogates])
            means = np.where(self.near_undefined(u), -np.abs(means), means).reshape(-1, *grid.shape[:-1])
            return self._by_mode(means)

        joint = Joint({f"u{i}": Normal.of(0.0, 1.0) for i in range(self.variables)})
        return Problem(1, Values(), joint, limit_state, self.problem.modes, self.problem.system, _STAND_IN)
