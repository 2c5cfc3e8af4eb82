"""The axial load that a sampled column carries."""

import numpy as np

from betagrid.arrays import Array, Number, Values
from betagrid.codes import aci562
from betagrid.mechanics.column import greatest_load, rough_load
from betagrid.mechanics.section import Concrete, Layer, Section, Steel
from betagrid.models.existing_columns.geometry import Outline, bends, outlines, steel_in_year

PEAK_STRAIN, CRUSHING_STRAIN = 2e-3, 3.5e-3
STEEL_MODULUS = 200e3
# Two or three cores give Student's t so long a tail that samples reach 0 and infinity. MPa.
STRENGTHS = (1e-3, 1e4)


def squash_load(case: Values, x: Values) -> Array:
    """Of a short column with a central load and all its cover, N."""
    return aci562.squash_load(x.fc, x.fy, x.width * x.depth, steel_in_year(case, x), case.block)


def section(case: Values, x: Values, outline: Outline) -> Section:
    """Creep stretches all the concrete's strains (EN 1992-1-1, 5.8.6)."""
    stretch = 1 + case.creep_ratio
    concrete = Concrete(
        case.block * np.clip(x.fc, *STRENGTHS), PEAK_STRAIN * stretch, CRUSHING_STRAIN * stretch
    )
    steel = Steel(np.maximum(x.fy, STRENGTHS[0]), STEEL_MODULUS, np.inf)
    return Section(outline.width, outline.depth, outline.layers, concrete, steel, net=True)


def bent_resistances(case: Values, x: Values, rough: bool = False) -> dict[str, Array]:
    """The greatest load with bending along each side, N. Both go through the analysis together."""
    sides = outlines(case, x.width, x.depth, steel_in_year(case, x), case.spalled_faces)
    deep, wide = sides["depth"], sides["width"]
    squash, bent = squash_load(case, x), bends(case)
    offsets = deep.eccentricity + x.imperfection_depth, wide.eccentricity + x.imperfection_width
    shape = np.broadcast_shapes(*map(np.shape, (squash, bent, *offsets)))

    def both(first: Number, second: Number) -> Array:
        return np.stack([np.broadcast_to(first, shape), np.broadcast_to(second, shape)])

    layers = [Layer(*map(both, *pair)) for pair in zip(deep.layers, wide.layers, strict=True)]
    pair = Outline(both(deep.width, wide.width), both(deep.depth, wide.depth), layers, both(*offsets))
    analysis = rough_load if rough else greatest_load
    loads = analysis(section(case, x, pair), case.effective_length, pair.eccentricity)
    return dict(zip(sides, np.where(bent | (pair.eccentricity != 0), loads, squash), strict=True))
