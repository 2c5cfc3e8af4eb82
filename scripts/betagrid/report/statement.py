"""Gathering a study's `Statement` from the very batches that were solved."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from betagrid.exhibits.statement import Described, Span, Statement
from betagrid.formulas.expressions import Expression
from betagrid.probability.variable import LISTS, Variable
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, length
from betagrid.study.solving.batches import Batch, batches, correlation

BLOCK = 50_000


def statement(study: Study, cases: Columns, fitted: list[str]) -> Statement:
    """`fitted` are the variables whose statistics came from the study's tests."""
    variables = {
        name: Described("tests" if name in fitted else "study" if name in study.variables else "model")
        for name in study.variable_names
    }
    pairs: dict[tuple[str, str, str], Span] = {}
    for batch in _batches(study, cases):
        for name, variable in batch.variables.items():
            _include(
                variables[name], variable, study.variables[name].numbers if name in study.variables else {}
            )
        for (a, b), given in correlation(study, batch.problem.case).items():
            value, kind = given if isinstance(given, tuple) else (given, "pearson")
            pairs.setdefault((a, b, kind), _span(study.correlation.get((a, b)))).include(value)
    define = {expression.what: expression.text for expression in study.define.values()}
    formulas = {} if study.has_model else define | dict(study.formulas)
    return Statement(variables, pairs, formulas, study.model.system, list(_evidence(study)))


def _evidence(study: Study) -> Iterator[str]:
    if study.given:
        yield from (condition.text for condition in study.given.conditions)
        yield from (
            f"{each.of.text} = {each.measured.text} ± {each.sd.text}" for each in study.given.readings
        )


def _batches(study: Study, cases: Columns) -> Iterator[Batch]:
    """A search that found nothing in any case was still solved at its bounds."""
    missing = {
        name: bounds for name, bounds in study.sought.items() if np.isnan(cases.get(name, np.nan)).all()
    }
    for end in (0, 1) if missing else (0,):
        tried = cases | {name: np.full(length(cases), bounds[end]) for name, bounds in missing.items()}
        for start in range(0, length(cases), BLOCK):
            block = {name: column[start : start + BLOCK] for name, column in tried.items()}
            yield from (batch for batch in batches(study, block) if isinstance(batch, Batch))


def _span(expression: Expression | None) -> Span:
    return Span(formula=expression.text if expression else "")


def _include(described: Described, variable: Variable, formulas: Any) -> None:
    if variable.distribution not in described.laws:
        described.laws.append(variable.distribution)
    cut = None if variable.truncate is None else variable.bounds
    modifiers = {"truncate": cut, "maximum_of": variable.maximum_of, "every": variable.every}
    keys: dict[str, Any] = variable.stated | {
        key: value for key, value in modifiers.items() if value is not None
    }
    for key, given in keys.items():
        is_list = key in (*LISTS, "truncate")
        spans, written = described.stated.setdefault(key, []), formulas.get(key)
        for index, value in enumerate(given if is_list else [given]):
            if index == len(spans):
                spans.append(_span(written[index] if written and is_list else written))
            spans[index].include(value)
    with np.errstate(all="ignore"):
        mean, sd = np.where(variable.parent.has_moment(1), variable.centre, np.nan), variable.deviation
        moments = {"mean": mean, "sd": sd, "cov": sd / np.abs(mean)}
        moments |= {"median": variable.centre} if np.isnan(mean).any() else {}
        moments |= {} if variable.reference is None else {"bias": mean / variable.reference}
        if variable.truncate is not None or variable.maximum_of is not None:
            moments["final_mean"], moments["final_sd"] = variable.build().moments()
    for key, value in moments.items():
        span = described.derived.setdefault(key, _span(formulas.get(key)))
        span.include(np.where(np.isfinite(value), value, np.nan))
