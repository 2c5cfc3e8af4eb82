"""What the report says of a study of filled tubes."""

from collections.abc import Iterator

from betagrid.exhibits import labels
from betagrid.exhibits.ranges import weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases, split
from betagrid.plots.words import counted, fill, join, number
from betagrid.text import Text

QUESTION = Text(
    "How reliable is a circular concrete-filled steel tube that is designed exactly to NBR 8800, EN 1994 or "
    "AS/NZS 2327?",
    "Qual é a confiabilidade de um pilar misto circular preenchido, dimensionado sem folga pela NBR 8800, "
    "pela EN 1994 ou pela AS/NZS 2327?",
)
SOURCE = (
    "A. B. N. de Menezes (2020). Análise de confiabilidade estrutural de pilares mistos de aço e concreto "
    "com seção circular preenchida. Master's dissertation, Universidade Federal de São Carlos."
)
ASSUMPTIONS = [
    Text(
        "The column is pin-ended, concentrically loaded and free of creep, and its factored load equals its "
        "design resistance.",
        "O pilar é birrotulado, com carga centrada e sem fluência, e a solicitação de cálculo é igual à "
        "resistência de cálculo.",
    ),
    Text(
        "The dimensions, and the factors for buckling and confinement, keep their nominal values.",
        "As dimensões e os fatores de flambagem e de confinamento mantêm os valores nominais.",
    ),
    Text(
        "Tubes outside a code's limits are solved too, with a model error that was measured within them. The "
        "column within_code_limits tells them apart.",
        "Tubos fora dos limites da norma também são analisados, com um erro de modelo medido dentro deles. A "
        "coluna within_code_limits os distingue.",
    ),
    Text(
        "The formulas for the concrete's modulus were not checked against the standards' texts.",
        "As fórmulas do módulo do concreto não foram conferidas com o texto das normas.",
    ),
]
RANGE = Text(
    "{code}, with the measured model error: β lies between {least} and {most}.",
    "{code}, com o erro de modelo medido: β fica entre {least} e {most}.",
)
BELOW = Text("Below {target}: {count} of {total}.", "Abaixo de {target}: {count} de {total}.")


def findings(results: Results) -> Iterator[Text]:
    if results.inverse or results.method == "none":
        return
    cases = ok_cases(results)
    for values, part in split(cases[cases["model_error"] == "measured"], ["code"]):
        if len(beta := part["beta"]) > 1:
            least, most, total = number(beta.min(), ".2f"), number(beta.max(), ".2f"), counted(len(beta))
            below = [
                fill(BELOW, count=counted((beta < target).sum()), total=total, target=number(target))
                for target in results.targets
            ]
            yield join([fill(RANGE, code=labels.setting(results, values), least=least, most=most), *below])
    yield from weakest_case(results)
