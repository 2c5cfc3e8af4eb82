"""The caveats that go with every number of a study: the stand-in, unchecked formulas, and limits passed."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.formulas import FORMULAS, Formula
from betagrid.models.frp_shear.ranges import LIMITS
from betagrid.plots.exhibit import Exhibit
from betagrid.plots.words import Words, fill, join
from betagrid.text import Text

Shown = TypeVar("Shown", bound=Exhibit)

SECTION = ("web", "height", "depth")
RESISTING = ("stirrups", "fck", "web", "depth")
STATUS = {
    "partly unchecked": Text("partly unchecked", "conferência parcial"),
    "unchecked": Text("unchecked", "sem conferência"),
}


def _has_frp(results: Results) -> bool:
    cases = results.cases
    return bool(((cases["design"] != "given") | ((cases["plies"] != 0) & (cases["coverage"] != 0))).any())


def _formulas(results: Results) -> list[Formula]:
    return [FORMULAS[name] for name in results.cases["frp_model"].unique()] if _has_frp(results) else []


def _limits(passed: pd.Series) -> list[Text]:
    names = {name for words in passed.dropna().unique() for name in words.split()}
    return [words for name, words in LIMITS.items() if name in names]


def limits_in_words(passed: pd.Series) -> dict[str, Words]:
    """Each value of a column `outside_range`, as it is printed."""
    return {words: join(_limits(pd.Series([words])), "; ") for words in passed.dropna().unique()}


def stamp(results: Results) -> Text:
    """Short enough for one line under a figure."""
    defaults = {parameter.name: parameter.default for parameter in results.model.parameters}
    shipped = pd.concat([results.cases[name] == defaults[name] for name in SECTION], axis=1).all(axis=1).any()
    parts: list[Words] = [
        Text("Stand-in section", "Seção substituta")
        if shipped
        else Text("Stand-in statistics", "Estatísticas substitutas")
    ]
    formulas = _formulas(results)
    for status, words in STATUS.items():
        if names := [formula.label for formula in formulas if formula.status == status]:
            parts.append(join([join(names, ", "), words], ": "))
    if not formulas:
        parts.append(Text("NBR 6118: partial factors unchecked", "NBR 6118: coeficientes não conferidos"))
    if _limits(results.cases["outside_range"]):
        parts.append(Text("Some cases are outside a stated range", "Há casos fora dos limites de validade"))
    return join(parts, ". ")


def sentences(results: Results) -> Iterator[Words]:
    """The same, in full."""
    for formula in _formulas(results):
        yield fill("{name}: {mark}.", name=formula.label, mark=formula.mark)
    if _has_frp(results) and (results.cases["sheet"] != "own").any():
        yield Text(
            "The data of the named sheets are unchecked, but for the thickness and modulus of CF-130.",
            "Os dados dos tecidos não foram conferidos, exceto a espessura e o módulo do CF-130.",
        )
    if limits := _limits(results.cases["outside_range"]):
        words = Text("In some cases of the study: {limits}.", "Em alguns casos do estudo: {limits}.")
        yield fill(words, limits=join(limits, "; "))
    if results.sought in RESISTING and results.cases["nominal_shear"].isna().any():
        yield Text(
            "The load follows VRd3, so it changes with the parameter sought: set nominal_shear to hold it.",
            "A carga acompanha VRd3 e varia com o parâmetro buscado: defina nominal_shear para fixá-la.",
        )


def marked(results: Results, exhibits: Iterable[Shown]) -> Iterator[Shown]:
    short, full = stamp(results), join(sentences(results))
    for exhibit in exhibits:
        yield replace(exhibit, stamp=short, note=join([exhibit.note, full]))
