"""Holding a costly limit state to a number of evaluations."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.problem import LimitState


class OutOfCallsError(Exception):
    """A stage of the search that meets this goes on with what it has found so far."""


@dataclass
class Meter:
    """The limit state of a single case. It refuses, before any work, a call that would pass `allowed`."""

    limit_state: LimitState
    allowed: int
    spent: int = 0

    def __call__(self, case: Values, x: Values) -> Array | Mapping[str, Array]:
        samples = int(np.prod(np.broadcast_shapes(*(np.shape(x[name]) for name in x))))
        if self.spent + samples > self.allowed:
            raise OutOfCallsError
        self.spent += samples
        return self.limit_state(case, x)
