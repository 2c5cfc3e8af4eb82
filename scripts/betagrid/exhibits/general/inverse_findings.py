"""A few sentences for the report on what `solve_for` or `calibrate` found."""

from collections.abc import Iterator
from itertools import islice

import pandas as pd

from betagrid.exhibits import factors, labels, solutions
from betagrid.exhibits.findings import amount, between, in_percent, named
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.plots.words import Words, counted, fill, join, number
from betagrid.text import Text

MOST_SENTENCES = 6
ONE = Text("β reaches {target} at {what} = {most}", "β chega a {target} com {what} = {most}")
MANY = Text(
    "β reaches {target} at {what} from {least} to {most}", "β chega a {target} com {what} de {least} a {most}"
)
NONE = Text("No value of {what} gives β = {target}", "Nenhum valor de {what} dá β = {target}")
SOME = Text("in {count} of {total} cases", "em {count} de {total} casos")
SIDES = {
    "below": Text(
        "In {count} of {total}, β misses that target at any value from {lower} to {upper}.",
        "Em {count} de {total}, β não atende a esse alvo com nenhum valor de {lower} a {upper}.",
    ),
    "above": Text(
        "In {count} of {total}, β meets that target at any value from {lower} to {upper}.",
        "Em {count} de {total}, β atende a esse alvo com qualquer valor de {lower} a {upper}.",
    ),
}
AFTER = Text("with {factors}, β is {span}", "com {factors}, β vale {span}")
BEFORE = Text("against {span} before", "contra {span} antes")


def findings(results: Results) -> Iterator[Text]:
    if results.calibrated:
        for keys, cases in islice(factors.factor_sets(results), MOST_SENTENCES):
            yield join([labels.setting(results, keys), _factors(results, cases)], ": ")
    elif results.sought:
        for keys, cases in islice(split(solutions.solutions(results), ["target_beta"]), MOST_SENTENCES):
            yield _solutions(results, keys["target_beta"], cases)


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _solutions(results: Results, target: float, cases: pd.DataFrame) -> Text:
    name, total = results.sought, counted(len(cases))
    found = cases[name].dropna().map(_rounded)

    def bare(value: float) -> Words:
        return labels.value_label(in_percent(results), name, value)

    sentence = fill(
        NONE if found.empty else ONE if found.nunique() == 1 else MANY,
        target=number(target),
        what=labels.inline(results, name),
        least=bare(found.min()),
        most=amount(results, name, found.max()),
    )
    some = fill(SOME, count=counted(len(found)), total=total) if 0 < len(found) < len(cases) else ""
    lower, upper = solutions.bounds(results)
    sides = [
        fill(words, count=counted(count), total=total, lower=bare(lower), upper=amount(results, name, upper))
        for side, words in SIDES.items()
        if (count := (cases["outcome"] == side).sum())
    ]
    return join([join([join([sentence, some], ", "), "."], ""), *sides, solutions.unexplained(cases)])


def _factors(results: Results, cases: pd.DataFrame) -> Words:
    described, names = factors.describe(results, cases), results.found
    if pd.isna(described[names[0]]) or cases["beta"].isna().all():
        return described["remarks"]
    values = named(results, {name: _rounded(described[name]) for name in names})
    before = fill(BEFORE, span=between(cases["beta_before"])) if cases["beta_before"].notna().any() else ""
    remarks = join([" (", described["remarks"], ")"], "") if described["remarks"].en else ""
    return join(
        [join([fill(AFTER, factors=values, span=between(cases["beta"])), before], ", "), remarks, "."], ""
    )
