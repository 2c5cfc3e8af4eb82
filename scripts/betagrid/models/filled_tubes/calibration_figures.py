"""What calibrated factors do to the tubes' β, and to their design resistance."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from betagrid.exhibits import factors, labels
from betagrid.exhibits.general.inverse_figures import boxes_by_set, boxes_note
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import envelope, grid_axes, left_out, masked
from betagrid.models.filled_tubes.calibration import CHANGE, COST, has_cost, resistance_change
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import join
from betagrid.text import Text

MOST_PANELS = 9


def figures(results: Results) -> Iterator[Chart]:
    if not has_cost(results):
        return
    cases = masked(results)
    sets = sorted(factors.factor_sets(results), key=lambda each: each[0]["target_beta"])
    if "live_to_dead" in grid_axes(results) and len(sets) <= MOST_PANELS:
        caption = Text(
            "β against the load ratio, before and after calibration",
            "β em função da razão entre as ações, antes e depois da calibração",
        )
        over = Text("The least and the greatest β over the tubes.", "Mínimo e máximo de β entre os pilares.")
        draw = partial(against_load_ratio, results, sets)
        yield Chart("beta_load_ratio", caption, draw, note=join([over, left_out(cases)]), shows=results.axes)
    changes = cases.assign(change=100 * resistance_change(cases))
    draw = partial(boxes_by_set, results, changes, {"change": ""}, join([CHANGE, "(%)"]))
    caption = Text("What the calibrated factors cost", "Custo dos coeficientes calibrados")
    yield Chart("resistance_cost", caption, draw, note=join([COST, boxes_note(results, cases)]))


def against_load_ratio(results: Results, sets: list[tuple[dict, pd.DataFrame]], language: str) -> Sheet:
    titles = [labels.setting(results, keys) for keys, _ in sets]
    sheet = Sheet(language, titles, x=labels.label(results, "live_to_dead"), y=labels.BETA, height=2.4)
    for panel, (keys, cases) in zip(sheet.panels, sets, strict=True):
        for stage, label in factors.stages(results).items():
            span = envelope(cases, "live_to_dead", stage)
            panel.envelope(span.index, span["min"], span["max"], label)
        panel.limit(keys["target_beta"], labels.TARGET, vertical=False, style=0)
    sheet.panel.follow(span.index)
    return sheet
