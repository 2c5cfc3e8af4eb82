"""Starting a local job as a fork of a process that has done the imports, which take longer than most jobs.

The job's own process hands over its command, folder, environment and standard streams, and waits for the
fork's exit status. If it is killed, the fork ends too. Where no fork is to be had, it does the work itself.
"""

import gc
import marshal
import os
import select
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from betagrid.workflow.handover import ADDRESS, STREAMS

# `select` takes a thousand descriptors, and a fork has two.
MOST_FORKS = 400


@contextmanager
def server(command: Sequence[str]) -> Iterator[None]:
    """Keep `command`, which calls `serve`, running for the jobs that start from this process."""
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


def serve(number: int, prepare: Callable[[list[str]], None]) -> list[str] | None:
    """Returns its command in each fork; and None in the server, once its standard input has closed.

    `prepare` is given each command before the fork is made, which inherits whatever it loads.
    """
    listener, package = socket.socket(fileno=number), _modified()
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
                command, folder, environment = marshal.load(asked)
            # A fork must never run on what has since been edited.
            if len(forks) >= MOST_FORKS or _modified() != package:
                raise ValueError("declined")
            # The job meets the same fault, and reports it, if it needs what failed.
            with suppress(Exception):
                prepare(command)
            # Collecting garbage would write to every page, and so make each fork copy them all.
            gc.freeze()
            link.sendall(b"started\n")
        except (OSError, EOFError, ValueError):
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


def _modified() -> dict[str, int]:
    """Of the package's code, declarations and templates."""
    times: dict[str, int] = {}
    for folder, inner, names in os.walk(Path(__file__).parents[1]):
        inner[:] = set(inner) - {"__pycache__"}
        times |= {f"{folder}/{name}": os.lstat(f"{folder}/{name}").st_mtime_ns for name in names}
    return times
