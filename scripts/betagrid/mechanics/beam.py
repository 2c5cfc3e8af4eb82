"""A simply supported rectangular beam, its history, and what an analysis of it returns.

Units are N, mm, MPa and days. Each number is a scalar or has the samples on its last axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from betagrid.arrays import Array, Number
from betagrid.mechanics.creep import CreepStep
from betagrid.mechanics.material_laws import Hardening

Batch = TypeVar("Batch")


@dataclass(frozen=True)
class Bars:
    """A row of bars, at `depth` below the top face. Its `area` may be zero."""

    area: Number
    depth: Number
    fy: Number


@dataclass(frozen=True)
class PointLoads:
    """Two equal loads, each at `place` times the span from its support. They make `share` of the moment."""

    share: Number
    place: Number


@dataclass(frozen=True, kw_only=True)
class Beam:
    """`crushing_strain` limits, in magnitude, the strain that is not creep, shrinkage or heat.

    The load is uniform, but for its `point_loads`, which leave the moment at mid-span as it was.
    """

    span: Number
    width: Number
    height: Number
    bottom: Bars
    top: Bars
    steel_modulus: Number
    concrete: Hardening
    crushing_strain: Number
    poisson: Number
    point_loads: Sequence[PointLoads] = ()

    def unit_moment(self, x: Array) -> Array:
        """Under a load of one, at `x` from the support and no further than mid-span."""
        moment = uniform = x * (self.span - x) / 2
        for pair in self.point_loads:
            moment = moment + pair.share * (self.span / 8 * np.minimum(x / pair.place, self.span) - uniform)
        return moment


@dataclass(frozen=True, kw_only=True)
class Step:
    """A stretch of the beam's life that ends at `age`. A sudden change of load has no `duration`.

    The downward load goes from `start_load` to `load`, in N/mm.
    `modulus` is that of the middle of the step, as are the `amplitudes` and `climate` of `CreepStep.over`.
    `shrinkage` is the step's free strain of the concrete, and `thermal` that of concrete and steel alike.
    `transient_creep` is the strain that heating adds for a unit of the stress at the start of the step.
    `strength_gain` multiplies the yield stress of the concrete. It and `ft` are those of the end.
    """

    age: Number
    duration: Number
    start_load: Number
    load: Number
    modulus: Number
    amplitudes: Array
    climate: Number = 1.0
    shrinkage: Number
    thermal: Number
    transient_creep: Number
    strength_gain: Number
    ft: Number

    def creep(self) -> CreepStep:
        return CreepStep.over(self.duration, self.modulus, self.amplitudes, self.climate)

    def split(self, parts: int) -> list["Step"]:
        """The same stretch in equal parts, for an iteration that stalls on the whole."""
        loads = np.linspace(self.start_load, self.load, parts + 1)
        return [
            replace(
                self,
                age=self.age - self.duration * (1 - (part + 1) / parts),
                duration=self.duration / parts,
                start_load=loads[part],
                load=loads[part + 1],
                shrinkage=self.shrinkage / parts,
                thermal=self.thermal / parts,
                transient_creep=self.transient_creep / parts,
            )
            for part in range(parts)
        ]


History = Sequence[Step]


def lengths(history: History) -> Array:
    """How many steps each sample has. In a batch, the shorter lives end in steps in which nothing happens."""
    acts = np.array([(step.duration > 0) | (step.load != step.start_load) for step in history])
    acts[0] = True
    return len(history) - acts[::-1].argmax(axis=0)


@dataclass(frozen=True)
class Response:
    """`deflection` is that of mid-span, downward, at the end of each step: (steps, samples).

    It is NaN from the step on in which a sample `collapsed` (it crushed, or no equilibrium exists) or
    `stalled` (the iteration gave no verdict, even in smaller steps).
    `crushing` is the largest compressive strain that a sample reached, over the crushing strain.
    """

    deflection: Array
    crushing: Array
    collapsed: Array
    stalled: Array

    @classmethod
    def blank(cls, steps: int, samples: int) -> "Response":
        return cls(np.full((steps, samples), np.nan), np.zeros(samples), *np.zeros((2, samples), dtype=bool))


def take(batch: Batch, index: Any) -> Batch:
    """The samples at `index` of a beam, a history or any nest of arrays. An integer gives scalars."""
    taken: Any = batch
    if isinstance(batch, np.ndarray) and batch.ndim:
        # Indexing by an array would turn the memory order round, and slow all the arithmetic that follows.
        by_array = isinstance(index, np.ndarray) and index.dtype != bool
        taken = batch.take(index, axis=-1) if by_array else batch[..., index][()]
    elif isinstance(batch, list | tuple):
        taken = type(batch)(take(item, index) for item in batch)
    elif is_dataclass(batch):
        taken = type(batch)(**{name: take(value, index) for name, value in vars(batch).items()})  # type: ignore[misc]
    return taken
