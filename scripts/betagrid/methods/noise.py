"""Noise in a limit state, from rounded output or an inner iteration, and the step that rises above it.

The noise is what a cubic leaves unexplained along a short line (after Moré and Wild, 2011).
"""

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.linearise import Point, dot, gradient, random_variables, skew
from betagrid.methods.problem import Problem

# The widest finite-difference step, in standard deviations.
WIDEST_STEP = 0.1
NOISY = (
    "the limit state is too noisy, or too coarsely rounded, for its slope to be taken: "
    "give it more digits, or use method auto"
)

# Noise beyond this, in standard deviations, turns even the widest step's gradient by several degrees.
_MOST_NOISE = 3e-3
_SHORT_LINE, _LONG_LINE = 0.005, 0.15
# Even spacing could keep pace with the rounding, and hide it.
_PLACES = np.sqrt([2, 3, 5, 7, 13, 17, 23, 31]) % 1
_BEYOND_A_CUBIC = np.linalg.qr(np.vander(_PLACES, 4), mode="complete")[0][:, 4:]


def suspect(problem: Problem, point: Point, slope: Array) -> Array:
    """The cases in which one more step, taken askew, changes g otherwise than the gradient foretells."""
    step, variables = problem.traits.step, len(slope)
    move = 1.6 * step * skew(variables)
    shifts = problem.joint.correlate(move)
    moved = {name: point.x[i] + point.slope[i] * shifts[i] for i, name in enumerate(problem.names)}
    miss = problem.margin(moved) - point.g - dot(slope, move)
    allowed = np.sqrt(step * variables) / 20 + step * variables
    return ~(np.abs(miss) < allowed * step * np.sqrt(dot(slope, slope)))


def step_for(problem: Problem, u: Array) -> tuple[Array, Array]:
    """The step that suits each case near `u`, and the evaluations spent. It is NaN where none does."""
    wide = problem.stepping(WIDEST_STEP)
    point = Point.at(wide, u)
    slope = gradient(wide, point)
    steepness = np.sqrt(dot(slope, slope))
    alpha = slope / steepness
    # Noise may begin only towards failure, as a structure yields; a search then stalls at its edge.
    u = u - alpha * np.clip(point.g / steepness, -0.5, 0.5)
    spent, noise = 1 + random_variables(problem), np.zeros(problem.size)
    left = np.flatnonzero((steepness > 0) & np.isfinite(steepness))
    for length in _SHORT_LINE, _LONG_LINE:
        if left.size:
            g = _beside(problem.take(left), u[:, left], length * alpha[:, left])
            spent[left] += 2 * _PLACES.size
            rest = dot(_BEYOND_A_CUBIC[:, :, None, None], g - g[0])
            variance = dot(rest, rest) / len(rest) / steepness[left] ** 2
            # A kink or a jump spoils one of the two lines; noise is on both.
            noise[left] = np.sqrt(np.minimum(variance.mean(axis=0), 100 * variance.min(axis=0)))
            left = left[(g == g[0]).all(axis=0).any(axis=0)]
    # A search stops within √step / 4 of the design point, and this keeps the gradient's error far below it.
    wanted = np.minimum((100 * noise) ** (2 / 3), WIDEST_STEP)
    step = np.where(wanted > 2 * problem.traits.step, wanted, problem.traits.step)
    return np.where(noise > _MOST_NOISE, np.nan, step), spent


def _beside(problem: Problem, u: Array, line: Array) -> Array:
    """g along `line`, on either side of `u`: (places, sides, cases)."""
    aside = 0.3 * skew(len(u))[:, None] / np.sqrt(len(u)) * np.array([[-1], [1]])
    points = (u[:, None] + aside)[:, None] + _PLACES[:, None, None] * line[:, None, None]
    return np.broadcast_to(problem.margin(problem.joint.values(points)), points.shape[1:])
