"""The Snakefile's view of the studies. Nothing numerical is imported here.

Snakemake compares only times, and forgets everything else when .snakemake/ goes. So a solving job's file is
named by a digest, and each later step records the digest that it ran on. A step whose record is not the
wanted one gets an input, its trigger, that is newer than its outputs.
"""

import hashlib
import json
import math
import os
import subprocess
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NoReturn

from filelock import FileLock, Timeout

from betagrid.errors import InputError, describe_os_error, suggestion
from betagrid.files.atomic import sweep
from betagrid.files.layout import REPORT, RESULTS, Layout
from betagrid.study.reading.settings import config_folder, read_settings, study_files

STATE = Path(".snakemake", "betagrid")
LONG_AGO = (1e9, 1e9)
TAKEN = ("all", "plain_run", "figures", "report", "logs")


def refuse(message: object) -> NoReturn:
    """Snakemake would wrap an exception in a traceback, so this leaves at once. No job has started."""
    print(message, file=sys.stderr, flush=True)
    sys.stdout.flush()
    os._exit(2)


class Studies:
    def __init__(self, overrides: Mapping[str, Any], rules: Iterable[str]) -> None:
        self.config, self._taken = config_folder(), {*TAKEN, *rules}
        try:
            self.settings = read_settings(self.config, overrides)
        except InputError as error:
            refuse(error)
        self._own = study_files(self.config / "studies")
        self.files = study_files(self.config / "examples") | self._own
        self._plans: dict[str, dict[str, Any]] = {}
        self._report_code = ""
        self._asked: list[str] = []
        self._lock = FileLock(STATE / "lock")

    @property
    def targets(self) -> list[str]:
        return [name for name in self.files if name not in self._taken and not set(name) & set("{}")]

    def plain(self) -> list[str]:
        """The studies of a plain run."""
        return list(dict.fromkeys(self._own if self.settings.studies is None else self.settings.studies))

    def _load(self, names: Iterable[str]) -> None:
        studies = {name: str(self.files[name]) for name in names if name not in self._plans}
        if studies or not self._report_code:
            request = json.dumps({"settings": self.settings.model_dump(), "studies": studies})
            command = [sys.executable, "-P", "-m", "betagrid.workflow.launch"]
            done = subprocess.run(command, input=request.encode(), stdout=subprocess.PIPE, check=False)
            if done.returncode or not done.stdout:
                refuse(f"The studies could not be read: {', '.join(studies)}.")
            answer = json.loads(done.stdout)
            self._plans |= answer["studies"]
            self._report_code = answer["report"]

    def ask(self, names: list[str]) -> list[str]:
        """Check these studies, all at once, and stop at those that are broken."""
        for name in names:
            if name not in self.files:
                place = self.config / "config.yaml"
                refuse(f"{place}: studies names '{name}', which has no file. {suggestion(name, self.files)}")
            if name not in self.targets:
                refuse(f"{self.files[name]}: a study cannot be named '{name}'. Rename the file.")
        self._load(names)
        if errors := [self._plans[name]["error"] for name in names if "error" in self._plans[name]]:
            refuse("\n".join(errors))
        for name in (name for name in names if name not in self._asked):
            self._asked.append(name)
            for warning in self._plans[name]["warnings"]:
                print(f"Warning: {warning}", file=sys.stderr)
        return names

    def plan(self, name: str) -> dict[str, Any]:
        return self._plans[self.ask([name])[0]]

    def records(self, name: str, *steps: str) -> list[str]:
        """The records of those of these steps that the study has."""
        digests = self.plan(name)["digests"]
        return [Layout(name).record_path(step).as_posix() for step in steps if digests[step]]

    def outputs(self, names: list[str], *steps: str) -> list[str]:
        return [path for name in self.ask(names) for path in self.records(name, *steps)]

    def trigger(self, name: str, step: str) -> str:
        digest = self.plan(name)["digests"][step] if name else self.report_digest()
        # Each has its own folder, since Snakemake lists a folder once and misses what is made in it later.
        layout, path = Layout(name), STATE / f"{name}.{step}" / "trigger"
        outputs = [layout.record_path(step), *{"cases": [layout.cases], "report": [REPORT]}.get(step, [])]
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if layout.is_current(step, digest):
                path.touch()
                os.utime(path, LONG_AGO)
            else:
                # Snakemake overlooks a newer input whose content it has seen before.
                path.write_bytes(os.urandom(16))
                # Outputs copied from a machine whose clock runs ahead would otherwise pass as fresh.
                for output in outputs:
                    if output.exists() and output.stat().st_mtime >= path.stat().st_mtime:
                        os.utime(output, LONG_AGO)
        except OSError as error:
            refuse(describe_os_error(error))
        return path.as_posix()

    def _is_current(self, name: str) -> bool:
        digests = self._plans[name].get("digests")
        return bool(digests) and all(Layout(name).is_current(s, d) for s, d in (digests or {}).items() if d)

    def reported(self) -> list[str]:
        """The plain run's studies, and any other whose results are there and up to date."""
        plain = self.plain()
        others = [
            name
            for name in self.targets
            if name not in plain and Layout(name).record_path("figures").exists()
        ]
        self._load([name for name in plain if name in self.targets] + others)
        return self.ask(plain + [name for name in others if self._is_current(name)])

    def report_digest(self) -> str:
        parts = [(name, self._plans[name]["digests"]) for name in self.reported()]
        described = repr((parts, self._report_code, self.settings.language))
        return hashlib.sha256(described.encode()).hexdigest()[:16]

    def minutes(self, name: str, job: str | None = None) -> int:
        """A generous limit, since a cluster's node may be several times slower than the estimate."""
        plan = self.plan(name)
        seconds = plan["jobs"].get(job, 0) if job else 60 + plan["size"] / 10_000
        return 5 + math.ceil(10 * seconds / 60)

    def megabytes(self, name: str) -> int:
        """For a step that holds the whole table of cases: about 17 bytes a value were measured."""
        plan = self.plan(name)
        return 1000 + plan["size"] * (30 + 2 * plan["variables"]) * 25 // 10**6

    def lock(self) -> None:
        """Snakemake's own lock outlives a killed run. The system releases this one."""
        try:
            STATE.mkdir(parents=True, exist_ok=True)
            self._lock.acquire(timeout=0)
        except Timeout:
            refuse("Another run is using this folder. Wait for it to end, or stop it.")
        except (OSError, NotImplementedError):
            print("Warning: this file system has no locks. Start one run at a time.", file=sys.stderr)
        else:
            sweep(RESULTS)

    def summary(self) -> str:
        lines = []
        for name in self._asked:
            layout, digests = Layout(name), self._plans[name]["digests"]
            if layout.is_current("tables", digests["tables"]):
                first, *troubles = layout.record("tables")["summary"]
                audit = layout.record("details").get("audit") if digests["details"] else None
                lines += [f"{name}: {first}", *(f"  {line}" for line in (*troubles, audit) if line)]
                lines.append(
                    f"  in {layout.folder.as_posix()}/: cases.csv, tables/, figures/, {layout.workbook.name}"
                )
            elif layout.is_current("figures", digests["figures"]):
                lines.append(f"{name}: figures in {layout.folder.as_posix()}/figures/")
        if set(self.plain()) <= set(self._asked) and Layout("").is_current("report", self.report_digest()):
            lines.append(f"The report is {REPORT.as_posix()}")
        return "\n".join(["", *lines])
