"""What a model is. Built-in models, users' Python models and users' formulas all take this shape.

Every function receives `case`, a batch of cases. Its numeric parameters are arrays with one value per
case, in the units that users see; its choices (`case.code`) are plain strings. A limit state must treat
its arrays element by element, because methods add an axis of samples and rely on broadcasting.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from betagrid.arrays import Array, Number, Values
from betagrid.methods.problem import LimitState, System, Traits
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice, Parameter, Quantity
from betagrid.text import Text


@dataclass(frozen=True)
class Requirement:
    """A rule between parameters. A study with a case that breaks it is refused before anything runs."""

    parameters: tuple[str, ...]
    holds: Callable[[Values], Array]
    mend: str


@dataclass(frozen=True)
class Extension:
    """What a model has only in a study that moves one of `parameters` from its default.

    Merely stating one of them brings the `outputs`. With `stalls`, the extension is the model's only costly
    analysis: without it no sample stalls, and the traits are the default ones.
    """

    parameters: tuple[str, ...]
    variables: tuple[str, ...] = ()
    modes: tuple[str, ...] = ()
    outputs: tuple[str, ...] = ()
    stalls: bool = False


class Clock(NamedTuple):
    """Under `time:`, the year in which the limit state is tried, and the years already survived."""

    year: Array
    survived: Array


# No key of a study can take these names.
YEAR, SURVIVED = "time.year", "time.survived"


def clock(case: Values) -> Clock | None:
    """None for a study without `time:`."""
    return Clock(case[YEAR], case[SURVIVED]) if YEAR in case else None


def _nothing(*_: Values) -> dict[Any, Any]:
    return {}


@dataclass(frozen=True, kw_only=True)
class Model:
    """A family of reliability problems. Only `parameters`, `variables` and `limit_state` are needed.

    `design` runs once per case. What it returns joins `case` for all the later functions.
    `invalid` maps a reason to the cases that cannot be designed or built; those are not solved.
    `variables` returns the same names for every case, in the units that users see.
    `limit_state` is <= 0 at failure, and NaN for a sample that it cannot judge. A system returns
    {mode: margin}, with its modes from `modes`, and may leave out those that a batch does not have.
    `outputs` are columns of the results, taken from `design` or from `at_means`, which receives each
    variable at its mean. `variable_labels` name the variables in figures and tables.
    `guide` is a cheaper likeness of the limit state, used only to decide where to sample.
    `warnings` maps a doubt about the result, with its cause and mend, to the designed cases that it concerns.
    `counts_stalls` adds the column `stalled_samples`: how many samples gave NaN.
    `extensions` name the variables, modes and outputs that most studies do without.
    """

    parameters: Sequence[Parameter | Choice]
    variables: Callable[[Values], Mapping[str, Variable]]
    limit_state: LimitState
    title: Text | str = ""
    requirements: Sequence[Requirement] = ()
    design: Callable[[Values], Mapping[str, Any]] = _nothing
    invalid: Callable[[Values], Mapping[str, Array]] = _nothing
    correlation: Callable[[Values], Mapping[tuple[str, str], Number]] = _nothing
    modes: Sequence[str] = ()
    system: System = "series"
    outputs: Sequence[Quantity] = ()
    at_means: Callable[[Values, Values], Mapping[str, Any]] = _nothing
    variable_labels: Sequence[Quantity] = ()
    traits: Callable[[Values], Traits] = field(default=lambda case: Traits())
    guide: LimitState | None = None
    warnings: Callable[[Values], Mapping[Text | str, Array | bool]] = _nothing
    counts_stalls: bool = False
    extensions: Sequence[Extension] = ()
