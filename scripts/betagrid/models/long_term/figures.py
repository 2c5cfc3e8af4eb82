"""The figures of a study of the creeping beam. That of the importance factors is the general one."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.codes import mc90
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import envelope, left_out, masked, split
from betagrid.mechanics.creep import unit_curves
from betagrid.models.long_term.about import NOT_COMPARABLE, beside_age, stamp
from betagrid.models.long_term.history import Concrete, chain_weights, flatten
from betagrid.models.long_term.tables import beside_published
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number, symbol
from betagrid.text import Text

MOST_LINES = 6
EARLY_AGE = 100
LOGARITHMIC_RANGE = 30


def figures(results: Results) -> Iterator[Chart]:
    cases = masked(results)
    curves = list(split(cases, beside_age(results)))
    ageing = any(part["age"][part["beta"].notna()].nunique() > 1 for _, part in curves)
    if results.has_beta and ageing and len(curves) <= MOST_LINES:
        published = beside_published(results)
        yield Chart(
            "beta_age",
            Text("The reliability index through time", "O índice de confiabilidade ao longo do tempo"),
            partial(beta_age, results, cases, published),
            note=join(["" if published.empty else NOT_COMPARABLE, left_out(cases)]),
            key=labels.key(results, beside_age(results)),
            stamp=stamp(results),
            shows=results.axes,
        )
    histories = results.read_detail("histories")
    if histories is not None:
        yield from _deflection_charts(results, histories)
        yield Chart(
            "kelvin_chain",
            Text("The Kelvin chains and the creep curve", "As cadeias de Kelvin e a curva de fluência"),
            partial(kelvin_chain, results, histories["case"].unique().tolist()),
            note=Text(
                "In the climate at loading. The chains are fitted from 3.5 to 5,600 days under load.",
                "No clima do carregamento. As cadeias são ajustadas de 3,5 a 5.600 dias sob carga.",
            ),
            key=labels.key(results, beside_age(results)),
            stamp=stamp(results),
        )


def _deflection_charts(results: Results, histories: pd.DataFrame) -> Iterator[Chart]:
    drawn, beams = histories["case"].nunique(), histories["beams"].iloc[0]
    first = Text(
        "The first {drawn} of {beams} beams are shown.", "Mostram-se as {drawn} primeiras de {beams} vigas."
    )
    ends = Text(
        "A line ends where the beam collapses, and the band where 5 % of the samples do.",
        "Uma linha termina onde a viga colapsa, e a faixa onde 5 % das amostras colapsam.",
    )
    note = join(
        [
            fill(first, drawn=number(drawn), beams=number(beams)) if drawn < beams else "",
            ends if histories[["at_mean", "high"]].isna().any(axis=None) else "",
        ]
    )
    start, end = histories["age"].min(), histories["age"].max()
    spans = {"deflection": end} if end > start else {}
    if start < EARLY_AGE / 2 and end > 3 * EARLY_AGE:
        spans = {"deflection_early": EARLY_AGE, **spans}
    for name, until in spans.items():
        caption = Text("Mid-span deflection up to {age} days", "Flecha no meio do vão até {age} dias")
        draw = partial(deflection, results, histories, until)
        yield Chart(
            name,
            fill(caption, age=number(until)),
            draw,
            note=note,
            key=join([labels.key(results, beside_age(results)), note]),
            stamp=stamp(results),
        )


def beta_age(results: Results, cases: pd.DataFrame, published: pd.DataFrame, language: str) -> Sheet:
    sheet = Sheet(language, x=labels.label(results, "age"), y=labels.BETA)
    for values, part in split(cases, beside_age(results)):
        span = envelope(part, "age")
        label = labels.setting(results, values)
        # β falls fastest at first, so a straight line between two ages would overstate it.
        if len(span) < 3:
            sheet.panel.points(span.index, span["min"], label)
        else:
            sheet.panel.envelope(span.index, span["min"], span["max"], label)
    if not published.empty:
        other = Text("Published: another beam, not comparable", "Publicado: outra viga, não comparável")
        sheet.panel.points(published["age"], published["beta_published"], other, style=6)
    sheet.panel.targets(results.targets)
    if cases["age"].max() > LOGARITHMIC_RANGE * cases["age"].min():
        sheet.panel.log()
    return sheet


def _titles(results: Results, rows: list[int]) -> list[Words]:
    names = [*beside_age(results), *results.found]
    if "name" in results.axes:
        names = ["name", *(name for name in names if name not in results.listed)]
    return [labels.setting(results, {name: results.cases.loc[row, name] for name in names}) for row in rows]


def deflection(results: Results, histories: pd.DataFrame, until: float, language: str) -> Sheet:
    rows = histories["case"].unique().tolist()
    y = Text("Mid-span deflection (mm)", "Flecha no meio do vão (mm)")
    peaks = histories.groupby("case")["at_mean"].max()
    alike = peaks.max() < 3 * peaks.min()
    sheet = Sheet(
        language, _titles(results, rows), x=labels.label(results, "age"), y=y, share="xy" if alike else "x"
    )
    start = histories["age"].min()
    for panel, row in zip(sheet.panels, rows, strict=True):
        life = histories[histories["case"] == row]
        # One step more carries the lines to the edge of the panel.
        life = life[life["age"].shift(fill_value=start) <= until]
        panel.line(life["age"], life["at_mean"], Text("At the means", "Nas médias"), markers=False)
        panel.line(
            life["age"], life["en1992"], Text("EN 1992 estimate", "Estimativa da EN 1992"), markers=False
        )
        band = Text("5 to 95 % of the samples", "5 a 95 % das amostras")
        panel.band(life["age"], life["low"], life["high"], band, colour=0)
        limit = Text("Deflection limit", "Flecha limite")
        panel.limit(results.cases.loc[row, "deflection_limit"], limit, vertical=False)
        if until > LOGARITHMIC_RANGE * start:
            panel.log()
        panel.axes.update_datalim([(start, 0)], updatex=False)
    if until < histories["age"].max():
        sheet.panel.axes.set_xlim(right=until)
    return sheet


def kelvin_chain(results: Results, rows: list[int], language: str) -> Sheet:
    times = []
    for row in rows:
        case, x, _ = flatten(*results.means(results.cases.loc[row].to_dict()))
        times.append(float(Concrete(case, x.fc).creep_time(case.loading_age)[0]))
    titles = [
        join([title, join([symbol(r"\beta_H"), "=", number(beta_h, ".0f"), "d"])], "\n")
        for title, beta_h in zip(_titles(results, rows), times, strict=True)
    ]
    x_label = Text("Time under load (d)", "Tempo sob carga (d)")
    y_label = join([Text("Share of the final creep", "Fração da fluência final"), symbol(r"\beta_c")])
    sheet = Sheet(language, titles, x=x_label, y=y_label)
    days = np.geomspace(1, 10_000, 120)
    fits = {
        "nonnegative": Text("Chain fitted to this beam", "Cadeia ajustada a esta viga"),
        "published": Text("The paper's chain", "Cadeia do artigo"),
    }
    for panel, beta_h in zip(sheet.panels, times, strict=True):
        panel.line(days, mc90.creep_development(days, beta_h), Text("Model Code 1990", "Código Modelo 1990"))
        for fit, label in fits.items():
            panel.line(days, unit_curves(days) @ chain_weights(beta_h, fit), label)
        panel.log()
    return sheet
