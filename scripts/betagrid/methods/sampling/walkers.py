"""Finding the regions of an event without gradients, by random walks that stay inside it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.linearise import Point, dot, gradient, random_variables
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import distance
from betagrid.methods.sampling.stream import Purpose, Stream

_STRIDES = 6
_BEYOND = 1.1


def propose(u: Array, step: Array | float, normals: Array) -> Array:
    """A move that leaves the standard normal law as it is, in any number of variables (Crank-Nicolson)."""
    return np.sqrt(1 - step * step) * u + step * normals


@dataclass
class Walkers:
    """Points of an event, as the columns of `u`, in order of their `case`. `slot` numbers those of a case.

    `step` is the size of a walker's moves, which adapts to the room that it has.
    """

    u: Array
    step: Array
    case: Array
    slot: Array
    slots: int

    @classmethod
    def at(cls, start: Array) -> "Walkers":
        """`start` is (variables, cases, slots)."""
        variables, cases, slots = start.shape
        case, slot = np.divmod(np.arange(cases * slots), slots)
        return cls(start.reshape(variables, -1), np.full(case.size, 0.5), case, slot, slots)

    def keep(self, wanted: Array) -> "Walkers":
        u = self.u.compress(wanted, axis=1)
        return Walkers(u, self.step[wanted], self.case[wanted], self.slot[wanted], self.slots)


def walk(
    problem: Problem,
    survival: Array,
    walkers: Walkers,
    seed: int,
    legs: Sequence[int],
    unexplained: Callable[[Walkers], Array],
) -> tuple[Walkers, Array]:
    """The walkers that last, with their mean places and steps in the later half; and the evaluations.

    `legs` are numbers of steps. A walker drifts to the likeliest part of its own region. It is dropped after
    a leg that leaves it explained, but never in favour of another walker, so no region is lost.
    """
    total = np.zeros((len(walkers.u) + 1, walkers.case.size))
    evaluations = np.zeros(problem.size, dtype=np.int64)
    stream, taken, settling = Stream(seed, len(walkers.u), Purpose.WALK), 0, sum(legs) // 2
    for steps in legs:
        if not walkers.case.size:
            break
        part, sought, u, step = problem.take(walkers.case), survival[walkers.case], walkers.u, walkers.step
        normals = stream.normals(taken * walkers.slots, (taken + steps) * walkers.slots)
        for number in range(steps):
            trial = propose(u, step, normals.take(number * walkers.slots + walkers.slot, axis=1))
            with np.errstate(all="ignore"):
                inside = distance(part.margin(part.joint.values(trial)), sought) <= 0
            u = np.where(inside, trial, u)
            # These factors balance where two moves in five are taken.
            step = np.minimum(step * np.where(inside, 1.25, 0.86), 0.9)
            if taken + number >= settling:
                total[:-1] += u
                total[-1] += step
        taken += steps
        evaluations += steps * np.bincount(walkers.case, minlength=problem.size)
        going = unexplained(walkers := replace(walkers, u=u, step=step))
        walkers, total = walkers.keep(going), total.compress(going, axis=1)
    total /= sum(legs) - settling
    return replace(walkers, u=total[:-1], step=total[-1]), evaluations


def slide(
    problem: Problem, survival: Array, walkers: Walkers, unexplained: Callable[[Walkers], Array]
) -> tuple[Walkers, Array]:
    """The walkers that a few strides down the gradient leave unexplained, and the evaluations.

    A stride aims at the nearest point beyond the tangent plane. Unlike FORM's, it is taken only if it ends
    in the event, so a walker in a corner or behind a jump stays there.
    """
    evaluations = np.bincount(walkers.case, minlength=problem.size)
    part, share = problem.take(walkers.case), np.ones(walkers.case.size)
    point = Point.at(part, walkers.u)
    for _ in range(_STRIDES):
        slope = gradient(part, point)
        foot = slope * (_BEYOND * (dot(slope, point.u) - point.g) / dot(slope, slope))
        trial = Point.at(part, np.where(np.isfinite(foot), point.u + share * (foot - point.u), point.u))
        taken = distance(trial.g, survival[walkers.case]) <= 0
        taken &= dot(trial.u, trial.u) < dot(point.u, point.u)
        stay = np.flatnonzero(~taken)
        trial.put(stay, point.take(stay))
        evaluations += np.bincount(walkers.case, minlength=problem.size) * (1 + random_variables(problem))
        going = unexplained(walkers := replace(walkers, u=trial.u))
        walkers, keep = walkers.keep(going), np.flatnonzero(going)
        if not keep.size:
            break
        part, point, share = part.take(keep), trial.take(keep), np.where(taken, 1, share / 2)[keep]
    return walkers, evaluations


def clusters(points: Array) -> list[Array]:
    """The groups of the columns of `points` that lie in one direction from the origin, nearest first."""
    lengths = np.linalg.norm(points, axis=0)
    order = np.argsort(lengths, kind="stable")
    points, directions = points[:, order], (points / np.maximum(lengths, 1e-300))[:, order]
    # Unrelated directions have cosines of about 1/√n.
    alike = min(0.85, 3 / np.sqrt(len(points)))
    groups = []
    while points.size:
        members = np.arange(points.shape[1]) == 0
        for _ in range(3):
            heading = directions[:, members].sum(axis=1)
            members = heading @ directions >= alike * np.linalg.norm(heading)
            members[0] |= not members.any()
        groups.append(points[:, members])
        points, directions = points[:, ~members], directions[:, ~members]
    return groups
