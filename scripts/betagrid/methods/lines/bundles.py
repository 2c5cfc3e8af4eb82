"""Where the lines of each plane run.

Each plane has its own lines, at right angles to it. A point belongs to the plane that it lies furthest
beyond, so that regions which overlap count once. A line then crosses its plane's share of space from some
place onwards, and finds one crossing there.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.linearise import dot
from betagrid.methods.lines.planes import Planes
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sorm import curvature

_WIDEST_SPREAD = 2.0
# The ends of a line: from the origin, and from its plane.
BEHIND, AHEAD = -8.0, 5.0


@dataclass
class Bundles:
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
    def of(cls, problem: Problem, planes: Planes) -> "Bundles":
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

    def take(self, index: Array) -> "Bundles":
        return Bundles(*(array[index] for array in vars(self).values()))

    def parts(self, together: int) -> Iterator["Bundles"]:
        return (self.take(np.arange(*span)) for span in spans(0, self.case.size, max(together, 1)))

    def lines(self, normals: Array) -> tuple[Array, Array, Array]:
        """A line of each plane for each column: its foot, its log-weight, and the crossing to expect on it.

        The feet are (variables, planes, lines), in the precision of `normals`.
        """
        frame, terms = (each.astype(normals.dtype, copy=False) for each in (self.frame, self.terms))
        turned = frame @ np.ascontiguousarray(normals)
        log_weight, rise = (terms @ turned[:, : len(normals)] ** 2).transpose(1, 0, 2)
        feet = turned[:, len(normals) :].transpose(1, 0, 2)
        return feet, log_weight + self.log_volume[:, None], self.distance[:, None] + rise

    def floor(self, planes: Planes, feet: Array) -> Array:
        """Where each line enters its plane's share of space."""
        floor = np.full(feet.shape[1:], BEHIND)
        for slot, (beta, direction) in enumerate(zip(planes.distance, planes.direction, strict=True)):
            if (rows := np.flatnonzero(np.isfinite(beta[self.case]) & (self.slot != slot))).size:
                other = direction[:, self.case[rows], None]
                gap = (self.distance[rows] - beta[self.case[rows]])[:, None] + dot(other, feet[:, rows])
                closing = 1 - dot(other, self.direction[rows].T[:, :, None])
                floor[rows] = np.maximum(floor[rows], gap / np.maximum(closing, 1e-12))
        return np.minimum(floor, self.distance[:, None] + AHEAD)
