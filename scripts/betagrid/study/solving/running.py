"""Solving a whole study, or a job's share of one, a block of cases at a time."""

import sys
from collections.abc import Iterator

import numpy as np
from tqdm import tqdm

from betagrid.arrays import Array
from betagrid.files import csv_file
from betagrid.methods.sampling.tally import DEFAULT_COV, DEFAULT_SAMPLES
from betagrid.models.catalogue import blaming
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, Grid, select
from betagrid.study.solving import inverse
from betagrid.study.solving.batches import by_choices, designed, kept
from betagrid.study.solving.forward import solve_cases

BLOCK_SECONDS = 5.0
# Cases times variables, which bounds the memory of a block.
BLOCK_VALUES = 150_000


def seconds_per_sample(study: Study, grid: Grid) -> float:
    """The cost that the model states, for the dearest of a few cases spread over the grid."""
    groups = by_choices(study, grid.rows(np.unique(np.linspace(0, grid.size - 1, 7).astype(int))))
    return max(study.model.traits(designed(study, case)).seconds for _, case in groups)


def seconds_per_case(study: Study, grid: Grid) -> float:
    """A rough guess, for sizing blocks and jobs. It decides no result."""
    sample = seconds_per_sample(study, grid)
    variables, options = len(study.variable_names), study.options
    evaluations: float | None = {
        "none": 1,
        "form": 10 * (variables + 1) * max(1, len(study.model.modes)),
        "sorm": (10 + 2 * variables) * (variables + 1) * max(1, len(study.model.modes)),
        "monte_carlo": options.samples or DEFAULT_SAMPLES,
    }.get(options.name)
    if evaluations is None:
        evaluations = min(options.samples or np.inf, 10 / (options.cov or DEFAULT_COV) ** 2)
        sample += 5e-8 * variables
    return (5e-6 + evaluations * sample) * (10 if study.sought else 1)


def lines(study: Study, columns: Columns) -> list[str]:
    """The rows of cases.csv."""
    return csv_file.lines(columns, exact=study.keys)


def _solved(study: Study, cases: Columns) -> Columns:
    if not study.sought:
        return cases | solve_cases(study, cases)
    found = inverse.solve_for(study, cases) if study.solve_for else inverse.calibrate(study, cases)
    return cases | {name: found[name] for name in study.sought} | found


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
        size = int(
            np.clip(
                BLOCK_SECONDS / seconds_per_case(study, grid), 24, BLOCK_VALUES / len(study.variable_names)
            )
        )
        # A calibration weighs all its cases together.
        for block in grid.blocks(grid.size if study.calibration else size, start, stop):
            cases = grid.rows(block)
            keep = kept(study, cases)
            if keep.any():
                yield block[keep], _solved(study, cases if keep.all() else select(cases, keep))
            bar.update(block.size)
