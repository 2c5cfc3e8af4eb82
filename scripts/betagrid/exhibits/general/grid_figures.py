"""The figures of any study that follow its grid: β against each axis, and a map over two of them."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.general.figures import ranked
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import (
    coarsened,
    envelope,
    grid_axes,
    is_numeric,
    left_out,
    masked,
    split,
)
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_LINES = 6
MOST_ENVELOPES = 3
MOST_PANELS = 6
MOST_NAMES = 30
MOST_OUTPUTS = 3
MOST_CELLS = 200


def figures(results: Results) -> Iterator[Chart]:
    cases, axes = masked(results), grid_axes(results)
    taken: set[str] = set()
    for of in _drawn(results, cases):
        for axis in axes:
            # Calibration has its own figure of β against the target.
            if axis != "target_beta":
                yield against(results, cases, of, axis, file_name(f"{of}_against_{axis}", taken))
        numeric = [axis for axis in axes if is_numeric(cases[axis]) and cases[axis].nunique() > 1]
        if of == "beta" and len(numeric) > 1 and "target_beta" not in axes:
            yield from beta_map(results, cases, *sorted(numeric, key=lambda axis: -cases[axis].nunique())[:2])


def _drawn(results: Results, cases: pd.DataFrame) -> list[str]:
    """β, or the first of the model's outputs where there is none."""
    outputs = [output.name for output in results.model.outputs] if results.method == "none" else []
    names = ["beta"] if results.has_beta else outputs
    return [name for name in names if is_numeric(cases[name]) and cases[name].notna().any()][:MOST_OUTPUTS]


def file_name(name: str, taken: set[str]) -> str:
    """Windows takes `D` and `d` for one name, and refuses many signs."""
    name = re.sub(r"\W", "_", name)[:80]
    while name.casefold() in taken:
        name += "_"
    taken.add(name.casefold())
    return name


def _arrange(results: Results, cases: pd.DataFrame, axis: str) -> tuple[list[str], list[str], bool]:
    """The columns that get a panel and a line for each value, and whether any others remain to envelope."""
    sizes = {name: cases[name].nunique(dropna=False) for name in grid_axes(results) if name != axis}
    listed = [key for key in results.listed if key in results.axes]
    if listed == ["name"] or (
        "name" in listed and cases["name"].nunique() == len(cases[listed].drop_duplicates())
    ):
        sizes["name"], listed = cases["name"].nunique(), []
    if not listed and is_numeric(cases[axis]):
        if math.prod(sizes.values()) <= MOST_LINES:
            return [], list(sizes), False
        if len(sizes) == 2 and max(sizes.values()) <= min(MOST_LINES, MOST_PANELS):
            fewer, more = sorted(sizes, key=sizes.__getitem__)
            return [fewer], [more], False
    kinds = [name for name in sizes if name == "target_beta" or not is_numeric(cases[name])]
    series = [name for name in kinds if sizes[name] <= MOST_ENVELOPES][:1] if is_numeric(cases[axis]) else []
    return [], series, bool(listed) or len(sizes) > len(series)


def against(results: Results, cases: pd.DataFrame, of: str, axis: str, name: str) -> Chart:
    panels, series, enveloped = _arrange(results, cases, axis)
    y, x = (labels.long(labels.quantity(results, each)) for each in (of, axis))
    caption = fill(Text("{y} against: {x}", "{y} em função de: {x}"), y=y, x=x)
    over = Text(
        "The least and the greatest value over the other axes.", "Mínimo e máximo sobre os demais eixos."
    )
    notes: list[Words] = [over if enveloped else ""]
    if is_numeric(cases[axis]):
        draw = partial(curves, results, cases[[*panels, *series, axis, of]], of, axis, panels, series)
    else:
        spans = envelope(cases, axis, of)
        if len(spans) > MOST_NAMES:
            spans = spans.nsmallest(MOST_NAMES, "min")
            notes.append(
                fill(
                    Text("Only the {n} lowest are shown.", "Mostram-se só os {n} menores."),
                    n=number(MOST_NAMES),
                )
            )
        names = [labels.value_label(results, axis, value) for value in spans.index]
        draw = partial(ranked, results, names, spans, of=of)
    shows = [axis] if of == "beta" else [of, axis]
    return Chart(
        name,
        caption,
        draw,
        note=join(notes),
        key=join([*notes[1:], labels.key(results, [*panels, *series])]),
        stamp=left_out(cases),
        shows=shows,
    )


def curves(
    results: Results,
    cases: pd.DataFrame,
    of: str,
    axis: str,
    panels: Sequence[str],
    series: Sequence[str],
    language: str,
) -> Sheet:
    parts = list(split(cases, panels))
    titles = [labels.setting(results, values) for values, _ in parts]
    sheet = Sheet(language, titles, x=labels.label(results, axis), y=labels.label(results, of))
    for panel, (_, part) in zip(sheet.panels, parts, strict=True):
        for values, line in split(part, series):
            span = envelope(line, axis, of)
            extremes = labels.EXTREMES if (span["max"] > span["min"]).any() else ""
            panel.envelope(span.index, span["min"], span["max"], labels.setting(results, values) or extremes)
        panel.targets(results.targets if of == "beta" else [])
    sheet.panel.follow(np.unique(cases[axis].dropna()))
    return sheet


def beta_map(results: Results, cases: pd.DataFrame, x: str, y: str) -> Iterator[Chart]:
    cells = [coarsened(cases[axis], MOST_CELLS) for axis in (y, x)]
    # A case with no β could be its cell's weakest, unless that is because none of its samples failed.
    doubtful = (~cases["status"].isin(["ok", "no_failures"])).groupby(cells).any()
    least = cases["beta"].groupby(cells).min().mask(doubtful).unstack()
    if least.isna().all(axis=None):
        return
    over = Text("Each cell has the least β of its cases.", "Cada célula tem o menor β dos seus casos.")
    blank = Text(
        "A blank cell has no case, or one that is not ok.",
        "Uma célula em branco não tem casos, ou tem um que não é ok.",
    )
    note = join([over if least.size < len(cases) else "", blank if least.isna().any(axis=None) else ""])

    def draw(language: str) -> Sheet:
        sheet = Sheet(language, x=labels.label(results, x), y=labels.label(results, y), height=3.8)
        sheet.panel.map(least.columns, least.index, least, labels.BETA, results.targets)
        sheet.panel.follow(least.columns, "x")
        sheet.panel.follow(least.index, "y")
        return sheet

    yield Chart(
        "beta_map",
        Text("Map of the reliability index", "Mapa do índice de confiabilidade"),
        draw,
        note=note,
        key=note,
        shows=[x, y],
    )
