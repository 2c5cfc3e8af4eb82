"""A model's extensions cost nothing to a study that does not use them, and take none of its names."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.problem import Traits
from betagrid.models.interface import Model
from betagrid.quantities import Choice
from betagrid.study.reading.formulas import Formulas
from betagrid.study.reading.schema import StudyFile

HIDES = (
    "a formula reads '{name}', so it is this study's own number, and the model's parameter of that name "
    "stays at {default}. To set the parameter, rename yours and add `define: {{{name}: YOUR_NAME}}`."
)
_FUNCTIONS = (
    "variables",
    "limit_state",
    "design",
    "invalid",
    "correlation",
    "at_means",
    "traits",
    "warnings",
)


def claimed(model: Model, file: StudyFile, formulas: Formulas) -> set[str]:
    """The names that a study may have had for its own before the model had parameters so named.

    They are those that its formulas read, unless it shows that it knows the extensions: it sets one that no
    formula reads, compares one with a word, or has `time` or `given`.
    """
    newer = {parameter.name for parameter in model.parameters if parameter.extension}
    rows = file.cases if isinstance(file.cases, list) else []
    stated = {*file.grid, *file.define, *(name for row in rows if isinstance(row, dict) for name in row)}
    stated |= {file.solve_for.parameter} if file.solve_for else set()
    knows = newer & ((stated - formulas.used) | formulas.worded) or file.time or file.given
    return set() if knows else formulas.used


def yielding(model: Model, used: Collection[str]) -> tuple[Model, list[str]]:
    """The model without the extensions' parameters that have a name in `used`, and a warning for each.

    The model's own functions see those parameters at their defaults.
    """
    hidden = {p.name: p.default for p in model.parameters if p.extension and p.name in used}
    if not hidden:
        return model, []

    def unaware(function: Callable[..., Any]) -> Callable[..., Any]:
        return lambda case, *more: function(Values(vars(case), **hidden), *more)

    functions: dict[str, Any] = {name: unaware(getattr(model, name)) for name in _FUNCTIONS}
    model = replace(
        model,
        parameters=[parameter for parameter in model.parameters if parameter.name not in hidden],
        requirements=[
            replace(
                rule,
                parameters=tuple(n for n in rule.parameters if n not in hidden),
                holds=unaware(rule.holds),
            )
            for rule in model.requirements
        ],
        guide=model.guide and unaware(model.guide),
        **functions,
    )
    return model, [HIDES.format(name=name, default=default) for name, default in hidden.items()]


def taken_up(model: Model, file: StudyFile) -> Model:
    """A study that gives statistics to an extension's variable, itself or by its tests, uses that extension.

    The choice that switches it on then defaults to its second option.
    """
    stated = {*file.variables, *(name for pair in file.correlation for name in pair[:2])}
    if file.tests:
        stated.add(file.tests.variable or "model_error")
    wanted = {name for each in model.extensions if stated & {*each.variables} for name in each.parameters}
    switched = {
        p.name: replace(p, default=list(p.options)[1])
        for p in model.parameters
        if isinstance(p, Choice) and p.name in wanted
    }
    return replace(
        model,
        parameters=[switched.get(p.name, p) for p in model.parameters],
        extensions=[each for each in model.extensions if not switched.keys() & each.parameters],
    )


def narrowed(model: Model, columns: Mapping[str, Array], computed: Collection[str]) -> Model:
    """The model without what its unused extensions add.

    `columns` are the study's keys, and `computed` the names that `define` or a search gives values to.
    """
    stated = {p.name: p.default for p in model.parameters if p.name in columns or p.name in computed}
    moved = {name for name, default in stated.items() if name in computed or np.any(columns[name] != default)}
    unstated = [extension for extension in model.extensions if not stated.keys() & extension.parameters]
    idle = [extension for extension in model.extensions if not moved.intersection(extension.parameters)]
    if not idle:
        return model
    quick = any(extension.stalls for extension in idle)
    absent = {name for extension in idle for name in extension.variables}
    return replace(
        model,
        variables=lambda case: {name: v for name, v in model.variables(case).items() if name not in absent},
        variable_labels=[label for label in model.variable_labels if label.name not in absent],
        modes=[mode for mode in model.modes if not any(mode in extension.modes for extension in idle)],
        outputs=[o for o in model.outputs if not any(o.name in extension.outputs for extension in unstated)],
        counts_stalls=model.counts_stalls and not quick,
        traits=(lambda case: Traits()) if quick else model.traits,
    )
