"""Calling g until its surrogate is sure of the probability, and has stood up to attempts to refute it."""

from collections import deque
from enum import Enum, auto

import numpy as np
from scipy.special import ndtri

from betagrid.arrays import Array
from betagrid.methods.learning import points
from betagrid.methods.learning.learner import Learner
from betagrid.methods.learning.survey import Survey, Walkers

_SURVEY, _LAST_SURVEY = 3000, 12_000
# How far out to look, in turn, while no call has met the event.
_SWEEPS = (5.0, 7.0, 10.0)
_ROUNDS_A_SWEEP = 4
# A probe in the event is a surprise if its score was above this.
_SURE = 2.0
_TRACED, _HALVINGS = 3, 4
_TYPICAL = 5
_REMEMBERED = 5
_CLUES = 12
_COMMON = 0.65


class Ending(Enum):
    CONFIRMED = auto()
    OUT_OF_CALLS = auto()
    UNDEFINED = auto()
    NOTHING_FOUND = auto()


class Refinement:
    """`tolerance` is the doubt allowed, as a share of the probability. `surveys` are the latest few."""

    def __init__(self, learner: Learner, tolerance: float, rng: np.random.Generator) -> None:
        self.learner, self.tolerance, self.rng = learner, tolerance, rng
        self.walkers = Walkers(learner.variables, rng)
        self.surveys: deque[Survey] = deque(maxlen=_REMEMBERED)
        self.sweeps, self.fruitless = list(_SWEEPS), 0
        self.probed, self.tested, self.tune, self.search = 0.0, False, True, False
        self.followed: list[Array] = []

    def run(self) -> Ending:
        """Call g in rounds. It may be run again, with less tolerance.

        A surrogate is confirmed once it is sure, its clues to other branches are followed, a whole round of
        probes has held no surprise, and it stays sure of the same probability after a last few calls in
        the event and on its boundary.
        """
        learner = self.learner
        while True:
            learner.fit(self.tune, self.search)
            spent = learner.calls == learner.budget
            survey = self._survey(_LAST_SURVEY if self.tested or spent else _SURVEY)
            allowed = self.tolerance * survey.rarer
            sure = bool(learner.in_event.any()) and survey.doubt <= allowed
            tested = self.tested and self._clue() is None
            if sure and tested and self.surveys[-2].gap(survey.probability, survey.error) <= allowed:
                self.tested = False
                return Ending.CONFIRMED
            if not sure and learner.undefined.sum() > 30 + 3 * learner.variables:
                return Ending.UNDEFINED
            if spent:
                return Ending.OUT_OF_CALLS
            self.fruitless = 0 if learner.in_event.any() else self.fruitless + 1
            if self.fruitless >= _ROUNDS_A_SWEEP and not self.sweeps:
                return Ending.NOTHING_FOUND
            self._call(survey, sure)

    def _survey(self, size: int) -> Survey:
        """Samples of a common event say nothing of its rare complement, which is then sought instead."""
        learner = self.learner
        legs = 3 if size == _LAST_SURVEY else 1 + (self.tune or self.search)
        self.walkers.follow(learner.score, self._starts(), legs)
        survey = self.walkers.survey(learner.score, size)
        if survey.probability > _COMMON:
            learner.survival, self.probed, self.tested = not learner.survival, 0.0, False
            self.surveys.clear()
            self.walkers.follow(learner.score, self._starts(), legs=4)
            survey = self.walkers.survey(learner.score, size)
        self.surveys.append(survey)
        return survey

    def _starts(self) -> Array:
        return points.starts(self.learner.u[self.learner.in_event], self.learner.score, self.rng)

    def _clue(self) -> Array | None:
        """The next place where an unknown branch may lie, while there are calls to spare for it."""
        learner = self.learner
        if len(self.followed) < _CLUES and learner.budget - learner.calls >= 3 * learner.variables + 15:
            for clue in (clue for surrogate in learner.surrogates for clue in surrogate.clues):
                gaps = [np.linalg.norm(clue - old, axis=1).max() for old in self.followed]
                if min(gaps, default=np.inf) > 2 * points.CLUSTER:
                    return clue
        return None

    def _call(self, survey: Survey, sure: bool) -> None:
        learner, rng, left = self.learner, self.rng, self.learner.budget - self.learner.calls
        self.tested = self.tune = self.search = False
        # A region farther out than this would add less than the doubt allowed.
        reach = -ndtri(max(self.tolerance * survey.rarer, 1e-300))
        if self.fruitless >= _ROUNDS_A_SWEEP:
            _probe(learner, self.sweeps.pop(0), rng)
            self.fruitless, self.tune = 0, True
        elif (clue := self._clue()) is not None:
            self.followed, self.search = [*self.followed, clue], True
            learner.call(points.following(clue, rng))
        elif sure and reach > self.probed + 0.5:
            self.probed, self.tune = reach if _probe(learner, reach, rng) else 0.0, True
        else:
            count = 3 + learner.variables // 2 if sure else 2 + min(learner.calls // 12, left // 4)
            doubted = points.most_telling(survey, learner.correlation, count, rng)
            # Calls where the surrogate has no doubt are the only ones that expose a region that it imagines.
            chosen = np.vstack([doubted, points.typical(survey, _TYPICAL if sure else count // 12, rng)])
            learner.test(chosen)
            self.tested = sure and len(chosen) <= left


def _probe(learner: Learner, reach: float, rng: np.random.Generator) -> bool:
    """Call g where the surrogate expects no event, and tell whether it was right.

    It would take one distant surprise for a dimple, so calls on and about that region's boundary follow.
    """
    before, probes = learner.calls, points.probes(reach, learner.u, learner.score, rng)
    if not len(probes := probes[: learner.budget - before]):
        return True
    unexpected = learner.score(probes) > _SURE
    learner.test(probes)
    surprises = probes[unexpected & learner.in_event[before:]]
    for point in points.apart(surprises, learner.u[:1], _TRACED):
        outside, inside = 0.0, 1.0
        for _ in range(_HALVINGS):
            learner.call(point[None] * (middle := (outside + inside) / 2))
            outside, inside = (outside, middle) if learner.in_event[-1] else (middle, inside)
        learner.call(points.around(point * inside, rng))
    return not len(surprises)
