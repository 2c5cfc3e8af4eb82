"""The figures of a study with `tests:`: test against predicted, box plots, and the fitted laws."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.general.model_error_words import OUTLIERS, RATIO, axis_label, source_note
from betagrid.exhibits.general.variables_words import LAWS
from betagrid.exhibits.results import Results
from betagrid.files.fits import OUTLIER, Fits, read_tests
from betagrid.plots import style
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import Words, fill, join, number
from betagrid.probability import distributions
from betagrid.text import Text

MOST_PANELS = 12
TESTS = Text("Tests", "Ensaios")


def figures(results: Results) -> Iterator[Chart]:
    if results.tests is None:
        return
    fits, tests = Fits.read(results.tests), read_tests(results.tests)
    captions = {
        "boxes": Text("Box plots of the model error", "Diagramas de caixa do erro de modelo"),
        "laws": Text("The fitted distribution functions", "Funções de distribuição ajustadas"),
    }
    for measure, label in fits.measures.items():
        if _drawn(fits, measure):
            for kind, draw in {"boxes": boxes, "laws": laws}.items():
                yield Chart(
                    f"model_error_{kind}_{measure}" if len(fits.measures) > 1 else f"model_error_{kind}",
                    join([label, captions[kind]], ". "),
                    partial(draw, fits, tests, measure),
                    note=join([source_note(fits), fits.notes[measure]]),
                )


def _drawn(fits: Fits, measure: str) -> dict[int, Words]:
    """The position and the label of each fit of this measure that has a law."""
    fitted = [(i, fit) for i, fit in enumerate(fits.fits) if fit.measure == measure and fit.distribution]
    return {i: fits.formulas[fit.formula] for i, fit in fitted[:MOST_PANELS]}


def _heading(fits: Fits, measure: str) -> Words:
    return fits.measures[measure] if len(fits.measures) > 1 else ""


def _sample(tests: Mapping[str, Array], i: int) -> Array:
    kept = tests["excluded"][i] == ""
    return np.sort(tests["tested"][i, kept] / tests["predicted"][i, kept])


def parity(
    fits: Fits,
    tests: Mapping[str, Array],
    measure: str,
    language: str,
    groups: Mapping[Words, Array] | None = None,
) -> Sheet:
    """`groups` are the tests that share a marker."""
    drawn = _drawn(fits, measure)
    sheet = Sheet(
        language,
        list(drawn.values()),
        x=axis_label(fits, measure, Text("Predicted", "Previsão")),
        y=axis_label(fits, measure, Text("Test", "Ensaio")),
    )
    shown = []
    for panel, i in zip(sheet.panels, drawn, strict=True):
        tested, predicted, reason = (tests[name][i] for name in ("tested", "predicted", "excluded"))
        series = {label: (reason == "") & mask for label, mask in (groups or {TESTS: np.array(True)}).items()}
        for label, mask in (series | {OUTLIERS: reason == OUTLIER}).items():
            if mask.any():
                panel.points(predicted[mask], tested[mask], label)
                if groups:
                    # Filled markers of a small group would hide the larger groups.
                    panel.axes.lines[-1].set(markersize=3.4, markerfacecolor="none")
                shown += [predicted[mask], tested[mask]]
    ends = np.percentile(np.concatenate(shown), [0, 100])
    for panel in sheet.panels:
        panel.axes.set_box_aspect(1)
        panel.axes.grid(True, axis="both")
        (equality,) = panel.axes.plot(ends, ends, color=style.INK, linewidth=0.7)
        sheet.explain(Text("Equality", "Igualdade"), equality, last=True)
        if ends[1] > 100 * ends[0]:
            panel.log("x")
            panel.log("y")
    return sheet


def boxes(fits: Fits, tests: Mapping[str, Array], measure: str, language: str) -> Sheet:
    drawn = _drawn(fits, measure)
    sheet = Sheet(language, y=RATIO, heading=_heading(fits, measure))
    parts = sheet.panel.axes.boxplot(
        [_sample(tests, i) for i in drawn],
        positions=range(len(drawn)),
        whis=(0, 100),
        widths=0.4,
        showmeans=True,
        medianprops={"color": style.colour(0), "linewidth": 1.6},
        meanprops={"marker": "D", "markerfacecolor": style.colour(1), "markeredgecolor": style.INK},
    )
    sheet.explain(labels.MEAN, parts["means"][0])
    sheet.explain(labels.MEDIAN, parts["medians"][0])
    sheet.explain(Text("Quartiles and extremes", "Quartis e extremos"), parts["boxes"][0])
    sheet.panel.categories(list(drawn.values()))
    sheet.panel.limit(1, Text("Test = predicted", "Ensaio = previsão"), vertical=False)
    return sheet


def laws(fits: Fits, tests: Mapping[str, Array], measure: str, language: str) -> Sheet:
    drawn = _drawn(fits, measure)
    y, heading = Text("Probability", "Probabilidade"), _heading(fits, measure)
    sheet = Sheet(language, list(drawn.values()), x=RATIO, y=y, share="y", heading=heading)
    for panel, i in zip(sheet.panels, drawn, strict=True):
        fit, sample = fits.fits[i], _sample(tests, i)
        law = distributions.LAWS[fit.distribution].of(sample.mean(), sample.std(ddof=1))
        x = np.linspace(sample[0], sample[-1], 200)
        steps = np.repeat(np.arange(len(sample) + 1), 2)[1:-1] / len(sample)
        panel.line(np.repeat(sample, 2), steps, TESTS, markers=False)
        panel.line(x, law.below(x), Text("Fitted law", "Lei ajustada"))
        caption = fill(
            "{law}\nμ = {mean}\nσ = {sd}\nP(≤ 1) = {below}",
            law=LAWS[fit.distribution],
            mean=number(sample.mean(), ".3f"),
            sd=number(sample.std(ddof=1), ".3f"),
            below=number(float(law.below(np.ones(1))[0]), ".0%"),
        )
        panel.axes.text(0.98, 0.05, sheet.say(caption), transform=panel.axes.transAxes, ha="right", size=7.5)
    return sheet
