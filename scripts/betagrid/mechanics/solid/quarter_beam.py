"""The mesh, bars, supports and load of a quarter of a simply supported beam.

x runs from the support to mid-span, y from the middle of the width to the side, and z up from the soffit.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array
from betagrid.mechanics.beam import Beam
from betagrid.mechanics.solid.mesh import Points, box, concrete_points, face_shares, steel_layer
from betagrid.mechanics.solid.structure import State, Structure


class Divisions(NamedTuple):
    """Elements along half the span, across half the width, and through the height."""

    span: int
    width: int
    height: int


@dataclass(frozen=True)
class QuarterBeam:
    """`gauge @ displacement` is the deflection: how far the mid-span section sinks below the end one."""

    structure: Structure
    unloaded: State
    gauge: Array


def quarter_beam(beam: Beam, divisions: Divisions) -> QuarterBeam:
    """The load presses on the top face, and the reaction is the shear of beam theory on the end face.

    A bearing would crush or split the concrete above it, and an end face held at every node would crack
    as it shrank. The one node that is held vertically carries no force.
    """
    if beam.point_loads:
        raise ValueError("the solid takes only a uniform load")
    length, width, height = float(beam.span / 2), float(beam.width / 2), float(beam.height)
    sizes = (length, width, height)
    x, y, z = (np.linspace(0, size, parts + 1) for size, parts in zip(sizes, divisions, strict=True))
    mesh = box(x, y, z)
    cells = np.arange(len(mesh.elements)).reshape(divisions)

    layers, fy = [], []
    for bars in (beam.bottom, beam.top):
        level = height - bars.depth
        row = int(np.clip(np.searchsorted(z, level) - 1, 0, divisions.height - 1))
        zeta = 2 * (level - z[row]) / (z[row + 1] - z[row]) - 1
        layers.append(steel_layer(mesh, cells[:, :, row].ravel(), zeta, float(bars.area / beam.width)))
        fy.append(np.full((layers[-1].volume.size, 1), bars.fy))
    steel = Points.join(layers)

    top = face_shares(mesh, cells[:, :, -1].ravel(), 2, 1)[1]
    positions, end = face_shares(mesh, cells[0].ravel(), 0, -1)
    middle = face_shares(mesh, cells[-1].ravel(), 0, 1)[1]
    shear = (positions[:, 2] * (height - positions[:, 2])) @ end
    load, gauge, held = (np.zeros(mesh.nodes.shape, kind) for kind in (float, float, bool))
    load[:, 2] = length / 2 * (shear / shear.sum() - top.sum(axis=0) / top.sum())
    gauge[:, 2] = (end - middle).sum(axis=0) / (width * height)
    held[:, 0] = mesh.nodes[:, 0] == x[-1]
    held[:, 1] = mesh.nodes[:, 1] == 0
    held[0, 2] = True

    structure = Structure(mesh, concrete_points(mesh), steel, held.ravel(), load.ravel())
    unloaded = State.unloaded(
        structure, beam.concrete, float(beam.poisson), float(beam.steel_modulus), np.concatenate(fy)
    )
    return QuarterBeam(structure, unloaded, gauge.ravel())
