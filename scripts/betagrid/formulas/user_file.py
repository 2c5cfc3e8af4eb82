"""A user's Python file of functions: what it offers, found without running it, and then running it."""

import ast
import ctypes
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import chdir, contextmanager, redirect_stdout, suppress
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from betagrid.errors import InputError
from betagrid.formulas.expressions import MAX_LENGTH
from betagrid.formulas.operations import FUNCTIONS


class Signature(NamedTuple):
    """The numbers of arguments that a function takes, and the same in words."""

    counts: range = range(1, MAX_LENGTH)
    takes: str = "one or more"


def signatures(source: bytes, path: Path) -> dict[str, Signature]:
    """The public functions that the file defines. What it only imports is not offered."""
    try:
        statements = ast.parse(source, str(path)).body
    except (SyntaxError, ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        message = f"this is not valid Python: {getattr(error, 'msg', error)}. Mend it."
        raise InputError(message, f"{path}, line {line}" if line else str(path)) from None
    return {name: signature for name, signature in _defined(statements) if not name.startswith("_")}


def _defined(statements: list[Any]) -> Iterator[tuple[str, Signature]]:
    for statement in statements:
        match statement:
            case ast.FunctionDef(name=name, args=given, decorator_list=[]):
                count = len(given.posonlyargs + given.args)
                counts = range(count - len(given.defaults), MAX_LENGTH if given.vararg else count + 1)
                yield name, Signature(counts, f"those of {name}({ast.unparse(given)})")
            # What a decorator or a call such as `partial(...)` makes of a function shows only when it runs.
            case ast.FunctionDef(name=name):
                yield name, Signature()
            # `log = logging.getLogger()` must not hide the logarithm.
            case ast.Assign([ast.Name(name)], ast.Lambda() | ast.Call() | ast.Name()) if (
                name not in FUNCTIONS
            ):
                yield name, Signature()
            case ast.If() | ast.Try() | ast.With() | ast.ExceptHandler():
                for part in ("body", "handlers", "orelse"):
                    yield from _defined(getattr(statement, part, []))


def run(path: Path) -> dict[str, Any]:
    """Run the file, and return its names. Use it within `contained`."""
    # Under its own name its functions can be pickled, as `multiprocessing` needs. It must hide no library.
    found = path.stem not in sys.modules and PathFinder.find_spec(path.stem)
    name = path.stem if found and found.origin == str(path) else f"{path.stem}_of_a_study"
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    try:
        # Python's cache of compiled files misses an edit made within the same second.
        exec(compile(path.read_bytes(), str(path), "exec"), vars(module))
    except (Exception, SystemExit) as error:
        mend = "Install what it imports." if isinstance(error, ImportError) else "Mend the file."
        raise InputError(f"{described(error)}. {mend}", place(error, path)) from None
    return vars(module)


def described(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split()).rstrip(".: ")[:300]


def place(error: BaseException, path: Path) -> str:
    """The last line of the user's file that the exception passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    return f"{path.name}, line {lines[-1]}" if lines else path.name


@contextmanager
def contained(folder: Path) -> Iterator[None]:
    """Run a user's code in its own folder, from which it may import, and keep it out of standard output.

    `betagrid solve` writes its table there, and compiled solvers and child processes bypass `sys.stdout`.
    """
    sys.stdout.flush()
    table = os.dup(1)
    os.dup2(2, 1)
    sys.path.append(str(folder))
    try:
        with chdir(folder), redirect_stdout(sys.stderr):
            yield
    finally:
        with suppress(OSError, TypeError, AttributeError):
            ctypes.CDLL(None).fflush(None)
        os.dup2(table, 1)
        os.close(table)
        sys.path.remove(str(folder))
