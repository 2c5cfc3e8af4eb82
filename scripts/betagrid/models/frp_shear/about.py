"""What the report says of a study of shear strengthening."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits.findings import beta_span, between, largest_effects
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases, split
from betagrid.models.frp_shear import wording
from betagrid.models.frp_shear.exhibits import amounts
from betagrid.models.frp_shear.slices import ERROR_SETTING
from betagrid.plots.words import Words, fill, join, lowered, number
from betagrid.text import Text

QUESTION = Text(
    "A beam must carry more live load. How much CFRP brings its shear resistance to the target β, and how "
    "does that compare with a design by partial factors?",
    "Uma viga precisa suportar mais carga variável. Quanto CFRP leva sua resistência à força cortante ao β "
    "alvo, e como isso se compara ao dimensionamento por coeficientes parciais?",
)
SOURCE = (
    "M. T. de A. Lopes, Análise de confiabilidade de estruturas aplicada ao projeto de reforço à força "
    "cortante de vigas em concreto armado com compósitos de fibras de carbono, "
    "doctoral thesis, PUC-Rio, 2007."
)
ASSUMPTIONS = [
    Text(
        "Only the front matter of the thesis was available. The default section, the statistics and the "
        "limit states are stand-ins, and no number here is the thesis's own.",
        "Só as páginas iniciais da tese estavam disponíveis. A seção padrão, as estatísticas e os estados "
        "limites são substitutos, e nenhum número aqui é da própria tese.",
    ),
    Text(
        "The beam fails if its struts crush, or in diagonal tension with the CFRP broken or peeled off. The "
        "shares of concrete, stirrups and CFRP add up (NBR 6118, model I). Bending is not examined.",
        "A viga falha por esmagamento das bielas, ou por tração diagonal com o CFRP rompido ou descolado. As "
        "parcelas do concreto, dos estribos e do CFRP se somam (NBR 6118, modelo I). "
        "A flexão não é examinada.",
    ),
    Text(
        "No FRP formula was compared with its original paper or standard. Parts marked unchecked were seen "
        "in no source at all: check them before you design with them.",
        "Nenhuma fórmula de FRP foi comparada com o artigo ou a norma original. As partes não conferidas não "
        "foram vistas em fonte alguma: confira-as antes de dimensionar.",
    ),
    Text(
        "Tests scatter far more than model factors with a cov of 0.05 admit. For a real beam, trust the "
        "results with the measured model error.",
        "Os ensaios se dispersam muito mais do que admitem fatores de modelagem com CV de 0,05. Para uma "
        "viga real, confie nos resultados com o erro de modelo medido.",
    ),
]

FACTORED = Text(
    "designs by partial factors have β = {beta}.",
    "os dimensionamentos por coeficientes parciais têm β = {beta}.",
)
MORE = Text(
    "Reaching β = {target} takes {ratio} times their CFRP.",
    "Atingir β = {target} exige {ratio} vezes esse CFRP.",
)
MISSED = Text(
    "No CFRP that was tried reaches the target in {missed} of {total} beams.",
    "Nenhum CFRP testado atinge o alvo em {missed} de {total} vigas.",
)
STIRRUPS = Text(
    "reaching β = {target} takes {ratio} times the stirrups that NBR 6118 asks for.",
    "atingir β = {target} exige {ratio} vezes os estribos que a NBR 6118 pede.",
)

stamp = wording.stamp
# The tests are of real beams, and not of the stand-in.
UNSTAMPED = ("*/model_error*",)


def findings(results: Results) -> Iterator[Words]:
    # A calibration's cases have different factors for each target, and have the general findings.
    if results.method == "none" or results.calibrated:
        return
    compared = amounts(results)
    cases = ok_cases(results) if compared is None else compared
    # The measured error comes first, since it is the one to trust.
    for values, part in sorted(
        split(cases, ERROR_SETTING), key=lambda each: each[0]["model_error"] != "measured"
    ):
        if said := list(_of_amounts(part) if compared is not None else _of_cases(results, part)):
            yield join([wording.setting(results, values) or "", lowered(join(said))], ": ")
    yield from largest_effects(results)


def _of_amounts(designs: pd.DataFrame) -> Iterator[Words]:
    if designs["factored_beta"].notna().any():
        yield fill(FACTORED, beta=between(designs["factored_beta"]))
    for target, part in (
        designs[designs["factored_rho_f"] > 0].dropna(subset="target_rho_f").groupby("target_beta")
    ):
        yield fill(MORE, target=number(target), ratio=between(part["target_rho_f"] / part["factored_rho_f"]))
    if missed := int((designs["target_status"] == "no_solution").sum()):
        yield fill(MISSED, missed=number(missed), total=number(len(designs)))


def _of_cases(results: Results, cases: pd.DataFrame) -> Iterator[Words]:
    if not results.sought:
        yield beta_span(cases["beta"], results.targets)
    elif results.sought == "stirrups":
        for target, part in cases.groupby("target_beta"):
            yield fill(
                STIRRUPS, target=number(target), ratio=between(part["stirrups"] / part["stirrups_required"])
            )
