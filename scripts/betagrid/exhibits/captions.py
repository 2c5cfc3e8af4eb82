"""The words of a declared figure or table: its own, filled in from the data, and those it always carries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.declarations import text
from betagrid.exhibits.selection import is_numeric, left_out
from betagrid.exhibits.solutions import unexplained
from betagrid.exhibits.view import View
from betagrid.plots.cells import in_words
from betagrid.plots.words import Words, fill, join, listing, marked, substitute
from betagrid.quantities import Choice
from betagrid.text import Text

MOST_LISTED, MOST_NAMED = 4, 3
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


def say(view: View, written: Mapping[Any, str], rows: pd.DataFrame, **fields: Words) -> Words:
    """`{name}` is one of the `fields`, the values of a column in these `rows`, or words that Python makes."""

    def meaning(name: str, spec: str) -> Words | None:
        if name in fields:
            return fields[name]
        if name in rows:
            return values_of(view, name, rows[name].drop_duplicates().dropna(), spec)
        return view.supply.words(name)

    return substitute(marked(text(written)), meaning)


def values_of(view: View, name: str, values: pd.Series, spec: str = "") -> Words:
    """ "2", "1, 2 and 3", or "0.1 to 0.9"."""
    column = labels.column(view.results, name)
    column = replace(column, format=spec or column.format)
    if len(values) > MOST_LISTED and is_numeric(values):
        least, most = in_words(values.min(), column), in_words(values.max(), column)
        return fill(Text("{least} to {most}", "{least} a {most}"), least=least, most=most)
    said = [in_words(value, column) for value in values.head(3 * MOST_LISTED)]
    return listing([*said, "…"] if len(said) < len(values) else said)


def setting(view: View, values: Mapping[str, Any]) -> Words:
    """For a title or a legend. An option such as "None" says little without its choice's label."""
    own = view.supply.function("setting")
    if values and own and (said := own(view.results, values)) is not None:
        return said
    parts = []
    for name, value in values.items():
        of = next((each for each in view.results.model.parameters if each.name == name), None)
        is_vague = isinstance(of, Choice) and any(isinstance(words, Text) for words in of.options.values())
        is_reworded = name in view.results.looks and view.results.looks[name].values
        parts.append(labels.setting(view.results, {name: value}, spelt_out=is_vague and not is_reworded))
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
    kept: list[Words] = [
        join(
            [labels.short(labels.quantity(view.results, name)), values_of(view, name, pd.Series(values))],
            " = ",
        )
        for name, values in view.fixed.items()
        if len(values) > 1 and name not in used
    ]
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


def stamps(*caveats: Words) -> Words:
    """Each of them once."""
    said = join(dict.fromkeys(join([caveat]) for caveat in caveats), " · ")
    return said if any(said) else ""
