"""The data of the report's explorer: a study's answer as an array with a dimension for each axis.

Where the study is too large for a web page, neighbouring values of its longest axes share a cell. A cell
keeps the least and the greatest answer of its cases, so an envelope loses no extreme.
"""

import base64
import math
import re
from collections.abc import Sequence
from html import unescape
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric
from betagrid.plots.words import Words, html, join, plain
from betagrid.report.account import answer, targets
from betagrid.report.exhibits import stamp_of
from betagrid.text import Text

MOST_CELLS = 200_000
MOST_VALUES = 500


def explorer(results: Results, language: str) -> dict[str, Any] | None:
    cases, listed = results.cases, [key for key in results.listed if key in results.axes]
    dimensions = [listed] * bool(listed) + [[axis] for axis in grid_axes(results)]
    ok = (cases["status"] == "ok").to_numpy()
    if results.method == "none" or not dimensions or not ok.any():
        return None
    codes = [_codes(cases, keys) for keys in dimensions]
    counts = [int(code.max()) + 1 for code in codes]
    widths = _widths(counts)
    shape = [math.ceil(count / width) for count, width in zip(counts, widths, strict=True)]
    cell = np.zeros(len(cases), dtype=np.int64)
    for code, width, size in zip(codes, widths, shape, strict=True):
        cell = cell * size + code // width

    name = answer(results)
    values = cases[name].to_numpy(dtype=float)
    low, high = np.full((2, math.prod(shape)), np.nan)
    np.fmin.at(low, cell[ok], values[ok])
    np.fmax.at(high, cell[ok], values[ok])
    return {
        "name": results.name,
        "label": _pieces(labels.label(results, name), language),
        "stamp": plain(stamp_of(results), language),
        "is_beta": name == "beta",
        "targets": list(targets(results)),
        "axes": [_axis(results, *each, language) for each in zip(dimensions, codes, widths, strict=True)],
        "merged": max(widths) > 1,
        "low": _packed(low),
        "high": None if np.array_equal(low, high, equal_nan=True) else _packed(high),
        "not_ok": None if ok.all() else _packed(np.bincount(cell[~ok], minlength=low.size)),
    }


def _is_scale(cases: pd.DataFrame, keys: Sequence[str]) -> bool:
    return len(keys) == 1 and is_numeric(cases[keys[0]]) and bool(np.isfinite(cases[keys[0]]).all())


def _codes(cases: pd.DataFrame, keys: list[str]) -> Array:
    """Each case's place along a dimension: numbers rise, and all else keeps the study's order."""
    return cases.groupby(keys, sort=_is_scale(cases, keys), dropna=False).ngroup().to_numpy()


def _widths(counts: Sequence[int]) -> list[int]:
    """How many neighbouring values share a cell, along each dimension."""
    widths = [math.ceil(count / MOST_VALUES) for count in counts]
    while math.prod(shape := [math.ceil(n / w) for n, w in zip(counts, widths, strict=True)]) > MOST_CELLS:
        widths[int(np.argmax(shape))] += 1
    return widths


def _axis(results: Results, keys: list[str], codes: Array, width: int, language: str) -> dict[str, Any]:
    cases = results.cases
    rows = np.unique(codes, return_index=True)[1]
    starts = np.arange(0, rows.size, width)
    ends = np.minimum(starts + width, rows.size) - 1
    naming = ["name"] if "name" in keys else keys

    def said(place: Any) -> Words:
        values = {key: cases[key].iloc[rows[place]] for key in naming}
        if len(naming) > 1:
            return labels.setting(results, values)
        return labels.value_label(results, naming[0], values[naming[0]])

    names = [join(map(said, dict.fromkeys(both)), " … ") for both in zip(starts, ends, strict=True)]
    label = labels.label(results, naming[0]) if len(naming) == 1 else Text("Case", "Caso")
    levels, is_scale = cases[keys].iloc[rows], _is_scale(cases, keys)
    if "name" in keys and levels["name"].is_unique:
        levels = levels[["name"]]
    columns = [column.to_numpy() for _, column in levels.items()]
    return {
        "label": _pieces(label, language),
        "names": [plain(name, language) for name in names],
        "values": levels.iloc[(starts + ends) // 2, 0].tolist() if is_scale else None,
        # For the entry of `figures:`: the keys, and their values in each place. A scale's are its two ends.
        "keys": list(levels),
        "at": [
            [_values(column[[start, end] if is_scale else slice(start, end + 1)]) for column in columns]
            for start, end in zip(starts, ends, strict=True)
        ],
    }


def _values(values: Array) -> list[Any]:
    """None, where a case leaves the key empty: `at` cannot ask for that."""
    finite = values.dtype.kind != "f" or np.isfinite(values).all()
    return list(dict.fromkeys(values.tolist())) if finite else []


def _pieces(words: Words, language: str) -> list[tuple[str, str]]:
    """Stretches of text, each with its tag: "sub", "sup" or none."""
    found = re.findall(r"<(su[bp])>(.*?)</\1>|([^<]+)", html(words, language))
    return [(tag, unescape(script or text)) for tag, script, text in found]


def _packed(values: Array) -> str:
    return base64.b64encode(values.astype("<f4").tobytes()).decode()
