"""Many cheap cases of one column, beside OpenTURNS."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from ruamel.yaml import YAML

from benchmarks import peer
from benchmarks.measuring import DATA, Cost, at_least, at_most, best_of, study_file, whole_process
from betagrid.study.reading.loading import load
from betagrid.study.solving.running import solve_blocks

SAMPLES, COV = 1_000_000, 0.02


def column(method: Any, strengths: int = 0, ratios: int = 0) -> dict[str, Any]:
    """speed.yaml by this method: on its own grid, or on so many values over the same ranges."""
    study = YAML(typ="safe").load(DATA / "speed.yaml") | {"method": method}
    if strengths:
        study["grid"] = {
            "fck": np.linspace(20, 90, strengths).round(4).tolist(),
            "r": np.linspace(0.25, 5, ratios).round(4).tolist(),
        }
    return study


def _compare(
    study: dict[str, Any],
    by_peer: Callable[[float, float], float],
    peer_cases: int,
    times: int,
    unit: int = 1,
) -> tuple[pd.DataFrame, Cost, float]:
    """Prints the rates, in `unit`s for a case. Gives the cases that both solved, and our cost and ratio.

    The peer's cost is about the same for every case, so it solves an even spread of them.
    """
    with study_file(study) as path:
        loaded = load(path)
        alone, _ = best_of(times, lambda: sum(1 for _ in solve_blocks(loaded, loaded.grid)))
    costs, peer_seconds = [], []
    # Turn by turn, so that a change in the machine's load falls on both.
    for _ in range(times):
        cost, table = whole_process(study)
        both = table.iloc[np.linspace(0, len(table) - 1, peer_cases).astype(int)]
        seconds, theirs = best_of(1, partial(list, map(by_peer, both["fck"], both["r"])))
        costs.append(cost)
        peer_seconds.append(seconds)

    cost, peer_rate = min(costs), peer_cases / min(peer_seconds)
    print(f"  {f'{peer.NAME} ({peer_cases:,} cases)':<52}{unit * peer_rate:>12,.0f}")
    for name, taken in (f"solving alone ({alone:.2f} s)", alone), (f"whole process ({cost})", cost.seconds):
        rate = len(table) / taken
        print(f"  {f'betagrid, {name}':<52}{unit * rate:>12,.0f}   {rate / peer_rate:,.0f} times")
    return both.assign(peer=theirs), cost, len(table) / cost.seconds / peer_rate


def auto() -> bool:
    """The default method on 20,000 cases at cov 0.02: cases a second"""
    method = {"name": "auto", "cov": COV}
    both, cost, ratio = _compare(
        column(method, 200, 100), partial(peer.importance_sampling_pf, cov=COV), 200, 3
    )
    tenth, _ = whole_process(column(method, 20, 100), 2)
    print(f"  a tenth of the cases: {tenth}")
    gap = (both["pf"] / both["peer"] - 1) / np.hypot(both["pf_cov"], COV)
    return all(
        [
            at_least("whole process, times OpenTURNS", ratio, 25, goal=100),
            at_most("largest pf_cov", both["pf_cov"].max(), COV),
            at_most("largest difference in pf, in standard errors", gap.abs().max(), 4.5),
            at_most("time for ten times the cases, as a ratio", cost.seconds / tenth.seconds, 11),
            at_most("memory for ten times the cases, as a ratio", cost.megabytes / tenth.megabytes, 1.25),
        ]
    )


def form() -> bool:
    """FORM on 238,476 cases, the whole process with its audit: analyses a second"""
    both, _, _ = _compare(column("form"), peer.form_beta, 2000, 3)
    print(f"  cases on which OpenTURNS did not converge: {both['peer'].isna().sum()}")
    return at_most("largest difference in beta", (both["beta"] - both["peer"]).abs().max(), 1e-3)


def monte_carlo() -> bool:
    """Monte Carlo on 400 cases of a million samples: case-samples a second"""
    study = column({"name": "monte_carlo", "samples": SAMPLES}, 20, 20)
    both, _, _ = _compare(study, partial(peer.monte_carlo_pf, samples=SAMPLES), 16, 3, unit=SAMPLES)
    gap = (both["pf"] - both["peer"]).abs() / np.sqrt((both["pf"] + both["peer"]) / SAMPLES)
    return at_most("largest difference in pf, in standard errors", gap.max(), 4)
