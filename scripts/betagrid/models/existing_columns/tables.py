"""The source's tables A.1 and A.2 for this study's grid, the range of β, and the comparison."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPARED
from betagrid.exhibits.ranges import beta_ranges
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, left_out, levels, masked
from betagrid.models.existing_columns.comparison import CAPTION, KEYS, agreement, compared, reason
from betagrid.plots.exhibit import Column, Table
from betagrid.text import Text

SCENARIO = ("n_cores", "cov_fc", "cement", "steel_loss")
MOST_ACROSS = 5
MOST_CASES = 20_000
MOST_SCENARIOS = 200


def tables(results: Results) -> Iterator[Table]:
    if results.method == "none" or results.inverse:
        return
    axes, cases = grid_axes(results), results.cases
    if not results.listed:
        scenario = [axis for axis in SCENARIO if axis in axes]
        if scenario and len(scenario) < len(axes) and cases[scenario].nunique().prod() <= MOST_SCENARIOS:
            yield beta_ranges(
                results,
                scenario,
                "scenarios",
                Text("Range of β in each scenario", "Faixa de β em cada cenário"),
            )
        if len(axes) > 1 and len(cases) <= MOST_CASES:
            yield reliability(results, axes)
    if not (both := compared(results)).empty:
        yield from against_published(results, both)


def reliability(results: Results, axes: list[str]) -> Table:
    """It takes the place of the general table of every case."""
    cases = masked(results)
    caption = Text(
        "Probability of failure and reliability index", "Probabilidade de falha e índice de confiabilidade"
    )
    if "cov_fc" not in axes or len(scatters := levels(cases, "cov_fc")) > MOST_ACROSS:
        names = [*axes, "pf", "beta"]
        return Table("results", caption, cases[names], labels.columns(results, names), note=left_out(cases))
    down = [axis for axis in axes if axis != "cov_fc"]
    frame, columns = cases[down].drop_duplicates(), labels.columns(results, down)
    for scatter in scatters:
        renamed = {name: f"{name}_cov_fc_{scatter:.10g}" for name in ("pf", "beta")}
        part = cases.loc[cases["cov_fc"] == scatter, [*down, *renamed]].drop_duplicates(down)
        frame = frame.merge(part.rename(columns=renamed), on=down, how="left")
        group = labels.setting(results, {"cov_fc": scatter})
        columns |= {new: labels.column(results, name, group=group) for name, new in renamed.items()}
    return Table("results", caption, frame, columns, note=left_out(cases))


def against_published(results: Results, both: pd.DataFrame) -> Iterator[Table]:
    table = {"table": Column(Text("Source's table", "Tabela da fonte"))}
    difference = Text("Computed less published β", "β calculado menos publicado")
    columns = table | {
        "cases": Column(labels.CASES),
        "mean": Column(labels.MEAN, "+.2f", group=difference),
        "rms": Column(Text("Root mean square", "Raiz do quadrado médio"), ".2f", group=difference),
        "worst": Column(Text("Largest in size", "Maior em módulo"), ".2f", group=difference),
    }
    caption = Text("Differences from the published tables", "Diferenças em relação às tabelas publicadas")
    yield Table("published_summary", caption, agreement(both), columns, note=reason(both), role="comparison")
    two_decimals = {
        name: replace(column, format=column.format.replace("3", "2")) for name, column in COMPARED.items()
    }
    columns = table | labels.columns(results, [key for key in KEYS if key in results.axes]) | two_decimals
    yield Table("published", CAPTION, both, columns, note=reason(both), role="comparison")
