"""The table of others' results that a study names in `published:`."""

from typing import Any

import numpy as np

from betagrid.errors import suggestion
from betagrid.study.definition import Study
from betagrid.study.reading.case_table import read_cases
from betagrid.study.solving.running import column_names

WORD_COLUMNS = ("method", "status", "reason", "outcome")


def published_rows(study: Study) -> list[dict[str, float | str]]:
    """The table that `published:` names, without its blank cells."""
    if not study.declared.published_file:
        return []
    words = {*WORD_COLUMNS, *(key for key, values in study.grid.columns.items() if values.dtype.kind == "U")}
    numbers = [name for name in column_names(study) if name not in words]
    return read_cases(study.declared.published_file, None, numbers)[0]


def published_columns(study: Study) -> list[str]:
    """The columns that the cases gain from the table, which is refused if it cannot be matched to them."""
    if not (rows := published_rows(study)):
        return []
    headers = list(dict.fromkeys(name for row in rows for name in row))
    keys = [name for name in headers if name in study.keys]
    values = [name for name in headers if name in column_names(study) and name not in (*keys, *WORD_COLUMNS)]
    combinations = {tuple(row.get(key) for key in keys) for row in rows}
    others = [name for name in headers if name not in (*keys, *values)]
    if not values:
        fault = "has no column of results. Head one of them beta, or as another column of cases.csv."
    elif len(combinations) < len(rows):
        mend = (
            f"'{others[0]}' is no key. {suggestion(others[0], study.keys)}" if others else "Keep one of them."
        )
        fault = f"has two rows that the study's keys do not tell apart. {mend}"
    elif unmatched := [
        key for key in keys if not any(has_value(study.grid.columns[key], row.get(key)) for row in rows)
    ]:
        fault = f"has none of the study's values of {unmatched[0]}. Write them as the study does."
    else:
        return [*(f"{name}_published" for name in values), "difference"]
    raise study.document.error(("published",), f"published: the table {fault}")


def has_value(values: Any, wanted: Any) -> bool:
    if values.dtype.kind == "U":
        return (f"{wanted:g}" if isinstance(wanted, float) else str(wanted)) in values
    return isinstance(wanted, int | float) and bool(np.isclose(values, wanted, rtol=1e-11, atol=0).any())
