"""What the tables and figures of the allowable steel loss have in common."""

import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes
from betagrid.plots.words import Words, join
from betagrid.text import Text

# With fewer degrees of freedom, weak concrete is a second way to fail, which one design point misses.
FREEDOM_FOR_SORM = 7
ALLOWABLE_LOSS = Text("Allowable steel loss (%)", "Perda de aço admissível (%)")
STEEL_RATIO = Text("Steel ratio as built ρ (%)", "Taxa de armadura ρ (%)")
SOURCE_IS_UNSAFE = Text(
    "The source's assessment is unsafe for a real column: use the predictive one.",
    "A avaliação da fonte é contra a segurança em um pilar real: use a preditiva.",
)
NEEDS_SIMULATION = Text(
    "With so few cores FORM and SORM overstate the allowable loss: use importance_sampling.",
    "Com tão poucos testemunhos, FORM e SORM superestimam a perda admissível: use importance_sampling.",
)


def is_charted(results: Results) -> bool:
    """Whether the study found the steel loss over a range of steel ratios."""
    return results.sought == "steel_loss" and "rho" in grid_axes(results)


def caveats(results: Results, cases: pd.DataFrame) -> Words:
    predictive = cases["assessment"] == "predictive"
    few = predictive & (cases["n_cores"] - 1 + cases["prior_cores"].fillna(0) < FREEDOM_FOR_SORM)
    rough = few.any() and results.approximate
    said = [
        text for text, holds in ((SOURCE_IS_UNSAFE, not predictive.all()), (NEEDS_SIMULATION, rough)) if holds
    ]
    return join(said) if said else ""
