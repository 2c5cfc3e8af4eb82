"""The code's check of a column: ACI 562's strengths, in ACI 318's rules where the column bends."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from betagrid.arrays import Array, Number, Values
from betagrid.codes import aci318, aci562
from betagrid.models.existing_columns.geometry import Outline, bar_diameter, outlines

HALVINGS = 50


@dataclass(frozen=True)
class BendingCheck:
    """A section that bends along one side, in N and mm. `sustained` is the dead load's share of the load."""

    case: Values
    section: Outline
    fceq: Array
    sustained: Array

    def strength(self, share: Array) -> tuple[Array, Array]:
        """φPn and φMn along the envelope: `share` runs from 0 to 1 as the neutral axis sinks without end."""
        case, (width, depth, layers, _) = self.case, self.section
        materials = self.fceq, yield_strength(case), case.stress_block, bar_diameter(case)
        axial, moment = aci318.nominal_strength(depth * share / (1 - share), width, depth, layers, *materials)
        return case.phi * axial, case.phi * moment

    def demand(self, load: Array) -> tuple[Array, Array]:
        """The moment Mc that goes with a factored load, and its magnifier."""
        depth = self.section.depth
        least = aci318.is_slender(self.case.effective_length, depth) * aci318.least_eccentricity(depth)
        magnifier = aci318.magnifier(load, self._critical_load)
        return magnifier * load * np.maximum(self.section.eccentricity, least), magnifier

    def greatest_load(self) -> Array:
        """By bisection along the envelope, on which the load grows."""
        greatest = np.zeros(np.shape(self._critical_load))
        share = greatest + 0.5
        for halving in range(2, HALVINGS):
            load, resisted = self.strength(share)
            moment, magnifier = self.demand(load)
            # The allowance is for rounding: a squashed symmetric section has no moment left.
            suffices = resisted + 1e-12 * load * self.section.depth >= moment
            holds = (load <= 0) | (suffices & (magnifier <= aci318.GREATEST_MAGNIFIER))
            greatest = np.where(holds, np.maximum(load, 0), greatest)
            share = share + np.where(holds, 1, -1) * 0.5**halving
        return greatest

    @cached_property
    def _critical_load(self) -> Array:
        """Infinite for a column that is not slender."""
        (width, depth, layers, _), length = self.section, self.case.effective_length
        steel_inertia = sum(area * (level - depth / 2) ** 2 for area, level in layers)
        stiffness = aci318.stiffness(self.fceq, width * depth**3 / 12, steel_inertia, self.sustained)
        return np.where(
            aci318.is_slender(length, depth), np.pi**2 * stiffness / np.maximum(length, 1) ** 2, np.inf
        )


def yield_strength(case: Values) -> Array:
    return aci562.equivalent_yield_strength(case.fym, case.cov_fy, case.n_coupons)


def bending_checks(
    case: Values, fceq: Array, steel: Array, spalled: Number, sustained: Array
) -> dict[str, BendingCheck]:
    sections = outlines(case, case.width, case.depth, steel, spalled)
    return {side: BendingCheck(case, section, fceq, sustained) for side, section in sections.items()}


def design_resistance(case: Values, fceq: Array, steel: Array, spalled: Number, sustained: Array) -> Array:
    """The greatest factored load that passes, kN."""
    squash = aci562.squash_load(fceq, yield_strength(case), case.width * case.depth, steel, case.stress_block)
    resistance = case.phi * squash
    if (bent := (case.effective_length > 0) | (case.load_eccentricity > 0) | (spalled > 0)).any():
        checks = bending_checks(case, fceq, steel, spalled, sustained).values()
        resistance = np.where(bent, np.minimum(*(check.greatest_load() for check in checks)), resistance)
    return resistance / 1000
