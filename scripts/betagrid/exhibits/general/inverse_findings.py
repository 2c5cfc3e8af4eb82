"""A few sentences for the report on what `solve_for` or `calibrate` found."""

from collections.abc import Iterator
from itertools import islice

import pandas as pd

from betagrid.exhibits import factors, labels, solutions
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_SENTENCES = 6
FOUND = Text(
    "For β = {target}, {what} lies between {least} and {most} in {count} of {total} cases.",
    "Para β = {target}, {what} fica entre {least} e {most} em {count} de {total} casos.",
)
ONE = Text("For β = {target}: {what} = {least}.", "Para β = {target}: {what} = {least}.")
NONE = Text("For β = {target}, no value was found.", "Para β = {target}, nenhum valor foi encontrado.")
SIDE = Text("{side}: {count} of {total}.", "{side}: {count} de {total}.")
SPREAD = Text("β lies between {least} and {most}.", "β fica entre {least} e {most}.")
BEFORE = Text("Before, it lay between {least} and {most}.", "Antes, ficava entre {least} e {most}.")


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
    name, total = results.sought, number(len(cases))
    of, found = labels.quantity(results, name), cases[name].dropna()
    sentence = fill(
        NONE if found.empty else ONE if len(cases) == 1 else FOUND,
        target=number(target),
        what=join(["“", labels.long(of), "”"], ""),
        least=join([number(_rounded(found.min())), of.unit]),
        most=join([number(_rounded(found.max())), of.unit]),
        count=number(len(found)),
        total=total,
    )
    sides = [
        fill(SIDE, side=words, count=number(count), total=total)
        for side, words in solutions.sides(results).items()
        if (count := (cases["outcome"] == side).sum())
    ]
    return join([sentence, *sides, solutions.unexplained(cases)])


def _factors(results: Results, cases: pd.DataFrame) -> Words:
    described, names = factors.describe(results, cases), results.found
    if pd.isna(described[names[0]]):
        return described["remarks"]
    values = labels.setting(results, {name: _rounded(described[name]) for name in names})
    ranges = [
        fill(sentence, least=number(cases[stage].min(), ".2f"), most=number(cases[stage].max(), ".2f"))
        for stage, sentence in (("beta", SPREAD), ("beta_before", BEFORE))
        if cases[stage].notna().any()
    ]
    remarks = join([" (", described["remarks"], ")"], "") if described["remarks"].en else ""
    return join([join([values, remarks, "."], ""), *ranges])
