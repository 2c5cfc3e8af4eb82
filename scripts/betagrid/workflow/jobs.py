"""Cutting a study into jobs, named by their `split_by` values and a digest of what decides their numbers."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, islice
from pathlib import Path

import numpy as np
import scipy

from betagrid import __version__
from betagrid.arrays import Array
from betagrid.files.layout import Layout
from betagrid.models import catalogue
from betagrid.study.definition import Study
from betagrid.study.grid import Grid
from betagrid.study.solving.batches import kept
from betagrid.study.solving.costs import cases_together, seconds_per_case, seconds_per_sample
from betagrid.workflow import digests

MAX_JOBS = 10_000
JOB_CASES = 250_000
JOB_SECONDS = 120.0
# With the study's name and a digest, a job's path stays well within the 260 characters of Windows.
LONGEST_LABEL = 48
# Every other field of a `Study` enters the digest of its solving jobs as it stands.
SOLVES_NOTHING = (
    *("name", "path", "document", "title", "description", "labels", "declared", "warnings"),
    *("targets", "annual_targets", "split_by", "samples_per_job", "audit"),
)
DIGESTED_APART = ("model", "model_file", "grid", "options", "tests", "program")


@dataclass(frozen=True)
class Job:
    """The rows `cases` of the study's grid as `picked`, or the range `samples` of one case."""

    label: str
    picked: Sequence[Array]
    grid: Grid
    cases: range
    seconds: float
    samples: range | None = None


def _label(grid: Grid, keys: Sequence[str]) -> list[str]:
    """Folder names that every system takes. Two that come out alike still differ in their files' digests."""
    values = {key: grid.columns[key][0] for key in keys}
    parts = (
        f"{key}~{value:.12g}" if isinstance(value, float) else f"{key}~{value}"
        for key, value in values.items()
    )
    names = [re.sub(r"[^A-Za-z0-9_~+.-]|\.$", "_", part[:40]) for part in parts]
    ends = accumulate(len(name) + 1 for name in names)
    return [name for name, end in zip(names, ends, strict=True) if end <= LONGEST_LABEL]


class Jobs:
    def __init__(self, study: Study, layout: Layout) -> None:
        self.study, self.layout = study, layout

    @cached_property
    def tests(self) -> Path | None:
        """The folder of the model error fitted to the study's tests."""
        study = self.study
        if study.tests is None:
            return None
        code = ["betagrid.study.evidence.model_error", *catalogue.modules(study.model_name, "experiments")]
        return (
            self.layout.jobs / "tests" / digests.digest(study.model_name, study.tests, digests.source(*code))
        )

    @cached_property
    def calls(self) -> Path | None:
        """The folder in which the finished calls of the study's `functions:` are kept."""
        if (program := self.study.program) is None:
            return None
        return self.layout.jobs / "calls" / digests.digest(digests.source(own=program.path), program.reads)

    @cached_property
    def shared(self) -> str:
        """What decides the numbers of every job, apart from its cases and its samples."""
        study, model, program = self.study, self.study.model, self.study.program
        code = [
            "betagrid.workflow.job_files",
            "betagrid.study.reading.formulas",
            *catalogue.modules(study.model_name, "model"),
        ]
        code += ["betagrid.study.evidence.fitted"] if study.tests else []
        return digests.digest(
            [__version__, np.__version__, scipy.__version__, digests.source(*code, own=study.model_file)],
            digests.fields_of(study, but=SOLVES_NOTHING + DIGESTED_APART),
            [model.system, model.modes, [output.name for output in model.outputs], model.counts_stalls],
            [folder and folder.name for folder in (self.tests, self.calls)],
            program and (program.seconds, program.arrays),
            # A range of samples is the same whatever the total, so asking for more keeps the finished ones.
            replace(study.options, samples=None, cov=None) if study.samples_per_job else study.options,
        )

    def path(self, job: Job) -> Path:
        name = digests.digest(self.shared, job.grid.dimensions, job.cases, job.samples)
        return self.layout.jobs / job.label / f"{name}.{'csv' if job.samples is None else 'npz'}"

    @cached_property
    def all(self) -> list[Job]:
        study = self.study
        key = "samples_per_job" if study.samples_per_job else "split_by"
        count = math.prod(map(len, study.grid.groups(self._keys)))
        jobs = list(islice(self._cut(), MAX_JOBS + 1)) if count <= MAX_JOBS else []
        if max(count, len(jobs)) > MAX_JOBS:
            message = f"{key} makes more jobs than the limit of {MAX_JOBS:,}. Make fewer and larger ones."
            raise study.document.error((key,), message)
        return jobs

    @property
    def _keys(self) -> Sequence[str]:
        return self.study.keys if self.study.samples_per_job else self.study.split_by

    def _cut(self) -> Iterator[Job]:
        study = self.study
        for picked in study.grid.split(self._keys):
            grid = study.grid.part(picked)
            label = _label(grid, study.split_by)
            if study.samples_per_job and study.options.samples:
                seconds = seconds_per_sample(study, grid)
                wanted = study.options.samples if kept(study, grid.rows(np.arange(1)))[0] else 0
                for first in range(0, wanted, study.samples_per_job):
                    samples = range(first, min(first + study.samples_per_job, wanted))
                    name = "/".join([*label, f"samples~{samples.start}-{samples.stop}"])
                    yield Job(name, picked, grid, range(1), seconds * len(samples), samples)
                continue
            seconds = seconds_per_case(study, grid)
            wanted_cases = np.clip(JOB_SECONDS / seconds, study.grid.size / 1000, JOB_CASES)
            size = cases_together(study, grid, wanted_cases)
            size = grid.size if study.calibration else size
            for first in range(0, grid.size, size):
                cases = range(first, min(first + size, grid.size))
                name = "/".join([*label, f"part~{first // size + 1}"] if grid.size > size else label)
                yield Job(name or "all", picked, grid, cases, seconds * len(cases))
