"""One solid beam at the means: its deformed mesh and its cracks."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

AT_AGE = Text("At {age} days", "Aos {age} dias")
ENDINGS = {
    "collapsed": Text("Last equilibrium before the collapse", "Último equilíbrio antes do colapso"),
    "stalled": Text(
        "Last equilibrium before the iteration stalled", "Último equilíbrio em que houve convergência"
    ),
}
# The drawn deflection, as a share of half the span.
DRAWN_SAG = 0.08
THINNEST, THICKEST = 0.4, 2.4


def figures(results: Results) -> Iterator[Chart]:
    if (life := results.read_detail("solid_history")) is None:
        return
    with np.load(results.details / "solid_side.npz") as file:
        side = dict(file)
    which = labels.setting(results, results.cases.loc[life["case"].iloc[0], results.axes].to_dict())
    caption = Text(
        "The deformed mesh and its cracks, at the means", "A malha deformada e suas fissuras, nas médias"
    )
    yield Chart(
        "solid_mesh",
        join([caption, which], ": "),
        partial(mesh, side, life["age"]),
        note=Text(
            "Half the span, seen from the side. Cracks are smeared: a stroke shows the direction at an "
            "integration point, and says nothing of the spacing of real cracks.",
            "Meio vão, em vista lateral. As fissuras são distribuídas: um traço mostra a direção em um ponto "
            "de integração, e nada diz do espaçamento das fissuras reais.",
        ),
        key=join([Text("Half the span, at the means.", "Meio vão, nas médias."), which]),
    )


def mesh(side: Mapping[str, Array], ages: pd.Series, language: str) -> Sheet:
    length, height = side["edges"].max(axis=(0, 1))
    scale = _magnification(DRAWN_SAG * length / max(np.abs(side["edges_moved"]).max(), 1e-3))
    last = ENDINGS.get(str(side["ending"])) or fill(AT_AGE, age=number(ages.iloc[-1]))
    titles = [Text("At loading", "No carregamento"), last][-len(side["openings"]) :]
    x = Text("Distance from the support (mm)", "Distância ao apoio (mm)")
    inches = 0.55 + 5.5 * min(height / length + DRAWN_SAG, 0.5)
    sheet = Sheet(language, titles, x=x, y="z (mm)", columns=1, height=inches)

    widest = side["openings"].max()
    for i, panel in enumerate(sheet.panels):
        edges = _parabolas(side["edges"] + scale * side["edges_moved"][i])
        panel.axes.add_collection(LineCollection(list(edges), colors=style.GREY, linewidths=0.6))
        point, crack = np.nonzero(side["openings"][i] > 0)
        centres = (side["points"] + scale * side["points_moved"][i])[point]
        halves = height / 30 * side["normals"][i, point, crack, ::-1] * [-1, 1]
        widths = THINNEST + (THICKEST - THINNEST) * side["openings"][i, point, crack] / widest
        strokes = np.stack([centres - halves, centres + halves], axis=1)
        panel.axes.add_collection(LineCollection(list(strokes), colors=style.colour(1), linewidths=widths))
        panel.axes.grid(False)
        panel.axes.set_aspect("equal")
        panel.axes.margins(0.01, 0.04)
        panel.axes.autoscale_view()

    enlarged = Text("Mesh, with displacements × {scale}", "Malha, com deslocamentos × {scale}")
    sheet.explain(fill(enlarged, scale=number(scale)), Line2D([], [], color=style.GREY, linewidth=0.6))
    for share in (0.25, 1) if widest else ():
        strain = Text("Smeared crack, {strain} ‰", "Fissura distribuída, {strain} ‰")
        key = Line2D([], [], color=style.colour(1), linewidth=THINNEST + (THICKEST - THINNEST) * share)
        sheet.explain(fill(strain, strain=number(1000 * share * widest, ".2f")), key)
    return sheet


def _magnification(most: float) -> float:
    """The largest of 1, 2, 5, 10, 20... that is no more than `most`."""
    rounds = np.outer(10.0 ** np.arange(5), [1, 2, 5]).ravel()
    return float(rounds[rounds <= max(most, 1)][-1])


def _parabolas(edges: Array) -> Array:
    """Points along each edge, from its three nodes."""
    t = np.linspace(-1, 1, 9)[:, None]
    return np.hstack([t * (t - 1) / 2, 1 - t**2, t * (t + 1) / 2]) @ edges
