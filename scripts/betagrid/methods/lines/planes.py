"""Tangent planes that account for all of an event, found for a block of cases at once.

Lines see what lies beyond their planes, or a little short of them. So every sample of the screen that is in
the event, and further short than that, is a lead to some region that they would miss. Leads slide down
the gradient. From those that come up to no plane, FORM looks for another; failing that, they walk.
"""

from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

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
from betagrid.methods.sampling.walkers import Walkers, slide, walk

# How far short of a plane its lines still see. At β = 3, that takes in twice the probability beyond it.
REACH = 0.25
MOST_PLANES = 6
# Past this distance a probability underflows.
_FURTHEST = 35.0
# Checks are few, since at each a walker may be dropped for straying within a plane's reach by chance.
_LEGS = (16, 16, 32, 64, 64)
# A walker whose steps are smaller is in a sliver, and has not reached the likeliest part of it.
_CRAMPED = 0.07
_CASES_IN_CACHE = 8


@dataclass
class Planes:
    """Plane k of a case is `direction[k]`·u = `distance[k]`, with the event beyond it.

    Cases are the last axis. A case that lacks plane k has an infinite distance there.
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

    def miss(self, walkers: Walkers) -> Array:
        return self.shortfall(walkers.case, walkers.u) > 0

    def add(self, cases: Array, found: Result) -> Array:
        """Keep the design points that no plane reaches yet. Marks those among `cases`."""
        self.evaluations[cases] += found.evaluations
        side = np.where(self.survival[cases], -1.0, 1.0)
        distance = side * found.beta
        new = (self.shortfall(cases, found.u) > 0) & (distance > -1) & (distance < _FURTHEST)
        if new.any():
            size, at = self.survival.size, cases[new]
            self.distance = np.vstack([self.distance, np.full(size, np.inf)])
            self.iterations = np.vstack([self.iterations, np.zeros(size)])
            self.direction = np.concatenate([self.direction, np.zeros((1, len(found.u), size))])
            self.distance[-1, at], self.iterations[-1, at] = distance[new], found.iterations[new]
            self.direction[-1][:, at] = (-side * found.alpha)[:, new]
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
    walkers = max(16, int(np.clip(8 * variables, 64, 256)) * effort // FULL_EFFORT)
    for _ in range(MOST_PLANES):
        if not left.size:
            break
        strays = _slide_from_leads(problem, screen, planes, left, walkers)
        grown = _search_from(problem, planes, strays)
        bound = _walk(problem, planes, strays.keep(~np.isin(strays.case, grown)), seed)
        ended = np.setdiff1d(left, grown)
        planes.omitted[ended], planes.complete[ended] = bound[ended], (bound <= planes.negligible(cov))[ended]
        left = grown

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


def _slide_from_leads(problem: Problem, screen: Screen, planes: Planes, cases: Array, count: int) -> Walkers:
    leads = _leads(screen, planes, cases, count)
    led = leads[:, 0] >= 0
    walkers = Walkers.at(screen.u[:, leads[led]])
    walkers = replace(walkers, case=cases[led][walkers.case])
    if led.any():
        walkers, spent = slide(problem, planes.survival, walkers, planes.miss)
        planes.evaluations += spent
    return walkers


def _search_from(problem: Problem, planes: Planes, strays: Walkers) -> Array:
    """FORM from each case's nearest stray. Gives the cases for which it found a new plane."""
    order = np.argsort(dot(strays.u, strays.u), kind="stable")
    cases, nearest = np.unique(strays.case[order], return_index=True)
    return cases[planes.add(cases, search(problem.take(cases), strays.u[:, order[nearest]], PATIENCE))]


def _walk(problem: Problem, planes: Planes, strays: Walkers, seed: int) -> Array:
    """For each case, a bound on the probability of the likeliest region in which a stray stuck or stays.

    Where it stuck counts even if it then walks to a plane: it was behind a jump, which few lines would meet.
    """
    settled, spent = walk(problem, planes.survival, strays, seed, _LEGS, planes.miss)
    planes.evaluations += spent
    bound, variables = np.zeros(problem.size), len(problem.names)
    # A sample's squared distance exceeds that of its region by about 1 for each variable.
    stuck = np.sqrt(np.maximum(dot(strays.u, strays.u) - variables, 0))
    np.maximum.at(bound, strays.case, special.ndtr(-stuck))
    # No set with the mean m is more probable than exp(−m²/2), but a walker overstates m² in each variable.
    squared = np.maximum(dot(settled.u, settled.u) - 2 * variables, 0)
    np.maximum.at(bound, settled.case, np.where(settled.step < _CRAMPED, 1, np.exp(-squared / 2)))
    return bound


def _leads(screen: Screen, planes: Planes, cases: Array, walkers: int) -> Array:
    """A row of samples for each case to walk from, or of -1 where the planes reach them all."""
    # With so few digits a product is exact in single precision, and cannot depend on its place in the batch.
    u = np.rint((32 * screen.u).astype(np.float32))
    direction = np.rint(1024 * planes.direction.transpose(0, 2, 1)).astype(np.float32) / (32 * 1024)
    reach = (planes.distance - REACH).astype(np.float32)
    leads, turn = np.full((cases.size, walkers), -1), np.arange(walkers)
    for first, last in spans(0, cases.size, _CASES_IN_CACHE):
        some = cases[first:last]
        slots = np.flatnonzero(np.isfinite(reach[:, some]).any(axis=1))
        heights = (direction[slots[:, None], some].reshape(-1, len(u)) @ u).reshape(slots.size, some.size, -1)
        limits = reach[slots[:, None], some]
        short = reduce(np.logical_and, heights < limits[:, :, None], screen.inside[some])
        rows, found = np.divmod(np.flatnonzero(short), short.shape[1])
        strangeness = (limits[:, rows] - heights[:, rows, found]).min(axis=0)
        ends = np.searchsorted(rows, np.arange(some.size + 1)).tolist()
        for row, (start, end) in enumerate(pairwise(ends), first):
            if end > start:
                leads[row] = varied(found[start:end], strangeness[start:end], walkers).take(turn, mode="wrap")
    return leads
