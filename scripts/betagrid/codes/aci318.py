"""ACI 318: a braced column under axial load and bending, by the moment magnifier and the stress block.

Unchecked: the clauses are as open programs state them, and the standard itself was not seen.
Units are N, mm and MPa.
"""

from collections.abc import Sequence

import numpy as np

from betagrid.arrays import Array, Number

CRUSHING_STRAIN = 0.003
STEEL_MODULUS = 200e3
GREATEST_MAGNIFIER = 1.4
STIFFNESS_REDUCTION = 0.75


def is_slender(length: Number, depth: Number) -> Array:
    """Whether the magnifier and the least moment apply: L/r over 22, with r = 0.3 h."""
    return np.asarray(length > 22 * 0.3 * depth)


def least_eccentricity(depth: Number) -> Number:
    return 15 + 0.03 * depth


def stiffness(fc: Number, gross_inertia: Number, steel_inertia: Number, sustained_share: Number) -> Array:
    """EI, N·mm². `sustained_share` is the factored dead load over the factored total."""
    return (0.2 * 4700 * np.sqrt(fc) * gross_inertia + STEEL_MODULUS * steel_inertia) / (1 + sustained_share)


def magnifier(load: Number, critical_load: Number) -> Array:
    """δ for equal end moments. It is infinite once the column buckles."""
    return 1 / np.maximum(1 - load / (STIFFNESS_REDUCTION * critical_load), 1e-30)


def block_depth_ratio(fc: Number) -> Array:
    """β1."""
    return np.clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)


def nominal_strength(
    neutral_axis: Array,
    width: Number,
    depth: Number,
    layers: Sequence[tuple[Number, Number]],
    fc: Number,
    fy: Number,
    block: Number = 0.85,
    bar_diameter: Number = 0.0,
) -> tuple[Array, Array]:
    """Pn, and Mn about mid-depth, for a depth of the neutral axis. `layers` are each an area and its depth.

    A bar displaces the block's concrete gradually, as the block's edge crosses its diameter.
    """
    reach = np.minimum(block_depth_ratio(fc) * neutral_axis, depth)
    axial = block * fc * width * reach
    moment = axial * (depth - reach) / 2
    for area, level in layers:
        stress = np.clip(STEEL_MODULUS * CRUSHING_STRAIN * (1 - level / neutral_axis), -fy, fy)
        covered = np.clip(0.5 + (reach - level) / np.maximum(bar_diameter, 1e-9), 0, 1)
        force = area * (stress - covered * block * fc)
        axial, moment = axial + force, moment + force * (depth / 2 - level)
    return axial, moment
