"""For notebooks: a study in, a DataFrame out."""

import io
import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from betagrid import direct
from betagrid.files.yaml_file import parse_yaml
from betagrid.report.solved import read_cases_csv
from betagrid.study.reading.loading import build


def solve(study: str | os.PathLike[str] | Mapping[str, Any], *, seed: int | None = None) -> pd.DataFrame:
    """The cases table of a study, given as its file's path or as a dictionary with the same keys.

    Bad input raises `betagrid.InputError`. Cases that are not `ok` raise a warning, and keep their rows.
    """
    if isinstance(study, Mapping):
        # JSON is YAML, so a dictionary passes through the very checks that a file does.
        text = json.dumps(study, default=_plain, ensure_ascii=False, indent=1)
        opened = direct.ready(build(parse_yaml(text, "study"), Path("study.yaml")), seed)
    else:
        opened = direct.open_study(Path(study), seed)
    table = io.StringIO()
    summary, _ = direct.write_cases(opened, table)
    for warning in (*opened.warnings, *summary.troubles()):
        warnings.warn(warning, stacklevel=2)
    table.seek(0)
    return read_cases_csv(opened, table)


def _plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        return [row.dropna().to_dict() for _, row in value.iterrows()]
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if isinstance(value, range) else str(value)
