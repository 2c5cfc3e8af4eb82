"""Every fault of a study file in one message.

Reading stops at the first fault. So the entry at fault is replaced by a harmless one and the file is read
again, until it passes or nothing harmless can take an entry's place.
"""

import copy
import difflib
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from betagrid.errors import InputError
from betagrid.files.sections import listed
from betagrid.files.yaml_file import Document, Key
from betagrid.formulas.expressions import NAME
from betagrid.spelling import meant
from betagrid.study.reading.schema import StudyFile

MOST_FAULTS = 10

# Without these, the names that the rest of the file may use are not known.
_ESSENTIAL = ("model", "cases", "functions", "cores", "tests", "solve_for", "calibrate", "time")
_OF_NAMES = ("variables", "define", "grid", "limit_states")
_BY_ENTRY = (*_OF_NAMES, "figures", "tables", "labels")

_T = TypeVar("_T")


def all_faults(document: Document, read: Callable[[Document], _T]) -> _T:
    """`read(document)`, or an error with a line for each fault, in the order of the file."""
    try:
        return read(document)
    except InputError as first:
        faults = [first, *_further(document, read, first)]
        if len(faults) == 1:
            raise
    top, *rest = sorted(faults, key=lambda fault: document.lines.get(_key(fault), 1))
    raise InputError("\n".join([top.message, *map(str, rest)]), top.place)


def _key(fault: InputError) -> Key:
    return getattr(fault.place, "key", ())


def _further(document: Document, read: Callable[[Document], Any], fault: InputError) -> Iterator[InputError]:
    if not isinstance(document.data, dict):
        return
    draft = _Draft(replace(document, data=copy.deepcopy(document.data), lines=dict(document.lines)))
    for _ in range(MOST_FAULTS - 1):
        if not draft.mend(_key(fault)):
            return
        try:
            read(draft.document)
        except InputError as found:
            fault = found
        else:
            return
        if _key(fault) and not draft.may_have_caused(fault):
            yield fault


def _words(value: Any) -> set[str]:
    return set(NAME.findall(str(value)))


class _Draft:
    """The file as it is being mended. `doubtful` are the names that no longer have the user's values."""

    def __init__(self, document: Document) -> None:
        self.document, self.data = document, document.data
        self.mended: set[Key] = set()
        self.doubtful: set[str] = set()

    def section(self, name: str) -> dict[str, Any]:
        entries = self.data.get(meant(name, self.data))
        return entries if isinstance(entries, dict) else {}

    def mend(self, key: Key) -> bool:
        """Whether the entry could be made harmless."""
        if not key or (typed := key[0]) not in self.data:
            return False
        section = meant(typed, StudyFile.model_fields)
        if section is None:
            self.respell(str(typed))
        elif section in _BY_ENTRY and len(key) > 1 and key[1] in self.section(section):
            entries, name = self.data[typed], str(key[1])
            if key[:2] in self.mended or section not in _OF_NAMES:
                del entries[name]
                self.doubtful |= {name} if entries else {name, section}
            else:
                entries[name] = self.stand_in(section, name, entries[name])
            self.mended.add(key[:2])
        elif section in (*_ESSENTIAL, *_OF_NAMES) or key[:1] in self.mended:
            return False
        else:
            true = f"1 + {self.same_keys('', self.data.pop(typed))}"
            harmless = {"limit_state": true, "where": true, "system": "series", "target_beta": 3}
            self.data |= {typed: harmless[section]} if section in harmless else {}
            self.mended.add(key[:1])
            self.doubtful.add(section)
            if section == "published":
                self.doubtful |= {
                    "difference",
                    *(word for word in _words(self.data) if word.endswith("_published")),
                }
        return True

    def respell(self, typed: str) -> None:
        value, lines = self.data.pop(typed), self.document.lines
        absent = [name for name in StudyFile.model_fields if not meant(name, self.data)]
        if close := difflib.get_close_matches(typed.lower(), absent, n=1, cutoff=0.75):
            self.data[close[0]] = value
            lines |= {(close[0], *key[1:]): line for key, line in lines.items() if key[:1] == (typed,)}
        else:
            self.doubtful |= {typed, *_words(value)}

    def same_keys(self, name: str, entry: Any) -> str:
        """A formula for 0 that reads the keys that this entry read, so that none of them seems unused."""
        grid = self.section("grid")
        keys = sorted(_words(entry) & {*grid, *self.section("define")} - {name})
        worded = [
            key for key in keys if all(isinstance(v, str) and NAME.match(v) for v in listed(grid.get(key)))
        ]
        return " * ".join(["0", *(f"({key} == '')" if key in worded else key for key in keys)])

    def stand_in(self, section: str, name: str, entry: Any) -> Any:
        nothing = self.same_keys(name, entry)
        if section == "variables":
            self.doubtful.add(f"factor_{name}")
            every = entry.get("every") if isinstance(entry, dict) else None
            return {"distribution": "normal", "mean": 1, "sd": nothing, "every": every}
        if section != "limit_states":
            self.doubtful.add(name)
        return 1 if section == "grid" else f"1 + {nothing}"

    def may_have_caused(self, fault: InputError) -> bool:
        """Whether the fault could be the work of a stand-in, and none of the user's."""
        key = _key(fault)
        if key[:2] in self.mended or key[:1] in self.mended:
            return True
        doubtful, define = set(self.doubtful), self.section("define")
        while more := {name for name, text in define.items() if _words(text) & doubtful} - doubtful:
            doubtful |= more
        entry = self.data.get(key[0])
        entry = entry.get(key[1]) if isinstance(entry, dict) and len(key) > 1 else entry
        return bool(doubtful & (_words(fault.message.split(". ")[0]) | _words(entry)))
