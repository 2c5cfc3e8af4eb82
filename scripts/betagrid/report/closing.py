"""What a run says of a study when it ends, from the files of its cases and of its audit."""

from collections.abc import Iterator
from io import BytesIO
from itertools import islice
from pathlib import Path

import pandas as pd

from betagrid.files.layout import Layout
from betagrid.report.solved import read_cases_csv
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.solving.summary import Summary

BLOCK = 50_000


def summary_of(
    study: Study, layout: Layout, cases: pd.DataFrame | None = None, examined: bool = True
) -> Summary:
    """Without `cases`, the table is read a block at a time."""
    summary = Summary(study)
    for block in _blocks(study, layout.cases) if cases is None else [cases]:
        summary.add(_columns(block))
    if study.audited and examined:
        summary.audit = _columns(_audit(study, layout.folder / "details" / "audit.csv"))
    return summary


def closing_lines(summary: Summary) -> list[str]:
    unchecked = summary.study.audited and summary.audit is None
    reminder = "Not audited yet: that comes with the study's tables or figures."
    return [summary.range(), *summary.troubles(), *summary.agreement(), *[reminder] * unchecked]


def _blocks(study: Study, path: Path) -> Iterator[pd.DataFrame]:
    with path.open("rb") as file:
        header = file.readline()
        while lines := b"".join(islice(file, BLOCK)):
            yield read_cases_csv(study, BytesIO(header + lines))


def _audit(study: Study, path: Path) -> pd.DataFrame:
    words = [name for name, column in study.grid.columns.items() if column.dtype.kind == "U"]
    return pd.read_csv(path, converters=dict.fromkeys(words, str), encoding="utf-8")


def _columns(frame: pd.DataFrame) -> Columns:
    return {str(name): column.to_numpy() for name, column in frame.items()}
