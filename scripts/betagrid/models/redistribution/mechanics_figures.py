"""How the weakest frame behaves: its sections' diagrams, its moments, and its column's envelope."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, split
from betagrid.models.redistribution.frames import ANALYSIS, examined
from betagrid.models.redistribution.wording import analysis_label
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number, symbol
from betagrid.text import Text

MOMENT = Text("Moment (kN·m)", "Momento (kN·m)")
BEAM, COLUMN = Text("Beam", "Viga"), Text("Column", "Pilar")
STATES = {
    "means": Text("At the means", "Nas médias"),
    "design": Text("Design values", "Valores de cálculo"),
    "design_point": Text("At the design point", "No ponto de projeto"),
}


def figures(results: Results) -> Iterator[Chart]:
    cases = examined(results)
    curvatures, diagrams, strengths = map(
        results.read_detail, ("moment_curvature", "moment_diagrams", "envelopes")
    )
    if curvatures is None or diagrams is None or strengths is None:
        return
    weakest = cases[cases["weakest"]].iloc[0]
    keys = ["name", *grid_axes(results)] if "name" in results.keys else results.axes
    case = labels.setting(results, {key: weakest[key] for key in keys})
    frame = labels.setting(results, {key: weakest[key] for key in keys if key not in ANALYSIS})
    of_case = fill(Text("Case: {case}.", "Caso: {case}."), case=case) if case else ""
    of_frame = fill(Text("The frame of: {case}.", "Pórtico de: {case}."), case=frame) if frame else ""
    drawn = Text("Nominal sizes and mean strengths.", "Dimensões nominais e resistências médias.")

    yield Chart(
        "moment_curvature",
        Text(
            "Moment against curvature, for several steel ratios",
            "Momento-curvatura para várias taxas de armadura",
        ),
        partial(moment_curvature, curvatures),
        note=join([of_frame, drawn, Text("ρ is over the gross area.", "ρ é relativa à área bruta.")]),
        key=join([of_frame, drawn]),
    )
    yield Chart(
        "moment_diagrams",
        Text(
            "Moments under the design loads: linear, and non-linear for each design",
            "Momentos sob as ações de cálculo: lineares, e não lineares para cada dimensionamento",
        ),
        partial(moment_diagrams, cases, diagrams),
        note=join([of_frame, drawn]),
        key=join(
            [
                of_frame,
                Text(
                    "Under the design loads, for each design.",
                    "Sob as ações de cálculo, para cada dimensionamento.",
                ),
            ]
        ),
    )
    marks = Text(
        "Each mark is the forces that act in that state. The model error multiplies all but the design "
        "envelope.",
        "Cada marca são os esforços naquele estado. O erro de modelo multiplica as envoltórias, salvo a de "
        "cálculo.",
    )
    yield Chart(
        "envelope",
        Text("The column's N-M envelope", "Envoltória N-M do pilar"),
        partial(envelopes, strengths),
        note=join([of_case, marks]),
        key=of_case,
    )


def moment_curvature(curves: pd.DataFrame, language: str) -> Sheet:
    force = number(curves["axial_force"].iloc[0], ".0f")
    column = fill(Text("Column, mean N = {force} kN", "Pilar, N média = {force} kN"), force=force)
    sheet = Sheet(
        language, [BEAM, column], x=Text("Curvature (1/km)", "Curvatura (1/km)"), y=MOMENT, share=""
    )
    # The plateaus have no end, so they all run to the edge of the panel.
    edge = 0.75 * curves.loc[curves["member"] == "beam", "curvature"].max()
    ratios = Text("ρ = {beam} beam, {column} column", "ρ = {beam} viga, {column} pilar")
    for values, part in split(curves, ["beam_ratio", "column_ratio"]):
        label = fill(
            ratios, beam=number(values["beam_ratio"], ".1%"), column=number(values["column_ratio"], ".1%")
        )
        beam, column_curve = (part[part["member"] == member] for member in ("beam", "column"))
        curvature = [*beam["curvature"].iloc[:-1], edge]
        sheet.panels[0].line([1000 * each for each in curvature], beam["moment"], label, markers=False)
        sheet.panels[1].line(1000 * column_curve["curvature"], column_curve["moment"], label, markers=False)
    for panel in sheet.panels:
        panel.axes.set_xlim(left=0)
        panel.axes.set_ylim(bottom=0)
    return sheet


def moment_diagrams(cases: pd.DataFrame, curves: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, [BEAM, COLUMN], share="", height=3.0)
    beam, column = sheet.panels
    beam.label(Text("Distance from the joint (m)", "Distância ao nó (m)"), MOMENT)
    column.label(MOMENT, Text("Height above the joint (m)", "Altura acima do nó (m)"))
    drawn = set()
    for analysis in ("linear", "non_linear"):
        for index, case in cases.iterrows():
            label = fill(Text("Non-linear: {design}", "Não linear: {design}"), design=analysis_label(case))
            if analysis == "linear":
                unreduced = pd.Series({**case, "redistribution": 0})
                label = fill(Text("Linear: {design}", "Linear: {design}"), design=analysis_label(unreduced))
            if label in drawn:
                continue
            drawn.add(label)
            part = curves[(curves["case"] == index) & (curves["analysis"] == analysis)]
            along, up = (part[part["member"] == member] for member in ("beam", "column"))
            beam.line(along["place"], along["moment"], label, markers=False)
            column.line(up["moment"], up["place"], label, markers=False)
    # Moments are drawn on the side of the beam that they stretch.
    beam.axes.invert_yaxis()
    beam.axes.axhline(0, color=style.INK, linewidth=0.8)
    column.axes.axvline(0, color=style.INK, linewidth=0.8)
    return sheet


def envelopes(curves: pd.DataFrame, language: str) -> Sheet:
    force = Text(f"Axial force {symbol('N')} (kN)", f"Força normal {symbol('N')} (kN)")
    sheet = Sheet(language, x=force, y=MOMENT)
    for look, (state, label) in enumerate(STATES.items()):
        part = curves[curves["state"] == state]
        if len(part):
            sheet.panel.line(part["axial_force"], part["moment"], label, style=look)
            acting = fill(Text("{state}: forces", "{state}: esforços"), state=label)
            sheet.panel.points(
                part["acting_force"].iloc[0], part["acting_moment"].iloc[0], acting, style=look
            )
    sheet.panel.axes.set_ylim(bottom=0)
    return sheet
