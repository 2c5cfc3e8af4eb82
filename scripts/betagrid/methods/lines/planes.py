"""Tangent planes that account for all of an event, found for a block of cases at once.

Lines see what lies beyond their planes, or a little short of them. So every sample of the screen that is in
the event, and further short than that, is a lead to some region that they would miss. Walkers follow the
leads. Where they do not drift up to a plane, FORM looks for another.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.form import search
from betagrid.methods.linearise import dot
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result
from betagrid.methods.sampling.screen import FULL_EFFORT, Screen
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.survey import PATIENCE, from_median, varied
from betagrid.methods.sampling.walkers import walk

# How far short of a plane its lines still see. At β = 3, that takes in four times the probability beyond it.
REACH = 0.45
MOST_PLANES = 6
# Past this distance a probability underflows.
_FURTHEST = 35.0
# Most walkers come up to a plane at once. The few that do not get long enough to settle.
_LEGS = (4, 12, 16, 32, 64, 64)
_NUMBERS_AT_ONCE = 2**16


@dataclass
class Planes:
    """Plane k of a case is `direction[k]`·u = `distance[k]`, with the event beyond it. Cases are the last axis.

    A case that lacks plane k has an infinite distance there.
    `omitted` bounds the probability of the regions that were found and are too improbable for lines.
    `complete` marks the cases in which nothing else was found.
    """

    distance: Array
    direction: Array
    iterations: Array
    survival: Array
    omitted: Array
    complete: Array
    evaluations: Array

    def take(self, index: Array | slice) -> "Planes":
        return Planes(*(array[..., index] for array in vars(self).values()))

    def shortfall(self, cases: Array, u: Array) -> Array:
        """How far each column of `u` is out of the reach of all the planes of its case."""
        short = np.full(cases.size, np.inf)
        for distance, direction in zip(self.distance, self.direction, strict=True):
            np.minimum(short, distance[cases] - dot(direction.take(cases, axis=1), u), out=short)
        return short - REACH

    def add(self, cases: Array, found: Result) -> Array:
        """Keep the design points that no plane reaches yet. Marks those among `cases`."""
        self.evaluations[cases] += found.evaluations
        side = np.where(self.survival[cases], -1.0, 1.0)
        distance = side * found.beta
        new = (self.shortfall(cases, found.u) > 0) & (distance > -1) & (distance < _FURTHEST)
        if new.any():
            self.distance = np.vstack([self.distance, np.full(self.survival.size, np.inf)])
            self.iterations = np.vstack([self.iterations, np.zeros(self.survival.size)])
            self.direction = np.concatenate([self.direction, np.zeros((1, *self.direction.shape[1:]))])
            self.distance[-1, cases[new]], self.iterations[-1, cases[new]] = (
                distance[new],
                found.iterations[new],
            )
            self.direction[-1][:, cases[new]] = (-side * found.alpha)[:, new]
        return new

    def negligible(self, cov: float) -> Array:
        """For each case, a probability too small to matter."""
        return cov / 100 * special.ndtr(-self.distance.min(axis=0, initial=np.inf))


def find_planes(problem: Problem, screen: Screen, seed: int, effort: int, cov: float) -> Planes:
    """The planes of the cases that the screen found rare, without those too far out to matter."""
    size, variables = problem.size, len(problem.names)
    planes = Planes(
        distance=np.empty((0, size)),
        direction=np.empty((0, variables, size)),
        iterations=np.empty((0, size)),
        survival=screen.survival,
        omitted=np.zeros(size),
        complete=np.zeros(size, dtype=bool),
        evaluations=screen.evaluations.copy(),
    )
    # A system survives only where all its cut sets do, which no plane of theirs describes.
    left = np.flatnonzero(screen.rare & ~(screen.survival & bool(problem.modes)))
    if left.size:
        _add_nearest_first(planes, left, list(from_median(problem.take(left))))
        left = left[np.isfinite(planes.distance[:, left]).any(axis=0)]
    walkers = max(16, int(np.clip(8 * variables, 48, 256)) * effort // FULL_EFFORT)
    for _ in range(MOST_PLANES):
        if not left.size:
            break
        strays = _follow_leads(problem, screen, planes, left, seed, walkers)
        # No set is more probable than this, given its mean.
        bound = np.nan_to_num(np.exp(-dot(strays, strays) / 2))
        done = bound <= planes.negligible(cov)[left]
        planes.complete[left[done]], planes.omitted[left[done]] = True, bound[done]
        if (left := left[~done]).size:
            left = left[planes.add(left, search(problem.take(left), strays[:, ~done], PATIENCE))]

    within_reach = special.ndtr(REACH - planes.distance)
    minor = within_reach < planes.negligible(cov)
    for probability in np.where(minor, within_reach, 0):
        planes.omitted += probability
    planes.distance[minor] = np.inf
    planes.complete &= np.isfinite(planes.distance).sum(axis=0) <= MOST_PLANES
    return planes


def _add_nearest_first(planes: Planes, cases: Array, results: list[Result]) -> None:
    for ranked in np.argsort([np.abs(found.beta) for found in results], axis=0, kind="stable"):
        for number in np.unique(ranked):
            chosen = np.flatnonzero(ranked == number)
            planes.add(cases[chosen], results[number].take(chosen))


def _follow_leads(
    problem: Problem, screen: Screen, planes: Planes, cases: Array, seed: int, walkers: int
) -> Array:
    """For each case, the nearest place at which a walker settled out of every plane's reach; NaN if none."""
    variables = len(problem.names)
    strays = np.full((variables, cases.size), np.nan)
    leads = _leads(screen, planes, cases, walkers)
    open_cases = np.flatnonzero(leads[:, 0] >= 0)
    for first, last in spans(0, open_cases.size, max(1, _NUMBERS_AT_ONCE // (walkers * variables))):
        at = open_cases[first:last]
        part = planes.take(cases[at])
        owner, places, spent = walk(
            problem.take(cases[at]),
            part.survival,
            screen.u[:, leads[at]],
            seed,
            _LEGS,
            lambda case, u, part=part: part.shortfall(case, u) > 0,
        )
        planes.evaluations[cases[at]] += spent
        order = np.argsort(dot(places, places), kind="stable")
        owners, nearest = np.unique(owner[order], return_index=True)
        strays[:, at[owners]] = places[:, order[nearest]]
    return strays


def _leads(screen: Screen, planes: Planes, cases: Array, walkers: int) -> Array:
    """A row of samples for each case to walk from, or of -1 where the planes reach them all."""
    # With so few digits a product is exact in single precision, and cannot depend on its place in the batch.
    u = (np.round(screen.u * 32) / 32).astype(np.float32)
    direction = (np.round(planes.direction.transpose(2, 0, 1) * 1024) / 1024).astype(np.float32)
    reach = (planes.distance.T - REACH).astype(np.float32)
    leads = np.full((cases.size, walkers), -1)
    for row, case in enumerate(cases.tolist()):
        own = np.isfinite(reach[case])
        short = reach[case, own, None] - direction[case, own] @ u
        short = short[0] if len(short) == 1 else short.min(axis=0)
        if (found := np.flatnonzero((short > 0) & screen.inside[case])).size:
            leads[row] = np.resize(varied(found, short[found], walkers), walkers)
    return leads
