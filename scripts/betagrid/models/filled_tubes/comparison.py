"""A study's least and greatest β beside those that Menezes (2020) prints."""

import math

import pandas as pd

from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.models.filled_tubes.model import STANDARDS
from betagrid.text import Text

SOURCE_GRID = {
    "fck": (30, 50, 70, 90),
    "fy": (200, 250, 300, 350),
    "diameter": (101.6, 152.4, 203.2, 254),
    "thickness": (2, 3, 3.75, 4.75, 6, 8),
    "length_ratio": (5, 10, 15, 20, 25, 30),
    "live_to_dead": (0, 0.5, 1, 2, 3, 4, 5),
}
FACTORS = ("steel", "concrete", "dead", "live")
CAPTION = Text("Computed against published extremes of β", "Extremos de β calculados e publicados")
REASON = Text(
    "The gap in the minima widens with the concrete's share of the load, as it would if the source had used "
    "a larger bias of the concrete's strength than it prints. That is an inference, and it explains only "
    "part of the gap in the maxima. The printed statistics are kept. Only extremes over the source's whole "
    "grid are compared.",
    "A diferença nos mínimos cresce com a parcela de carga do concreto, como ocorreria se a fonte tivesse "
    "usado um viés da resistência do concreto maior que o impresso. É uma inferência, e explica só parte da "
    "diferença nos máximos. Mantêm-se as estatísticas impressas. Comparam-se apenas extremos sobre toda a "
    "malha da fonte.",
)


def source_cases(results: Results) -> pd.DataFrame:
    """The cases that lie on the source's grid, with their code's own partial factors."""
    keys = ["code", "model_error", *SOURCE_GRID]
    cases = as_in_source(results, free=[*keys, *(f"gamma_{name}" for name in FACTORS)])
    cases = cases.round(dict.fromkeys(SOURCE_GRID, 9))
    same = pd.Series(True, cases.index)
    for name, values in SOURCE_GRID.items():
        same &= cases[name].isin(values)
    for name in FACTORS:
        own = cases["code"].map(
            {code: getattr(standard.factors, name) for code, standard in STANDARDS.items()}
        )
        given = cases[f"gamma_{name}"].astype(float)
        same &= given.isna() | ((given - own.astype(float)).abs() < 1e-6)
    return cases.loc[same, [*keys, "beta"]].drop_duplicates(keys)


def compared(results: Results) -> pd.DataFrame:
    """Each published extreme for which the study has all the cases, with `beta` and the `difference`."""
    published = read_published(results, "filled_tubes")
    if published is None:
        return pd.DataFrame()
    groups = dict(list(source_cases(results).groupby(["code", "model_error"], observed=True)))
    rows = []
    for row in published.to_dict("records"):
        if (cases := groups.get((row["code"], row["model_error"]))) is None:
            continue
        fixed, _, value = row["over"].partition("=")
        if value:
            cases = cases[cases[fixed] == float(value)]
        if len(cases) == math.prod(len(values) for name, values in SOURCE_GRID.items() if name != fixed):
            beta, printed = cases["beta"].agg(row["statistic"]), row["beta"]
            rows.append(row | {"beta": beta, "beta_published": printed, "difference": beta - printed})
    return pd.DataFrame(rows)
