"""What the declared words depend on: the model error, the modes and the formulas."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.models.frp_shear.slices import ERROR_SETTING
from betagrid.plots.words import Words, fill, join, listing, lowered, number
from betagrid.text import Text

SECTION = ("web", "height", "depth")
RESISTING = ("stirrups", "fck", "web", "depth")
ERRORS = ("resistance_error", "load_error", "tension_error")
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


def frp_formulas(results: Results) -> pd.DataFrame:
    """The formulas and the sheets of a study that has any CFRP, and how far each formula was checked."""
    cases = results.cases
    has_frp = ((cases["design"] != "given") | ((cases["plies"] != 0) & (cases["coverage"] != 0))).any()
    used = cases[["frp_model", "sheet"]].drop_duplicates().head(None if has_frp else 0)
    formulas = [FORMULAS[name] for name in used["frp_model"]]
    return used.assign(checked=[each.status for each in formulas], mark=[each.mark for each in formulas])


def out_of_range(results: Results) -> bool:
    """Also for a case that is not `ok`."""
    return bool(results.cases["outside_range"].dropna().astype(str).ne("").any())


def resisting(results: Results) -> Words:
    """What varies, of all that strengthens the bare beam."""
    return listing(
        labels.brief(results, name) for name in RESISTING if name in (*results.axes, *results.found)
    )


def stand_in(results: Results) -> bool:
    defaults = {each.name: each.default for each in results.model.parameters if each.name in SECTION}
    return bool(results.cases[list(defaults)].eq(defaults).all(axis=1).any())
