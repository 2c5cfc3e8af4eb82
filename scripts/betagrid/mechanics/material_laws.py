"""One-dimensional laws of cracked concrete, compressed concrete and steel, shared by the beam and the solid.

They are customary choices: Gomes and Awruch name these effects and give no law for them.
"""

from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array, Number

RETAINED_TENSION = 0.6
STIFFENING_STRAIN = 0.002
FIRST_YIELD = 0.3


def crack_stress(opening: Number, ft: Number) -> Array:
    """Tension stiffening: the mean stress across a crack that is opening, at a crack strain w."""
    return RETAINED_TENSION * ft * np.clip(1 - opening / STIFFENING_STRAIN, 0, np.inf)


def crack_softening(ft: Number) -> Number:
    """The fall of `crack_stress` for a unit of crack strain, until it reaches zero."""
    return RETAINED_TENSION * ft / STIFFENING_STRAIN


def secant_share(widest: Array, modulus: Number, ft: Number) -> Array:
    """σ/trial of a crack that is narrower than its `widest`, and so on the secant. It is 1 if uncracked."""
    held = crack_stress(widest, ft)
    return np.divide(held, held + modulus * widest, out=np.ones_like(held), where=widest > 0)


def cracked_stress(trial: Array, share: Array, modulus: Number, ft: Number) -> tuple[Array, Array]:
    """The stress across a crack in series with `modulus`, and its derivative by the trial stress.

    `trial` is the stress if the crack were closed, and the crack strain is (trial − stress)/modulus.
    """
    fall = crack_softening(ft) / (modulus - crack_softening(ft))
    opening = -fall * trial
    opening += RETAINED_TENSION * ft * (1 + fall)
    opening = opening.clip(0, np.inf)
    slope = np.maximum(share, trial <= 0)
    closing = slope * trial
    softening = opening < closing
    np.copyto(slope, 0.0, where=softening)
    np.copyto(slope, -fall, where=softening & (opening > 0))
    return np.minimum(closing, opening, out=closing), slope


def steel_stress(trial: Array, fy: Number) -> tuple[Array, Array]:
    """The stress of elastic, perfectly plastic steel, and its derivative by the elastic trial stress."""
    stress = np.minimum(np.maximum(trial, -fy), fy)
    return stress, (stress == trial).astype(float)


@dataclass(frozen=True)
class Hardening:
    """Concrete in compression at 28 days, in magnitudes: σ/fcm = (m·η − η²)/[1 + (m − 2)·η], η = ε/εc1.

    It is elastic up to `FIRST_YIELD`·fcm and holds fcm past the peak. The plastic strain κ is ε − σ/Eci,
    counted from first yield. Since κ is a ratio of polynomials in η, every inverse is a quadratic's root.
    `m` is Eci·εc1/fcm, and `offset` is ε − σ/Eci at first yield.
    """

    fcm: Number
    peak_strain: Number
    m: Number
    offset: Number

    @classmethod
    def of(cls, fcm: Number, modulus: Number, peak_strain: Number) -> "Hardening":
        m = modulus * peak_strain / fcm
        eta = _rising_root(-1.0, m - FIRST_YIELD * (m - 2), FIRST_YIELD)
        return cls(fcm, peak_strain, m, peak_strain * (eta - FIRST_YIELD / m))

    def yield_stress(self, kappa: Number) -> tuple[Array, Array]:
        """σy(κ) and its slope dσy/dκ."""
        m = self.m
        k = np.minimum((kappa + self.offset) / self.peak_strain, 1 - 1 / m)
        height, slope = self._curve(_rising_root((m - 1) ** 2 / m, -k * (m - 2), k))
        return self.fcm * height, self.fcm * slope / (self.peak_strain * (1 - slope / m))

    def relax(self, trial: Number, kappa: Number, modulus: Number, gain: Number) -> tuple[Array, Array]:
        """The stress σ = trial − modulus·Δκ = gain·σy(κ + Δκ) of a yielding fibre, and dσ/d(trial)."""
        m, strength, stiffness = self.m, gain * self.fcm, modulus * self.peak_strain
        demand = np.minimum(trial + modulus * (kappa + self.offset), strength + stiffness * (1 - 1 / m))
        eta = _rising_root(stiffness * (m - 1) ** 2 / m - strength, strength * m - demand * (m - 2), demand)
        height, slope = self._curve(eta)
        return strength * height, strength * slope / (strength * slope + stiffness * (1 - slope / m))

    def _curve(self, eta: Array) -> tuple[Array, Array]:
        """σ/fcm and its derivative by η."""
        below = 1 + (self.m - 2) * eta
        height = eta * (self.m - eta) / below
        return height, np.maximum((self.m - 2 * eta - (self.m - 2) * height) / below, 0)


def _rising_root(a: Number, b: Number, c: Number) -> Array:
    """The first positive root of a·x² + b·x = c, for c > 0, in the form that allows a = 0."""
    return 2 * c / (b + np.sqrt(np.maximum(b * b + 4 * a * c, 0)))
