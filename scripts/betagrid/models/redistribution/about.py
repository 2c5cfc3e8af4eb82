"""What the report says of a study of moment redistribution."""

from collections.abc import Iterator

from betagrid.exhibits.ranges import weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked, split
from betagrid.models.redistribution.frames import ANALYSIS, by_frame
from betagrid.models.redistribution.wording import analysis_label
from betagrid.plots.words import fill, number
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
ASSUMPTIONS = [
    Text(
        "One joint: a beam fixed at its far end, and a column pinned half a storey above and below. The "
        "dissertation's frame was recovered from its printed steel areas.",
        "Um só nó: viga engastada na outra ponta e pilar rotulado a meio andar acima e abaixo. O pórtico da "
        "dissertação foi reconstituído a partir das armaduras impressas.",
    ),
    Text(
        "The steel is exactly what NBR 6118:2014 asks for the first-order moments. Neither the design nor "
        "the analysis has second-order effects or the minimum moment, so β is too high for a slender column.",
        "A armadura é exatamente a que a NBR 6118:2014 pede para os momentos de primeira ordem. Não há "
        "efeitos de segunda ordem nem momento mínimo, no projeto ou na análise: para um pilar esbelto, β é "
        "alto demais.",
    ),
    Text(
        "β is that of the column's section at the joint. The beam may turn without limit, and its own "
        "failure is not counted.",
        "β é o da seção do pilar no nó. A viga pode girar sem limite, e sua própria ruína não é contada.",
    ),
    Text(
        "As in the dissertation, the column is checked bent one way, although its two lengths bend opposite "
        "ways. With checked_faces: both, β is lower, above all for a shallow column.",
        "Como na dissertação, o pilar é verificado num só sentido de flexão, embora os dois lances se curvem "
        "em sentidos opostos. Com checked_faces: both, β é menor, sobretudo em seções de pouca altura.",
    ),
    Text(
        "Designs past the standard's limits are solved too. The columns within_code_limits and "
        "limits_exceeded tell them apart.",
        "Dimensionamentos fora dos limites da norma também são analisados. As colunas within_code_limits e "
        "limits_exceeded os distinguem.",
    ),
    Text(
        "The model error is the dissertation's. Its tests, recalculated with assumed bar depths, scatter "
        "more.",
        "O erro de modelo é o da dissertação. Seus ensaios, recalculados com posições supostas das barras, "
        "têm dispersão maior.",
    ),
]
COST = Text(
    "{design}: the column's pf is {ratio} times that of the elastic design.",
    "{design}: a pf do pilar é {ratio} vezes a do dimensionamento elástico.",
)
STALLS = Text(
    "The frame's analysis stalled in {count} samples, none of which was taken as safe.",
    "A análise do pórtico não convergiu em {count} amostras, e nenhuma foi tomada como segura.",
)
MOST_DESIGNS = 6


def findings(results: Results) -> Iterator[Text]:
    if results.inverse or not results.has_beta:
        return
    cases = by_frame(results, masked(results))
    reference = cases.loc[cases["reference"]]
    elastic = (reference["redistribution"] == 0) & (
        reference["beam_stiffness"] == reference["column_stiffness"]
    )
    compared = cases[elastic.to_numpy() & cases["pf_ratio"].notna() & (cases["redistribution"] > 0)]
    designs = list(split(compared.sort_values("redistribution", kind="stable"), ANALYSIS))
    for _, part in designs[:: 1 + len(designs) // (MOST_DESIGNS + 1)]:
        least, most = (number(ratio, ".1f") for ratio in part["pf_ratio"].agg(["min", "max"]))
        ratio = least if least == most else fill(Text("{a} to {b}", "de {a} a {b}"), a=least, b=most)
        yield fill(COST, design=analysis_label(part.iloc[0]), ratio=ratio)
    yield from weakest_case(results)
    if stalled := results.cases["stalled_samples"].sum():
        yield fill(STALLS, count=number(stalled))
