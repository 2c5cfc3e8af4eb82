"""`betagrid run`: one study file, from any folder, through the workflow."""

import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

from betagrid.errors import InputError
from betagrid.files.layout import Layout
from betagrid.study.reading.settings import shipped, snakefile
from betagrid.workflow.sources import ONE_FILE


def run_study(study: Path, jobs: int | None, seed: int | None, language: str | None) -> int:
    """0 when every case is ok, 1 when some are not or a job failed, and 2 on bad input."""
    if not study.is_file():
        raise InputError("there is no such file. Name a study's YAML file.", str(study))
    if jobs is not None and jobs < 1:
        raise InputError(f"{jobs} must be 1 or more.", "--jobs")
    given = {ONE_FILE: f"file:{quote(study.as_posix())}", "seed": seed, "language": language}
    config = [f"{key}={value}" for key, value in given.items() if value is not None]
    layout = Layout(study.stem)
    command = [
        sys.executable,
        "-P",
        "-m",
        "snakemake",
        f"--snakefile={snakefile()}",
        f"--cores={jobs or 'all'}",
    ]
    command += [f"--workflow-profile={shipped() / 'profiles' / 'default'}", "--config", *config]
    with subprocess.Popen([*command, "--", layout.report.as_posix()]) as snakemake:
        try:
            status = snakemake.wait()
        except KeyboardInterrupt:
            snakemake.wait()
            raise
    return status or int(not layout.record("tables")["all_ok"])
