"""Formulas typed by users. They are parsed into steps from the tables below, and never run as code."""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial, reduce
from itertools import pairwise
from typing import Any

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError, suggestion

MAX_LENGTH = 20_000
MAX_NESTING = 50


def _comparison(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Array]:
    """1 or 0, or NaN where either side is NaN: such a sample must not slip into one branch of `where`."""
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compare(a, b))


def _chain(tests: list[Callable[[Any, Any], Array]], *values: Array) -> Array:
    return reduce(np.multiply, (test(*pair) for test, pair in zip(tests, pairwise(values), strict=True)))


def _where(condition: Array, yes: Array, no: Array) -> Array:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, yes, no))


COMPARISONS = {
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "==": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
}
ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
# Each with its number of arguments; None is two or more.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int | None]] = {
    **{name: (getattr(np, name), 1) for name in ("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "abs")},
    "min": (lambda *values: reduce(np.minimum, values), None),
    "max": (lambda *values: reduce(np.maximum, values), None),
    "where": (_where, 3),
}
RESERVED = {*FUNCTIONS, "pi"}

NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|\S")
_TYPESET = str.maketrans("–−×·", "--**")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])([0-9]+),([0-9]+)(?![0-9.])")

# A name to look up, a number, or a function with how many values it takes from the stack.
Step = str | np.float64 | tuple[Callable[..., Any], int]


@dataclass(frozen=True, repr=False)
class Expression:
    """`what` and `place` say where it was written: 'variables.fc.mean', 'mine.yaml, line 7'."""

    text: str
    steps: tuple[Step, ...]
    what: str
    place: str

    @classmethod
    def parse(cls, source: str | float, what: str, place: str) -> "Expression":
        text = str(source).strip().translate(_TYPESET)
        try:
            return cls(text, tuple(_Parser(text).steps), what, place)
        except InputError as error:
            shown = text if len(text) < 80 else text[:77] + "..."
            raise InputError(f"{what} = '{' '.join(shown.split())}': {error}", place) from None

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(step for step in self.steps if isinstance(step, str)))

    @property
    def is_comparison(self) -> bool:
        last = self.steps[-1]
        return isinstance(last, tuple) and getattr(last[0], "func", None) is _chain

    def __call__(self, values: Mapping[str, Any]) -> Any:
        stack: list[Any] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if isinstance(step, tuple):
                    function, count = step
                    stack[-count:] = [function(*stack[-count:])]
                else:
                    stack.append(values[step] if isinstance(step, str) else step)
        return stack[0]

    def __repr__(self) -> str:
        return repr(self.text)

    def error(self, message: str) -> InputError:
        return InputError(f"{self.what} {message}", self.place)


class _Parser:
    """Recursive descent with Python's precedence: -x^2 is -(x^2), and a^b^c is a^(b^c)."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(
                f"it has {len(text):,} characters, past the limit of {MAX_LENGTH:,}. Use `define`."
            )
        self.text, self.tokens, self.at, self.depth = text, list(_TOKEN.finditer(text)), 0, 0
        self.steps: list[Step] = []
        self.comparison()
        if self.next:
            raise self.unexpected()

    @property
    def next(self) -> str:
        return self.tokens[self.at][0] if self.at < len(self.tokens) else ""

    def take(self) -> str:
        token, self.at = self.next, self.at + 1
        return token

    def unexpected(self) -> InputError:
        if self.next == "," and (comma := _DECIMAL_COMMA.search(self.text)):
            return _decimal_comma(comma)
        if not self.next:
            return InputError("it ends too soon. Complete it, and close every parenthesis.")
        if self.next == "%":
            return InputError("'%' is not allowed. Write a fraction: 0.20 for 20 %.")
        if self.next in ("and", "or", "if"):
            mend = "Write (a < b) * (c < d) for and, max(a < b, c < d) for or, and where(...) for if."
            return InputError(f"'{self.next}' is not allowed. {mend}")
        if self.next == "(" or NAME.match(self.next) or _NUMBER.match(self.next):
            return InputError(f"an operator is missing before '{self.next}'. Write * for a product.")
        return InputError(
            f"'{self.next}' is not allowed here. A formula has numbers, names, parentheses, + - * / ^, "
            f"comparisons, and the functions {', '.join(FUNCTIONS)}."
        )

    def comparison(self) -> None:
        self.sum()
        tests = []
        while self.next in COMPARISONS:
            tests.append(COMPARISONS[self.take()])
            self.sum()
        if tests:
            self.steps.append((partial(_chain, tests), len(tests) + 1))

    def sum(self) -> None:
        self.series(self.product, ("+", "-"))

    def product(self) -> None:
        self.series(self.signed, ("*", "/"))

    def series(self, operand: Callable[[], None], signs: tuple[str, str]) -> None:
        operand()
        while self.next in signs:
            function = ARITHMETIC[self.take()]
            operand()
            self.steps.append((function, 2))

    def signed(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING + 1:
            raise InputError(f"it is nested deeper than the limit of {MAX_NESTING}. Use `define`.")
        if self.next in ("+", "-"):
            sign = self.take()
            self.signed()
            if sign == "-":
                self.steps.append((np.negative, 1))
        else:
            self.atom()
            if self.next in ("**", "^"):
                self.take()
                self.signed()
                self.steps.append((np.power, 2))
        self.depth -= 1

    def atom(self) -> None:
        if self.next == "(":
            self.take()
            self.comparison()
            self.close()
        elif _NUMBER.match(self.next):
            self.steps.append(np.float64(self.take()))
        elif not NAME.match(self.next):
            raise self.unexpected()
        elif (name := self.take()) in FUNCTIONS or self.next == "(":
            self.call(name)
        else:
            self.steps.append(np.float64(np.pi) if name == "pi" else name)

    def close(self) -> None:
        if self.next != ")":
            raise self.unexpected()
        self.take()

    def call(self, name: str) -> None:
        if name not in FUNCTIONS:
            mend = (
                "Write log, which is the natural logarithm." if name == "ln" else suggestion(name, FUNCTIONS)
            )
            raise InputError(f"'{name}' is not a function that a formula may call. {mend}")
        if self.next != "(":
            raise InputError(f"'{name}' is a function. Write {name}(...).")
        function, wanted = FUNCTIONS[name]
        count, commas = 0, []
        while not count or self.next == ",":
            commas.append(self.tokens[self.at].start())
            self.take()
            self.comparison()
            count += 1
        self.close()
        if count > (wanted or 2):
            for comma in _DECIMAL_COMMA.finditer(self.text):
                if comma.end(1) in commas:
                    raise _decimal_comma(comma)
        if count != (wanted or max(count, 2)):
            raise InputError(f"{name} has {count} argument(s). Give it {wanted or 'two or more'}.")
        self.steps.append((function, count))


def _decimal_comma(comma: re.Match[str]) -> InputError:
    return InputError(f"'{comma[0]}' looks like a decimal comma. Write {comma[1]}.{comma[2]}, with a point.")
