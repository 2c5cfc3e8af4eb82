"""Words that depend on what was solved: the model error, the modes, and the caveats of every number."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.formulas import FORMULAS, Formula
from betagrid.models.frp_shear.slices import ERROR_SETTING
from betagrid.plots.words import Words, fill, join, listing, lowered, number
from betagrid.text import Text

SECTION = ("web", "height", "depth")
RESISTING = ("stirrups", "fck", "web", "depth")
ERRORS = ("resistance_error", "load_error", "tension_error")
STATUS = {
    "partly unchecked": Text("partly unchecked", "conferência parcial"),
    "unchecked": Text("unchecked", "sem conferência"),
}
TENSION = Text("Diagonal tension", "Tração diagonal")


def setting(results: Results, values: Mapping[str, Any]) -> Words | None:
    """The two keys of the model error read as one phrase. A sheet or a formula needs only its name."""
    if not set(values) & {*ERROR_SETTING, "sheet", "frp_model"}:
        return None
    rest = {name: value for name, value in values.items() if name not in ERROR_SETTING and not pd.isna(value)}
    return join(
        [*_model_error(results, *map(values.get, ERROR_SETTING)), labels.setting(results, rest)], labels.COMMA
    )


def _model_error(results: Results, cov: float | None, error: str | None) -> list[Words]:
    if cov is None and (error is None or (error == "assumed" and "model_error" not in results.axes)):
        return []
    if own := [labels.short(labels.variable(results, name)) for name in ERRORS if name in results.replaced]:
        # The keys no longer say what the model error is, so they are only quoted.
        keys = [
            "" if cov is None else f"model_cov = {number(cov)}",
            f"model_error = {error}" if error else "",
        ]
        return [*keys, fill(Text("the study's own {names}", "{names} do estudo"), names=listing(own))]
    factors = fill(Text("Model factors, cov {cov}", "Fatores com CV {cov}"), cov=number(cov or 0))
    if error == "measured":
        several = results.cases.loc[results.cases["model_error"] == error, "model_cov"].nunique() > 1
        return [
            Text("Measured model error", "Erro de modelo medido"),
            lowered(factors) if several and cov is not None else "",
        ]
    if cov is None:
        return [Text("Assumed model error", "Erro de modelo suposto")]
    return [factors if cov else Text("No model factors", "Sem fatores de modelagem")]


def rupture(results: Results) -> Words:
    return _mode(results, Text("Rupture", "Ruptura"), TENSION)


def debonding(results: Results) -> Words:
    again = Text("Diagonal tension (repeated)", "Tração diagonal (repetida)")
    return _mode(results, Text("Debonding", "Descolamento"), again)


def _mode(results: Results, with_frp: Words, without: Words) -> Words:
    """The heading of a column that holds diagonal tension wherever a beam has no CFRP."""
    bare = results.cases["rho_f"].dropna() == 0
    either = fill(
        Text("{mode}; diagonal tension if no CFRP", "{mode}; sem CFRP, tração diagonal"), mode=with_frp
    )
    return with_frp if not bare.any() else without if bare.all() else either


def _formulas(results: Results) -> list[Formula]:
    cases = results.cases
    has_frp = ((cases["design"] != "given") | ((cases["plies"] != 0) & (cases["coverage"] != 0))).any()
    return [FORMULAS[name] for name in cases["frp_model"].unique()] if has_frp else []


def load_follows(results: Results) -> Words:
    """Without `nominal_shear`, whatever strengthens the bare beam raises its load too."""
    varying = [labels.brief(results, name) for name in RESISTING if name in (*results.axes, *results.found)]
    words = Text(
        "The load follows the bare beam's resistance, so it grows with {names}",
        "A carga acompanha a resistência da viga sem reforço, e cresce com {names}",
    )
    return (
        fill(words, names=listing(varying)) if varying and results.cases["nominal_shear"].isna().any() else ""
    )


def stamp(results: Results) -> Text:
    """Short enough to stand under a figure."""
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
    if results.cases["outside_range"].dropna().astype(str).ne("").any():
        parts.append(Text("Some cases are outside a stated range", "Há casos fora dos limites de validade"))
    return join([*parts, load_follows(results)], ". ")


def caveats(results: Results) -> Words:
    """What is unchecked, in full."""
    said = [fill("{name}: {mark}.", name=formula.label, mark=formula.mark) for formula in _formulas(results)]
    sheets = Text(
        "The data of the named sheets are unchecked, but for the thickness and modulus of CF-130.",
        "Os dados dos tecidos não foram conferidos, exceto a espessura e o módulo do CF-130.",
    )
    return join([*said, sheets if said and (results.cases["sheet"] != "own").any() else ""])
