"""A column's bars, and what spalling leaves of its section, as bending along each side sees them."""

from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number, Values, or_default
from betagrid.mechanics.section import Layer
from betagrid.models.interface import clock

# A sample whose sides come out smaller than its lost cover keeps this much, mm.
LEAST_CORE = 1.0


class Outline(NamedTuple):
    """A section that bends along `depth`. The load's `eccentricity` is from the middle of what is left."""

    width: Array
    depth: Array
    layers: list[Layer]
    eccentricity: Number


def bends(case: Values) -> Array:
    """Whether the bars' positions matter."""
    return np.asarray((case.effective_length > 0) | (case.load_eccentricity > 0) | (case.spalled_faces > 0))


def bar_count(case: Values) -> Array:
    return np.asarray(4 * (case.bars_per_side - 1))


def bar_diameter(case: Values) -> Array:
    """As built, mm."""
    return np.sqrt(4 * case.rho * case.width * case.depth / (np.pi * bar_count(case)))


def room_for_bars(case: Values) -> Array:
    """The shorter side less both covers, mm."""
    return np.minimum(case.width, case.depth) - 2 * case.bar_cover


def steel_in_year(case: Values, x: Values) -> Array:
    """The steel area in the clock's year, mm². Every bar has lost as much radius since today."""
    time = clock(case)
    if time is None or "corrosion_rate" not in x:
        return np.asarray(case.steel_left)
    today = np.sqrt(case.steel_left / (np.pi * bar_count(case)))
    lost = np.maximum(x.corrosion_rate, 0) / 1000 * np.maximum(time.year - or_default(time.survived, 0), 0)
    return np.pi * bar_count(case) * np.maximum(today - lost, 0) ** 2


def outlines(case: Values, width: Array, depth: Array, steel: Array, spalled: Number) -> dict[str, Outline]:
    """The section along each side, for these sides, this area of steel and this many spalled faces."""
    near, far, sides = (case.bar_cover * (spalled >= faces) for faces in (1, 2, 4))
    width_left = np.maximum(width - 2 * sides, LEAST_CORE)
    depth_left = np.maximum(depth - near - far, LEAST_CORE)
    eccentricity = case.load_eccentricity + (near - far) / 2
    return {
        "depth": Outline(width_left, depth_left, _layers(case, depth, steel, near), eccentricity),
        "width": Outline(depth_left, width_left, _layers(case, width, steel, sides), 0.0),
    }


def _layers(case: Values, side: Array, steel: Array, lost: Array) -> list[Layer]:
    """The rows of bars along a side, from a face that has `lost` its cover. Rows beyond n are empty."""
    inset, last = case.bar_cover + bar_diameter(case) / 2, case.bars_per_side - 1
    return [
        Layer(
            steel
            / bar_count(case)
            * np.where((row == 0) | (row == last), case.bars_per_side, 2 * (row < last)),
            inset - lost + (side - 2 * inset) * np.minimum(row / last, 1),
        )
        for row in range(int(np.max(last, initial=1)) + 1)
    ]
