"""Finding the regions of an event without gradients, by random walks that stay inside it."""

from collections.abc import Callable, Sequence

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import distance
from betagrid.methods.sampling.stream import Purpose, Stream


def propose(u: Array, step: Array | float, normals: Array) -> Array:
    """A move that leaves the standard normal law as it is, in any number of variables (Crank-Nicolson)."""
    return np.sqrt(1 - step * step) * u + step * normals


def walk(
    problem: Problem,
    survival: Array,
    start: Array,
    seed: int,
    legs: Sequence[int],
    unexplained: Callable[[Array, Array], Array],
) -> tuple[Array, Array, Array]:
    """Each lasting walker's case and where it settled (its mean over the later steps); and the evaluations.

    `start` is (variables, cases, walkers), and `legs` are numbers of steps. A walker drifts to the likeliest
    part of its own region. It is dropped after a leg that leaves `unexplained(cases, u)` false, but never in
    favour of another walker, so no region is lost.
    """
    variables, cases, walkers = start.shape
    case, slot = np.divmod(np.arange(cases * walkers), walkers)
    u, step = start.reshape(variables, -1), np.full(case.size, 0.5)
    total, evaluations = np.zeros(u.shape), np.zeros(cases, dtype=np.int64)
    stream, taken, settling = Stream(seed, variables, Purpose.WALK), 0, sum(legs) // 2
    for steps in legs:
        part, sought = problem.take(case), survival[case]
        normals = stream.normals(taken * walkers, (taken + steps) * walkers)
        for number in range(steps):
            trial = propose(u, step, normals.take(number * walkers + slot, axis=1))
            with np.errstate(all="ignore"):
                inside = distance(part.margin(part.joint.values(trial)), sought) <= 0
            u = np.where(inside, trial, u)
            # These factors balance where two moves in five are taken.
            step = np.minimum(step * np.where(inside, 1.25, 0.86), 0.9)
            if taken + number >= settling:
                total += u
        taken += steps
        evaluations += steps * np.bincount(case, minlength=cases)
        going = unexplained(case, u)
        u, total, step, case, slot = (
            array.compress(going, axis=-1) for array in (u, total, step, case, slot)
        )
        if not case.size:
            break
    return case, total / (sum(legs) - settling), evaluations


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
