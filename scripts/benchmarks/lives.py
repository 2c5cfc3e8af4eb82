"""Reliability through time, beside a plain simulation of whole lives."""

from typing import Any

import numpy as np
from scipy import special

from benchmarks.measuring import at_least, at_most, best_of, whole_process

COV, YEARS, DESIGNS = 0.05, 100, 300
# Its first year has an annual β of 4.
MEAN_STRENGTH = 10
PLAIN_LIVES = 200_000


def _study(designs: int, years: int) -> dict[str, Any]:
    return {
        "grid": {
            "m": (9 + 3 * np.arange(designs) / designs).round(4).tolist(),
            "year": {"from": 1, "to": years, "step": 1},
        },
        "time": "year",
        "variables": {
            "R": {"distribution": "lognormal", "mean": "m", "cov": 0.1},
            "D": {"distribution": "normal", "mean": 3, "sd": 0.3},
            "Q": {"distribution": "gumbel", "mean": 2, "sd": 0.5, "every": 1},
        },
        "limit_state": f"R * (1 - 0.3 * year / {years}) - D - Q",
        "method": {"cov": COV},
    }


def _plain_pf() -> float:
    """The share of lives that fail, in NumPy, with blocks that fit the processor's cache."""
    random, failed, block = np.random.default_rng(1), 0, 500
    left, log_sd, scale = (
        1 - 0.3 * np.arange(1, YEARS + 1) / YEARS,
        np.log1p(0.1**2) ** 0.5,
        0.5 * 6**0.5 / np.pi,
    )
    for _ in range(PLAIN_LIVES // block):
        strength = random.lognormal(np.log(MEAN_STRENGTH) - log_sd**2 / 2, log_sd, (block, 1))
        live = 2 - scale * (np.euler_gamma + np.log(random.standard_exponential((block, YEARS))))
        failed += int((strength * left - random.normal(3, 0.3, (block, 1)) <= live).any(axis=1).sum())
    return failed / PLAIN_LIVES


def lives() -> bool:
    """300 designs over 100 years at cov 0.05"""
    cost, table = whole_process(_study(DESIGNS, YEARS))
    short, long = (whole_process(_study(DESIGNS // 10, years))[0] for years in (YEARS, 4 * YEARS))
    seconds, pf = best_of(2, _plain_pf)
    needed = 1 / (special.ndtr(-4) * COV**2)
    plain_seconds = seconds * needed / PLAIN_LIVES
    design = table[table["m"] == MEAN_STRENGTH]
    last = design.iloc[-1]
    gap = abs(last["pf"] - pf) / np.hypot(last["pf"] * last["pf_cov"], np.sqrt(pf / PLAIN_LIVES))
    print(f"  plain simulation: {plain_seconds:.1f} s for one design's {needed / 1e6:.1f} million lives")
    print(f"  that design's first annual beta: {design['beta_annual'].iloc[0]:.2f}")
    print(f"  {DESIGNS // 10} designs: {short} over {YEARS} years, and {long} over {4 * YEARS}")
    return all(
        [
            at_most("seconds, whole process", cost.seconds, 30, goal=10),
            at_most("peak memory, MB", max(cost.megabytes, long.megabytes), 1000),
            at_least("times plain simulation", plain_seconds * DESIGNS / cost.seconds, 100),
            at_most("time for four times the years, as a ratio", long.seconds / short.seconds, 5),
            at_most("difference in pf over a life, in standard errors", gap, 4),
        ]
    )
