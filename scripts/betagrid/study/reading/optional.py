"""A model's optional variables: each exists only in a study that takes up the choice that `brings` it.

The other studies have no column for it, and spend no dimension of their sampling on it.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

from betagrid.arrays import Array, Values
from betagrid.models.interface import Model
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice
from betagrid.study.reading.schema import StudyFile


def offered(model: Model, file: StudyFile, used: Collection[str]) -> Model:
    """The model as this study may use it. `used` are the names that the study's formulas read.

    A choice gives way to a number of the study's own that has its name. Where the study gives the
    variable statistics, the choice defaults to the option that brings it.
    """
    stated = {*file.variables, *(name for pair in file.correlation for name in pair[:2])}
    if file.tests:
        stated.add(file.tests.variable or "model_error")
    for choice in _optional(model):
        if choice.name in used or choice.name in file.define:
            others = [known for known in model.parameters if known is not choice]
            model = _without(replace(model, parameters=others), choice.brings)
        elif choice.brings in stated:
            taken = replace(choice, default=list(choice.options)[1])
            model = replace(model, parameters=[taken if p is choice else p for p in model.parameters])
    return model


def narrowed(model: Model, values: Mapping[str, Array]) -> Model:
    """Without the variables that no case brings. `values` are those of each parameter over the study."""
    for choice in _optional(model):
        if (values[choice.name] == next(iter(choice.options))).all():
            model = _without(model, choice.brings)
    return model


def _optional(model: Model) -> list[Choice]:
    return [known for known in model.parameters if isinstance(known, Choice) and known.brings]


def _without(model: Model, name: str) -> Model:
    def variables(case: Values) -> dict[str, Variable]:
        return {other: variable for other, variable in model.variables(case).items() if other != name}

    labels = [label for label in model.variable_labels if label.name != name]
    return replace(model, variables=variables, variable_labels=labels)
