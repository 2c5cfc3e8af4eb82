"""Layered sections that creep, shrink, crack and yield, taken through one step of their life.

Arrays are (fibres, sections) or (sections,). Tension is positive, and y runs down from mid-depth, so that
the strain is ε0 + χ·y. Each section iterates by itself, and leaves the working set when it has converged.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from betagrid.arrays import Array, Number, column_sums
from betagrid.mechanics.beam import Beam, Step, take
from betagrid.mechanics.creep import UNITS
from betagrid.mechanics.material_laws import (
    FIRST_YIELD,
    Hardening,
    cracked_stress,
    secant_share,
    steel_stress,
)

# The last correction is applied too, so the error that remains is near the square of this.
TOLERANCE = 5e-4
ITERATIONS = 60
# One correction may double the strain and add this much, since a yielding section has hardly any stiffness.
LONGEST_MOVE = 0.002
LEAST_STIFFNESS = 1e-6
# A difference of strain between the faces that no bar survives: there is no equilibrium.
RUNAWAY_STRAIN = 0.1


@dataclass(frozen=True)
class Fibres:
    """Rows of one material: where they lie, their area and their stress."""

    y: Array
    area: Array
    stress: Array

    def stress_after(self, change: Array, modulus: Number) -> Array:
        """The elastic stress after a `change` of (ε0, χ)."""
        stress = modulus * change[1] * self.y
        stress += modulus * change[0]
        stress += self.stress
        return stress

    def moments(self, values: Array, count: int) -> Array:
        """The first `count` of Σ v·A, Σ v·A·y and Σ v·A·y²."""
        terms = values * self.area
        sums = [column_sums(terms)]
        for _ in range(1, count):
            terms *= self.y
            sums.append(column_sums(terms))
        return np.array(sums)


@dataclass(frozen=True)
class Sections:
    """The state between steps. `plane` is (ε0, χ), and `elastic` the sum of Δσ/E(t).

    `cracked` is the share of a layer that has cracked, and `widest` the record of its crack strain w.
    `opening` is the mean w of the whole layer.
    `kappa` is the plastic strain in compression, and `strength` the 28-day yield stress that belongs to it.
    """

    beam: Beam
    concrete: Fibres
    steel: Fibres
    thickness: Array
    plane: Array
    pending: Array
    elastic: Array
    cracked: Array
    opening: Array
    widest: Array
    kappa: Array
    strength: Array

    @classmethod
    def unloaded(cls, beam: Beam, levels: Array, shares: Array) -> Self:
        """Layers at `levels` (0 at the top, 1 at the bottom), each with its share of the area.

        A row of bars also brings a concrete fibre of negative area, for the concrete that it displaces.
        """
        bars = np.stack([beam.bottom.area, beam.top.area])
        bar_y = np.stack([beam.bottom.depth, beam.top.depth]) - beam.height / 2
        y = np.vstack([(levels[:, None] - 0.5) * beam.height, bar_y])
        area = np.vstack([shares[:, None] * beam.width * beam.height, -bars])
        zero = np.zeros_like(y)
        return cls(
            beam,
            Fibres(y, area, zero),
            Fibres(bar_y, bars, np.zeros_like(bars)),
            thickness=np.append(shares, [shares.mean()] * 2)[:, None] * beam.height,
            plane=np.zeros_like(bars),
            pending=np.zeros((UNITS, *y.shape)),
            elastic=zero,
            cracked=zero,
            opening=zero,
            widest=zero,
            kappa=zero,
            strength=zero + FIRST_YIELD * beam.concrete.fcm,
        )

    def crushing(self) -> Array:
        """The largest compressive strain that is not creep, shrinkage or heat, over the crushing strain."""
        return (self.kappa - self.elastic - self.opening).max(axis=0) / self.beam.crushing_strain


def advance(sections: Sections, step: Step, moment: Array, guess: Array) -> tuple[Sections, Array, Array]:
    """The sections at the end of `step`, those that found no equilibrium, and those that stalled.

    `guess` is where the iteration starts: a change of (ε0, χ).
    """
    beam, before, creep = sections.beam, sections.concrete.stress, step.creep()
    free = (
        creep.creep_strain(sections.pending) + step.transient_creep * before + (step.shrinkage + step.thermal)
    )
    trial = _Trial(
        concrete=replace(sections.concrete, stress=before + creep.modulus * (sections.opening - free)),
        modulus=creep.modulus,
        ft=step.ft,
        secant=secant_share(sections.widest, creep.modulus, step.ft),
        cracked=sections.cracked,
        cracking_rate=1 / _stress_across_layers(sections, moment, step.ft),
        hardening=beam.concrete,
        gain=step.strength_gain,
        kappa=sections.kappa,
        yield_stress=-step.strength_gain * sections.strength,
        steel=replace(sections.steel, stress=sections.steel.stress - beam.steel_modulus * step.thermal),
        steel_modulus=beam.steel_modulus,
        fy=np.stack([beam.bottom.fy, beam.top.fy]),
        height=beam.height,
        moment=moment,
        plane=sections.plane,
    )
    change, ran_away, stalled = _equilibrium(trial, guess)
    state = trial.concrete_stress(change)
    opening = state.relief / creep.modulus
    mean_opening, added = state.cracked * opening, state.stress - before
    after = replace(
        sections,
        concrete=replace(sections.concrete, stress=state.stress),
        steel=replace(sections.steel, stress=trial.steel_stress(change)[0]),
        plane=sections.plane + change,
        pending=creep.advance(sections.pending, added),
        elastic=sections.elastic + added / step.modulus,
        cracked=state.cracked,
        opening=mean_opening,
        widest=np.maximum(sections.widest, opening * (state.cracked > 0)),
        kappa=sections.kappa + np.maximum(state.stress - state.closed, 0) / creep.modulus,
        strength=np.maximum(sections.strength, state.stress / -step.strength_gain),
    )
    return after, ran_away, stalled


def _stress_across_layers(sections: Sections, moment: Array, ft: Number) -> Array:
    """Roughly how much the stress varies over each layer, were it at the tip of the cracks.

    A layer cracks gradually while ft passes through this range. The limit for thin layers is the same as
    if each cracked at once, but the tip no longer jumps, and a quarter as many layers are as accurate.
    Cracking steepens the gradient of the whole section, here by half.
    """
    width, height = sections.beam.width, sections.beam.height
    gradient = 1.5 * np.maximum(12 * np.abs(moment) / (width * height**3), 2 * ft / height)
    return np.minimum(gradient * sections.thickness, ft) + 1e-12


class _Stresses(NamedTuple):
    """`closed` is the elastic stress if the cracks were closed, and `slope` is d(stress)/d(closed).

    The `cracked` share of a layer carries `relief` less than `closed`.
    """

    closed: Array
    stress: Array
    slope: Array
    cracked: Array
    relief: Array


@dataclass(frozen=True)
class _Trial:
    """What one step's iteration needs. The fibres hold their trial stress for no change of strain."""

    concrete: Fibres
    modulus: Number
    ft: Number
    secant: Array
    cracked: Array
    cracking_rate: Array
    hardening: Hardening
    gain: Number
    kappa: Array
    yield_stress: Array
    steel: Fibres
    steel_modulus: Number
    fy: Array
    height: Number
    moment: Array
    plane: Array

    def concrete_stress(self, change: Array) -> _Stresses:
        """A layer carries closed − cracked·relief. Most of the time goes here, so arrays are reused."""
        closed = self.concrete.stress_after(change, self.modulus)
        across, slope = cracked_stress(closed, self.secant, self.modulus, self.ft)
        relief = np.subtract(closed, across, out=across)
        reached = closed - self.ft
        reached *= self.cracking_rate
        reached += 0.5
        cracked = np.maximum(reached.clip(0, 1), self.cracked)
        stress = closed - cracked * relief
        # The slope is 1 in the whole part of a layer, and less where the crack is spreading through it.
        slope -= 1
        slope *= cracked
        slope += 1
        spreading = np.flatnonzero(cracked == reached)
        slope.flat[spreading] -= self.cracking_rate.take(spreading) * relief.take(spreading)
        yielding = np.flatnonzero(closed < self.yield_stress)
        if yielding.size:
            hardening, modulus, gain = take(
                (self.hardening, self.modulus, self.gain), yielding % change.shape[1]
            )
            relaxed, tangent = hardening.relax(
                -closed.take(yielding), self.kappa.take(yielding), modulus, gain
            )
            stress.put(yielding, -relaxed)
            slope.put(yielding, tangent)
        return _Stresses(closed, stress, slope, cracked, relief)

    def steel_stress(self, change: Array) -> tuple[Array, Array]:
        return steel_stress(self.steel.stress_after(change, self.steel_modulus), self.fy)

    def face_strain(self, plane: Array) -> Array:
        return np.abs(plane[0]) + np.abs(plane[1]) * self.height / 2

    def newton(self, change: Array) -> tuple[Array, Array]:
        """The unbalanced (N, M), and the correction of (ε0, χ) that they call for."""
        _, stress, slope, *_ = self.concrete_stress(change)
        steel_stress, steel_slope = self.steel_stress(change)
        axial, moment = -self.concrete.moments(stress, 2) - self.steel.moments(steel_stress, 2)
        moment += self.moment
        steel = self.steel_modulus * self.steel.moments(steel_slope, 3)
        ea, es, ei = stiffness = steel + self.modulus * self.concrete.moments(slope, 3)
        # Where softening leaves no positive stiffness, a stiffer one still leads towards equilibrium.
        soft = np.flatnonzero((ea <= 0) | (ea * ei <= (1 + LEAST_STIFFNESS) * es * es))
        if soft.size:
            concrete, slope, modulus, steel = take((self.concrete, slope, self.modulus, steel), soft)
            slope = np.maximum(slope * (concrete.area > 0), LEAST_STIFFNESS)
            stiffness[:, soft] = steel + modulus * concrete.moments(slope, 3)
        correction = np.stack([ei * axial - es * moment, ea * moment - es * axial]) / (ea * ei - es * es)
        return np.stack([axial, moment]), correction


def _equilibrium(trial: _Trial, guess: Array) -> tuple[Array, Array, Array]:
    """Newton's method. A move that lands well up the far side of the energy's valley is shortened."""
    found, index = guess.copy(), np.arange(guess.shape[1])
    ran_away, stalled = np.zeros((2, index.size), dtype=bool)
    change, move, descent = guess, np.zeros_like(guess), np.zeros(index.size)
    for _ in range(ITERATIONS):
        unbalanced, correction = trial.newton(change)
        plane = trial.plane + change
        strain, size = trial.face_strain(plane), trial.face_strain(correction)
        converged = size <= TOLERANCE * strain + 1e-14
        work = (unbalanced * move).sum(axis=0)
        overshot = (work < -0.5 * descent) & ~converged
        away = ~overshot & (np.abs(plane[1]) * trial.height > RUNAWAY_STRAIN)

        kept = np.clip(descent / (descent - work), 0.1, 0.9)
        correction *= np.minimum(1, (strain + LONGEST_MOVE) / size)
        change = change + np.where(overshot, (kept - 1) * move, correction)
        move = np.where(overshot, kept * move, correction)
        descent = np.where(overshot, kept * descent, (unbalanced * correction).sum(axis=0))

        done = converged | away
        if done.any():
            found[:, index[done]], ran_away[index[done]] = change[:, done], away[done]
            if done.all():
                return found, ran_away, stalled
            trial, index, change, move, descent = take(
                (trial, index, change, move, descent), np.flatnonzero(~done)
            )
    stalled[index] = True
    return found, ran_away, stalled
