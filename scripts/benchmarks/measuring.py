"""Timing a function or a whole process, and judging a figure against what is required of it."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"

# A process inherits the peak memory of its parent, so a small one stands in between.
_WATCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.executable, [sys.executable, *sys.argv[1:]]), 0)
print("", time.perf_counter() - start, usage.ru_maxrss, file=sys.stderr)
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def best_of(times: int, work: Callable[[], Any]) -> tuple[float, Any]:
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        answer = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), answer


def python(arguments: list[str], output: Path, tree: Path = ROOT) -> Cost:
    """Run Python in the folder of `output`, on the package of `tree`."""
    with output.open("wb") as out:
        run = subprocess.run(
            [sys.executable, "-c", _WATCHER, *arguments],
            stdout=out,
            stderr=subprocess.PIPE,
            text=True,
            cwd=output.parent,
            env=os.environ | {"PYTHONPATH": str(tree / "scripts")},
        )
    if run.returncode:
        raise SystemExit(f"python {' '.join(arguments)} failed:\n{run.stderr[-3000:]}")
    seconds, memory = run.stderr.split()[-2:]
    return Cost(float(seconds), int(memory) / (2**20 if sys.platform == "darwin" else 2**10))


@contextmanager
def study_file(study: Mapping[str, Any]) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "study.yaml")
        path.write_text(json.dumps(study), encoding="utf-8")
        yield path


def whole_process(study: Mapping[str, Any], times: int = 1, tree: Path = ROOT) -> tuple[Cost, pd.DataFrame]:
    """The least cost of `betagrid solve`, and the table that it wrote."""
    with study_file(study) as path:
        table = path.with_suffix(".csv")
        cost = min(python(["-m", "betagrid", "solve", path.name], table, tree) for _ in range(times))
        return cost, pd.read_csv(table)


@contextmanager
def cores(count: int) -> Iterator[None]:
    """Hold this process and its children to `count` cores, where the system can."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(before)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def at_most(what: str, value: float, limit: float, goal: float | None = None) -> bool:
    return _judged(what, value, value <= limit, f"at most {limit:g}", goal)


def at_least(what: str, value: float, limit: float, goal: float | None = None) -> bool:
    return _judged(what, value, value >= limit, f"at least {limit:g}", goal)


def _judged(what: str, value: float, holds: bool, required: str, goal: float | None) -> bool:
    shown = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    print(f"  {what}: {shown} ({required}{f'; goal {goal:g}' if goal else ''}){'' if holds else '  MISSED'}")
    return bool(holds)
