"""What must hold between the keys of a study file, and between its names."""

import re
from collections.abc import Iterator, Sequence

from betagrid.files.yaml_file import Document
from betagrid.formulas.expressions import NAME, RESERVED
from betagrid.methods import split
from betagrid.methods.life import simulate
from betagrid.methods.solve import SIMULATIONS
from betagrid.study.grid import Columns
from betagrid.study.reading.schema import StudyFile
from betagrid.study.solving.forward import STANDARD_COLUMNS
from betagrid.study.solving.lifetimes import ANNUAL


def check_keys(file: StudyFile, document: Document) -> None:
    """The top-level keys that need, or exclude, one another."""
    for key, message in (
        *_problem_faults(file),
        *_search_faults(file),
        *_method_faults(file, document),
        *_time_faults(file),
    ):
        raise document.error((key,), f"{key} {message}")


def _problem_faults(file: StudyFile) -> Iterator[tuple[str, str]]:
    for key in ("limit_state", "limit_states", "system"):
        if file.model is not None and getattr(file, key):
            yield key, "cannot go with model, which has its own limit state. Remove one of them."
    if file.model is None and file.limit_state is None and not file.limit_states:
        yield "limit_state", "is missing. Add it (limit_state: R - S), or name a model."
    if file.model is None and not file.variables:
        yield "variables", "is missing. Add one, such as R: {distribution: normal, mean: 30, cov: 0.1}"
    if file.limit_state and file.limit_states:
        yield "limit_states", "cannot go with limit_state. Keep one."
    if len(file.limit_states) > 1 and not file.system:
        yield "limit_states", "needs system: series (any mode fails) or parallel (all fail)."
    if not all(mode.strip() for mode in file.limit_states):
        yield "limit_states", "has a mode with no name. Give it one."
    if file.system and not file.limit_states:
        yield "system", "needs limit_states, with a formula for each mode."
    if file.cores and (file.model != "existing_columns" or file.cases is None):
        yield "cores", "needs model: existing_columns, and cases with a row for each member."


def _search_faults(file: StudyFile) -> Iterator[tuple[str, str]]:
    if not (asked := file.solve_for or file.calibrate):
        return
    key = "solve_for" if file.solve_for else "calibrate"
    if file.solve_for and file.calibrate:
        yield "calibrate", "cannot go with solve_for. Keep one."
    if not (asked.beta or file.target_beta):
        yield key, "lacks its target. Add beta: 3.8, say."
    if file.method.name == "none":
        yield key, "needs a beta, and method none gives none. Choose a method."
    if file.samples_per_job:
        yield "samples_per_job", f"cannot go with {key}. Remove it."


def _method_faults(file: StudyFile, document: Document) -> Iterator[tuple[str, str]]:
    method, typed = file.method, document.written.get(("method", "samples"), "")
    if method.name not in SIMULATIONS and (method.samples or method.cov):
        yield "method", f"{method.name} draws no samples. Remove samples and cov, or choose a simulation."
    if re.fullmatch(r"\d+\.\d{3}", typed):
        yield "method", f"has samples: {typed}, where the point is a decimal point. Write it without one."
    if file.samples_per_job and not (method.name in split.METHODS and method.samples):
        yield "samples_per_job", f"needs a method with its samples, one of: {', '.join(split.METHODS)}."


def _time_faults(file: StudyFile) -> Iterator[tuple[str, str]]:
    for key in ("survived", "target_annual_beta"):
        if getattr(file, key) and file.time is None:
            yield key, "needs time, the key that counts the years. Add time: year, with year in the grid."
    if file.time is not None and not NAME.fullmatch(file.time):
        yield "time", f"= '{file.time}' is not a name. Name the key that counts the years: time: year"
    if file.calibrate and file.time in file.calibrate.parameters:
        yield "calibrate", "cannot change the time. Use solve_for for the service life."
    if not (key := "time" if file.time else "given" if file.given else ""):
        return
    if file.method.name not in (*simulate.METHODS, "none"):
        yield "method", f"{file.method.name} gives no sound answer with {key}. Use auto, or monte_carlo."
    if file.samples_per_job:
        yield "samples_per_job", f"cannot go with {key}. Remove it, and spread the designs with split_by."
    for mode in {"annual", "prior"} & file.limit_states.keys():
        yield "limit_states", f"has the mode '{mode}', but beta_{mode} is a result of its own. Rename it."


def _result_columns(file: StudyFile, sought: Sequence[str]) -> set[str]:
    columns = {*STANDARD_COLUMNS, "iterations", *(f"beta_{mode}" for mode in file.limit_states)}
    columns |= {f"{kind}_{name}" for kind in ("alpha", "x") for name in file.variables}
    columns |= {*ANNUAL * bool(file.time), *["beta_prior"] * bool(file.given)}
    if file.solve_for:
        columns |= {"target_beta", "beta_at_lower", "beta_at_upper", "outcome"}
    if file.calibrate:
        columns |= {"target_beta", "weight", "beta_before"}
        columns |= {f"{name}_{kind}" for name in sought for kind in ("before", "status")}
    return columns


def check_unique(file: StudyFile, document: Document, listed: Columns, sought: Sequence[str]) -> None:
    """A name means one thing, and a key of the cases table is not also one of its results."""
    results = _result_columns(file, sought)
    for name in results.intersection(sought):
        key = "solve_for" if file.solve_for else "calibrate"
        raise document.error((key,), f"'{name}' is a column of the results. Rename it.")
    sections = {"cases": listed, "grid": file.grid, "define": file.define}
    in_the_table = ("cases", "grid", "define") if file.method.name == "none" else ("cases", "grid")
    first: dict[str, str] = {}
    for section, names in (sections if file.model else sections | {"variables": file.variables}).items():
        for name in names:
            if section != "cases" and not NAME.fullmatch(name):
                fault = "cannot be a name. Use letters, digits and _, a letter first."
            elif name in RESERVED:
                fault = "already has a meaning in formulas. Rename it."
            elif name in results and section in in_the_table:
                fault = "is a column of the results. Rename it."
            elif name in first:
                other = document.place(first[name], name).rpartition(", ")[2]
                fault = f"is used twice: in {section} and in {first[name]} ({other}). Keep one."
            elif name in sought and section != "grid":
                fault = f"is being solved for, so it cannot be in {section}. Remove it."
            else:
                first[name] = section
                continue
            raise document.error((section, name), f"'{name}' {fault}")
