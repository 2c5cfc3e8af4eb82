"""One run of Snakemake: what it is for, its lock, its child processes and its last words.

None of this hangs on `onstart:` or `onsuccess:`, which are the user's, and which a module does not have.
"""

import atexit
import json
import logging
import os
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import ExitStack, chdir
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

from snakemake.logging import logger

from betagrid.errors import InputError, describe_os_error
from betagrid.workflow import forks, lock

LAUNCH = [sys.executable, "-P", "-m", "betagrid.workflow.launch"]
INTERRUPTED = "Interrupted. Finished jobs are kept, so the same command goes on from here."
_NO_METADATA = re.compile(r"Missing metadata for file .*/(details|tables|figures)/")


class Run:
    """A Snakefile may load the workflow several times, as modules. They share the run, as its `parts`."""

    @classmethod
    def of(cls, workflow: Any) -> "Run":
        if not hasattr(workflow, "betagrid"):
            workflow.betagrid = cls(workflow)
        run: Run = workflow.betagrid
        return run

    def __init__(self, workflow: Any) -> None:
        self.workflow, self.folder = workflow, Path.cwd()
        self.parts: dict[str, Any] = {}
        self._held, self._begun, self._interrupted = ExitStack(), False, False
        atexit.register(self._close)
        usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if usual and workflow.is_main_process and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, self._interrupt)

    @property
    def makes_files(self) -> bool:
        """Known once jobs are being planned. A job on a cluster's node is part of the run that sent it."""
        workflow = self.workflow
        return bool(workflow.is_main_process and workflow.executor_plugin and not workflow.dryrun)

    @property
    def takes_stock(self) -> bool:
        """As `--summary`, `--report` and `--delete-all-output` do, and a drawing of the jobs does not."""
        return self.workflow.executor_plugin is None and not self.workflow.dag_settings.print_dag_as

    @property
    def finished(self) -> set[str]:
        """The outputs of the jobs that have run."""
        return {str(path) for job in self.workflow.dag.finished_jobs for path in job.output}

    def begin(self) -> None:
        """Take the folder, before anything in it is looked at."""
        if self._begun:
            return
        self._begun = True
        try:
            if self.makes_files:
                self._held.callback(lock.acquire().unlink, missing_ok=True)
        except InputError as error:
            self.refuse(error)
        except OSError as error:
            self.refuse(describe_os_error(error))
        if self.workflow.is_main_process and self.workflow.local_exec:
            self._held.enter_context(forks.server([*LAUNCH, "serve"]))
            self._lift_rate_limit()
        if self.takes_stock:
            # The files of figures/ and its kin have no metadata but that of their step's record.
            logger.addFilter(lambda entry: not _NO_METADATA.match(str(entry.msg)))

    def _lift_rate_limit(self) -> None:
        """No local run nears the default limit, but watching it costs more with every job that ends."""
        scheduling = self.workflow.scheduling_settings
        limit = scheduling and scheduling.max_jobs_per_timespan
        if limit and (limit.max_jobs, limit.timespan) == (100, 1):
            scheduling.max_jobs_per_timespan = None

    def force(self, output: Path) -> None:
        """As `--forcerun` would. Unlike a newer input, this writes nothing and trusts no clock."""
        self.workflow.dag.forcefiles.add(output.as_posix())

    def ask(self, question: str, options: Sequence[str], files: Sequence[Path]) -> dict[str, Any]:
        """Of a child process, which keeps NumPy and users' models out of Snakemake."""
        command = [*LAUNCH, question, *options, "--", *map(str, files)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=False)
        if done.returncode or not done.stdout:
            self.refuse(f"These could not be read: {', '.join(map(str, files))}.")
        return dict(json.loads(done.stdout))

    def refuse(self, message: object, status: int = 2) -> NoReturn:
        """Snakemake would wrap an exception in a traceback, so this leaves at once. No job is running."""
        self._held.close()
        print(message, file=sys.stderr, flush=True)
        sys.stdout.flush()
        os._exit(status)

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        if self.workflow.scheduler is None or self._interrupted:
            self.refuse(f"\n{INTERRUPTED}", 130)
        # Snakemake stops the jobs, and would report each as a failure.
        self._interrupted = True
        logging.disable()
        raise KeyboardInterrupt

    def _close(self) -> None:
        with self._held:
            if self._interrupted:
                print(f"\n{INTERRUPTED}", file=sys.stderr)
            elif self.workflow.scheduler and self.makes_files:
                self._interrupted = True
                with chdir(self.folder):
                    lines = [line for part in self.parts.values() for line in part.close()]
                if lines and "all" not in map(str, self.workflow.output_settings.quiet or ()):
                    print("", *lines, sep="\n", file=sys.stderr)
