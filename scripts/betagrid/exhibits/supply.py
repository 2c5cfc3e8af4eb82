"""What a study's declarations may draw on: its cases, its details, sentences, and what Python makes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits import published, solutions
from betagrid.exhibits.declarations import Entries, Label, Sentence
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric, masked
from betagrid.files.yaml_file import Document
from betagrid.plots.words import Words, join
from betagrid.text import Text

Place = tuple[str | int, ...]
Labelled = tuple[pd.DataFrame, Mapping[str, Label]]


class Layer(NamedTuple):
    """The declarations of a study, which has a `document`, of its model, or the general ones.

    Each of `makers` takes the results. It returns a table for `from: NAME`, alone or with labels for its
    columns; words or sentences for `{NAME}`; or a number for `when`.
    """

    entries: Entries
    makers: Mapping[str, Callable[..., Any]] = {}
    document: Document | None = None


class Supply:
    """Of the `layers` that have a name, the first counts. `speak` puts a declared sentence into words."""

    def __init__(
        self,
        results: Results,
        layers: Sequence[Layer],
        speak: Callable[["Supply", Sentence, Place, Document | None], list[Words]],
    ) -> None:
        self.results, self.layers, self._speak = replace(results, supply=self), layers, speak
        self.groupings: dict[str, dict[Any, Array]] = defaultdict(dict)
        self._made: dict[Any, Any] = {}

    def maker(self, name: str) -> Callable[..., Any] | None:
        return next((layer.makers[name] for layer in self.layers if name in layer.makers), None)

    def made(self, name: str, at: Mapping[str, Any] = {}, layers: Sequence[Layer] | None = None) -> Any:
        """`at` narrows declared sentences to some of the cases."""
        for layer in self.layers if layers is None else layers:
            if (key := (id(layer), name, repr(at))) not in self._made:
                # A sentence that quotes itself finds nothing.
                self._made[key] = []
                self._made[key] = self._make(layer, name, at)
            if self._made[key] is not None:
                return self._made[key]
        return None

    def _make(self, layer: Layer, name: str, at: Mapping[str, Any]) -> Any:
        for place, sentences in layer.entries.sentences.items():
            if place[-1] == name:
                narrowed = enumerate(each.model_copy(update={"at": {**at, **each.at}}) for each in sentences)
                return [s for i, one in narrowed for s in self._speak(self, one, (*place, i), layer.document)]
        made = layer.makers[name](self.results) if name in layer.makers and name != "setting" else None
        return list(made) if isinstance(made, Iterator) else [made] if isinstance(made, Text | str) else made

    def sentences(self, name: str, layers: Sequence[Layer] | None = None) -> list[Words]:
        """Those of all the layers."""
        made = (self.made(name, layers=[layer]) for layer in layers or self.layers)
        return [sentence for each in made for sentence in each or () if any(sentence)]

    def said(self, name: str) -> Words:
        return join(made) if isinstance(made := self.made(name), list) else ""

    def stamp(self, of_model: bool = True) -> Words:
        """The caveats of the model and of the study."""
        own, *others = ([layer] for layer in self.layers)
        return stamps(*(join(self.sentences("caveat", each)) for each in [*others * of_model, own]))

    @cached_property
    def cases(self) -> pd.DataFrame:
        """With no number for a case that is not `ok`, and with the values that the study is compared with."""
        cases = solutions.solutions(self.results) if self.results.sought else masked(self.results)
        return published.with_published(self.results, cases)

    def table(self, source: str) -> pd.DataFrame | None:
        """A row of a detail takes the columns of its `case`."""
        if source == "cases":
            return self.cases
        if self.maker(source):
            made = self.made(source)
            return made[0] if isinstance(made, tuple) else made if isinstance(made, pd.DataFrame) else None
        detail = self.results.read_detail(source) if source.isidentifier() else None
        if detail is None or "case" not in detail:
            return detail
        return detail.join(self.cases.drop(columns=list(detail), errors="ignore"), on="case")

    def labels(self, source: str) -> Mapping[str, Label]:
        return made[1] if source != "cases" and isinstance(made := self.made(source), tuple) else {}

    @cached_property
    def facts(self) -> dict[str, float]:
        """What `when` may ask of the study."""
        results, axes = self.results, grid_axes(self.results)
        return {
            "at_the_means": results.method == "none",
            "forward": results.method != "none" and not results.inverse,
            "solve_for": bool(results.sought),
            "calibrate": results.calibrated,
            "has_beta": results.has_beta,
            "approximate": results.approximate,
            "timed": bool(results.time),
            "built_in": bool(results.model_name),
            "targets": len(results.targets),
            "axes": len(axes),
            "numeric_axes": sum(is_numeric(results.cases[axis]) for axis in axes if axis != "target_beta"),
            "modes": len(results.model.modes),
            "listed": sum(key in results.axes for key in results.listed),
            "cases": len(results.cases),
            **{f"found_{name}": 1 for name in results.found},
            **{f"replaced_{name}": 1 for name in results.replaced},
        }


def stamps(*caveats: Words) -> Words:
    """Each of them once."""
    said = join(dict.fromkeys(join([caveat]) for caveat in caveats), " · ")
    return said if any(said) else ""
