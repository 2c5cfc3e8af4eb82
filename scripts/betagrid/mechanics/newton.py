"""Roots and peaks inside a bracket, for many functions at once.

SciPy's element-wise solvers take no slope, which a section gives for free.
"""

from collections.abc import Callable

import numpy as np

from betagrid.arrays import Array

MOST_STEPS = 100


def rising_root(
    equation: Callable[[Array, Array | slice], tuple[Array, Array]],
    low: Array,
    high: Array,
    start: Array,
    tolerance: float,
    capped: bool = False,
) -> Array:
    """Where each equation turns from negative to positive between `low` and `high`.

    `equation(x, rows)` gives the values and slopes of the equations at `rows`. Each stops by itself, on a
    step under `tolerance`. One that does not settle gives NaN. `capped` says that many roots lie beyond
    `high`, which then stands for them and is tried as soon as a step points past it.
    """
    cap = high
    root = np.full(start.shape, np.nan)
    x, rows, last_step = start, np.arange(start.size), high - low
    for _ in range(MOST_STEPS):
        value, slope = equation(x, rows if rows.size < root.size else slice(None))
        low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
        with np.errstate(all="ignore"):
            newton = x - value / slope
        # Steps that do not shrink are hopping across a kink.
        trusted = (newton >= low) & (newton <= high) & (np.abs(newton - x) < 0.9 * last_step)
        following = np.where(trusted, newton, (low + high) / 2)
        if capped:
            past = (value < 0) & (high == cap[rows]) & ((newton > high) | (slope <= 0))
            following = np.where(past, high, following)
        x, last_step = np.where(np.isnan(value), np.nan, following), np.abs(following - x)
        going = (last_step > tolerance) & ~np.isnan(x)
        if not going.all():
            root[rows[~going]] = x[~going]
            keep = np.flatnonzero(going)
            x, rows, low, high, last_step = x[keep], rows[keep], low[keep], high[keep], last_step[keep]
        if not rows.size:
            break
    return root


def peak(
    function: Callable[[Array, Array | slice], tuple[Array, Array]],
    start: Array,
    step: float,
    reach: float,
    tolerance: float,
) -> tuple[Array, Array]:
    """Where each function is greatest, and its value there. Each has one peak, which may be a corner.

    `function(x, rows)` gives values and slopes. The search walks uphill from `start`, in steps that grow
    from `step`, until it has passed the peak or gone further than `reach`. It stops when less than the share
    `tolerance` of the value is left to gain. One that does not settle gives NaN.
    """
    found = np.full((2, start.size), np.nan)
    x, rows = start, np.arange(start.size)
    # Each end of the bracket has a place, a value and a slope, and is NaN until the walk finds it.
    left, right = np.full((2, 3, start.size), np.nan)
    for count in range(MOST_STEPS):
        value, slope = function(x, rows if rows.size < start.size else slice(None))
        point, rising = np.stack([x, value, slope]), slope > 0
        # A slope that has hardly eased since the last point on its side is running into a corner.
        smooth = np.abs(slope) < 0.6 * np.abs(np.where(rising, left[2], right[2]))
        left, right = np.where(rising, point, left), np.where(rising, right, point)
        best = np.where(left[1] > value, left[:2], np.where(right[1] > value, right[:2], point[:2]))
        with np.errstate(all="ignore"):
            inside, gain = _between(left, right, smooth)
        walking = np.isnan(left[0] + right[0])
        gain = np.where(walking, np.abs(slope) * reach, gain)
        going = (gain >= tolerance * best[1]) & ~(walking & (np.abs(x - start[rows]) > reach))
        x = np.where(walking, x + np.where(rising, step, -step) * 2.0 ** min(count, 10), inside)
        if not going.all():
            found[:, rows[~going]] = np.where(np.isnan(value), np.nan, best)[:, ~going]
            x, rows, left, right = x[going], rows[going], left[:, going], right[:, going]
        if not rows.size:
            break
    return found[0], found[1]


def _between(left: Array, right: Array, smooth: Array) -> tuple[Array, Array]:
    """The next point to try in a bracket, and how far the peak can lie above both ends.

    A `smooth` peak is where the slope, taken as linear, is zero. A corner is where the two tangents cross.
    """
    width, fall = right[0] - left[0], left[2] - right[2]
    crossing = (right[1] - left[1] - right[2] * width) / (fall * width)
    concave = (crossing >= 0) & (crossing <= 1)
    share = np.where(concave, np.where(smooth, left[2] / fall, crossing), 0.5)
    margin = np.minimum(width / 4, 0.2)
    under_tangents = np.minimum(left[2] * crossing, right[2] * (crossing - 1))
    uphill = np.where(left[1] > right[1], left[2], -right[2])
    gain = width * np.where(concave & (width < 0.25), under_tangents, uphill)
    return left[0] + width * np.clip(share, margin, 1 - margin), gain
