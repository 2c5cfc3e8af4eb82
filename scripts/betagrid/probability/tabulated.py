"""A costly smooth function of z, read from a table where many samples share its parameters."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from betagrid.arrays import Array, Number

Smooth = Callable[..., Array]

_REACH, _STEPS = 9, 64
_NODES = np.arange(-_REACH * _STEPS - 1, _REACH * _STEPS + 3) / _STEPS
_TOLERANCE = 1e-9
_LARGEST_WHOLE = 64


@lru_cache(1024)
def _cubics(function: Smooth, *shapes: float) -> Array | None:
    """For each step, the cubic through its four nearest nodes. None if those would miss the tolerance."""
    y = function(_NODES, *shapes)
    # Such a cubic is off by up to 3/128 of the fourth difference.
    if not np.isfinite(y).all() or np.abs(np.diff(y, 4)).max() * 3 / 128 > _TOLERANCE:
        return None
    second, third = np.diff(y, 2)[:-1] / 2, np.diff(y, 3) / 6
    return np.stack([third, second, np.diff(y)[1:-1] - second - third, y[1:-2]])


def _read(function: Smooth, z: Array, *shapes: float) -> Array:
    cubics = _cubics(function, *shapes)
    if cubics is None or not z.ndim:
        return function(z, *shapes)
    if not -_REACH <= z.min(initial=0) <= z.max(initial=0) <= _REACH:
        outside = ~(np.abs(z) <= _REACH)
        y = _read(function, np.where(outside, 0.0, z), *shapes)
        y[outside] = function(z[outside], *shapes)
        return y
    position = (z + float(_REACH)) * _STEPS
    whole = np.floor(position)
    position -= whole
    step = whole.astype(np.intp)
    y = cubics[0].take(step)
    for coefficients in cubics[1:]:
        y *= position
        y += coefficients.take(step)
    return y


def _read_whole(function: Smooth, z: Array, shape: Number) -> Array:
    """With a shape for each sample. Small whole ones, as degrees of freedom are, need few tables."""
    z, shapes = np.broadcast_arrays(z, shape)
    y, whole = np.empty(z.shape), (shapes <= _LARGEST_WHOLE) & (shapes == np.rint(shapes))
    y[~whole] = function(z[~whole], shapes[~whole])
    for shared in np.unique(shapes[whole]).tolist():
        which = shapes == shared
        y[which] = _read(function, z[which], shared)
    return y


def tabulated(function: Smooth, z: Array, *shapes: Number) -> Array:
    """`function(z, *shapes)` to within 1e-9.

    The table serves shapes that are scalars or columns against an axis of samples, and a lone shape that is
    a small whole number. The choice never rests on a size, so that no result depends on the other cases of
    its batch.
    """
    z, layout = np.asarray(z), np.broadcast_shapes(*map(np.shape, shapes))
    if not layout:
        return _read(function, z, *map(float, shapes))
    if len(layout) == 1 or layout[-1] > 1:
        return _read_whole(function, z, *shapes) if len(shapes) == 1 else function(z, *shapes)
    z = np.broadcast_to(z, np.broadcast_shapes(z.shape, layout))
    rows = np.stack([np.broadcast_to(shape, (*z.shape[:-1], 1))[..., 0] for shape in shapes], axis=-1)
    y = np.empty(z.shape)
    for shared in np.unique(rows.reshape(-1, len(shapes)), axis=0):
        which = (rows == shared).all(axis=-1)
        y[which] = _read(function, z[which], *shared.tolist())
    return y
