"""One page of a declared figure, as a sheet of panels."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any, Literal

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import captions, labels, solutions
from betagrid.exhibits.declarations import FigureEntry, text
from betagrid.exhibits.drawing import kinds
from betagrid.exhibits.drawing.arrangement import Arrangement
from betagrid.exhibits.drawing.points import Points
from betagrid.exhibits.drawing.strips import add_strips
from betagrid.exhibits.drawing.traces import Trace, measure, target_rules
from betagrid.exhibits.selection import is_numeric
from betagrid.exhibits.view import View
from betagrid.plots.panel import TARGET, Panel, Rule
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

CM = 1 / 2.54
MOST_STACKED = 6
OWN_SCALES = Text("Each panel has its own scale.", "Cada painel tem sua própria escala.")


@dataclass
class Drawing:
    """`drawn` has the page's points against each x. Where names run down the page, x and y change places."""

    view: View
    entry: FigureEntry
    arranged: Arrangement
    drawn: Sequence[Points]
    heading: Words
    every_page: pd.DataFrame

    def sheet(self, language: str) -> Sheet:
        entry, parts = self.entry, [part for part, _ in self._grid]
        sheet = self._blank(language, parts)
        for axis, scale in entry.scale.items():
            for panel in sheet.panels if scale == "log" and axis != "value" else ():
                panel.log(self._side(axis))
        if entry.kind == "map":
            sheet.colour_limits(
                *entry.limits.get("value", (None, None)), log=entry.scale.get("value") == "log"
            )
        traces = {panel: self._draw(panel, part) for panel, part in zip(sheet.panels, parts, strict=True)}
        is_shared = entry.kind != "parity" and entry.scale.get("y") != "free"
        if self.arranged.places["pages"] and is_shared and "below" not in parts[0].tags:
            self._span_pages(sheet)
        # Only now, since a limit set on one panel would freeze a scale that they share.
        for axis, ends in entry.limits.items():
            for panel in sheet.panels if axis != "value" else ():
                getattr(panel.axes, f"set_{self._side(axis)}lim")(*ends)
        if entry.kind == "line" and "below" in self.drawn[0].tags:
            bounds = [
                self._factor(self.view.results.sought) * end for end in solutions.bounds(self.view.results)
            ]
            low_side = "below" if solutions.beta_falls(self.view.results.cases) else "above"
            is_free = entry.scale.get("y") == "free"
            for panels in [{panel: own} for panel, own in traces.items()] if is_free else [traces]:
                add_strips(panels, self._sides, bounds, low_side)
        return sheet

    def _span_pages(self, sheet: Sheet) -> None:
        """Give this page the scale of them all."""
        values = self.every_page[list(self.drawn[0].numbers)].to_numpy(float)
        values = values[np.isfinite(values)] * (
            1 if self.drawn[0].over == "count" else self._factor(self.arranged.ys[0])
        )
        if values.size and self.entry.kind == "map":
            sheet.colour_span(values)
        elif values.size:
            sheet.panel.include(values, self._side("y"))

    @cached_property
    def is_named(self) -> bool:
        """Whether x is a row of names, and not a scale."""
        x = self.drawn[0].x
        is_scale = all(len(each.x) == 1 and is_numeric(each.cases[each.x[0]]) for each in self.drawn)
        return self.entry.kind != "map" and (self.entry.kind in ("bar", "box") or not x or not is_scale)

    @cached_property
    def horizontal(self) -> bool:
        if not self.is_named or self.entry.kind == "line":
            return False
        x = self.drawn[0].x
        is_number = len(x) == 1 and is_numeric(self.drawn[0].cases[x[0]])
        return not is_number if self.entry.horizontal is None else self.entry.horizontal

    def _side(self, axis: str) -> Literal["x", "y"]:
        return "x" if (axis == "x") != self.horizontal else "y"

    def _factor(self, name: str) -> int:
        return labels.column(self.view.results, name).factor

    def _places(self, place: str) -> dict[int, dict[str, Any]]:
        """The keys' values in each series, column or row of this page."""
        keys, found = self.arranged.places[place], {}
        for each in self.drawn:
            for row, tag in each.tags[place].drop_duplicates().items():
                found[tag] = {key: each.cases.at[row, key] for key in keys}
        return dict(sorted(found.items())) or {0: {}}

    def _facets(self, place: str) -> list[tuple[int, Sequence[str], Words]]:
        """Each column or row of panels: its tag, its own y if `Y` is among the keys, and its title."""
        is_by_y = "Y" in getattr(self.entry, place) and "Y" not in self.view.known
        return [
            (
                tag,
                ys,
                join(
                    [*(labels.member(self.view.results, y) for y in ys), captions.setting(self.view, values)],
                    labels.COMMA,
                ),
            )
            for tag, values in self._places(place).items()
            for ys in ([[y] for y in self.arranged.ys] if is_by_y else [[]])
        ]

    @cached_property
    def _grid(self) -> list[tuple[Points, Words]]:
        """Each panel's points and its title, row by row."""
        panels = []
        for each, row, column in product(self.drawn, self._facets("rows"), self._facets("columns")):
            part = replace(each.only(rows=row[0], columns=column[0]), ys=column[1] or row[1] or each.ys)
            title: Words = join([column[2], row[2]], labels.COMMA)
            if self.entry.title and len(part.cases):
                title = captions.say(self.view, self.entry.title, part.cases, page=title)
            panels.append((part, title if any(title) else ""))
        return panels

    def _blank(self, language: str, parts: Sequence[Points]) -> Sheet:
        entry, results = self.entry, self.view.results
        rows, columns = self._facets("rows"), self._facets("columns")
        is_grid = len(columns) > 1 and len(parts) > len(columns)
        across = len(columns) if is_grid else 1 if 1 < len(rows) <= MOST_STACKED else None
        shared = [
            axis for axis in "xy" if entry.scale.get(axis) != "free" and (axis == "y" or len(self.drawn) == 1)
        ]  # type: ignore[call-overload]
        words = dict(zip(map(self._side, "xy"), self._axis_labels(), strict=True))
        height = {"map": 3.8, "parity": 4}.get(entry.kind) if len(parts) == 1 else None
        if self.horizontal:
            names = max(len(self._names(part)) for part in parts)
            height = 0.85 + min(
                names
                * (
                    0.08
                    + 0.16 * self._slots * (0.5 if entry.kind == "scatter" else 1)
                    + 0.06 * (entry.kind != "bar")
                ),
                40,
            )
            across = across or min(len(parts), 2)
        sheet = Sheet(
            language,
            [title for _, title in self._grid],
            x=words["x"],
            y=words["y"],
            columns=across,
            share="".join(sorted(map(self._side, shared))),  # type: ignore[arg-type]
            height=height,
            width=4.6 if entry.kind == "parity" and len(parts) == 1 else None,
            size=entry.size and (CM * entry.size[0], CM * entry.size[1]),
            heading=join([self.heading, self._target()], labels.COMMA) if self._target() else self.heading,
        )
        for panel, part in zip(sheet.panels, parts, strict=True) if len(self.drawn) > 1 else ():
            panel.label(x=labels.column(results, part.x[0]).label)
        if entry.scale.get("y") == "free" and len(parts) > 1:
            sheet.remark(OWN_SCALES)
        return sheet

    def _target(self) -> Words:
        """What a search aimed at, where nothing else on the page says it."""
        results = self.view.results
        is_said = "target_beta" in (*self.arranged.used, *self.view.fixed) or len(results.targets) != 1
        is_searched = results.sought in self.arranged.ys and "target_beta" not in results.axes
        return fill(TARGET, beta=number(results.targets[0])) if is_searched and not is_said else ""

    def _axis_labels(self) -> tuple[Words, Words]:
        results, x = self.view.results, self.drawn[0].x
        usual = {"x": "", "y": labels.together(results, self.arranged.ys, unit=True)}
        if self.entry.kind == "map":
            usual = {"x": labels.label(results, x[0]), "y": labels.label(results, x[-1])}
        elif len(self.drawn) == len(x) == 1 and (
            is_numeric(self.drawn[0].cases[x[0]]) or not self.horizontal
        ):
            usual["x"] = labels.label(results, x[0])
        if self.drawn[0].over == "count" and self.entry.kind != "map":
            usual["y"] = labels.CASES
        x_label, y_label = (self._own_label(axis) or words for axis, words in usual.items())
        return x_label, y_label

    def _own_label(self, axis: str) -> Words:
        is_given = axis in self.entry.labels and axis not in self.view.known
        return labels.label(self.view.results, axis) if is_given else ""

    @cached_property
    def _series(self) -> dict[int, dict[str, Any]]:
        return self._places("series")

    @property
    def _slots(self) -> int:
        """How many series a panel may have. With no x, each y is a name, and no series."""
        part = self._grid[0][0]
        return len(self._series) * (len(part.ys) if part.x else 1)

    @cached_property
    def _sides(self) -> dict[str, Words]:
        own = look.values if (look := self.view.results.looks.get("outcome")) else {}
        usual = solutions.sides(self.view.results)
        return {side: text(own.get(side, {})) or usual[side] for side in usual}

    def _names(self, part: Points) -> dict[int, Words]:
        """The words for each of the x that a panel has room for."""
        results = self.view.results
        if not part.x:
            ys = part.ys
            return {i: labels.member(results, y) if len(ys) > 1 else "" for i, y in enumerate(ys)}
        among = part if self.entry.scale.get("x") == "free" else next(e for e in self.drawn if e.x == part.x)
        names = {}
        for row, tag in among.tags["x"].drop_duplicates().sort_values().items():
            values = {key: among.cases.at[row, key] for key in part.x}
            names[tag] = (
                labels.value_label(results, *values.popitem())
                if len(values) == 1
                else captions.setting(self.view, values)
            )
        return names

    def _traces(self, part: Points, names: Sequence[int]) -> Iterator[Trace]:
        view, entry, count = self.view, self.entry, self.view.count(self.arranged.places["series"])
        ys = part.ys if part.x else [""]
        for (j, y), (i, (tag, values)) in product(enumerate(ys), enumerate(self._series.items())):
            own = part.only(series=tag)
            if not len(own.cases):
                continue
            at, numbers, tags = self._numbers(own, y, names)
            label = (
                captions.say(view, entry.legend, own.cases)
                if entry.legend
                else captions.setting(view, values)
            )
            if len(ys) > 1:
                is_idle = y not in entry.y and not any(np.nan_to_num(each).any() for each in numbers.values())
                if is_idle or (own.of(y, own.statistics[0]).isna().all() and y != view.results.sought):
                    continue
                label = join([labels.member(view.results, y), label], labels.COMMA)
            colour = tag if count > 1 else j
            yield Trace(
                y,
                label if any(label) else "",
                j * count + tag,
                colour,
                i * len(ys) + j,
                at,
                numbers,
                tags,
            )

    def _numbers(
        self, own: Points, y: str, names: Sequence[int]
    ) -> tuple[Array, dict[str, Array], pd.DataFrame]:
        def shown(name: str, statistic: str) -> Array:
            if self.entry.kind == "histogram":
                return own.numbers["count"].to_numpy(float)
            return (1 if statistic == "count" else self._factor(name)) * own.of(name, statistic).to_numpy(
                float
            )

        if not own.x:
            ys = own.ys
            numbers = {each: np.concatenate([shown(name, each) for name in ys]) for each in own.statistics}
            return np.repeat(np.arange(len(ys)), len(own.cases)), numbers, pd.concat([own.tags] * len(ys))
        if self.is_named:
            at = np.searchsorted(names, own.tags["x"])
        else:
            at = self._factor(own.x[0]) * own.cases[own.x[0]].to_numpy(float)
        order = np.argsort(own.tags["x"].to_numpy() if self.entry.along else at, kind="stable")
        return at[order], {each: shown(y, each)[order] for each in own.statistics}, own.tags.iloc[order]

    def _draw(self, panel: Panel, part: Points) -> list[Trace]:
        entry, results = self.entry, self.view.results
        targets = list(target_rules(results, part)) if entry.targets and part.over != "count" else []
        if entry.kind == "map":
            self._map(panel, part, targets)
            return []
        names = self._names(part) if self.is_named else {}
        traces = list(self._traces(part, list(names)))
        if entry.kind == "line":
            kinds.lines(panel, traces, self._slots)
        elif self.is_named:
            kinds.named(panel, entry.kind, traces, self._slots, self.horizontal)
        elif entry.kind == "histogram":
            width = self._factor(part.x[0]) * part.class_width / self._slots
            for trace in traces:
                at = trace.at + width * (trace.slot + 0.5 - self._slots / 2)
                panel.rectangles(at, trace.low, width, trace.label, panel.paint(trace.label, trace.style))
            panel.whole_numbers("y")
        else:
            kinds.points(panel, traces, parity=entry.kind == "parity")
        if self.is_named:
            panel.categories(list(names.values()), self._side("x"))
        elif entry.kind != "parity":
            self._follow(panel, part, 0, "x")
        if entry.kind == "bar" and "below" in part.tags:
            kinds.outcomes(panel, traces, self._slots, self._sides, self.horizontal)
        self._mark(panel, part, traces, list(names))
        is_compared = entry.kind == "parity" or (part.x and measure(results, part.x[0]) and not self.is_named)
        for rule in [] if is_compared else targets:
            panel.limit(
                rule.value * self._factor(part.ys[0]),
                rule.label,
                vertical=self.horizontal,
                style=rule.style,
            )
        return traces

    def _follow(self, panel: Panel, part: Points, place: int, axis: Literal["x", "y"]) -> None:
        among = part if self.entry.scale.get(axis) == "free" else next(e for e in self.drawn if e.x == part.x)
        values = self._factor(part.x[place]) * np.unique(among.cases[part.x[place]].dropna().astype(float))
        may_log = self.entry.scale.get(axis, "free") == "free" and self.entry.kind != "histogram"
        panel.follow(
            values, axis, may_log=may_log, may_tick=axis not in self.entry.limits and not part.class_width
        )

    def _mark(self, panel: Panel, part: Points, traces: Sequence[Trace], names: Sequence[int]) -> None:
        """The entry's `band`, `rings` and `lines`."""
        view, entry, results = self.view, self.entry, self.view.results
        if len(ends := view.values(entry.band or (), "band")) == 2:
            label = self._own_label("band")
            for tag in part.tags["series"].unique():
                (at, low, _), (_, high, _) = (
                    self._numbers(part.only(series=tag), end, names) for end in ends
                )
                low, high = np.min([*low.values()], axis=0), np.max([*high.values()], axis=0)
                if not self.is_named or entry.kind == "line":
                    panel.band(at, low, high, label, colour=tag)
                elif (high > low).any():
                    panel.spans(at, low, high, label, horizontal=self.horizontal)
        for trace in traces if entry.rings else ():
            at = (
                kinds.centres(trace, self._slots, entry.kind)
                if self.is_named and entry.kind != "line"
                else trace.at
            )
            label = self._own_label("rings") or labels.label(results, entry.rings[0])
            kinds.rings(panel, trace, at, label, self.horizontal)
        for axis, written in entry.lines.items():
            factor = self._factor(part.ys[0] if axis == "y" or not part.x else part.x[0])
            for value, label, style in self._rules(part, written, factor):
                panel.limit(value, label, vertical=self._side(axis) == "x", style=style)

    def _rules(self, part: Points, written: Sequence[str], factor: int) -> Iterator[Rule]:
        """A number stands as the axis shows it. A column gives a line if the panel's cases agree on it."""
        for i, name in enumerate(written):
            if name in self.view.known:
                values = [] if name in part.loose else part.cases[name].dropna().unique()
                if len(values) == 1:
                    yield Rule(
                        factor * float(values[0]),
                        labels.long(labels.quantity(self.view.results, name)),
                        3 - i,
                    )
            elif math.isfinite(value := pd.to_numeric(name, errors="coerce")):
                yield Rule(value, "", 0 if value == 0 else 3)

    def _map(self, panel: Panel, part: Points, targets: Sequence[Rule]) -> None:
        results, value = self.view.results, self.arranged.ys[0]
        whole, scales, places = self.drawn[0].cases, [], []
        axes: tuple[Literal["x", "y"], ...] = ("x", "y")
        for key in part.x:
            distinct = np.unique(whole[key]) if is_numeric(whole[key]) else whole[key].unique()
            scales.append(
                self._factor(key) * distinct.astype(float)
                if is_numeric(whole[key])
                else np.arange(len(distinct))
            )
            places.append(pd.Index(distinct).get_indexer(part.cases[key]))
        if not len(whole):
            return
        factor = self._factor(value)
        cells = np.full((len(scales[1]), len(scales[0])), np.nan)
        cells[places[1], places[0]] = found = factor * part.numbers[value].to_numpy(float)
        label = (
            labels.CASES if part.over == "count" else self._own_label("value") or labels.label(results, value)
        )
        panel.map(
            scales[0], scales[1], cells, label, [rule._replace(value=factor * rule.value) for rule in targets]
        )
        if "doubt" in part.tags:
            doubtful = part.tags["doubt"].to_numpy() & np.isfinite(found)
            panel.crosses(scales[0][places[0][doubtful]], scales[1][places[1][doubtful]], kinds.DOUBT)
        if np.isnan(cells).any():
            panel.sheet.remark(Text("A blank cell has no ok case.", "Uma célula em branco não tem caso ok."))
        for i, (axis, key) in enumerate(zip(axes, part.x, strict=True)):
            if is_numeric(whole[key]):
                self._follow(panel, part, i, axis)
            else:
                panel.categories(
                    [labels.value_label(results, key, each) for each in whole[key].unique()], axis
                )
