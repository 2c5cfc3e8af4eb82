"""Calling g until its surrogate is sure of the probability, and has stood up to attempts to refute it."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from scipy.special import ndtri

from betagrid.methods.learning import points
from betagrid.methods.learning.learner import Learner
from betagrid.methods.learning.survey import Survey, Walkers

_SURVEY, _LAST_SURVEY = 3000, 12_000
# How far out to look, in turn, while no call has met the event.
_SWEEPS = (5.0, 7.0, 10.0)
_TRACED, _HALVINGS = 3, 4


class Ending(Enum):
    CONFIRMED = auto()
    OUT_OF_CALLS = auto()
    UNDEFINED = auto()
    NOTHING_FOUND = auto()


@dataclass(frozen=True)
class Refined:
    ending: Ending
    survey: Survey


def refine(learner: Learner, tolerance: float, rng: np.random.Generator) -> Refined:
    """`tolerance` is the doubt allowed, as a share of the probability."""
    variables = learner.variables
    walkers, sweeps = Walkers(variables, rng), list(_SWEEPS)
    probed, confirmed, tune, fruitless = 0.0, False, True, 0
    while True:
        learner.fit(tune)
        walkers.follow(learner.score, learner.u[learner.in_event], legs=1 + tune)
        survey, found, tune = walkers.survey(learner.score, _SURVEY), learner.in_event.any(), False
        sure = found and survey.doubt <= tolerance * survey.rarer
        if sure and confirmed:
            survey = walkers.survey(learner.score, _LAST_SURVEY)
            if sure := survey.doubt <= tolerance * survey.rarer:
                return Refined(Ending.CONFIRMED, survey)
        if learner.calls >= learner.budget:
            return Refined(Ending.OUT_OF_CALLS, walkers.survey(learner.score, _LAST_SURVEY))
        if not sure and learner.undefined.sum() > 30 + 3 * variables:
            return Refined(Ending.UNDEFINED, walkers.survey(learner.score, _LAST_SURVEY))
        fruitless += not found
        reach = -ndtri(max(tolerance * survey.rarer, 1e-300))
        confirmed = False
        if not found and fruitless % 4 == 0:
            if not sweeps:
                return Refined(Ending.NOTHING_FOUND, survey)
            _probe(learner, sweeps.pop(0), rng)
            tune = True
        elif not sure:
            learner.test(points.most_telling(survey, learner.correlation, 2 + learner.calls // 12, rng))
        elif reach > probed + 0.5:
            _probe(learner, reach, rng)
            probed, tune = reach, True
        else:
            doubted = points.most_telling(survey, learner.correlation, 3 + variables // 2, rng)
            confirmed = learner.calls + len(doubted) + 5 <= learner.budget
            learner.test(np.vstack([doubted, points.typical(survey, 5, rng)]))


def _probe(learner: Learner, reach: float, rng: np.random.Generator) -> None:
    """Call g where the surrogate expects no event, and trace any that is met back to its boundary.

    A surrogate takes one distant surprise for a dimple. Calls on and about the boundary show it a region.
    """
    before = learner.calls
    learner.test(points.probes(reach, learner.u, learner.score, rng))
    met = learner.u[before:][learner.in_event[before:]]
    for point in points.apart(met, learner.u[:1], _TRACED):
        outside, inside = 0.0, 1.0
        for _ in range(_HALVINGS):
            learner.call(point[None] * (middle := (outside + inside) / 2))
            outside, inside = (outside, middle) if learner.in_event[-1] else (middle, inside)
        learner.call(points.around(point * inside, rng))
