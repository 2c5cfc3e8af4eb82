"""The N-M diagrams of the code's check, for the weakest columns that bend."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.arrays import Number, Values
from betagrid.codes.aci318 import GREATEST_MAGNIFIER
from betagrid.exhibits import labels
from betagrid.exhibits.phrases import in_percent
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes
from betagrid.models.existing_columns.check import BendingCheck, bending_checks
from betagrid.models.existing_columns.parameters import PARAMETERS
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import Panel
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, symbol
from betagrid.text import Text

MOST_COLUMNS = 9
ENVELOPE = np.linspace(1e-3, 0.999, 400)
CAPTION = Text("N-M diagrams of the check ({check})", "Diagramas N-M da verificação ({check})")
KEY = Text(
    "A column passes if the path reaches the factored load inside today's envelope. The path ends where the "
    "magnifier reaches 1.4. Moments are about the axis as built, along the side that governs.",
    "O pilar atende se a trajetória chega à solicitação de cálculo dentro da envoltória de hoje. Ela termina "
    "quando a amplificação chega a 1,4. Momentos no eixo original, segundo o lado que governa.",
)
WEAKEST = Text("Only the cases with the lowest β are drawn.", "Mostram-se só os casos de menor β.")


def figures(results: Results) -> Iterator[Chart]:
    if not results.model.modes or results.inverse:
        return
    is_named = "name" in results.keys
    keys = ["name", *grid_axes(results)] if is_named else results.axes
    keys = [key for key in keys if key != results.time]
    cases = results.cases[results.cases["status"] != "invalid_design"].sort_values("beta", kind="stable")
    cases = cases.drop_duplicates(keys) if keys else cases.head(1)
    if len(drawn := cases.head(MOST_COLUMNS if is_named else 1)):
        key = join([KEY, WEAKEST if len(drawn) < len(cases) else "", labels.key(results, keys)])
        caption = fill(CAPTION, check=results.supply.said("check"))
        yield Chart("interaction", caption, partial(draw, results, drawn, keys), key=key)


def draw(results: Results, cases: pd.DataFrame, keys: list[str], language: str) -> Sheet:
    rows = cases.to_dict("records")
    titles = [labels.setting(in_percent(results), {key: row[key] for key in keys}) for row in rows]
    x, y = (join([symbol(sign), unit]) for sign, unit in (("M", "(kN·m)"), ("N", "(kN)")))
    sheet = Sheet(language, titles, x=x, y=y, share="")
    # A name that the study keeps as its own leaves the parameter at its default.
    hidden = {each.name: each.default for each in PARAMETERS if each not in results.model.parameters}
    for panel, row in zip(sheet.panels, rows, strict=True):
        _diagram(panel, Values(vars(results.means(row)[0]), **hidden))
    return sheet


def _diagram(panel: Panel, case: Values) -> None:
    sustained = case.gamma_dead * case.nominal_dead / case.design_load
    checks = partial(bending_checks, case, case.fceq, sustained=sustained)
    today = checks(case.steel_left, case.spalled_faces)
    side = min(today, key=lambda side: today[side].greatest_load()[0])
    built, now = checks(case.rho * case.width * case.depth, 0)[side], today[side]
    shift = now.section.eccentricity - built.section.eccentricity
    states: dict[Text, tuple[BendingCheck, Number]] = {Text("As built", "Como construído"): (built, 0.0)}
    if case.steel_loss[0] > 0 and np.any(case.spalled_faces > 0):
        states[Text("With the steel lost alone", "Só com a perda de aço")] = (
            checks(case.steel_left, 0)[side],
            0.0,
        )
    states[Text("Today", "Hoje")] = now, shift
    for label, (state, moved) in states.items():
        load, moment = state.strength(ENVELOPE)
        panel.line((moment - load * moved) / 1e6, load / 1e3, label)

    loads = np.linspace(0, load.max(), 400)
    moments, magnifier = now.demand(loads)
    path = np.where(magnifier <= GREATEST_MAGNIFIER, moments - loads * shift, np.nan)
    (drawn,) = panel.axes.plot(path / 1e6, loads / 1e3, color=style.GREY, linewidth=2)
    panel.sheet.explain(Text("Path of the load", "Trajetória da carga"), drawn)
    panel.limit(case.design_load[0], Text("Factored load", "Solicitação de cálculo"), vertical=False, style=0)
    panel.axes.set_xlim(0, 1.1 * built.strength(ENVELOPE)[1].max() / 1e6)
    panel.axes.set_ylim(bottom=0)
