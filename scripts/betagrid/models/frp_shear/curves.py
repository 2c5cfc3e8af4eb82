"""Curves against one axis of a study: two other axes make the panels, and the rest are held fixed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import is_numeric, split
from betagrid.models.frp_shear.slices import at_reference, directions, numbered
from betagrid.models.frp_shear.wording import MODES, sentence, setting
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import Panel
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, join
from betagrid.text import Text

MOST_PANELS_ACROSS = 3
MOST_SERIES = 6
OWN_SCALES = Text("Each panel has its own scale.", "Cada painel tem sua própria escala.")


class Curve(NamedTuple):
    """`marks` is the column that says which of its points are outside a stated range."""

    column: str
    label: Words
    marks: str = ""


class Layout(NamedTuple):
    titles: list[Words]
    parts: list[pd.DataFrame]
    columns: int
    heading: Words
    spread: list[str]


def first_axis(results: Results, wished: Sequence[str]) -> str:
    """A numeric axis of the grid to draw along: the first of those wished for, or any other, or nothing."""
    names = [group[0] for group in directions(results) if len(group) == 1]
    names = [name for name in names if is_numeric(results.cases[name]) and name != "target_beta"]
    return next((name for name in (*wished, *reversed(names)) if name in names), "")


def _some(cases: pd.DataFrame, names: list[str], most: int) -> list[tuple[dict[str, Any], pd.Index]]:
    """Up to `most` combinations of the named columns, evenly spread, each with its rows."""
    parts = [(values, part.index) for values, part in split(cases, names)]
    return [parts[i] for i in np.unique(np.linspace(0, len(parts) - 1, most).round().astype(int))]


def panels(
    results: Results, cases: pd.DataFrame, taken: Collection[str] = (), by_mode: bool = False
) -> Layout:
    """Spread the axes that are not `taken` over columns and rows of panels, and fix those left over."""
    free = directions(results, taken)
    spread = [names for names in free if numbered(cases, names).max() > 0][: 1 if by_mode else 2]
    fixed = [name for names in free if names not in spread for name in names]
    cases = at_reference(results, cases, fixed)
    sides = [_some(cases, names, MOST_PANELS_ACROSS) for names in spread + [["mode"]] * by_mode]
    # The longer side runs across the page.
    sides.sort(key=len)
    titles: list[Words] = []
    parts = []
    for cell in product(*sides):
        said = [MODES[values["mode"]] if "mode" in values else setting(results, values) for values, _ in cell]
        titles.append(join(reversed(said), "\n"))
        parts.append(
            cases[np.all([np.ones(len(cases), bool), *(cases.index.isin(at) for _, at in cell)], axis=0)]
        )
    heading = setting(results, {name: cases[name].iloc[0] for name in fixed})
    return Layout(
        titles, parts, len(sides[-1]) if sides else 1, heading, [name for names in spread for name in names]
    )


@dataclass(frozen=True)
class Plot:
    """`curves` along the axis `x`, each drawn again for every value of `series` if that is an axis."""

    results: Results
    cases: pd.DataFrame
    x: str
    y_label: Words
    curves: Sequence[Curve]
    series: str = ""
    x_column: str = ""
    x_label: Words = ""
    by_mode: bool = False
    own_scales: bool = False

    def _layout(self) -> tuple[list[str], Layout]:
        series = [self.series] if [self.series] in directions(self.results, [self.x]) else []
        return series, panels(self.results, self.cases, [self.x, *series], self.by_mode)

    def chart(self, name: str, caption: Words, note: Words, also_shows: Collection[str] = ()) -> Chart:
        series, layout = self._layout()
        shows = [self.x, *series, *layout.spread, *also_shows]
        return Chart(name, caption, self.draw, note=note, key=sentence(caption), shows=shows)

    def draw(self, language: str) -> Sheet:
        results, (series, layout) = self.results, self._layout()
        sheet = Sheet(
            language,
            layout.titles,
            x=self.x_label or labels.label(results, self.x),
            y=self.y_label,
            columns=layout.columns,
            share="x" if self.own_scales else "xy",
            heading=layout.heading,
        )
        if self.own_scales:
            sheet.remark(OWN_SCALES)
        shown = _some(self.cases, series, MOST_SERIES)
        for panel, part in zip(sheet.panels, layout.parts, strict=True):
            for i, (values, rows) in enumerate(shown):
                line = part[part.index.isin(rows)].sort_values(self.x)
                for j, curve in enumerate(self.curves):
                    label = join([curve.label, labels.setting(results, values)], labels.COMMA)
                    self._line(
                        panel, line, curve, label, j * len(shown) + i, j if len(self.curves) > 1 else i
                    )
        # Only now, since a limit set on one panel would freeze a scale that they share.
        for panel in sheet.panels:
            if self.y_label == labels.BETA:
                panel.targets(results.targets)
            else:
                panel.axes.set_ylim(bottom=0)
        return sheet

    def _line(
        self, panel: Panel, line: pd.DataFrame, curve: Curve, label: Text, dash: int, colour: int
    ) -> None:
        x, y = line[self.x_column or self.x], line[curve.column]
        panel.line(x, y, label if label.en else "", style=dash, colour=colour)
        if (
            curve.marks in line
            and (outside := line[curve.marks].notna() & line[curve.marks].ne("") & y.notna()).any()
        ):
            (rings,) = panel.axes.plot(
                x[outside], y[outside], "o", mfc="none", mec=style.INK, mew=0.6, ms=7.5
            )
            panel.sheet.explain(
                Text("Outside a stated range", "Fora dos limites de validade"), rings, last=True
            )
