import sys

from snakemake.utils import min_version

from betagrid.study.reading.settings import shipped
from betagrid.workflow.workflow import Studies

min_version("9.27")

STEPS = ("fit_model_error", "solve_cases", "gather_cases", "examine_cases", "write_tables", "draw_figures")
studies = Studies(config, rules=(*STEPS, "write_report"))
settings = studies.settings

# Snakemake's `script:` leaves the interpreter's path unquoted, which fails in a folder with a space in its
# name. These commands are one program and its arguments, so they run under cmd.exe as well.
PYTHON = sys.executable
SCRIPT = {path.stem: str(path) for path in shipped().glob("scripts/*.py")}
SEED, LANGUAGE, FORMATS = settings.seed, settings.language, settings.figure_formats


def command(script, *options):
    job = "{params.study:q} {output[0]:q} {log:q} --seed {SEED}"
    return " ".join(["{PYTHON:q}", "{SCRIPT[%s]:q}" % script, job, *options])


def study_file(wildcards):
    return studies.files[wildcards.study].as_posix()


def after(step, *earlier):
    """The inputs of a step: the records of the earlier ones, and its own trigger."""
    return lambda w: [*studies.records(w.study, *earlier), studies.trigger(w.study, step)]


def table_memory(wildcards):
    return studies.megabytes(wildcards.study)


def table_minutes(wildcards):
    return studies.minutes(wildcards.study)


wildcard_constraints:
    study="[^/]+",


onstart:
    studies.lock()


onsuccess:
    print(studies.summary(), file=sys.stderr)


onerror:
    print(studies.summary(), file=sys.stderr)
