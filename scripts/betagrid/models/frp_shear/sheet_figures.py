"""The stress-strain line of each of a study's sheets, after Figure 5.5 of Lopes (2007)."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.design import sheet_of
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

DATA = ["sheet", "sheet_modulus", "sheet_strength", "sheet_guaranteed_strength"]
MOST_SHEETS = 6
STRENGTHS = {
    Text("Guaranteed strength", "Resistência garantida"): "white",
    Text("Mean strength", "Resistência média"): style.INK,
}


def figures(results: Results) -> Iterator[Chart]:
    sheets = results.cases[results.cases["rho_f"] > 0].drop_duplicates(DATA)
    if 0 < len(sheets) <= MOST_SHEETS:
        caption = Text("Stress against strain of the CFRP", "Tensão em função da deformação do CFRP")
        key = Text("On the net area of the fibres.", "Sobre a área líquida das fibras.")
        named = (sheets["sheet"] != "own").any()
        stamp = Text("Data of the named sheets partly unchecked", "Dados dos tecidos conferidos em parte")
        yield Chart("sheets", caption, partial(lines, results, sheets), key=key, stamp=stamp if named else "")


def lines(results: Results, cases: pd.DataFrame, language: str) -> Sheet:
    x, y = Text("Strain (‰)", "Deformação específica (‰)"), Text("Stress (MPa)", "Tensão (MPa)")
    figure = Sheet(language, x=x, y=y, height=3.0)
    axes = figure.panel.axes
    for look, (_, row) in enumerate(cases.iterrows()):
        case, means = results.means(row.to_dict())
        sheet = sheet_of(case)
        modulus, *stresses = np.hstack([sheet.modulus, sheet.guaranteed_strength, means.ff])
        name = fill(
            "{name}, E = {modulus} GPa",
            name=labels.value_label(results, "sheet", row["sheet"]),
            modulus=number(modulus / 1000),
        )
        figure.panel.line(
            [0, 1000 * max(stresses) / modulus], [0, max(stresses)], name, style=look, markers=False
        )
        for (label, face), stress in zip(STRENGTHS.items(), stresses, strict=True):
            place = 1000 * stress / modulus, stress
            (point,) = axes.plot(*place, "o", color=style.INK, mfc=face, ms=4.5)
            figure.explain(label, point, last=True)
            said = figure.say(
                join([f"{number(stress, '.0f')} MPa", f"{number(place[0], '.1f')} ‰"], labels.COMMA)
            )
            if len(cases) <= 2:
                axes.annotate(said, place, (6, -5), textcoords="offset points", size=8.5)
    axes.set_xlim(0, 1.25 * axes.dataLim.x1)
    axes.set_ylim(bottom=0)
    return figure
