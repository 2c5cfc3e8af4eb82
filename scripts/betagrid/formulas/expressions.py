"""Formulas typed by users. They are parsed into steps from fixed tables, and never run as code."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError, suggestion
from betagrid.formulas.operations import (
    COMPARISONS,
    FUNCTIONS,
    LOGIC,
    OPERATORS,
    Chain,
    Function,
    is_word,
    negate,
    pick,
)

MAX_LENGTH = 20_000
MAX_NESTING = 50

RESERVED = {"pi"}

NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_QUOTED = re.compile(r"'[^']*'|\"[^\"]*\"")
_TOKEN = re.compile(rf"{_QUOTED.pattern}|{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|\S")
_TYPESET = str.maketrans("–−×·‘’“”", "--**''\"\"")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])([0-9]+),([0-9]+)(?![0-9.])")
_OTHER_LANGUAGES = {"if": "where(...) for if", "&": "and", "|": "or", "and": "and", "or": "or", "=": "=="}

# A name to look up, a number, or a function with how many values it takes from the stack.
Step = str | np.float64 | tuple[Callable[..., Any], int]


class Wording(NamedTuple):
    """A reading of `key` as words. A pick must be `whole`: have a value for every word of the key."""

    key: str
    words: tuple[str, ...]
    whole: bool


@dataclass(frozen=True, repr=False)
class Expression:
    """`what` and `place` say where it was written: 'variables.fc.mean', 'mine.yaml, line 7'."""

    text: str
    steps: tuple[Step, ...]
    what: str
    place: str
    wordings: tuple[Wording, ...] = ()

    @classmethod
    def parse(
        cls, source: str | float, what: str, place: str, functions: Mapping[str, Function] = FUNCTIONS
    ) -> Self:
        text = str(source).strip().translate(_TYPESET)
        try:
            parser = _Parser(text, functions)
        except InputError as error:
            shown = text if len(text) < 80 else text[:77] + "..."
            raise InputError(f"{what} = '{' '.join(shown.split())}': {error}", place) from None
        return cls(text, tuple(parser.steps), what, place, tuple(parser.wordings))

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(step for step in self.steps if isinstance(step, str)))

    @property
    def numbers(self) -> list[str]:
        """The names that are read as numbers, and not only as words."""
        read = [step for step in self.steps if isinstance(step, str)]
        as_words = [wording.key for wording in self.wordings]
        return [name for name in self.names if read.count(name) > as_words.count(name)]

    @property
    def is_arithmetic(self) -> bool:
        """Whether it reads no name and calls no code of a user's, so that it can be worked out at once."""
        return not self.names and all(isinstance(s[0], np.ufunc) for s in self.steps if isinstance(s, tuple))

    @property
    def is_comparison(self) -> bool:
        last = self.steps[-1]
        return isinstance(last, tuple) and (isinstance(last[0], Chain) or last[0] in [*LOGIC])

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

    def margin(self, values: Mapping[str, Any]) -> Array:
        """For a condition: above 0 exactly where it holds, and as continuous as what it compares."""
        stack: list[tuple[Any, Any]] = []
        with np.errstate(all="ignore"):
            for step in self.steps:
                if not isinstance(step, tuple):
                    stack.append((values[step] if isinstance(step, str) else step, None))
                    continue
                function, count = step
                sides, margin = [value for value, _ in stack[-count:]], None
                if isinstance(function, Chain):
                    margin = function.margin(*sides)
                elif function in [*LOGIC]:
                    margin = LOGIC[function](*(_signed(*entry) for entry in stack[-count:]))
                stack[-count:] = [(function(*sides), margin)]
            return _signed(*stack[0])

    def __repr__(self) -> str:
        return repr(self.text)

    def error(self, message: str) -> InputError:
        return InputError(f"{self.what} {message}", self.place)


def _signed(truth: Array, margin: Array | None) -> Array:
    """The margin, with a tie on the side where it belongs. A mere number is 1 if it is true, and else −1."""
    size = 1.0 if margin is None else np.fmax(np.abs(margin), np.finfo(float).tiny)
    return (2 * np.sign(np.abs(truth)) - 1) * size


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
        self.wordings: list[Wording] = []
        self.formula()
        if self.next:
            raise self.unexpected()

    @property
    def next(self) -> str:
        return self.ahead(0)

    def ahead(self, count: int) -> str:
        return self.tokens[self.at + count][0] if self.at + count < len(self.tokens) else ""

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
        if _QUOTED.match(self.next):
            return InputError(
                f"{self.next} is not allowed here. A word serves in key == {self.next}, or in pick."
            )
        if mend := _OTHER_LANGUAGES.get(self.next.lower()):
            return InputError(f"'{self.next}' is not allowed here. Write {mend}.")
        if _starts_a_value(self.next):
            return InputError(f"an operator is missing before '{self.next}'. Write * for a product.")
        return InputError(
            f"'{self.next}' is not allowed here. A formula has numbers, names, parentheses, + - * / ^, "
            f"comparisons, and, or, not, and the functions {', '.join(self.functions)}."
        )

    def formula(self) -> None:
        self.series(partial(self.series, self.negation, ("and",)), ("or",))

    def negation(self) -> None:
        count = 0
        while self.next == "not" and _starts_a_value(self.ahead(1)) and self.ahead(1) not in ("and", "or"):
            self.take()
            count += 1
        self.comparison()
        self.steps += [(negate, 1)] * count

    def comparison(self) -> None:
        if NAME.match(self.next) and self.ahead(1) in ("==", "!=") and _QUOTED.match(self.ahead(2)):
            key, sign, word = self.take(), self.take(), self.take()[1:-1]
            self.steps += [key, (partial(is_word, word), 1), *[(negate, 1)] * (sign == "!=")]
            self.wordings.append(Wording(key, (word,), whole=False))
            return
        self.sum()
        signs = []
        while self.next in COMPARISONS:
            signs.append(self.take())
            self.sum()
        if signs:
            self.steps.append((Chain(tuple(signs)), len(signs) + 1))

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
        if self.next != "(":
            self.steps.append(np.float64(np.pi) if name == "pi" else name)
        elif name == "pick" and name not in self.functions:
            self.pick()
        else:
            self.call(name)

    def pick(self) -> None:
        misused = InputError(
            "pick takes a key and a value for each word: pick(load, wind=0.14, 'wet snow'=0.2)."
        )
        self.take()
        if not NAME.match(key := self.take()) or self.next != ",":
            raise misused
        self.steps.append(key)
        words: list[str] = []
        while self.next == ",":
            self.take()
            word = self.next[1:-1] if _QUOTED.match(self.next) else self.next
            if self.ahead(1) != "=" or word in words:
                raise misused
            self.at += 2
            words.append(word)
            self.formula()
        self.close()
        self.steps.append((partial(pick, words), len(words) + 1))
        self.wordings.append(Wording(key, tuple(words), whole=True))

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


def _starts_a_value(token: str) -> bool:
    return bool(token == "(" or NAME.match(token) or _NUMBER.match(token))


def _decimal_comma(comma: re.Match[str]) -> InputError:
    return InputError(
        f"'{comma[0]}' looks like a decimal comma. Write {comma[1]}.{comma[2]} with a point, "
        "or put a space after the comma if these are two values."
    )
