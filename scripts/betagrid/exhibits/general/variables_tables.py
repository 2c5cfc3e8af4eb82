"""The random variables that a study was solved with, their correlations, and its limit state."""

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.general.variables_statement import Described, Span, Statement
from betagrid.exhibits.general.variables_words import KEYS, LAWS
from betagrid.exhibits.results import Results
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

VARIABLE = Text("Variable", "Variável")
MOMENTS = {"mean": labels.MEAN, "bias": Text("Bias", "Viés"), "cov": labels.COV, "sd": labels.SD}
FINAL = {"final_mean": labels.MEAN, "final_sd": labels.SD}
SOURCES: dict[str, Words] = {
    "model": Text("model", "modelo"),
    "study": Text("this study", "este estudo"),
    "tests": Text("tests", "ensaios"),
}
DIGITS = ".4g"

OWN = Text("All are as the model gives them.", "Todas são as que o modelo fornece.")
RANGES = Text("A range is over the cases solved.", "Uma faixa abrange os casos resolvidos.")
BIAS = Text(
    "The bias is the mean over the nominal or characteristic value.",
    "O viés é a razão entre a média e o valor nominal ou característico.",
)
FINAL_LAW = Text(
    "The final law is the one after the cut and the maximum; the other columns come before them.",
    "A lei final é a que resulta do truncamento e do máximo; as demais colunas os antecedem.",
)
PRIOR = Text(
    "These are the laws before the evidence: {given}.", "Estas são as leis anteriores às evidências: {given}."
)
INDEPENDENT = Text("The variables are independent.", "As variáveis são independentes.")


def tables(results: Results) -> Iterator[Table]:
    statement = results.statement()
    yield variables(results, statement)
    if statement.correlations:
        yield correlations(results, statement)
    if statement.formulas:
        yield limit_state(statement)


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


def _column(label: Words, cells: pd.Series, group: Words = "") -> Column:
    return Column(
        label, words={cell: _number(cell) for cell in cells if isinstance(cell, float)}, group=group
    )


def _moments(described: Described) -> dict[str, Span]:
    """One of cov and sd is enough: the study's own, or else the one that is fixed, or the model's."""
    spans = {key: described.derived.get(key, Span()) for key in MOMENTS | FINAL}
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


def _names(results: Results, statement: Statement) -> Mapping[str, Words]:
    """Formulas know a variable by its name, so a label of the study's own comes with it."""
    said = {name: labels.long(labels.variable(results, name)) for name in statement.variables}
    if not statement.formulas:
        return said
    return {name: name if words == name else join([name, words], ": ") for name, words in said.items()}


def variables(results: Results, statement: Statement) -> Table:
    rows = []
    for name, described in statement.variables.items():
        row: dict[str, Any] = {
            "variable": name,
            "unit": labels.variable(results, name).unit,
            "distribution": _law(described),
        }
        row |= {key: _cell(span) for key, span in _moments(described).items()}
        row |= {"parameters": _parameters(described), "source": described.source}
        row["replaced"] = described.source != "model" and not statement.formulas
        for key in MOMENTS:
            row |= _ends(key, described.derived.get(key, Span()))
        rows.append(row)
    frame, names = pd.DataFrame(rows), _names(results, statement)
    names = {
        row["variable"]: join([names[row["variable"]], row["unit"] and f"({row['unit']})"]) for row in rows
    }
    columns = {
        "variable": Column(VARIABLE, words=names),
        "distribution": Column(Text("Law", "Distribuição")),
        **{key: _column(label, frame[key]) for key, label in MOMENTS.items()},
        "parameters": Column(Text("Parameters", "Parâmetros")),
        **{key: _column(label, frame[key], Text("Final law", "Lei final")) for key, label in FINAL.items()},
        "source": Column(Text("From", "Origem"), words=SOURCES),
    }
    empty = {name for name in columns if all(cell != cell or cell == "" for cell in frame[name])}
    empty |= {"source"} if set(frame["source"]) == {"study" if statement.formulas else "model"} else set()
    # A column that only one variable fills would cost the table its width.
    lone = [
        fill("{name}: {keys}.", name=names[row["variable"]], keys=row["parameters"])
        for row in rows
        if row["parameters"]
    ]
    lone = lone if len(lone) == 1 < len(rows) else []
    empty |= {"parameters"} if lone else set()
    columns = {name: column for name, column in columns.items() if name not in empty}
    caption = Text("Random variables", "Variáveis aleatórias")
    return Table("variables", caption, frame, columns, note=join([*lone, _note(statement, set(columns))]))


def _note(statement: Statement, shown: set[str]) -> Words:
    described = statement.variables.values()
    remarks = {
        OWN: all(variable.source == "model" for variable in described),
        RANGES: any(span.varies for variable in described for span in variable.derived.values()),
        BIAS: "bias" in shown,
        FINAL_LAW: "final_mean" in shown,
        fill(PRIOR, given="; ".join(statement.given)): bool(statement.given),
        INDEPENDENT: len(described) > 1 and not statement.correlations,
    }
    return join(remark for remark, holds in remarks.items() if holds)


def correlations(results: Results, statement: Statement) -> Table:
    frame = pd.DataFrame(
        {"first": a, "second": b, "coefficient": _cell(span), "kind": kind, **_ends("coefficient", span)}
        for (a, b, kind), span in statement.correlations.items()
    )
    names = _names(results, statement)
    columns = {
        "first": Column(VARIABLE, words=names),
        "second": Column(Text("With", "Com"), words=names),
        "coefficient": _column(Text("Coefficient", "Coeficiente"), frame["coefficient"]),
        "kind": Column(Text("Kind", "Tipo"), words={"pearson": "Pearson", "spearman": "Spearman"}),
    }
    caption = Text("Correlations between the variables", "Correlações entre as variáveis")
    note = Text("They are joined by the Nataf model.", "A distribuição conjunta segue o modelo de Nataf.")
    return Table("variables_correlations", caption, frame, columns, note=note)


def limit_state(statement: Statement) -> Table:
    frame = pd.DataFrame({"key": list(statement.formulas), "formula": list(statement.formulas.values())})
    names = {key: key.removeprefix("define.") for key in statement.formulas} | {"limit_state": "g"}
    modes = {key: key.partition(".")[2] for key in names if key.startswith("limit_states.")}
    names |= {key: f"g ({mode})" for key, mode in modes.items()}
    columns = {
        "key": Column(Text("Quantity", "Grandeza"), words=names),
        "formula": Column(Text("Formula", "Fórmula")),
    }
    if len(modes) < 2:
        note = Text("Failure is g ≤ 0.", "A falha é g ≤ 0.")
    elif statement.system == "series":
        note = Text("Failure is g ≤ 0 in any mode.", "A falha é g ≤ 0 em qualquer modo.")
    elif statement.system == "parallel":
        note = Text("Failure is g ≤ 0 in all the modes.", "A falha é g ≤ 0 em todos os modos.")
    else:
        note = fill(
            Text(
                "Failure is g ≤ 0 in all the modes of any one of these sets: {sets}.",
                "A falha é g ≤ 0 em todos os modos de qualquer um destes conjuntos: {sets}.",
            ),
            sets="; ".join(f"({', '.join(members)})" for members in statement.system),
        )
    return Table("variables_limit_state", Text("Limit state", "Estado-limite"), frame, columns, note=note)
