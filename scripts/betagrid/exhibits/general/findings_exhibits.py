"""The findings that choose their own subject: the weakest case, and the axes that move β most."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import labels, phrases
from betagrid.exhibits.declarations import Selection
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric, ok_cases
from betagrid.exhibits.view import DoesNotApply, View
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_EFFECTS = 2
RAISING = Text(
    "Raising {inline} from {start} to {end} {effect}.", "{what}: passar de {start} para {end} {effect}."
)


def weakest_case(results: Results) -> Words:
    cases = ok_cases(results)
    if not (results.has_beta and len(cases) > 1 and results.axes):
        return ""
    weakest = cases.loc[cases["beta"].idxmin()]
    keys = grid_axes(results) if "name" in results.keys else results.axes
    sentence = Text("The weakest case", "O caso mais fraco")
    if len(cases) < len(results.cases):
        sentence = Text("The weakest of the cases that are ok", "O mais fraco dos casos ok")
    name = f"({weakest['name']})" if "name" in results.keys else ""
    beta = fill(Text("has β = {beta}", "tem β = {beta}"), beta=number(weakest["beta"], ".2f"))
    setting = join([Text(", with", ", com"), phrases.named(results, {key: weakest[key] for key in keys})])
    return join([join([sentence, name, beta]), setting if keys else "", "."], "")


def largest_effects(results: Results) -> Iterator[Text]:
    """Of going from end to end of the numeric axes that move β most."""
    found = []
    for axis in grid_axes(results) if results.has_beta and not results.inverse else ():
        try:
            ends = View(results.supply, Selection(against={axis: ["FIRST"]}, at={axis: ["LAST"]}), ()).frame
        except DoesNotApply:
            continue
        if is_numeric(ends[axis]) and len(change := ends["beta_change"].dropna()):
            found.append((change.abs().mean(), _raising(results, axis, ends, change)))
    return (sentence for _, sentence in sorted(found, reverse=True)[:MOST_EFFECTS])


def _raising(results: Results, axis: str, ends: pd.DataFrame, change: pd.Series) -> Text:
    of = labels.quantity(results, axis)
    is_own = not of.label or any(each.name == axis for each in results.labels)
    return fill(
        RAISING,
        what=labels.long(of),
        inline=join(["" if is_own else "the", labels.inline(results, axis)]),
        start=phrases.span(phrases.in_percent(results), axis, ends[f"{axis}_reference"]),
        end=phrases.amount(results, axis, ends[axis]),
        effect=phrases.effect(change),
    )
