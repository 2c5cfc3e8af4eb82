"""A building's columns ranked by β, beside the steel that each has lost and may lose."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out
from betagrid.models.existing_columns.building_exhibits import per_target, targets
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import Panel
from betagrid.plots.scales import MOST_NAMED_TICKS
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

CAPTION = Text("The columns, from the lowest β up", "Os pilares, do menor β para o maior")
CUT = Text("Only the first {count} are drawn.", "Mostram-se só os {count} primeiros.")


def figures(results: Results) -> Iterator[Chart]:
    if results.time or (ranked := results.supply.table("ranking")) is None:
        return
    cut = fill(CUT, count=number(MOST_NAMED_TICKS)) if len(ranked) > MOST_NAMED_TICKS else ""
    note = join([cut, *map(results.supply.said, ("cautions", "source_is_unsafe")), left_out(ranked)])
    drawn = partial(draw, results, ranked.head(MOST_NAMED_TICKS))
    yield Chart("ranking", CAPTION, drawn, note=note, key=cut, shows=results.listed, role="summary")


def draw(results: Results, ranked: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, ["", ""], share="y", height=1 + 0.22 * max(len(ranked), 4))
    (left, right), places = sheet.panels, np.arange(len(ranked))
    for passes, verdict in ((True, Text("passes", "atende")), (False, Text("fails", "não atende"))):
        beta = ranked["beta"].where(ranked["passes_aci562"].eq(True) == passes)
        if beta.notna().any():
            label = join([results.supply.said("check"), verdict], ": ")
            left.rectangles(places, beta.to_numpy(float), 0.8, label, left.paint(label), horizontal=True)
    if (bound := ranked["beta_at_least"]).notna().any():
        (arrows,) = left.axes.plot(bound, places, ">", color=style.INK)
        sheet.explain(Text("No failures: β is higher", "Sem falhas: β é maior"), arrows, last=True)
    left.crosses(places[ranked["beta"].isna() & bound.isna()], None, labels.NOT_OK, horizontal=True)
    left.targets(targets(results), vertical=True)
    left.label(x=labels.BETA)
    _losses(results, ranked, right)
    left.categories(ranked["title"].tolist(), "y")
    return sheet


def _losses(results: Results, ranked: pd.DataFrame, panel: Panel) -> None:
    places, height = np.arange(len(ranked)), 0.8 / len(targets(results))
    (found,) = panel.axes.plot(100 * ranked["steel_loss"], places, "o", color=style.INK, ms=4, zorder=3)
    panel.sheet.explain(Text("Steel lost so far", "Aço já perdido"), found)
    for i, target in enumerate(targets(results)):
        label = fill(
            Text("Allowable for β = {target}", "Admissível para β = {target}"), target=number(target)
        )
        loss = 100 * ranked[per_target("allowable_loss", target)].to_numpy(float)
        panel.rectangles(
            places - 0.4 + (i + 0.5) * height, loss, height, label, panel.paint(label, i + 2), True
        )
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
