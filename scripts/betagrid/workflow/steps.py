"""The workflow's jobs. Each imports only what it needs, since starting up is most of a job's time."""

import argparse
import importlib
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from betagrid.errors import InputError, describe_os_error
from betagrid.files import csv_file
from betagrid.files.atomic import write_text
from betagrid.models.catalogue import blaming
from betagrid.study.definition import Study
from betagrid.study.reading.loading import load
from betagrid.study.reading.schema import Settings
from betagrid.workflow import job_files
from betagrid.workflow.plan import Plan

if TYPE_CHECKING:
    from betagrid.exhibits.results import Results

CHANGED = "the study, or the code that solves it, changed while the pipeline was running. Run it again."


def run(step: Callable[[Plan, Path], None]) -> None:
    """Run one job from its command line, keeping a log, and showing bad input without a traceback."""
    parser = argparse.ArgumentParser()
    for name in ("study", "output", "log"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--language", default="en")
    parser.add_argument("--formats", nargs="+", default=["png"])
    given = parser.parse_args()
    settings = Settings(seed=given.seed, language=given.language, figure_formats=given.formats)
    started = time.perf_counter()
    try:
        study = load(given.study, settings.seed)
        with blaming(study.model_file if step in (solve, gather) else None):
            step(Plan(study, settings), given.output)
        write_text(given.log, f"{given.output}: {step.__name__} took {time.perf_counter() - started:.1f} s\n")
        return
    except InputError as error:
        failure = str(error)
    except OSError as error:
        failure = describe_os_error(error)
    except Exception:
        failure = traceback.format_exc()
    print(failure, file=sys.stderr)
    try:
        write_text(given.log, failure + "\n")
    finally:
        sys.exit(1)


def _fitted(plan: Plan) -> Study:
    if plan.tests is None:
        return plan.study
    from betagrid.study.evidence.fitted import apply

    return apply(plan.study, plan.tests)


def read_back(plan: Plan) -> "Results":
    from betagrid.report.solved import results

    if not plan.layout.is_current("cases", plan.cases):
        raise InputError(CHANGED, str(plan.study.path))
    return results(_fitted(plan), plan.layout, plan.tests)


def fit(plan: Plan, output: Path) -> None:
    from betagrid.study.evidence import model_error

    if output.parent != plan.tests:
        raise InputError(CHANGED, str(plan.study.path))
    model_error.fit(plan.study, output.parent)


def solve(plan: Plan, output: Path) -> None:
    label = output.parent.relative_to(plan.layout.jobs).as_posix()
    job = next((job for job in plan.all if job.label == label and plan.path(job) == output), None)
    if job is None:
        raise InputError(CHANGED, str(plan.study.path))
    job_files.write_job(_fitted(plan), job, output)


def gather(plan: Plan, output: Path) -> None:
    if not all(path.exists() for path in plan.paths):
        raise InputError(CHANGED, str(plan.study.path))
    plan.layout.clear("details", "tables", "figures")
    job_files.gather(_fitted(plan), list(zip(plan.all, plan.paths, strict=True)), output)
    plan.layout.write_record("cases", plan.cases, [output])


def examine(plan: Plan, output: Path) -> None:
    """The audit, and whatever else the model computes for its tables and figures."""
    from betagrid.report import solved
    from betagrid.study.solving import audit

    results, study, verdict = read_back(plan), _fitted(plan), ""
    plan.layout.clear("details")
    results.details.mkdir()
    if plan.audited:
        cases = results.cases
        columns = solved.inputs(study, cases[[*study.keys, *study.sought]])
        with blaming(study.model_file):
            table = audit.audit(
                study, columns | {name: cases[name].to_numpy() for name in ("beta", "status")}
            )
        write_text(results.details / "audit.csv", csv_file.table(table, study.keys))
        verdict = audit.verdict(study.options.name, table)
    for module in plan.modules("details"):
        importlib.import_module(module).details(results)
    plan.layout.write_record("details", plan.details or "", list(results.details.rglob("*")), audit=verdict)


def tabulate(plan: Plan, output: Path) -> None:
    from betagrid.report.tabulating import tabulate

    results, layout = read_back(plan), plan.layout
    layout.clear("tables")
    written = tabulate(plan.study, results, layout, plan.settings.language)
    layout.write_record(
        "tables", plan.shown("tables"), [*layout.folder.glob("tables/*"), layout.workbook], **written
    )


def draw(plan: Plan, output: Path) -> None:
    from betagrid.report.exhibits import draw_figures

    results, layout, settings = read_back(plan), plan.layout, plan.settings
    layout.clear("figures")
    figures = draw_figures(results, settings.language, settings.figure_formats, layout.folder / "figures")
    layout.write_record(
        "figures", plan.shown("figures"), list(layout.folder.glob("figures/*")), figures=figures
    )
