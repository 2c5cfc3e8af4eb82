"""What a declared figure or table says of itself: which cases it shows, and how it condenses them."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from betagrid.exhibits import labels, phrases
from betagrid.exhibits.selection import left_out
from betagrid.exhibits.solutions import unexplained
from betagrid.exhibits.view import View
from betagrid.plots.words import Words, fill, join, listing
from betagrid.quantities import Choice
from betagrid.text import Text

MOST_NAMED = 3
OVER = {
    "envelope": Text("Least and greatest values over {axes}.", "Valores mínimo e máximo sobre {axes}."),
    "min": Text("Least values over {axes}.", "Valores mínimos sobre {axes}."),
    "max": Text("Greatest values over {axes}.", "Valores máximos sobre {axes}."),
    "mean": Text("Means over {axes}.", "Médias sobre {axes}."),
    "weighted": Text("Weighted means over {axes}.", "Médias ponderadas sobre {axes}."),
    "median": Text("Medians over {axes}.", "Medianas sobre {axes}."),
}
SPREAD = Text("The cases differ in {axes}.", "Os casos diferem em {axes}.")
CALIBRATED = Text("β is that after calibration.", "β é o obtido após a calibração.")


def setting(view: View, values: Mapping[str, Any]) -> Words:
    """For a title or a legend. An option such as "None" says little without its choice's label."""
    own = view.supply.maker("setting")
    if values and own and (said := own(view.results, values)) is not None:
        return said
    parts = []
    for name, value in values.items():
        of = next((each for each in view.results.model.parameters if each.name == name), None)
        is_vague = isinstance(of, Choice) and any(isinstance(words, Text) for words in of.options.values())
        spelt_out = is_vague and not view.results.look(name).values
        parts.append(labels.setting(view.results, {name: value}, spelt_out=spelt_out))
    return join(parts, labels.COMMA) if parts else ""


def held(view: View, used: Sequence[str]) -> dict[str, Any]:
    """The keys that are fixed at one value, and are not shown otherwise."""
    return {
        name: values[0]
        for name, values in view.fixed.items()
        if len(values) == 1 and name not in (*used, "status")
    }


def narrowed(view: View, used: Sequence[str]) -> Words:
    """Which cases `where`, and the lists of `at`, have kept."""
    results, kept = view.results, list[Words]()
    for name, values in view.fixed.items():
        if len(values) > 1 and name not in used:
            said = phrases.listed(results, name, pd.Series(values))
            kept.append(join([labels.short(labels.quantity(results, name)), said], " = "))
    kept += [view.entry.where] if view.entry.where and not view.adapts else []
    only = Text("Only the cases with {kept}.", "Apenas os casos com {kept}.")
    nothing = Text("No case is left to show.", "Não resta nenhum caso a mostrar.")
    return join([fill(only, kept=join(kept, "; ")) if kept else "", nothing if view.frame.empty else ""])


def over(view: View, statistic: str, keys: Sequence[str], condensed: bool = False) -> Words:
    """What became of the axes that remain beside these keys."""
    if view.count(keys) == len(view.frame) and not condensed:
        return ""
    axes = [
        axis
        for dimension in view.dimensions([] if condensed else keys)
        for axis in dimension
        if axis not in keys
    ]
    # A few axes have room for their words, beside their symbols.
    named = labels.inline if len(axes) <= MOST_NAMED else labels.brief
    said = [
        Text("the listed cases", "os casos listados") if axis == "name" else named(view.results, axis)
        for axis in axes
    ]
    if statistic not in OVER:
        return fill(SPREAD, axes=listing(said)) if said else ""
    sentence = OVER["weighted" if statistic == "mean" and view.entry.weight else statistic]
    return fill(sentence, axes=listing(said) if said else Text("the cases", "os casos"))


def calibrated(view: View, values: Sequence[str]) -> Words:
    is_after = view.results.calibrated and "beta" in values and "beta_before" not in values
    return CALIBRATED if is_after else ""


def omitted(view: View, rows: pd.DataFrame, explained: bool = False) -> Words:
    """Counts the cases that are not ok, but for those whose outcome in a search is `explained`."""
    if "status" not in rows:
        return ""
    if len(view.unseen):
        rows = pd.concat([each.filter(["status", "outcome"]) for each in (rows, view.unseen)])
    return unexplained(rows) if explained and "outcome" in rows else left_out(rows)
