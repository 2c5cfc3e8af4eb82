"""The numbers that a declared figure draws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import solutions, statistics
from betagrid.exhibits.declarations import FigureEntry
from betagrid.exhibits.drawing.arrangement import PLACES, Arrangement
from betagrid.exhibits.grouping import firsts
from betagrid.exhibits.names import ANY
from betagrid.exhibits.selection import coarsened, is_numeric
from betagrid.exhibits.view import View

DEFAULT_OVER = {"line": "envelope", "bar": "min", "map": "min", "scatter": "each", "parity": "each"}
BOX = ("min", "q1", "median", "q3", "max")


@dataclass(frozen=True)
class Points:
    """What is drawn against one `x`, of the `ys`. The three frames have the same rows, one for each point.

    `cases` has the first of each point's cases, and `numbers` the `statistics` of each y, as `named`.
    `tags` numbers the point's x, series, column, row and page, and says what any of its cases is marked for.
    `keys` tell one point from another, and `loose` are the columns of `lines` that vary within a point.
    """

    x: list[str]
    ys: Sequence[str]
    keys: list[str]
    over: str
    statistics: Sequence[str]
    named: Callable[[str, str], str]
    cases: pd.DataFrame
    numbers: pd.DataFrame
    tags: pd.DataFrame
    loose: Sequence[str] = ()
    class_width: float = 0
    is_binned: bool = False
    names_left_out: int = 0

    def of(self, y: str, statistic: str) -> pd.Series:
        """A point that is one number is its own least and greatest."""
        return self.numbers[self.named(y, statistic)]

    def only(self, **tags: int) -> "Points":
        return self.rows(np.all([self.tags[tag].to_numpy() == value for tag, value in tags.items()], axis=0))

    def rows(self, rows: Array) -> "Points":
        return replace(self, cases=self.cases[rows], numbers=self.numbers[rows], tags=self.tags[rows])

    @property
    def table(self) -> pd.DataFrame:
        keys = [key for key in dict.fromkeys([*self.x, *self.keys]) if key not in self.numbers]
        return pd.concat([self.cases[keys], self.numbers], axis=1)


def points(view: View, entry: FigureEntry, arranged: Arrangement, x: list[str]) -> Points:
    original, ys = {key: view.frame[key] for key in x}, arranged.ys
    class_width, is_binned = _bin(view, entry, x)
    along = view.values(entry.along, "along") or x
    keys = [*along, *arranged.keys]
    over = entry.over or DEFAULT_OVER.get(entry.kind, "count" if entry.kind == "histogram" else "box")
    ids = np.arange(len(view.frame)) if over == "each" else view.numbered(keys[::-1])
    rows = firsts(ids)
    is_single = over in ("each", "typical") or (over == "envelope" and rows.size == ids.size)
    taken = ("min",) if is_single else {"envelope": ("min", "max"), "box": BOX}.get(over, (over,))
    key = "value" if entry.kind == "map" else "y"
    further = [*view.values(entry.band or (), "band"), *view.values(entry.marks, "marks")]
    numbers = statistics.condensed(view, ids, [*ys, *further], taken, key)
    tags = {place: view.numbered(arranged.places[place])[rows] for place in PLACES}
    tags |= {name: np.bincount(ids, flags, rows.size) > 0 for name, flags in _flags(view, entry, ys).items()}
    tags["x"] = view.numbered(along)[rows]
    ruled = [name for each in entry.lines.values() for name in line_names(view, each) if name in view.known]
    loose = view.remaining(keys, [*view.values(ruled, "lines"), "target_beta"])
    cases, tagged = view.frame.iloc[rows].reset_index(drop=True), pd.DataFrame(tags)
    for name in x if class_width or is_binned else ():
        view.put(name, original[name])
    if entry.kind == "histogram":
        numbers.columns = ["count"]

    # A result along the axis has no place there for a case that is not ok.
    placed = cases[along].notna().all(axis=1) | (entry.kind in ("bar", "box"))
    named = partial(statistics.named, view, statistics=taken)
    found = Points(x, ys, keys, over, taken, named, cases, numbers, tagged, loose, class_width, is_binned)
    found = found.rows(placed)
    return _ranked(view, entry, found, ys[0]) if entry.kind in ("bar", "box", "scatter") else found


def line_names(view: View, written: Sequence[str]) -> list[str]:
    """The columns and numbers of one axis's `lines`, with each pattern spelt out."""
    return [name for each in written for name in (view.expand(each, "lines") if ANY in each else [each])]


def _bin(view: View, entry: FigureEntry, x: Sequence[str]) -> tuple[float, bool]:
    """Takes neighbouring values of x together. Gives a histogram's class width, and whether `bins` did."""
    if entry.kind == "histogram":
        middles, width = statistics.classes(view.numbers(x[0], "x"), entry.bins)
        view.put(x[0], middles)
        return width, False
    many = [key for key in x if entry.bins and is_numeric(view.frame[key]) and view.count([key]) > entry.bins]
    for key in many:
        view.put(key, coarsened(view.frame[key], entry.bins or 0))
    return 0, bool(many)


def _flags(view: View, entry: FigureEntry, ys: Sequence[str]) -> dict[str, Array]:
    flags = {}
    for y, name in zip(ys, _rings(view, entry, ys), strict=True):
        if found := view.expand(name, "rings") if name else []:
            column = view.frame[found[0]]
            flags[f"ring {y}"] = (column.notna() & column.astype(object).map(bool)).to_numpy()
    if "status" in view.frame:
        flags["not ok"] = (view.frame["status"] != "ok").to_numpy()
        # A case with no β could be its group's weakest, unless that is because none of its samples failed.
        flags["doubt"] = ~view.frame["status"].isin(["ok", "no_failures"]).to_numpy()
    if view.results.sought in ys and "outcome" in view.frame:
        flags |= {side: (view.frame["outcome"] == side).to_numpy() for side in ("below", "above")}
        flags["doubt"] = view.frame["outcome"].isin(["below", "other"]).to_numpy()
    return flags


def _rings(view: View, entry: FigureEntry, ys: Sequence[str]) -> list[str]:
    """One column serves every y. Of several, each goes with the y that is written in the same place."""
    if len(entry.rings) == 1:
        return entry.rings * len(ys)
    own = {
        y: ring for each, ring in zip(entry.y, entry.rings, strict=False) for y in view.values([each], "y")
    }
    return [own.get(y, "") for y in ys]


def _ranked(view: View, entry: FigureEntry, found: Points, y: str) -> Points:
    """Names in the order of `sort`. Of more than `most`, those with least to spare."""
    names = found.tags["x"]
    total = names.nunique()
    is_cut = bool(entry.most and total > entry.most)
    if not found.x or not (entry.sort or is_cut):
        return found
    by = entry.sort[0].removeprefix("-") if entry.sort else y
    if found.named(by, "min") in found.numbers:
        merit = found.of(by, "min")
    else:
        view.column(by, "sort")
        merit = found.cases[by]
    if entry.sort:
        merit = merit.rank(ascending=not entry.sort[0].startswith("-"))
    elif "above" in found.tags:
        spare = merit * (1 if solutions.beta_falls(view.results.cases) else -1)
        merit = spare.fillna(np.inf).mask(found.tags["doubt"], -np.inf)
    places = names.map(merit.groupby(names).min().rank(method="first", na_option="bottom") - 1).astype(int)
    kept = places < (entry.most or total)
    left_out = total - places[kept].nunique()
    return replace(found, tags=found.tags.assign(x=places), names_left_out=left_out).rows(kept)
