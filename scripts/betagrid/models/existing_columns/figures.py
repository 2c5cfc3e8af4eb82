"""Sheets of bars, as in the source's figures 6.1 to 6.9, and the comparison with its tables."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPUTED, PUBLISHED
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, left_out, levels, masked, split, spread
from betagrid.models.existing_columns.comparison import CAPTION, compared, reason, table_name
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join
from betagrid.text import Text

MOST_SHEETS = 12
# Each place on a sheet, the axes that the source puts there, and how many values it has room for.
PLACES = {
    "groups": (("dead_to_live",), 5),
    "bars": (("steel_loss", "cement"), 4),
    "rows": (("rho",), 4),
    "columns": (("fcm",), 3),
}


@dataclass(frozen=True)
class Layout:
    """The axis in each place, with the values drawn; the axes that get a sheet per value; and the rest."""

    places: dict[str, str]
    values: dict[str, list]
    sheets: list[str]
    hidden: list[str]

    def settings(self, *places: str) -> list[dict]:
        axes = [self.places[place] for place in places if place in self.places]
        return [
            dict(zip(axes, values, strict=True)) for values in product(*(self.values[axis] for axis in axes))
        ]


def arrange(results: Results) -> Layout:
    cases, free = results.cases, grid_axes(results)
    places = {}
    for place, (usual, _) in PLACES.items():
        if axis := next((axis for axis in usual if axis in free), None):
            places[place] = axis
            free.remove(axis)
    for place in PLACES:
        if place not in places and free:
            places[place] = free.pop(0)
    if places and "groups" not in places:
        places["groups"] = places.pop(next(iter(places)))
    values = {axis: spread(levels(cases, axis), PLACES[place][1]) for place, axis in places.items()}
    sheets: list[str] = []
    for axis in sorted(free, key=lambda axis: axis not in ("n_cores", "cov_fc")):
        if math.prod(len(levels(cases, name)) for name in [*sheets, axis]) <= MOST_SHEETS:
            sheets.append(axis)
    return Layout(places, values, sheets, [axis for axis in free if axis not in sheets])


def figures(results: Results) -> Iterator[Chart]:
    if results.method == "none" or results.inverse:
        return
    cases = masked(results)
    if grid_axes(results) and not results.listed and cases["beta"].notna().any():
        layout = arrange(results)
        whole = [axis for axis, values in layout.values.items() if len(values) == len(levels(cases, axis))]
        omissions = _omissions(results, layout, whole)
        by_symbol = [*layout.sheets, *(axis for place, axis in layout.places.items() if place != "groups")]
        key = join([labels.key(results, by_symbol), omissions])
        for count, (values, part) in enumerate(split(cases, layout.sheets), 1):
            heading = labels.setting(results, values, spelt_out=True)
            caption = join(
                [Text("Reliability index of the columns", "Índice de confiabilidade dos pilares"), heading],
                ": ",
            )
            note = join([omissions, left_out(part)])
            draw = partial(bars, results, layout, part, heading)
            yield Chart(
                f"beta_sheet_{count:02}", caption, draw, note=note, key=key, shows=[*whole, *layout.sheets]
            )
    if not (both := compared(results)).empty:
        yield Chart("published", CAPTION, partial(parity, both), note=reason(both), role="comparison")


def _omissions(results: Results, layout: Layout, whole: list[str]) -> Words:
    least = Text("Each bar is the least β over: {axes}.", "Cada barra é o menor β sobre: {axes}.")
    some = Text("Only some values are drawn of: {axes}.", "Mostram-se só alguns valores de: {axes}.")
    return join(
        fill(text, axes=join([labels.long(labels.quantity(results, axis)) for axis in axes], labels.COMMA))
        for text, axes in (
            (least, layout.hidden),
            (some, [axis for axis in layout.values if axis not in whole]),
        )
        if axes
    )


def bars(results: Results, layout: Layout, cases: pd.DataFrame, heading: Words, language: str) -> Sheet:
    groups = layout.places["groups"]
    panels = layout.settings("rows", "columns")
    titles = [labels.setting(results, values, spelt_out=True) for values in panels]
    columns = len(layout.settings("columns")) if "columns" in layout.places else None
    sheet = Sheet(language, titles, x=labels.label(results, groups), y="β", columns=columns, heading=heading)
    names = [labels.value_label(results, groups, value) for value in layout.values[groups]]
    # A bar is missing unless all of its cases are ok, or the least of some would pass for the least of all.
    least = {
        tuple(values.values()): part["beta"].min(skipna=False)
        for values, part in split(cases[[*layout.values, "beta"]], list(layout.values))
    }
    for panel, where in zip(sheet.panels, panels, strict=True):
        series = {}
        for bar in layout.settings("bars"):
            chosen = [where | bar | group for group in layout.settings("groups")]
            series[labels.setting(results, bar, spelt_out=True)] = [
                least.get(tuple(map(case.get, layout.values)), math.nan) for case in chosen
            ]
        panel.bars(names, series, missing=labels.NOT_OK)
        panel.targets(results.targets)
    return sheet


def parity(both: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, x=PUBLISHED, y=COMPUTED, width=4.6, height=4)
    for values, part in split(both, ["table"]):
        sheet.panel.parity(part["beta_published"], part["beta"], table_name(values["table"]))
    return sheet
