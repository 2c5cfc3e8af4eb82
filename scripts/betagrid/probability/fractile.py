"""The mean that a law must have for a given share of it to lie below a given value."""

from collections.abc import Callable

import numpy as np

from betagrid.arrays import Array, Number


def rigid_mean(value: Number, deviations: Number, cov: Number | None, sd: Number | None) -> Array:
    """For a law whose fractile lies a fixed number of deviations above its mean. NaN where there is none."""
    if cov is None:
        return np.asarray(value - deviations * np.asarray(sd))
    ratio = 1 + np.sign(value) * deviations * cov
    return np.where(ratio > 0, value / ratio, np.nan)


def searched_mean(value: Number, fractile: Callable[[Array], Array], trials: Array) -> Array:
    """For a law whose shape changes with its mean. `trials` are rising means, on an axis before the cases'.

    A very skew law may have the same fractile as a mild one, so the mean nearest to the value is taken.
    """
    miss = fractile(trials) - value
    trials = np.broadcast_to(trials, miss.shape)
    distance = np.where(
        (miss[:-1] < 0) & (miss[1:] >= 0), np.abs(trials[1:] + trials[:-1] - 2 * value), np.inf
    )
    at = distance.argmin(axis=0)[None]
    low, high = (np.take_along_axis(trials, at + end, axis=0)[0] for end in (0, 1))
    for _ in range(48):
        middle = (low + high) / 2
        above = fractile(middle) >= value
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return np.where(np.isfinite(distance.min(axis=0)), high, np.nan)
