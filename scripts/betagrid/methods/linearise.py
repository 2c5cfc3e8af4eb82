"""A limit state's value and gradient at points of standard normal space."""

from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array, Number
from betagrid.methods.problem import Problem

# Below this many points, a call to the limit state costs more than its arithmetic.
POINTS_PER_CALL = 4096


def dot(a: Array, b: Array) -> Array:
    """Sum of products over the variables. NumPy's own sums round differently for a batch of one."""
    total = a[0] * b[0]
    for i in range(1, len(a)):
        total += a[i] * b[i]
    return total


def skew(variables: int) -> Array:
    """A column that no symmetry of a limit state is likely to share. Its entries are of order 1."""
    return np.sin(1 + 2.4 * np.arange(variables))[:, None]


@dataclass
class Point:
    """One point for each case (the last axis): `x` is its image, `slope` is dx/dz, and `g` the margin."""

    u: Array
    x: Array
    slope: Array
    g: Array

    @classmethod
    def at(cls, problem: Problem, u: Array) -> "Point":
        x, slope = np.empty_like(u), np.empty_like(u)
        pairs = zip(problem.joint.marginals.values(), problem.joint.correlate(u), strict=True)
        for i, (law, z) in enumerate(pairs):
            x[i], slope[i] = law.value_and_slope(z)
        g = np.empty(problem.size)
        g[:] = problem.margin(dict(zip(problem.names, x, strict=True)))
        return cls(u, x, slope, g)

    def take(self, index: Array) -> "Point":
        return Point(*(array.take(index, axis=-1) for array in vars(self).values()))

    def put(self, index: Array, other: "Point") -> None:
        for name, array in vars(self).items():
            array[..., index] = getattr(other, name)


def _varies(scale: Number) -> bool:
    """The first case nearly always settles it, and this is asked at every step."""
    scales = np.ravel(scale)
    return bool(scales[0] or scales.any())


def gradient(problem: Problem, point: Point) -> Array:
    """dg/du: forward differences in x, times the transform's own derivative."""
    names = problem.names
    x = dict(zip(names, point.x, strict=True))
    result = np.zeros_like(point.u)
    random = [i for i, law in enumerate(problem.joint.marginals.values()) if _varies(law.scale)]
    together = max(1, POINTS_PER_CALL // problem.size)
    for start in range(0, len(random), together):
        group = random[start : start + together]
        moved, factors = dict(x), []
        for row, i in enumerate(group):
            # The floor keeps the step above the rounding of x, deep in a bounded tail.
            step = np.maximum(problem.traits.step * point.slope[i], 1e-9 * np.abs(point.x[i]) + 1e-300)
            factors.append(point.slope[i] / step)
            if len(group) == 1:
                moved[names[i]] = point.x[i] + step
            else:
                moved[names[i]] = np.tile(point.x[i], (len(group), 1))
                moved[names[i]][row] += step
        change = np.broadcast_to(problem.margin(moved) - point.g, (len(group), problem.size))
        for row, i in enumerate(group):
            np.multiply(change[row], factors[row], out=result[i])
    return problem.joint.pull_back(result)


def random_variables(problem: Problem) -> Array:
    """How many variables of each case are not constants, which is the cost of its gradient."""
    count = sum(np.not_equal(law.scale, 0).astype(np.int64) for law in problem.joint.marginals.values())
    return np.broadcast_to(count, problem.size)
