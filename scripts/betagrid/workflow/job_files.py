"""What a solving job writes, and gathering the jobs' files into cases.csv in bounded memory."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from betagrid.files import csv_file
from betagrid.files.atomic import whole
from betagrid.methods import split
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result
from betagrid.study.definition import Study
from betagrid.study.solving.batches import Batch, batches
from betagrid.study.solving.forward import solve_cases
from betagrid.study.solving.running import lines, solve_blocks

if TYPE_CHECKING:
    from betagrid.workflow.jobs import Job

BLOCK = 50_000


def write_job(study: Study, job: "Job", path: Path) -> None:
    with whole(path) as partial, partial.open("wb") as file:
        if job.samples is None:
            file.writelines(line.encode() for line in _job_lines(study, job))
            return
        batch = next(batches(study, job.grid.rows(np.arange(1))))
        first, last = job.samples.start, job.samples.stop
        sums = split.draw(batch.problem, study.options, first, last) if isinstance(batch, Batch) else {}
        np.savez(file, allow_pickle=False, **sums)


def _job_lines(study: Study, job: "Job") -> Iterator[str]:
    """The header, then a line for each case, which is blank where `where` leaves the case out."""
    start, at = job.cases.start, job.cases.start
    for rows, columns in solve_blocks(study, job.grid, start, job.cases.stop, f"{study.name} {job.label}"):
        if at == start:
            yield csv_file.header(columns)
        gaps = np.diff(rows, prepend=at - 1) - 1
        yield "".join(
            "\n" * gap + line for gap, line in zip(gaps.tolist(), lines(study, columns), strict=True)
        )
        at = rows[-1] + 1
    yield "\n" * (job.cases.stop - at + (at == start))


def gather(study: Study, jobs: Sequence[tuple["Job", Path]], path: Path) -> None:
    with whole(path) as partial, partial.open("wb") as file:
        file.writelines(_merged(study, jobs) if study.samples_per_job else _interleaved(study, jobs))


def _interleaved(study: Study, jobs: Sequence[tuple["Job", Path]]) -> Iterator[bytes]:
    """Each job's lines are in grid order already, so a block of the grid takes the next few from each."""
    owner = np.empty(study.grid.size, dtype=np.int16)
    headers, offsets = [], []
    for index, (job, path) in enumerate(jobs):
        owner[study.grid.positions(job.picked)[job.cases.start : job.cases.stop]] = index
        with path.open("rb") as file:
            headers.append(file.readline())
            offsets.append(file.tell())
    yield max(headers, key=len)
    for first in range(0, owner.size, BLOCK):
        owners = owner[first : first + BLOCK]
        taken = {}
        for index, count in zip(*np.unique(owners, return_counts=True), strict=True):
            with jobs[index][1].open("rb") as file:
                file.seek(offsets[index])
                read = list(islice(file, count))
            if len(read) < count or not read[-1].endswith(b"\n"):
                raise OSError(
                    0, "it has been cut short; delete it, so that it is solved again", str(jobs[index][1])
                )
            offsets[index] += sum(map(len, read))
            taken[int(index)] = iter(read)
        yield b"".join(line for index in owners.tolist() if (line := next(taken[index])) != b"\n")


def _merged(study: Study, jobs: Sequence[tuple["Job", Path]]) -> Iterator[bytes]:
    """The jobs of a case follow one another, and the cases are in grid order."""
    for number, (_, group) in enumerate(groupby(jobs, lambda entry: id(entry[0].grid))):
        parts = list(group)

        def merge(study: Study, problem: Problem, parts: list[tuple["Job", Path]] = parts) -> Result:
            return split.merge(problem, study.options, [dict(np.load(path)) for _, path in parts])

        case = parts[0][0].grid.rows(np.arange(1))
        columns = case | solve_cases(study, case, merge)
        yield (csv_file.header(columns) * (number == 0) + lines(study, columns)[0]).encode()
