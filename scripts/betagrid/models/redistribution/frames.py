"""A study's cases, grouped by frame: those that differ only in the moments for which they were designed."""

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results

ANALYSIS = ("redistribution", "column_moment", "beam_stiffness", "column_stiffness")
MOST_EXAMINED = 5


def by_frame(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """These cases, with the number of their `frame` and the `pf_ratio` to its reference.

    The reference is the frame's case nearest to a linear design, whose row is in the column `reference`.
    """
    keys = [key for key in results.axes if key not in (*ANALYSIS, "name")]
    frame = cases.groupby(keys, sort=False, dropna=False).ngroup() if keys else pd.Series(0, cases.index)
    reduced = (cases["beam_stiffness"] != cases["column_stiffness"]).to_numpy()
    order = np.lexsort((cases["redistribution"].to_numpy(), reduced))
    reference = frame.map(cases.index.to_series().iloc[order].groupby(frame.iloc[order]).first())
    pf = cases["pf"].astype(float)
    return cases.assign(frame=frame, reference=reference, pf_ratio=pf / pf.loc[reference].to_numpy())


def examined(results: Results) -> pd.DataFrame:
    """A few `ok` cases of one frame, spread over its designs. The `weakest` has the study's least β."""
    cases = results.cases[results.cases["status"] == "ok"]
    if cases.empty:
        return cases
    cases = by_frame(results, cases)
    weakest = cases["beta"].astype(float).fillna(np.inf).idxmin()
    same = cases.index[cases["frame"] == cases.loc[weakest, "frame"]]
    others = same.drop(weakest)
    spread = np.linspace(0, len(others), min(len(others), MOST_EXAMINED - 1), endpoint=False).astype(int)
    kept = same[same.isin([weakest, *others[spread]])]
    return cases.loc[kept].assign(weakest=kept == weakest)
