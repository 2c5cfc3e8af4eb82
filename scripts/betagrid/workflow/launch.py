"""Where the workflow's child processes start. It imports next to nothing, in case a fork can do the work."""

import signal
import sys

from betagrid.process import leave, short_lived
from betagrid.workflow import handover


def job(step: str) -> None:
    """Do one of `steps` as the command line asks."""
    _prepare()
    command = [step, *sys.argv[1:]]
    if (status := handover.delegate(command)) is not None:
        sys.exit(status)
    _work(command)


def _prepare() -> None:
    short_lived()
    # Files are whole or absent, so Ctrl-C may end a job at once, and with no traceback.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)


def _work(command: list[str]) -> None:
    from betagrid.workflow import steps

    if steps.main(*command):
        leave()


def _serve(number: int) -> None:
    from betagrid.workflow import forks

    _prepare()
    if asked := forks.serve(number, _rehearse):
        _work(asked)


def _rehearse(command: list[str]) -> None:
    from betagrid.workflow.rehearsal import rehearse

    rehearse(command[0])


if __name__ == "__main__":
    if (first := sys.argv.pop(1)) == "serve":
        _serve(int(sys.argv[1]))
    else:
        job(first)
