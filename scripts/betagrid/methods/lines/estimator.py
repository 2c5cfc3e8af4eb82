"""The line sampling estimate: the mean probability of the part of a line that is in the event.

Each plane has its own lines, at right angles to it. A point belongs to the plane that it lies furthest
beyond, so that regions which overlap count once. A line then crosses its plane's share of space from some
place onwards, and finds one crossing there.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.boundary import crossing
from betagrid.methods.linearise import dot, random_variables
from betagrid.methods.lines.planes import REACH, Planes
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import distance
from betagrid.methods.sampling.stream import PAGE, Purpose, Stream, spans
from betagrid.methods.sampling.tally import DEFAULT_SAMPLES, SOUGHT, Tally, relative_error
from betagrid.methods.sorm import curvature

# Where a line's variance over the mean squared exceeds this, samples do better.
_MOST_VARIANCE = 2.0
# However alike the lines are, one is taken to depart this far from their mean.
_UNSEEN = 0.25
_CALLS_A_LINE = 5
_FEWEST_LINES = 64
_WIDEST_SPREAD = 2.0
# The ends of a line: from the origin, and from its plane.
_BEHIND, _AHEAD = -8.0, 5.0
# Probes keep this clear of a crossing, and the pilot's look this far short of the plane.
_CLEAR, _PILOT_DEPTH = 0.01, 1.0
_NUMBERS_AT_ONCE = 2**18


@dataclass
class _Bundles:
    """The lines of every plane of a block, in order of the case. Planes are the first axis of each array.

    `frame` turns a standard normal z into its principal components, and then into the foot of a line. The
    squares of those components, times `terms`, give the logarithm of the line's weight (less `log_volume`)
    and the rise of the surface above the plane.
    """

    case: Array
    slot: Array
    distance: Array
    direction: Array
    steepness: Array
    frame: Array
    terms: Array
    log_volume: Array

    @classmethod
    def of(cls, problem: Problem, planes: Planes) -> "_Bundles":
        case, slot = np.nonzero(np.isfinite(planes.distance.T))
        beta, direction = planes.distance[slot, case], planes.direction[slot, :, case]
        matrices, steepness = curvature(problem.take(case), np.ascontiguousarray(beta * direction.T))
        matrices[planes.survival[case]] *= -1
        kappa, axes = np.linalg.eigh(np.where(np.isfinite(matrices), matrices, 0))
        # Where the surface bends towards the median, far lines count for more, and are drawn more often.
        spread = np.clip(1 + np.maximum(beta, 0)[:, None] * kappa, _WIDEST_SPREAD**-2, 1) ** -0.5
        components = axes.transpose(0, 2, 1)
        across = np.eye(direction.shape[1]) - direction[:, :, None] * direction[:, None, :]
        frame = np.concatenate([components, across @ (axes * spread[:, None]) @ components], axis=1)
        terms = np.stack([1 - spread**2, np.clip(kappa, -1, 1) * spread**2], axis=1) / 2
        return cls(case, slot, beta, direction, steepness, frame, terms, np.log(spread).sum(axis=1))

    def take(self, index: Array) -> "_Bundles":
        return _Bundles(*(array[index] for array in vars(self).values()))


class Lines:
    """The lines of a block of cases. `sound` is cleared for a case as soon as they prove not to suit it."""

    def __init__(self, problem: Problem, planes: Planes, cov: float) -> None:
        self.problem, self.planes, self.cov = problem, planes, cov
        self.bundles = _Bundles.of(problem, planes)
        self.unit = self._by_case(self.bundles, special.ndtr(-self.bundles.distance)[:, None])[:, 0]
        self.sound = np.ones(problem.size, dtype=bool)
        stencils = np.bincount(self.bundles.case) * (2 * len(problem.names) + 1)
        self.evaluations = planes.evaluations + stencils * (1 + random_variables(problem))

    def tally(self, seed: int, samples: int | None) -> Tally:
        """Draw the lines that a pilot calls for, and more only if those fall short of the cov.

        `samples` is about the most evaluations to spend on them.
        """
        problem, cov = self.problem, self.cov
        tally = Tally.empty(problem)
        sums, stream = tally.sums[SOUGHT], Stream(seed, len(problem.names) + 1, Purpose.LINES)
        variance = self._pilot(seed)
        wanted = np.maximum(2 * variance / cov**2, 2.5 / cov)
        most = (samples // _CALLS_A_LINE if samples else DEFAULT_SAMPLES) // np.bincount(self.bundles.case)
        left = np.flatnonzero(self.sound)
        for first, last in _rounds():
            if not left.size:
                break
            values = self._probabilities(left, stream.normals(first, last), pilot=False)
            sums[:, left] += np.count_nonzero(values, axis=1), values.sum(axis=1), (values**2).sum(axis=1)
            tally.samples[left] = last
            error = relative_error(sums[1, left], _squares(sums[:, left], last, variance[left]), last)
            self.sound[left[(last >= wanted[left]) & ~(error**2 * last < 4 * _MOST_VARIANCE)]] = False
            going = ((last < wanted[left]) | (error > cov)) & (last + _following(last) <= most[left])
            left = left[going & self.sound[left]]
        tally.samples = np.maximum(tally.samples, 1)
        sums[2] = _squares(sums, tally.samples, variance)
        self.sound &= self.planes.omitted < cov / 10 * self.unit * sums[1] / tally.samples
        tally.evaluations, tally.survival, tally.log_unit = (
            self.evaluations,
            self.planes.survival,
            np.log(self.unit),
        )
        tally.plain_share[:] = 0
        return tally

    def _pilot(self, seed: int) -> Array:
        """The variance of a line's probability over its mean squared, from lines that are spread more widely.

        They meet the rare lines that count for much, which the same number of ordinary ones would miss.
        """
        variables = len(self.problem.names)
        # At this spread the weights leave about a third of the lines' worth.
        spread = min(1 + 1.2 / np.sqrt(variables), 2)
        count = int(np.clip(12 * variables, 48, 512))
        normals = np.array(Stream(seed, variables + 1, Purpose.LINES_PILOT).normals(0, count))
        weights = np.exp((1 - spread**2) / 2 * dot(normals[:-1], normals[:-1]))
        weights /= weights.sum()
        normals[:-1] *= spread
        values = self._probabilities(np.arange(self.problem.size), normals, pilot=True)
        mean = (values * weights).sum(axis=1, keepdims=True)
        variance = ((values / mean - 1) ** 2 * weights).sum(axis=1)
        self.sound &= variance <= _MOST_VARIANCE
        return variance

    def _probabilities(self, cases: Array, normals: Array, pilot: bool) -> Array:
        """A row for each case: every line's weighted probability, summed over the planes, in its `unit`."""
        bundles = self.bundles.take(np.isin(self.bundles.case, cases))
        together = max(1, _NUMBERS_AT_ONCE // normals.size)
        parts = [
            self._follow(bundles.take(np.arange(first, last)), normals, pilot)
            for first, last in spans(0, bundles.case.size, together)
        ]
        return self._by_case(bundles, np.concatenate(parts))

    @staticmethod
    def _by_case(bundles: _Bundles, rows: Array) -> Array:
        return np.add.reduceat(rows, np.flatnonzero(np.diff(bundles.case, prepend=-1)), axis=0)

    def _follow(self, bundles: _Bundles, normals: Array, pilot: bool) -> Array:
        """The last row of `normals` places each line's probe."""
        variables, count = len(normals) - 1, normals.shape[1]
        turned = bundles.frame @ np.ascontiguousarray(normals[:-1])
        log_weight, rise = (bundles.terms @ turned[:, :variables] ** 2).transpose(1, 0, 2)
        feet = turned[:, variables:].transpose(1, 0, 2)
        floor = self._floor(bundles, feet).ravel()
        feet = feet.reshape(variables, -1)
        case, beta = np.repeat(bundles.case, count), np.repeat(bundles.distance, count)
        direction = np.repeat(bundles.direction.T, count, axis=1)
        every, survival = self.problem.take(case), self.planes.survival[case]

        def margin(lines: Array, places: Array) -> Array:
            if lines.size == case.size:
                part, u = every, feet + places * direction
            else:
                part, u = every.take(lines), feet.take(lines, axis=1) + places * direction.take(lines, axis=1)
            g = np.broadcast_to(part.margin(part.joint.values(u)), lines.size)
            # Lines cannot tell how much of pf is owed to NaN.
            if not pilot and np.isnan(g).any():
                self.sound[case[lines[np.isnan(g)]]] = False
            return distance(g, survival[lines])

        ceiling = beta + _AHEAD
        tolerance = min(self.cov / 20, _CLEAR / 4) / np.maximum(beta, 1)
        start, steepness = beta + rise.ravel(), np.repeat(bundles.steepness, count)
        edge, calls = crossing(margin, start, steepness, floor, ceiling, tolerance)
        weight = np.exp(log_weight + bundles.log_volume[:, None]).ravel() / self.unit[case]

        # One more point on each line checks that it is in the event beyond its crossing, and not before.
        chance = np.tile(special.ndtr(normals[-1]), bundles.case.size)
        nearest = np.maximum(beta - (_PILOT_DEPTH if pilot else REACH), floor)
        probe, far = _probe(edge, nearest, ceiling, chance, 0.0 if pilot else 0.6)
        odd = np.flatnonzero(((margin(np.arange(case.size), probe) <= 0) != far) | np.isnan(edge))
        stake = weight[odd] * special.ndtr(-np.minimum(probe[odd], edge[odd]))
        self.sound[case[odd[~(stake < 0.01)]]] = False

        np.add.at(self.evaluations, bundles.case, calls.reshape(-1, count).sum(axis=1) + count)
        return (weight * special.ndtr(-edge)).reshape(-1, count)

    def _floor(self, bundles: _Bundles, feet: Array) -> Array:
        """Where each line enters its plane's share of space."""
        floor = np.full(feet.shape[1:], _BEHIND)
        for slot, (beta, direction) in enumerate(
            zip(self.planes.distance, self.planes.direction, strict=True)
        ):
            if (rows := np.flatnonzero(np.isfinite(beta[bundles.case]) & (bundles.slot != slot))).size:
                other = direction[:, bundles.case[rows], None]
                gap = (bundles.distance[rows] - beta[bundles.case[rows]])[:, None] + dot(other, feet[:, rows])
                closing = 1 - dot(other, bundles.direction[rows].T[:, :, None])
                floor[rows] = np.maximum(floor[rows], gap / np.maximum(closing, 1e-12))
        return np.minimum(floor, bundles.distance[:, None] + _AHEAD)


def _probe(edge: Array, nearest: Array, ceiling: Array, chance: Array, share: float) -> tuple[Array, Array]:
    """A place on each line, and whether it is beyond the `edge`, as that `share` of them are."""
    last = np.minimum(edge, ceiling)
    far = (np.isfinite(edge) & (chance < share)) | (last < nearest + 2 * _CLEAR)
    # The later digits of a uniform number are another.
    again = (1024 * chance) % 1
    beyond = last + _CLEAR - np.log1p(-again) / (np.maximum(last, 0) + 0.8)
    return np.where(far, beyond, nearest + (last - _CLEAR - nearest) * again), far


def _squares(sums: Array, lines: Array | int, pilot_variance: Array) -> Array:
    """The sum of squares to state the error by: at least what the pilot foretold."""
    _, total, squares = sums
    mean = total / lines
    return np.maximum(squares, total * mean * (1 + pilot_variance)) + (_UNSEEN * np.maximum(mean, 1)) ** 2


def _following(drawn: int) -> int:
    """The lines of the next round: at most half as many again."""
    return int(np.clip(2 ** (drawn.bit_length() - 2), _FEWEST_LINES, PAGE))


def _rounds() -> Iterator[tuple[int, int]]:
    drawn = 0
    while True:
        yield drawn, (drawn := drawn + _following(drawn))
