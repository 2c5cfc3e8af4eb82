"""The line sampling estimate: the mean probability of the part of a line that is in the event."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.boundary import crossing
from betagrid.methods.linearise import dot, random_variables
from betagrid.methods.lines.bundles import AHEAD, Bundles
from betagrid.methods.lines.planes import Planes
from betagrid.methods.lines.scouts import scout
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import distance
from betagrid.methods.sampling.stream import PAGE, Purpose, Stream
from betagrid.methods.sampling.tally import DEFAULT_SAMPLES, SOUGHT, Tally, relative_error

# Where a line's variance over the mean squared exceeds this, samples do better.
_MOST_VARIANCE = 2.0
# However alike the lines are, one is taken to depart this far from their mean.
_UNSEEN = 0.25
_CALLS_A_LINE = 5
_FEWEST_LINES = 64
# Probes keep this clear of a crossing, and look this far short of it or of the plane.
_CLEAR, _DEPTH = 0.01, 1.0
# On each of the first lines; and their share beyond the crossing.
_PROBES, _SHARE_BEYOND = 3, 0.7
# For each of those lines.
_SCOUTS = 12
_NUMBERS_AT_ONCE = 2**18


class Lines:
    """The lines of a block of cases. `sound` is cleared for a case as soon as they prove not to suit it."""

    def __init__(self, problem: Problem, planes: Planes, cov: float) -> None:
        self.problem, self.planes, self.cov = problem, planes, cov
        self.bundles = Bundles.of(problem, planes)
        self.unit = self._by_case(self.bundles, special.ndtr(-self.bundles.distance)[:, None])[:, 0]
        self.sound = np.ones(problem.size, dtype=bool)
        # The most by which a line has crossed sooner than expected.
        self.soonest = np.zeros(problem.size)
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
        checked = min(2.5 / cov, (samples or np.inf) / 64)
        most = (samples // _CALLS_A_LINE if samples else DEFAULT_SAMPLES) // np.bincount(self.bundles.case)
        left = np.flatnonzero(self.sound)
        for first, last in _rounds():
            if not left.size:
                break
            probes = _PROBES if first < checked else 1
            values = self._probabilities(left, stream.normals(first, last), probes)
            sums[:, left] += np.count_nonzero(values, axis=1), values.sum(axis=1), (values**2).sum(axis=1)
            tally.samples[left] = last
            error = relative_error(sums[1, left], _squares(sums[:, left], last, variance[left]), last)
            self.sound[left[(last >= wanted[left]) & ~(error**2 * last < 4 * _MOST_VARIANCE)]] = False
            going = ((last < wanted[left]) | (error > cov)) & (last + _following(last) <= most[left])
            left = left[going & self.sound[left]]
        self._scout(seed, int(_SCOUTS * checked))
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
        values = self._probabilities(np.arange(self.problem.size), normals, probes=1, pilot=True)
        mean = (values * weights).sum(axis=1, keepdims=True)
        variance = ((values / mean - 1) ** 2 * weights).sum(axis=1)
        self.sound &= variance <= _MOST_VARIANCE
        return variance

    def _scout(self, seed: int, count: int) -> None:
        bundles = self.bundles.take(self.sound[self.bundles.case])
        self.sound &= ~scout(self.problem, self.planes, bundles, _CLEAR + 2 * self.soonest, seed, count)
        np.add.at(self.evaluations, bundles.case, count)

    def _probabilities(self, cases: Array, normals: Array, probes: int, pilot: bool = False) -> Array:
        """A row for each case: every line's weighted probability, summed over the planes, in its `unit`."""
        bundles = self.bundles.take(np.isin(self.bundles.case, cases))
        parts = [
            self._follow(part, normals, probes, pilot)
            for part in bundles.parts(_NUMBERS_AT_ONCE // normals.size)
        ]
        return self._by_case(bundles, np.concatenate(parts))

    @staticmethod
    def _by_case(bundles: Bundles, rows: Array) -> Array:
        return np.add.reduceat(rows, np.flatnonzero(np.diff(bundles.case, prepend=-1)), axis=0)

    def _follow(self, bundles: Bundles, normals: Array, probes: int, pilot: bool) -> Array:
        """The last row of `normals` places each line's probes."""
        count = normals.shape[1]
        feet, log_weight, expected = bundles.lines(normals[:-1])
        floor = bundles.floor(self.planes, feet).ravel()
        feet = feet.reshape(len(feet), -1)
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

        ceiling = beta + AHEAD
        tolerance = min(self.cov / 20, _CLEAR / 4) / np.maximum(beta, 1)
        start, steepness = expected.ravel(), np.repeat(bundles.steepness, count)
        edge, calls = crossing(margin, start, steepness, floor, ceiling, tolerance)
        weight = np.exp(log_weight).ravel() / self.unit[case]
        if not pilot:
            np.fmax.at(self.soonest, bundles.case, (start - edge).reshape(-1, count).max(axis=1))

        # More points on each line check that it is in the event beyond its crossing, and not before.
        last = np.minimum(edge, ceiling)
        nearest = np.maximum(np.minimum(beta, last) - _DEPTH, floor)
        edges, nearest, last = (each.reshape(-1, count) for each in (edge, nearest, last))
        for turn in range(probes):
            chance = (turn + special.ndtr(normals[-1])) / probes
            probe, far = map(np.ravel, _probe(edges, nearest, last, chance, 0.0 if pilot else _SHARE_BEYOND))
            odd = np.flatnonzero(((margin(np.arange(case.size), probe) <= 0) != far) | np.isnan(edge))
            stake = weight[odd] * special.ndtr(-np.minimum(probe[odd], edge[odd]))
            self.sound[case[odd[~(stake < 0.01)]]] = False

        np.add.at(self.evaluations, bundles.case, calls.reshape(-1, count).sum(axis=1) + probes * count)
        return (weight * special.ndtr(-edge)).reshape(-1, count)


def _probe(edge: Array, nearest: Array, last: Array, chance: Array, share: float) -> tuple[Array, Array]:
    """A place on each line, and whether it is beyond the `edge`, as that `share` of them are.

    The others lie between `nearest` and `last`, which is the edge, or the end of a line that has none.
    """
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
