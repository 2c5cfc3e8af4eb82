"""A job's side of `forks`. Every job imports it, so it does without pathlib, json and typing."""

import marshal
import os
import socket

ADDRESS = "BETAGRID_FORKS"
STREAMS = [0, 1, 2]


def delegate(command: list[str]) -> int | None:
    """The exit status of a fork that did the job, or None if none took it."""
    if (address := os.environ.get(ADDRESS, "off")) == "off":
        return None
    with socket.socket(socket.AF_UNIX) as link, link.makefile("rb") as answers:
        try:
            link.connect(address)
            socket.send_fds(link, [b" "], STREAMS)
            link.sendall(marshal.dumps((command, os.getcwd(), dict(os.environ))))  # noqa: PTH109
            if not answers.readline():
                return None
        except OSError:
            return None
        status = int(answers.readline() or 1)
    # As a shell reports a process that a signal ended.
    return status if status >= 0 else 128 - status
