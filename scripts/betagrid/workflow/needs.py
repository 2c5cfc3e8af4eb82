"""The time and memory that a job asks of a cluster, and its turn among the others."""

import math
from collections.abc import Mapping
from typing import Any

# The seconds of each step: at the least, and for each million values in the table of cases.
SECONDS = {
    "tests": (20, 0),
    "cases": (1, 0.1),
    "details": (2, 0.3),
    "tables": (3, 1.5),
    "figures": (15, 1),
    "report": (2, 0),
}
# The longest way through a study's steps. Tables are written beside the figures.
CHAIN = ("tests", "solve", "cases", "details", "figures")
# A node takes this long to start Snakemake, and may be this many times slower than the estimate.
START, SLOWER = 20, 5
# Snakemake's own processes take about a third of the first. About 23 bytes a value were measured.
MEGABYTES, BYTES_PER_VALUE = 1000, 25


def seconds(step: str, plan: Mapping[str, Any], job: str | None) -> float:
    if step == "solve":
        return 10 + float(plan["jobs"].get(job, 0))
    least, per_million = SECONDS[step]
    examining = plan["examining"] if step == "details" else 0
    return float(least + per_million * plan.get("values", 0) / 1e6 + examining)


def priority(step: str, plan: Mapping[str, Any], job: str | None) -> float:
    """The seconds of a job and of those that must wait for it. Long chains start first, and no core idles."""
    later = CHAIN[CHAIN.index(step) + 1 :] if step in CHAIN else ()
    longest = max(plan["jobs"], key=plan["jobs"].get, default=None) if step == "tests" else None
    return seconds(step, plan, job) + sum(seconds(each, plan, longest) for each in later)


def minutes(seconds: float, attempt: int) -> int:
    """Each retry asks for three times as much as the last."""
    return int(math.ceil((START + SLOWER * seconds) / 60) * 3 ** (attempt - 1))


def megabytes(values: int, attempt: int) -> int:
    """For a job that holds this many values. Each retry asks for twice as much as the last."""
    return int((MEGABYTES + values * BYTES_PER_VALUE // 10**6) * 2 ** (attempt - 1))
