"""What the report says of a study of filled tubes."""

from collections.abc import Iterator

from betagrid.exhibits.findings import amount, beta_span, largest_effects, named, weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.models.filled_tubes.exhibits import with_one_model_error
from betagrid.plots.words import fill, join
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
        "Tubes outside a code's limits are solved too, though the source measured its model error within "
        "them. The column within_code_limits tells them apart.",
        "Tubos fora dos limites da norma também são analisados, embora a fonte tenha medido o erro de modelo "
        "dentro deles. A coluna within_code_limits os distingue.",
    ),
    Text(
        "The formulas for the concrete's modulus were not checked against the standards' texts.",
        "As fórmulas do módulo do concreto não foram conferidas com o texto das normas.",
    ),
]


def findings(results: Results) -> Iterator[Text]:
    """For each code, with the model error that is nearest to reality among those solved."""
    if results.inverse or results.method == "none":
        return
    cases = with_one_model_error(results)
    for values, part in split(cases, ["code", "model_error"]):
        if len(part) > 1:
            error = named(results, {"model_error": values["model_error"]})
            code = amount(results, "code", values["code"])
            under = fill(
                Text("Under {code}, with {error},", "Pela {code}, com {error},"), code=code, error=error
            )
            yield join([under, beta_span(part["beta"], results.targets)])
    yield from weakest_case(results)
    yield from largest_effects(results)
