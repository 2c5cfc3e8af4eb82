"""Deciding where to sample each case, before any sample of the estimate is drawn."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options
from betagrid.methods.sampling.adaptation import PLAIN_SHARE, Fit, Pilot, climb, polish
from betagrid.methods.sampling.event import Event
from betagrid.methods.sampling.meter import OutOfCallsError
from betagrid.methods.sampling.mixture import Mixture
from betagrid.methods.sampling.screen import FULL_EFFORT, NUMBERS_AT_ONCE
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.survey import Survey
from betagrid.methods.sampling.turns import in_turns

# An event this common gains too little from a density of its own.
COMMON = 0.2

_CASES_AT_ONCE = 256
_LEAST_EFFORT = 512
_SECONDS_A_SCREEN = 0.1
_WORTH_A_GUIDE, _GUIDE_SECONDS = 2e-3, 1e-4


@dataclass(frozen=True)
class Plan:
    """How to sample one case. Without a `density`, samples come from the variables' own law.

    `centre` is that of the likeliest region. `design_point` is the nearest one's β and then its α, which
    FORM found in `iterations`; that is 0 where it found none, and the point lies towards the centre.
    `complete` is false where the search was still finding new regions when it had to stop.
    """

    survival: bool
    evaluations: int
    centre: Array
    design_point: Array
    iterations: float
    density: Mixture | None = None
    plain_share: float = 1.0
    log_p: float = 0.0
    complete: bool = True


def effort_for(problem: Problem, samples: int | None = None) -> int:
    """The size of the screen: smaller for a costly limit state, and for a small budget of `samples`."""
    affordable = min(_SECONDS_A_SCREEN / max(problem.traits.seconds, 1e-12), (samples or np.inf) / 4)
    return 2 ** round(np.log2(np.clip(affordable, _LEAST_EFFORT, FULL_EFFORT)))


def guided(problem: Problem) -> bool:
    """Whether the model's guide takes the place of g in the search."""
    return problem.guide is not None and problem.traits.seconds + problem.traits.overhead >= _WORTH_A_GUIDE


def blocks(
    problem: Problem,
    options: Options,
    gradients: bool,
    common: float = COMMON,
    most_effort: int = FULL_EFFORT,
) -> Iterator[tuple[slice, Problem, list[Plan]]]:
    """The cases in blocks, each with its plans. An event more probable than `common` is sampled plainly."""
    for first, last in spans(0, problem.size, _CASES_AT_ONCE):
        block = problem.take(slice(first, last))
        if block.guide is None or not guided(block):
            effort = min(effort_for(block, options.samples), most_effort)
            plans = _plans(block, options.seed, effort, gradients, common)
        else:
            traits = replace(block.traits, seconds=min(block.traits.seconds, _GUIDE_SECONDS), overhead=0.0)
            guide = replace(block, limit_state=block.guide, guide=None, traits=traits)
            plans = _plans(guide, options.seed, effort_for(guide), gradients, common=1.0)
            plans = [
                replace(plan, evaluations=0, density=plan.density and plan.density.loosened())
                for plan in plans
            ]
        yield slice(first, last), block, plans


def _plans(problem: Problem, seed: int, effort: int, gradients: bool, common: float) -> list[Plan]:
    survey = Survey(problem, seed, effort, common)
    pilots = {i: _pilot(survey, i) for i in survey.rare.tolist()}
    try:
        if gradients and problem.traits.smooth:
            survey.search_from_median()
            survey.search_from_leads()
        climbs = {i: climb(pilot) for i, pilot in pilots.items() if not survey.cases[i].from_median}
        for i, region in in_turns(problem, climbs).items():
            if region:
                survey.cases[i].regions.normals.append(region)
        survey.walk_from_leads()
    except OutOfCallsError:
        for case in survey.cases:
            case.unfinished = True
    found = {i: regions for i in pilots if (regions := survey.cases[i].regions.normals)}
    fits = in_turns(problem, {i: polish(pilots[i], regions) for i, regions in found.items()})
    return [_plan(survey, i, pilots.get(i), fits.get(i)) for i in range(problem.size)]


def _pilot(survey: Survey, i: int) -> Pilot:
    event = Event(survey.problem.take(slice(i, i + 1)), bool(survey.screen.survival[i]))
    variables, effort = len(event.problem.names), survey.effort
    size = max(effort // 8, 384, 64 * variables * effort // FULL_EFFORT)
    largest = min(max(size, 2 * effort), NUMBERS_AT_ONCE // variables)
    return Pilot(event, survey.seed, min(size, largest), largest)


def _plan(survey: Survey, i: int, pilot: Pilot | None, fit: Fit | None) -> Plan:
    case = survey.cases[i]
    evaluations = case.evaluations + (pilot.event.evaluations if pilot else 0)
    centre = fit.regions[int(np.argmax(fit.shares))].centre if fit else survey.screen.plain_mean(i)
    point, iterations = case.design_point, case.iterations
    if point is None or (fit and 0.5 < np.linalg.norm(centre) < abs(point[0]) - 1):
        point, iterations = np.full(1 + centre.size, np.nan), 0
    plan = Plan(bool(survey.screen.survival[i]), evaluations, centre, point, iterations)
    if fit is None:
        return plan
    # A surface that curves about the origin has design points without end, but one wide normal covers it.
    complete = not (case.unfinished or case.regions.full) or fit.surrounds()
    return replace(plan, density=fit.mixture(), plain_share=PLAIN_SHARE, log_p=fit.log_p, complete=complete)
