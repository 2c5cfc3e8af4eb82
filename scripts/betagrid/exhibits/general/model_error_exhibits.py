"""The tables `tests` and `laws`, which the declarations of a study with `tests:` may draw on."""

from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits.declarations import Label
from betagrid.exhibits.general.model_error_words import FORMULA, MEASURE, OUTLIERS, RATIO, source_note
from betagrid.exhibits.general.variables_words import LAWS
from betagrid.exhibits.results import Results
from betagrid.files.fits import OUTLIER, Fits, read_tests
from betagrid.plots.words import Words, fill, join, number
from betagrid.probability import distributions
from betagrid.text import Text

FIT = Text("n\xa0=\xa0{n}, μ\xa0=\xa0{mean}, CoV\xa0{cov}", "n\xa0=\xa0{n}; μ\xa0=\xa0{mean}; CV\xa0{cov}")
LAW = Text("{law}, P(≤ 1) = {below}\nμ = {mean}, σ = {sd}", "{law}; P(≤ 1) = {below}\nμ = {mean}; σ = {sd}")


def tests(results: Results) -> pd.DataFrame | None:
    """A row for each test that counts, or is an outlier, in each fit. It has the model's own columns too."""
    if results.tests is None:
        return None
    fits, arrays, frames = Fits.read(results.tests), read_tests(results.tests), []
    for i, fit in enumerate(fits.fits):
        frame = pd.DataFrame({name: each[i] if each.ndim > 1 else each for name, each in arrays.items()})
        mean, cov = (number(value or np.nan, ".2f") for value in (fit.mean, fit.cov))
        said = join([fits.formulas[fit.formula], fill(FIT, n=number(fit.n_tests), mean=mean, cov=cov)], "\n")
        frame = frame.assign(measure=fit.measure, formula=fit.formula, fit=[said] * len(frame))
        frames.append(frame[frame["excluded"].isin(["", OUTLIER])])
    frame = pd.concat(frames)
    return frame.assign(ratio=frame["tested"] / frame["predicted"], outlier=frame["excluded"] == OUTLIER)


def laws(results: Results) -> pd.DataFrame | None:
    """The steps of each fit's tests, and its law at the same ratios."""
    if results.tests is None:
        return None
    fits, arrays, frames = Fits.read(results.tests), read_tests(results.tests), []
    for i, fit in enumerate(fits.fits):
        if fit.distribution:
            kept = arrays["excluded"][i] == ""
            sample = np.sort(arrays["tested"][i, kept] / arrays["predicted"][i, kept])
            law = distributions.LAWS[fit.distribution].of(mean := sample.mean(), sd := sample.std(ddof=1))
            x = np.sort(np.r_[np.nextafter(sample, 0), sample, np.linspace(sample[0], sample[-1], 100)])
            numbers = {"mean": number(mean, ".3f"), "sd": number(sd, ".3f")}
            said = fill(
                LAW, law=LAWS[fit.distribution], below=number(law.below(np.ones(1))[0], ".0%"), **numbers
            )
            curves = {"observed": np.searchsorted(sample, x, "right") / sample.size, "fitted": law.below(x)}
            titles = [join([fits.formulas[fit.formula], said], "\n")] * x.size
            keys = {"measure": fit.measure, "formula": fit.formula, "fit": titles, "ratio": x}
            frames.append(pd.DataFrame(keys | curves))
    return pd.concat(frames) if frames else None


def tests_labels(results: Results) -> dict[str, Label]:
    assert results.tests is not None
    fits = Fits.read(results.tests)
    unit = "; ".join(dict.fromkeys(fits.units.values()))
    words = {"measure": MEASURE, "formula": FORMULA, "ratio": RATIO, "outlier": OUTLIERS, "fit": FORMULA}
    words |= {"fc": Text("$f_c$ (MPa)", "$f_c$ (MPa)"), "fy": Text("$f_y$ (MPa)", "$f_y$ (MPa)")}
    for name, label in (("tested", Text("Test", "Ensaio")), ("predicted", Text("Predicted", "Previsão"))):
        words[name] = join([label, unit and f"({unit})"])
    options = {"measure": fits.measures, "formula": fits.formulas}
    return {
        name: Label(label=_given(label), values={v: _given(w) for v, w in options.get(name, {}).items()})
        for name, label in words.items()
    }


laws_labels = tests_labels


def tests_note(results: Results) -> Words:
    assert results.tests is not None
    fits = Fits.read(results.tests)
    named = [join([fits.measures[name], note], ": ") for name, note in fits.notes.items() if note.en]
    return join([source_note(fits), *named])


def _given(words: Text) -> dict[Any, str]:
    return {"en": words.en, "pt-BR": words.pt}
