"""Today's code beside the first release, which is taken from the repository's history."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.grids import column
from benchmarks.measuring import ROOT, at_least, at_most, python, whole_process

COMMIT = "fce0e9c"
JOBS = 2


@contextmanager
def _trees() -> Iterator[tuple[Path, Path]]:
    """Copies of the release and of the working tree, compiled, and with no results."""
    with tempfile.TemporaryDirectory() as folder:
        released, today, archive = (Path(folder, name) for name in ("released", "today", "released.tar"))
        if subprocess.run(["git", "-C", ROOT, "archive", "--output", archive, COMMIT]).returncode:
            raise SystemExit(f"This row needs git and the commit {COMMIT}. Run it in a full clone.")
        released.mkdir()
        subprocess.run(["tar", "-xf", archive, "-C", released], check=True)
        shutil.copytree(ROOT, today, ignore=shutil.ignore_patterns(".*", "results", "__pycache__"))
        subprocess.run(
            [sys.executable, "-m", "compileall", "-q", released / "scripts", today / "scripts"], check=True
        )
        yield released, today


def form_as_released() -> bool:
    """FORM's whole process, now with its audit, beside the first release"""
    with _trees() as trees:
        # Turn by turn, so that a change in the machine's load falls on both.
        turns = [[whole_process(column("form"), tree=tree)[0] for tree in trees] for _ in range(4)]
    released, today = map(min, zip(*turns, strict=True))
    print(f"  released: {released}\n  today: {today}")
    return at_least("speed, as a share of the release's", released.seconds / today.seconds, 0.9)


def plain_run() -> bool:
    """The 15 studies of the first release and their report, by snakemake -j 2"""
    with _trees() as trees:
        # The release's configuration lists its studies.
        shutil.copy(trees[0] / "config" / "config.yaml", trees[1] / "config")
        released, today = (python(["-m", "snakemake", "-j", str(JOBS)], tree / "log", tree) for tree in trees)
    print(f"  released: {released.seconds:.0f} s\n  today: {today.seconds:.0f} s")
    return at_most("time, as a share of the release's", today.seconds / released.seconds, 0.75, goal=0.5)
