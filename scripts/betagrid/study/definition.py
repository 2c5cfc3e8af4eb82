"""A study, once its file has been read and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from betagrid.formulas.expressions import Expression
from betagrid.methods.result import Options
from betagrid.methods.solve import APPROXIMATIONS
from betagrid.models.interface import Model
from betagrid.quantities import Quantity
from betagrid.study.grid import Grid
from betagrid.study.statistics import Stated
from betagrid.text import Text

if TYPE_CHECKING:
    from betagrid.exhibits.declarations import ExhibitKeys
    from betagrid.files.yaml_file import Document
    from betagrid.formulas.user_functions import Program
    from betagrid.study.evidence.tests_key import Tests


@dataclass(frozen=True)
class SolveFor:
    parameter: str
    bounds: tuple[float, float]
    integer: bool = False


@dataclass(frozen=True)
class Calibration:
    bounds: Mapping[str, tuple[float, float]]
    per: Sequence[str]
    weight: Expression
    floor: float | None


@dataclass(frozen=True)
class Time:
    """`key` counts the years. Every life is simulated up to `last`, whichever years a job holds."""

    key: str
    last: int


@dataclass(frozen=True)
class Reading:
    """A measurement of `of`, with a normal error."""

    measured: Expression
    of: Expression
    sd: Expression


@dataclass(frozen=True)
class Given:
    """What was observed. `define` has the random definitions that it needs, and `reads` the variables."""

    conditions: Sequence[Expression]
    readings: Sequence[Reading]
    define: Mapping[str, Expression]
    reads: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class Study:
    """`model_name` is a built-in model's, or empty. `model_file` is a user's Python model.

    `has_model` is false for a study that states its own problem in formulas. `program` is its `functions:`.
    `defaults` has a value for every parameter that a case may leave out, NaN where there is none.
    `define` is in the order of evaluation, and holds only what needs no random variable.
    `formulas` is the text of the rest of a study's own problem, which lives on as `model`.
    `listed` are the keys that come from `cases:`. `variable_names` are those of every batch, in order.
    `factors` maps each column of an implied partial factor to its variable.
    """

    name: str
    path: Path
    document: "Document"
    title: Text | str
    description: Text | str
    labels: Sequence[Quantity]
    declared: "ExhibitKeys"
    model: Model
    model_name: str
    model_file: Path | None
    has_model: bool
    program: "Program | None"
    grid: Grid
    listed: Sequence[str]
    defaults: Mapping[str, float | str]
    define: Mapping[str, Expression]
    formulas: Mapping[str, str]
    variables: Mapping[str, Stated]
    correlation: Mapping[tuple[str, str], Expression]
    where: Expression | None
    options: Options
    audit: bool
    targets: Sequence[float]
    annual_targets: Sequence[float]
    time: Time | None
    split_by: Sequence[str]
    samples_per_job: int | None
    solve_for: SolveFor | None
    calibration: Calibration | None
    tests: "Tests | None"
    given: Given | None = None
    variable_names: Sequence[str] = ()
    factors: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[Text | str] = field(default_factory=list)

    @property
    def keys(self) -> list[str]:
        return list(self.grid.columns)

    @property
    def of_lives(self) -> bool:
        """Whether it is solved by simulating whole lives."""
        return bool(self.time or self.given) and self.options.name != "none"

    @property
    def audited(self) -> bool:
        return self.audit and self.options.name in APPROXIMATIONS

    def describe(self, case: Mapping[str, Any]) -> str:
        """A case by the keys that tell it from the others: 'fck = 30, code = en1994'."""
        keys = [name for name, values in self.grid.columns.items() if (values != values[0]).any()]
        keys = [name for name in keys if name == "name" or "name" not in keys or name not in self.listed]
        return ", ".join(f"{key} = {case[key]:{'' if isinstance(case[key], str) else 'g'}}" for key in keys)

    @property
    def sought(self) -> Mapping[str, tuple[float, float]]:
        """The parameters that `solve_for` or `calibrate` looks for, with their bounds."""
        if self.solve_for:
            return {self.solve_for.parameter: self.solve_for.bounds}
        return self.calibration.bounds if self.calibration else {}
