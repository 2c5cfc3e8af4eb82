"""Calls of a costly limit state."""

import io
import time
from typing import Any

from ruamel.yaml import YAML

from benchmarks.measuring import DATA, at_most, study_file
from betagrid.direct import open_study, write_cases
from betagrid.study.solving.running import solve_blocks

SOLVER = "def margin(R, S):\n    return round(R - S, 4)\n"
PROGRAM = {
    "functions": {"path": "solver.py", "seconds": 5},
    "variables": {
        "R": {"distribution": "normal", "mean": 4, "sd": 1},
        "S": {"distribution": "normal", "mean": 2, "sd": 1},
    },
    "limit_state": "margin(R, S)",
}


def active_learning() -> bool:
    """Active learning at cov 0.05, on the public benchmarks of at most 10 variables and on kinked problems"""
    calls, errors, doubted = [], [], 0
    public, kinked = (YAML(typ="safe").load(DATA / f"{name}.yaml") for name in ("benchmarks", "kinked"))
    for entry in public + kinked:
        if len(entry["problem"]["variables"]) > 10:
            continue
        with study_file(entry["problem"] | {"method": {"name": "active_learning", "cov": 0.05}}) as path:
            study, start = open_study(path), time.perf_counter()
            _, case = next(solve_blocks(study, study.grid))
        calls.append(int(case["evaluations"][0]))
        errors.append(100 * (case["pf"][0] / entry["pf"] - 1))
        seconds, status = time.perf_counter() - start, case["status"][0]
        doubted += status != "ok"
        print(f"  {entry['name']:<22}{calls[-1]:>4} calls {errors[-1]:>+6.1f} % {seconds:>5.1f} s  {status}")
    return all(
        [
            at_most("most calls", max(calls), 500, goal=150),
            at_most("largest error in pf, %", max(map(abs, errors)), 15),
            at_most("problems that are not ok", doubted, 0),
        ]
    )


def own_program() -> bool:
    """R − S in a function that states 5 s a call and rounds to 4 decimals"""
    return all(
        [
            at_most("calls by the default method", _calls(PROGRAM), 300, goal=50),
            at_most("calls by FORM with its audit", _calls(PROGRAM | {"method": "form"}), 400, goal=50),
        ]
    )


def _calls(stated: dict[str, Any]) -> int:
    with study_file(stated) as path:
        path.with_name("solver.py").write_text(SOLVER, encoding="utf-8")
        study, table = open_study(path), io.StringIO()
        write_cases(study, table)
    beta, _, _, method, status = table.getvalue().splitlines()[1].split(",")[:5]
    print(f"  {method}: beta {float(beta):.3f}, {status} (exact: {2**0.5:.3f})")
    assert study.program is not None
    return study.program.calls
