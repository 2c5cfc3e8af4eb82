"""What the workflow needs to know about a study: its jobs, a digest for each later step, and their costs."""

from functools import cached_property
from pathlib import Path
from typing import Any

from betagrid.errors import InputError
from betagrid.models import catalogue
from betagrid.study.definition import Study
from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import Settings, published_tables
from betagrid.study.solving import audit
from betagrid.text import translate
from betagrid.workflow import digests
from betagrid.workflow.jobs import Jobs
from betagrid.workflow.request import Request


class Plan(Jobs):
    def __init__(self, study: Study, settings: Settings) -> None:
        self.request = Request(**dict(settings))
        super().__init__(study, self.request.layout(study.name))

    @property
    def language(self) -> str:
        own = None if self.request.imposed else self.study.declared.language
        return own or self.request.language

    @property
    def detailing(self) -> list[str]:
        """The modules that compute more than the cases, for the tables and figures."""
        return [
            *catalogue.modules(self.study.model_name, "details"),
            *catalogue.modules("general", "details"),
        ]

    @property
    def is_declarative(self) -> bool:
        """Whether the study has no Python of its own."""
        return not (self.study.model_file or self.study.program)

    @property
    def has_years(self) -> bool:
        return bool(self.study.time and self.study.of_lives)

    @property
    def has_details(self) -> bool:
        return bool(self.detailing) or self.study.audited or self.has_years

    @cached_property
    def published(self) -> dict[str, Path]:
        return published_tables(self.request.config)

    @cached_property
    def paths(self) -> list[Path]:
        return [self.path(job) for job in self.all]

    @cached_property
    def cases(self) -> str:
        """Gathering also clears the details of a study that has ceased to have any."""
        study, jobs = self.study, [path.relative_to(self.layout.jobs).as_posix() for path in self.paths]
        return digests.digest(jobs, study.grid.dimensions, study.options, self.has_details)

    @cached_property
    def details(self) -> str | None:
        if not self.has_details:
            return None
        code = [*self.detailing, *["betagrid.study.solving.audit"] * self.study.audited]
        code += ["betagrid.study.solving.years"] * self.has_years
        return digests.digest(self.cases, self.published, digests.source(*code, "betagrid.report.solved"))

    def shown(self, kind: str) -> str:
        """The digest of the tables or of the figures. The tables' record also has the report's words."""
        study = self.study
        writer = "betagrid.report.tabulating" if kind == "tables" else "betagrid.report.exhibits"
        code = [digests.source("betagrid.report.solved", writer), digests.folder("exhibits")]
        code += [digests.folder(f"models/{study.model_name}")] if study.model_name else []
        own = [study.document.text, study.warnings] if kind == "tables" else self.request.figure_formats
        looks = [own, self.language, study.document.data, study.declared.published_file]
        return digests.digest(self.cases, self.details, self.published, looks, code)

    def outline(self) -> dict[str, Any]:
        study = self.study
        steps = {"cases": self.cases, "details": self.details}
        steps |= {kind: self.shown(kind) for kind in ("tables", "figures")}
        jobs = {
            path.relative_to(self.layout.jobs).as_posix(): job.seconds
            for job, path in zip(self.all, self.paths, strict=True)
        }
        # A model's details take about as long as solving a few cases.
        dearest = max((job.seconds / len(job.cases) for job in self.all), default=0)
        examining = 3 * dearest * bool(self.detailing)
        if study.audited:
            examining += audit.SECONDS + audit.TIMES_THE_SOLVING * sum(jobs.values())
        if self.has_years:
            examining += sum(jobs.values())
        return {
            "warnings": [translate(warning, "en") for warning in study.warnings],
            "values": study.grid.size * (30 + 2 * len(study.variable_names)),
            "tests": self.tests and f"tests/{self.tests.name}/fit.json",
            "jobs": jobs,
            "examining": examining,
            "declarative": self.is_declarative,
            "digests": steps | {"report": digests.digest(steps, digests.folder("report"))},
        }


def outline(path: Path, settings: Settings) -> dict[str, Any]:
    try:
        study = load(path, settings.seed)
        with catalogue.blaming(study.model_file):
            return Plan(study, settings).outline()
    except InputError as error:
        return {"error": str(error)}
