"""The first-order reliability method: HL-RF steps with a line search (Zhang and Der Kiureghian)."""

from itertools import count

import numpy as np
from scipy import special

from betagrid.arrays import Array, pick
from betagrid.methods import noise
from betagrid.methods.linearise import Point, dot, gradient, random_variables, skew
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result, Status

# Iterations and halvings of the step, together.
PATIENCE = 600
# Plain steps are the quickest on ordinary problems, but zigzag without end on a sharply curved one.
PLAIN_ITERATIONS = 6
LONGEST_STEP = 10.0
# Cases times variables in a block, so that its arrays stay in the processor's cache.
BLOCK = 75_000

FLAT = "the limit state has no slope where the search stands, or is rounded flat: use method auto"
UNDEFINED = "the limit state is not a finite number where the search stands"
STUCK = "the search stalled, perhaps on a kink or a jump, or no failure is possible: use method auto"
TOO_SLOW = "the search did not settle on a design point: use method auto"
FAR_SIDE = "the search crossed a nearer boundary of the failure region: use method auto"


def form(problem: Problem) -> Result:
    """β of a single limit state, at the nearest design point found. `systems.py` builds on it for several."""
    result = search(problem)
    for start in problem.traits.starts:
        u = _near_the_median(len(problem.names), problem.size)
        other = search(problem, u + np.array([[start.get(name, 0.0)] for name in problem.names]))
        result.evaluations = other.evaluations = result.evaluations + other.evaluations
        nearer = np.flatnonzero(np.abs(other.beta) < np.abs(result.beta) - 1e-3)
        result.put(nearer, other.take(nearer))
    return result


def search(problem: Problem, start: Array | None = None, patience: int = PATIENCE) -> Result:
    """The design point that the search reaches from `start`, which has a row per variable."""
    variables = len(problem.names)
    result = Result.blank(problem.size, variables, "form")
    cases = max(1, BLOCK // variables)
    with np.errstate(all="ignore"):
        for first in range(0, problem.size, cases):
            block = slice(first, first + cases)
            part = problem.take(block)
            u = _near_the_median(variables, part.size) if start is None else np.array(start[:, block])
            # A slice of a result is a view, so filling it fills the whole.
            _settle(part, u, result.take(block), patience)
    return result


def _settle(problem: Problem, start: Array, result: Result, patience: int) -> None:
    """Search, and search again with a wider step in the cases where g proves noisy."""
    doubtful = np.flatnonzero(_descend(problem, start, result, patience))
    ends = result.u[:, doubtful]
    _finish(problem, result)
    if not doubtful.size:
        return
    step, spent = noise.step_for(problem.take(doubtful), ends)
    result.evaluations[doubtful] += spent
    result.give_up(doubtful[np.isnan(step)], noise.NOISY)
    wider = step > pick(problem.traits.step, doubtful)
    if (noisy := doubtful[wider]).size:
        again = search(problem.take(noisy).stepping(step[wider]), start[:, noisy], patience)
        again.give_up(np.isin(again.reason, [STUCK, TOO_SLOW]), noise.NOISY)
        again.evaluations += result.evaluations[noisy]
        result.put(noisy, again)


def _near_the_median(variables: int, cases: int) -> Array:
    """From the median itself, a symmetric limit state would hold the search on a saddle point."""
    return np.repeat(0.01 * skew(variables), cases, axis=1)


def _descend(problem: Problem, start: Array, result: Result, patience: int) -> Array:
    """Marks the cases in which g may be noisy, and leaves in `result.u` where their search ended."""
    point, left = Point.at(problem, start), np.arange(problem.size)
    doubtful = np.zeros(problem.size, dtype=bool)
    stalled = np.zeros(problem.size, dtype=bool)
    before: tuple[Array, ...] = ()
    for iteration in count(1):
        slope = gradient(problem, point)
        steepness = np.sqrt(dot(slope, slope))
        alpha = slope * (1 / steepness)
        # The HL-RF step is `gap` down to the tangent plane, then `slide` along it to the origin's foot.
        gap, height = point.g / steepness, dot(alpha, point.u)
        beta, slide = gap - height, height * alpha - point.u
        length = np.sqrt(gap * gap + dot(slide, slide))

        # β's error is of the order of the square of the last step.
        tolerance = np.sqrt(problem.traits.step) / 4
        # Rounding in g, or a slight kink, can stop the line search short of the tolerance.
        found = (length < tolerance) | (stalled & (length < np.clip(12 * tolerance, 0.01, 0.1)))
        lost = ~found & (stalled | ~np.isfinite(length) | (iteration + result.evaluations[left] >= patience))

        damping = _damping(alpha, point.u - before[0], slide - before[1]) if before else None
        step = (slide if damping is None else damping * slide) - gap * alpha
        before = (point.u, slide) if iteration >= PLAIN_ITERATIONS else ()
        if (ended := found | lost).any():
            here = np.flatnonzero(found)
            result.beta[left[here]] = beta[here]
            result.alpha[:, left[here]] = alpha.take(here, axis=1)
            result.iterations[left[ended]] = iteration
            if lost.any():
                why = [steepness == 0, ~np.isfinite(length), stalled]
                result.reason[left[lost]] = np.select(why, [FLAT, UNDEFINED, STUCK], TOO_SLOW)[lost]
            over = np.flatnonzero(ended)
            last = problem.take(over), point.take(over), slope.take(over, axis=1)
            doubted = over[noise.suspect(*last) | lost[over]]
            doubtful[left[doubted]], result.u[:, left[doubted]] = True, point.u[:, doubted]
            if ended.all():
                break
            keep = np.flatnonzero(~ended)
            problem, point, left = problem.take(keep), point.take(keep), left[keep]
            step, beta, steepness = step.take(keep, axis=1), beta[keep], steepness[keep]
            before = tuple(array.take(keep, axis=1) for array in before)

        point, halvings, stalled = _line_search(problem, point, step, beta, steepness)
        if halvings.any():
            result.evaluations[left] += halvings
    return doubtful


def _damping(alpha: Array, moved: Array, change: Array) -> Array:
    """The share of the slide that suits the curvature met in the last move (Barzilai and Borwein)."""
    bend = dot(moved - dot(alpha, moved) * alpha, change)
    return np.where(bend < 0, np.minimum(-bend / dot(change, change), 3.0), 1.0)


def _line_search(
    problem: Problem, point: Point, step: Array, beta: Array, steepness: Array
) -> tuple[Point, Array, Array]:
    """Halve each step until the merit |u|²/2 + c·|g| falls enough. A NaN never does."""
    squared, along = dot(point.u, point.u), dot(point.u, step)
    radius, length = np.sqrt(squared), np.sqrt(dot(step, step))
    c = 2 * np.maximum(radius, np.abs(beta)) / steepness
    penalty = c * np.abs(point.g)
    share = np.minimum(1.0, np.maximum(LONGEST_STEP, radius) / length)

    def good(g: Array, at: Array | slice) -> Array:
        s = share[at]
        change = s * along[at] + 0.5 * (s * length[at]) ** 2 + c[at] * np.abs(g) - penalty[at]
        return change <= 0.1 * s * (along[at] - penalty[at])

    new = Point.at(problem, point.u + share * step)
    halvings = np.zeros(problem.size, dtype=np.int64)
    bad = np.flatnonzero(~good(new.g, slice(None)))
    stalled = np.zeros(problem.size, dtype=bool)
    while bad.size:
        # The gradient says nothing about distances below the step that it was taken with.
        stalled[bad] = share[bad] * length[bad] < pick(problem.traits.step, bad)
        if not (bad := bad[~stalled[bad]]).size:
            break
        share[bad] /= 2
        halvings[bad] += 1
        trial = Point.at(problem.take(bad), point.u.take(bad, axis=1) + share[bad] * step.take(bad, axis=1))
        new.put(bad, trial)
        bad = bad[~good(trial.g, bad)]
    if (stuck := np.flatnonzero(stalled)).size:
        new.put(stuck, point.take(stuck))
    return new, halvings, stalled


def _finish(problem: Problem, result: Result) -> None:
    median = problem.margin(problem.joint.values(np.zeros((len(problem.names), 1))))
    far_side = (result.beta * median < 0) & (np.abs(result.beta) > 1e-3)
    result.reason[far_side] = FAR_SIDE
    result.beta[far_side] = np.nan
    result.evaluations += result.iterations.astype(np.int64) * (1 + random_variables(problem)) + 2
    lost = np.isnan(result.beta)
    result.status[lost] = Status.NOT_CONVERGED
    result.iterations[lost] = np.nan
    result.pf[:] = special.ndtr(-result.beta)
    result.place(problem.joint, result.beta, result.alpha)
