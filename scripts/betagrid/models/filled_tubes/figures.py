"""The source's figures 4.5 to 4.15 for this study's grid, and the comparison with its extremes."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPUTED, PUBLISHED
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import envelope, grid_axes, left_out, levels, masked, split
from betagrid.models.filled_tubes.comparison import CAPTION, REASON, compared
from betagrid.models.filled_tubes.model import STANDARDS
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join
from betagrid.text import Text

ENVELOPES = {
    "live_to_dead": (["live_to_dead"], Text("the ratio of the loads", "da razão entre as ações")),
    "local_slenderness": (["local_slenderness"], Text("the wall's slenderness", "da esbeltez local")),
    "fck": (["fck"], Text("the concrete's strength", "da resistência do concreto")),
    "length_ratio": (["length_ratio"], Text("length over diameter", "da razão entre comprimento e diâmetro")),
    "section": (["diameter", "thickness"], Text("the tube's dimensions", "das dimensões do tubo")),
    "fy": (["fy"], Text("the steel's yield stress", "da tensão de escoamento do aço")),
}
EXTREMES = Text(
    "The least and the greatest value over the other parameters, within the code's limits or not.",
    "Mínimo e máximo sobre os demais parâmetros, dentro ou não dos limites da norma.",
)
# Many tubes have nearly the same local slenderness, and an envelope through each would be a saw.
SLENDERNESS_POINTS = 16
CLASSES = Text("Tubes of similar slenderness are taken together.", "Tubos de esbeltez próxima são agrupados.")


def figures(results: Results) -> Iterator[Chart]:
    cases = masked(results)
    if results.method == "none" or results.inverse or cases["beta"].isna().all():
        return
    axes = grid_axes(results)
    if {"diameter", "thickness", "fy"} & set(axes):
        axes.append("local_slenderness")
    for name, (wanted, words) in ENVELOPES.items():
        if against := [axis for axis in wanted if axis in axes]:
            caption = fill(Text("β against {x}", "β em função {x}"), x=words)
            grouped = name == "local_slenderness" and cases[name].nunique() > SLENDERNESS_POINTS
            draw = partial(envelopes, results, cases, against)
            said = join([EXTREMES, CLASSES if grouped else ""])
            yield Chart(
                f"beta_{name}",
                caption,
                draw,
                note=said,
                key=join([CLASSES if grouped else "", labels.key(results, against)]),
                stamp=left_out(cases),
                shows=[*against, "code", "model_error"],
            )
    if "live_to_dead" in axes:
        yield from against_load_ratio(results, cases)
    if len(cases) > 1 and "iterations" in cases and cases["iterations"].notna().any():
        caption = Text("Iterations to find the design point", "Iterações para encontrar o ponto de projeto")
        yield Chart("iterations", caption, partial(iterations, results, cases), note=left_out(cases))
    if not (both := compared(results)).empty:
        key = Text(
            "Each point is a least or a greatest β over the source's grid.",
            "Cada ponto é um β mínimo ou máximo na malha da fonte.",
        )
        yield Chart(
            "published", CAPTION, partial(parity, results, both), note=REASON, key=key, role="comparison"
        )


def against_load_ratio(results: Results, cases: pd.DataFrame) -> Iterator[Chart]:
    measured = cases[cases["model_error"] == "measured"]
    if measured["code"].nunique() > 1:
        caption = Text(
            "The least β of each code, with its measured model error",
            "Menor β de cada norma, com o seu erro de modelo medido",
        )
        key = Text(
            "The least β over the study's other parameters, with each code's measured model error.",
            "Menor β sobre os demais parâmetros do estudo, com o erro de modelo medido de cada norma.",
        )
        yield Chart(
            "beta_codes", caption, partial(codes, results, measured), key=key, stamp=left_out(measured)
        )
    for values, part in split(cases, ["code"]):
        if "alpha_fc" in part and part["alpha_fc"].notna().any():
            code = labels.value_label(results, "code", values["code"])
            caption = join([Text("Sensitivity factors", "Fatores de sensibilidade"), code], ": ")
            sign = Text("α is positive for a resistance.", "α é positivo para uma resistência.")
            draw = partial(sensitivity, results, part, code)
            yield Chart(
                f"alpha_{values['code']}",
                caption,
                draw,
                note=join([sign, EXTREMES]),
                key=join([sign, labels.key(results, ["live_to_dead"])]),
                stamp=left_out(part),
                shows=["importance"],
            )


def _titles(results: Results, cases: pd.DataFrame, name: str) -> list:
    return [labels.setting(results, {name: value}, spelt_out=name != "code") for value in levels(cases, name)]


def envelopes(results: Results, cases: pd.DataFrame, against: Sequence[str], language: str) -> Sheet:
    """A row for each axis, a panel for each code, and an envelope for each treatment of the model error."""
    titles = _titles(results, cases, "code")
    sheet = Sheet(language, titles * len(against), y=labels.BETA, columns=len(titles), share="y")
    panels = iter(sheet.panels)
    for axis in against:
        most = SLENDERNESS_POINTS if axis == "local_slenderness" else 500
        for of, of_code in split(cases[["code", "model_error", axis, "beta"]], ["code"]):
            panel = next(panels)
            for values, part in split(of_code, ["model_error"]):
                span = envelope(part, axis, most=most)
                panel.envelope(
                    span.index, span["min"], span["max"], labels.setting(results, values, spelt_out=True)
                )
            panel.label(x=labels.column(results, axis).label)
            panel.targets(results.targets)
            if axis == "local_slenderness":
                panel.limit(
                    STANDARDS[of["code"]].local_slenderness, Text("Code's limit", "Limite da norma"), style=3
                )
    return sheet


def codes(results: Results, cases: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, x=labels.label(results, "live_to_dead"), y=Text("Least β", "Menor β"))
    for values, part in split(cases, ["code"]):
        span = envelope(part, "live_to_dead")
        sheet.panel.line(span.index, span["min"], labels.setting(results, values))
    sheet.panel.targets(results.targets)
    return sheet


def sensitivity(results: Results, cases: pd.DataFrame, code: Text | str, language: str) -> Sheet:
    x, y = (
        labels.column(results, "live_to_dead").label,
        Text("Sensitivity factor α", "Fator de sensibilidade α"),
    )
    sheet = Sheet(language, _titles(results, cases, "model_error"), x=x, y=y, heading=code, height=3.1)
    for panel, (_, part) in zip(sheet.panels, split(cases, ["model_error"]), strict=True):
        for style, name in enumerate(results.variables):
            span = envelope(part, "live_to_dead", f"alpha_{name}")
            if span.abs().max(axis=None) > 0:
                panel.envelope(
                    span.index,
                    span["min"],
                    span["max"],
                    labels.long(labels.variable(results, name)),
                    style=style,
                )
    sheet.panel.axes.set_ylim(-1.05, 1.05)
    return sheet


def iterations(results: Results, cases: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(
        language,
        _titles(results, cases, "code"),
        x=Text("Iterations of FORM", "Iterações do FORM"),
        y=labels.CASES,
        height=2.3,
    )
    bins = np.arange(cases["iterations"].min() - 0.5, cases["iterations"].max() + 1)
    for panel, (_, part) in zip(sheet.panels, split(cases, ["code"]), strict=True):
        panel.histogram(part["iterations"], bins=bins)
    sheet.panel.whole_numbers("x")
    sheet.panel.whole_numbers("y")
    return sheet


def parity(results: Results, both: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, x=PUBLISHED, y=COMPUTED, width=4.6, height=4)
    for values, part in split(both, ["code"]):
        sheet.panel.parity(part["beta_published"], part["beta"], labels.setting(results, values))
    return sheet
