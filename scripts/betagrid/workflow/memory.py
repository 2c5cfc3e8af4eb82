"""The outlines of earlier runs, which spare a run with nothing to do from reading its studies again.

An outline holds while the request, the package and every file that was opened to make it stay the same.
"""

import hashlib
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from betagrid.files.atomic import write_text
from betagrid.study.reading.settings import published_tables
from betagrid.workflow.request import Request

PACKAGE = Path(__file__).parents[1]
FILE = Path(".snakemake", "betagrid", "outlines.json")


def _content(path: str | Path) -> str | None:
    try:
        return hashlib.sha256(Path(path).read_bytes()).hexdigest()
    except OSError:
        return None


@contextmanager
def noting_reads() -> Iterator[dict[str, str | None]]:
    """The content of each file that is opened meanwhile, apart from code and the package's own."""
    reads: dict[str, str | None] = {}
    noting = True

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if noting and event == "open" and not isinstance(arguments[0], int):
            name = os.fsdecode(arguments[0])
            if name not in reads and not name.endswith((".py", ".pyc")) and PACKAGE not in Path(name).parents:
                # Entered first, since reading it here comes back to this hook.
                reads[name] = None
                reads[name] = _content(name) if Path(name).is_file() else None

    sys.addaudithook(note)
    try:
        yield reads
    finally:
        noting = False


class Memory:
    def __init__(self, request: Request) -> None:
        own = (path for path in PACKAGE.rglob("*.*") if path.parent.name != "__pycache__")
        files = [_content(path) for path in (*sorted(own), *published_tables(request.config).values())]
        described = repr((request.options(), sys.version, version("numpy"), version("scipy"), files))
        self._key = hashlib.sha256(described.encode()).hexdigest()
        self._answers: list[dict[str, Any]] = []
        with suppress(OSError, ValueError, KeyError, TypeError):
            self._answers = [
                answer
                for answer in json.loads(FILE.read_text(encoding="utf-8"))[self._key]
                if all(_content(name) == content for name, content in answer["reads"].items())
            ]

    def recall(self, file: Path) -> dict[str, Any] | None:
        return next(
            (each["outlines"][str(file)] for each in self._answers if str(file) in each["outlines"]), None
        )

    def keep(self, outlines: dict[Path, dict[str, Any]], reads: dict[str, str | None]) -> None:
        """Not those of studies with Python of their own, which may depend on anything."""
        kept = {str(file): outline for file, outline in outlines.items() if outline.get("declarative")}
        if kept:
            self._answers.append({"outlines": kept, "reads": reads})
            with suppress(OSError):
                write_text(FILE, json.dumps({self._key: self._answers}))
