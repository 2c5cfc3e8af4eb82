"""The workflow's jobs, and the questions that it asks of a child process. Each imports only what it needs."""

import importlib
import json
import logging
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import replace
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from betagrid.errors import InputError, describe_os_error
from betagrid.files import csv_file
from betagrid.files.atomic import write_text
from betagrid.models.catalogue import blaming
from betagrid.study.definition import Study
from betagrid.study.reading.loading import load
from betagrid.workflow import job_files
from betagrid.workflow.memory import noting_reads
from betagrid.workflow.plan import Plan, outline
from betagrid.workflow.request import Request

if TYPE_CHECKING:
    from betagrid.exhibits.results import Results

CHANGED = "the study, or the code that solves it, changed while the pipeline was running. Run it again."
_Done = TypeVar("_Done")


def main(step: str, *arguments: str) -> bool:
    """A question takes study files, and prints its answer. A job takes its output first, and its log last.

    Returns whether it is certain that none of the user's own Python ran.
    """
    request, rest = Request.parse(list(arguments))
    if step in QUESTIONS:
        # Asking changes no file, and whatever a user's model prints must not mix with the answer.
        sys.dont_write_bytecode = True
        with redirect_stdout(sys.stderr), noting_reads() as reads:
            answer = [QUESTIONS[step](Path(file), request) for file in rest]
        json.dump({"studies": answer, "reads": reads}, sys.stdout)
        return all(each.get("declarative") for each in answer)
    if step == "report":
        output, digest, *names, log = rest
        _logged(step, Path(log), lambda: report(request, Path(output), digest, names))
        return True
    output, file, log = rest
    return _logged(step, Path(log), lambda: _job(step, Path(file), Path(output), request)).is_declarative


def _logged(step: str, log: Path, work: Callable[[], _Done]) -> _Done:
    """Keep the job's warnings and its end in the log, and show bad input without a traceback."""
    said, started = StringIO(), time.perf_counter()
    handlers: list[logging.Handler] = [logging.StreamHandler(), logging.StreamHandler(said)]
    logging.basicConfig(format="Warning: %(message)s", handlers=handlers)
    try:
        done = work()
        took = f"{time.perf_counter() - started:.1f} s, and {time.process_time():.2f} s of the processor"
        write_text(log, f"{said.getvalue()}{step} took {took}\n")
        return done
    except InputError as error:
        failure = str(error)
    except OSError as error:
        failure = describe_os_error(error)
    except Exception:
        failure = traceback.format_exc()
    print(failure, file=sys.stderr)
    try:
        write_text(log, f"{said.getvalue()}{failure}\n")
    finally:
        sys.exit(1)


def _job(step: str, file: Path, output: Path, request: Request) -> Plan:
    plan = Plan(load(file, request.seed), request)
    if plan.study.program and plan.calls:
        plan.study.program.keep_in(plan.calls)
    with blaming(plan.study.model_file if step in ("solve", "gather") else None):
        JOBS[step](plan, output)
    return plan


def _fitted(plan: Plan) -> Study:
    if plan.tests is None:
        return plan.study
    from betagrid.study.evidence.fitted import apply

    return apply(plan.study, plan.tests)


def read_back(plan: Plan) -> "Results":
    from betagrid.report.solved import results

    if not plan.layout.is_current("cases", plan.cases):
        raise InputError(CHANGED, str(plan.study.path))
    return replace(results(_fitted(plan), plan.layout, plan.tests), published=plan.published)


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
    job_files.gather(_fitted(plan), list(zip(plan.all, plan.paths, strict=True)), plan.layout.cases)
    plan.layout.write_record("cases", plan.cases, [plan.layout.cases])


def examine(plan: Plan, output: Path) -> None:
    """The audit, the years of a life, and whatever else the model computes for its tables and figures."""
    from betagrid.report import solved
    from betagrid.study.solving import audit, years

    results, study, layout, digest = read_back(plan), _fitted(plan), plan.layout, plan.details
    layout.clear("details")
    results.details.mkdir()
    cases = results.cases
    columns = {name: column.to_numpy() for name, column in cases.items()}
    columns |= solved.inputs(study, cases[[*study.keys, *study.sought]])
    tables = {}
    with blaming(study.model_file):
        if study.audited:
            tables["audit"] = audit.audit(study, columns, int(cases["evaluations"].sum()), wide=True)
        if plan.has_years:
            tables["years"] = years.every_year(study, columns)
    for name, table in tables.items():
        write_text(results.details / f"{name}.csv", csv_file.table(table, study.keys))
    for module in plan.detailing:
        importlib.import_module(module).details(results)
    layout.write_record("details", digest or "", layout.files_in("details"))


def tabulate(plan: Plan, output: Path) -> None:
    from betagrid.report.tabulating import tabulate

    results, layout, digest = read_back(plan), plan.layout, plan.shown("tables")
    layout.clear("tables")
    written = tabulate(_fitted(plan), results, layout, plan.language)
    layout.write_record("tables", digest, [*layout.files_in("tables"), layout.workbook], **written)


def draw(plan: Plan, output: Path) -> None:
    from betagrid.report.exhibits import draw_figures

    results, layout, digest = read_back(plan), plan.layout, plan.shown("figures")
    layout.clear("figures")
    figures = draw_figures(results, plan.language, plan.request.figure_formats, layout.folder / "figures")
    layout.write_record("figures", digest, layout.files_in("figures"), figures=figures)


def report(request: Request, output: Path, digest: str, names: list[str]) -> None:
    """One study's page, in its folder, or that of all."""
    from betagrid.report.report import page

    layout = request.layout("" if output.parent == request.results else names[0])
    write_text(layout.report, page(names, request.language, layout))
    layout.write_record("report", digest, [layout.report])


def summarise(file: Path, request: Request) -> dict[str, Any]:
    """The closing summary of a study that has its cases, but not the tables whose record holds one."""
    from betagrid.report.closing import closing_lines, summary_of

    try:
        plan = Plan(load(file, request.seed), request)
        examined = plan.layout.is_current("details", plan.details or "")
        return {"summary": closing_lines(summary_of(_fitted(plan), plan.layout, examined=examined))}
    except InputError as error:
        return {"summary": [str(error)]}
    except OSError as error:
        return {"summary": [describe_os_error(error)]}


JOBS = {job.__name__: job for job in (fit, solve, gather, examine, tabulate, draw)}
QUESTIONS: dict[str, Callable[[Path, Request], dict[str, Any]]] = {"outline": outline, "summarise": summarise}
