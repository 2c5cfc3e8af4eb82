"""What calibrated factors cost in design resistance."""

import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.text import Text

CHANGE = Text("Change in design resistance", "Variação da resistência de cálculo")
COST = Text(
    "The same tube under the calibrated factors, against the factors before. A negative change is resistance "
    "given up for reliability.",
    "O mesmo pilar com os coeficientes calibrados, em relação aos anteriores. Uma variação negativa é "
    "resistência cedida em troca de confiabilidade.",
)


def has_cost(results: Results) -> bool:
    return results.calibrated and bool((results.cases["status"] == "ok").any())


def resistance_change(cases: pd.DataFrame) -> pd.Series:
    return cases["design_resistance"] / cases["design_resistance_before"] - 1
