"""The figures of a study of shear strengthening. Each follows whichever axes the study has."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.models.frp_shear import marks
from betagrid.models.frp_shear.amounts import amounts
from betagrid.models.frp_shear.curves import OWN_SCALES, Curve, Plot, first_axis, panels
from betagrid.models.frp_shear.details import MODES_FILE
from betagrid.models.frp_shear.slices import axes, designs, examined
from betagrid.models.frp_shear.wording import (
    FACTORED,
    MODES,
    RATIO,
    STIRRUPS,
    TO_TARGET,
    amounts_caption,
    sentence,
)
from betagrid.plots.exhibit import Chart
from betagrid.plots.panel import TARGET
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

PERCENT = join([Text("CFRP ratio", "Taxa de CFRP"), RATIO, "(%)"])
IMPORTANCE = Text("Importance factor α²", "Fator de importância α²")
GAPS = Text(
    "A line has a gap where no design was found.", "A linha se interrompe onde não se achou dimensionamento."
)


def figures(results: Results) -> Iterator[Chart]:
    if results.method != "none":
        yield from marks.marked(results, _figures(results))


def _figures(results: Results) -> Iterator[Chart]:
    if (compared := amounts(results)) is not None:
        yield from _amounts(results, compared)
    elif results.sought == "stirrups":
        yield from _stirrups(results)
    elif not results.sought and (results.cases["status"] == "ok").any():
        yield from _against_ratio(results)
        yield from _against_live_cov(results)
    # Where only a slice was examined, the general figure of importance, over all the cases, says more.
    cases, modes = examined(results), results.read_detail(MODES_FILE)
    if modes is not None and len(cases) == len(designs(results)):
        yield from _importance(results, cases, modes)


def _mode_curves(cases: pd.DataFrame, prefix: str = "") -> list[Curve]:
    columns = {mode: f"{prefix}beta_{mode}" for mode in MODES}
    return [
        Curve(column, MODES[mode], f"{prefix}outside_range")
        for mode, column in columns.items()
        if column in cases and cases[column].notna().any()
    ]


def _amounts(results: Results, frame: pd.DataFrame) -> Iterator[Chart]:
    if not (x := first_axis(results, ("fck", "live_increase"))):
        return
    frame = frame.assign(factored=100 * frame["factored_rho_f"], target=100 * frame["target_rho_f"])
    plot = partial(Plot, results, frame, x, series="frp_model")
    note = GAPS if frame[["factored", "target"]].isna().any(axis=None) else ""
    curves = [
        Curve("factored", FACTORED, "factored_outside_range"),
        Curve("target", TO_TARGET, "target_outside_range"),
    ]
    yield plot(PERCENT, curves, own_scales=True).chart(
        "amounts", amounts_caption(frame), join([OWN_SCALES, note]), results.axes
    )
    curves = [
        Curve("factored_beta", FACTORED, "factored_outside_range"),
        Curve("bare_beta", Text("No CFRP", "Sem CFRP")),
    ]
    caption = Text("β of the design by partial factors", "β do dimensionamento por coeficientes parciais")
    yield Chart("beta_partial_factors", caption, plot(labels.BETA, curves).draw, note=note)
    if curves := _mode_curves(frame, "target_"):
        caption = Text(
            "β of each mode, with the CFRP for the target", "β de cada modo, com o CFRP para o β alvo"
        )
        yield Chart(
            "modes_at_target", caption, plot(labels.BETA, curves).draw, note=note, key=sentence(caption)
        )


def _stirrups(results: Results) -> Iterator[Chart]:
    if x := first_axis(results, ("nominal_shear",)):
        cases = masked(results)
        cases = cases.assign(stirrups=cases["stirrups"].where(cases["status"] == "ok"))
        curves = [Curve("stirrups_required", "NBR 6118"), Curve("stirrups", TO_TARGET, "outside_range")]
        plot = Plot(results, cases, x, labels.label(results, "stirrups"), curves)
        key = fill(TARGET, beta=join(map(number, cases["target_beta"].unique()), labels.COMMA))
        yield Chart(
            "stirrups", STIRRUPS, plot.draw, note=left_out(cases), key=sentence(key), shows=results.axes
        )


def _against_ratio(results: Results) -> Iterator[Chart]:
    if first_axis(results, ("coverage",)) != "coverage" or (results.cases["design"] != "given").any():
        return
    cases = masked(results).assign(percent=100 * results.cases["rho_f"])
    plot = partial(Plot, results, cases, "coverage", labels.BETA, x_column="percent", x_label=PERCENT)
    note, system = left_out(cases), [Curve("beta", "", "outside_range")]
    if curves := _mode_curves(cases):
        caption = Text("β of each mode against the CFRP ratio", "β de cada modo em função da taxa de CFRP")
        yield plot(curves).chart("modes_ratio", caption, note, ["modes"])
    caption = Text(
        "β of the system against the CFRP ratio, by number of plies",
        "β do sistema em função da taxa de CFRP, por número de camadas",
    )
    yield plot(system, series="plies").chart("beta_ratio", caption, note)
    if "live_increase" in results.axes:
        caption = Text(
            "β of the system against the CFRP ratio, by increase in live load",
            "β do sistema em função da taxa de CFRP, por acréscimo da carga variável",
        )
        yield plot(system, series="live_increase").chart("beta_ratio_load", caption, note)


def _against_live_cov(results: Results) -> Iterator[Chart]:
    if first_axis(results, ("live_cov",)) == "live_cov":
        cases = masked(results)
        curves = [Curve("beta", labels.SYSTEM, "outside_range"), *_mode_curves(cases.filter(["beta_strut"]))]
        plot = Plot(results, cases, "live_cov", labels.BETA, curves, series="live_distribution")
        caption = Text("β against the scatter of the live load", "β em função da dispersão da carga variável")
        yield plot.chart("beta_live_cov", caption, left_out(cases), ["modes"])


def _importance(results: Results, cases: pd.DataFrame, modes: pd.DataFrame) -> Iterator[Chart]:
    acting = {
        f"importance_{name}": labels.short(labels.variable(results, name))
        for name in results.variables
        if (modes[f"importance_{name}"] > 0).any()
    }
    frame = modes[["case", "mode", *acting]].join(cases[axes(results)], on="case")

    def bars(language: str) -> Sheet:
        layout = panels(results, frame)
        sheet = Sheet(language, layout.titles, y=IMPORTANCE, columns=layout.columns, heading=layout.heading)
        for panel, part in zip(sheet.panels, layout.parts, strict=True):
            rows = part.drop_duplicates("mode").set_index("mode")
            series = {
                words: rows.loc[mode, list(acting)] for mode, words in MODES.items() if mode in rows.index
            }
            panel.bars(list(acting.values()), series)
        return sheet

    if not acting:
        return
    key = labels.meanings(labels.variable(results, name.removeprefix("importance_")) for name in acting)
    caption = Text(
        "Importance factors of each mode, by FORM", "Fatores de importância de cada modo, por FORM"
    )
    yield Chart("importance_by_mode", caption, bars, note=left_out(cases), key=key, shows=["importance"])
    if first_axis(results, ("live_cov",)) == "live_cov" and frame["live_cov"].nunique() > 1:
        curves = [Curve(column, words) for column, words in acting.items()]
        plot = Plot(results, frame, "live_cov", IMPORTANCE, curves, by_mode=True)
        caption = fill(
            Text(
                "{what} against the scatter of the live load",
                "{what} em função da dispersão da carga variável",
            ),
            what=IMPORTANCE,
        )
        yield Chart("importance_live_cov", caption, plot.draw, note=left_out(cases), key=key)
