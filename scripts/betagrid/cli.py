"""The `betagrid` command. Each subcommand imports what it needs, so that the others start at once."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import TextIO

from betagrid import __version__
from betagrid.errors import InputError, describe_os_error
from betagrid.process import short_lived


def _tell(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def solve(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.direct import open_study, write_cases
    from betagrid.files import csv_file

    study = open_study(given.study, given.seed, given.audit)
    summary = write_cases(study, out, progress=True)
    if given.audit and summary.audit is None:
        _tell(f"Audit: only FORM and SORM are audited, and this study uses {study.options.name}.")
    elif given.audit:
        _tell(csv_file.table(summary.audit or {}, study.keys).rstrip(), *summary.agreement())
    _tell(*summary.troubles())
    return 0 if summary.all_ok else 1


def run(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.workflow.single import run_study

    return run_study(given.study, given.jobs, given.seed, given.language)


def init(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.workflow.working_folder import lay_out

    written, kept = lay_out(given.folder)
    _tell(*(f"Kept your {path}" for path in kept))
    print(
        f"Wrote {len(written)} files. Go to {given.folder}, and run: snakemake -j {os.cpu_count()}", file=out
    )
    return 0


def models(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.models import catalogue
    from betagrid.study.reading.listing import describe

    names = [given.model] if given.model else catalogue.names()
    out.write("\n".join(describe(name, catalogue.built_in(name)) for name in names))
    return 0


def cores(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.files import csv_file
    from betagrid.study.evidence.cores import cores_table

    out.write(csv_file.table(cores_table(given.file)))
    return 0


def model_error(given: argparse.Namespace, out: TextIO) -> int:
    from betagrid.files import csv_file
    from betagrid.study.evidence.model_error import model_error_table
    from betagrid.study.evidence.tests_key import Tests

    tests = Tests.from_command(given.tests, given.sha256, given.exclude_rows, given.keep, given.keep_outliers)
    out.write(csv_file.table(model_error_table(given.model, tests, given.measure)))
    return 0


def _seed(text: str) -> int:
    if not (text.isascii() and text.isdigit()):
        raise argparse.ArgumentTypeError(f"'{text}' must be a whole number, 0 or more")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="betagrid", description="The reliability index over a grid of designs."
    )
    parser.add_argument("--version", action="version", version=f"betagrid {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    command = commands.add_parser("solve", help="solve a study, and print its cases as CSV")
    command.add_argument("study", type=Path, help="a study's YAML file")
    command.add_argument(
        "--audit",
        action=argparse.BooleanOptionalAction,
        help="show the check of FORM or SORM by simulation even if it agrees, or skip it",
    )
    command.add_argument("--seed", type=_seed, help="replaces the seed of the study and of config.yaml")
    command.set_defaults(run=solve)

    command = commands.add_parser("run", help="solve a study, and write its tables, figures and report")
    command.add_argument("study", type=Path, help="a study's YAML file; the results go to results/NAME/")
    command.add_argument(
        "-j", "--jobs", "--cores", type=int, metavar="N", help="cores to use; all by default"
    )
    command.add_argument("--seed", type=_seed, help="replaces the seed of config.yaml")
    command.add_argument("--language", choices=["en", "pt-BR"], help="replaces the study's")
    command.set_defaults(run=run)

    command = commands.add_parser("init", help="lay out a working folder with the shipped studies")
    command.add_argument("folder", type=Path, help="nothing in it is overwritten")
    command.set_defaults(run=init)

    command = commands.add_parser("models", help="list the built-in models and their parameters")
    command.add_argument("model", nargs="?", help="only this one")
    command.set_defaults(run=models)

    command = commands.add_parser(
        "cores", help="print each member's statistics from a table of core strengths"
    )
    command.add_argument("file", type=Path, help="CSV, TSV or xlsx")
    command.set_defaults(run=cores)

    command = commands.add_parser("model-error", help="fit a model error to a table of tests")
    command.add_argument(
        "model", nargs="?", default="plain", help="leave out for a table of test and predicted values"
    )
    command.add_argument("tests", help="a table's path, or its URL with --sha256")
    command.add_argument("--sha256", metavar="HEX", help="of the file at the URL")
    command.add_argument("--exclude-rows", metavar="ROWS", help="such as 4-7,62")
    command.add_argument(
        "--keep", action="append", metavar="CONDITION", help="such as 'frp_type = CFRP'; repeatable"
    )
    command.add_argument("--keep-outliers", action="store_true", help="skip Grubbs's test")
    command.add_argument("--measure", metavar="NAME", help="what is compared, where a model offers several")
    command.set_defaults(run=model_error)
    return parser


def _drop_output() -> None:
    """Python would try the unwritten output again on leaving, and complain a second time."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def main(arguments: Sequence[str] | None = None) -> int:
    """0 when every case is ok, 1 when some are not, and 2 on bad input."""
    given = _parser().parse_args(arguments)
    logging.basicConfig(format="Warning: %(message)s")
    short_lived()
    out = sys.stdout
    if isinstance(out, io.TextIOWrapper):
        out.reconfigure(encoding="utf-8", newline="\n")
    try:
        # Whatever a user's model prints must not mix with the table.
        with redirect_stdout(sys.stderr):
            status: int = given.run(given, out)
        out.flush()
        return status
    except InputError as error:
        _tell(str(error))
    except BrokenPipeError:
        _drop_output()
        return 141
    except OSError as error:
        _tell(describe_os_error(error))
        _drop_output()
    except KeyboardInterrupt:
        return 130
    return 2
