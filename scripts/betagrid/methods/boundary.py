"""Where lines of standard normal space cross the boundary of the failure domain."""

from collections.abc import Callable

import numpy as np

from betagrid.arrays import Array, Number, pick
from betagrid.methods.problem import Problem

_MOST_CALLS = 80
_LONGEST_STEP, _LONGEST_LAST_STEP = 1.5, 0.1
# How far along its ray a point may be moved, and how near the boundary it must be to stay.
_REACH, _NEAR = 8.0, 2e-3


def crossing(
    margin: Callable[[Array, Array], Array],
    start: Array,
    slope: Array,
    floor: Array,
    ceiling: Array,
    tolerance: Number,
) -> tuple[Array, Array]:
    """The place on each line where failure begins, and the calls of `margin(lines, places)` that it took.

    `slope` is a guess of how fast the margin falls along the line. Secant steps are taken while they gain,
    and halvings otherwise, so a kink or a jump is found too. The place is `floor` for a line that fails
    even there, infinite for one that still holds at `ceiling`, and NaN if the search does not settle.
    """
    found, calls = np.full(start.size, np.nan), np.full(start.size, _MOST_CALLS)
    left, place = np.arange(start.size), np.clip(start, floor, ceiling)
    holds, fails = np.full(start.size, -np.inf), np.full(start.size, np.inf)
    least, slack = np.full(start.size, np.inf), 2 * tolerance * slope
    g = margin(left, place)
    doubt = least
    for call in range(1, _MOST_CALLS + 1):
        safe, size, step = g > 0, np.abs(g), g / slope
        holds, fails = np.where(safe, place, holds), np.where(safe, fails, place)
        gaining, length = (size < least / 2 + slack) & (slope > 0), np.abs(step)
        # A margin of exactly 0 may be a plateau, which says nothing of where it began.
        settled = gaining & (length * doubt < tolerance) & (length < _LONGEST_LAST_STEP) & (size > 0)
        beyond = np.where(safe, place >= ceiling, place <= floor)
        ended = settled | beyond | (fails - holds < 1.5 * tolerance)
        if ended.any():
            edge = np.where(settled, np.clip(place + step, np.maximum(holds, floor), fails), fails)
            done, keep = np.flatnonzero(ended), np.flatnonzero(~ended)
            found[left[done]], calls[left[done]] = edge[done], call
            if not keep.size:
                break
            left, place, g, slope, length, gaining = (
                a[keep] for a in (left, place, g, slope, length, gaining)
            )
            holds, fails, floor, ceiling, least, slack = (
                a[keep] for a in (holds, fails, floor, ceiling, least, slack)
            )
            tolerance = pick(tolerance, keep)

        onward = np.where(g > 0, 1.0, -1.0)
        trial = place + onward * np.clip(length, tolerance, _LONGEST_STEP)
        if (blind := np.flatnonzero(~(gaining & (holds < trial) & (trial < fails)))).size:
            middle = (holds[blind] + fails[blind]) / 2
            stride = place[blind] + onward[blind] * 0.1 * 2**call
            trial[blind] = np.where(np.isfinite(middle), middle, stride)
        trial = np.clip(trial, floor, ceiling)
        new = margin(left, trial)
        secant = (g - new) / (trial - place)
        doubt, least = np.abs(secant / slope - 1), np.fmin(least, np.abs(g))
        slack = slack if call == 1 else np.zeros(left.size)
        place, g, slope = trial, new, secant
    return found, calls


def onto_boundary(problem: Problem, beta: Array, alpha: Array) -> tuple[Array, Array]:
    """Each point −β·α, moved along its ray until g = 0: its new β, and the evaluations spent.

    A point that is on the boundary stays. β is NaN where the ray does not meet it.
    """
    beta, spent = beta.copy(), np.zeros(problem.size, dtype=np.int64)

    def margin(cases: Array, distance: Array) -> Array:
        part = problem.take(cases)
        return np.broadcast_to(part.margin(part.joint.values(-distance * alpha[:, cases])), cases.size)

    if not (known := np.flatnonzero(np.isfinite(beta) & np.isfinite(alpha).all(axis=0))).size:
        return np.full(problem.size, np.nan), spent
    tolerance = np.broadcast_to(np.maximum(problem.traits.step, 1e-5), problem.size)
    with np.errstate(all="ignore"):
        inward = np.where(beta[known] < 0, 0.05, -0.05)
        g = margin(known, beta[known])
        slope = (g - margin(known, beta[known] + inward)) / inward
        spent[known] = 2
        off = ~((np.abs(g) < np.maximum(_NEAR, tolerance[known]) * slope) & (g != 0) & np.isfinite(slope))
        if (moved := known[off]).size:
            start = beta[moved]
            edge, calls = crossing(
                lambda lines, places: margin(moved[lines], places),
                start,
                slope[off],
                start - _REACH,
                start + _REACH,
                tolerance[moved],
            )
            beta[moved] = np.where(np.isfinite(edge) & (edge > start - _REACH), edge, np.nan)
            spent[moved] += calls
    return beta, spent
