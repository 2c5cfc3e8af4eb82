"""Solving a study in this process, with no pipeline: for `betagrid solve` and for notebooks."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import TextIO

import numpy as np

from betagrid.errors import InputError
from betagrid.files import csv_file
from betagrid.models.catalogue import blaming
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import settings_for
from betagrid.study.solving import audit
from betagrid.study.solving.running import lines, solve_blocks
from betagrid.study.solving.summary import Summary


def open_study(path: Path, seed: int | None = None, audit: bool | None = None) -> Study:
    return ready(load(path, settings_for(path).seed), seed, audit)


def ready(study: Study, seed: int | None, audit: bool | None = None) -> Study:
    """The study with the model error of its `tests:` in place. `seed` and `audit` replace its own."""
    if audit is not None:
        study = replace(study, audit=audit)
    if seed is not None:
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise InputError(f"{seed!r} must be a whole number, 0 or more.", "seed")
        study = replace(study, options=replace(study.options, seed=seed))
    if study.tests is None:
        return study
    from betagrid.study.evidence import fitted, model_error

    with tempfile.TemporaryDirectory() as folder:
        model_error.fit(study, Path(folder))
        return fitted.apply(study, Path(folder))


def write_cases(study: Study, out: TextIO, progress: bool = False) -> Summary:
    """Write the table a block at a time, and audit it if the study asks for that."""
    summary = Summary(study)
    candidates: list[Columns] = []
    for _, columns in solve_blocks(study, study.grid, progress=study.name if progress else None):
        if not summary.statuses:
            out.write(csv_file.header(columns))
        out.write("".join(lines(study, columns)))
        summary.add(columns)
        if study.audited:
            candidates.append(audit.spread(study, columns))
    if candidates:
        out.flush()
        joined = {name: np.concatenate([part[name] for part in candidates]) for name in candidates[0]}
        with blaming(study.model_file):
            summary.audit = audit.audit(study, joined, summary.evaluations)
    return summary
