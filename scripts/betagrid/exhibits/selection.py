"""The cases that a figure or table may show, and the usual ways to condense them."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.text import Text

# The columns that hold for a case whatever its status.
ALWAYS_KNOWN = re.compile(
    r"method|status|reason|evaluations|stalled_samples|weight|beta_at_.*|.*_(status|before)"
)


def ok_cases(results: Results) -> pd.DataFrame:
    ok = results.cases["status"] == "ok"
    return results.cases if ok.all() else results.cases[ok]


def masked(results: Results) -> pd.DataFrame:
    """Every case, with NaN for the numbers of those that are not `ok`, which so leave a gap in a line."""
    cases = results.cases
    ok = cases["status"] == "ok"
    if ok.all():
        return cases
    outputs = {output.name for output in results.model.outputs}
    stated = {*results.keys, *results.found, *(each.name for each in results.model.parameters)} - outputs
    found = [
        name for name in cases if name not in (*stated, *results.keys) and not ALWAYS_KNOWN.fullmatch(name)
    ]
    return cases.assign(**{name: cases[name].where(ok) for name in found})


def left_out(cases: pd.DataFrame) -> Text | str:
    """A note for an exhibit that is drawn from these cases, or nothing if all are `ok`."""
    counts = cases["status"].value_counts().drop("ok", errors="ignore")
    if not counts.sum():
        return ""
    note = Text(
        "Left out for a status other than ok: {count} of {total} cases ({kinds}). They may lie outside the "
        "range shown.",
        "Omitidos por situação diferente de ok: {count} de {total} casos ({kinds}). Eles podem estar fora da "
        "faixa mostrada.",
    )
    kinds = ", ".join(sorted(counts.index[counts > 0]))
    return note.format(count=counts.sum(), total=len(cases), kinds=kinds)


def is_numeric(values: pd.Series | pd.Index) -> bool:
    return values.dtype.kind in "iuf"


def token(value: Any) -> str:
    """A value as a file's name or a header has it. Values that have the same token are the same."""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    return format(value, "z.12g") if isinstance(value, int | float | np.number) else str(value)


def levels(cases: pd.DataFrame, name: str) -> list[Any]:
    """The values that a column takes: numbers rising, and words in the study's order."""
    values = cases[name].drop_duplicates()
    return (values.sort_values() if is_numeric(values) else values).tolist()


def spread(values: Sequence[Any], most: int) -> list[Any]:
    """At most so many of the values, evenly placed, with the first and the last."""
    return [
        values[i]
        for i in np.unique(np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int))
    ]


def coarsened(values: pd.Series, most: int) -> pd.Series:
    """Where a numeric column takes too many values to draw, each becomes the middle one of its neighbours.

    The first and the last neighbours become the ends of the range, so that a curve still reaches them.
    """
    if not is_numeric(values) or len(distinct := np.unique(values.dropna())) <= most:
        return values
    groups = np.array_split(distinct, most)
    middles = np.array([distinct[0], *(group[len(group) // 2] for group in groups[1:-1]), distinct[-1]])
    places = np.searchsorted([group[0] for group in groups], values, side="right") - 1
    return pd.Series(middles[places], values.index, name=values.name).where(values.notna())


def grid_axes(results: Results) -> list[str]:
    """The axes of the grid: not those of listed cases, nor what an inverse study found."""
    return [axis for axis in results.axes if axis not in (*results.listed, *results.found)]


def split(cases: pd.DataFrame, names: Sequence[str]) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """Each combination of the named columns, in the study's order, with its cases. No names give one."""
    if not names:
        yield {}, cases
        return
    for values, part in cases.groupby(list(names), sort=False, dropna=False, observed=True):
        yield dict(zip(names, values, strict=True)), part


def envelope(cases: pd.DataFrame, against: str, of: str = "beta", most: int = 500) -> pd.DataFrame:
    """The `min` and `max` of a column over all other axes, indexed by the `levels` of one."""
    along = coarsened(cases[against], most)
    extremes = cases[of].astype(float).groupby(along, sort=False, observed=True).agg(["min", "max"])
    return extremes.sort_index() if is_numeric(cases[against]) else extremes
