"""A simply supported beam of layered sections, through its whole history, for many samples at once.

The beam is statically determinate, so each section lives under its own moment, whatever the others do.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Legendre

from betagrid.arrays import Array
from betagrid.mechanics.beam import Beam, History, Response, lengths, take
from betagrid.mechanics.layered_section import Sections, advance

# Smaller blocks spend their time in Python, and larger ones outgrow the processor's cache.
FIBRES_PER_BLOCK = 100_000
RETRY_PARTS = (4, 16)


@dataclass(frozen=True)
class Mesh:
    """Points over the depth, and sections over half the span."""

    layers: int
    stations: int


MESH = Mesh(layers=24, stations=8)


def lobatto(points: int) -> tuple[Array, Array]:
    """Gauss-Lobatto points and weights on 0 to 1. The ends are points, and that is where concrete crushes."""
    polynomial = Legendre.basis(points - 1)
    x = np.concatenate([[-1.0], polynomial.deriv().roots().real, [1.0]])
    return (x + 1) / 2, 1 / (points * (points - 1) * polynomial(x) ** 2)


def respond(beam: Beam, history: History, mesh: Mesh = MESH) -> Response:
    """Every number of `beam` that describes its shape or steel has one value per sample."""
    samples = np.arange(np.size(beam.span))
    response = Response.blank(len(history), samples.size)
    per_block = max(FIBRES_PER_BLOCK // (mesh.layers * mesh.stations), 1)
    for parts in (1, *RETRY_PARTS):
        for start in range(0, samples.size, per_block):
            block = samples[start : start + per_block]
            with np.errstate(all="ignore"):
                analysed = _analyse(take(beam, block), take(history, block), mesh, parts)
            for name, values in vars(analysed).items():
                getattr(response, name)[..., block] = values
        samples = samples[response.stalled[samples]]
    return response


def _analyse(beam: Beam, history: History, mesh: Mesh, parts: int) -> Response:
    size = np.size(beam.span)
    # The section at the support has no lever arm on the deflection, δ = ∫ χ·x dx over half the span.
    places, weights = (values[1:, None] for values in lobatto(mesh.stations + 1))
    x = places * beam.span / 2
    lever = weights * x * beam.span / 2
    unit_moment = beam.unit_moment(x).ravel()
    sample = np.tile(np.arange(size), mesh.stations)
    sections = Sections.unloaded(take(beam, sample), *lobatto(mesh.layers))

    response = Response.blank(len(history), size)
    crushing, collapsed, stalled = response.crushing, response.collapsed, response.stalled
    standing, steps = np.arange(size), lengths(history)
    # Steps grow geometrically, so each creeps about as much as the last: a good start for its iteration.
    rate = np.zeros_like(sections.plane)
    for row, whole in enumerate(history):
        for step in whole.split(parts) if parts > 1 else [whole]:
            ended = collapsed | stalled | (row >= steps)
            if ended[standing].any():
                left = np.flatnonzero(~ended[sample])
                sections, sample, unit_moment, rate = take((sections, sample, unit_moment, rate), left)
                standing = np.flatnonzero(~ended)
            if not standing.size:
                return response
            here, before = take(step, sample), sections.plane
            sections, ran_away, stuck = advance(
                sections, here, here.load * unit_moment, rate * (here.duration > 0)
            )
            rate = (sections.plane - before) * (here.duration > 0)
            crushed = np.where(stuck, 0, sections.crushing()).reshape(mesh.stations, -1).max(axis=0)
            crushing[standing] = np.maximum(crushing[standing], crushed)
            collapsed[standing] = (crushed >= 1) | ran_away.reshape(mesh.stations, -1).any(axis=0)
            stalled[standing] = stuck.reshape(mesh.stations, -1).any(axis=0) & ~collapsed[standing]
            reached = sum(lever[:, standing] * sections.plane[1].reshape(mesh.stations, -1))
            # The later rows too, for a sample that has no more steps.
            response.deflection[row:, standing] = np.where((collapsed | stalled)[standing], np.nan, reached)
    return response
