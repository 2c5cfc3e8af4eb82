"""β against the redistribution, and the comparison with Deuschle (2019)."""

from collections.abc import Iterator, Sequence
from functools import partial

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPUTED, PUBLISHED
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import envelope, grid_axes, left_out, masked, split
from betagrid.models.redistribution import comparison
from betagrid.models.redistribution.wording import analysis_label
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

MOST_LINES, MOST_PANELS = 6, 6
OUTSIDE = Text("Outside the limits of NBR 6118", "Fora dos limites da NBR 6118")


def figures(results: Results) -> Iterator[Chart]:
    cases = masked(results)
    if results.has_beta and "redistribution" in grid_axes(results) and cases["beta"].notna().any():
        yield sweep_chart(results, cases)
    compared = comparison.beside_published(results)
    if compared.empty:
        return
    yield Chart(
        "published_beta",
        Text("β by example and case, beside Deuschle's", "β por exemplo e caso, ao lado do de Deuschle"),
        partial(published_beta, results, compared),
        note=join([comparison.WHY_LOWER, left_out(cases)]),
        role="comparison",
    )
    if (tests := comparison.column_tests(results)) is not None:
        yield Chart(
            "column_tests",
            Text("Tested against calculated moment of columns", "Momento de ensaio e calculado dos pilares"),
            partial(column_tests, tests),
            note=comparison.WHY_ASSUMED,
            stamp=comparison.ASSUMED_BARS,
            role="comparison",
        )


def sweep_chart(results: Results, cases: pd.DataFrame) -> Chart:
    """A line for each axial force and a panel for each frame, as far as they fit; the rest is enveloped."""
    listed = ["name"] if "name" in results.keys else [key for key in results.listed if key in results.axes]
    axes = sorted((axis for axis in grid_axes(results) if axis != "redistribution"), key="axial_force".__ne__)
    lines = [axis for axis in axes if cases[axis].nunique() <= MOST_LINES][:1]
    panels: list[str] = []
    for keys in [listed, *([axis] for axis in axes if axis not in lines)]:
        if len(cases[[*panels, *keys]].drop_duplicates()) <= MOST_PANELS:
            panels += keys
    banded = cases.duplicated(["redistribution", *lines, *panels]).any()
    band = Text(
        "A band spans the other values of the study.", "Cada faixa cobre os demais valores do estudo."
    )
    return Chart(
        "beta_redistribution",
        Text("The column's β against the redistribution", "β do pilar em função da redistribuição"),
        partial(sweep, results, cases, lines, panels),
        note=join([band if banded else "", left_out(cases)]),
        key=labels.key(results, [*lines, *panels]),
        shows=["redistribution", *lines, *panels, *(results.listed if set(listed) <= set(panels) else ())],
    )


def sweep(
    results: Results, cases: pd.DataFrame, lines: Sequence[str], panels: Sequence[str], language: str
) -> Sheet:
    parts = list(split(cases, panels))
    # A case's name need not say what its column is.
    sides = [side for side in ("column_width", "column_depth") if side in results.listed and "name" in panels]
    titles = [labels.setting(results, values | part[sides].iloc[0].to_dict()) for values, part in parts]
    sheet = Sheet(language, titles, x=Text("Redistribution (%)", "Redistribuição (%)"), y=labels.BETA)
    for panel, (_, part) in zip(sheet.panels, parts, strict=True):
        for values, line in split(part, lines):
            span = envelope(line, "redistribution")
            panel.envelope(100 * span.index, span["min"], span["max"], labels.setting(results, values))
            extreme = line["beta"].isin([*span["min"].dropna(), *span["max"].dropna()])
            outside = line[extreme & line["within_code_limits"].eq(False)]
            if len(outside):
                places = 100 * outside["redistribution"], outside["beta"]
                (drawn,) = panel.axes.plot(*places, "o", ms=8.5, mew=0.6, fillstyle="none", color=style.INK)
                sheet.explain(OUTSIDE, drawn, last=True)
        panel.targets(results.targets)
    return sheet


def published_beta(results: Results, compared: pd.DataFrame, language: str) -> Sheet:
    parts = [part for _, part in split(compared, ["example"])]
    example = Text("Example {n}: {b} × {h} cm, {force} kN", "Exemplo {n}: {b} × {h} cm, {force} kN")
    titles = [
        fill(
            example,
            n=number(first["example"]),
            b=number(first["column_width"]),
            h=number(first["column_depth"]),
            force=number(first["axial_force"], ".0f"),
        )
        for first in (part.iloc[0] for part in parts)
    ]
    sheet = Sheet(language, titles, x=labels.BETA, share="x", columns=1, height=1.45)
    for panel, part in zip(sheet.panels, parts, strict=True):
        places = range(len(part))
        panel.axes.hlines(places, part["beta"], part["beta_published"], color=style.GREY, linewidth=0.6)
        panel.points(part["beta"], places, COMPUTED)
        panel.points(part["beta_published"], places, PUBLISHED)
        panel.targets(results.targets, vertical=True)
        panel.categories([join([row["name"], analysis_label(row)], ": ") for _, row in part.iterrows()], "y")
    return sheet


def column_tests(tests: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(
        language,
        x=Text("Calculated moment (kN·m)", "Momento calculado (kN·m)"),
        y=Text("Test moment (kN·m)", "Momento de ensaio (kN·m)"),
        height=3.8,
        width=4.6,
    )
    sheet.panel.parity(tests["m_calc_knm"], tests["m_test_knm"], "betagrid")
    sheet.panel.points(tests["m_calc_published_knm"], tests["m_test_knm"], "Deuschle")
    return sheet
