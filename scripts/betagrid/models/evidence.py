"""How a model reads a table of laboratory tests, and predicts them.

A model that can has a module `experiments.py` in its folder, which defines `EXPERIMENTS`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from betagrid.arrays import Array, Values
from betagrid.files.fits import ALL
from betagrid.files.headers import Field
from betagrid.files.spreadsheet import Spreadsheet
from betagrid.models.interface import Model
from betagrid.quantities import Choice, Quantity
from betagrid.text import Text

# What a table of tests may hold for a value that was not reported.
NOT_GIVEN = frozenset({"na", "n/a", "n.a.", "#n/a", "nan", "nd", "n/d", "n.d.", "-", "–", "—"})


def read_fields(table: Spreadsheet) -> dict[str, Array]:
    """Every numeric field that the table has, in the field's unit, with NaN where it is not given."""
    fields = [column.field for column in table.header.columns if column.field]
    return {known.name: table.numbers(known.name, NOT_GIVEN) for known in fields if known.unit is not None}


def options_of(model: Model, choice: str) -> Mapping[str, Text | str]:
    return next(p.options for p in model.parameters if isinstance(p, Choice) and p.name == choice)


@dataclass(frozen=True)
class Comparison:
    """One value per test. `outside` maps a reason to the tests that it excludes.

    A reason is "impossible", for sizes that no specimen can have, or a key of `Experiments.reasons`.
    """

    tested: Array
    predicted: Array
    outside: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True)
class Measure:
    """A measured quantity. `compare(tests, formula)` gives it beside one formula's prediction."""

    quantity: Quantity
    compare: Callable[[Values, str], Comparison]
    note: Text | str = ""


@dataclass(frozen=True, kw_only=True)
class Experiments:
    """`read` gives named arrays with a value per test. Those named `fc` and `fy` are tried for correlation.

    `compare` sees only the tests that the user's settings keep and that give every one of `needed`.
    `shown` are other arrays of `read` that the model's own tables and figures want.
    The last of `measures` is that of the limit state: its error replaces the statistics of `variable`.
    `reported` names the one that the command prints, if that is not the first.
    `unsafe_tail` is the error's lower one for a resistance, and its upper one for a deflection.
    `by` is the model's choice of formula, and `formulas` its options. A model with one leaves both out.
    """

    fields: Sequence[Field]
    needed: Sequence[str]
    measures: Sequence[Measure]
    read: Callable[[Spreadsheet], Mapping[str, Array]] = read_fields
    shown: Sequence[str] = ()
    reported: str = ""
    unsafe_tail: Literal["lower", "upper"] = "lower"
    variable: str = "model_error"
    by: str = "code"
    formulas: Mapping[str, Text | str] = field(default_factory=lambda: {ALL: ""})
    reasons: Mapping[str, Text] = field(default_factory=dict)
