"""A page of a declared figure, painted on a sheet."""

from collections.abc import Sequence

import numpy as np

from betagrid.exhibits import labels
from betagrid.exhibits.drawing import kinds, rules
from betagrid.exhibits.drawing.page import Page, Trace
from betagrid.exhibits.drawing.points import Points
from betagrid.exhibits.drawing.strips import add_strips
from betagrid.plots import style as look
from betagrid.plots.panel import TARGET, Panel
from betagrid.plots.scales import NOT_POSITIVE
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

CM = 1 / 2.54
MOST_STACKED = 6
# In inches: of a lone panel, and of the room for the names that run down one.
HEIGHTS, PARITY_WIDTH, TALLEST = {"map": 3.8, "parity": 4.0}, 4.6, 40
OWN_SCALES = Text("Each panel has its own scale.", "Cada painel tem sua própria escala.")


def painted(page: Page, language: str) -> Sheet:
    entry, sheet = page.entry, _blank(page, language)
    traces = {
        panel: _paint(page, panel, part) for panel, (part, _) in zip(sheet.panels, page.parts, strict=True)
    }
    # After all the series, or each line would have the shared scales worked out anew.
    for panel, (part, _) in zip(sheet.panels, page.parts, strict=True):
        for crossed, rule in rules.reference_lines(page, part):
            panel.limit(rule.value, rule.label, vertical=page.side(crossed) == "x", style=rule.style)
    has_strips = entry.kind == "line" and "below" in page.drawn[0].tags
    if page.arranged.places["pages"] and not (has_strips or page.is_free("y") or entry.kind == "parity"):
        _span_pages(page, sheet)
    # Only now, since a limit set on one panel would freeze a scale that they share.
    for axis in set(entry.limits) - {"value"}:
        for panel in sheet.panels:
            getattr(panel.axes, f"set_{page.side(axis)}lim")(*entry.limits[axis])
    if has_strips:
        for sharing in [{panel: own} for panel, own in traces.items()] if page.is_free("y") else [traces]:
            add_strips(page, sharing)
    return sheet


def _blank(page: Page, language: str) -> Sheet:
    entry, count = page.entry, len(page.parts)
    rows, columns = len(page.facets("rows")), len(page.facets("columns"))
    across = columns if 1 < columns < count else 1 if 1 < rows <= MOST_STACKED else None
    height = HEIGHTS.get(entry.kind) if count == 1 else None
    if page.horizontal:
        each = {"bar": 0.08 + 0.16 * page.slots, "box": 0.15 + 0.18 * page.slots}.get(
            entry.kind, 0.14 + 0.08 * page.slots
        )
        height = 0.85 + min(each * max(len(page.names(part)) for part, _ in page.parts), TALLEST)
        across = across or 2
    shared = {"x": _shares_x(page), "y": not page.is_free("y")}
    sheet = Sheet(
        language,
        [title for _, title in page.parts],
        x=page.label(page.side("x")),
        y=page.label(page.side("y")),
        columns=across,
        share="".join(side for side in "xy" if shared[page.side(side)]),
        height=height,
        width=PARITY_WIDTH if entry.kind == "parity" and count == 1 else None,
        size=entry.size and (CM * entry.size[0], CM * entry.size[1]),
        heading=_heading(page),
    )
    sheet.colour_limits(*entry.limits.get("value", (None, None)), log=entry.scale.get("value") == "log")
    if page.is_free("y") and count > 1:
        sheet.remark(OWN_SCALES)
    return sheet


def _shares_x(page: Page) -> bool:
    return len(page.drawn) == 1 and not page.is_free("x")


def _heading(page: Page) -> Words:
    """With what a search aimed at, where nothing else on the page says it."""
    results = page.view.results
    is_said = "target_beta" in (*page.arranged.used, *page.view.fixed, *results.axes)
    if results.sought not in page.arranged.ys or is_said or len(results.targets) != 1:
        return page.heading
    return join([page.heading, fill(TARGET, beta=number(results.targets[0]))], labels.COMMA)


def _paint(page: Page, panel: Panel, part: Points) -> list[Trace]:
    entry = page.entry
    for axis in (axis for axis, scale in entry.scale.items() if scale == "log"):
        keys = dict(zip("xy" if entry.kind == "map" else "x", part.x, strict=False))
        if (np.asarray(part.cases[keys[axis]] if axis in keys else part.numbers, float) <= 0).any():
            panel.sheet.remark(NOT_POSITIVE)
        if axis != "value":
            panel.log(page.side(axis))
    traces = [] if entry.kind == "map" else list(page.traces(part))
    if entry.kind == "map":
        kinds.cells(page, panel, part)
    elif page.is_named and entry.kind != "line":
        kinds.named(page, panel, traces)
    else:
        kinds.ALONG_A_SCALE[entry.kind](page, panel, traces)
    if page.is_named:
        panel.categories(page.names(part), page.side("x"))
    elif entry.kind not in ("parity", "map") and (part is page.parts[-1][0] or not _shares_x(page)):
        # Once for a shared scale, since each change to it visits every panel.
        kinds.follow(page, panel, part, "x")
    if len(page.drawn) > 1:
        panel.label(**{page.side("x"): labels.column(page.view.results, part.x[0]).label})
    _band(page, panel, part)
    _rings(page, panel, traces)
    return traces


def _band(page: Page, panel: Panel, part: Points) -> None:
    ends = page.view.values(page.entry.band or (), "band")
    for tag in part.tags["series"].unique() if len(ends) == 2 and page.entry.kind != "map" else ():
        lower, upper = (page.trace(part.only(series=tag), end, part) for end in ends)
        if not page.is_named or page.entry.kind == "line":
            panel.band(lower.at, lower.low, upper.high, page.label("band"), colour=tag)
        elif page.entry.kind == "scatter":
            link = panel.axes.hlines if page.horizontal else panel.axes.vlines
            link(lower.at, lower.low, upper.high, color=look.GREY, linewidth=0.6, zorder=1.5)
        elif (upper.high > lower.low).any():
            panel.spans(lower.at, lower.low, upper.high, page.label("band"), horizontal=page.horizontal)


def _rings(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    for trace in traces:
        if (marked := trace.tagged(f"ring {trace.y}") & np.isfinite(trace.low)).any():
            places = (kinds.centres(page, trace)[marked], trace.low[marked])[:: -1 if page.horizontal else 1]
            (drawn,) = panel.axes.plot(*places, "o", mfc="none", mec=look.INK, mew=0.6, ms=8)
            panel.sheet.explain(page.label("rings"), drawn, last=True)


def _span_pages(page: Page, sheet: Sheet) -> None:
    """Give this page the scale of them all."""
    first = page.drawn[0]
    values = page.every_page[list(first.numbers)].to_numpy(float)
    values = values[np.isfinite(values)] * (1 if first.over == "count" else page.factor(first.ys[0]))
    if page.entry.kind == "map":
        sheet.colour_span(values)
    elif values.size:
        sheet.panel.include(values, page.side("y"))
