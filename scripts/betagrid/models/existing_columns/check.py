"""The code's check of a column: ACI 562's strengths, in ACI 318's rules where the column bends."""

import numpy as np

from betagrid.arrays import Array, Number, Values
from betagrid.codes import aci318, aci562
from betagrid.models.existing_columns.geometry import Outline, bar_diameter, outlines

HALVINGS = 50


def design_resistance(case: Values, fceq: Array, steel: Array, spalled: Number, sustained: Array) -> Array:
    """The greatest factored load that passes, kN. `sustained` is the dead load's share of that load."""
    fyeq = aci562.equivalent_yield_strength(case.fym, case.cov_fy, case.n_coupons)
    resistance = case.phi * aci562.squash_load(fceq, fyeq, case.width * case.depth, steel, case.stress_block)
    if (bent := (case.effective_length > 0) | (case.load_eccentricity > 0) | (spalled > 0)).any():
        sections = outlines(case, case.width, case.depth, steel, spalled).values()
        least = np.minimum(*(_greatest_load(case, section, fceq, fyeq, sustained) for section in sections))
        resistance = np.where(bent, least, resistance)
    return resistance / 1000


def _greatest_load(case: Values, section: Outline, fceq: Array, fyeq: Array, sustained: Array) -> Array:
    """By bisection on the depth of the neutral axis, with which the load grows."""
    width, depth, layers, eccentricity = section
    slender = aci318.is_slender(case.effective_length, depth)
    steel_inertia = sum(area * (level - depth / 2) ** 2 for area, level in layers)
    stiffness = aci318.stiffness(fceq, width * depth**3 / 12, steel_inertia, sustained)
    critical = np.where(slender, np.pi**2 * stiffness / np.maximum(case.effective_length, 1) ** 2, np.inf)
    eccentricity = np.maximum(eccentricity, slender * aci318.least_eccentricity(depth))

    greatest, share = np.zeros(np.shape(critical)), np.full(np.shape(critical), 0.5)
    for halving in range(2, HALVINGS):
        axis = depth * share / (1 - share)
        axial, moment = aci318.nominal_strength(
            axis, width, depth, layers, fceq, fyeq, case.stress_block, bar_diameter(case)
        )
        load = case.phi * axial
        magnifier = aci318.magnifier(load, critical)
        # The allowance is for rounding: a squashed symmetric section has no moment left.
        resisted = moment + 1e-12 * axial * depth >= magnifier * axial * eccentricity
        holds = (axial <= 0) | (resisted & (magnifier <= aci318.GREATEST_MAGNIFIER))
        greatest = np.where(holds, np.maximum(load, 0), greatest)
        share = share + np.where(holds, 1, -1) * 0.5**halving
    return greatest
