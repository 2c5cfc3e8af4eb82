"""The value of one parameter at which β equals a target, for a batch of cases.

Every case keeps all its trials, in order of the parameter, and its next trial follows from those alone.
SciPy's bracketing solvers cannot serve: a trial here may be noisy, infinite or unsolved, and the bounds
need not bracket the target.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number

# A trial meets the target within a share of its standard error, kept between these distances in β.
AIM, AIM_IN_ERRORS, LOOSEST_AIM = 1e-5, 0.2, 0.02
# Once a crossing can be narrowed no further, a miss beyond both of these is a jump in β.
ALLOWED, ALLOWED_IN_ERRORS = 0.005, 3.0
# The standard error of a β that rests on about four failures.
ROUGH_ERROR = 0.12

# Shares of the range between the bounds.
FIRST_TRIALS = np.linspace(0, 1, 5)
SCAN_GAP, UNSOLVED_GAP, BOUND_GAP, FINE_GAP = 1 / 8, 1 / 32, 1 / 128, 1 / 4096

# A crossing is narrowed down to this share of the parameter's value. The second holds for simulation.
RESOLUTION, NOISY_RESOLUTION = 1e-9, 1e-5
# A range of positive values wider than this ratio is searched by its logarithm.
WIDE_RATIO = 100
MOST_TRIALS = 120

# How the `reason` of a case begins when β is known to keep to one side of the target.
STAYS_BELOW, STAYS_ABOVE = "Beta stays below the target", "Beta stays above the target"


class Trial(NamedTuple):
    """β and its standard error (0 for FORM).

    β is +inf where no sample failed, -inf where all did, and NaN where the case could not be solved.
    """

    beta: Array
    error: Array


def tolerance(error: Array) -> Array:
    """The change in β that is too small to pursue."""
    return np.clip(AIM_IN_ERRORS * error, AIM, LOOSEST_AIM)


class Outcome(IntEnum):
    FOUND = 0
    BELOW = 1
    ABOVE = 2
    JUMP = 3
    HOLE = 4
    UNSOLVED = 5
    UNFINISHED = 6


@dataclass
class Search:
    """Where each case's search ended.

    FOUND: `value` is the solution.
    BELOW, ABOVE: β stays on that side of the target, and comes nearest at `value`. `beside` is the
    closest unsolved trial, if there is one.
    JUMP: β passes the target between `value` and `beside`, without taking its value.
    HOLE: β passes the target among unsolved trials, of which `beside` is the first.
    UNSOLVED: no trial could be solved; `value` is one of them.
    UNFINISHED: the trials ran out; `value` is the nearest so far.

    `several` marks the cases seen to cross the target again at a higher value.
    """

    outcome: Array
    value: Array
    beside: Array
    several: Array
    beta_at_lower: Array
    beta_at_upper: Array


@dataclass(frozen=True)
class _Range:
    """Maps a position from 0 to 1 to a value between the bounds."""

    lower: float
    upper: float
    whole: bool

    @property
    def logarithmic(self) -> bool:
        return self.lower > 0 and self.upper > WIDE_RATIO * self.lower

    def value(self, position: Array) -> Array:
        if self.logarithmic:
            value = self.lower ** (1 - position) * self.upper**position
        else:
            value = self.lower * (1 - position) + self.upper * position
        return np.clip(np.round(value) if self.whole else value, self.lower, self.upper)


class _Trials(NamedTuple):
    """A row per case still searching, sorted by position. `miss` is β less the target."""

    position: Array
    miss: Array
    error: Array
    age: Array

    def joined(self, new: "_Trials") -> "_Trials":
        both = [np.hstack(pair) for pair in zip(self, new, strict=True)]
        order = np.argsort(both[0], axis=1, kind="stable")
        return _Trials(*(np.take_along_axis(column, order, axis=1) for column in both))


def find_parameter(
    beta_at: Callable[[Array, Array], Trial],
    target: Array,
    lower: float,
    upper: float,
    whole: bool = False,
) -> Search:
    """Search between the bounds for the lowest value at which β crosses each case's `target`.

    `beta_at(index, values)` solves the cases at `index`, each at its value. A `whole` parameter takes
    the whole number next to the crossing at which β is at least the target.
    """
    span = _Range(np.ceil(lower), np.floor(upper), True) if whole else _Range(lower, upper, False)
    active = np.arange(target.size)

    def attempt(position: Array, age: int) -> _Trials:
        beta, error = beta_at(active, span.value(position))
        columns = position, beta - target[active], np.nan_to_num(error), np.full(active.size, age)
        return _Trials(*(column[:, None] for column in columns))

    trials = attempt(np.zeros(active.size), 0)
    for position in FIRST_TRIALS[1:]:
        trials = trials.joined(attempt(np.full(active.size, position), 0))
    search = Search(
        outcome=np.full(target.size, Outcome.UNFINISHED),
        value=np.full(target.size, np.nan),
        beside=np.full(target.size, np.nan),
        several=np.zeros(target.size, dtype=bool),
        beta_at_lower=trials.miss[:, 0] + target,
        beta_at_upper=trials.miss[:, -1] + target,
    )
    for age in range(1, MOST_TRIALS):
        with np.errstate(all="ignore"):
            position, *verdict = _judge(trials, span)
        for column, part in zip(
            (search.outcome, search.value, search.beside, search.several), verdict, strict=True
        ):
            column[active] = part
        going = search.outcome[active] == Outcome.UNFINISHED
        if not going.any():
            break
        active = active[going]
        trials = _Trials(*(column[going] for column in trials)).joined(attempt(position[going], age))
    return search


def _at(table: Array, column: Array) -> Array:
    return table[np.arange(len(table)), np.clip(column, 0, table.shape[1] - 1)]


def _judge(trials: _Trials, span: _Range) -> tuple[Array, Array, Array, Array, Array]:
    """The next position to try, then the outcome, value, beside and several of `Search` as they stand."""
    position, miss, error, _ = trials
    values = span.value(position)
    column = np.arange(miss.shape[1])
    solved = ~np.isnan(miss)
    distance = np.where(solved, np.minimum(np.abs(miss), np.finfo(float).max), np.inf)

    meets = distance <= (0 if span.whole else tolerance(error))
    side = np.where(meets, 0, np.sign(miss))
    first_side = _at(side, solved.argmax(axis=1))[:, None]
    passed = solved & (meets | (side != first_side))
    crosses = passed.any(axis=1)
    after = passed.argmax(axis=1)
    before = np.where(solved & (column < after[:, None]), column, 0).max(axis=1)
    met = crosses & _at(meets, after)
    bracketed = crosses & (after == before + 1)
    nearest = np.where(
        crosses, before + (_at(distance, after) < _at(distance, before)), distance.argmin(axis=1)
    )

    within = ~crosses[:, None] | ((column[:-1] >= before[:, None]) & (column[:-1] < after[:, None]))
    probe = _explore(position, solved, nearest, within & (np.diff(values) > 1) if span.whole else within)
    closed = np.where(bracketed, _is_narrow(values, error, before, span), np.isnan(probe))

    # `auto` may change its method at the crossing, and the rougher side then accounts for the step.
    rougher = np.fmax(_at(error, before), _at(error, after))
    allowed = _at(distance, nearest) <= np.maximum(ALLOWED, ALLOWED_IN_ERRORS * rougher)
    measured = np.isfinite(_at(miss, before) - _at(miss, after))
    safe = np.where(_at(miss, before) > 0, before, after)
    endings: list[tuple[Array, Outcome, Number]] = [
        (met, Outcome.FOUND, after),
        (~closed, Outcome.UNFINISHED, nearest),
        (bracketed & span.whole, Outcome.FOUND, safe),
        (bracketed & allowed & measured, Outcome.FOUND, nearest),
        (bracketed, Outcome.JUMP, before),
        (crosses, Outcome.HOLE, before),
        (first_side[:, 0] < 0, Outcome.BELOW, nearest),
        (first_side[:, 0] > 0, Outcome.ABOVE, nearest),
    ]
    conditions, outcomes, columns = zip(*endings, strict=True)
    outcome = np.select(conditions, outcomes, Outcome.UNSOLVED)
    value = _at(values, np.select(conditions, columns, column.size // 2))
    unsolved = np.where(solved, np.inf, np.abs(position - _at(position, nearest)[:, None])).argmin(axis=1)
    beside = np.select(
        [crosses, ~solved.all(axis=1)], [_at(values, before + 1), _at(values, unsolved)], np.nan
    )
    clear = (column > after[:, None]) & (distance > np.maximum(ALLOWED, 2 * ALLOWED_IN_ERRORS * error))
    returns = (clear & (side == first_side)).any(axis=1)
    several = returns | ((clear & (side > 0)).any(axis=1) & (clear & (side < 0)).any(axis=1))
    following = np.where(bracketed, _interpolate(trials, before, span), probe)
    return following, outcome, value, beside, several


def _explore(position: Array, solved: Array, nearest: Array, allowed: Array) -> Array:
    """A position in the widest of the `allowed` gaps between trials that may yet hide a crossing, or NaN.

    All gaps are scanned coarsely. The edges of unsolved stretches, and the surroundings of the trial nearest
    the target, are searched finely. If that trial is a bound, one more beside it shows whether β turns there.
    """
    width = np.diff(position)
    gap, nearest = np.arange(width.shape[1]), nearest[:, None]
    by_nearest = (gap == nearest) | (gap == nearest - 1)
    on_bound = (nearest == 0) | (nearest == gap.size)
    kinds = [solved[:, :-1] != solved[:, 1:], ~solved[:, 1:], by_nearest & on_bound, by_nearest]
    enough = np.select(kinds, [FINE_GAP, UNSOLVED_GAP, BOUND_GAP, FINE_GAP], SCAN_GAP)
    width = np.where(allowed & (width > enough), width, 0)
    widest = width.argmax(axis=1)
    left, size = _at(position, widest), _at(width, widest)
    beside_bound = (_at(enough, widest) == BOUND_GAP) & (size <= SCAN_GAP)
    ways = [size == 0, beside_bound & (left == 0), beside_bound]
    return np.select(ways, [np.nan, BOUND_GAP, 1 - BOUND_GAP], left + size / 2)


def _is_narrow(values: Array, error: Array, before: Array, span: _Range) -> Array:
    left, right = _at(values, before), _at(values, before + 1)
    if span.whole:
        return right - left <= 1
    noisy = _at(error, before) + _at(error, before + 1) > 0
    # A crossing at zero has no size of its own to be measured against.
    size = np.maximum(np.abs(left), 0 if span.logarithmic else 1e-6 * (span.upper - span.lower))
    return right - left <= np.where(noisy, NOISY_RESOLUTION, RESOLUTION) * size


def _interpolate(trials: _Trials, before: Array, span: _Range) -> Array:
    """The next position inside a bracket: inverse quadratic interpolation where it is safe, else halfway.

    The test of safety is from Chandrupatla (1997), Advances in Engineering Software 28, 145-149.
    """
    last = trials.miss.shape[1] - 1
    left_is_newer = _at(trials.age, before) >= _at(trials.age, before + 1)
    from_left = (left_is_newer & (before > 0)) | (before + 1 == last)
    near, inward = np.where(from_left, before, before + 1), np.where(from_left, 1, -1)
    (x1, f1), (x2, f2), (x3, f3) = (
        (_at(trials.position, column), _at(trials.miss, column))
        for column in (near, near + inward, near - inward)
    )
    xi, phi = (x1 - x2) / (x3 - x2), (f1 - f2) / (f3 - f2)
    safe = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi) & (not span.whole)
    share = f1 / (f1 - f2) * f3 / (f3 - f2) - (x3 - x1) / (x2 - x1) * f1 / (f3 - f1) * f2 / (f2 - f3)
    return x1 + np.where(safe, np.clip(share, 1e-4, 1 - 1e-4), 0.5) * (x2 - x1)
