import os
import re
import shutil
import sys

import pytest

from betagrid.workflow import needs

# Every job that is sent runs out of time.
COMMANDS = {
    "sbatch": 'echo "$*" | tr -d "\\n" >> sent; echo >> sent; wc -l < sent',
    "sacct": 'case "$*" in *JobIdRaw*) seq -f "%g|TIMEOUT" $(wc -l < sent);; esac',
    "sinfo": "echo 'short*'",
    **dict.fromkeys(("squeue", "scontrol", "sacctmgr", "scancel"), "true"),
}


@pytest.mark.skipif(sys.platform == "win32", reason="the mocks are shell scripts")
def test_on_slurm_the_last_steps_ask_for_one_core_and_minutes_and_a_retry_for_more(finished, root):
    pytest.importorskip("snakemake_executor_plugin_slurm", reason="needs the extra [slurm]")
    for name, body in COMMANDS.items():
        finished.write(f"bin/{name}", f"#!/bin/sh\n{body}\n")
        (finished.folder / "bin" / name).chmod(0o755)
    finished.environment["PATH"] = f"{finished.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
    shutil.copytree(root / "config/profiles", finished.folder / "config/profiles")
    quickly = ["--slurm-init-seconds-before-status-checks=1", "--seconds-between-status-checks=1"]
    options = ["--workflow-profile=config/profiles/slurm", "--retries=1", "-R", "gather_cases", *quickly]
    finished.run("beam", *options, fails=True)
    asked = [
        [int(re.search(rf" {flag}[ =](\d+)", call)[1]) for flag in ("--cpus-per-task", "-t", "--mem")]
        for call in (finished.folder / "sent").read_text().splitlines()
    ]
    assert asked == [[1, 6, 1000], [1, 18, 2000]]


def test_every_rule_asks_for_more_on_a_second_attempt(project):
    planned = project.run("-n", "--workflow-profile=none", "--attempt=2")
    assert re.findall(r"mem_mb=(\d+)", planned) == ["2000"] * 8
    assert sorted(re.findall(r"runtime=(\d+)", planned)) == ["3"] * 5 + ["6"] * 3


def test_a_request_grows_with_the_work_and_with_each_attempt():
    plan = {"jobs": {"short": 1, "long": 600}, "values": 230_000_000, "examining": 0}
    short, long = (needs.seconds("solve", plan, job) for job in plan["jobs"])
    assert needs.minutes(short, 1) == 2
    assert 10 < needs.minutes(long, 1) < needs.minutes(long, 2) / 2 < 100
    # The tables of so many values were measured at 1.9 GB.
    assert 1900 < needs.megabytes(plan["values"], 1) < needs.megabytes(plan["values"], 2)
