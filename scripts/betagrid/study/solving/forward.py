"""Solving rows of a study as they stand, and laying the results out as the columns of cases.csv."""

from collections.abc import Callable
from typing import Any

import numpy as np

from betagrid.arrays import Array
from betagrid.methods import split
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result, Status
from betagrid.methods.solve import WITHOUT_DESIGN_POINT, solve
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, length
from betagrid.study.solving import lifetimes
from betagrid.study.solving.batches import Batch, batches

STANDARD_COLUMNS = ("beta", "pf", "pf_cov", "method", "status", "reason", "evaluations")


def _solve(study: Study, problem: Problem) -> Result:
    options = study.options
    if options.name == "none" or study.of_lives:
        return Result.blank(problem.size, len(problem.names), options.name)
    if study.samples_per_job and options.samples:
        return split.merge(problem, options, [split.draw(problem, options, 0, options.samples)])
    return solve(problem, options)


def _outputs(study: Study, batch: Batch) -> dict[str, Any]:
    case = batch.problem.case
    if not study.model.outputs:
        return {}
    with np.errstate(all="ignore"):
        known = {**vars(case), **study.model.at_means(case, batch.means)}
    return {output.name: known.get(output.name, np.nan) for output in study.model.outputs}


def _place(column: Array, rows: Array, values: Any) -> Array:
    """Words and truth values need a column of objects, in which a missing value is still NaN."""
    if np.asarray(values).dtype.kind not in "fiu":
        column = column.astype(object)
    column[rows] = values
    return column


def solve_cases(study: Study, cases: Columns, solver: Callable[[Study, Problem], Result] = _solve) -> Columns:
    """The columns that follow the keys. They are the same whichever cases are given."""
    size, names, model = length(cases), study.variable_names, study.model
    result = Result.blank(size, len(names), study.options.name, Status.INVALID_DESIGN)
    outputs = {output.name: np.full(size, np.nan) for output in model.outputs}
    located = study.options.name not in WITHOUT_DESIGN_POINT and not study.of_lives
    factors = {column: np.full(size, np.nan) for column in study.factors if located}
    for batch in batches(study, cases):
        if not isinstance(batch, Batch):
            result.reason[batch.rows] = batch.reason
            continue
        if batch.problem.names != list(names):
            raise ValueError("the model must return the same variables, in the same order, for every case")
        solved = solver(study, batch.problem)
        result.put(slice(None) if batch.rows.size == size else batch.rows, solved)
        implied = batch.partial_factors(solved.alpha, solved.x) if factors else {}
        for column, values in factors.items():
            values[batch.rows] = implied.get(study.factors[column], np.nan)
        for name, values in _outputs(study, batch).items():
            outputs[name] = _place(outputs[name], batch.rows, values)

    further = lifetimes.solve(study, cases, result) if study.of_lives else {}
    columns = {name: getattr(result, name) for name in STANDARD_COLUMNS} | further | outputs
    if study.options.name == "none":
        return columns
    if model.counts_stalls:
        columns["stalled_samples"] = result.undefined
    if located:
        columns["iterations"] = result.iterations
        columns |= {f"alpha_{name}": row for name, row in zip(names, result.alpha, strict=True)}
        columns |= {f"x_{name}": row for name, row in zip(names, result.x, strict=True)}
    columns |= {f"beta_{mode}": result.mode_beta.get(mode, np.full(size, np.nan)) for mode in model.modes}
    return columns | factors


def beta_error(solved: Columns) -> Array:
    """The standard error of each β: that of pf, over φ(β)."""
    # Far out, where pf underflows, pf / φ(β) tends to 1 / β.
    beta = solved["beta"]
    ratio = solved["pf"] * np.sqrt(2 * np.pi) * np.exp(np.minimum(beta**2 / 2, 700))
    return solved["pf_cov"] * np.where(beta > 30, 1 / np.maximum(beta, 30), ratio)
