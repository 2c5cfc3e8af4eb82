"""The deflection by EN 1992-1-1, 7.4.3, on the same materials as the layered beam: an independent check."""

import numpy as np

from betagrid.arrays import Array, Number, Values
from betagrid.codes import en1992, mc90
from betagrid.mechanics.cracking import cracked, uncracked
from betagrid.mechanics.section import Layer
from betagrid.models.long_term.history import STEEL_MODULUS, Concrete, loads

STATIONS = 200


def estimated_deflection(
    case: Values, x: Values, age: Number, load: Number, ft: Number | None = None
) -> Array:
    """At `age`, under `load`. Only its sustained part has crept, and the whole load has cracked the beam."""
    concrete, start = Concrete(case, x.fc), case.loading_age
    whole, sustained = loads(case, x)
    initial = concrete.modulus(start)
    effective = en1992.effective_modulus(initial, concrete.creep(age) * initial)
    if ft is None:
        ft = mc90.tensile_strength(x.fc, concrete.strength_gain(start))

    along = (np.arange(STATIONS)[:, None] + 0.5) / STATIONS * case.span / 2
    unit_moment = along * (case.span - along) / 2
    centroid, inertia = _states(case, STEEL_MODULUS / initial)[0]
    beta = np.where(age > start, en1992.SUSTAINED_LOADING, en1992.SHORT_LOADING)
    zeta = en1992.distribution_coefficient(whole * unit_moment, ft * inertia / (case.height - centroid), beta)

    def curvature(load: Number, modulus: Number, shrinkage: Number) -> Number:
        ratio = STEEL_MODULUS / modulus
        in_each_state = [
            load * unit_moment / (modulus * inertia)
            + en1992.shrinkage_curvature(shrinkage, ratio, _steel_moment(case, axis), inertia)
            for axis, inertia in _states(case, ratio)
        ]
        return en1992.interpolate(zeta, *in_each_state)

    lasting = curvature(sustained, effective, concrete.shrinkage(age))
    passing = curvature(load - sustained, concrete.modulus(age), 0.0)
    return np.mean((lasting + passing) * along, axis=0) * case.span / 2


def _states(case: Values, ratio: Number) -> list[tuple[Number, Number]]:
    """The depth of the neutral axis and the second moment of area, uncracked and then cracked."""
    bottom, top = Layer(case.bottom_steel, case.bottom_depth), Layer(case.top_steel, case.top_depth)
    displacing_concrete = Layer(top.area * (1 - 1 / ratio), top.depth)
    return [
        uncracked(case.width, case.height, [bottom, top], ratio),
        cracked(case.width, [bottom, displacing_concrete], ratio),
    ]


def _steel_moment(case: Values, axis: Number) -> Number:
    return case.bottom_steel * (case.bottom_depth - axis) + case.top_steel * (case.top_depth - axis)
