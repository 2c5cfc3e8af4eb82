"""One page of a declared figure: its panels, their series in the units shown, and all their words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import captions, labels
from betagrid.exhibits.declarations import Axis, FigureEntry
from betagrid.exhibits.drawing.arrangement import Arrangement
from betagrid.exhibits.drawing.points import Points
from betagrid.exhibits.selection import is_numeric
from betagrid.exhibits.sentences import say
from betagrid.exhibits.view import View
from betagrid.plots.words import Words, join, plain

# What the titles of a row of panels have room for.
LETTERS_ACROSS = 70


@dataclass(frozen=True)
class Trace:
    """One series of one `y`. `numbers` has each statistic at the places `at`, and `tags` their marks.

    `style` numbers its dash, marker and hatch, `colour` its colour, and `slot` its place in a group.
    """

    y: str
    at: Array
    numbers: dict[str, Array]
    tags: pd.DataFrame
    label: Words = ""
    style: int = 0
    colour: int = 0
    slot: float = 0

    @property
    def low(self) -> Array:
        return next(iter(self.numbers.values()))

    @property
    def high(self) -> Array:
        return self.numbers.get("max", self.low)

    def tagged(self, tag: str) -> Array:
        return self.tags[tag].to_numpy() if tag in self.tags else np.zeros(self.at.size, dtype=bool)


class Facet(NamedTuple):
    """A column or a row of panels. It has `ys` of its own if `Y` is among its keys."""

    tag: int
    ys: Sequence[str]
    title: Words


@dataclass
class Page:
    """`drawn` has the page's points against each x, and `every_page` the numbers of the whole figure."""

    view: View
    entry: FigureEntry
    arranged: Arrangement
    drawn: Sequence[Points]
    heading: Words
    every_page: pd.DataFrame

    @cached_property
    def is_named(self) -> bool:
        """Whether x is a row of names, and not a scale."""
        return self.entry.kind in ("bar", "box") or not (self._is_number or self.entry.kind == "map")

    @cached_property
    def _is_number(self) -> bool:
        return all(len(each.x) == 1 and is_numeric(each.cases[each.x[0]]) for each in self.drawn)

    @cached_property
    def horizontal(self) -> bool:
        """Whether the names run down the page, so that x and y change places."""
        if not self.is_named or self.entry.kind == "line":
            return False
        return not self._is_number if self.entry.horizontal is None else self.entry.horizontal

    def side(self, axis: str) -> Literal["x", "y"]:
        return "x" if (axis == "x") != self.horizontal else "y"

    def is_free(self, axis: Axis) -> bool:
        return self.entry.scale.get(axis) == "free"

    def placed(self, values: Array, axis: Axis) -> Array:
        """A logarithmic scale has no place for a value that is not positive."""
        return np.where(values > 0, values, np.nan) if self.entry.scale.get(axis) == "log" else values

    def factor(self, name: str) -> int:
        return labels.column(self.view.results, name).factor

    def sharing(self, part: Points, axis: Axis) -> Points:
        """The points that share a scale with this panel's."""
        return part if self.is_free(axis) else next(each for each in self.drawn if each.x == part.x)

    def _values(self, place: str) -> dict[int, dict[str, Any]]:
        """The keys' values in each series, column or row of this page."""
        keys, found = self.arranged.places[place], {}
        for each in self.drawn:
            for row, tag in each.tags[place].drop_duplicates().items():
                found[tag] = {key: each.cases.at[row, key] for key in keys}
        return dict(sorted(found.items())) or {0: {}}

    def facets(self, place: str) -> list[Facet]:
        is_by_y = "Y" in getattr(self.entry, place) and "Y" not in self.view.known
        found = []
        for tag, values in self._values(place).items():
            for ys in [[y] for y in self.arranged.ys] if is_by_y else [[]]:
                said = [
                    *(labels.member(self.view.results, y) for y in ys),
                    captions.setting(self.view, values),
                ]
                found.append(Facet(tag, ys, join(said, labels.COMMA)))
        return found

    @cached_property
    def parts(self) -> list[tuple[Points, Words]]:
        """Each panel's points and its title, row by row."""
        panels, rows, columns = [], self.facets("rows"), self.facets("columns")
        longest = sum(max(len(plain(each.title, "pt-BR")) for each in facets) for facets in (rows, columns))
        joint = "\n" if longest * len(columns) > LETTERS_ACROSS else labels.COMMA
        for each, row, column in product(self.drawn, rows, columns):
            part = replace(each.only(rows=row.tag, columns=column.tag), ys=column.ys or row.ys or each.ys)
            title: Words = join([column.title, row.title], joint)
            if self.entry.title and len(part.cases):
                title = say(self.view, self.entry.title, part.cases, {"page": title})
            panels.append((part, title if any(title) else ""))
        return panels

    def label(self, part: str) -> Words:
        """Of "x", "y", "value", "band" or "rings": the entry's own, or else the usual one."""
        results, first = self.view.results, self.drawn[0]
        if results.look(part).label and part not in self.view.known:
            return labels.label(results, part)
        is_map = self.entry.kind == "map"
        if part == ("value" if is_map else "y"):
            return labels.CASES if first.over == "count" else labels.together(results, first.ys, unit=True)
        if is_map and part in ("x", "y"):
            return labels.label(results, first.x[part == "y"])
        if part == "x" and len(self.drawn) == len(first.x) == 1 and (self._is_number or not self.horizontal):
            return labels.label(results, first.x[0])
        return labels.label(results, self.entry.rings[0]) if part == "rings" else ""

    @cached_property
    def sides(self) -> dict[str, Words]:
        """The words for the two ways in which a search finds nothing."""
        own, usual = self.view.results.look("outcome").values, self.view.supply.said
        return {side: own.get(side) or usual(f"always_{side}") for side in ("below", "above")}

    @cached_property
    def _series(self) -> dict[int, dict[str, Any]]:
        return self._values("series")

    @cached_property
    def _abreast(self) -> dict[int, int]:
        """Each series' place beside the others. Where no name has two, they only paint its bar."""
        pairs = (part.tags[["x", "series"]].drop_duplicates() for part, _ in self.parts)
        are_apart = self.entry.kind == "bar" and all(each["x"].is_unique for each in pairs)
        return {tag: 0 if are_apart else i for i, tag in enumerate(self._series)}

    @property
    def slots(self) -> int:
        """How many series a panel may have. With no x, each y is a name, and no series."""
        return len(set(self._abreast.values())) * len(set(self._slotted(self.parts[0][0])))

    def _slotted(self, part: Points) -> list[int]:
        """Each y's place beside the others. A published dot stands level with the computed one."""
        is_dots = self.entry.kind == "scatter"
        ys = [y.removesuffix("_published") if is_dots else y for y in part.ys] if part.x else [""]
        return [list(dict.fromkeys(ys)).index(y) for y in ys]

    def names(self, part: Points) -> list[Words]:
        """Along the axis of a panel that `is_named`."""
        results, among = self.view.results, self.sharing(part, "x")
        if not part.x:
            return [labels.member(results, y) if len(part.ys) > 1 else "" for y in part.ys]
        rows = among.cases.loc[among.tags["x"].drop_duplicates().sort_values().index, part.x]
        if len(part.x) == 1:
            return [labels.value_label(results, part.x[0], value) for value in rows[part.x[0]]]
        return [captions.setting(self.view, values) for values in rows.to_dict("records")]

    def positions(self, part: Points, tags: Any) -> Array:
        """Where the names with these tags stand among a panel's `names`."""
        return np.searchsorted(np.unique(self.sharing(part, "x").tags["x"]), tags)

    def traces(self, part: Points) -> Iterator[Trace]:
        """A series has the same look in every panel and on every page."""
        view, entry, ys = self.view, self.entry, part.ys if part.x else [""]
        count, slots = view.count(self.arranged.places["series"]), self._slotted(part)
        for (j, y), (tag, values) in product(enumerate(ys), self._series.items()):
            own = part.only(series=tag)
            trace = self.trace(own, y, part)
            if own.cases.empty or (len(ys) > 1 and self._is_idle(trace)):
                continue
            said = say(view, entry.legend, own.cases) if entry.legend else captions.setting(view, values)
            is_one_of_many = len(ys) > 1 or bool(entry.marks and part.x and not any(said))
            label = join([labels.member(view.results, y) if is_one_of_many else "", said], labels.COMMA)
            style, colour = j * count + tag, tag if count > 1 else j
            slot = self._abreast[tag] * (max(slots) + 1) + slots[j]
            yield replace(trace, label=label if any(label) else "", style=style, colour=colour, slot=slot)

    def marks(self, part: Points) -> Iterator[Trace]:
        """Each stands amid the bars of its series."""
        width = max(self._slotted(part)) + 1
        for name, tag in product(self.view.values(self.entry.marks, "marks"), self._series):
            trace = self.trace(replace(part.only(series=tag), ys=[name]), name, part)
            slot = self._abreast[tag] * width + (width - 1) / 2
            yield replace(trace, label=labels.member(self.view.results, name), slot=slot)

    def _is_idle(self, trace: Trace) -> bool:
        """One of several y is left out where it has no value, or where a pattern brought it and it is 0."""
        values = np.concatenate(list(trace.numbers.values()))
        is_zero = trace.y not in self.entry.y and not np.nan_to_num(values).any()
        return bool((is_zero or np.isnan(values).all()) and trace.y != self.view.results.sought)

    def trace(self, own: Points, y: str, part: Points) -> Trace:
        """Of the points of one series, which are some of a panel's `part`."""

        def shown(name: str, statistic: str) -> Array:
            column = own.numbers["count"] if self.entry.kind == "histogram" else own.of(name, statistic)
            return self.placed(column.to_numpy(float), "y") * (
                1 if statistic == "count" else self.factor(name)
            )

        if not own.x:
            numbers = {
                each: np.concatenate([shown(name, each) for name in own.ys]) for each in own.statistics
            }
            at = np.repeat(np.arange(len(own.ys)), len(own.cases))
            return Trace(y, at, numbers, pd.concat([own.tags] * len(own.ys)))
        if self.is_named:
            at = self.positions(part, own.tags["x"])
        else:
            at = self.factor(own.x[0]) * self.placed(own.cases[own.x[0]].to_numpy(float), "x")
        order = np.argsort(own.cases[own.keys[0]].to_numpy() if self.entry.along else at, kind="stable")
        numbers = {each: shown(y, each)[order] for each in own.statistics}
        return Trace(y, at[order], numbers, own.tags.iloc[order])
