"""The designs of a frame: the moments and the steel that each was given, and the moments that it receives."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.arrays import Array, Values
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.models.redistribution import comparison
from betagrid.models.redistribution.design import BEAM_STEEL, beam_moments, design_beam
from betagrid.models.redistribution.drawing import Drawing, Moments
from betagrid.models.redistribution.frames import examined, weakest_frame
from betagrid.models.redistribution.sections import KNM
from betagrid.models.redistribution.wording import NOMINAL, case_label, frame_label
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

ROW, DEEPEST_SECTION = 1.38, 0.62  # inches
PLACES = (
    Text("Column", "Pilar"),
    Text("Beam at the joint", "Viga no nó"),
    Text("In the span", "No vão"),
    Text("At the far end", "No engaste"),
)
UNITS = Text("Moments in kN·m, on the stretched side.", "Momentos em kN·m, do lado tracionado.")
STEEL = Text(
    "Steel in cm²: exactly the area designed, with a stroke for each layer.",
    "Armaduras em cm²: a área exata calculada, um traço por camada.",
)
RECEIVED = Text(
    "Moments under the design loads: non-linear, beside those of each design",
    "Momentos sob as ações de cálculo: não lineares, ao lado dos de cada dimensionamento",
)


def figures(results: Results) -> Iterator[Chart]:
    if (curves := results.read_detail("moment_diagrams")) is None:
        return
    cases = examined(results)
    for count, (_, frame) in enumerate(split(cases, ["frame"]), start=1):
        caption = Text("Design moments and steel. {frame}", "Momentos de cálculo e armaduras. {frame}")
        yield Chart(
            f"design_sheet_{count}",
            fill(caption, frame=frame_label(results, frame.iloc[0])),
            partial(design_sheet, results, frame),
            key=join([UNITS, STEEL]),
        )
    key = join([UNITS, NOMINAL])
    yield Chart(
        "moment_diagrams", RECEIVED, partial(received, results, weakest_frame(cases), curves), key=key
    )
    if len(first := comparison.first_example(results)):
        yield Chart(
            "published_moment_diagrams",
            join([RECEIVED, Text("(after Deuschle's Figure 4-21)", "(segundo a Figura 4-21 de Deuschle)")]),
            partial(received, results, first, curves),
            note=Text(
                "The frame of example 1, which the dissertation calls similar to that of its figure.",
                "O pórtico do exemplo 1, que a dissertação diz ser semelhante ao da sua figura.",
            ),
            key=key,
            role="comparison",
        )


def designed(case: pd.Series) -> Moments:
    free = case["line_load"] * case["span"] ** 2 / 8
    far_end = beam_moments(Values(case.to_dict()), case["beam_design_moment"] * KNM).far_end / KNM
    return Moments(case["beam_design_moment"], float(far_end), case["column_design_moment"], free)


def design_sheet(results: Results, cases: pd.DataFrame, language: str) -> Sheet:
    drawing = Drawing(language, 0.2 + ROW * len(cases), frame_label(results, cases.iloc[0]))
    greatest = max(designed(case).greatest for _, case in cases.iterrows())
    places = np.array([3.22, 4.12, 5.04, 5.86])
    for x, name in zip(places, PLACES, strict=True):
        drawing.write(x, -0.08, name, size=9)
    for row, (_, case) in enumerate(cases.iterrows()):
        top = -0.2 - ROW * row
        drawing.axes.axhline(top, color=style.GREY, linewidth=0.4)
        beta = f"β = {number(case['beta'], '.2f')}" if pd.notna(case["beta"]) else ""
        drawing.write(0, top - 0.12, join([case_label(case), beta], labels.COMMA), 6, size=9.5, ha="left")
        joint = 0.6, top - 0.8
        drawing.frame(*joint)
        drawing.diagram(*joint, designed(case), greatest, "")
        drawing.values(*joint, [designed(case)], greatest)
        _sections(drawing, places, joint[1], Values(case.to_dict()))
    return drawing.sheet


def _sections(drawing: Drawing, places: Array, y: float, case: Values) -> None:
    scale = DEEPEST_SECTION / max(case.column_width, case.column_depth, case.beam_width, case.beam_depth)
    width, depth = scale * case.column_width, scale * case.column_depth
    lever = depth / 2 - scale * case.column_bar_depth
    layers = np.linspace(-lever, lever, int(case.layers)).tolist() if case.as_layer > 0 else []
    drawing.section(places[0], y, width, depth, layers)
    drawing.write(places[0], y - depth / 2 - 0.1, f"{number(case.layers)} × {number(case.as_layer, '.2f')}")

    areas, _ = design_beam(case, beam_moments(case, case.beam_design_moment * KNM))
    width, depth = scale * case.beam_width, scale * case.beam_depth
    lever = depth / 2 - scale * case.beam_bar_depth
    for x, (place, (tension, compression)) in zip(places[1:], BEAM_STEEL.items(), strict=True):
        stretched = -1 if place == "span" else 1
        faces = {stretched: areas[tension], -stretched: areas[compression]}
        faces = {face: area for face, area in faces.items() if area > 0}
        drawing.section(x, y, width, depth, [face * lever for face in faces])
        for face, area in faces.items():
            drawing.write(x, y + face * (depth / 2 + 0.09) - 0.01, number(float(area), ".2f"))


def received(results: Results, cases: pd.DataFrame, curves: pd.DataFrame, language: str) -> Sheet:
    pairs = []
    for index, case in cases.iterrows():
        curve = curves[(curves["case"] == index) & (curves["analysis"] == "non_linear")]
        beam, column = (curve.loc[curve["member"] == member, "moment"] for member in ("beam", "column"))
        design = designed(case)
        pairs.append((Moments(-beam.iloc[0], -beam.iloc[-1], column.abs().max(), design.free), design))
    greatest = float(np.nanmax([moments.greatest for pair in pairs for moments in pair]))
    drawing = Drawing(language, ROW * np.ceil(len(cases) / 2), frame_label(results, cases.iloc[0]))
    for i, ((_, case), (found, design)) in enumerate(zip(cases.iterrows(), pairs, strict=True)):
        left, top = style.WIDTH / 2 * (i % 2 if len(cases) > 1 else 0.5), -ROW * (i // 2)
        drawing.write(left + style.WIDTH / 4, top - 0.12, case_label(case), 3, size=9.5)
        joint = left + 0.75, top - 0.8
        drawing.frame(*joint)
        drawing.diagram(*joint, found, greatest, Text("Non-linear analysis", "Análise não linear"))
        label = Text("Designed for (in brackets)", "De dimensionamento (entre parênteses)")
        drawing.diagram(*joint, design, greatest, label, filled=False)
        drawing.values(*joint, [found, design], greatest)
    return drawing.sheet
