"""What the report says of a study of the creeping beam, and the caveat on all its figures and tables."""

from collections.abc import Iterator

import numpy as np

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases, split
from betagrid.models.long_term.parameters import SHAPE
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

QUESTION = Text(
    "How much of a reinforced-concrete beam's reliability is left after years of creep and shrinkage?",
    "Quanto resta da confiabilidade de uma viga de concreto armado após anos de fluência e retração?",
)
SOURCE = (
    "H. M. Gomes and A. M. Awruch. Estudo dos efeitos de longa duração na confiabilidade de estruturas de "
    "concreto armado. Universidade Federal do Rio Grande do Sul."
)
NOT_COMPARABLE = Text(
    "The published β, 1.96 at loading and 0.71 at 10,000 days, belong to a beam whose span, section and bars "
    "are not known, and cannot be compared with ours.",
    "Os β publicados, 1,96 no carregamento e 0,71 aos 10.000 dias, são de uma viga de vão, seção e armadura "
    "desconhecidos, e não podem ser comparados com os nossos.",
)
ASSUMPTIONS = [
    Text(
        "The default beam is a stand-in, not the authors'. It was sized to just meet the deflection limit, "
        "so a small long-term β follows from that choice.",
        "A viga padrão é uma substituta, e não a dos autores. Ela foi dimensionada para atender por pouco à "
        "flecha limite, e um β pequeno a longo prazo decorre dessa escolha.",
    ),
    NOT_COMPARABLE,
    Text(
        "The model's own error counts only in the cases with model_error: measured. It is that of the last "
        "readings of laboratory tests, and multiplies the deflection at every age.",
        "O erro do próprio modelo só conta nos casos com model_error: measured. Ele é o das últimas leituras "
        "de ensaios de laboratório, e multiplica a flecha em todas as idades.",
    ),
    Text(
        "The beam is simply supported and uniformly loaded. It fails by mid-span deflection, by crushing or "
        "by loss of equilibrium in bending; shear and bond are not checked.",
        "A viga é biapoiada, com carga uniforme. Ela falha por flecha no meio do vão, por esmagamento ou por "
        "perda de equilíbrio à flexão; cisalhamento e aderência não são verificados.",
    ),
    Text(
        "Creep is linear and follows Model Code 1990, also for concrete weaker than that code's 20 MPa. Some "
        "of the material laws were not checked against a source.",
        "A fluência é linear e segue o Código Modelo 1990, mesmo em concreto abaixo dos 20 MPa desse código. "
        "Algumas leis dos materiais não foram conferidas com uma fonte.",
    ),
]
STAND_IN = Text("Stand-in beam, not the authors'.", "Viga substituta, não a dos autores.")
NO_ERROR = Text("Model error left out.", "Sem o erro de modelo.")
FALL = Text(
    "β goes from {first} at {start} days to {last} at {end} days.",
    "β passa de {first} aos {start} dias para {last} aos {end} dias.",
)
STALLED = Text(
    "The iteration stalled in {count} samples; the column stalled_samples says in which cases.",
    "A iteração não convergiu em {count} amostras; a coluna stalled_samples indica os casos.",
)
MOST_FINDINGS = 4


def stamp(results: Results) -> Text:
    """A study that gives its own beam is not called a stand-in."""
    defaults = [np.isclose(results.cases[each.name].astype(float), each.default or 0) for each in SHAPE]
    erring = "model_error" in results.variables
    return join([STAND_IN if np.all(defaults, axis=0).any() else "", "" if erring else NO_ERROR])


def beside_age(results: Results) -> list[str]:
    """The columns that tell one curve against age from another."""
    if "name" in results.axes and "age" not in results.listed:
        return ["name", *(axis for axis in results.axes if axis not in (*results.listed, "age"))]
    return [axis for axis in results.axes if axis not in ("age", "name")]


def findings(results: Results) -> Iterator[Text]:
    curves = list(split(ok_cases(results), beside_age(results))) if results.has_beta else []
    for values, part in curves if len(curves) <= MOST_FINDINGS else []:
        if part["age"].nunique() > 1:
            first, last = part.loc[part["age"].idxmin()], part.loc[part["age"].idxmax()]
            fall = fill(
                FALL,
                first=number(first["beta"], ".2f"),
                start=number(first["age"]),
                last=number(last["beta"], ".2f"),
                end=number(last["age"]),
            )
            yield join([labels.setting(results, values), fall], ": ")
    if "stalled_samples" in results.cases and (count := results.cases["stalled_samples"].sum()):
        yield fill(STALLED, count=number(count))
