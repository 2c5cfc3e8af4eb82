"""Charts from which to read the steel loss at which a column falls to the target β."""

from collections.abc import Iterator, Sequence
from typing import Any

from betagrid.exhibits import labels, solutions
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.exhibits.solution_chart import SolutionChart
from betagrid.models.existing_columns.allowance import ALLOWABLE_LOSS, STEEL_RATIO, caveats, is_charted
from betagrid.plots.exhibit import Chart
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_SHEETS, MOST_PANELS, MOST_LINES = 12, 9, 6
CAPTION = Text(
    "Steel loss at which the column falls to the target ({setting})",
    "Perda de aço com a qual o pilar cai ao alvo ({setting})",
)
NO_RESERVE = Text(
    "The loads are the largest that ACI 562 allows the uncorroded column",
    "As cargas são as maiores que o ACI 562 admite no pilar sem corrosão",
)
HOW_TO_READ = Text(
    "Go up from the steel ratio to the curve of the cores' strength: the column meets the target up to that "
    "loss. A mark in the hatched strip is a column that misses it anyway.",
    "Suba da taxa de armadura até a curva da resistência dos testemunhos: o pilar atende ao alvo até essa "
    "perda. Uma marca na faixa hachurada é um pilar que não atende de modo algum.",
)


def figures(results: Results) -> Iterator[Chart]:
    if not is_charted(results):
        return
    cases, axes = solutions.solutions(results), solutions.case_axes(results)
    series = [axis for axis in ("fcm",) if axis in axes]
    panels = [axis for axis in ("n_cores", "dead_to_live") if axis in axes]
    apart = [*(axis for axis in axes if axis not in ("rho", *series, *panels)), "target_beta"]
    sheets = list(split(cases, apart))
    most_panels = max(len(list(split(part, panels))) for _, part in sheets)
    if len(sheets) > MOST_SHEETS or most_panels > MOST_PANELS or len(list(split(cases, series))) > MOST_LINES:
        return
    for count, (values, part) in enumerate(sheets, 1):
        setting = labels.setting(results, values, spelt_out=True)
        chart = SolutionChart(
            results,
            part,
            "rho",
            panels,
            series,
            _sides(results),
            STEEL_RATIO,
            ALLOWABLE_LOSS,
            heading=setting,
            from_lower=True,
            scale=100,
        )
        yield Chart(
            _name(values, count),
            fill(CAPTION, setting=setting),
            chart.draw,
            note=join([HOW_TO_READ, solutions.unexplained(part)]),
            key=_key(results, [*panels, *series]),
            stamp=caveats(results, part),
            shows=results.axes,
        )


def _key(results: Results, axes: Sequence[str]) -> Words:
    """What the symbols mean and what the study held fixed, for a chart that is read on its own."""
    fixed = {
        key: results.cases[key].iloc[0] for key in results.keys if key not in (*results.axes, "target_beta")
    }
    loads = NO_RESERVE if results.cases["dead_load"].isna().all() else ""
    said = [
        join([words, "."], "") for words in (labels.setting(results, fixed, spelt_out=True), loads) if words
    ]
    return join([labels.key(results, [*axes, *fixed]), *said])


def _name(values: dict[str, Any], count: int) -> str:
    if set(values) <= {"assessment", "target_beta"}:
        return "_".join(["allowable_loss", *map(str, values.values())]).replace(".", "_")
    return f"allowable_loss_{count}"


def _sides(results: Results) -> dict[str, Words]:
    lower, upper = (number(100 * bound) for bound in solutions.bounds(results))
    misses = Text("Misses the target at a loss of {loss} %", "Não atende ao alvo com perda de {loss} %")
    uncorroded = Text("Misses the target with no loss at all", "Não atende ao alvo mesmo sem perda")
    meets = Text("Still meets it at a loss of {loss} %", "Ainda atende com perda de {loss} %")
    return {
        "below": fill(misses, loss=lower) if solutions.bounds(results)[0] else uncorroded,
        "above": fill(meets, loss=upper),
    }
