"""Digests of everything that decides a result: its values, its data files and the code that computes it."""

import hashlib
import re
from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

from betagrid.formulas.expressions import Expression

PACKAGE = Path(__file__).parents[1]

_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]*\)|[^\n#]*)", re.MULTILINE)
_FOR_TYPES_ONLY = re.compile(r"^if TYPE_CHECKING:\n(?:[ \t]+.*\n|\n)+", re.MULTILINE)


def digest(*parts: Any) -> str:
    """Of nested lists, mappings and dataclasses of arrays, files, and values that their `repr` states."""
    running = hashlib.sha256()

    def feed(part: Any) -> None:
        if isinstance(part, np.ndarray) and part.dtype.kind == "f":
            feed(part.astype("<f8").tobytes())
        elif isinstance(part, Path):
            feed(part.read_bytes())
        elif isinstance(part, Expression):
            feed(part.text)
        elif isinstance(part, BaseModel):
            feed(dict(part))
        elif is_dataclass(part):
            # Moving an entry to another line of its file changes nothing.
            feed(fields_of(part, but=("place", "document")))
        elif isinstance(part, Set):
            feed(sorted(part))
        elif isinstance(part, np.ndarray | Mapping | list | tuple):
            items = list(part.items() if isinstance(part, Mapping) else part)
            running.update(b"[%d" % len(items))
            for item in items:
                feed(item)
        else:
            content = part if isinstance(part, bytes) else repr(part).encode()
            assert isinstance(part, str | bytes) or b" at 0x" not in content, f"no digest for {part!r}"
            running.update(b"%d:%s" % (len(content), content))

    feed(parts)
    return running.hexdigest()[:16]


def fields_of(instance: Any, but: Collection[str]) -> dict[str, Any]:
    return {field.name: getattr(instance, field.name) for field in fields(instance) if field.name not in but}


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


def _imported(paths: Iterable[Path | None], own: Path | None = None) -> str:
    """Of these files, and of all that they import, directly or not."""
    pending, seen = list(paths), {}
    while pending:
        path = pending.pop()
        if path is None or path in seen:
            continue
        seen[path], names = _read(path)
        if own is None or PACKAGE in path.parents:
            pending += [_module(name, None) for name in names]
        else:
            pending += [_module(name, path.parent if name.startswith(".") else own.parent) for name in names]
    return digest(sorted(seen.values()))


@cache
def source(*modules: str, own: Path | None = None) -> str:
    """Of these modules and of a user's `own` file, with their imports."""
    paths = [_module(name, None) for name in modules]
    assert all(paths), "a module that a digest names has moved"
    return _imported([*paths, own], own)


@cache
def folder(name: str) -> str:
    """Of a folder of the package: its modules with their imports, and its declarations and templates."""
    paths = sorted((PACKAGE / name).rglob("[!.]*"))
    data = [path for path in paths if path.suffix in (".yaml", ".json", ".html", ".css", ".js")]
    return digest(_imported(path for path in paths if path.suffix == ".py"), data)
