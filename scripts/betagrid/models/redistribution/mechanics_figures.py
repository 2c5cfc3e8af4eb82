"""How the weakest frame behaves: its sections' diagrams and its column's envelope."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.models.redistribution import comparison
from betagrid.models.redistribution.frames import examined
from betagrid.models.redistribution.wording import NOMINAL, case_label, frame_label
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number, symbol
from betagrid.text import Text

MOMENT = Text("Moment (kN·m)", "Momento (kN·m)")
STATES = {
    "means": Text("At the means", "Nas médias"),
    "design": Text("Design values", "Valores de cálculo"),
    "design_point": Text("At the design point", "No ponto de projeto"),
}
CURVATURE = Text(
    "Moment against curvature, for several steel ratios", "Momento-curvatura para várias taxas de armadura"
)
GROSS = Text("ρ is over the gross area.", "ρ é relativa à área bruta.")


def figures(results: Results) -> Iterator[Chart]:
    curvatures, strengths = map(results.read_detail, ("moment_curvature", "envelopes"))
    if curvatures is None or strengths is None:
        return
    weakest = examined(results).query("weakest").iloc[0]
    frame, key = frame_label(results, weakest), join([NOMINAL, GROSS])
    draw = partial(moment_curvature, weakest, curvatures)
    yield Chart("moment_curvature", CURVATURE, draw, key=join([frame, key], ". "))
    if (curvatures := results.read_detail("published_moment_curvature")) is not None:
        after = Text(
            "(after Deuschle's Figures 4-10 and 4-13)", "(segundo as Figuras 4-10 e 4-13 de Deuschle)"
        )
        yield Chart(
            "published_moment_curvature",
            join([CURVATURE, after]),
            partial(moment_curvature, pd.Series(comparison.SECTIONS), curvatures),
            note=Text(
                "The steel is that of Tables 4-12 and 4-16, 0.72 to 4.32 cm², in the column on each face. "
                "They fix the gross areas alone: the drawings of the sections were not available.",
                "A armadura é a das Tabelas 4-12 e 4-16, de 0,72 a 4,32 cm², no pilar em cada face. Elas só "
                "fixam as áreas brutas: os desenhos das seções não estavam disponíveis.",
            ),
            key=key,
            stamp=Text(
                "Sides, bar depths and axial force assumed",
                "Lados, posição das barras e força normal supostos",
            ),
            role="comparison",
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
        note=marks,
        key=fill("{frame}. {case}.", frame=frame, case=case_label(weakest)),
    )


def moment_curvature(case: pd.Series, curves: pd.DataFrame, language: str) -> Sheet:
    titles = [
        Text("Beam {beam_width} × {beam_depth} cm", "Viga {beam_width} × {beam_depth} cm"),
        Text(
            "Column {column_width} × {column_depth} cm, mean N = {force} kN",
            "Pilar {column_width} × {column_depth} cm, N média = {force} kN",
        ),
    ]
    sides = {
        name: number(case[name]) for name in ("beam_width", "beam_depth", "column_width", "column_depth")
    }
    titles = [fill(title, force=number(curves["axial_force"].iloc[0], ".0f"), **sides) for title in titles]
    sheet = Sheet(language, titles, x=Text("Curvature (1/km)", "Curvatura (1/km)"), y=MOMENT, share="")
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
