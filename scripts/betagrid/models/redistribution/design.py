"""The designer's side: a linear analysis, the redistribution, and exactly the steel that NBR 6118 asks."""

from itertools import compress
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.codes import nbr6118
from betagrid.mechanics.section import Layer, Section
from betagrid.models.redistribution.sections import CM, CM2, KN, KNM, M, column_section, inner_layers, steel

# The designed sections of the beam, by the names of their tension and compression steel.
BEAM_STEEL = {
    "joint": ("as_beam", "compression_joint"),
    "span": ("as_span", "compression_span"),
    "far_end": ("as_far_end", "compression_far_end"),
}


class BeamMoments(NamedTuple):
    """Magnitudes, in N·mm."""

    joint: Array
    span: Array
    far_end: Array


def elastic_joint_moment(case: Values) -> Array:
    """The fixed-end moment, shared by stiffness between the beam and two pinned lengths of column."""
    beam = 4 * case.beam_stiffness * case.beam_width * case.beam_depth**3 / case.span
    column = (
        2 * 3 * case.column_stiffness * case.column_width * case.column_depth**3 / (case.storey_height / 2)
    )
    return case.line_load * (case.span * M) ** 2 / 12 * column / (column + beam)


def beam_moments(case: Values, joint: Array) -> BeamMoments:
    """The far end stays fixed, so it gains half of what the joint sheds. Statics gives the span."""
    load, span = case.line_load, case.span * M
    far_end = load * span**2 / 8 - joint / 2
    shear = load * span / 2 + (joint - far_end) / span
    return BeamMoments(joint, shear**2 / (2 * load) - joint, far_end)


def design_section(case: Values, total_steel: Array) -> Section:
    """The column with its design strengths, and this steel in mm² shared equally by its layers."""
    depth, bar_depth, area = case.column_depth * CM, case.column_bar_depth * CM, total_steel / case.layers
    layers = [Layer(area, bar_depth), Layer(area, depth - bar_depth)]
    layers += inner_layers(case.layers, area, depth, bar_depth / depth)
    bars = steel(case.fyk / case.gamma_steel, case.steel_modulus)
    return column_section(case.column_width * CM, depth, layers, case.fck / case.gamma_concrete, bars)


def is_slender(case: Values, moment: Array) -> Array:
    """Whether the standard asks for second-order effects in the frame's plane, under this design moment."""
    depth = case.column_depth * CM
    limit = nbr6118.slenderness_limit(moment, case.axial_force * KN, depth)
    return nbr6118.slenderness(case.storey_height * M, depth) > limit


def design_column(case: Values, moment: Array) -> tuple[Array, dict[str, Array]]:
    """The steel of one layer in cm², and the cases that exceed each of the standard's limits."""
    force = case.axial_force * KN
    gross, moment = np.broadcast_arrays(case.column_width * case.column_depth * CM2, moment)
    area = nbr6118.column_steel(lambda area: design_section(case, area).resistance(force), moment, gross)
    least = nbr6118.least_column_steel(gross, force, case.fyk / case.gamma_steel)
    if case.least_steel == "provided":
        area = np.maximum(area, least)
    return area / case.layers / CM2, {
        "least_column_steel": area < least,
        "most_column_steel": area > nbr6118.MOST_COLUMN_STEEL * gross,
        "column_side": np.minimum(case.column_width, case.column_depth) * CM < nbr6118.LEAST_COLUMN_SIDE,
        "slenderness": is_slender(case, moment),
    }


def design_beam(case: Values, moments: BeamMoments) -> tuple[dict[str, Array], dict[str, Array]]:
    """The steel of each section in cm², and the cases that exceed each of the standard's limits."""
    width, depth = case.beam_width * CM, case.beam_depth * CM
    strengths = case.fck / case.gamma_concrete, case.fyk / case.gamma_steel, case.steel_modulus

    def steel_for(moment: Array) -> nbr6118.BeamSteel:
        return nbr6118.beam_steel(moment, width, depth, case.beam_bar_depth * CM, *strengths)

    for_least_moment = steel_for(nbr6118.least_beam_moment(width, depth, case.fck)).tension
    least = nbr6118.least_beam_steel(width * depth, for_least_moment)
    tension, compression, neutral_axis = steel_for(np.array(moments))
    if case.least_steel == "provided":
        tension = np.maximum(tension, least)
    areas: dict[str, Array] = {}
    for place, (in_tension, in_compression) in enumerate(BEAM_STEEL.values()):
        areas |= {in_tension: tension[place] / CM2, in_compression: compression[place] / CM2}
    # Compression steel puts the axis on its limit, which rounding must not turn into an excess.
    neutral_axis = neutral_axis - 1e-9
    return areas, {
        "redistribution": case.redistribution > nbr6118.MOST_REDISTRIBUTION,
        "neutral_axis": (neutral_axis[0] > nbr6118.neutral_axis_limit(case.redistribution))
        | (neutral_axis.max(axis=0) > nbr6118.DUCTILE_NEUTRAL_AXIS),
        "least_beam_steel": tension.min(axis=0) < least,
        "most_beam_steel": (tension + compression).max(axis=0) > nbr6118.MOST_BEAM_STEEL * width * depth,
        "beam_width": width < nbr6118.LEAST_BEAM_WIDTH,
    }


def design(case: Values) -> dict[str, Array]:
    elastic = elastic_joint_moment(case)
    moments = beam_moments(case, (1 - case.redistribution) * elastic)
    for_column = (elastic if case.column_moment == "elastic" else moments.joint) / 2
    as_layer, column_limits = design_column(case, for_column)
    beam, beam_limits = design_beam(case, moments)
    limits = beam_limits | column_limits
    exceeded = np.stack(np.broadcast_arrays(*limits.values()), axis=-1)
    return {
        "as_layer": as_layer,
        **beam,
        "beam_design_moment": moments.joint / KNM,
        "column_design_moment": for_column / KNM,
        "within_code_limits": np.logical_not(exceeded.any(axis=-1)),
        "limits_exceeded": np.array(
            [" ".join(compress(limits, row)) for row in exceeded.tolist()], dtype=object
        ),
    }


def invalid(case: Values) -> dict[str, Array]:
    most = np.max([case[tension] + case[compression] for tension, compression in BEAM_STEEL.values()], axis=0)
    return {
        "no amount of steel lets the column carry its design forces": ~np.isfinite(case.as_layer),
        "no amount of steel lets the beam carry its design moments": most > case.beam_width * case.beam_depth,
    }
