"""The finished calls of a user's functions, remembered so that none is run twice."""

import time
import uuid
from pathlib import Path

# A function's name, and then its arguments.
Call = tuple[str | float, ...]


class Ledger:
    """With a `folder`, calls outlive the process. Without, only the latest `limit` may be remembered.

    Each process appends to a file of its own, so jobs need no lock, even on a cluster's shared disk.
    A line is `name,argument,...,result`.
    """

    def __init__(self, limit: int | None = None) -> None:
        self.results: dict[Call, float] = {}
        self.limit = limit
        self.folder: Path | None = None
        self._own = f"{uuid.uuid4().hex[:12]}.csv"
        self._read: dict[str, int] = {}
        self._next_look = 0.0

    def add(self, call: Call, result: float, lasting: bool = True) -> None:
        if len(self.results) == self.limit:
            self.results = dict(list(self.results.items())[self.limit // 2 :])
        self.results[call] = result
        if self.folder and lasting:
            self.folder.mkdir(parents=True, exist_ok=True)
            with (self.folder / self._own).open("ab") as file:
                file.write(f"{','.join(map(str, (*call, result)))}\n".encode())

    def catch_up(self) -> None:
        """Take in what other processes have finished, earlier or meanwhile. It looks once a second."""
        if self.folder is None or time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + 1
        for path in self.folder.glob("*.csv"):
            start = self._read.get(path.name, 0)
            if path.name == self._own or path.stat().st_size <= start:
                continue
            with path.open("rb") as file:
                file.seek(start)
                # A last line without its end is still being written, or was cut short by a crash.
                whole, end, _ = file.read().rpartition(b"\n")
            self._read[path.name] = start + len(whole + end)
            for line in whole.decode(errors="replace").splitlines():
                name, *numbers = line.split(",")
                try:
                    *arguments, result = map(float, numbers)
                except ValueError:
                    continue
                self.results[name, *arguments] = result
