"""The words that the tables, the figures and the findings share."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.slices import ERROR_SETTING
from betagrid.plots.words import Words, fill, join, number, symbol
from betagrid.text import Text

FACTORED = Text("By partial factors", "Por coeficientes parciais")
TO_TARGET = Text("To the target", "Para o β alvo")
RATIO = symbol(r"\rho_f")
MODES = {
    "strut": Text("Strut", "Biela"),
    "tension": Text("Diagonal tension", "Tração diagonal"),
    "rupture": Text("Rupture", "Ruptura"),
    "debonding": Text("Debonding", "Descolamento"),
}
STIRRUPS = Text("The stirrups of NBR 6118 and to the target", "Estribos pela NBR 6118 e para o β alvo")


def setting(results: Results, values: Mapping[str, Any]) -> Words:
    """As `labels.setting`, but the two parameters of the model error read as one phrase."""
    cov, phrase = values.get("model_cov"), []
    if values.get("model_error") == "measured":
        phrase = [Text("Measured model error", "Erro de modelo medido")]
        both = results.cases.loc[results.cases["model_error"] == "measured", "model_cov"].nunique() > 1
        phrase += [fill(Text("cov {cov}", "CV {cov}"), cov=number(cov))] if both and cov is not None else []
    elif cov == 0:
        phrase = [Text("No model factors", "Sem fatores de modelagem")]
    elif cov is not None:
        phrase = [fill(Text("Model factors, cov {cov}", "Fatores com CV {cov}"), cov=number(cov))]
    elif "model_error" in values:
        phrase = [Text("Assumed model error", "Erro de modelo suposto")]
    rest = {name: value for name, value in values.items() if name not in ERROR_SETTING and not pd.isna(value)}
    if rest.get("name"):
        return str(rest["name"])
    rest.pop("name", None)
    return join([*phrase, labels.setting(results, rest)], labels.COMMA)


def sentence(words: Words) -> Text:
    return join([words, "."], "")


def amounts_caption(frame: pd.DataFrame) -> Text:
    return fill(
        Text(
            "The CFRP by partial factors and for β = {beta}",
            "CFRP por coeficientes parciais e para β = {beta}",
        ),
        beta=join(map(number, frame["target_beta"].unique()), labels.COMMA),
    )
