"""Starting a local job as a fork of a process that has done the imports, which take longer than most jobs.

The job's own process hands over its command, folder, environment and standard streams, and waits for the
fork's exit status. If it is killed, the fork ends too. Where no fork is to be had, it does the work itself.
"""

import gc
import importlib
import json
import os
import select
import signal
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

ADDRESS = "BETAGRID_FORKS"
STREAMS = [0, 1, 2]
# `select` takes a thousand descriptors, and a fork has two.
MOST_FORKS = 400


@contextmanager
def server(command: Sequence[str]) -> Iterator[None]:
    """Keep `command`, which calls `serve`, running for the jobs that start from this process."""
    import subprocess
    import tempfile

    # Elsewhere, the system's libraries are not safe to use after a fork.
    if sys.platform != "linux" or os.environ.get(ADDRESS) == "off":
        yield
        return
    with tempfile.TemporaryDirectory(prefix="betagrid") as private:
        process, address = None, f"{private}/forks"
        with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
            listener.bind(address)
            listener.listen(socket.SOMAXCONN)
            number = listener.fileno()
            process = subprocess.Popen([*command, str(number)], stdin=subprocess.PIPE, pass_fds=[number])
            os.environ[ADDRESS] = address
        try:
            yield
        finally:
            if process:
                del os.environ[ADDRESS]
                process.communicate()


def delegate(command: list[str]) -> int | None:
    """The exit status of a fork that did the job, or None if none took it."""
    if (address := os.environ.get(ADDRESS, "off")) == "off":
        return None
    with socket.socket(socket.AF_UNIX) as link, link.makefile("rb") as answers:
        try:
            link.connect(address)
            socket.send_fds(link, [b" "], STREAMS)
            link.sendall(json.dumps([command, str(Path.cwd()), dict(os.environ)]).encode() + b"\n")
            if not answers.readline():
                return None
        except OSError:
            return None
        status = int(answers.readline() or 1)
    # As a shell reports a process that a signal ended.
    return status if status >= 0 else 128 - status


class Fork(NamedTuple):
    """`life` is a pipe that closes when the process ends. `link` closes when its job's own process does."""

    process: int
    life: int
    link: socket.socket

    def close(self) -> None:
        os.close(self.life)
        self.link.close()

    def end(self, abandoned: bool) -> None:
        if abandoned:
            os.kill(self.process, signal.SIGKILL)
        status = os.waitstatus_to_exitcode(os.waitpid(self.process, 0)[1])
        with suppress(OSError):
            self.link.sendall(b"%d\n" % status)
        self.close()


def serve(number: int, needs: Callable[[list[str]], list[str]]) -> list[str] | None:
    """Returns its command in each fork; and None in the server, once its standard input has closed."""
    listener, modules = socket.socket(fileno=number), Modules()
    forks: list[Fork] = []
    while True:
        ready = select.select([0, listener, *(end for fork in forks for end in fork[1:])], [], [])[0]
        for fork in [fork for fork in forks if 0 in ready or fork.life in ready or fork.link in ready]:
            forks.remove(fork)
            fork.end(abandoned=fork.life not in ready)
        if 0 in ready:
            return None
        if listener not in ready:
            continue
        link, streams = listener.accept()[0], []
        try:
            streams = socket.recv_fds(link, 1, len(STREAMS))[1]
            with link.makefile("rb") as asked:
                command, folder, environment = json.loads(asked.readline())
            if len(forks) >= MOST_FORKS or not modules.load(needs(command)):
                raise ValueError("declined")
            link.sendall(b"started\n")
        except (OSError, ValueError):
            link.close()
        else:
            life, alive = os.pipe()
            forks.append(Fork(os.fork(), life, link))
            if not forks[-1].process:
                listener.close()
                for fork in forks:
                    fork.close()
                _adopt(streams, folder, environment)
                return list(command)
            os.close(alive)
        for stream in streams:
            os.close(stream)


def _adopt(streams: list[int], folder: str, environment: dict[str, str]) -> None:
    for given, own in zip(streams, STREAMS, strict=True):
        os.dup2(given, own)
        os.close(given)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)


class Modules:
    """Those that the server has imported. A fork must never run code that has since been edited."""

    def __init__(self) -> None:
        self._times = self._modified()

    def _modified(self) -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in Path(__file__).parents[1].rglob("*.py")}

    def load(self, names: list[str]) -> bool:
        if self._modified() != self._times:
            return False
        for name in names:
            # The job meets the same fault, and reports it, if it needs the module.
            with suppress(Exception):
                importlib.import_module(name)
        # Collecting garbage would write to every page, and so make each fork copy them all.
        gc.freeze()
        return True
