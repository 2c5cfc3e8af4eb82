"""Values, ranges and effects in words, as an engineer would say them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.own_labels import unit_of
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import is_numeric
from betagrid.plots.cells import in_words
from betagrid.plots.words import Words, counted, fill, join, listing, number
from betagrid.quantities import Choice
from betagrid.text import Text

# A change in β below this rounds to nothing.
SLIGHT = 0.005
MOST_LISTED = 4
ALL_MEET = Text(
    "every{ok} case meets the target of {target}", "todos os casos{ok} atendem ao alvo de {target}"
)
NONE_MEETS = Text("no{ok} case meets the target of {target}", "nenhum caso{ok} atende ao alvo de {target}")
SOME_MISS = Text(
    "the target of {target} is missed in {count} of {total}{ok} cases",
    "o alvo de {target} não é atendido em {count} de {total} casos{ok}",
)


def each(results: Results, name: str, values: pd.Series, spec: str = "") -> list[Words]:
    """A `spec` such as ".3g" only rounds, so that 1250 does not become a power of ten."""
    column = labels.column(results, name, spec)
    if spec.endswith("g") and is_numeric(values):
        values, spec = values.map(lambda value: float(format(value, spec))), "g"
    return [in_words(value, replace(column, format=spec or column.format)) for value in values]


def listed(results: Results, name: str, values: pd.Series, spec: str = "") -> Words:
    """ "2", "1, 2 and 3", or "0.1 to 0.9"."""
    values = values.drop_duplicates()
    if len(values) > MOST_LISTED and is_numeric(values):
        return span(results, name, values, spec)
    said = each(results, name, values.head(3 * MOST_LISTED), spec)
    return listing([*said, "…"] if len(said) < len(values) else said)


def span(results: Results, name: str, values: pd.Series, spec: str = "") -> Words:
    """ "0.08 to 0.67", or one number if they round alike."""
    if not is_numeric(values):
        return listed(results, name, values, spec)
    return _between(*each(results, name, values.agg(["min", "max"]), spec))


def _between(least: Words, most: Words) -> Words:
    return join(dict.fromkeys([least, most]), Text(" to ", " a "))


def _rounded(values: pd.Series) -> Words:
    return _between(number(values.min(), ".2f"), number(values.max(), ".2f"))


def beta_span(beta: pd.Series, targets: Sequence[float] = (), failed: int = 0) -> Text:
    """ "β is 3.11 to 4.60; the target of 3.8 is missed in 12 of 90 cases".

    `beta` is NaN where a case is not ok. In so many of those every sample `failed`: they miss any target.
    """
    clauses: list[Words] = [fill(Text("β is {span}", "β vale {span}"), span=_rounded(beta))]
    total = beta.count() + failed
    ok = " ok" * int(total < len(beta))
    for target in sorted(targets):
        missing = (beta < target).sum() + failed
        clause = SOME_MISS if 0 < missing < total else NONE_MEETS if missing else ALL_MEET
        clauses.append(
            fill(clause, target=number(target), count=counted(missing), total=counted(total), ok=ok)
        )
        if missing == total:
            break
    return join(clauses, "; ")


def in_percent(results: Results) -> Results:
    """With fractions worded as per cent."""
    fractions = [each.name for each in results.model.parameters if getattr(each, "fraction", False)]
    fractions += [name for name, look in results.declared.labels.items() if look.percent]
    fractions += [f"{name}_reference" for name in fractions]
    looks = {name: results.look(name).model_copy(update={"percent": True}) for name in fractions}
    return replace(results, looks=lambda name: looks.get(name) or results.look(name))


def amount(results: Results, name: str, values: pd.Series, spec: str = "") -> Words:
    """ "30 MPa", "5 to 20 %" or "NBR 8800"."""
    results = in_percent(results)
    return join([span(results, name, values, spec), unit_of(labels.quantity(results, name))], "\u00a0")


def named(results: Results, values: Mapping[str, Any], spec: str = "") -> Words:
    """With every symbol named: "concrete strength fck = 30 MPa and steel loss = 20 %"."""
    parts = []
    for name, value in values.items():
        what, said = labels.inline(results, name), amount(results, name, pd.Series(value), spec)
        is_word = isinstance(labels.quantity(results, name), Choice) or not is_numeric(pd.Series(value))
        parts.append(join([what, " “", said, "”"], "") if is_word else join([what, said], "\u00a0=\u00a0"))
    return listing(parts)


def effect(change: pd.Series) -> Text:
    """ "lowers β by 0.08 to 0.67"."""
    falls, rises = change.min() <= -SLIGHT, change.max() >= SLIGHT
    if falls and rises:
        said = Text(
            "lowers β by up to {fall} in some cases, and raises it by up to {rise} in others",
            "reduz β em até {fall} em alguns casos, e o aumenta em até {rise} em outros",
        )
    elif falls:
        said = Text("lowers β by {size}", "reduz β em {size}")
    elif rises:
        said = Text("raises β by {size}", "aumenta β em {size}")
    else:
        said = Text("leaves β as it was", "não altera β")
    sizes = {"fall": number(-change.min(), ".2f"), "rise": number(change.max(), ".2f")}
    return fill(said, size=_rounded(change.abs()), **sizes)
