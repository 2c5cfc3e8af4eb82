"""Where a study's results live, and the record that each step leaves of what it wrote."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from betagrid.files.atomic import write_text

RESULTS = Path("results")
REPORT = RESULTS / "report.html"
# The version of the result files. A later release reads every earlier one.
FORMAT = 1


@dataclass(frozen=True)
class Layout:
    """The report, which belongs to no study, has the layout of the name ''."""

    study: str

    @property
    def folder(self) -> Path:
        return RESULTS / self.study

    @property
    def cases(self) -> Path:
        return self.folder / "cases.csv"

    @property
    def workbook(self) -> Path:
        return self.folder / f"{self.study}.xlsx"

    @property
    def jobs(self) -> Path:
        return self.folder / "jobs"

    def record_path(self, step: str) -> Path:
        return self.jobs / f"{step}.json" if self.study else RESULTS / f".{step}.json"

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

    def clear(self, *steps: str) -> None:
        """Remove what these steps wrote before, so that nothing outdated stands beside new results."""
        for step in steps:
            if (self.folder / step).exists():
                shutil.rmtree(self.folder / step)
        if "tables" in steps:
            self.workbook.unlink(missing_ok=True)
