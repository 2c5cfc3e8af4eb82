"""What the report says of a study of shear strengthening."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases, split
from betagrid.models.frp_shear import marks
from betagrid.models.frp_shear.amounts import amounts
from betagrid.models.frp_shear.slices import ERROR_SETTING
from betagrid.models.frp_shear.wording import setting
from betagrid.plots.words import Words, fill, join, number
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

stamp = marks.stamp


def findings(results: Results) -> Iterator[Words]:
    # A calibration's cases have different factors for each target, and have the general findings.
    if results.method == "none" or results.calibrated:
        return
    compared = amounts(results)
    cases = ok_cases(results) if compared is None else compared
    for values, part in split(cases, ERROR_SETTING):
        if compared is not None:
            said = _of_amounts(part)
        else:
            said = _of_stirrups(part) if results.sought == "stirrups" else _of_modes(results, part)
        if said:
            yield join([setting(results, values), said], ": ")
    yield join([stamp(results), "."], "")


def _span(values: pd.Series) -> Words:
    least, most = number(values.min(), ".2f"), number(values.max(), ".2f")
    return least if least == most else fill(Text("{a} to {b}", "{a} a {b}"), a=least, b=most)


def _of_amounts(designs: pd.DataFrame) -> Words:
    parts: list[Words] = []
    if designs["factored_beta"].notna().any():
        words = Text("partial factors give β = {beta}.", "os coeficientes parciais dão β = {beta}.")
        parts.append(fill(words, beta=_span(designs["factored_beta"])))
    ratio = (
        designs["target_rho_f"] / designs["factored_rho_f"].where(designs["factored_rho_f"] > 0)
    ).dropna()
    if len(ratio):
        words = Text("The target takes {ratio} times their CFRP.", "O alvo exige {ratio} vezes esse CFRP.")
        parts.append(fill(words, ratio=_span(ratio)))
    if missed := int(designs["target_rho_f"].isna().sum()):
        words = Text(
            "No design to the target was found for {missed} of {total} beams.",
            "Não se achou dimensionamento para o alvo em {missed} de {total} vigas.",
        )
        parts.append(fill(words, missed=number(missed), total=number(len(designs))))
    return join(parts) if parts else ""


def _of_stirrups(cases: pd.DataFrame) -> Words:
    words = Text(
        "the target takes {ratio} times the stirrups of NBR 6118.",
        "o alvo exige {ratio} vezes os estribos da NBR 6118.",
    )
    return fill(words, ratio=_span(cases["stirrups"] / cases["stirrups_required"]))


def _of_modes(results: Results, cases: pd.DataFrame) -> Words:
    if results.sought:
        return ""
    return fill(Text("the system has β = {beta}.", "o sistema tem β = {beta}."), beta=_span(cases["beta"]))
