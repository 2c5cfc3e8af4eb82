"""Tables for programs: UTF-8, commas and decimal points, one line a row, and nothing for a missing value."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np
import orjson

from betagrid.arrays import Array

DIGITS, EXACT_DIGITS = 8, 15
_POWERS = np.array([float(10**power) for power in range(309)])


def _cell(value: Any, digits: int = DIGITS) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    text = " ".join(str(value).splitlines())
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def _repeating(column: Array, digits: int) -> list[str]:
    """Keys, counts and words repeat, so each distinct one is formatted once."""
    if column.dtype.kind in "fi":
        distinct, places = np.unique(column, return_inverse=True)
        return np.array([_cell(value, digits) for value in distinct.tolist()], dtype=object)[places].tolist()
    values = column.tolist()
    written = {value: _cell(value, digits) for value in set(values) if value == value}
    return [written.get(value, "") for value in values]


def _is_count(column: Array) -> bool:
    """Such as `iterations`, which is a float so that it can be missing."""
    is_whole = (np.rint(column) == column) & (np.abs(column) < 10**DIGITS)
    return bool((is_whole | np.isnan(column)).all())


def _rounded(values: Array) -> Array:
    with np.errstate(all="ignore"):
        places = np.nan_to_num(DIGITS - 1 - np.floor(np.log10(np.abs(values))), posinf=0, neginf=0)
        scale = _POWERS[np.clip(places, 0, 308).astype(int)]
        return np.where(places > 308, values, np.rint(values * scale) / scale) + 0.0


def _numbers(columns: Sequence[Array]) -> list[str]:
    """Neighbouring columns of numbers, a string a row. Python's own formatting would outlast the solving."""
    block = _rounded(np.stack(columns, axis=1).astype(float, order="C"))
    text = orjson.dumps(block, option=orjson.OPT_SERIALIZE_NUMPY).decode()
    if (block == np.rint(block)).any():
        text = text.replace(".0,", ",").replace(".0]", "]")
    return text.replace("null", "")[2:-2].split("],[") if len(block) else []


def header(names: Iterable[str]) -> str:
    return ",".join(map(_cell, names)) + "\n"


def lines(columns: Mapping[str, Array], exact: Collection[str] = ()) -> list[str]:
    """Each row as a line. The `exact` columns are inputs, which keep every digit that was typed."""
    parts = []
    for numeric, names in groupby(
        columns,
        lambda name: columns[name].dtype.kind == "f" and name not in exact and not _is_count(columns[name]),
    ):
        if numeric:
            parts.append(_numbers([columns[name] for name in names]))
        else:
            parts += [_repeating(columns[name], EXACT_DIGITS if name in exact else DIGITS) for name in names]
    return [f"{row}\n" for row in map(",".join, zip(*parts, strict=True))]


def table(columns: Mapping[str, Array], exact: Collection[str] = ()) -> str:
    return header(columns) + "".join(lines(columns, exact))
