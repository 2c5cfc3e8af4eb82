"""Solving a whole study, or a job's share of one, a block of cases at a time."""

import sys
from collections.abc import Iterator

import numpy as np
from tqdm import tqdm

from betagrid.arrays import Array
from betagrid.files import csv_file
from betagrid.models.catalogue import blaming
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, Grid, select
from betagrid.study.solving import inverse
from betagrid.study.solving.batches import kept
from betagrid.study.solving.costs import cases_together, seconds_per_case
from betagrid.study.solving.forward import solve_cases

BLOCK_SECONDS = 5.0
# Cases times variables, which bounds the memory of a block.
BLOCK_VALUES = 150_000


def lines(study: Study, columns: Columns) -> list[str]:
    """The rows of cases.csv."""
    return csv_file.lines(columns, exact=study.keys)


def column_names(study: Study) -> list[str]:
    """The header of cases.csv, found by solving no case."""
    no_case = study.grid.rows(np.arange(0)) or {"": np.empty(0)}
    names = [*study.keys, *study.sought, *solve_cases(study, no_case), *inverse.further_columns(study)]
    return sorted(names, key=study.factors.__contains__)


def _solved(study: Study, cases: Columns) -> Columns:
    if not study.sought:
        return cases | solve_cases(study, cases)
    found = inverse.solve_for(study, cases) if study.solve_for else inverse.calibrate(study, cases)
    order = sorted([*study.sought, *found], key=study.factors.__contains__)
    return cases | {name: found[name] for name in order}


def _block_size(study: Study, grid: Grid) -> int:
    if study.calibration:
        # A calibration weighs all its cases together.
        return grid.size
    timely = min(BLOCK_SECONDS / seconds_per_case(study, grid), BLOCK_VALUES / len(study.variable_names))
    return cases_together(study, grid, timely)


def solve_blocks(
    study: Study, grid: Grid, start: int = 0, stop: int | None = None, progress: str | None = None
) -> Iterator[tuple[Array, Columns]]:
    """Each block's rows that `where` keeps, and their columns. `progress` labels a bar on standard error."""
    stop = grid.size if stop is None else stop
    with (
        blaming(study.model_file),
        tqdm(
            desc=progress,
            total=stop - start,
            unit=" cases",
            delay=5,
            mininterval=0.5 if sys.stderr.isatty() else 20,
            leave=False,
            disable=progress is None,
        ) as bar,
    ):
        for block in grid.blocks(_block_size(study, grid), start, stop):
            cases = grid.rows(block)
            keep = kept(study, cases)
            if keep.any():
                yield block[keep], _solved(study, cases if keep.all() else select(cases, keep))
            bar.update(block.size)
