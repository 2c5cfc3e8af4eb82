"""ABNT NBR 6118:2014: materials, and the design of rectangular beams and columns in bending.

Units are N, mm and MPa. The rules for bending are those of concrete up to C50.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number

GAMMA_CONCRETE = 1.4  # Table 12.1
GAMMA_STEEL = 1.15  # Table 12.1
GAMMA_LOAD = 1.4  # Table 11.1
STEEL_MODULUS = 210_000.0  # 8.3.5

SUSTAINED_LOAD_FACTOR = 0.85  # on the peak of the stress diagram, 8.2.10.1
PEAK_STRAIN = 2.0e-3  # 8.2.10.1
CRUSHING_STRAIN = 3.5e-3  # 8.2.10.1
STEEL_STRAIN_LIMIT = 10e-3  # 17.2.2
BLOCK_DEPTH = 0.8  # of the neutral axis's depth, 17.2.2
RECTANGLE_CRACKING_FACTOR = 1.5  # tensile strength in bending over that in direct tension, 17.3.1

DUCTILE_NEUTRAL_AXIS = 0.45  # x/d, 14.6.4.3
MOST_REDISTRIBUTION = 0.25  # in a frame that does not sway, 14.6.4.3
MOST_BEAM_STEEL = 0.04  # of the gross area, 17.3.5.2.4
MOST_COLUMN_STEEL = 0.08  # of the gross area, laps included, 17.3.5.3.2
LEAST_BEAM_WIDTH = 120.0  # 13.2.2
LEAST_COLUMN_SIDE = 190.0  # without the extra load factor γn, 13.2.3


def normal_concrete_tensile_strength(fck: Number) -> Array:
    """fct,m of concrete up to C50 (8.2.5)."""
    return 0.3 * np.cbrt(fck * fck)


def mean_tensile_strength(fck: Number) -> Array:
    """fct,m of any class (8.2.5)."""
    return np.where(fck <= 50, normal_concrete_tensile_strength(fck), 2.12 * np.log1p(0.11 * fck))


def lower_tensile_strength(fck: Number) -> Array:
    """fctk,inf (8.2.5)."""
    return 0.7 * mean_tensile_strength(fck)


def upper_tensile_strength(fck: Number) -> Array:
    """fctk,sup (8.2.5)."""
    return 1.3 * mean_tensile_strength(fck)


def initial_modulus(fck: Number) -> Array:
    """Eci with granite or gneiss aggregate (8.2.8)."""
    return 5600 * np.sqrt(fck)


def secant_ratio(fck: Number) -> Array:
    """αi = Ecs / Eci (8.2.8)."""
    return np.minimum(0.8 + 0.2 * fck / 80, 1.0)


def secant_modulus(fck: Number) -> Array:
    """Ecs (8.2.8)."""
    return secant_ratio(fck) * initial_modulus(fck)


class BeamSteel(NamedTuple):
    """Areas, and the neutral axis's depth as x/d."""

    tension: Array
    compression: Array
    neutral_axis: Array


def beam_steel(
    moment: Number,
    width: Number,
    depth: Number,
    bar_depth: Number,
    fcd: Number,
    fyd: Number,
    steel_modulus: Number = STEEL_MODULUS,
) -> BeamSteel:
    """The steel that a design moment needs, with the rectangular stress block (17.2.2).

    `bar_depth` runs from each face to the centre of its bars. Compression steel holds the neutral axis at
    the limit of ductility. In a beam so shallow that those bars would lie almost on that axis, it holds the
    axis at mid-depth instead.
    """
    d = depth - bar_depth
    block_force = SUSTAINED_LOAD_FACTOR * fcd * width * BLOCK_DEPTH  # for each mm of x
    relative_moment = BLOCK_DEPTH * moment / (block_force * d**2)
    unaided = d / BLOCK_DEPTH * (1 - np.sqrt(np.maximum(1 - 2 * relative_moment, 0)))
    deepest = np.where(bar_depth < 0.4 * d, DUCTILE_NEUTRAL_AXIS * d, depth / 2)
    x = np.minimum(unaided, deepest)

    def stress(distance_from_axis: Number) -> Array:
        return np.minimum(steel_modulus * CRUSHING_STRAIN * distance_from_axis / np.maximum(x, 1e-9), fyd)

    left_over = np.where(unaided > deepest, moment - block_force * x * (d - BLOCK_DEPTH * x / 2), 0.0)
    couple = left_over / (d - bar_depth)
    return BeamSteel((block_force * x + couple) / stress(d - x), couple / stress(deepest - bar_depth), x / d)


def column_steel(resistance: Callable[[Array], Array], moment: Array, gross_area: Array) -> Array:
    """The least total steel whose design resistance reaches the design moment (17.2).

    `resistance(area)` is MRd at the design axial force. The answer is 0 where the concrete is enough, and
    infinite where steel that filled the whole section would not be.
    """
    low, high = np.zeros_like(gross_area), gross_area
    needs_none, impossible = resistance(low) >= moment, resistance(high) < moment
    for _ in range(36):
        middle = (low + high) / 2
        enough = resistance(middle) >= moment
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return np.select([needs_none, impossible], [0.0, np.inf], high)


def neutral_axis_limit(redistribution: Number) -> Array:
    """The largest x/d of a section whose moment was reduced by this fraction, 1 − δ (14.6.4.3)."""
    return np.where(redistribution > 0, (1 - redistribution - 0.44) / 1.25, DUCTILE_NEUTRAL_AXIS)


def least_beam_moment(width: Number, depth: Number, fck: Number) -> Array:
    """Md,min, which the least tension steel must resist (17.3.5.2.1)."""
    return 0.8 * width * depth**2 / 6 * upper_tensile_strength(fck)


def least_beam_steel(gross_area: Number, for_least_moment: Number) -> Array:
    """As,min, given the steel that Md,min needs (17.3.5.2.1)."""
    return np.maximum(0.0015 * gross_area, for_least_moment)


def least_column_steel(gross_area: Number, axial_force: Number, fyd: Number) -> Array:
    """As,min (17.3.5.3.1)."""
    return np.maximum(0.15 * axial_force / fyd, 0.004 * gross_area)


def least_column_moment(axial_force: Number, depth: Number) -> Number:
    """M1d,min, which stands for the column's imperfections (11.3.3.4.3)."""
    return axial_force * (15 + 0.03 * depth)


def slenderness(length: Number, depth: Number) -> Array:
    """λ of a rectangular column with this effective length (15.8.2)."""
    return np.sqrt(12) * length / depth


def slenderness_limit(moment: Number, axial_force: Number, depth: Number) -> Array:
    """λ1, up to which local second-order effects may be ignored (15.8.2; not checked against its text).

    It is for a column with equal end moments that bend it in double curvature.
    """
    alpha_b = np.where(moment < least_column_moment(axial_force, depth), 1.0, 0.4)
    eccentricity = moment / np.maximum(axial_force, 1e-9)
    return np.clip((25 + 12.5 * eccentricity / depth) / alpha_b, 35, 90)
