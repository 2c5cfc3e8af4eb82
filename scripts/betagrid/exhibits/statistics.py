"""One number, or a few, from each group of rows: what `over` asks for."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits.view import View

STATISTICS: dict[str, Callable[[pd.Series, Array, pd.Series], pd.Series]] = {
    "min": lambda values, ids, weight: values.groupby(ids).min(),
    "max": lambda values, ids, weight: values.groupby(ids).max(),
    "mean": lambda values, ids, weight: _mean(values, ids, weight),
    "p5": lambda values, ids, weight: values.groupby(ids).quantile(0.05),
    "p95": lambda values, ids, weight: values.groupby(ids).quantile(0.95),
    "q1": lambda values, ids, weight: values.groupby(ids).quantile(0.25),
    "median": lambda values, ids, weight: values.groupby(ids).median(),
    "q3": lambda values, ids, weight: values.groupby(ids).quantile(0.75),
    "rms": lambda values, ids, weight: np.sqrt(_mean(values**2, ids, weight)),
    "worst": lambda values, ids, weight: values.abs().groupby(ids).max(),
    "sum": lambda values, ids, weight: values.groupby(ids).sum(),
    "count": lambda values, ids, weight: values.groupby(ids).count(),
}


def _mean(values: pd.Series, ids: Array, weight: pd.Series) -> pd.Series:
    """Over the values that are known."""
    return (values * weight).groupby(ids).sum(min_count=1) / weight.where(values.notna()).groupby(ids).sum()


def named(view: View, value: str, statistic: str, statistics: Sequence[str]) -> str:
    """`beta` where one statistic is taken, and `beta_min` of several: `beta_min_`, if that is a key."""
    name = f"{value}_{statistic}" if len(statistics) > 1 else value
    while name != value and name in view.results.keys:
        name += "_"
    return name


def condensed(
    view: View, ids: Array, values: Sequence[str], statistics: Sequence[str], key: str
) -> pd.DataFrame:
    """A row for each of the groups `ids`. `key` is the entry's word that names the `values`."""
    weight = pd.Series(1.0, view.frame.index)
    if view.entry.weight:
        weight[:] = view.evaluate(view.parse(view.entry.weight, "weight"), "weight")
        if (weight < 0).any():
            raise view.misfit("weight", "is negative in some case. Mend the formula.")
    return pd.DataFrame(
        {
            named(view, value, statistic, statistics): STATISTICS[statistic](
                view.numbers(value, key), ids, weight
            )
            for value in values
            for statistic in statistics
        }
    ).reset_index(drop=True)


def classes(values: pd.Series, count: int | None) -> tuple[pd.Series, float]:
    """The middle of each value's class in a histogram, and the width of a class."""
    known = values[np.isfinite(values)].to_numpy()
    if not count and (known == known.round()).all() and (not known.size or np.ptp(known) < 60):
        return values, 1.0
    edges = np.histogram_bin_edges(known, count or "sturges")
    places = np.clip(np.searchsorted(edges, values, side="right") - 1, 0, edges.size - 2)
    middles = pd.Series((edges[places] + edges[places + 1]) / 2, values.index)
    return middles.where(np.isfinite(values)), edges[1] - edges[0]
