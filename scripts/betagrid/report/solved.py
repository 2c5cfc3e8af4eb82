"""Reading a study's cases.csv back, as the `Results` that its details, tables and figures are made from."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array, Values
from betagrid.errors import InputError
from betagrid.exhibits.results import Inverse, Results
from betagrid.files.fits import Fits
from betagrid.files.layout import Layout
from betagrid.methods.problem import Problem
from betagrid.models.interface import Model
from betagrid.report.statement import statement
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.reading.published_table import published_rows
from betagrid.study.reading.settings import published_tables
from betagrid.study.solving.batches import Batch, batches, complete
from betagrid.study.solving.forward import solve_cases

MOST_COPIED = 20_000


def read_cases_csv(study: Study, source: Any) -> pd.DataFrame:
    """Words stay words, even a member named NA or 007."""
    words = [name for name, column in study.grid.columns.items() if column.dtype.kind == "U"]
    words += ["method", "status", "reason"]
    numbers = {name: float for name in (*study.keys, "beta", "pf", "pf_cov") if name not in words}
    cases = pd.read_csv(
        source,
        dtype=dict.fromkeys(words, str) | numbers,
        keep_default_na=False,
        na_values=[""],
        encoding="utf-8",
        low_memory=study.grid.size > 500_000,
    )
    cases[words] = cases[words].fillna("")
    return cases


def inputs(study: Study, cases: pd.DataFrame) -> Columns:
    """The columns of a table that define its cases, as the solver takes them."""
    names = [name for name in dict.fromkeys((*study.keys, *study.defaults, *study.sought)) if name in cases]
    numeric = pd.api.types.is_numeric_dtype
    columns = {name: cases[name].to_numpy(dtype=float if numeric(cases[name]) else str) for name in names}
    return columns or {"": np.zeros(len(cases))}


def results(study: Study, layout: Layout, tests: Path | None = None) -> Results:
    found = of_cases(study, read_cases_csv(study, layout.cases), tests)
    return replace(found, details=layout.folder / "details")


def of_cases(study: Study, cases: pd.DataFrame, tests: Path | None = None) -> Results:
    parameters = [parameter.name for parameter in study.model.parameters if parameter.name not in cases]
    if set(parameters) & set(study.define):
        defined = complete(study, inputs(study, cases))
        added = {name: defined[name] for name in parameters}
    else:
        added = {name: study.defaults[name] for name in parameters}  # type: ignore[misc]
    cases = pd.concat([cases, pd.DataFrame(added, index=cases.index)], axis=1)
    # A copy holds like columns together, which makes each choice of rows several times as fast.
    cases = cases.copy() if len(cases) <= MOST_COPIED else cases

    def solvable(rows: pd.DataFrame) -> Iterator[tuple[Array, Problem]]:
        found = batches(study, inputs(study, rows))
        return ((batch.rows, batch.problem) for batch in found if isinstance(batch, Batch))

    def single(row: Mapping[str, Any]) -> Batch:
        batch = next(batches(study, inputs(study, pd.DataFrame([dict(row)]))))
        if not isinstance(batch, Batch):
            raise InputError(f"this case cannot be built: {batch.reason}", str(study.path))
        return batch

    def means(row: Mapping[str, Any]) -> tuple[Values, Values]:
        batch = single(row)
        return batch.problem.case, batch.means

    calibration = study.calibration
    per, floor = (calibration.per, calibration.floor) if calibration else ((), None)
    correlated = [name for pair in study.correlation for name in pair]
    fitted = [Fits.read(tests).variable] if tests else []
    return Results(
        name=study.name,
        title=study.title,
        model_name=study.model_name,
        model=study.model,
        cases=cases,
        keys=study.keys,
        axes=[key for key in study.keys if cases[key].nunique(dropna=False) > 1],
        listed=study.listed,
        replaced=list(dict.fromkeys((*study.variables, *correlated, *fitted))),
        variables=study.variable_names,
        inverse=Inverse(study.sought, calibration is not None, per, floor) if study.sought else None,
        targets=study.targets,
        options=study.options,
        problem=lambda row: single(row).problem,
        means=means,
        batches=solvable,
        solve=lambda rows: solve_cases(study, inputs(study, rows)),
        statement=lambda: statement(study, inputs(study, cases), fitted),
        published=published_tables(None),
        tests=tests,
        labels=study.labels,
        order={key: pd.unique(column) for key, column in study.grid.columns.items()},
        define=study.define,
        declared=study.declared,
        document=study.document,
        time=study.time.key if study.time else "",
        of_lives=study.of_lives,
        may_correlate=bool(study.correlation) or study.model.correlation is not Model.correlation,
        published_rows=published_rows(study),
        annual_targets=study.annual_targets,
    )
