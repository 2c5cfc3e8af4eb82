"""What to call a column of the results, and its values, in figures and tables."""

from collections.abc import Iterable, Mapping
from typing import Any

from betagrid.exhibits.results import Results
from betagrid.plots.cells import in_words
from betagrid.plots.exhibit import Column
from betagrid.plots.words import Words, fill, join, number, symbol
from betagrid.quantities import Choice, Quantity
from betagrid.text import Text

CASE = Text("Case", "Caso")
CASES = Text("Cases", "Casos")
COV = Text("CoV", "CV")
DIFFERENCE = Text("Difference", "Diferença")
GREATEST = Text("Greatest", "Máximo")
LEAST = Text("Least", "Mínimo")
MEAN = Text("Mean", "Média")
MEDIAN = Text("Median", "Mediana")
PF_COV = Text("CoV of pf", "CV de pf")
REASON = Text("Reason", "Motivo")
SD = Text("SD", "DP")
STATUS = Text("Status", "Situação")
SYSTEM = Text("System", "Sistema")
TARGET = Text("Target", "Alvo")

BETA = Text("Reliability index β", "Índice de confiabilidade β")
EXTREMES = Text("Least and greatest", "Mínimo e máximo")
IMPORTANCE = Text("Importance α²", "Importância α²")
NOT_OK = Text("No ok result", "Sem resultado ok")
# Portuguese writes decimals with a comma, so its lists need another sign.
COMMA = Text(", ", "; ")

GENERAL = (
    Quantity("name", CASE),
    Quantity("beta", Text("Reliability index", "Índice de confiabilidade"), symbol=r"\beta"),
    Quantity("pf", Text("Probability of failure", "Probabilidade de falha"), symbol="p_f"),
    Quantity("pf_cov", PF_COV),
    Quantity("target_beta", Text("Target β", "β alvo")),
    Quantity("method", Text("Method", "Método")),
    Quantity("status", STATUS),
    Quantity("reason", REASON),
    Quantity("iterations", Text("Iterations", "Iterações")),
    Quantity("evaluations", Text("Evaluations", "Avaliações")),
)
FORMATS = {"beta": ".2f", "pf": ".2e", "pf_cov": ".3f"}


def quantity(results: Results, name: str) -> Quantity:
    """The account of a column that the study or its model gives; failing that, only its name."""
    modes = [Quantity(f"beta_{mode}", f"β {mode}") for mode in results.model.modes]
    return _find(name, [*results.model.parameters, *results.labels, *results.model.outputs, *GENERAL, *modes])


def variable(results: Results, name: str) -> Quantity:
    """The same for a random variable, which may share its name with a parameter."""
    return _find(name, [*results.model.variable_labels, *results.labels])


def _find(name: str, known: Iterable[Quantity]) -> Quantity:
    return next((each for each in known if each.name == name), Quantity(name))


def short(of: Quantity) -> Words:
    """The symbol, or else the label, without a unit."""
    return symbol(of.symbol) if of.symbol else of.label or of.name


def long(of: Quantity) -> Words:
    """The label and the symbol, without a unit."""
    return join([of.label, symbol(of.symbol) if of.symbol else ""]) if of.label else short(of)


def label(results: Results, name: str) -> Text:
    """For an axis: "Concrete strength fck (MPa)"."""
    of = quantity(results, name)
    return join([long(of), f"({of.unit})" if of.unit else ""])


def column(results: Results, name: str, format: str = "", group: Words = "") -> Column:
    """For a table: "fck (MPa)", with the labels of a choice's options."""
    of = quantity(results, name)
    formats = FORMATS | {output.name: ".5g" for output in results.model.outputs if name not in results.keys}
    formats |= {f"beta_{mode}": FORMATS["beta"] for mode in results.model.modes}
    heading = join([short(of), f"({of.unit})" if of.unit else ""])
    return Column(
        heading, format or formats.get(name, "g"), of.options if isinstance(of, Choice) else {}, group
    )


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
            parts.append(join([short(of), "=", said, of.unit], "\u00a0"))
    return join(parts, COMMA) if parts else ""


def meanings(quantities: Iterable[Quantity]) -> Words:
    """For a figure's key: "n: Number of cores." for each of those that are shown by a symbol."""
    return join(
        fill("{sign}:\u00a0{label}.", sign=short(of), label=of.label)
        for of in quantities
        if of.symbol and of.label
    )


def key(results: Results, names: Iterable[str]) -> Words:
    """The same for columns of the results."""
    return meanings(quantity(results, name) for name in names)


def importance_note(counted: int, total: int) -> Words:
    over = Text(
        "From the {counted} of {total} cases that are ok and have a design point.",
        "A partir dos {counted} de {total} casos com situação ok e ponto de projeto.",
    )
    return fill(over, counted=number(counted), total=number(total)) if counted < total else ""
