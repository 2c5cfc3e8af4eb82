"""What the workflow needs to know about a study: its jobs, and a digest for each later step.

The workflow runs `main` in a process of its own, which keeps NumPy and users' models out of Snakemake.
"""

import json
import sys
from functools import cached_property
from pathlib import Path
from typing import Any

from betagrid.errors import InputError
from betagrid.methods.solve import APPROXIMATIONS
from betagrid.models import catalogue
from betagrid.study.definition import Study
from betagrid.study.reading.loading import load
from betagrid.study.reading.schema import Settings
from betagrid.study.reading.settings import published_folder
from betagrid.workflow import digests
from betagrid.workflow.jobs import Jobs


class Plan(Jobs):
    def __init__(self, study: Study, settings: Settings) -> None:
        super().__init__(study)
        self.settings = settings

    def modules(self, kind: str) -> list[str]:
        return [*catalogue.modules(self.study.model_name, kind), *catalogue.modules("general", kind)]

    @property
    def audited(self) -> bool:
        return self.study.options.name in APPROXIMATIONS

    @cached_property
    def paths(self) -> list[Path]:
        return [self.path(job) for job in self.all]

    @cached_property
    def cases(self) -> str:
        study = self.study
        return digests.digest([path.as_posix() for path in self.paths], study.grid.dimensions, study.options)

    @cached_property
    def published(self) -> str:
        return digests.files(published_folder().glob("*.csv"))

    @cached_property
    def details(self) -> str | None:
        code = self.modules("details") + ["betagrid.study.solving.audit"] * self.audited
        if not code:
            return None
        return digests.digest(self.cases, self.published, digests.source([*code, "betagrid.report.solved"]))

    def shown(self, kind: str) -> str:
        """The digest of the tables or of the figures."""
        study, settings = self.study, self.settings
        code = [
            "betagrid.report.solved",
            "betagrid.report.exhibits",
            *self.modules(kind),
            *self.modules("about"),
        ]
        if kind == "tables":
            code.append("betagrid.report.tabulating")
        own = study.document.text if kind == "tables" else settings.figure_formats
        looks = [own, settings.language, study.title, study.labels, study.targets]
        return digests.digest(self.cases, self.details, self.published, looks, digests.source(code))

    def outline(self) -> dict[str, Any]:
        steps = {"cases": self.cases, "details": self.details}
        return {
            "warnings": self.study.warnings,
            "size": self.study.grid.size,
            "variables": len(self.study.variable_names),
            "tests": self.tests and (self.tests / "fit.json").as_posix(),
            "jobs": {path.as_posix(): job.seconds for job, path in zip(self.all, self.paths, strict=True)},
            "digests": steps | {kind: self.shown(kind) for kind in ("tables", "figures")},
        }


def outline(path: Path, settings: Settings) -> dict[str, Any]:
    try:
        study = load(path, settings.seed)
        with catalogue.blaming(study.model_file):
            return Plan(study, settings).outline()
    except InputError as error:
        return {"error": str(error)}


def main() -> None:
    request = json.load(sys.stdin)
    settings = Settings(**request["settings"])
    # Whatever a user's model prints must not mix with the answer.
    answer, sys.stdout = sys.stdout, sys.stderr
    outlines = {name: outline(Path(path), settings) for name, path in request["studies"].items()}
    template = digests.files((digests.PACKAGE / "report" / "page").glob("*.*"))
    json.dump(
        {
            "studies": outlines,
            "report": digests.digest(digests.source(["betagrid.report.report"]), template),
        },
        answer,
    )
