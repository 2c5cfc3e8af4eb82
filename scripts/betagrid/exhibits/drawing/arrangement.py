"""Which of a study's columns go to the axes, the series, the panels and the pages of a declared figure."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from betagrid.exhibits.contradictions import map_fault, scaled
from betagrid.exhibits.declarations import MOST, FigureEntry
from betagrid.exhibits.names import ANY
from betagrid.exhibits.selection import grid_axes, is_numeric
from betagrid.exhibits.view import View

PLACES = ("series", "columns", "rows", "pages")
# How many values a place of a built-in figure takes from the keys that it names, and how many from `*`.
ROOM = {"series": 10, "columns": 9, "rows": 6, "pages": 12}
COMFORT = {"series": 6, "columns": 6, "rows": 4, "pages": 12}
MOST_PANELS, MOST_ENVELOPES, MOST_CHARTS, MOST_OUTPUTS = 24, 3, 9, 3
BY_NAME = ("bar", "box")


@dataclass
class Arrangement:
    """Each of `xs` has panels of its own. It is one column, or those that name a bar or a cell of a map."""

    xs: list[list[str]]
    ys: list[str]
    places: dict[str, list[str]] = field(default_factory=lambda: {place: [] for place in PLACES})

    @property
    def keys(self) -> list[str]:
        return [key for keys in self.places.values() for key in keys]

    @property
    def used(self) -> list[str]:
        return list(dict.fromkeys([*(key for x in self.xs for key in x), *self.keys]))


def arrangements(view: View, entry: FigureEntry) -> Iterator[Arrangement]:
    """One, or one for each x and each y if the entry's `file` is named after them."""
    xs, ys = _xs(view, entry), _ys(view, entry)
    for key, name in scaled(entry):
        if name in view.known and not view.adapts:
            view.numbers(name, key)
    for some_xs in [[x] for x in xs] if "{x}" in entry.file else [xs[:MOST_CHARTS] if view.adapts else xs]:
        for some_ys in (
            [[y] for y in ys[: MOST_OUTPUTS if view.adapts else None]] if "{y}" in entry.file else [ys]
        ):
            arranged = Arrangement(some_xs, some_ys)
            _place(view, entry, arranged)
            yield arranged


def _ys(view: View, entry: FigureEntry) -> list[str]:
    key = "value" if entry.kind == "map" else "y"
    written = getattr(entry, key) or [
        entry.x[0] if entry.kind == "histogram" else view.results.sought or "beta"
    ]
    ys = view.values(written, key)
    if view.adapts and not entry.marks:
        ys = [y for y in ys if y == view.results.sought or _has_numbers(view, y)]
    if not ys:
        raise view.misfit(key, "names no column of this study.")
    if fault := map_fault(entry, ys):
        raise view.misfit(key, fault)
    return ys


def _has_numbers(view: View, name: str) -> bool:
    return is_numeric(view.frame[name].infer_objects()) and bool(view.frame[name].notna().any())


def _xs(view: View, entry: FigureEntry) -> list[list[str]]:
    if entry.kind == "map":
        x = _x(view, entry, entry.x[0], "x", [])[:1]
        y = _x(view, entry, entry.y[0], "y", x[0])[:1] if x else []
        xs = [x[0] + y[0]] if y else []
        if xs and len(xs[0]) > 2:
            raise view.misfit("x", "and y stand for more than two columns. Name one for each.")
    else:
        xs = [x for written in entry.x for x in _x(view, entry, written, "x", [])]
        is_one = entry.kind in BY_NAME and ANY not in entry.x
        if is_one or not entry.x:
            return [[key for x in xs for key in x]]
    if not xs:
        raise view.misfit("x", "names no axis of this study.")
    return xs


def _x(view: View, entry: FigureEntry, written: str, key: str, taken: Sequence[str]) -> list[list[str]]:
    for name in (options := view.options(written, key)):
        if name == ANY:
            found = [[axis] for axis in _suitable(view, entry) if axis not in taken]
            return found[:1] if len(options) > 1 else found
        keys = view.expand(name, key)
        is_flat = entry.kind in ("line", "map") and view.count(view.values(entry.along, "along") or keys) < 2
        if keys and not (view.adapts and is_flat):
            return [keys]
    return []


def _suitable(view: View, entry: FigureEntry) -> list[str]:
    """What `*` is along an axis: words for bars, listed numbers for points, else the grid's numbers."""
    results, varying = view.results, view.remaining([])
    pool = results.listed if entry.kind == "scatter" else grid_axes(results)
    axes = [axis for axis in pool if axis in varying and axis != "target_beta"]
    axes = [axis for axis in axes if is_numeric(view.frame[axis]) != (entry.kind in BY_NAME)]
    return sorted(axes, key=lambda axis: -view.count([axis])) if entry.kind == "map" else axes


def _place(view: View, entry: FigureEntry, arranged: Arrangement) -> None:
    """The keys that are named, then one axis for each `| *`, then the rest for a lone `*`."""
    along = view.values(entry.along, "along")
    spare = []
    for place in PLACES:
        for written in getattr(entry, place):
            options = view.options(written, place)
            if not any(_take_named(view, arranged, place, name) for name in options if name != ANY):
                spare += [place] if ANY in options and written != ANY else []
    for place in spare:
        any(_take(view, arranged, place, keys, COMFORT) for keys in view.dimensions([*arranged.used, *along]))
    if open_places := [place for place in PLACES if ANY in getattr(entry, place)]:
        _spread(view, arranged, open_places, along)
    _check_size(view, arranged)


def _take_named(view: View, arranged: Arrangement, place: str, name: str) -> bool:
    keys = [key for key in view.expand(name, place) if key not in arranged.used or not view.adapts]
    if not view.adapts:
        arranged.places[place] += keys
        return bool(keys)
    if keys and view.count(keys) == 1 and place != "pages":
        first = view.frame[keys].iloc[0].dropna()
        view.fixed |= {key: [value] for key, value in first.items()}
        return False
    return bool(keys) and _take(view, arranged, place, keys, ROOM)


def _take(view: View, arranged: Arrangement, place: str, keys: list[str], room: dict[str, int]) -> bool:
    tried = arranged.places | {place: arranged.places[place] + keys}
    panels = view.count(tried["rows"]) * view.count(tried["columns"]) * len(arranged.xs)
    fits = view.count(tried[place]) <= room[place] and (panels <= MOST_PANELS or place in ("series", "pages"))
    arranged.places = tried if fits else arranged.places
    return fits


def _spread(view: View, arranged: Arrangement, places: Sequence[str], along: Sequence[str]) -> None:
    """A place for every axis, if they all fit. Otherwise only a few envelopes, since many cannot be read."""
    before, left = arranged.places, view.dimensions([*arranged.used, *along])
    for keys in sorted(left, key=view.count)[::-1]:
        if not any(_take(view, arranged, place, keys, COMFORT) for place in places):
            arranged.places = before
            few = [keys for keys in left if view.count(keys) <= MOST_ENVELOPES]
            words = [keys for keys in few if not is_numeric(view.frame[keys[0]])]
            if words and not before[places[0]]:
                _take(view, arranged, places[0], words[0], COMFORT)
            return
    order = list(view.frame).index
    for place in places:
        named = len(before[place])
        arranged.places[place] = before[place] + sorted(arranged.places[place][named:], key=order)


def _check_size(view: View, arranged: Arrangement) -> None:
    """For keys whose values are known only once the study is solved; the rest were checked on reading."""
    counts = {place: view.count(keys) for place, keys in arranged.places.items()}
    counts["columns"] *= counts["rows"]
    for place, most in MOST.items():
        if counts[place] > most:
            raise view.misfit(place, f"has {counts[place]:,} values, past the limit of {most}. Use `at`.")
