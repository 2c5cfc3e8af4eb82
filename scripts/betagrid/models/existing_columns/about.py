"""What the report says of a study of existing columns."""

from collections.abc import Iterator

from betagrid.exhibits import labels
from betagrid.exhibits.ranges import weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, levels, ok_cases
from betagrid.models.existing_columns import building
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

QUESTION = Text(
    "How reliable is a short column that was assessed by ACI 562 from a few cores, and what do corrosion "
    "and age do to that?",
    "Qual é a confiabilidade de um pilar curto avaliado pelo ACI 562 a partir de poucos testemunhos, e como "
    "a corrosão e a idade a alteram?",
)
SOURCE = (
    "A dissertation on the reliability of existing short reinforced-concrete columns, Universidade Federal "
    "de Minas Gerais, chapters 5 and 6. The copy consulted does not name its author."
)
ASSUMPTIONS = [
    Text(
        "The load is concentric and the column is short: there is no bending and no buckling.",
        "A carga é centrada e o pilar é curto: não há flexão nem flambagem.",
    ),
    Text(
        "Corrosion only removes steel. Spalling, lost bond, lost ties and buckling of the bars are ignored.",
        "A corrosão apenas remove aço. Ignoram-se o destacamento do cobrimento, a perda de aderência e de "
        "estribos e a flambagem das barras.",
    ),
    Text(
        "Unless a study gives the loads, they are the largest that ACI 562 allows the uncorroded column.",
        "Se o estudo não informa as cargas, valem as maiores que o ACI 562 admite no pilar sem corrosão.",
    ),
    Text(
        "With assessment: source, the concrete's strength scatters only by the standard error of the cores' "
        "mean, and the factor for sustained load raises it. Both are unsafe for a real column, which calls "
        "for assessment: predictive.",
        "Com assessment: source, a resistência do concreto varia apenas pelo erro padrão da média dos "
        "testemunhos, e o fator de carga mantida a aumenta. Ambos são contra a segurança em um pilar real, "
        "que pede assessment: predictive.",
    ),
    Text(
        "The source mentions 3, 5 and 8 steel coupons. The default of 8 was chosen because it comes closest "
        "to the source's tables, so the comparison with them is not independent of that choice.",
        "A fonte menciona 3, 5 e 8 amostras de aço. O padrão de 8 foi escolhido por ser o mais próximo das "
        "tabelas da fonte, de modo que a comparação com elas não independe dessa escolha.",
    ),
]
EFFECT = Text(
    "Going from {first} to {last} changes β by between {least} and {most}.",
    "Passar de {first} para {last} altera β entre {least} e {most}.",
)


stamp = building.stamp


def findings(results: Results) -> Iterator[Words]:
    if results.inverse or results.method == "none":
        return
    yield from weakest_case(results)
    yield from building.findings(results)
    cases = ok_cases(results)
    for axis in ("steel_loss", "cement", "cov_fc", "n_cores"):
        if axis not in grid_axes(results):
            continue
        rest = [cases[key] for key in results.axes if key != axis] or [cases["status"]]
        beta = cases["beta"].groupby([*rest, cases[axis]], dropna=False).min().unstack()
        first, *others = levels(results.cases, axis)
        for last in others if axis == "cement" else others[-1:]:
            if first in beta and last in beta and (change := (beta[last] - beta[first]).dropna()).size:
                start, end = (labels.setting(results, {axis: x}, spelt_out=True) for x in (first, last))
                least, most = number(change.min(), "+.2f"), number(change.max(), "+.2f")
                yield fill(EFFECT, first=start, last=end, least=least, most=most)
