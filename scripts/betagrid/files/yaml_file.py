"""YAML as people type it: plain data with the line of every entry, and none of YAML 1.1's traps.

The values are built here from the parser's events, so that nesting and aliases are bounded as they are
read, a repeated key is seen, and a decimal comma can be told from a separator by its spacing.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from betagrid.errors import InputError
from betagrid.files.text import read_text
from betagrid.spelling import meant

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_ALIASED_VALUES = 100_000

Key = tuple[str | int, ...]

_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


class Place(str):
    """A file and a line, as a message shows them. It remembers the `key` of the entry that stands there."""

    key: Key = ()


@dataclass
class Document:
    """`written` holds each scalar as it was typed, for messages and for names such as 007."""

    name: str
    text: str = ""
    data: Any = None
    lines: dict[Key, int] = field(default_factory=dict)
    written: dict[Key, str] = field(default_factory=dict)

    def place(self, *key: str | int) -> str:
        """The file, and the line of this entry or of the nearest one that contains it."""
        found: Key = ()
        for part in key:
            if (*found, part) not in self.lines:
                siblings = (str(entry[-1]) for entry in self.lines if entry and entry[:-1] == found)
                if isinstance(part, int) or (respelt := meant(part, list(siblings))) is None:
                    break
                part = respelt
            found = (*found, part)
        place = Place(f"{self.name}, line {self.lines.get(found, 1)}")
        place.key = found
        return place

    def error(self, key: Key, message: str) -> InputError:
        return InputError(message, self.place(*key))


def dotted(key: Key) -> str:
    return ".".join(part for part in key if isinstance(part, str))


def read_yaml(path: Path) -> Document:
    return parse_yaml(read_text(path, MAX_BYTES), str(path))


def parse_yaml(text: str, name: str) -> Document:
    if tab := re.search(r"^ *\t\s*?[^\s#]", re.sub(r"(?m)[ \t]+$", "", text), re.MULTILINE):
        line = tab.string.count("\n", 0, tab.start()) + 1
        raise InputError("this line is indented with a tab. Indent with spaces.", f"{name}, line {line}")
    # Text pasted from a word processor brings no-break spaces and true minus signs.
    text = text.translate({9: " ", 0xA0: " ", 0x202F: " ", 0x2212: "-", 0x200B: None})
    document = Document(name, text)
    try:
        _Reader(document, YAML(typ="safe", pure=True).parse(text)).read()
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        raise _syntax_error(document, error) from None
    return document


def _syntax_error(document: Document, error: Exception) -> InputError:
    problem = getattr(error, "problem", None) or str(error).split("\n")[0]
    context = getattr(error, "context", None) or ""
    # An unclosed bracket or quote shows only further down; the fault is where it opened.
    opened = re.search("flow (sequence|mapping)|quoted|simple key", context)
    mark = getattr(error, "context_mark" if opened else "problem_mark", None)
    lines = document.text.rstrip().split("\n")
    line = mark.line if mark else document.text.count("\n", 0, getattr(error, "position", 0))
    line = min(line, len(lines) - 1)
    return InputError(
        f"'{lines[line].strip()[:80]}' is not valid YAML ({problem}). Check the indentation, the brackets "
        "and the space after each colon, and put quotes round text that has ': ' or starts with a symbol.",
        f"{document.name}, line {line + 1}",
    )


class _Reader:
    def __init__(self, document: Document, stream: Iterator[Any]) -> None:
        self.document, self.stream = document, stream
        self.anchors: dict[str, tuple[Any, int, Any]] = {}
        self.values = self.aliased = 0

    def refuse(self, event: Any, message: str) -> InputError:
        return InputError(message, f"{self.document.name}, line {event.start_mark.line + 1}")

    def read(self) -> None:
        for count, start in enumerate(e for e in self.stream if isinstance(e, events.DocumentStartEvent)):
            data = self.value(next(self.stream), ())
            if count and data is not None:
                raise self.refuse(start, "'---' starts a second document. Keep one study in each file.")
            if not count:
                self.document.data = data

    def value(self, event: Any, key: Key) -> Any:
        self.document.lines.setdefault(key, event.start_mark.line + 1)
        if isinstance(event, events.AliasEvent):
            return self.alias(event, key)
        if event.tag not in (None, "!"):
            raise self.refuse(event, f"the tag '{event.tag}' is not allowed. Write the plain value.")
        if len(key) > MAX_DEPTH:
            raise self.refuse(event, f"this is nested deeper than the limit of {MAX_DEPTH}. Flatten it.")
        before, self.values = self.values, self.values + 1
        if isinstance(event, events.ScalarEvent):
            self.document.written[key] = event.value
            value = event.value if event.style else _plain(event.value)
        elif isinstance(event, events.SequenceStartEvent):
            value = self.sequence(event, key)
        else:
            value = self.mapping(event, key)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - before, self.document.written.get(key)
        return value

    def alias(self, event: Any, key: Key) -> Any:
        if event.anchor not in self.anchors:
            raise self.refuse(event, f"the alias '*{event.anchor}' has no anchor above it. Define it first.")
        value, size, written = self.anchors[event.anchor]
        self.values, self.aliased = self.values + size, self.aliased + size
        if self.aliased > MAX_ALIASED_VALUES:
            limit = f"{MAX_ALIASED_VALUES:,}"
            raise self.refuse(event, f"aliases expand past the limit of {limit} values. Use fewer of them.")
        if written is not None:
            self.document.written[key] = written
        return value

    def items(self) -> Iterator[Any]:
        while not isinstance(event := next(self.stream), events.CollectionEndEvent):
            yield event

    def sequence(self, start: Any, key: Key) -> list[Any]:
        values, plain = [], []
        for index, event in enumerate(self.items()):
            values.append(self.value(event, (*key, index)))
            if isinstance(event, events.ScalarEvent) and not event.style:
                plain.append(event)
        if start.flow_style:
            self.check_commas(plain)
        return values

    def check_commas(self, items: list[Any]) -> None:
        """[30,40,50] and [0.5,1,2] are plain enough. [0,5, 1,5], [0,5] and [0,5,1,5] are not."""
        touching = [(a, b) for a, b in pairwise(items) if b.start_mark.index - a.end_mark.index == 1]
        doubtful = [(a, b) for a, b in touching if _looks_decimal(a.value, b.value)]
        if not doubtful:
            return
        numbers = [float(item.value) for item in items if _NUMBER.fullmatch(item.value)]
        if len(touching) == len(numbers) - 1 == len(items) - 1 and len(items) > 2:
            padded = any(re.match("0[0-9]", item.value) for item in items)
            if not padded and (numbers == sorted(set(numbers)) or any("." in item.value for item in items)):
                return
        raise self.decimal_comma(*doubtful[0])

    def decimal_comma(self, left: Any, right: Any) -> InputError:
        return self.refuse(
            right,
            f"'{left.value},{right.value}' looks like a decimal comma. Write {left.value}.{right.value} "
            "with a point, or put a space after the comma if these are two values.",
        )

    def mapping(self, start: Any, key: Key) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last = None
        for event in self.items():
            if not isinstance(event, events.ScalarEvent):
                raise self.refuse(event, "a key must be a plain name. Write it as `name: value`.")
            name, entry = event.value, next(self.stream)
            if start.flow_style and isinstance(last, events.ScalarEvent) and not last.style:
                self.check_cut_value(last, event, entry)
            if name in own:
                first = self.document.lines[(*key, name)]
                raise self.refuse(event, f"'{name}' is repeated: it is also on line {first}. Keep one.")
            self.document.lines[(*key, name)] = event.start_mark.line + 1
            value, last = self.value(entry, (*key, name)), entry
            if name != "<<":
                own[name] = value
                continue
            for other in value if isinstance(value, list) else [value]:
                if not isinstance(other, dict):
                    raise self.refuse(event, "'<<' merges mappings only. Give it the alias of one.")
                merged = other | merged
        return merged | own

    def check_cut_value(self, before: Any, name: Any, entry: Any) -> None:
        """Inside braces a comma ends a value, and what follows it is read as a key with no value."""
        if getattr(entry, "value", None) != "":
            return
        if before.value.count("(") > before.value.count(")"):
            raise self.refuse(before, f"inside braces, a comma cuts '{before.value}, ...'. Put it in quotes.")
        if _looks_decimal(before.value, name.value):
            raise self.decimal_comma(before, name)


def _looks_decimal(left: str, right: str) -> bool:
    return bool(re.search(r"(?<![\w.])[0-9]+$", left) and re.match(r"[0-9]+(?![0-9.])", right))


def _plain(text: str) -> Any:
    if _INTEGER.fullmatch(text):
        return int(text)
    if _NUMBER.fullmatch(text):
        return float(text)
    return _WORDS.get(text.lower(), text)
