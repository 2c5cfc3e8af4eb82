"""The figures of any study that compare its cases, its failure modes and its variables."""

from collections.abc import Iterator, Sequence
from functools import partial

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import (
    envelope,
    grid_axes,
    importance_ranges,
    is_numeric,
    left_out,
    masked,
)
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

MOST_ROWS = 30
MOST_VARIABLES = 15
MOST_PANELS = 9
MOST_POINTS = 20_000


def figures(results: Results) -> Iterator[Chart]:
    cases = masked(results)
    if results.has_beta and cases["beta"].notna().any():
        listed = [key for key in results.listed if key in results.axes]
        if listed or not grid_axes(results):
            yield by_case(results, cases, ["name"] if "name" in results.keys else listed)
        numeric = [key for key in listed if key != "name" and is_numeric(cases[key])][:MOST_PANELS]
        if numeric and len(cases) > MOST_ROWS:
            caption = Text(
                "β against what varies among the listed cases",
                "β em função do que varia entre os casos listados",
            )
            draw = partial(scatter, results, cases, numeric)
            yield Chart("beta_scatter", caption, draw, stamp=left_out(cases), shows=numeric)
        if modes := [mode for mode in results.model.modes if cases[f"beta_{mode}"].notna().any()]:
            caption = Text(
                "β of each failure mode, and of the system", "β de cada modo de falha e do sistema"
            )
            yield Chart(
                "beta_modes",
                caption,
                partial(by_mode, results, cases, modes),
                stamp=left_out(cases),
                shows=["modes"],
            )
    ranges = importance_ranges(results)
    if not ranges.empty:
        shortened = _only(
            MOST_VARIABLES, len(ranges), Text("most important variables", "as variáveis mais importantes")
        )
        note = join([labels.importance_note(int(ranges["count"].max()), len(cases)), shortened])
        caption = Text("Importance of each random variable", "Importância de cada variável aleatória")
        yield Chart(
            "importance",
            caption,
            partial(importance, results, ranges.head(MOST_VARIABLES)),
            note=note,
            key=shortened,
            shows=["importance"],
        )


def _only(shown: int, total: int, what: Text) -> Words:
    text = Text("The {shown} {what} are shown, of {total}.", "Mostram-se {shown} de {total}: {what}.")
    return fill(text, shown=number(shown), total=number(total), what=what) if total > shown else ""


def by_case(results: Results, cases: pd.DataFrame, keys: Sequence[str]) -> Chart:
    """The listed cases, or the weakest of them, each over the whole grid."""
    groups = cases["beta"].groupby(
        [cases[key] for key in results.listed] or pd.Series(0, cases.index),
        sort=False,
        dropna=False,
        observed=True,
    )
    spans = groups.agg(["min", "max"]).assign(row=groups.head(1).index)
    note = _only(MOST_ROWS, len(spans), Text("cases of lowest β", "os casos de menor β"))
    if len(spans) > MOST_ROWS:
        spans = spans.nsmallest(MOST_ROWS, "min")
    names = [labels.setting(results, {key: cases.at[row, key] for key in keys}) for row in spans["row"]]
    caption = Text("The reliability index of each case", "Índice de confiabilidade de cada caso")
    return Chart(
        "beta_cases",
        caption,
        partial(ranked, results, names, spans),
        note=note,
        key=note,
        stamp=left_out(cases),
        shows=keys,
    )


def ranked(
    results: Results, names: Sequence[Words], spans: pd.DataFrame, language: str, of: str = "beta"
) -> Sheet:
    """A bar to each least β, and a stroke on to the greatest where that differs."""
    sheet = Sheet(language, x=labels.label(results, of), height=0.8 + 0.24 * len(names))
    ranged = (spans["max"] > spans["min"]).any()
    least = Text("Least over the other parameters", "Mínimo sobre os demais parâmetros") if ranged else ""
    sheet.panel.bars(names, {least: spans["min"]}, horizontal=True, missing=labels.NOT_OK)
    if ranged:
        sheet.panel.spans(names, spans["min"], spans["max"], Text("Range", "Faixa"))
    sheet.panel.targets(results.targets if of == "beta" else [], vertical=True)
    return sheet


def scatter(results: Results, cases: pd.DataFrame, keys: Sequence[str], language: str) -> Sheet:
    sheet = Sheet(language, [""] * len(keys), y=labels.BETA, share="y")
    for panel, key in zip(sheet.panels, keys, strict=True):
        if len(cases) <= MOST_POINTS:
            panel.points(cases[key], cases["beta"])
        else:
            span = envelope(cases, key)
            panel.envelope(span.index, span["min"], span["max"], labels.EXTREMES)
        panel.label(x=labels.label(results, key))
        panel.targets(results.targets)
    return sheet


def by_mode(results: Results, cases: pd.DataFrame, modes: Sequence[str], language: str) -> Sheet:
    modes = sorted(modes, key=lambda mode: cases[f"beta_{mode}"].min())[:MOST_ROWS]
    spans = cases[["beta", *(f"beta_{mode}" for mode in modes)]].agg(["min", "max"]).T
    return ranked(results, [labels.SYSTEM, *modes], spans, language)


def importance(results: Results, ranges: pd.DataFrame, language: str) -> Sheet:
    names = [labels.long(labels.variable(results, name)) for name in ranges.index]
    sheet = Sheet(language, x=join([labels.IMPORTANCE, "(%)"]), height=0.8 + 0.3 * len(names))
    several = ranges["count"].max() > 1
    sheet.panel.bars(names, {labels.MEAN if several else "": 100 * ranges["mean"]}, horizontal=True)
    if several:
        over = Text("Range over the cases", "Faixa entre os casos")
        sheet.panel.spans(names, 100 * ranges["min"], 100 * ranges["max"], over)
    return sheet
