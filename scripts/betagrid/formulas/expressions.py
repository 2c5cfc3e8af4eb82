"""Formulas typed by users. They are parsed into steps from the tables below, and never run as code."""

import operator
import re
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from functools import partial, reduce
from itertools import pairwise
from typing import Any, Self

import numpy as np
from scipy import special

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


def _and(a: Array, b: Array) -> Array:
    """False beside an undefined value is false, so that `x > 0 and log(x) > 1` can guard its logarithm."""
    return np.where((a == 0) | (b == 0), 0.0, np.sign(np.abs(a)) * np.sign(np.abs(b)))


def _not(a: Array) -> Array:
    return 1 - np.sign(np.abs(a))


def _or(a: Array, b: Array) -> Array:
    return _not(_and(_not(a), _not(b)))


def _round(x: Array, decimals: Array | int = 0) -> Array:
    """Halves go away from zero, as they do by hand and in a spreadsheet."""
    unit = 10.0**decimals
    return np.sign(x) * np.floor(np.round(np.abs(x) * unit, 9) + 0.5) / unit


def _interp(x: Array, *points: Array) -> Array:
    """Straight lines through the points, level beyond the ends. NaN unless their x all rise or all fall."""
    y, rising, falling = points[1], True, True
    direction = np.sign(points[-2] - points[0])
    for (x0, y0), (x1, y1) in pairwise(zip(points[::2], points[1::2], strict=True)):
        within = np.where(direction * (x - x1) >= 0, y1, y0 + (y1 - y0) * (x - x0) / (x1 - x0))
        y = np.where(direction * (x - x0) < 0, y, within)
        rising, falling = rising & (x1 >= x0), falling & (x1 <= x0)
    return np.where(rising ^ falling, y, np.nan)


@dataclass(frozen=True)
class Function:
    """`counts` are the numbers of arguments that it takes, and `takes` says them in words."""

    apply: Callable[..., Any]
    counts: Container[int] = (1,)
    takes: str = "1"


COMPARISONS = {
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "==": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
}
OPERATORS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide},
    **{"and": _and, "or": _or},
}
_MANY = range(2, MAX_LENGTH), "two or more"
_OF_NUMPY = "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs floor ceil"
FUNCTIONS = {
    **{name: Function(getattr(np, name)) for name in _OF_NUMPY.split()},
    **{name: Function(getattr(special, name)) for name in ("erf", "erfc", "erfinv", "gamma")},
    "ln": Function(np.log),
    "Phi": Function(special.ndtr),
    "Phi_inv": Function(special.ndtri),
    "round": Function(_round, (1, 2), "1, or 2 with the decimals"),
    "min": Function(lambda *values: reduce(np.minimum, values), *_MANY),
    "max": Function(lambda *values: reduce(np.maximum, values), *_MANY),
    "where": Function(_where, (3,), "3"),
    "interp": Function(_interp, range(5, MAX_LENGTH, 2), "x, and then two or more points: x1, y1, x2, y2"),
}
RESERVED = {"pi"}

NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|\S")
_TYPESET = str.maketrans("–−×·", "--**")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])([0-9]+),([0-9]+)(?![0-9.])")
_OTHER_LANGUAGES = {"if": "where(...) for if", "&": "and", "|": "or", "and": "and", "or": "or", "=": "=="}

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
    def parse(
        cls, source: str | float, what: str, place: str, functions: Mapping[str, Function] = FUNCTIONS
    ) -> Self:
        text = str(source).strip().translate(_TYPESET)
        try:
            return cls(text, tuple(_Parser(text, functions).steps), what, place)
        except InputError as error:
            shown = text if len(text) < 80 else text[:77] + "..."
            raise InputError(f"{what} = '{' '.join(shown.split())}': {error}", place) from None

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(step for step in self.steps if isinstance(step, str)))

    @property
    def is_comparison(self) -> bool:
        last = self.steps[-1]
        return isinstance(last, tuple) and getattr(last[0], "func", last[0]) in (_chain, _and, _or, _not)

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
    """Recursive descent with Python's precedence: -x^2 is -(x^2), and a^b^c is a^(b^c).

    A word is a function or an operator only where no name could stand, so any word may be a study's own.
    """

    def __init__(self, text: str, functions: Mapping[str, Function]) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(
                f"it has {len(text):,} characters, past the limit of {MAX_LENGTH:,}. Use `define`."
            )
        self.text, self.tokens, self.at, self.depth = text, list(_TOKEN.finditer(text)), 0, 0
        self.functions = functions
        self.steps: list[Step] = []
        self.formula()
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
        if mend := _OTHER_LANGUAGES.get(self.next.lower()):
            return InputError(f"'{self.next}' is not allowed here. Write {mend}.")
        if self.next == "(" or NAME.match(self.next) or _NUMBER.match(self.next):
            return InputError(f"an operator is missing before '{self.next}'. Write * for a product.")
        return InputError(
            f"'{self.next}' is not allowed here. A formula has numbers, names, parentheses, + - * / ^, "
            f"comparisons, and, or, not, and the functions {', '.join(self.functions)}."
        )

    def formula(self) -> None:
        self.series(partial(self.series, self.negation, ("and",)), ("or",))

    def negation(self) -> None:
        count = 0
        while self.next == "not" and self.at + 1 < len(self.tokens):
            after = self.tokens[self.at + 1][0]
            if after in ("and", "or") or not (after == "(" or NAME.match(after) or _NUMBER.match(after)):
                break
            self.take()
            count += 1
        self.comparison()
        self.steps += [(_not, 1)] * count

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

    def series(self, operand: Callable[[], None], signs: tuple[str, ...]) -> None:
        operand()
        while self.next in signs:
            function = OPERATORS[self.take()]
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
            self.formula()
            self.close()
        elif _NUMBER.match(self.next):
            self.steps.append(np.float64(self.take()))
        elif not NAME.match(self.next):
            raise self.unexpected()
        else:
            self.word(self.take())

    def word(self, name: str) -> None:
        if self.next == "(":
            self.call(name)
        else:
            self.steps.append(np.float64(np.pi) if name == "pi" else name)

    def close(self) -> None:
        if self.next != ")":
            raise self.unexpected()
        self.take()

    def call(self, name: str) -> None:
        if name not in self.functions:
            mend = suggestion(name, self.functions)
            raise InputError(f"'{name}' is not a function that a formula may call. {mend}")
        function = self.functions[name]
        count, commas = 0, []
        while not count or self.next == ",":
            commas.append(self.tokens[self.at].start())
            self.take()
            self.formula()
            count += 1
        self.close()
        # max(0,5 * x, 1) would otherwise pass, with three arguments.
        if count not in function.counts or count - 1 in function.counts:
            for comma in _DECIMAL_COMMA.finditer(self.text):
                if comma.end(1) in commas:
                    raise _decimal_comma(comma)
        if count not in function.counts:
            raise InputError(f"{name} has {count} argument(s). Give it {function.takes}.")
        self.steps.append((function.apply, count))


def _decimal_comma(comma: re.Match[str]) -> InputError:
    return InputError(
        f"'{comma[0]}' looks like a decimal comma. Write {comma[1]}.{comma[2]} with a point, "
        "or put a space after the comma if these are two values."
    )
