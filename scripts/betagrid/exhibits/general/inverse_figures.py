"""The figures of any study with `solve_for` or `calibrate`."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import factors, labels, solutions
from betagrid.exhibits.general.grid_figures import MOST_LINES, MOST_NAMES, MOST_PANELS, file_name
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, is_numeric, left_out, levels, masked, split
from betagrid.exhibits.solution_chart import SolutionChart
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import TARGET, Panel
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_AXES = 3
BOXES = Text(
    "A box spans the middle half of the cases, about their median; its whiskers reach the extremes.",
    "A caixa abrange a metade central dos casos, em torno da mediana; as hastes vão ao mínimo e ao máximo.",
)


def figures(results: Results) -> Iterator[Chart]:
    if results.calibrated:
        yield from beta_spread(results)
    elif results.sought:
        cases, axes = solutions.solutions(results), solutions.case_axes(results)
        if (cases["outcome"] == "other").all():
            return
        numeric = [axis for axis in grid_axes(results) if axis in axes and is_numeric(cases[axis])]
        taken = {"solutions"}
        for axis in sorted(numeric, key=lambda axis: -cases[axis].nunique())[:MOST_AXES]:
            yield against(results, cases, axis, file_name(f"{results.sought}_against_{axis}", taken))
        if not numeric or "name" in axes:
            yield by_case(results, cases, axes)


def against(results: Results, cases: pd.DataFrame, axis: str, name: str) -> Chart:
    """The target and the axes with fewest values become lines, then panels. The rest are enveloped."""
    others = [other for other in solutions.case_axes(results) if other != axis]
    series: list[str] = []
    panels: list[str] = []
    enveloped = False
    for other in ["target_beta", *sorted(others, key=lambda other: cases[other].nunique())]:
        if other == "target_beta" and cases[other].nunique() == 1:
            continue
        if not series and cases[other].nunique(dropna=False) <= MOST_LINES:
            series.append(other)
        elif len(cases[[*panels, other]].drop_duplicates()) <= MOST_PANELS:
            panels.append(other)
        else:
            enveloped = True
    x, y = (labels.label(results, each) for each in (axis, results.sought))
    targets = levels(cases, "target_beta")
    heading = fill(TARGET, beta=number(targets[0])) if len(targets) == 1 else ""
    chart = SolutionChart(results, cases, axis, panels, series, solutions.sides(results), x, y, heading)
    over = Text(
        "The extremes found over the other axes. A mark in a strip stands for at least one case.",
        "Extremos encontrados sobre os demais eixos. Uma marca em uma faixa representa ao menos um caso.",
    )
    note = join([over if enveloped else "", solutions.unexplained(cases)])
    return Chart(
        name,
        solutions.caption(results),
        chart.draw,
        note=note,
        key=labels.key(results, [*panels, *series]),
        shows=[axis],
    )


def by_case(results: Results, cases: pd.DataFrame, axes: Sequence[str]) -> Chart:
    """A bar for each case and target, or words in its place. Of many cases, those with least to spare."""
    name = results.sought
    spare = cases[name] * (1 if solutions.beta_falls(cases) else -1)
    spare = spare.fillna(cases["outcome"].map({"above": np.inf}).fillna(-np.inf))
    rows = cases.groupby(
        [*(cases[axis] for axis in axes), np.zeros(len(cases))], sort=False, dropna=False
    ).ngroup()
    shown = sorted(spare.groupby(rows).min().sort_values(kind="stable").index[:MOST_NAMES])
    targets = levels(cases, "target_beta")[:MOST_LINES]

    def by_row(part: pd.DataFrame) -> pd.DataFrame:
        return part.groupby(rows).head(1).rename(index=rows).reindex(shown)

    firsts = by_row(cases)
    names = [labels.setting(results, {axis: firsts.at[row, axis] for axis in axes}) for row in shown]
    parts = {fill(TARGET, beta=number(beta)): by_row(cases[cases["target_beta"] == beta]) for beta in targets}
    said: dict[str, Words] = {**solutions.sides(results), "other": labels.NOT_OK}

    def draw(language: str) -> Sheet:
        height = 0.9 + len(shown) * (0.08 + 0.17 * len(parts))
        sheet = Sheet(language, x=labels.label(results, name), height=height)
        sheet.panel.bars(names, {label: part[name] for label, part in parts.items()}, horizontal=True)
        beside = sheet.panel.axes.get_yaxis_transform()
        for i, (label, part) in enumerate(parts.items()):
            for row, outcome in enumerate(part["outcome"]):
                if outcome in said:
                    words, place = (
                        join([label, said[outcome]], ": "),
                        row - 0.4 + 0.8 * (i + 0.5) / len(parts),
                    )
                    weight = "bold" if outcome == "below" else "normal"
                    sheet.panel.axes.text(
                        0.01, place, sheet.say(words), transform=beside, va="center", size=8, weight=weight
                    )
        if cases[name].isna().all():
            sheet.panel.axes.set_xlim(*solutions.bounds(results))
        return sheet

    only = Text(
        "Only the cases with least to spare, and the lowest targets, are shown.",
        "Mostram-se só os casos de menor folga e os menores alvos.",
    )
    note = only if len(shown) < rows.nunique() or len(targets) < cases["target_beta"].nunique() else ""
    return Chart("solutions", solutions.caption(results), draw, note=note, key=note, shows=axes)


def beta_spread(results: Results) -> Iterator[Chart]:
    cases, stages = masked(results), factors.stages(results)
    if cases[list(stages)].notna().any(axis=None):
        caption = Text("β before and after calibration", "β antes e depois da calibração")
        draw = partial(boxes_by_set, results, cases, stages, labels.BETA)
        yield Chart("beta_spread", caption, draw, note=boxes_note(results, cases))


def boxes_note(results: Results, cases: pd.DataFrame) -> Words:
    sets = sum(1 for _ in split(cases, factors.per_keys(results)))
    only = Text(
        "Only the first sets of factors are shown.", "Mostram-se só os primeiros conjuntos de coeficientes."
    )
    shortened = sets > MOST_NAMES or cases["target_beta"].nunique() > MOST_PANELS
    return join([BOXES, only if shortened else "", left_out(cases)])


def boxes_by_set(
    results: Results, cases: pd.DataFrame, series: Mapping[str, Words], label: Words, language: str
) -> Sheet:
    """A panel per target and a row per set of factors, with a box for each of the columns `series`."""
    per, targets = factors.per_keys(results), levels(cases, "target_beta")[:MOST_PANELS]
    sets = list(split(cases, per))[:MOST_NAMES]
    names = [labels.setting(results, values) for values, _ in sets]
    titles = [fill(TARGET, beta=number(target)) for target in targets]
    sheet = Sheet(language, titles, x=label, columns=2, height=0.9 + len(sets) * (0.15 + 0.2 * len(series)))
    sheet.remark(BOXES)
    floor = results.inverse.floor if results.inverse else None
    for panel, target in zip(sheet.panels, targets, strict=True):
        parts = [part[part["target_beta"] == target] for _, part in sets]
        _boxes(panel, {words: [part[name].dropna() for part in parts] for name, words in series.items()})
        panel.categories(names, "y")
        if "beta" in series:
            panel.limit(target, labels.TARGET, style=0)
            if floor is not None:
                panel.limit(floor, Text("Floor", "Piso"))
        else:
            panel.limit(0, style=0)
    return sheet


def _boxes(panel: Panel, series: Mapping[Words, Sequence[pd.Series]]) -> None:
    room = 0.8 / len(series)
    for i, (label, samples) in enumerate(series.items()):
        paint = panel.paint(label)
        drawn = panel.axes.boxplot(
            samples,
            positions=np.arange(len(samples)) - 0.4 + room * (i + 0.5),
            widths=min(0.75 * room, 0.4),
            whis=(0, 100),
            orientation="horizontal",
            patch_artist=True,
            manage_ticks=False,
            boxprops=paint,
            medianprops={"color": paint["edgecolor"], "linewidth": 1.4},
        )
        panel.sheet.explain(label, drawn["boxes"][0])
