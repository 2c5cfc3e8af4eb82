"""What the report says of a study of moment redistribution."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits.findings import between, effect, weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked, split, spread
from betagrid.models.redistribution.frames import ANALYSIS, by_frame
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

QUESTION = Text(
    "A designer reduces a beam's support moment and hands the reduced moment to the edge column too. The "
    "real beam yields later than its design value says. What does that cost the column?",
    "O projetista reduz o momento de apoio da viga e passa o momento reduzido também ao pilar de "
    "extremidade. A viga real escoa depois do que diz o valor de cálculo. Quanto isso custa ao pilar?",
)
SOURCE = (
    "E. Deuschle (2019). Estudo de confiabilidade de pilares de concreto armado dimensionados com "
    "redistribuição de esforços. Master's dissertation, Universidade Federal de Santa Catarina."
)
ALWAYS = [
    Text(
        "Neither the design (NBR 6118:2014) nor the analysis has second-order effects or the least moment, "
        "so β is too high for a slender column.",
        "Não há efeitos de segunda ordem nem momento mínimo, no projeto (NBR 6118:2014) ou na análise: para "
        "um pilar esbelto, β é alto demais.",
    ),
    Text(
        "One joint: a beam fixed at its far end, and a column pinned half a storey above and below. The "
        "dissertation's frame was recovered from its printed steel areas.",
        "Um só nó: viga engastada na outra ponta e pilar rotulado a meio andar acima e abaixo. O pórtico da "
        "dissertação foi reconstituído a partir das armaduras impressas.",
    ),
    Text(
        "β is that of the column's section at the joint. The beam may turn without limit, and its own "
        "failure is not counted.",
        "β é o da seção do pilar no nó. A viga pode girar sem limite, e sua própria ruína não é contada.",
    ),
    Text(
        "Designs past the standard's limits are solved too. The columns within_code_limits and "
        "limits_exceeded tell them apart.",
        "Dimensionamentos fora dos limites da norma também são analisados. As colunas within_code_limits e "
        "limits_exceeded os distinguem.",
    ),
]
ONE_WAY = Text(
    "With checked_faces: one, as in the dissertation, the column is checked bent one way, although its two "
    "lengths bend opposite ways. With both, β is lower, above all for a shallow column.",
    "Com checked_faces: one, como na dissertação, o pilar é verificado num só sentido de flexão, embora os "
    "dois lances se curvem em sentidos opostos. Com both, β é menor, sobretudo em seções de pouca altura.",
)
MODEL_ERROR = Text(
    "The model error is the dissertation's. Its tests, recalculated with assumed bar depths, scatter more.",
    "O erro de modelo é o da dissertação. Seus ensaios, recalculados com posições supostas das barras, têm "
    "dispersão maior.",
)
COST = Text(
    "The column's probability of failure is then {ratio} times that of the elastic design.",
    "A probabilidade de falha do pilar passa a {ratio} vezes a do dimensionamento elástico.",
)
STALLS = Text(
    "The frame's analysis stalled in {count} samples, none of which was taken as safe.",
    "A análise do pórtico não convergiu em {count} amostras, e nenhuma foi tomada como segura.",
)
MOST_DESIGNS = 5


def assumptions(results: Results) -> Iterator[Text]:
    yield from ALWAYS
    if (results.cases["checked_faces"] == "one").any():
        yield ONE_WAY
    if "model_error" not in results.replaced:
        yield MODEL_ERROR


def findings(results: Results) -> Iterator[Text]:
    if results.inverse or not results.has_beta:
        return
    cases = by_frame(results, masked(results))
    elastic = (cases["redistribution"] == 0) & (cases["beam_stiffness"] == cases["column_stiffness"])
    cases = cases.assign(change=cases["beta"] - cases["beta"][cases["reference"]].to_numpy())
    compared = cases[elastic[cases["reference"]].to_numpy() & ~elastic & cases["change"].notna()]
    for _, part in spread(list(split(compared, ANALYSIS)), MOST_DESIGNS) if len(compared) else ():
        cost = fill(COST, ratio=between(part["pf_ratio"], ".1f"))
        yield join([effect(_designing(part.iloc[0]), part["change"]), cost])
    yield from weakest_case(results)
    if stalled := results.cases["stalled_samples"].sum():
        yield fill(STALLS, count=number(stalled))


def _designing(case: pd.Series) -> Words:
    action = Text(
        "Designing beam and column for {share} less joint moment",
        "Dimensionar viga e pilar para um momento no nó {share} menor",
    )
    if case["redistribution"] == 0:
        action = Text("Designing", "Dimensionar")
    elif case["column_moment"] == "elastic":
        action = Text(
            "Designing the beam alone for {share} less joint moment",
            "Dimensionar só a viga para um momento no nó {share} menor",
        )
    stiffness = Text(
        "with {beam} EI in the beam and {column} EI in the column",
        "com {beam} EI na viga e {column} EI no pilar",
    )
    beam, column = case["beam_stiffness"], case["column_stiffness"]
    reduced = fill(stiffness, beam=number(beam), column=number(column)) if beam != column else ""
    return join([fill(action, share=f"{number(round(100 * case['redistribution'], 1))}\u00a0%"), reduced])
