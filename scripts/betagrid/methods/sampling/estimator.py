"""The importance sampling estimate: the mean weight of the samples that fall in the event."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.boundary import onto_boundary
from betagrid.methods.linearise import dot
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result, Status
from betagrid.methods.sampling.adaptation import believed
from betagrid.methods.sampling.event import Event
from betagrid.methods.sampling.meter import OutOfCallsError
from betagrid.methods.sampling.plan import Plan, effort_for
from betagrid.methods.sampling.screen import FULL_EFFORT
from betagrid.methods.sampling.sieve import Sieve
from betagrid.methods.sampling.stream import PAGE, Purpose, Stream, pages
from betagrid.methods.sampling.tally import (
    DEFAULT_COV,
    DEFAULT_SAMPLES,
    FEWEST_EVENTS,
    SOUGHT,
    Tally,
    precise,
    relative_error,
    shortfall,
)
from betagrid.methods.sampling.turns import Task, in_turns

UNFINISHED = "The search for regions of failure had to stop before it was done, so pf may be too low."
_SLOW_SECONDS = 0.01
_OFF_CENTRE = 0.7
# Of one sample's term, over the mean squared, under a density that fits.
_MOST_VARIANCE = 15


def weighted(plan: Plan, seed: int, first: int, last: int) -> Iterator[tuple[Array, Array]]:
    """Samples `first` to `last` - 1, a page at a time, with their weights."""
    stream = Stream(seed, plan.centre.size + 1)
    for number, within in pages(first, last):
        # Products of matrices round by position, so a page is always computed whole.
        normals = stream.page(number)
        u = plan.density.sample(normals) if plan.density else normals[:-1]
        log_weights = plan.density.log_weights(u) - plan.log_p if plan.density else np.zeros(PAGE)
        yield u[:, within], np.exp(np.clip(log_weights, -300, 300))[within]


def estimate(problem: Problem, plans: Sequence[Plan], options: Options, method: str) -> Result:
    """Sample each case by its plan, until it reaches the asked cov or its budget."""
    budget, cov = options.samples or DEFAULT_SAMPLES, options.cov or DEFAULT_COV
    tally, plans = Tally.empty(problem), list(plans)
    events = [Event(problem.take(slice(i, i + 1)), plan.survival) for i, plan in enumerate(plans)]
    tasks = {i: _sample(events[i], plan, options.seed, budget, cov) for i, plan in enumerate(plans)}
    for i, (sums, samples, centre) in in_turns(problem, tasks).items():
        tally.sums[..., i], tally.samples[i], tally.evaluations[i] = sums, samples, events[i].evaluations
        plans[i] = replace(plans[i], centre=centre)
    return conclude(problem, on_boundary(problem, plans), tally, method, cov)


def _sample(event: Event, plan: Plan, seed: int, budget: int, cov: float) -> Task[tuple[Array, int, Array]]:
    """The sums of one case's tally, the samples behind them, and the centre of its event."""
    problem = event.problem
    least = 64 if problem.traits.seconds > _SLOW_SECONDS else max(effort_for(problem) // 4, 512)
    step = PAGE if least == PAGE else least // 4
    sieve = Sieve(event, plan.density is None, Stream(seed, 1, Purpose.SIEVE).generator(0))
    sifting = effort_for(problem) < FULL_EFFORT
    sums, moment, used = Tally.empty(problem).sums[..., 0], np.zeros(len(problem.names)), 0
    wanted = min(least, sieve.fewest) if sifting else least
    while used < budget and (used < least or not precise(sums[SOUGHT], used, cov)):
        for u, weights in weighted(plan, seed, used, min(wanted, budget)):
            events = yield from sieve.outcomes(u, weights)
            inside = events * weights
            sums += np.stack([events > 0, inside, inside * inside], axis=1).sum(axis=2)
            moment += u @ (events[SOUGHT] - events[SOUGHT].mean())
        used = min(wanted, budget)
        if sifting:
            sieve.tune(_heaviest(sums[SOUGHT], used, cov, budget))
        growth = shortfall(sums[SOUGHT], used, cov, most=4 if sieve.guesses else 2)
        wanted = max(least, step * (int(used * growth) // step + 1))
    seen = sums[SOUGHT, 0]
    if plan.density or not seen:
        return sums, used, plan.centre
    # With no density fitted, the plan's centre rests on the screen's few plain samples.
    return sums, used, believed(moment / seen, (1 - seen / used) / seen)


def _heaviest(sums: Array, used: int, cov: float, budget: int) -> float:
    """The weight that would move the finished estimate by a third of its standard error.

    A region that the sieve's guess lacks then gets three evaluations for each standard error that it holds,
    or all that it would get without the sieve. It is 0, for no sieve, where the budget leaves no room
    for more scatter, or where a few great weights show that the search missed something.
    """
    needed = used * (relative_error(sums[1], sums[2], used) / cov) ** 2
    if sums[0] < FEWEST_EVENTS or not needed < min(budget / 2, _MOST_VARIANCE / cov**2):
        return 0.0
    return float(cov / 3 * needed * sums[1] / used)


def conclude(problem: Problem, plans: Sequence[Plan], tally: Tally, method: str, cov: float) -> Result:
    """The result of a tally that holds only the estimate's counts, with the design points of the plans."""
    tally.evaluations = tally.evaluations + [plan.evaluations for plan in plans]
    tally.log_unit = np.array([plan.log_p for plan in plans])
    tally.survival = np.array([plan.survival for plan in plans])
    tally.plain_share = np.array([plan.plain_share for plan in plans])
    result = tally.result(problem, method, cov)
    for i, plan in enumerate(plans):
        if not plan.complete and np.isfinite(result.beta[i]):
            result.status[i], result.reason[i] = Status.IMPRECISE, f"{UNFINISHED} {result.reason[i]}".strip()
    locate(problem, plans, result)
    return result


def on_boundary(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    """The plans with each design point on the boundary: FORM's, or else the one towards the centre."""
    try:
        return _on_boundary(problem, plans)
    except OutOfCallsError:
        return [replace(plan, design_point=np.full_like(plan.design_point, np.nan)) for plan in plans]


def _on_boundary(problem: Problem, plans: Sequence[Plan]) -> list[Plan]:
    laws = problem.joint.marginals.values()
    random = np.stack([np.broadcast_to(law.scale, problem.size) != 0 for law in laws])
    points = np.stack([plan.design_point for plan in plans], axis=1)
    points[0], spent = onto_boundary(problem, points[0], points[1:])
    searched = np.isfinite(points[0])

    centres = np.stack([plan.centre for plan in plans], axis=1) * random
    length = np.sqrt(dot(centres, centres))
    guess = np.where([plan.survival for plan in plans], -length, length)
    guess[searched | (length < _OFF_CENTRE**2)] = np.nan
    alpha = -centres / guess + 0.0
    distance, more = onto_boundary(problem, guess, alpha)
    points = np.where(searched, points, np.vstack([distance, alpha]))
    return [
        replace(
            plan, design_point=point, iterations=plan.iterations * kept, evaluations=plan.evaluations + calls
        )
        for plan, point, kept, calls in zip(plans, points.T, searched, spent + more, strict=True)
    ]


def locate(problem: Problem, plans: Sequence[Plan], result: Result) -> None:
    """Fill in the design points of the plans."""
    points = np.stack([plan.design_point for plan in plans], axis=1)
    iterations = np.array([plan.iterations for plan in plans])
    # A centre much nearer than β is that of regions on opposite sides, and points to none of them.
    length = np.array([np.linalg.norm(plan.centre) for plan in plans])
    known = np.isfinite(result.beta + points[0]) & (
        (iterations > 0) | (length > _OFF_CENTRE * np.abs(result.beta))
    )
    result.iterations[known] = iterations[known]
    result.place(problem.joint, np.where(known, points[0], np.nan), points[1:])
