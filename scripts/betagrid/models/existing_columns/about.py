"""What the report says of a study of existing columns."""

from collections.abc import Iterator

from betagrid.exhibits.findings import amount, changes, effect, moving, weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, levels
from betagrid.models.existing_columns import building_words
from betagrid.models.existing_columns.comparison import trend
from betagrid.plots.words import Words, fill
from betagrid.text import Text

QUESTION = Text(
    "How reliable is a column that was assessed from a few cores, and what do corrosion and age do to that?",
    "Qual é a confiabilidade de um pilar avaliado a partir de poucos testemunhos, e como a corrosão e a "
    "idade a alteram?",
)
SOURCE = (
    "A dissertation on the reliability of existing short reinforced-concrete columns, Universidade Federal "
    "de Minas Gerais, chapters 5 and 6. The copy consulted does not name its author."
)
UNCONSERVATIVE = Text(
    "The source's assessment is unconservative: its concrete scatters only as much as the mean of the cores. "
    "A real column calls for assessment: predictive.",
    "A avaliação da fonte é contra a segurança: nela, o concreto varia apenas tanto quanto a média dos "
    "testemunhos. Um pilar real pede assessment: predictive.",
)
SHORT = Text(
    "The column is short, its load is central, and corrosion only removes steel. Few real columns are so.",
    "O pilar é curto, a carga é centrada e a corrosão apenas remove aço. Poucos pilares reais são assim.",
)
BENT = Text(
    "The column is pin-ended and braced, and bends along one side at a time. Biaxial bending, sway and "
    "unequal end moments are not modelled. Its check follows ACI 318, whose text was not seen.",
    "O pilar é birrotulado e contraventado, e flete segundo um lado de cada vez. Não se modelam flexão "
    "oblíqua, deslocabilidade nem momentos de extremidade desiguais. A verificação segue o ACI 318, não "
    "consultado.",
)
LOST_TIES = Text(
    "Lost bond, lost ties and buckling of the bars are ignored.",
    "Ignoram-se a perda de aderência e de estribos e a flambagem das barras.",
)
THROUGH_TIME = Text(
    "No more cover spalls as the bars corrode, and the years survived are credited to the column as it is "
    "today.",
    "O cobrimento não se destaca mais com a corrosão, e os anos já decorridos contam para o pilar no estado "
    "atual.",
)
COUPONS = Text(
    "The source mentions 3, 5 and 8 steel coupons. The default of 8 was chosen because it comes closest "
    "to the source's tables, so the comparison with them is not independent of that choice.",
    "A fonte menciona 3, 5 e 8 amostras de aço. O padrão de 8 foi escolhido por ser o mais próximo das "
    "tabelas da fonte, de modo que a comparação com elas não independe dessa escolha.",
)
# For a change from the value at which each leaves the column as built.
ACTIONS = {
    "steel_loss": Text("Losing {amount} of the steel", "Perder {amount} do aço"),
    "spalled_faces": Text(
        "Losing the cover on {amount} of the faces", "Perder o cobrimento em {amount} das faces"
    ),
    "cement": Text(
        "Discounting the strength gained since 28 days (cement: {amount})",
        "Descontar a resistência ganha após 28 dias (cimento: {amount})",
    ),
}

stamp = building_words.stamp


def assumptions(results: Results) -> list[Words]:
    loads = building_words.derived_loads(results)
    said = [BENT if results.model.modes else SHORT, LOST_TIES, THROUGH_TIME if results.time else "", loads]
    return [words for words in (*said, COUPONS if trend(results) else "") if words]


def findings(results: Results) -> Iterator[Words]:
    if results.method != "none" and (results.cases["assessment"] == "source").any():
        yield UNCONSERVATIVE
    if results.inverse or results.method == "none":
        return
    yield from building_words.findings(results)
    for axis in (axis for axis in (*ACTIONS, "cov_fc", "n_cores") if axis in grid_axes(results)):
        first, *others = levels(results.cases, axis)
        for last in others if axis in ("cement", "spalled_faces") else others[-1:]:
            action = moving(results, axis, first, last)
            if axis in ACTIONS and first in (0, "none"):
                action = fill(ACTIONS[axis], amount=amount(results, axis, last))
            if len(change := changes(results, axis, first, last)):
                yield effect(action, change)
    yield from weakest_case(results)
    yield from filter(None, [trend(results)])
