"""The random variables that a study was solved with, their correlations, and its limit state."""

from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.general.variables_words import KEYS, LAWS
from betagrid.exhibits.results import Results
from betagrid.exhibits.statement import Described, Span, Statement
from betagrid.exhibits.supply import Labelled
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOMENTS, FINAL = ("mean", "bias", "cov", "sd"), ("final_mean", "final_sd")
DIGITS = ".4g"


def statement(results: Results) -> Statement:
    """Made once, for all the tables below."""
    return results.statement()


def _number(value: float) -> str:
    return number(float(format(value, DIGITS)))


def _words(span: Span) -> Words:
    if _number(span.least) == _number(span.most):
        return _number(span.least)
    ends = fill(Text("{a} to {b}", "{a} a {b}"), a=_number(span.least), b=_number(span.most))
    return fill("{formula} ({ends})", formula=span.formula, ends=ends) if span.formula else ends


def _cell(span: Span) -> Words | float:
    """A fixed number stays a number, with all its digits in the CSV file."""
    return _words(span) if span.varies else span.least


def _ends(name: str, span: Span) -> dict[str, float]:
    return {f"{name}_min": span.least, f"{name}_max": span.most}


def _numbers(frame: pd.DataFrame, *names: str) -> dict[str, Label]:
    return {
        name: Label.of(values={x: _number(x) for x in frame[name] if isinstance(x, float)}) for name in names
    }


def _moments(described: Described) -> dict[str, Span]:
    """One of cov and sd is enough: the study's own, or else the one that is fixed, or the model's."""
    spans = {key: described.derived.get(key, Span()) for key in MOMENTS + FINAL}
    spare = max("sd", "cov", key=lambda k: (not spans[k].formula, spans[k].varies, k not in described.stated))
    return spans | {spare: Span()}


def _parameters(described: Described) -> Words:
    median = {"median": [described.derived["median"]]} if "median" in described.derived else {}
    keys = {key: spans for key, spans in (median | described.stated).items() if key in KEYS}
    parts = [fill(KEYS[key], x=join(map(_words, spans), labels.COMMA)) for key, spans in keys.items()]
    return join(parts, "; ") if parts else ""


def _law(described: Described) -> Words:
    if described.derived.get("sd", Span()).most == 0 and "dof" not in described.stated:
        return Text("Constant", "Constante")
    return join((LAWS[law] for law in described.laws), Text(" or ", " ou "))


def _names(results: Results, statement: Statement) -> dict[str, Words]:
    """Formulas know a variable by its name, so a label of the study's own comes with it."""
    said = {name: labels.long(labels.variable(results, name)) for name in statement.variables}
    if not statement.formulas:
        return said
    return {name: name if words == name else join([name, words], ": ") for name, words in said.items()}


def variables(results: Results) -> Labelled:
    stated, rows = results.supply.made("statement"), []
    names = _names(results, stated)
    for name, described in stated.variables.items():
        unit = labels.variable(results, name).unit
        names[name] = join([names[name], unit and f"({unit})"])
        row: dict[str, Any] = {"variable": name, "unit": unit, "distribution": _law(described)}
        row |= {key: _cell(span) for key, span in _moments(described).items()}
        row |= {"parameters": _parameters(described) or None, "source": described.source}
        row["replaced"] = described.source != "model" and not stated.formulas
        for key in MOMENTS:
            row |= _ends(key, described.derived.get(key, Span()))
        rows.append(row)
    frame = pd.DataFrame(rows)
    return frame, _numbers(frame, *MOMENTS, *FINAL) | {
        "variable": Label.of(values=names),
        "source": Label.of(hide=set(frame["source"]) == {"study" if stated.formulas else "model"}),
        # A column that only one variable fills would cost the table its width, so the note has it.
        "parameters": Label.of(hide=lone_parameters(results)),
    }


def lone_parameters(results: Results) -> bool:
    described = results.supply.made("statement").variables.values()
    return sum(bool(_parameters(each)) for each in described) == 1 < len(described)


def laws_vary(results: Results) -> bool:
    described = results.supply.made("statement").variables.values()
    return any(span.varies for variable in described for span in variable.derived.values())


def evidence(results: Results) -> Words:
    return "; ".join(results.supply.made("statement").given)


def correlated_pairs(results: Results) -> int:
    return len(results.supply.made("statement").correlations)


def correlations(results: Results) -> Labelled | None:
    stated = results.supply.made("statement")
    frame = pd.DataFrame(
        {"first": a, "second": b, "coefficient": _cell(span), "kind": kind, **_ends("coefficient", span)}
        for (a, b, kind), span in stated.correlations.items()
    )
    named = dict.fromkeys(("first", "second"), Label.of(values=_names(results, stated)))
    return (frame, named | _numbers(frame, "coefficient")) if len(frame) else None


def formulas(results: Results) -> Labelled:
    stated = results.supply.made("statement").formulas
    names = {key: key.removeprefix("define.") for key in stated} | {"limit_state": "g"}
    names |= {key: f"g ({key.partition('.')[2]})" for key in stated if key.startswith("limit_states.")}
    return pd.DataFrame(stated.items(), columns=["key", "formula"]), {"key": Label.of(values=names)}


def failure(results: Results) -> Words:
    """In which modes g must be negative."""
    system = results.model.system
    if len(results.model.modes) < 2:
        return ""
    if isinstance(system, str):
        every = Text(" in all the modes", " em todos os modos")
        return every if system == "parallel" else Text(" in any mode", " em qualquer modo")
    sets = "; ".join(f"({', '.join(members)})" for members in system)
    said = Text(
        " in all the modes of any one of these sets:", " em todos os modos de qualquer um destes conjuntos:"
    )
    return join([said, sets])
