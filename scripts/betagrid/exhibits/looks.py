"""A column's label, from all the declarations that give it one."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from betagrid.exhibits import names
from betagrid.exhibits.declarations import Label, Selection
from betagrid.exhibits.supply import Supply
from betagrid.plots.words import marked, number, substitute
from betagrid.text import Text


def look(supply: Supply, entry: Selection, groups: Mapping[str, Sequence[str]], name: str) -> Label:
    """The entry's labels lie over its table's, those over the study's, and those over the built-in ones."""

    def applies(written: str) -> bool:
        return any(names.expand(each, [name], groups) for each in (written, *names.alternatives(written)))

    made = supply.labels(entry.source)
    given: dict[str, Any] = {}
    for labels in [*(layer.entries.labels for layer in reversed(supply.layers)), made, entry.labels]:
        # The study's own label comes with its symbol and its unit, in `results.labels`.
        if labels is entry.labels and any(own.name == name for own in supply.results.labels):
            given.pop("label", None)
        for written in filter(applies, labels):
            for key in labels[written].model_fields_set:
                value = getattr(labels[written], key)
                given[key] = value if labels is made else _filled(supply, value, names.matched(written, name))
    return Label.of(**given | ({"percent": True} if any(map(applies, entry.percent)) else {}))


def _filled(supply: Supply, given: Any, match: str) -> Any:
    """With words in place of each `{name}`, and `match` for `{match}`."""
    if isinstance(given, dict):
        return {value: _filled(supply, words, match) for value, words in given.items()}
    if not isinstance(given, Text | str):
        return given
    if "{" not in str(given := marked(given)):
        return given
    said = number(float(match)) if re.fullmatch(r"-?\d+(\.\d+)?", match) else match
    return substitute(given, lambda name, _: said if name == "match" else supply.said(name) or None)
