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
from betagrid.models.interface import Model
from betagrid.report import plotting
from betagrid.report.solved import read_cases_csv
from betagrid.study.definition import Study
from betagrid.study.reading.loading import build
from betagrid.study.reading.slips import overheard
from betagrid.text import translate


def solve(
    study: str | os.PathLike[str] | Mapping[str, Any], *, seed: int | None = None, audit: bool | None = None
) -> pd.DataFrame:
    """The cases table of a study, given as its file's path or as a dictionary with the same keys.

    In a dictionary, `model` may be a `Model`. `audit=False` leaves FORM and SORM unchecked.
    Bad input raises `betagrid.InputError`. Doubts about the study, and cases that are not `ok`, raise
    warnings; those cases keep their rows.
    """
    table = io.StringIO()
    with overheard() as remarks:
        if isinstance(study, Mapping):
            opened = direct.ready(_from_mapping(study), seed, audit)
        else:
            opened = direct.open_study(Path(study), seed, audit)
        summary = direct.write_cases(opened, table)
    for warning in dict.fromkeys((*remarks, *summary.warnings(), *summary.not_ok())):
        warnings.warn(translate(warning, "en"), stacklevel=2)
    table.seek(0)
    return plotting.remember(read_cases_csv(opened, table), opened)


def _from_mapping(study: Mapping[str, Any]) -> Study:
    model = given if isinstance(given := study.get("model"), Model) else None
    keys = {**study, "model": "Model"} if model else study
    # JSON is YAML, so a dictionary passes through the very checks that a file does.
    text = json.dumps(keys, default=_plain, ensure_ascii=False, indent=1)
    return build(parse_yaml(text, "study"), Path("study.yaml"), model=model)


def _plain(value: Any) -> Any:
    if isinstance(value, pd.DataFrame):
        return [row.dropna().to_dict() for _, row in value.iterrows()]
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if isinstance(value, range) else str(value)
