"""From rows of a study to batches that a method can solve, setting aside the cases that make no problem."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from betagrid.arrays import Array, Values, each, pick
from betagrid.errors import suggestion
from betagrid.methods.problem import Problem
from betagrid.methods.solve import APPROXIMATIONS
from betagrid.probability.nataf import Coefficient, CorrelationError, Joint
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice, Parameter
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, length
from betagrid.study.solving import ranges
from betagrid.study.statistics import Rank


@dataclass(frozen=True)
class Batch:
    """The `rows` that share their choices and can be solved, with their `variables` as they were stated."""

    rows: Array
    problem: Problem
    variables: Mapping[str, Variable]

    @cached_property
    def means(self) -> Values:
        """Each variable at the mean of its final law, or at the median of one that has none."""
        means = {name: variable.final_mean() for name, variable in self.variables.items()}
        return Values({name: np.full(self.rows.size, mean, float) for name, mean in means.items()})

    def partial_factors(self, alpha: Array, x: Array) -> dict[str, Array]:
        """The factor that a design point implies, for each variable with a characteristic or nominal value.

        γ tells a load from a resistance. A variable that has no effect is neither, and gets NaN.
        """
        factors = {}
        for (name, variable), gamma, value in zip(
            self.variables.items(), self.problem.joint.importance(alpha), x, strict=True
        ):
            if (reference := variable.reference) is not None:
                with np.errstate(all="ignore"):
                    # A load harms by growing in size, even one below zero such as a suction.
                    ratio = np.where(gamma * reference < 0, value / reference, reference / value)
                known = (np.abs(gamma) > 1e-9) & np.isfinite(ratio) & (ratio != 0)
                factors[name] = np.where(known, ratio, np.nan)
        return factors


@dataclass(frozen=True)
class Rejected:
    """`rows` that cannot be solved. `key` is the study's entry at fault, if it is not the model's verdict."""

    rows: Array
    reason: str
    key: tuple[str, ...] = ()


def complete(study: Study, cases: Columns) -> Columns:
    """The cases with a column for every parameter and every entry of `define`."""
    size = length(cases)
    columns = {
        name: np.full(size, value) for name, value in study.defaults.items() if name not in cases
    } | cases
    for name, expression in study.define.items():
        columns[name] = np.broadcast_to(expression(columns), size)
    return columns


def by_choices(study: Study, cases: Columns) -> Iterator[tuple[Array, Values]]:
    """The rows that share each combination of choices, the model's and those of a law, and their values."""
    columns = complete(study, cases)
    choices = [parameter.name for parameter in study.model.parameters if isinstance(parameter, Choice)]
    choices += [stated.law_key for stated in study.variables.values() if stated.law_key]
    left = np.ones(length(cases), dtype=bool)
    while left.any():
        chosen = {name: str(columns[name][left.argmax()]) for name in choices}
        rows = np.flatnonzero(np.all([left, *(columns[name] == chosen[name] for name in choices)], axis=0))
        left[rows] = False
        yield (
            rows,
            Values({name: column[rows] for name, column in columns.items() if name not in chosen} | chosen),
        )


def designed(study: Study, case: Values) -> Values:
    with np.errstate(all="ignore"):
        return Values({**vars(case), **study.model.design(case)})


def variables(study: Study, case: Values) -> dict[str, Variable]:
    """The model's variables, with the study's own laid over them."""
    with np.errstate(all="ignore"):
        found = dict(study.model.variables(case))
        for name, stated in study.variables.items():
            if name not in found and study.has_model:
                raise stated.error(f"is not a variable of this model. {suggestion(name, found)}")
            found[name] = stated.over(found.get(name), vars(case))
    return found


def correlation(study: Study, case: Values) -> dict[tuple[str, str], Coefficient]:
    own: dict[tuple[str, str], Coefficient] = {
        pair: rho
        for pair, rho in study.model.correlation(case).items()
        if pair[::-1] not in study.correlation
    }
    for pair, expression in study.correlation.items():
        own[pair] = expression(vars(case)), "spearman" if isinstance(expression, Rank) else "pearson"
    return own


class _Sieve:
    """A group of cases, from which each stage of the preparation takes out those that it rejects."""

    def __init__(self, rows: Array, case: Values) -> None:
        self.rows, self.case = rows, case

    def reject(self, reasons: Mapping[str, Any], key: tuple[str, ...] = ()) -> list[Rejected]:
        rejected, keep = [], np.ones(self.rows.size, dtype=bool)
        for reason, marked in reasons.items():
            if np.any(marked) and (bad := keep & marked).any():
                rejected.append(Rejected(self.rows[bad], reason, key))
                keep &= ~bad
        if rejected:
            self.rows, self.case = self.rows[keep], each(self.case, lambda value: pick(value, keep))
        return rejected


def _unphysical(study: Study, case: Values) -> dict[str, Array]:
    """A study's own values were checked when it was read; those that a search tries are checked here."""
    reasons = {
        f"{parameter.name} is outside its range, {ranges.described(parameter)}": ranges.outside(
            parameter, case[parameter.name]
        )
        for parameter in study.model.parameters
        if isinstance(parameter, Parameter) and parameter.name in study.define
    }
    return reasons | {rule.mend: np.logical_not(rule.holds(case)) for rule in study.model.requirements}


def _prepare(study: Study, sieve: _Sieve) -> Iterator[Batch | Rejected]:
    model = study.model
    yield from sieve.reject(_unphysical(study, sieve.case), ("grid",))
    if not sieve.rows.size:
        return
    sieve.case = designed(study, sieve.case)
    with np.errstate(all="ignore"):
        invalid = model.invalid(sieve.case)
    yield from sieve.reject(invalid)
    while sieve.rows.size:
        stated = variables(study, sieve.case)
        rejected: list[Rejected] = []
        for name, variable in stated.items():
            reasons = {f"{name} has {fault}": marked for fault, marked in variable.faults().items()}
            rejected = rejected or sieve.reject(reasons, ("variables", name))
        if not rejected:
            try:
                laws = {name: variable.build() for name, variable in stated.items()}
                joint = Joint.correlated(laws, correlation(study, sieve.case))
            except CorrelationError as error:
                rejected = sieve.reject({str(error): error.cases}, ("correlation",))
            else:
                yield _batch(study, sieve, joint, stated)
                return
        yield from rejected


def _batch(study: Study, sieve: _Sieve, joint: Joint, stated: Mapping[str, Variable]) -> Batch:
    model, traits = study.model, study.model.traits(sieve.case)
    for name in (name for name, law in joint.marginals.items() if not law.continuous):
        if study.options.name in APPROXIMATIONS:
            message = f"method {study.options.name} needs continuous variables, and {name} is discrete."
            raise study.document.error(("method",), f"{message} Use auto, or another simulation.")
        traits = replace(traits, smooth=False)
    problem = Problem(
        sieve.rows.size, sieve.case, joint, model.limit_state, model.modes, model.system, traits, model.guide
    )
    if model.modes and study.has_model:
        first = problem.take(slice(1))
        margins = first.margins(first.joint.values(np.zeros((len(stated), 1))))
        problem = replace(problem, modes=[mode for mode in model.modes if mode in margins])
    return Batch(sieve.rows, problem, stated)


def batches(study: Study, cases: Columns) -> Iterator[Batch | Rejected]:
    """Every row comes back once: in a batch, or rejected."""
    for rows, case in by_choices(study, cases):
        yield from _prepare(study, _Sieve(rows, case))


def kept(study: Study, cases: Columns) -> Array:
    """The rows for which the study's `where` holds."""
    keep = np.ones(length(cases), dtype=bool)
    if study.where is None:
        return keep
    for rows, case in by_choices(study, cases):
        values = vars(designed(study, case))
        if absent := [name for name in study.where.names if name not in values]:
            raise study.where.error(
                f"uses '{absent[0]}', which is known only after solving. Use a parameter."
            )
        words = {wording.key for wording in study.where.wordings}
        holds = study.where(
            {name: np.asarray(values[name], str if name in words else float) for name in study.where.names}
        )
        if np.isnan(holds).any():
            raise study.where.error(
                f"= '{study.where.text}' is not a number in some cases. Mend the formula."
            )
        keep[rows] = holds != 0
    return keep
