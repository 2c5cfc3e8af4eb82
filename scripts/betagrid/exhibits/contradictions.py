"""Refusing a declaration whose words do not go together, whatever the study."""

from collections.abc import Iterator, Sequence
from typing import Any

from betagrid.exhibits import names
from betagrid.exhibits.declarations import Entry, FigureEntry
from betagrid.files.yaml_file import Document, dotted

UNWEIGHTED = "has a weight, but takes no mean. Add over: mean."
SEVERAL_IN_A_CELL = "= each leaves several cases in a cell. Add keys to `rows`, or use min."


def check_words(entry: Entry, document: Document, path: tuple[str, ...]) -> None:
    for place, part in entry.parts.items():
        faults = _figure_faults(part, bool(place)) if isinstance(part, FigureEntry) else _table_faults(part)
        for key, fault in faults:
            raise document.error((*path, *place, key), f"{dotted((*path, *place))} {fault}")


def scaled(entry: FigureEntry) -> Iterator[tuple[str, str]]:
    """The keys and names, besides the values shown, that must be numbers to have a place on a scale."""
    for axis in ("x", "y"):
        if entry.scale.get(axis) == "log" or entry.kind in ("histogram", "parity"):
            yield from ((axis, name) for name in getattr(entry, axis))
    yield from (("lines", name) for each in entry.lines.values() for name in each)
    yield from (("band", name) for name in entry.band or ())
    yield from (("marks", name) for name in entry.marks)


def map_fault(entry: FigureEntry, values: Sequence[str]) -> str:
    """What is wrong with these `values`, once a pattern such as `alpha_*` is known to stand for them."""
    if entry.kind != "map" or len(values) < 2 or "Y" in (*entry.rows, *entry.columns) or "{y}" in entry.file:
        return ""
    return f"stands for {len(values)} columns, and a map colours one. Name it, or add columns: Y."


def _figure_faults(entry: FigureEntry, is_panel: bool) -> Iterator[tuple[str, str]]:
    kind = entry.kind
    if is_panel:
        for key in (key for key in ("columns", "rows", "panels") if getattr(entry, key)):
            yield key, f"is a single panel, which has no {key}. Use series or pages, or add to panels."
        if kind not in ("bar", "box") and (len(entry.x) > 1 or names.ANY in entry.x):
            yield "x", "is a single panel, which has one x. Give each x a panel of its own."
        if kind == "map":
            yield "kind", "is a map, which needs the figure's colour scale. Give it a figure of its own."
    if entry.marks and kind in ("map", "histogram", "box"):
        yield "marks", f"is of the kind {kind}, which takes no marks. Use kind: bar, line or scatter."
    if entry.empty and kind != "bar":
        yield "empty", f"is of the kind {kind}, and only bars have words in their place. Remove empty."
    if not entry.x and kind not in ("bar", "box"):
        yield "x", "lacks the key 'x'. Add it. For example: {x: load_ratio, series: fck}"
    if kind == "map" and (len(entry.x), len(entry.y), len(entry.value) or 1) != (1, 1, 1):
        yield "y", "is a map. Give it one key for x, one for y, and at most one value."
    if kind == "map" and entry.series:
        yield "series", "is a map, which has no series. Use columns, rows or pages."
    if kind == "map" and entry.over in ("envelope", "each"):
        yield "over", "is a map, which has one number in a cell. Use over: min, max or mean."
    if kind != "map" and (entry.value or "value" in (*entry.limits, *entry.scale)):
        yield "value", f"is of the kind {kind}, and only a map has a value. Use y."
    if kind in ("box", "histogram") and entry.over:
        yield "over", f"is of the kind {kind}, which shows all its cases. Remove over."
    if kind in ("line", "bar") and entry.over == "each" and entry.source == "cases":
        yield "over", f"is of the kind {kind}, which needs one number at each x. Use kind: scatter."
    if kind == "histogram" and (entry.y or len(entry.x) > 1):
        yield "y", "is a histogram, which counts the cases along one x. Remove the rest."
    if kind in ("bar", "box") and entry.scale.get("x") == "log":
        yield "scale", f"is of the kind {kind}, whose x is a row of names. Use scale: {{y: log}}."
    if entry.weight and entry.over != "mean":
        yield "weight", UNWEIGHTED
    for axis, ends in entry.limits.items():
        if entry.scale.get(axis) == "log" and any(end is not None and end <= 0 for end in ends):
            yield "limits", f"has a logarithmic {axis}. Give it limits above zero."
    places = [
        (key, name) for key in ("x", "series", "columns", "rows", "pages") for name in getattr(entry, key)
    ]
    yield from _repeats([*places, *(("y", name) for name in entry.y)])


def _table_faults(entry: Any) -> Iterator[tuple[str, str]]:
    if len(entry.over) > 1 and (alone := {"summary", "lowest", "each"} & set(entry.over)):
        yield "over", f"has over: {alone.pop()}, which goes with no other. Make two tables."
    if entry.apart and (entry.columns or "each" in entry.over):
        yield "apart", "takes its rows apart. Remove columns, and over: each."
    if entry.weight and not {"mean", "rms"} & set(entry.over):
        yield "weight", UNWEIGHTED
    yield from _repeats([(key, name) for key in ("rows", "columns", "value") for name in getattr(entry, key)])


def _repeats(places: Sequence[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    first: dict[str, str] = {}
    for key, name in places:
        if name in first and name != names.ANY:
            yield key, f"has '{name}' in both {first[name]} and {key}. Keep it in one."
        first[name] = key
