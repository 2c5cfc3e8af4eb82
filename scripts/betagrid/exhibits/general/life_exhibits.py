"""The service life of each design of a study with `time:`, from both β in every year."""

from dataclasses import replace

import numpy as np
import pandas as pd

from betagrid.exhibits.phrases import SLIGHT
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked

COLUMNS = ["measure", "target", "service_life", "at_least", "survived", "status"]


def years(results: Results) -> pd.DataFrame | None:
    """Each design in every year after those survived, whether the grid lists it or not."""
    frame = results.read_detail("years") if results.time else None
    return None if frame is None else masked(replace(results, cases=frame))


def service_lives(results: Results) -> pd.DataFrame | None:
    """A row for each design and target. `status` is not ok where the deciding years are not."""
    if not results.time or (frame := results.read_detail("years")) is None:
        return None
    keys, rows = [key for key in (*results.keys, *results.found) if key != results.time], []
    # A search leaves β at its target, but for a hair that must not cost a year.
    slack = SLIGHT * bool(results.inverse)
    for _, life in frame.groupby(keys or np.zeros(len(frame)), sort=False, dropna=False):
        design = life[keys].iloc[0].to_dict()
        cumulative = [design["target_beta"]] if results.inverse else results.targets
        for measure, targets in (("cumulative", cumulative), ("annual", results.annual_targets)):
            beta = life["beta" if measure == "cumulative" else "beta_annual"]
            for target in targets:
                found = _service_life(
                    life[results.time].to_numpy(), beta < target - slack, life["status"].to_numpy()
                )
                rows.append({**design, "measure": measure, "target": target, **found})
    return pd.DataFrame(rows, columns=[*keys, *COLUMNS])


def _service_life(year: np.ndarray, below: pd.Series, status: np.ndarray) -> dict[str, object]:
    """A year in which no sample failed meets any target, and one that cannot be solved ends what is known."""
    misses, unsolved = below.to_numpy() | (status == "all_failed"), status == "invalid_design"
    end = int(np.argmax(misses | unsolved)) if (misses | unsolved).any() else year.size
    missed = end < year.size and misses[end]
    deciding = status[max(end - 1, 0) : end + 1]
    return {
        "service_life": year[0] - 1 + end if end or missed else np.nan,
        "at_least": bool(end and not missed),
        "survived": year[0] - 1,
        "status": next((each for each in deciding if each in ("imprecise", "invalid_design")), "ok"),
    }
