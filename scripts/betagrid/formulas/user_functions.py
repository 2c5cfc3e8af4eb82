"""`functions: solver.py`: a user's own functions, which formulas call as if they took arrays."""

import logging
import math
import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from tqdm import tqdm

from betagrid.arrays import Array
from betagrid.errors import InputError
from betagrid.formulas import user_file
from betagrid.formulas.expressions import Expression
from betagrid.formulas.ledger import Call, Ledger
from betagrid.formulas.operations import Function

log = logging.getLogger(__name__)

# A quicker call costs little more to run again than to keep.
WORTH_KEEPING = 1e-3
QUICK_CALLS_REMEMBERED = 50_000
FAILURES_SHOWN = 5
PROGRESS_SECONDS = 10.0

_withheld: ContextVar[list[str] | None] = ContextVar("withheld", default=None)


@contextmanager
def withholding(excuse: bool = False) -> Iterator[None]:
    """Users' functions give NaN here, and do not run: for reading and planning a study.

    With `excuse`, a complaint that follows such a NaN is dropped. The case is judged when it is solved.
    """
    asked: list[str] = []
    token = _withheld.set(asked)
    try:
        yield
    except InputError:
        if not (excuse and asked):
            raise
    finally:
        _withheld.reset(token)


class Program:
    """A file of functions, which first runs when one of them is needed.

    `seconds` is the stated cost of a sample. `reads` are the other files that its results depend on.
    """

    def __init__(
        self, path: Path, source: bytes, seconds: float, arrays: bool = False, reads: Sequence[Path] = ()
    ) -> None:
        self.path, self.seconds, self.arrays, self.reads = path.absolute(), seconds, arrays, reads
        self.functions = {
            name: Function(UserFunction(name, self), *signature)
            for name, signature in user_file.signatures(source, path).items()
        }
        self.ledger = Ledger(None if seconds >= WORTH_KEEPING else QUICK_CALLS_REMEMBERED)
        self.calls = self.failures = 0
        self.spent, self.next_report = 0.0, PROGRESS_SECONDS / 2

    def keep_in(self, folder: Path) -> None:
        """Share finished calls with other processes, through a folder named for this version of the file."""
        if self.seconds >= WORTH_KEEPING:
            self.ledger.folder = folder.absolute()

    def evaluate(self, name: str, samples: Array) -> Array:
        """A result for each row of arguments."""
        if self.arrays and self.seconds < WORTH_KEEPING:
            with user_file.contained(self.path.parent):
                return self._run(name, samples)
        calls: list[Call] = [(name, *row) for row in samples.tolist()]
        known = {call: self.ledger.results.get(call) for call in calls}
        if new := [call for call, result in known.items() if result is None]:
            with user_file.contained(self.path.parent):
                for group in [new] if self.arrays else ([call] for call in new):
                    known.update(self._finish(name, group))
        return np.array([known[call] for call in calls], dtype=float)

    def _finish(self, name: str, calls: list[Call]) -> dict[Call, float]:
        self.ledger.catch_up()
        results = {call: self.ledger.results[call] for call in calls if call in self.ledger.results}
        if new := [call for call in calls if call not in results]:
            failures = self.failures
            found = self._run(name, np.array([call[1:] for call in new]))
            for call, result in zip(new, found.tolist(), strict=True):
                results[call] = result
                # An exception may come of a full disk or of Ctrl-C in a child, so a later run tries again.
                self.ledger.add(call, result, lasting=self.failures == failures or not math.isnan(result))
        return results

    @cached_property
    def _names(self) -> dict[str, Any]:
        return user_file.run(self.path)

    def _function(self, name: str) -> Callable[..., Any]:
        if not callable(function := self._names.get(name)):
            raise InputError(f"'{name}' is not a function. Define it with def.", str(self.path))
        return function

    def _run(self, name: str, samples: Array) -> Array:
        """Halving a batch that raises an exception finds the samples at fault."""
        function, started = self._function(name), time.perf_counter()
        try:
            found = _numbers(function(*(samples.T.copy() if self.arrays else samples[0].tolist())))
        except (Exception, SystemExit) as error:
            if len(samples) > 1:
                return np.concatenate([self._run(name, half) for half in np.array_split(samples, 2)])
            self._report(name, samples[0], error)
            found = np.array([np.nan])
        self._count(len(samples), time.perf_counter() - started)
        if found.size != len(samples):
            mend = "Work element by element, or set arrays: false." if self.arrays else "Return one."
            message = f"{name} returned {found.size:,} number(s) for {len(samples):,} sample(s). {mend}"
            raise InputError(message, str(self.path))
        return found

    def _report(self, name: str, arguments: Array, error: BaseException) -> None:
        self.failures += 1
        if self.failures <= FAILURES_SHOWN:
            log.warning(
                "%s: %s(%s) raised %s. That sample counts as not a number.%s",
                user_file.place(error, self.path),
                name,
                ", ".join(map(repr, arguments.tolist())),
                user_file.described(error),
                " Further exceptions are not shown." * (self.failures == FAILURES_SHOWN),
            )

    def _count(self, calls: int, seconds: float) -> None:
        self.calls += calls
        self.spent += seconds
        if self.spent >= self.next_report:
            self.next_report = self.spent + max(PROGRESS_SECONDS, self.spent / 20)
            failed = f", {self.failures:,} failed" * bool(self.failures)
            took = tqdm.format_interval(self.spent)
            tqdm.write(f"{self.path.name}: {self.calls:,} calls in {took}{failed}", sys.stderr)


def _numbers(returned: Any) -> Array:
    numbers = np.asarray(returned)
    if returned is None or numbers.dtype.kind not in "fiubO":
        raise TypeError(f"it returned {returned!r}, not a real number")
    return numbers.astype(float).ravel()


@dataclass(frozen=True, eq=False)
class UserFunction:
    """One function of a program, as a step of a formula."""

    name: str
    program: Program

    def __call__(self, *arguments: Any) -> Array:
        rows = np.stack(np.broadcast_arrays(*arguments), axis=-1, dtype=float)
        results, given = np.full(rows.shape[:-1], np.nan), ~np.isnan(rows).any(axis=-1)
        if (asked := _withheld.get()) is not None:
            asked.append(self.name)
        elif given.any():
            results[given] = self.program.evaluate(self.name, rows[given])
        return results


def seconds_per_sample(formulas: Iterable[Expression], random: Collection[str]) -> float:
    """The stated cost of the distinct calls in these formulas that read a random name."""
    costs: dict[Any, float] = {}
    for formula in formulas:
        stack: list[tuple[Any, bool]] = []
        for step in formula.steps:
            if not isinstance(step, tuple):
                stack.append((step, step in random))
                continue
            function, count = step
            term, varies = (function, *stack[-count:]), any(varies for _, varies in stack[-count:])
            stack[-count:] = [(term, varies)]
            if varies and isinstance(function, UserFunction):
                costs[term] = function.program.seconds
    return sum(costs.values())
