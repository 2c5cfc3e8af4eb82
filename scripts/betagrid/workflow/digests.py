"""Digests of everything that decides a result: its values, its data files and the code that computes it."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

PACKAGE = Path(__file__).parents[1]

_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n#]*)", re.MULTILINE)
_FOR_TYPES_ONLY = re.compile(r"^if TYPE_CHECKING:\n(?:[ \t]+.*\n|\n)+", re.MULTILINE)


def digest(*parts: Any) -> str:
    """Of nested lists and mappings of arrays, bytes, and values that their `repr` states in full."""
    running = hashlib.sha256()

    def feed(part: Any) -> None:
        if isinstance(part, np.ndarray) and part.dtype.kind == "f":
            feed(part.astype("<f8").tobytes())
        elif isinstance(part, np.ndarray | Mapping | list | tuple):
            items = list(part.items() if isinstance(part, Mapping) else part)
            running.update(b"[%d" % len(items))
            for item in items:
                feed(item)
        else:
            content = part if isinstance(part, bytes) else repr(part).encode()
            running.update(b"%d:%s" % (len(content), content))

    feed(parts)
    return running.hexdigest()[:16]


@cache
def _read(path: Path) -> tuple[str, list[str]]:
    """A source file's digest, and every dotted name that its imports might be a module of."""
    text = path.read_text(encoding="utf-8", errors="replace")
    names: list[str] = []
    for package, imported in _IMPORT.findall(_FOR_TYPES_ONLY.sub("", text)):
        words = re.findall(r"[\w.]+", imported)
        names += [package, *(f"{package}.{word}" for word in words)] if package else words
    return digest(text), names


@cache
def _module(name: str, near: Path | None) -> Path | None:
    """The file of one of our modules, or of a module in the folder `near`."""
    root = PACKAGE.parent if name.split(".")[0] == PACKAGE.name else near
    if root is None:
        return None
    path = root.joinpath(*name.split("."))
    return next(
        (file for file in (path.with_name(f"{path.name}.py"), path / "__init__.py") if file.is_file()), None
    )


def source(modules: Iterable[str], own: Path | None = None) -> str:
    """Of these modules, of a user's `own` file, and of all that they import, directly or not."""
    pending = [_module(name, None) for name in modules]
    assert all(pending), "a module that a digest names has moved"
    pending.append(own)
    seen: dict[Path, str] = {}
    while pending:
        path = pending.pop()
        if path is None or path in seen:
            continue
        seen[path], names = _read(path)
        for name in names:
            if own is None or PACKAGE in path.parents:
                pending.append(_module(name, None))
            else:
                pending.append(_module(name, path.parent if name.startswith(".") else own.parent))
    return digest(sorted(seen.values()))


def files(paths: Iterable[Path]) -> str:
    return digest([(path.name, path.read_bytes()) for path in sorted(paths)])
