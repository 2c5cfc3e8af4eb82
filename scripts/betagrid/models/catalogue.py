"""Finding a model: a folder of this package by its name, or a user's Python file by its path."""

import importlib
import re
import runpy
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from betagrid.errors import InputError, suggestion
from betagrid.files.text import read_bytes
from betagrid.models.interface import Model
from betagrid.spelling import meant

FOLDER = Path(__file__).parent


def names() -> list[str]:
    return sorted(path.parent.name for path in FOLDER.glob("*/model.py"))


def built_in(name: str, place: str = "") -> Model:
    name = meant(name, names()) or name
    if name not in names():
        raise InputError(f"there is no model '{name}'. {suggestion(name, names())}", place)
    model: Model = importlib.import_module(f"betagrid.models.{name}.model").MODEL
    return model


def _found(folder: str, kind: str, suffix: str) -> list[Path]:
    """A user's model has no folder. The folder "general" has the exhibits of any study."""
    home = FOLDER.parent / "exhibits" / folder if folder == "general" else FOLDER / folder
    return [*home.glob(f"{kind}.{suffix}"), *sorted(home.glob(f"*_{kind}.{suffix}"))] if folder else []


def modules(folder: str, kind: str) -> list[str]:
    """The modules `KIND.py` and `*_KIND.py` of a model's folder."""
    return [f"betagrid.{path.parts[-3]}.{folder}.{path.stem}" for path in _found(folder, kind, "py")]


def declarations(folder: str) -> list[Path]:
    """Its `exhibits.yaml`, `*_exhibits.yaml` and `about.yaml`."""
    return [*_found(folder, "exhibits", "yaml"), *_found(folder, "about", "yaml")]


def sources(folder: str) -> list[str]:
    """What `from:` may name in a study of this model. It is read as text, which imports no pandas."""
    files = [
        path
        for each in (folder, "general")
        for path in (*declarations(each), *_found(each, "exhibits", "py"))
    ]
    pattern = re.compile(
        r"\bfrom: (\w+)|^def ([a-z]\w*)\(results: Results\) -> (?:pd|Labelled)", re.MULTILINE
    )
    return sorted({"".join(found) for path in files for found in pattern.findall(path.read_text("utf-8"))})


def from_file(path: Path) -> Model:
    """Run a user's file, which may import the modules beside it, and take its `MODEL`."""
    read_bytes(path, 10_000_000)
    folder = str(path.parent.resolve())
    sys.path.append(folder)
    try:
        with blaming(path):
            model = runpy.run_path(str(path)).get("MODEL")
    finally:
        sys.path.remove(folder)
    if not isinstance(model, Model):
        raise InputError(
            "it defines no MODEL. End it with `MODEL = Model(...)`: see docs/adding_a_model.md.", str(path)
        )
    return model


@contextmanager
def blaming(path: Path | None) -> Iterator[None]:
    """Report an exception that a user's model caused as bad input, at its line."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if path is None or (isinstance(error, OSError) and not _line(error, path)):
            raise
        line = _line(error, path)
        message = (
            f"{type(error).__name__}: {error}. Mend the model; its functions take and return NumPy arrays."
        )
        raise InputError(message, f"{path}, line {line}" if line else str(path)) from None


def _line(error: Exception, path: Path) -> int | None:
    if isinstance(error, SyntaxError) and error.filename == str(path):
        return error.lineno
    own = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
    return own[-1] if own else None
