"""What the report says of a study of the creeping beam, and the caveat on all its figures and tables."""

from collections.abc import Iterator

import numpy as np

from betagrid.exhibits.findings import beta_span, changes, effect, weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases
from betagrid.files.fits import Fits
from betagrid.models.long_term.model import MEASURED_ERROR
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
SIZED = Text(
    "The beam is a stand-in, not the authors'. It was sized to just meet the paper's deflection limit, so a "
    "small long-term β follows from that choice.",
    "A viga é uma substituta, e não a dos autores. Ela foi dimensionada para atender por pouco à flecha "
    "limite do artigo, e um β pequeno a longo prazo decorre dessa escolha.",
)
LIMITS = [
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
# What the stamp says is of the cases, and these show none.
UNSTAMPED = ("*/model_error*", "tables/kelvin_chain")
AGEING = Text("Holding the load from {start} to {end} days", "Manter a carga dos {start} aos {end} dias")
OLDEST = Text("At {end} days, {span}", "Aos {end} dias, {span}")
INCLUDING = Text("Including the model's error", "Incluir o erro do modelo")
TESTED = Text(
    "{measure}: in {count} tests it is on average {mean} times the predicted one, with a CoV of {cov}.",
    "{measure}: em {count} ensaios, vale em média {mean} vez a prevista, com CV de {cov}.",
)
LEFT_OUT = Text(
    "β leaves out the model's own error, which has a CoV of {cov} in laboratory tests. "
    "To include it, set model_error: measured.",
    "β não inclui o erro do próprio modelo, que tem CV de {cov} em ensaios de laboratório. "
    "Para incluí-lo, use model_error: measured.",
)
STALLED = Text(
    "The iteration stalled in {count} samples; the column stalled_samples says in which cases.",
    "A iteração não convergiu em {count} amostras; a coluna stalled_samples indica os casos.",
)


def _has_stand_in(results: Results) -> bool:
    defaults = [np.isclose(results.cases[each.name].astype(float), each.default or 0) for each in SHAPE]
    return bool(np.all(defaults, axis=0).any())


def has_choice(results: Results) -> bool:
    return any(known.name == "model_error" for known in results.model.parameters)


def _lacks_error(results: Results) -> bool:
    """Nothing can be said of a study that has a number of its own under that name."""
    is_taken = "model_error" in results.variables and (results.cases["model_error"] == "measured").any()
    return has_choice(results) and not is_taken


def has_ageing(results: Results) -> bool:
    others = [axis for axis in results.axes if axis not in ("age", "name")]
    return "age" in results.axes and (not others or results.cases.duplicated(others).any())


def stamp(results: Results) -> Text:
    return join([STAND_IN if _has_stand_in(results) else "", NO_ERROR if _lacks_error(results) else ""])


def assumptions(results: Results) -> list[Text]:
    return [SIZED, NOT_COMPARABLE, *LIMITS] if _has_stand_in(results) else LIMITS


def findings(results: Results) -> Iterator[Text]:
    if results.tests and not _lacks_error(results):
        fits = Fits.read(results.tests)
        for fit in reversed(fits.fits):
            if fit.mean and fit.cov:
                numbers = {"mean": number(fit.mean, ".2f"), "cov": number(fit.cov, ".2f")}
                yield fill(TESTED, measure=fits.measures[fit.measure], count=number(fit.n_tests), **numbers)
    if results.has_beta and "model_error" in results.axes:
        yield from _effect(results, INCLUDING, "model_error", "none", "measured")
    if results.has_beta and has_ageing(results) and len(cases := ok_cases(results)):
        start, end = cases["age"].min(), cases["age"].max()
        yield from _effect(results, fill(AGEING, start=number(start), end=number(end)), "age", start, end)
        span = beta_span(cases["beta"][cases["age"] == end], sorted(results.targets)[:1])
        yield fill(OLDEST, end=number(end), span=span)
    else:
        yield from weakest_case(results)
    if results.method != "none" and _lacks_error(results):
        yield fill(LEFT_OUT, cov=number(float(MEASURED_ERROR.cov or 0), ".2f"))
    if "stalled_samples" in results.cases and (count := results.cases["stalled_samples"].sum()):
        yield fill(STALLED, count=number(count))


def _effect(
    results: Results, action: Text, axis: str, start: float | str, end: float | str
) -> Iterator[Text]:
    if start != end and len(change := changes(results, axis, start, end)):
        yield effect(action, change)
