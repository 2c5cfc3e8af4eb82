"""What to call a column of the results, and its values, in figures and tables."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from betagrid.exhibits.own_labels import labelled, unit_of
from betagrid.exhibits.results import Results
from betagrid.plots.cells import in_words
from betagrid.plots.exhibit import Column
from betagrid.plots.words import Words, fill, join, listing, lowered, marked, symbol
from betagrid.quantities import Choice, Quantity
from betagrid.text import Text

CASE = Text("Case", "Caso")
CASES = Text("Cases", "Casos")
COV = Text("CoV", "CV")
GREATEST = Text("Greatest", "Máximo")
LEAST = Text("Least", "Mínimo")
MEAN = Text("Mean", "Média")
MEDIAN = Text("Median", "Mediana")
PF_COV = Text("CoV of pf", "CV de pf")
REASON = Text("Reason", "Motivo")
SD = Text("SD", "DP")
STATUS = Text("Status", "Situação")
TARGET = Text("Target", "Alvo")

BETA = Text("Reliability index β", "Índice de confiabilidade β")
IMPORTANCE = Text("Importance α²", "Importância α²")
NOT_OK = Text("No ok result", "Sem resultado ok")
# Portuguese writes decimals with a comma, so its lists need another sign.
COMMA = Text(", ", "; ")

# A choice that has the name of a variable picks its statistics, which a study may then replace.
CHANGED = Text("{option}, changed by the study", "{option}, alterado pelo estudo")
OUTCOMES = {
    "found": Text("Found", "Encontrado"),
    "below": Text("Always misses", "Nunca atende"),
    "above": Text("Always meets", "Sempre atende"),
    "other": Text("Other", "Outro"),
}

GENERAL = (
    Quantity("name", CASE),
    Quantity("beta", Text("Reliability index", "Índice de confiabilidade"), symbol=r"\beta"),
    Quantity("pf", Text("Probability of failure", "Probabilidade de falha"), symbol="p_f"),
    Quantity("pf_cov", PF_COV),
    Quantity("beta_annual", Text("Annual β", "β anual")),
    Quantity("pf_annual", Text("Annual probability of failure", "Probabilidade de falha anual")),
    Quantity("pf_annual_cov", Text("CoV of the annual pf", "CV da pf anual")),
    Quantity("beta_prior", Text("β before the evidence", "β antes das evidências")),
    Quantity("beta_before", Text("β before calibration", "β antes da calibração")),
    Quantity("beta_reference", Text("β of the reference case", "β do caso de referência")),
    Quantity("beta_change", Text("Change in β", "Variação de β")),
    Quantity("difference", Text("Difference", "Diferença")),
    Choice("outcome", Text("Outcome", "Resultado"), default="", options=OUTCOMES),
    Quantity("target_beta", Text("Target β", "β alvo")),
    Quantity("method", Text("Method", "Método")),
    Quantity("status", STATUS),
    Quantity("reason", REASON),
    Quantity("iterations", Text("Iterations", "Iterações")),
    Quantity("evaluations", Text("Evaluations", "Avaliações")),
)
CUMULATIVE = Quantity("beta", Text("Cumulative β", "β acumulado"))
FORMATS = {"pf": ".2e", "pf_annual": ".2e", "pf_cov": ".3f", "pf_annual_cov": ".3f", "difference": "+.3f"}
FORMATS |= {each.name: ".2f" for each in GENERAL if each.name.startswith("beta")}
# What the columns of each random variable are called when they are drawn together.
OF_VARIABLES = {
    "alpha": Text("Sensitivity factor α", "Fator de sensibilidade α"),
    "importance": IMPORTANCE,
    "factor": Text("Implied partial factor", "Coeficiente parcial implícito"),
    "x": Text("Design point", "Ponto de projeto"),
}


def quantity(results: Results, name: str) -> Quantity:
    """The account of a column that the declaration, the study or its model gives; else only its name."""
    timed = [Quantity(results.time, Text("Year", "Ano")), CUMULATIVE] if results.time else []
    known = _find(name, [*results.model.parameters, *results.model.outputs, *timed, *GENERAL]) or _derived(
        results, name
    )
    if isinstance(known, Choice) and name in results.replaced:
        known = replace(
            known, options={key: fill(CHANGED, option=said) for key, said in known.options.items()}
        )
    look = results.look(name)
    own = labelled(name, look.label) if look.label else _find(name, results.labels)
    if own:
        known = replace(known, label=own.label, symbol=own.symbol, unit=own.unit or known.unit)
    if look.values:
        options = {
            **getattr(known, "options", {}),
            **{key: marked(said) for key, said in look.values.items()},
        }
        known = Choice(name, known.label, known.unit, known.symbol, default="", options=options)
    return replace(known, unit="%") if look.percent else known


def _derived(results: Results, name: str) -> Quantity:
    """A column that is named after a variable, a mode or another column."""
    kind, _, rest = name.partition("_")
    if kind in OF_VARIABLES and rest in results.variables:
        of = variable(results, rest)
        return Quantity(name, join([OF_VARIABLES[kind], long(of)], ": "), of.unit if kind == "x" else "")
    if kind == "beta" and rest in results.model.modes:
        return Quantity(name, f"β {rest}")
    if name == "variable":
        options = {each: long(variable(results, each)) for each in results.variables}
        return Choice(name, Text("Variable", "Variável"), default="", options=options)
    start, _, end = name.rpartition("_")
    if end == "reference" or (end == "before" and start in results.found):
        of = quantity(results, start)
        return replace(of, name=name, label=of.label or ("" if of.symbol else start))
    if (ours := name.removesuffix("_published")) != name:
        of = quantity(results, ours)
        what = "β" if ours == "beta" else short(of)
        return Quantity(name, fill(Text("Published {what}", "{what} publicado"), what=what), of.unit)
    return Quantity(name)


def variable(results: Results, name: str) -> Quantity:
    """The same for a random variable, which may share its name with a parameter."""
    known, own = _find(name, results.model.variable_labels), _find(name, results.labels)
    return replace(own, unit=own.unit or known.unit) if own and known else own or known or Quantity(name)


def _find(name: str, known: Iterable[Quantity]) -> Quantity | None:
    return next((each for each in known if each.name == name), None)


def short(of: Quantity) -> Words:
    """The symbol, or else the label, without a unit."""
    return symbol(of.symbol) if of.symbol else of.label or of.name


def long(of: Quantity) -> Words:
    """The label and the symbol, without a unit."""
    return join([of.label, symbol(of.symbol) if of.symbol else ""]) if of.label else short(of)


def label(results: Results, name: str) -> Text:
    """For an axis: "Concrete strength fck (MPa)"."""
    of = quantity(results, name)
    return _with_units(long(of), [of])


def inline(results: Results, name: str) -> Words:
    """Within a sentence: "concrete strength fck". A user's own words keep their capitals."""
    of = quantity(results, name)
    return long(of) if _find(name, results.labels) else lowered(long(of))


def brief(results: Results, name: str) -> Words:
    """Within a list: the symbol, or else the label."""
    of = quantity(results, name)
    return short(of) if of.symbol else inline(results, name)


def member(results: Results, name: str) -> Words:
    """For a legend, where the axis says what the columns have in common."""
    kind, _, rest = name.partition("_")
    if not results.look(name).label and not _find(name, results.labels):
        if kind in OF_VARIABLES and rest in results.variables:
            return long(variable(results, rest))
        if kind == "beta" and rest in results.model.modes:
            return rest
    return long(quantity(results, name))


def together(results: Results, names: Sequence[str], *, unit: bool = False) -> Words:
    """For the one axis of several columns, or for their caption."""
    each = [quantity(results, name) for name in names]
    kind, *others = {name.partition("_")[0] for name in names} or {""}
    if len(each) > 1 and all(re.search("(^|_)beta(_|$)", name) for name in names):
        words: Words = BETA
    elif len(each) > 1 and not others and kind in (*OF_VARIABLES, "pf"):
        words = OF_VARIABLES.get(kind) or long(quantity(results, kind))
    else:
        words = listing(map(long if len(each) < 3 else short, each))
    return _with_units(words, each if unit else [])


def _with_units(words: Words, quantities: Iterable[Quantity]) -> Text:
    units = join(dict.fromkeys(map(unit_of, quantities)), "; ")
    return join([words, fill("({units})", units=units) if any(units) else ""])


def column(results: Results, name: str, format: str = "", group: Words = "") -> Column:
    """For a table: "fck (MPa)", with the labels of a choice's options. A user's label is given in full."""
    of, look = quantity(results, name), results.look(name)
    is_own = _find(name, results.labels) and not look.label
    heading = _with_units(long(of) if is_own else short(of), [of])
    words = of.options if isinstance(of, Choice) else {}
    usual = Column(heading, format or _format(results, name), words, group, factor=100 if look.percent else 1)
    return replace(restyled(results, name, usual), label=heading)


def _format(results: Results, name: str) -> str:
    name = name.removesuffix("_published")
    kind, _, rest = name.partition("_")
    if name in results.keys:
        return "g"
    if kind == "beta" and rest in results.model.modes:
        return FORMATS["beta"]
    if kind in OF_VARIABLES and rest in results.variables:
        return ".5g" if kind == "x" else ".3f"
    if _find(name, results.model.outputs) or name in results.found:
        return ".4g" if name in results.found else ".5g"
    return FORMATS.get(name, "g")


def restyled(results: Results, name: str, usual: Column) -> Column:
    """With the label, the format and the group that a declaration gives this column."""
    look = results.look(name)
    label, format = look.label or usual.label, look.format or usual.format
    return replace(usual, label=label, format=format, group=look.group or usual.group)


def columns(results: Results, names: Iterable[str]) -> dict[str, Column]:
    return {name: column(results, name) for name in names}


def value_label(results: Results, name: str, value: Any) -> Words:
    """For a tick: "30", or "NBR 8800"."""
    return in_words(value, column(results, name))


def setting(results: Results, values: Mapping[str, Any], *, spelt_out: bool = False) -> Words:
    """For a title or a legend: "NBR 8800, fck = 30 MPa". It is empty where there are no values.

    `spelt_out` puts a choice's own label before its option, for options that say little alone.
    """
    parts = []
    for name, value in values.items():
        of, said = quantity(results, name), value_label(results, name, value)
        if name == "name" or (isinstance(of, Choice) and not spelt_out):
            parts.append(said)
        elif isinstance(of, Choice):
            parts.append(join([short(of), said], ": "))
        else:
            parts.append(join([short(of), "=", said, unit_of(of)], "\u00a0"))
    return join(parts, COMMA) if parts else ""


def meanings(quantities: Iterable[Quantity]) -> Words:
    """For a figure's key: "n: Number of cores." for each of those that are shown by a symbol."""
    return join(
        fill("{sign}:\u00a0{label}.", sign=short(of), label=of.label)
        for of in quantities
        if of.symbol and any(of.label)
    )


def key(results: Results, names: Iterable[str]) -> Words:
    """The same for columns of the results."""
    return meanings(quantity(results, name) for name in dict.fromkeys(names))
