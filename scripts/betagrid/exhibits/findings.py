"""Sentences on what a study found, as an engineer would say them. A model's `about.py` builds on these."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.own_labels import unit_of
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric, levels, ok_cases
from betagrid.plots.words import Words, counted, fill, join, listing, number
from betagrid.quantities import Choice
from betagrid.text import Text

# A change in β below this rounds to nothing.
SLIGHT = 0.005
MOST_EFFECTS = 2


def findings(results: Results) -> Iterator[Text]:
    """For a study whose model says nothing of its own: its weakest case, and the axes that matter most."""
    yield from weakest_case(results)
    yield from largest_effects(results)


def between(values: pd.Series, spec: str = ".2f") -> Words:
    """ "0.08 to 0.67", or one number if they round alike."""
    least, most = number(values.min(), spec), number(values.max(), spec)
    return least if least == most else Text(f"{least} to {most}", f"{least} a {most}")


def beta_span(beta: pd.Series, targets: Sequence[float] = ()) -> Text:
    """ "β is 3.11 to 4.60; 12 of the 90 cases miss the target of 3.8." """
    clauses: list[Words] = [fill(Text("β is {span}", "β vale {span}"), span=between(beta))]
    for target in targets:
        missing = int((beta < target).sum())
        if missing in (0, len(beta)):
            meets = Text(
                "every case meets the target of {target}", "todos os casos atendem ao alvo de {target}"
            )
            misses = Text("no case meets the target of {target}", "nenhum caso atende ao alvo de {target}")
            clause = misses if missing else meets
        else:
            clause = Text(
                "the target of {target} is missed in {count} of {total} cases",
                "o alvo de {target} não é atendido em {count} de {total} casos",
            )
        clauses.append(fill(clause, target=number(target), count=counted(missing), total=counted(len(beta))))
    return join([join(clauses, "; "), "."], "")


def in_percent(results: Results) -> Results:
    """With fractions worded as per cent."""
    fractions = [each.name for each in results.model.parameters if getattr(each, "fraction", False)]
    fractions += [name for name, look in results.declared.labels.items() if look.percent]
    return replace(results, looks={**results.looks, **dict.fromkeys(fractions, Label(percent=True))})


def amount(results: Results, name: str, value: Any) -> Words:
    """ "30 MPa", "20 %" or "NBR 8800"."""
    results = in_percent(results)
    return join([labels.value_label(results, name, value), unit_of(labels.quantity(results, name))], "\u00a0")


def named(results: Results, values: Mapping[str, Any]) -> Words:
    """With every symbol named: "concrete strength fck = 30 MPa and steel loss = 20 %"."""
    parts = []
    for name, value in values.items():
        what, said = labels.inline(results, name), amount(results, name, value)
        is_word = isinstance(labels.quantity(results, name), Choice) or isinstance(value, str)
        parts.append(join([what, " “", said, "”"], "") if is_word else join([what, said], "\u00a0=\u00a0"))
    return listing(parts)


def weakest_case(results: Results) -> Iterator[Text]:
    cases = ok_cases(results)
    if not (results.has_beta and len(cases) > 1 and results.axes):
        return
    weakest = cases.loc[cases["beta"].idxmin()]
    keys = grid_axes(results) if "name" in results.keys else results.axes
    sentence = Text("The weakest case", "O caso mais fraco")
    if len(cases) < len(results.cases):
        sentence = Text("The weakest of the cases that are ok", "O mais fraco dos casos ok")
    name = f"({weakest['name']})" if "name" in results.keys else ""
    beta = fill(Text("has β = {beta}", "tem β = {beta}"), beta=number(weakest["beta"], ".2f"))
    setting = join([Text(", with", ", com"), named(results, {key: weakest[key] for key in keys})])
    yield join([join([sentence, name, beta]), setting if keys else "", "."], "")


def changes(results: Results, axis: str, start: Any, end: Any) -> pd.Series:
    """How β moves between two values of an axis, for each pair of `ok` cases that differ only in it."""
    cases = ok_cases(results)
    cases = cases[cases[axis].isin([start, end])]
    others = [key for key in results.axes if key not in (axis, *results.found)]
    pair = cases.groupby(others, sort=False, dropna=False).ngroup() if others else pd.Series(0, cases.index)
    before, after = (cases["beta"][cases[axis] == value].groupby(pair).min() for value in (start, end))
    return (after - before).dropna()


def effect(action: Words, change: pd.Series) -> Text:
    """ "Losing 20 % of the steel lowers β by 0.08 to 0.67." The `action` is the sentence's subject."""
    falls, rises = change.min() <= -SLIGHT, change.max() >= SLIGHT
    if falls and rises:
        sentence = Text(
            "{action} lowers β by up to {fall} in some cases, and raises it by up to {rise} in others.",
            "{action} reduz β em até {fall} em alguns casos, e o aumenta em até {rise} em outros.",
        )
    elif falls:
        sentence = Text("{action} lowers β by {size}.", "{action} reduz β em {size}.")
    elif rises:
        sentence = Text("{action} raises β by {size}.", "{action} aumenta β em {size}.")
    else:
        sentence = Text("{action} leaves β as it was.", "{action} não altera β.")
    sizes = {"fall": number(-change.min(), ".2f"), "rise": number(change.max(), ".2f")}
    return fill(sentence, action=action, size=between(change.abs()), **sizes)


def moving(results: Results, axis: str, start: Any, end: Any) -> Text:
    """The subject for `effect`: "Raising the concrete strength fck from 30 to 90 MPa"."""
    what = labels.long(labels.quantity(results, axis))
    if isinstance(start, str):
        action = Text(
            "Changing {inline} from “{start}” to “{end}”", "{what}: passar de “{start}” para “{end}”"
        )
    else:
        verb = "Raising" if end > start else "Lowering"
        action = Text(verb + " {inline} from {start} to {end}", "{what}: passar de {start} para {end}")
    is_own = not labels.quantity(results, axis).label or any(each.name == axis for each in results.labels)
    inline = join(["" if is_own else "the", labels.inline(results, axis)])
    first = labels.value_label(in_percent(results), axis, start)
    return fill(action, what=what, inline=inline, start=first, end=amount(results, axis, end))


def largest_effects(results: Results, most: int = MOST_EFFECTS) -> Iterator[Text]:
    """Of going from end to end of the numeric axes that move β most."""
    found = []
    for axis in grid_axes(results) if results.has_beta else ():
        if axis != "target_beta" and is_numeric(results.cases[axis]):
            start, *_, end = levels(results.cases, axis)
            if len(change := changes(results, axis, start, end)):
                found.append((change.abs().mean(), effect(moving(results, axis, start, end), change)))
    return (sentence for _, sentence in sorted(found, reverse=True)[:most])
