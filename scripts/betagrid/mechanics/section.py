"""A rectangular reinforced section under axial force and bending, for many samples at once.

Units are N, mm and MPa. Compression is positive, depths run down from the top face, and a positive moment,
taken about mid-depth, compresses that face. Plane sections stay plane, and concrete carries no tension.
Every number may be an array; they broadcast together.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number, pick
from betagrid.mechanics.diagram import PLATEAU_RISE, Diagram
from betagrid.mechanics.newton import rising_root

# The slope of the resistance past the squash load, in depths of the section. The envelope of a symmetric
# section is never as steep as this, so the line touches it at its tip alone.
TIP_LEVER = 4.0
# At the squash load a section has no curvature left, so diagrams stop short of it by this share.
DIAGRAM_RESERVE = 0.005


class Concrete(NamedTuple):
    """A parabola up to `strength` at `peak_strain`, then constant up to `crushing_strain`."""

    strength: Number
    peak_strain: Number
    crushing_strain: Number


class Steel(NamedTuple):
    """Elastic, then perfectly plastic. `strain_limit` holds in tension."""

    strength: Number
    modulus: Number
    strain_limit: Number


class Layer(NamedTuple):
    area: Number
    depth: Number


class Forces(NamedTuple):
    """The stress resultants, and the slopes of the axial force against the top strain and the curvature.

    `flexural` is the tangent bending stiffness about the top face, or 0 unless it was asked for.
    """

    axial: Array
    moment: Array
    per_strain: Array
    per_curvature: Array
    flexural: Number


class Ultimate(NamedTuple):
    moment: Array
    top_strain: Array
    curvature: Array


@dataclass(frozen=True)
class Section:
    """With `net`, the concrete that the bars displace is deducted."""

    width: Number
    depth: Number
    layers: Sequence[Layer]
    concrete: Concrete
    steel: Steel
    net: bool = False

    def forces(self, top_strain: Number, curvature: Number, flexural: bool = False) -> Forces:
        """Integrate the stresses in closed form, for a curvature of 0 or more."""
        strength, peak_strain, _ = self.concrete
        radius = 1 / np.maximum(curvature, 1e-30)
        plateau = np.minimum(np.maximum((top_strain - peak_strain) * radius, 0), self.depth)
        parabola = np.minimum(np.maximum(top_strain * radius, 0), self.depth) - plateau
        middle = plateau + parabola / 2
        # Over the parabola the stress is strength·(1 − u²), where u runs through `gap` ± `spread`.
        gap = 1 - (top_strain - curvature * middle) / peak_strain
        spread = curvature * parabola / (2 * peak_strain)
        unit = strength * self.width
        block, curved = unit * plateau, unit * parabola
        curved_force = curved * (1 - gap * gap - spread * spread / 3)
        skew = curved * spread * parabola / 3

        axial = block + curved_force
        about_top = block * plateau / 2 + curved_force * middle - skew * gap
        per_strain = curved * gap * (2 / peak_strain)
        per_curvature = -per_strain * middle - skew / peak_strain
        bending: Number = 0.0
        if flexural:
            bending = per_strain * (parabola * parabola / 12 - middle * middle) - 2 * middle * per_curvature
        for area, depth in self.layers:
            stress, modulus = self._bar(top_strain - curvature * depth)
            force, stiffness = area * stress, area * modulus
            axial, about_top = axial + force, about_top + force * depth
            per_strain, per_curvature = per_strain + stiffness, per_curvature - stiffness * depth
            if flexural:
                bending = bending + stiffness * depth * depth
        return Forces(axial, axial * self.depth / 2 - about_top, per_strain, per_curvature, bending)

    def _bar(self, strain: Number) -> tuple[Array, Array]:
        """A bar's stress and its tangent modulus, less those of the concrete that it displaces if `net`."""
        elastic = self.steel.modulus * strain
        stress = np.minimum(np.maximum(elastic, -self.steel.strength), self.steel.strength)
        modulus = self.steel.modulus * (stress == elastic)
        if not self.net:
            return stress, modulus
        strength, peak_strain, _ = self.concrete
        gap = np.minimum(np.maximum(1 - strain / peak_strain, 0), 1)
        return stress - strength * (1 - gap * gap), modulus - strength * gap * (gap < 1) * (2 / peak_strain)

    def flipped(self) -> "Section":
        """Upside down, for moments of the other sign."""
        return replace(self, layers=[Layer(area, self.depth - depth) for area, depth in self.layers])

    def axial_limits(self) -> tuple[Array, Array]:
        """The resistance to pure tension, which is negative, and the squash load."""
        strength, modulus, strain_limit = self.steel
        area = sum(layer.area for layer in self.layers)
        concrete = self.concrete.strength * (self.width * self.depth - area * self.net)
        return (
            -area * np.minimum(strength, modulus * strain_limit),
            concrete + area * np.minimum(strength, modulus * self.concrete.peak_strain),
        )

    def resistance(self, axial: Number) -> Array:
        """The ultimate moment at this axial force.

        It falls to zero or less at either axial limit and goes on falling, so that a margin built on it is
        continuous, and negative for a crushed section. Unsymmetric bars leave a moment at the limit itself:
        that tip of their envelope is cut off.
        """
        tension, squash = self.axial_limits()
        tip = TIP_LEVER * self.depth * np.minimum(squash - axial, axial - tension)
        return np.minimum(self.ultimate(axial).moment, np.maximum(tip, 0)) + np.minimum(tip, 0)

    def ultimate(self, axial: Number) -> Ultimate:
        """The state in which a strain limit is reached at this axial force, or at the nearer axial limit."""
        shape, section, force = self.flat(axial)
        tension, squash = section.axial_limits()

        def unbalance(stage: Array, rows: Array | slice) -> tuple[Array, Array]:
            part = section.take(rows)
            top_strain, curvature, strain_rate, curvature_rate = part._failure_plane(stage)
            state = part.forces(top_strain, curvature)
            slope = state.per_strain * strain_rate + state.per_curvature * curvature_rate
            return state.axial - force[rows], slope

        share = (force - tension) / (squash - tension)
        low, high = np.where(share >= 1, 3.0, 0.0), np.where(share <= 0, 0.0, 3.0)
        start = np.clip(np.interp(share, [0, 0.25, 0.8, 1], [0.7, 1.2, 2, 2.9]), low, high)
        top_strain, curvature, _, _ = section._failure_plane(rising_root(unbalance, low, high, start, 1e-9))
        moment = section.forces(top_strain, curvature).moment
        return Ultimate(moment.reshape(shape), top_strain.reshape(shape), curvature.reshape(shape))

    def bend(self, axial: Number, curvature: Number, guess: Number = 0.0, tolerance: float = 1e-9) -> Array:
        """The moment at this axial force and curvature. `guess` is a top strain to start from."""
        shape, section, force, bent, start = self.flat(axial, curvature, guess)

        def unbalance(top_strain: Array, rows: Array | slice) -> tuple[Array, Array]:
            state = section.take(rows).forces(top_strain, bent[rows])
            return state.axial - force[rows], state.per_strain

        yield_strain = section.steel.strength / section.steel.modulus
        high = np.maximum(section.concrete.peak_strain, yield_strain) + bent * section.depth
        top_strain = rising_root(unbalance, -high, high, np.clip(start, -high, high), tolerance)
        return section.forces(top_strain, bent).moment.reshape(shape)

    def diagram(self, axial: Number, lines: int) -> Diagram:
        """Moment against curvature at a constant axial force, in 3 `lines` or more, to the ultimate state.

        One point is the yield of the deepest bars, where the diagram bends most. Moments are counted from
        the one that unsymmetric bars give at no curvature.
        """
        _, section, force = self.flat(axial)
        tension, squash = section.axial_limits()
        reserve = DIAGRAM_RESERVE * (squash - tension)
        force = np.clip(force, tension + reserve, squash - reserve)
        last = section.ultimate(force)
        knee = section._yield_curvature(force, 0.7 * last.curvature)
        before = np.linspace(0, 1, lines - lines // 3, endpoint=False)[:, None]
        after = np.linspace(0, 1, lines // 3 + 1)[:, None]
        straight = section.straight_strain(force)
        # The other bend is where the section opens, very early under a light load. Points spread from it.
        opening = np.maximum(2 * straight / section.depth, 0.005 * knee)
        elastic = opening * np.expm1(before * np.log1p(knee / opening))
        curvature = np.vstack([elastic, knee + after**1.5 * (last.curvature - knee)])
        share = curvature / last.curvature
        guess = straight + share[:-1] * (last.top_strain - straight)
        moment = np.vstack([section.bend(force, curvature[:-1], guess), last.moment])
        least_rise = PLATEAU_RISE * reserve * section.depth * np.diff(share, axis=0)
        rises = np.maximum(np.diff(moment, axis=0), least_rise)
        return Diagram(np.vstack([np.zeros_like(force), np.cumsum(rises, axis=0)]), curvature)

    def straight_strain(self, axial: Number) -> Array:
        """Roughly, the uniform strain under an axial force: a start for the searches."""
        return self.concrete.peak_strain * (1 - np.sqrt(1 - np.clip(axial / self.axial_limits()[1], 0, 1)))

    @property
    def _deepest(self) -> Number:
        return reduce(np.maximum, (layer.depth for layer in self.layers), self.depth / 2)

    def _yield_curvature(self, force: Array, most: Array) -> Array:
        """The curvature at which the deepest bars yield in tension, or `most` if they have not by then."""

        def unbalance(share: Array, rows: Array | slice) -> tuple[Array, Array]:
            part, curvature = self.take(rows), share * most[rows]
            deepest = part._deepest
            state = part.forces(curvature * deepest - part.steel.strength / part.steel.modulus, curvature)
            return state.axial - force[rows], (state.per_strain * deepest + state.per_curvature) * most[rows]

        # From the top of the bracket, a root beyond it closes the bracket at once.
        whole = np.ones_like(most)
        return most * rising_root(unbalance, 0.01 * whole, whole, whole, 1e-7)

    def _failure_plane(self, stage: Array) -> tuple[Array, Array, Array, Array]:
        """Top strain and curvature along the ultimate states, and their slopes against `stage`.

        From 0 to 1 the plane turns about the deepest bars at their strain limit; from 1 to 2 about the
        crushed top face; from 2 to 3 about the fibre at the peak strain, until the strain is uniform.
        """
        _, peak, crushing = self.concrete
        limit = self.steel.strain_limit
        balanced, decompressed = (crushing + limit) / self._deepest, crushing / self.depth
        first, last = stage < 1, stage > 2

        # In the middle stage it is the neutral axis that moves evenly, as the force nearly does.
        axis_rate = 1 / decompressed - 1 / balanced
        crushed = 1 / (1 / balanced + axis_rate * np.clip(stage - 1, 0, 1))
        strain_rate = first * (crushing + limit) + last * (peak - crushing)
        return (
            crushing + strain_rate * (stage - 1 - last),
            np.where(first, balanced * stage, np.where(last, decompressed * (3 - stage), crushed)),
            strain_rate,
            np.where(first, balanced, np.where(last, -decompressed, -axis_rate * crushed * crushed)),
        )

    def _each(self, change: Callable[[Number], Number]) -> "Section":
        return Section(
            change(self.width),
            change(self.depth),
            [Layer(*map(change, layer)) for layer in self.layers],
            Concrete(*map(change, self.concrete)),
            Steel(*map(change, self.steel)),
            self.net,
        )

    def take(self, rows: Array | slice) -> "Section":
        return self._each(lambda value: pick(value, rows))

    def flat(self, *loads: Number) -> tuple:
        """The common shape, then the section and each load with one axis of samples."""
        bars = (value for layer in self.layers for value in layer)
        numbers = (self.width, self.depth, *bars, *self.concrete, *self.steel, *loads)
        shape = np.broadcast_shapes(*map(np.shape, numbers))

        def spread(value: Number) -> Array:
            return np.broadcast_to(np.asarray(value, dtype=float), shape).ravel()

        return (
            shape,
            self._each(lambda value: spread(value) if np.ndim(value) else value),
            *map(spread, loads),
        )
