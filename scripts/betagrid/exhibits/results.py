"""A solved study, as the code that examines, tabulates and draws it receives it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from betagrid.arrays import Array, Values
from betagrid.exhibits.declarations import ExhibitKeys, Label
from betagrid.exhibits.statement import Statement
from betagrid.files.atomic import write_text
from betagrid.files.yaml_file import Document
from betagrid.formulas.expressions import Expression
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options
from betagrid.methods.solve import APPROXIMATIONS
from betagrid.quantities import Quantity
from betagrid.text import Text

if TYPE_CHECKING:
    from betagrid.exhibits.supply import Supply
    from betagrid.models.interface import Model


@dataclass(frozen=True)
class Inverse:
    """What `solve_for` or `calibrate` looked for: each parameter with its bounds."""

    bounds: Mapping[str, tuple[float, float]]
    calibrated: bool
    per: Sequence[str] = ()
    floor: float | None = None


@dataclass(frozen=True, kw_only=True)
class Results:
    """`cases` is `cases.csv`, plus a column for each parameter that the study left at its default.

    `keys` are the columns that the study set, in its order, and `axes` those that take several values.
    `listed` are the keys that come from `cases:`, and so need not form a full product.
    `replaced` are the model's variables whose statistics or correlations the study changed.
    `problem(row)` is the reliability problem of one row of `cases`, as a batch of one.
    `means(row)` is that case with its design, and its variables at their means.
    `batches(frame)` gives the positions and the problem of each batch of rows; invalid designs are left out.
    `solve(frame)` gives the results of other rows as the study finds its own. Unlike the problems above, they
    have its time and its evidence, if it is `of_lives`.
    `details` is the folder that the details job fills; `published` has the sources' tables, by name.
    `tests` is the folder of the model error fitted to the study's `tests:`, if it has any.
    `labels` are the study's words for its own keys and variables, and `looks` gives those of a declaration.
    `order` has each key's values as the study lists them. `define` is what the study derives from its keys.
    `declared` is what its `document` says of how to show it, and `supply` what the declarations draw on.
    """

    name: str
    title: Text | str
    model_name: str
    model: "Model"
    cases: pd.DataFrame
    keys: Sequence[str]
    axes: Sequence[str]
    listed: Sequence[str]
    replaced: Sequence[str]
    variables: Sequence[str]
    inverse: Inverse | None
    targets: Sequence[float]
    options: Options
    problem: Callable[[Mapping[str, Any]], Problem]
    means: Callable[[Mapping[str, Any]], tuple[Values, Values]]
    batches: Callable[[pd.DataFrame], Iterator[tuple[Array, Problem]]]
    solve: Callable[[pd.DataFrame], Mapping[str, Array]]
    statement: Callable[[], Statement]
    details: Path = Path()
    published: Mapping[str, Path] = field(default_factory=dict)
    tests: Path | None = None
    labels: Sequence[Quantity] = ()
    looks: Callable[[str], Label] | None = None
    order: Mapping[str, Array] = field(default_factory=dict)
    define: Mapping[str, Expression] = field(default_factory=dict)
    declared: ExhibitKeys = field(default_factory=ExhibitKeys)
    document: Document = field(default_factory=lambda: Document(""))
    supply: "Supply" = field(default=None, repr=False)  # type: ignore[assignment]
    published_rows: Sequence[Mapping[str, float | str]] = ()
    annual_targets: Sequence[float] = ()
    time: str = ""
    of_lives: bool = False
    may_correlate: bool = False

    @property
    def method(self) -> str:
        return self.options.name

    @property
    def approximate(self) -> bool:
        """Whether β comes from FORM or SORM."""
        return self.method in APPROXIMATIONS

    @property
    def calibrated(self) -> bool:
        return bool(self.inverse and self.inverse.calibrated)

    @property
    def found(self) -> list[str]:
        """The parameter of `solve_for` or the factors of `calibrate`; none for a forward study."""
        return list(self.inverse.bounds) if self.inverse else []

    @property
    def sought(self) -> str:
        """The parameter of `solve_for`, or nothing for any other kind of study."""
        return self.found[0] if self.inverse and not self.calibrated else ""

    @property
    def has_beta(self) -> bool:
        """Whether β is a result: `method: none` computes none, and under `solve_for` it is the target."""
        return self.method != "none" and not self.sought

    def look(self, name: str) -> Label:
        """Per cent is for declarations alone, since any other reader takes the numbers as they are."""
        own = self.declared.labels.get(name)
        return self.looks(name) if self.looks else Label.of(values=own.values if own else {})

    def write_detail(self, name: str, frame: pd.DataFrame, float_format: str | None = None) -> None:
        text = frame.to_csv(index=False, lineterminator="\n", float_format=float_format)
        write_text(self.details / f"{name}.csv", text)

    def read_detail(self, name: str) -> pd.DataFrame | None:
        """What the details job wrote under this name, if anything. A key that holds words keeps them."""
        path = self.details / f"{name}.csv"
        if not (self.details.name and path.is_file()):
            return None
        words = {key: str for key in self.keys if self.cases[key].dtype.kind not in "iufb"}
        return pd.read_csv(path, encoding="utf-8", converters=words)
