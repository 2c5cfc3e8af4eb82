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
_ROUNDS_A_SWEEP = 4
# A probe in the event is a surprise if its score was above this.
_SURE = 2.0
_TRACED, _HALVINGS = 3, 4
_TYPICAL = 5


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
    """`tolerance` is the doubt allowed, as a share of the probability.

    A surrogate is believed once it is sure, a whole round of probes has held no surprise, and it is
    still sure after a last few calls in the event and on its boundary.
    """
    walkers, sweeps = Walkers(learner.variables, rng), list(_SWEEPS)
    probed, confirmed, tune, fruitless = 0.0, False, True, 0

    def is_sure(survey: Survey) -> bool:
        return learner.in_event.any() and survey.doubt <= tolerance * survey.rarer

    while True:
        learner.fit(tune)
        walkers.follow(learner.score, learner.u[learner.in_event], legs=1 + tune)
        survey, left = walkers.survey(learner.score, _SURVEY), learner.budget - learner.calls
        if confirmed and is_sure(survey) and is_sure(survey := walkers.survey(learner.score, _LAST_SURVEY)):
            return Refined(Ending.CONFIRMED, survey)
        undefined = not is_sure(survey) and learner.undefined.sum() > 30 + 3 * learner.variables
        if undefined or not left:
            ending = Ending.UNDEFINED if undefined else Ending.OUT_OF_CALLS
            return Refined(ending, walkers.survey(learner.score, _LAST_SURVEY))

        confirmed = tune = False
        fruitless = 0 if learner.in_event.any() else fruitless + 1
        # A region farther out than this would add less than the doubt allowed.
        reach = -ndtri(max(tolerance * survey.rarer, 1e-300))
        if fruitless and fruitless % _ROUNDS_A_SWEEP == 0:
            if not sweeps:
                return Refined(Ending.NOTHING_FOUND, survey)
            _probe(learner, sweeps.pop(0), rng)
            tune = True
        elif not is_sure(survey):
            count = 2 + min(learner.calls // 12, left // 4)
            learner.test(points.most_telling(survey, learner.correlation, count, rng))
        elif reach > probed + 0.5:
            probed, tune = reach if _probe(learner, reach, rng) else 0.0, True
        else:
            doubted = points.most_telling(survey, learner.correlation, 3 + learner.variables // 2, rng)
            last = np.vstack([doubted, points.typical(survey, _TYPICAL, rng)])
            learner.test(last)
            confirmed = len(last) <= left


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
