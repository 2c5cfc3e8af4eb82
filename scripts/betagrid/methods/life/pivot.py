"""Integrating one variable out exactly, where every margin is linear in it, as it is in most loads."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.life.problem import Life, as_columns
from betagrid.methods.problem import Problem

_PROBES = np.linspace(-7, 7, 8)[:, None, None]
# A costly limit state is tried in some years only, and interpolated between them.
# This is the mean error that may be left, in standard deviations of the variable: under 1 % in pf.
_INTERPOLATION_ERROR = 0.003


@dataclass(frozen=True)
class Pivot:
    """`tried` is the life's problem in the years `knots`, which count from 0."""

    name: str
    ends: Array
    tried: Problem
    knots: Array

    def safe_range(self, x: Mapping[str, Array]) -> tuple[Array | None, Array]:
        """The values between which each year of each sample is safe. None is no lower end; NaN, no answer."""
        lows, highs = [], []
        first, last = self.ends.ravel()
        for margin in _margins(self.tried, {**x, self.name: self.ends}):
            g = _between(margin, self.knots)
            fall = g[0] - g[-1]
            root = first + g[0] / fall * (last - first)
            if (fall > 0).all():
                highs.append(root)
                continue
            # A margin that does not depend on the variable is safe for all its values, or for none.
            level = np.where(g[0] > 0, np.inf, np.where(np.isnan(g[0] + g[-1]), np.nan, -np.inf))
            highs.append(np.where(fall > 0, root, np.where(fall < 0, np.inf, level)))
            lows.append(np.where(fall < 0, root, -np.inf))
        return reduce(np.maximum, lows) if lows else None, reduce(np.minimum, highs)


def _margins(problem: Problem, x: Mapping[str, Array]) -> list[Array]:
    """Each by probe, year and sample. A series system is safe where all of its modes are."""
    margins = problem.margins(x)
    apart = isinstance(margins, Mapping) and problem.system == "series"
    found = list(margins.values()) if apart else [problem.combine(margins)]  # type: ignore[union-attr]
    return [np.array(g, dtype=float, ndmin=3, copy=None) for g in found]


def _between(margin: Array, knots: Array) -> Array:
    """A margin in every year, from its values at the knots."""
    if margin.shape[1] in (1, knots[-1] + 1):
        return margin
    years = np.arange(knots[-1] + 1)
    left = np.minimum(np.searchsorted(knots, years, side="right"), knots.size - 1) - 1
    share = ((years - knots[left]) / np.diff(knots)[left])[:, None]
    return margin[:, left] * (1 - share) + margin[:, left + 1] * share


def eligible(life: Life) -> list[int]:
    """The rows of the variables that could be integrated out: the lone ones among the most often drawn."""
    joint, read = life.years.joint, life.evidence.reads if life.evidence else ()
    laws = list(joint.marginals.items())
    return [
        row
        for row in next(iter(life.periods.values()))
        if row not in joint.factor
        and laws[row][0] not in read
        and laws[row][1].continuous
        and np.all(laws[row][1].scale)
    ]


def pivot(life: Life, name: str, x: Mapping[str, Array], samples: int) -> Pivot | None:
    """None unless every margin is linear in the variable, in every year of these trial lives."""
    law = life.years.take(slice(1)).joint.marginals[name]
    # Each life has probes of its own, so that together they leave no gap for a notch to hide in.
    probes = law.value(_PROBES + np.linspace(-1, 1, samples))
    with np.errstate(all="ignore"):
        share = (probes - probes[0]) / (probes[-1] - probes[0])
        margins = _margins(life.columns, {**x, name: probes})
        for g in margins:
            straight = np.abs(g - g[0] - share * (g[-1] - g[0])) <= 1e-9 * np.abs(g).max(axis=0)
            if not (straight | (g == g[0]) | np.isnan(g).all(axis=0)).all():
                return None
    ends, knots = law.value(np.array([0.0, 2.0]))[:, None, None], np.arange(life.length)
    if life.costly and life.every == {name: 1}:
        unit = np.ptp(ends) / 2 / (probes[-1] - probes[0])
        knots = _knots([(g[[0, -1]], np.abs(g[-1] - g[0]) * unit) for g in margins], life.length)
    return Pivot(name, ends, as_columns(life.years.take(knots)), knots)


def _knots(margins: list[tuple[Array, Array]], length: int) -> Array:
    """Years between which the margins are straight. Each margin comes with its change over one sd."""
    knots = np.unique([0, length - 1])
    while knots.size < length:
        errors = np.zeros(length)
        for g, change in (pair for pair in margins if pair[0].shape[1] > 1):
            with np.errstate(all="ignore"):
                missed = np.abs(_between(g[:, knots], knots) - g).max(axis=0) / change
            errors = np.maximum(errors, np.nan_to_num(missed, nan=0, posinf=1).mean(axis=-1))
        errors[knots] = 0
        if errors.max() <= _INTERPOLATION_ERROR:
            break
        knots = np.union1d(knots, [errors.argmax()])
    return knots
