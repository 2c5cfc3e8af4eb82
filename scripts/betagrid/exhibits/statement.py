"""The problem that a study solved, summed up over its cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from betagrid.arrays import Number
from betagrid.methods.problem import System


@dataclass
class Span:
    """The range of a number over the cases that have it, and the study's formula for it, if there is one."""

    least: float = np.nan
    most: float = np.nan
    formula: str = ""

    def include(self, values: Number) -> None:
        self.least = float(np.fmin.reduce(np.ravel(values), initial=self.least, dtype=float))
        self.most = float(np.fmax.reduce(np.ravel(values), initial=self.most, dtype=float))

    @property
    def varies(self) -> bool:
        return not np.isclose(self.least, self.most, rtol=1e-9, atol=0, equal_nan=True)


@dataclass
class Described:
    """A variable. `stated` has a span for each number of each key that gave it, and `derived` its moments."""

    source: Literal["model", "study", "tests"]
    laws: list[str] = field(default_factory=list)
    stated: dict[str, list[Span]] = field(default_factory=dict)
    derived: dict[str, Span] = field(default_factory=dict)


@dataclass(frozen=True)
class Statement:
    """`correlations` go by two variables and the kind of coefficient. `formulas` are empty with a model.

    `given` is the evidence on which every probability is conditional.
    """

    variables: Mapping[str, Described]
    correlations: Mapping[tuple[str, str, str], Span]
    formulas: Mapping[str, str]
    system: System
    given: Sequence[str]
