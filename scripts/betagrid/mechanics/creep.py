"""Linear ageing creep: a Kelvin chain, and the exponential algorithm that steps it through time.

Gomes and Awruch, equations 10 to 30. A stress increment creeps with the amplitude of the age at which it
was added, which is what superposition asks, and at the rate of the current climate. The chain's state is
`pending`: the creep still to come in each unit, before the climate's factor. It has the units on its first
axis, and then the shape of the stress.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from betagrid.arrays import Array, Number

RETARDATION_TIMES = np.array([1.0, 10.0, 100.0, 1000.0, 10000.0])
UNITS = RETARDATION_TIMES.size
# The paper gives the number of points and their ratio. This start is the one that yields its Table III.
FITTED_DURATIONS = 2.8 * 10 ** (np.arange(1, 34) / 10)


def unit_curves(duration: Number) -> Array:
    """How far each unit (last axis) has crept after `duration` days."""
    return -np.expm1(-np.asarray(duration)[..., None] / RETARDATION_TIMES)


def fit_chain(development: Callable[[Array], Number], nonnegative: bool = True) -> Array:
    """The weights aμ = 1/Eμ that follow `development(duration)` best, by least squares.

    A plain fit can give a unit a negative weight, and the concrete would then recover under constant load.
    """
    curves, target = unit_curves(FITTED_DURATIONS), development(FITTED_DURATIONS)
    return nnls(curves, target)[0] if nonnegative else np.linalg.lstsq(curves, target)[0]


def time_ladder(longest: float, per_decade: int) -> Array:
    """Durations under load at which steps end, up to `longest` and beyond. The rungs never move."""
    rungs = int(np.ceil(per_decade * np.log10(max(longest, 1.0)))) + 1
    return 10 ** (np.arange(-(per_decade // 2), rungs + 1) / per_decade)


@dataclass(frozen=True)
class CreepStep:
    """One step, over which the stress is taken to vary linearly: Δσ = modulus·(Δε − creep_strain).

    With several stress components, `unit_strain` is C·σ, where C is the compliance for a modulus of one.
    With one, it is the stress itself. A batch of samples lies on the last axis of every array.
    """

    modulus: Number
    released: Array
    kept: Array
    stored: Array

    @classmethod
    def over(cls, duration: Number, modulus: Number, amplitudes: Array, climate: Number = 1.0) -> "CreepStep":
        """kμ = aμ·φ0/Eci is `amplitudes` times `climate`, each with the units first.

        A stress keeps the `amplitudes` of the step that added it, while `climate` acts on every stress, old
        or new, during this step only. A `duration` of zero is a sudden load.
        """
        y = duration / _along_units(RETARDATION_TIMES, amplitudes.ndim)
        released = -np.expm1(-y)
        lag = np.divide(released, y, out=np.ones_like(y), where=y > 0)
        compliance = 1 / modulus + sum(climate * amplitudes * (1 - lag))
        return cls(1 / compliance, climate * released, 1 - released, amplitudes * lag)

    def creep_strain(self, pending: Array) -> Array:
        """The creep during this step of the stresses that were applied before it."""
        strain = self.released[0] * pending[0]
        for share, unit in zip(self.released[1:], pending[1:], strict=True):
            strain += share * unit
        return strain

    def advance(self, pending: Array, unit_strain_increment: Number) -> Array:
        """The chain's state at the end of the step, once the step has converged."""
        after = pending * _along_units(self.kept, pending.ndim)
        for unit, stored in enumerate(self.stored):
            after[unit] += stored * unit_strain_increment
        return after


def _along_units(values: Array, ndim: int) -> Array:
    """Keep the units first and any samples last, in an array of `ndim` axes."""
    return np.expand_dims(values, tuple(range(1, 1 + ndim - values.ndim)))
