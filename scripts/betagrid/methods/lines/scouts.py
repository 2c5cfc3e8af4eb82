"""Looking between the lines, for failure that begins sooner than on any of them.

A narrow notch or sliver may hold a good part of pf, and yet lie on one line in a thousand. A scout is one
point on a new line, short of where the lines have shown the boundary to be, so none should be in the event.
"""

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.lines.bundles import Bundles
from betagrid.methods.lines.planes import Planes
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.event import distance
from betagrid.methods.sampling.stream import Purpose, Stream, pages

# Further out, a smooth boundary too may stray from the lines' paraboloid. The screen looks there.
_FURTHEST_FOOT = 2.3
# Scouts reach to where the density is this logarithm above that on the boundary.
_DEPTH = 4.5
_NUMBERS_AT_ONCE = 2**18


def scout(
    problem: Problem, planes: Planes, bundles: Bundles, clearance: Array, seed: int, count: int
) -> Array:
    """The cases in which one of `count` scouts for each plane is in the event.

    They keep a case's `clearance` short of the crossings that `bundles` expects.
    """
    surprised, columns = np.zeros(problem.size, dtype=bool), problem.for_samples()
    stream = Stream(seed, len(problem.names) + 1, Purpose.SCOUTS)
    for number, within in pages(0, count):
        normals = stream.page(number)[:, within]
        # Single precision places a scout well enough, in half the time. g is evaluated in double.
        across = normals[:-1].clip(-_FURTHEST_FOOT, _FURTHEST_FOOT).astype(np.float32)
        # More of them go deep, where the same probability takes less room.
        deep = np.sqrt(special.ndtr(normals[-1]))
        for part in bundles.parts(_NUMBERS_AT_ONCE // normals.size):
            feet, _, expected = part.lines(across)
            depth = _DEPTH / np.maximum(part.distance, 4)[:, None]
            place = expected - clearance[part.case, None] - depth * deep
            cases, u = columns.take(part.case), place * part.direction.T[:, :, None]
            u += feet
            g = cases.margin(cases.joint.values(u))
            if (inside := distance(g, planes.survival[part.case, None]) <= 0).any():
                surprised[part.case[(inside & (place > part.floor(planes, feet))).any(axis=1)]] = True
    return surprised
