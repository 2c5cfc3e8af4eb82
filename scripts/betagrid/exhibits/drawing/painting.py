"""A page of a declared figure, painted on a sheet."""

from collections.abc import Sequence
from dataclasses import replace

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
HEIGHTS, PARITY_WIDTH, PRINTED, TALLEST = {"map": 3.8, "parity": 4.0}, 4.6, 7, 40
MARKS = "oDs^v"
OWN_SCALES = Text("Each panel has its own scale.", "Cada painel tem sua própria escala.")


def painted(pages: Sequence[Page], letters: Sequence[str], language: str) -> Sheet:
    if len(pages) > 1:
        return _side_by_side(pages, letters, language)
    sheet = _blank(pages[0], language)
    _fill(pages[0], sheet.panels)
    return sheet


def _side_by_side(pages: Sequence[Page], letters: Sequence[str], language: str) -> Sheet:
    """Each page is one panel. They share the upright axis if it is the same in them all."""
    headings = [join([_heading(page)]) for page in pages]
    heading = headings[0] if len(set(headings)) == 1 else ""
    titles = [
        join([letter, join([page.parts[0][1], "" if heading else own], labels.COMMA)])
        for letter, page, own in zip(letters or [""] * len(pages), pages, headings, strict=True)
    ]
    upright = [_upright(page) for page in pages]
    is_one = upright[0] is not None and upright.count(upright[0]) == len(upright)
    sheet = Sheet(
        language,
        [title if any(title) else "" for title in titles],
        share="y" * is_one,
        y=pages[0].label(pages[0].side("y")) if is_one else "",
        height=max(_height_of_names(page) if page.horizontal else 2.7 for page in pages),
        size=_inches(pages[0]),
        heading=heading if any(heading) else "",
    )
    for page, panel in zip(pages, sheet.panels, strict=True):
        panel.label(page.label(page.side("x")), "" if is_one else page.label(page.side("y")))
        _fill(page, [panel], is_shared=True)
    return sheet


def _upright(page: Page) -> object:
    """All that decides a lone panel's upright axis, or None if it must be its own."""
    entry, part = page.entry, page.parts[0][0]
    if page.horizontal:
        return page.names(part), entry.limits.get("x")
    if page.is_free("y") or entry.kind == "parity" or "below" in part.tags:
        return None
    return (
        join([page.label("y")]),
        part.over == "count" or page.factor(part.ys[0]),
        entry.scale.get("y"),
        entry.limits.get("y"),
    )


def _fill(page: Page, panels: Sequence[Panel], is_shared: bool = False) -> None:
    """A sheet `is_shared` if other declarations have panels on it."""
    entry, parts = page.entry, {panel: part for panel, (part, _) in zip(panels, page.parts, strict=True)}
    traces = {panel: _paint(page, panel, part, is_shared) for panel, part in parts.items()}
    # After all the series, or each line would have the shared scales worked out anew.
    for panel, part in parts.items():
        for crossed, rule in rules.reference_lines(page, part, panel.sheet):
            panel.limit(rule.value, rule.label, vertical=page.side(crossed) == "x", style=rule.style)
    has_strips = entry.kind == "line" and "below" in page.drawn[0].tags
    if page.arranged.places["pages"] and not (has_strips or page.is_free("y") or entry.kind == "parity"):
        _span_pages(page, panels[0])
    # Only now, since a limit set on one panel would freeze a scale that they share.
    for axis in set(entry.limits) - {"value"}:
        for panel in panels:
            getattr(panel.axes, f"set_{page.side(axis)}lim")(*entry.limits[axis])
    if has_strips:
        for sharing in [{panel: own} for panel, own in traces.items()] if page.is_free("y") else [traces]:
            add_strips(page, sharing)


def _blank(page: Page, language: str) -> Sheet:
    entry, count = page.entry, len(page.parts)
    rows, columns = len(page.facets("rows")), len(page.facets("columns"))
    across = columns if 1 < columns < count else 1 if 1 < rows <= MOST_STACKED else None
    height = HEIGHTS.get(entry.kind) if count == 1 else None
    if page.horizontal:
        height, across = _height_of_names(page), across or 2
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
        size=_inches(page),
        heading=_heading(page),
    )
    sheet.colour_limits(*entry.limits.get("value", (None, None)), log=entry.scale.get("value") == "log")
    if page.is_free("y") and count > 1:
        sheet.remark(OWN_SCALES)
    return sheet


def _inches(page: Page) -> tuple[float, float] | None:
    size = page.entry.size
    return size and (CM * size[0], CM * size[1])


def _height_of_names(page: Page) -> float:
    """Many names close up to fit a page of print, as far as they stay legible."""
    slots, count = page.slots, max(len(page.names(part)) for part, _ in page.parts)
    each = {"bar": 0.08 + 0.16 * slots, "box": 0.15 + 0.18 * slots}.get(page.entry.kind, 0.14 + 0.08 * slots)
    return 0.85 + min(each * count, max(PRINTED, max(0.2, 0.11 * slots) * count), TALLEST)


def _shares_x(page: Page) -> bool:
    return len(page.drawn) == 1 and not page.is_free("x")


def _heading(page: Page) -> Words:
    """With what a search aimed at, where nothing else on the page says it."""
    results = page.view.results
    is_said = "target_beta" in (*page.arranged.used, *page.view.fixed, *results.axes)
    if results.sought not in page.arranged.ys or is_said or len(results.targets) != 1:
        return page.heading
    return join([page.heading, fill(TARGET, beta=number(results.targets[0]))], labels.COMMA)


def _paint(page: Page, panel: Panel, part: Points, is_shared: bool) -> list[Trace]:
    entry = page.entry
    for axis in (axis for axis, scale in entry.scale.items() if scale == "log"):
        keys = dict(zip("xy" if entry.kind == "map" else "x", part.x, strict=False))
        if (np.asarray(part.cases[keys[axis]] if axis in keys else part.numbers, float) <= 0).any():
            panel.sheet.remark(NOT_POSITIVE)
        if axis != "value":
            panel.log(page.side(axis))
    traces = [] if entry.kind == "map" else list(page.traces(part))
    if is_shared:
        # There is one legend, so the same words must have the same look, and no others.
        styles = [panel.sheet.numbered("series", trace.label) for trace in traces]
        traces = [replace(trace, style=i, colour=i) for trace, i in zip(traces, styles, strict=True)]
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
    _band(page, panel, part, traces)
    _rings(page, panel, traces)
    _marks(page, panel, part)
    if entry.empty:
        kinds.instead_of_bars(page, panel, part)
    return traces


def _marks(page: Page, panel: Panel, part: Points) -> None:
    """A lower bound is an arrow."""
    for trace in (trace for trace in page.marks(part) if np.isfinite(trace.low).any()):
        places = kinds.coordinates(page, trace)
        arrow = trace.y.endswith("_at_least") and "^>"[page.horizontal]
        marker = arrow or MARKS[panel.sheet.numbered("mark", trace.label) % len(MARKS)]
        (drawn,) = panel.axes.plot(*places, marker, color=look.INK, ms=5 if arrow else 4, zorder=3)
        panel.sheet.explain(trace.label, drawn, last=True)


def _band(page: Page, panel: Panel, part: Points, traces: Sequence[Trace]) -> None:
    ends = page.view.values(page.entry.band or (), "band")
    for tag in part.tags["series"].unique() if len(ends) == 2 and page.entry.kind != "map" else ():
        lower, upper = (page.trace(part.only(series=tag), end, part) for end in ends)
        if not page.is_named or page.entry.kind == "line":
            colour = next((trace.colour for trace in traces if trace.tags["series"].iloc[0] == tag), tag)
            panel.band(lower.at, lower.low, upper.high, page.label("band"), colour=colour)
        elif page.entry.kind == "scatter":
            link = panel.axes.hlines if page.horizontal else panel.axes.vlines
            link(lower.at, lower.low, upper.high, color=look.GREY, linewidth=0.6, zorder=1.5)
        elif (upper.high > lower.low).any():
            panel.spans(lower.at, lower.low, upper.high, page.label("band"), horizontal=page.horizontal)


def _rings(page: Page, panel: Panel, traces: Sequence[Trace]) -> None:
    for trace in traces:
        if (marked := trace.tagged(f"ring {trace.y}") & np.isfinite(trace.low)).any():
            places = (each[marked] for each in kinds.coordinates(page, trace))
            (drawn,) = panel.axes.plot(*places, "o", mfc="none", mec=look.INK, mew=0.6, ms=8)
            panel.sheet.explain(page.label("rings"), drawn, last=True)


def _span_pages(page: Page, panel: Panel) -> None:
    """Give this page the scale of them all."""
    first = page.drawn[0]
    values = page.every_page[list(first.numbers)].to_numpy(float)
    values = values[np.isfinite(values)] * (1 if first.over == "count" else page.factor(first.ys[0]))
    if page.entry.kind == "map":
        panel.sheet.colour_span(values)
    elif values.size:
        panel.include(values, page.side("y"))
