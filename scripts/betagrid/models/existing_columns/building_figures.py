"""A building's columns ranked by β, beside the steel that each has lost and may lose."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out
from betagrid.models.existing_columns.building import per_target, ranking, targets
from betagrid.models.existing_columns.building_words import cautions, check, stamp, titles
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import Panel
from betagrid.plots.scales import MOST_NAMED_TICKS
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text


def figures(results: Results) -> Iterator[Chart]:
    if results.time or (ranked := ranking(results)) is None:
        return
    cut = Text("Only the first {count} are drawn.", "Mostram-se só os {count} primeiros.")
    notes = [fill(cut, count=number(MOST_NAMED_TICKS)) if len(ranked) > MOST_NAMED_TICKS else ""]
    yield Chart(
        "ranking",
        Text("The columns, from the lowest β up", "Os pilares, do menor β para o maior"),
        partial(draw, results, ranked.head(MOST_NAMED_TICKS)),
        note=join([*notes, *cautions(results, ranked), left_out(ranked)]),
        key=join(notes),
        stamp=stamp(results),
        shows=results.listed,
        role="summary",
    )


def draw(results: Results, ranked: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, ["", ""], share="y", height=1 + 0.22 * max(len(ranked), 4))
    left, right = sheet.panels
    passes = ranked["passes_aci562"].eq(True)
    groups = {
        join([check(results), Text("passes", "atende")], ": "): ranked["beta"].where(passes),
        join([check(results), Text("fails", "não atende")], ": "): ranked["beta"].where(~passes),
    }
    for label, beta in groups.items():
        if beta.notna().any():
            left.bars([""] * len(ranked), {label: beta}, horizontal=True)
    bound = ranked["beta_at_least"]
    if bound.notna().any():
        (arrows,) = left.axes.plot(bound, range(len(ranked)), ">", color=style.INK)
        sheet.explain(Text("No failures: β is higher", "Sem falhas: β é maior"), arrows, last=True)
    unknown = np.flatnonzero(ranked["beta"].isna() & bound.isna())
    if unknown.size:
        (crosses,) = left.axes.plot(0 * unknown, unknown, "x", color=style.INK, clip_on=False)
        sheet.explain(labels.NOT_OK, crosses, last=True)
    left.targets(targets(results), vertical=True)
    left.label(x=labels.BETA)
    _losses(results, ranked, right)
    left.categories(titles(results, ranked), "y")
    return sheet


def _losses(results: Results, ranked: pd.DataFrame, panel: Panel) -> None:
    places = np.arange(len(ranked))
    (found,) = panel.axes.plot(
        100 * ranked["steel_loss"], places, "o", color=style.INK, markersize=4, zorder=3
    )
    panel.sheet.explain(Text("Steel lost so far", "Aço já perdido"), found)
    allowable = Text("Allowable for β = {target}", "Admissível para β = {target}")
    height = 0.8 / len(targets(results))
    for i, target in enumerate(targets(results)):
        loss = 100 * ranked[per_target("allowable_loss", target)].to_numpy(float)
        centres = places - 0.4 + (i + 0.5) * height
        bars = panel.axes.barh(
            centres,
            np.nan_to_num(loss),
            height,
            color=style.colour(i + 2),
            hatch=style.hatch(i + 2),
            edgecolor=style.INK,
            linewidth=0.4,
            alpha=0.6,
        )
        panel.sheet.explain(fill(allowable, target=number(target)), bars[0])
    lowest = min(targets(results))
    none = fill(Text("below {target} uncorroded", "abaixo de {target} sem corrosão"), target=number(lowest))
    for place in places[ranked[per_target("verdict", lowest)] == "misses_uncorroded"]:
        panel.axes.text(
            100, place, panel.sheet.say(none), ha="right", va="center", size=7.5, color=style.GREY
        )
    panel.axes.set_xlim(-3, 103)
    panel.axes.grid(False, axis="y")
    panel.axes.grid(True, axis="x")
    panel.label(x=Text("Steel loss (%)", "Perda de aço (%)"))
