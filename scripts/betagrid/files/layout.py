"""Where a study's results live, and the record that each step leaves of what it wrote."""

import json
import os
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from betagrid.files.atomic import write_text

RESULTS = Path("results")
# The steps that fill a folder of their name, with files that are known only once the cases are.
FOLDERS = ("details", "tables", "figures")
# The version of the result files. A later release reads every earlier one.
FORMAT = 1


@dataclass(frozen=True)
class Layout:
    """The report of all studies has the layout of the name ''."""

    study: str
    results: Path = RESULTS

    @property
    def folder(self) -> Path:
        return self.results / self.study

    @property
    def cases(self) -> Path:
        return self.folder / "cases.csv"

    @property
    def workbook(self) -> Path:
        return self.folder / f"{self.study}.xlsx"

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    @property
    def jobs(self) -> Path:
        return self.folder / "jobs"

    def record_path(self, step: str) -> Path:
        return self.jobs / f"{step}.json" if self.study else self.results / f".{step}.json"

    def record(self, step: str) -> dict[str, Any]:
        try:
            record = json.loads(self.record_path(step).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            return {}
        return record if isinstance(record, dict) else {}

    def is_current(self, step: str, digest: str) -> bool:
        """Whether the step last ran on what is asked for now, and all that it wrote is still there."""
        record = self.record(step)
        return record.get("digest") == digest and all(
            (self.folder / name).is_file() for name in record["files"]
        )

    def write_record(self, step: str, digest: str, files: list[Path], **more: Any) -> None:
        names = sorted(path.relative_to(self.folder).as_posix() for path in files if path.is_file())
        record = {"format": FORMAT, "digest": digest, "files": names, **more}
        write_text(self.record_path(step), json.dumps(record, ensure_ascii=False))

    def accept(self, step: str, digest: str) -> None:
        """Take what the step wrote before for what is asked for now, as `snakemake --touch` demands."""
        if (record := self.record(step)) and record["digest"] != digest:
            path = self.record_path(step)
            before = path.stat()
            write_text(path, json.dumps(record | {"digest": digest, "touched": True}, ensure_ascii=False))
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def files_in(self, step: str) -> list[Path]:
        return sorted(path for path in (self.folder / step).rglob("[!.]*") if path.is_file())

    def clear(self, *steps: str) -> None:
        """Remove what these steps wrote before, so that nothing outdated stands beside new results."""
        for step in steps:
            if (self.folder / step).exists():
                shutil.rmtree(self.folder / step)
        self.report.unlink(missing_ok=True)
        if "tables" in steps:
            self.workbook.unlink(missing_ok=True)
