"""A study's cases, grouped by frame: those that differ only in the moments for which they were designed."""

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import spread

ANALYSIS = ("redistribution", "column_moment", "beam_stiffness", "column_stiffness")
MOST_FRAMES, MOST_DESIGNS = 4, 6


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
    """A few `ok` designs of each frame; of many frames, only that of the `weakest`, which has the least β."""
    cases = results.cases[results.cases["status"] == "ok"]
    if cases.empty:
        return cases
    cases = by_frame(results, cases)
    cases = cases.assign(weakest=cases.index == cases["beta"].astype(float).fillna(np.inf).idxmin())
    if cases["frame"].nunique() > MOST_FRAMES:
        cases = weakest_frame(cases)
    kept = [*cases.index[cases["weakest"]]]
    for _, frame in cases.groupby("frame"):
        kept += spread(frame.index[~frame["weakest"]].tolist(), MOST_DESIGNS - frame["weakest"].sum())
    cases = cases.loc[sorted(kept)]
    # A name that several designs share is their frame's, which the figures state in full.
    return cases.drop(columns="name") if "name" in cases and cases["name"].duplicated().any() else cases


def weakest_frame(cases: pd.DataFrame) -> pd.DataFrame:
    return cases[cases["frame"].isin(cases.loc[cases["weakest"], "frame"])]
