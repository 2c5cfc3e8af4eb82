"""The greatest axial load on a pin-ended column, by second-order analysis, for many samples at once.

Units and signs are those of `section`. The load has the same eccentricity e at both ends, measured from
mid-depth towards the top face. At mid-height it lies e + κL²/c off the axis, where κ is the curvature there
and c depends on the deflected shape: 8 for an arc, π² for a sine, and more where the curvature gathers at
mid-height. A first search for the peak load guesses c. The deflected shape is then integrated along the
section's moment-curvature diagram at that load, which gives the true c for a second search.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number
from betagrid.mechanics.newton import peak, rising_root
from betagrid.mechanics.section import Layer, Section

SAMPLES_AT_ONCE = 8192
# Values of c.
GUESSED_SHAPE, ARC = 9.3, 8.0
STRAIN_TOLERANCE, DIAGRAM_TOLERANCE = 1e-7, 3e-6
# The diagram's points, as shares of the way up to the first search's curvature, and of the way beyond it.
BEFORE = np.array([0, 0.12, 0.25, 0.4, 0.55, 0.7, 0.85, 1])[:, None]
BEYOND = np.array([0.08, 0.22, 0.5, 1])[:, None]
FURTHEST = 3.0
# An eccentricity in depths, and curvatures in crushing strains over the depth.
NEARLY_CENTRAL, OTHER_STARTS = 0.003, (0.003, 0.8)
ROUGH_STEP = 1.5
ROUGH_CURVATURES = 0.04 * ROUGH_STEP ** np.arange(14)[:, None]


class _Point(NamedTuple):
    """A state on the path. The load's `slope` is against ln κ, and the top strain's `rate` against κ."""

    load: Array
    slope: Array
    strain: Array
    rate: Array


def greatest_load(section: Section, length: Number, eccentricity: Number) -> Array:
    """The load at the limit point, or at the crushing of the concrete if that comes first. N."""
    shape, section, span, offset = section.flat(length, eccentricity)
    # Unsymmetric bars draw the centre of resistance their way, by a share that changes with the load. A
    # load between them and mid-depth may therefore bend the column either way, and both are tried.
    area = sum(layer.area for layer in section.layers)
    moment = sum(layer.area * (section.depth / 2 - layer.depth) for layer in section.layers)
    bars = np.round(moment / np.maximum(area, 1e-30), 6)
    straight = (span == 0) & (offset == 0) & (bars == 0)
    forward = np.flatnonzero(~straight & ~(offset < np.minimum(bars, 0)))
    backward = np.flatnonzero(offset < np.maximum(bars, 0))
    rows, flip = np.concatenate([forward, backward]), np.arange(forward.size + backward.size) >= forward.size

    squash = section.forces(section.concrete.crushing_strain, 0.0).axial
    load = np.where(straight, squash, np.inf)
    for first in range(0, rows.size, SAMPLES_AT_ONCE):
        at, flipped = rows[first : first + SAMPLES_AT_ONCE], flip[first : first + SAMPLES_AT_ONCE]
        part, lever = _turned(section.take(at), flipped), np.where(flipped, -1, 1) * offset[at]
        with np.errstate(all="ignore"):
            np.minimum.at(load, at, _bent(part, span[at], lever))
    return load.reshape(shape)


def rough_load(section: Section, length: Number, eccentricity: Number) -> Array:
    """Within a few per cent of `greatest_load`, and ten times as quick on a handful of samples.

    It tries a fixed set of curvatures all at once, and takes the tangents' crossing for the peak. The shape
    goes from an arc to a sine as the deflection outgrows the eccentricity.
    """
    shape, section, span, offset = section.flat(length, eccentricity)
    table, section, span, offset, tries = section.flat(span, offset, ROUGH_CURVATURES)
    section, crushing = _turned(section, offset < 0), section.concrete.crushing_strain
    with np.errstate(all="ignore"):
        curvature, guess = tries * crushing / section.depth, crushing * (0.25 + tries / 2)
        grown = np.nan_to_num(1 / (1 + ARC * np.abs(offset) / (curvature * span**2)))
        reach = span**2 / (ARC + (np.pi**2 - ARC) * np.sqrt(grown))
        point = _on_path(section, reach, np.abs(offset), curvature, guess, 1e-5)
        load, slope = point.load.reshape(table), point.slope.reshape(table) * np.log(ROUGH_STEP)
        crossing = np.clip((np.diff(load, axis=0) - slope[1:]) / (slope[:-1] - slope[1:]), 0, 1)
    apex = np.where((slope[:-1] > 0) & (slope[1:] < 0), load[:-1] + slope[:-1] * crossing, 0)
    return np.vstack([load, apex]).max(axis=0).reshape(shape)


def _turned(section: Section, over: Array) -> Section:
    """With the samples marked `over` upside down."""
    layers = [Layer(area, np.where(over, section.depth - depth, depth)) for area, depth in section.layers]
    return replace(section, layers=layers)


def _bent(section: Section, length: Array, eccentricity: Array) -> Array:
    """The greatest load on a column that bends so as to compress its top face."""
    relative = eccentricity / section.depth
    # Under a nearly central load the path may have several peaks, since the far side of the section
    # stiffens again as it unloads. Such a column is searched from other curvatures too.
    central = np.flatnonzero(np.abs(relative) < NEARLY_CENTRAL)
    rows = np.concatenate([np.arange(length.size), np.tile(central, len(OTHER_STARTS))])
    start = np.concatenate([np.clip(0.3 + 3 * relative, 0.3, 1.5), np.repeat(OTHER_STARTS, central.size)])
    section, length, eccentricity = section.take(rows), length[rows], eccentricity[rows]

    crushing = np.broadcast_to(section.concrete.crushing_strain, rows.shape)
    curvature, strain = start * crushing / section.depth, 0.7 * crushing
    curvature, load = _peak(section, length**2 / GUESSED_SHAPE, eccentricity, curvature, strain, 0.4, 3e-5)
    shape = _shape(section, np.maximum(load, 1e-9), eccentricity, curvature, strain)
    _, load = _peak(section, length**2 / shape, eccentricity, curvature, strain, 0.05, 1e-6)
    greatest = np.zeros(relative.size)
    np.maximum.at(greatest, rows, load)
    return greatest


def _peak(
    section: Section,
    reach: Array,
    eccentricity: Array,
    curvature: Array,
    strain: Array,
    step: float,
    tolerance: float,
) -> tuple[Array, Array]:
    """The curvature and the load at the peak, where the deflection is `reach` times the curvature.

    The search starts from `curvature` and the top `strain`, which it keeps up to date.
    """
    last, rate = curvature.copy(), np.zeros_like(curvature)

    def load(log_curvature: Array, rows: Array | slice) -> tuple[Array, Array]:
        bent = np.exp(log_curvature)
        guess = strain[rows] + rate[rows] * (bent - last[rows])
        point = _on_path(section.take(rows), reach[rows], eccentricity[rows], bent, guess, STRAIN_TOLERANCE)
        strain[rows], rate[rows], last[rows] = point.strain, point.rate, bent
        return point.load, point.slope

    log_curvature, greatest = peak(load, np.log(curvature), step, 10.0, tolerance)
    return np.exp(log_curvature), greatest


def _on_path(
    section: Section, reach: Array, eccentricity: Array, curvature: Array, guess: Array, tolerance: float
) -> _Point:
    """Equilibrium at mid-height: the top strain at which the stresses' resultant lies on the load's line.

    Past crushing that strain is held at its limit, so that the load falls and crushing is a peak too.
    """
    crushing = np.broadcast_to(section.concrete.crushing_strain, curvature.shape)
    lever = eccentricity + reach * curvature
    above = lever - section.depth / 2

    def unbalance(top: Array, rows: Array | slice) -> tuple[Array, Array]:
        state = section.take(rows).forces(top, curvature[rows])
        return state.axial * lever[rows] - state.moment, state.per_strain * above[rows] - state.per_curvature

    start = np.clip(guess, 1e-3 * crushing, crushing)
    top = rising_root(unbalance, 0 * crushing, crushing, start, tolerance, capped=True)
    state = section.forces(top, curvature, flexural=True)
    per_strain = state.per_strain * above - state.per_curvature
    per_curvature = state.per_curvature * above + reach * state.axial - state.flexural
    rate = np.where((top < crushing) & (per_strain > 0), -per_curvature / per_strain, 0)
    return _Point(state.axial, curvature * (state.per_curvature + state.per_strain * rate), top, rate)


def _shape(section: Section, load: Array, eccentricity: Array, curvature: Array, strain: Array) -> Array:
    """The c that makes this load the peak load at the same length as the true deflected shape does."""
    curvatures, levers = _diagram(section, load, curvature, strain)
    end = np.maximum(eccentricity, levers[0])
    # Each point in turn is taken for mid-height. With the curvature linear between two points, the
    # deflected line is a piece of a sine, and its squared slope grows by twice the integral of the curvature.
    rotation, half_length = np.zeros((2, len(levers) - 1, load.size))
    for k in reversed(range(len(levers) - 1)):
        drop = np.maximum(levers[k + 1] - np.maximum(levers[k], end), 0)
        fall = (curvatures[k + 1] - curvatures[k]) * drop / np.maximum(levers[k + 1] - levers[k], 1e-30)
        outer = np.sqrt(rotation[k:] ** 2 + (2 * curvatures[k + 1] - fall) * drop)
        both = rotation[k:] + outer + 1e-30
        turn = np.sqrt(fall * drop) / both + 1e-30
        half_length[k:] += 2 * drop / both * np.arctan(turn) / turn
        rotation[k:] = outer
    shape = 4 * half_length.max(axis=0) ** 2 / ((levers[1:] - end) / curvatures[1:]).max(axis=0)
    return np.where(shape > ARC, np.minimum(shape, 2 * ARC), ARC)


def _diagram(section: Section, load: Array, curvature: Array, strain: Array) -> tuple[Array, Array]:
    """Curvatures around the given one, short of crushing, and the moment over the load at each."""
    crushing = np.broadcast_to(section.concrete.crushing_strain, load.shape)

    def shortfall(times: Array, rows: Array | slice) -> tuple[Array, Array]:
        state = section.take(rows).forces(crushing[rows], times * curvature[rows])
        return load[rows] - state.axial, -state.per_curvature * curvature[rows]

    one = np.ones(load.shape)
    beyond = rising_root(shortfall, one, FURTHEST * one, one, 1e-3, capped=True) - 1
    curvatures = curvature * np.vstack(
        [np.broadcast_to(BEFORE, (len(BEFORE), load.size)), 1 + BEYOND * beyond]
    )
    straight = section.straight_strain(load)
    guess = straight + (strain - straight) * curvatures / curvature
    return curvatures, section.bend(load, curvatures, guess, DIAGRAM_TOLERANCE) / load
