"""The tables of a study with `tests:`: what was left out, what was fitted, and what the run uses."""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.general.variables_words import LAWS
from betagrid.exhibits.results import Results
from betagrid.exhibits.supply import Labelled
from betagrid.files.fits import OUTLIER, Fit, Fits, read_tests
from betagrid.plots.words import Words, fill, join, number, symbol
from betagrid.probability import distributions
from betagrid.probability.fitting import CANDIDATES
from betagrid.probability.nataf import normal_correlation
from betagrid.text import Text

RATIO, OUTLIERS = Text("Test / predicted", "Ensaio / previsão"), Text("Outliers", "Discrepantes")
FIT = Text("n\xa0=\xa0{n}, μ\xa0=\xa0{mean}, CoV\xa0{cov}", "n\xa0=\xa0{n}; μ\xa0=\xa0{mean}; CV\xa0{cov}")
LAW = Text("{law}, P(≤ 1) = {below}\nμ = {mean}, σ = {sd}", "{law}; P(≤ 1) = {below}\nμ = {mean}; σ = {sd}")
Tests = dict[str, Array]
Row = dict[str, Any]


def of_fits(rows: Callable[[Results, Fits, Tests], Any]) -> Callable[[Results], Labelled | None]:
    """Makes a table, with the labels that all these share, of the rows or the parts that `rows` yields."""

    @wraps(rows)
    def table(results: Results) -> Labelled | None:
        if results.tests is None:
            return None
        fits = Fits.read(results.tests)
        parts = list(rows(results, fits, read_tests(results.tests)))
        are_frames = parts and isinstance(parts[0], pd.DataFrame)
        return pd.concat(parts) if are_frames else pd.DataFrame(parts).fillna(np.nan), _labels(fits)

    return table


def _labels(fits: Fits) -> dict[str, Label]:
    unit = "; ".join(dict.fromkeys(fits.units.values()))
    words: dict[str, Words] = {**LAWS, "ratio": RATIO, "outlier": OUTLIERS, "n_outliers": OUTLIERS}
    words |= {name: symbol(f"f_{name[1]}") + " (MPa)" for name in ("fc", "fy")}
    for name, label in (("tested", Text("Test", "Ensaio")), ("predicted", Text("Predicted", "Previsão"))):
        words[name] = join([label, unit and f"({unit})"])
    for formula, label in fits.formulas.items():
        words[f"tests_{formula}"] = label if label.en else Text("Tests", "Ensaios")
    looks = {name: Label.of(label=label) for name, label in words.items()} | {
        "measure": Label.of(
            label=Text("Measure", "Grandeza"), values=fits.measures, hide=len(fits.measures) < 2
        ),
        "formula": Label.of(
            label=Text("Formula", "Fórmula"), values=fits.formulas, name=fits.by, hide=len(fits.formulas) < 2
        ),
        "reason": Label.of(values={**fits.reasons, OUTLIER: OUTLIERS, "kept": Text("Kept", "Mantidos")}),
        **dict.fromkeys(("best_fit", "distribution"), Label.of(values=LAWS)),
    }
    for fit in fits.fits:
        label = fits.formulas[fit.formula]
        is_used = fit in fits.used.values()
        looks[f"ratio_{_suffix(fits, fit)}"] = Label.of(label=label if label.en else RATIO, hide=not is_used)
    return looks


def _keys(fit: Fit) -> Row:
    return {"measure": fit.measure, "formula": fit.formula}


def _suffix(fits: Fits, fit: Fit) -> str:
    return f"{fit.measure}_{fit.formula}" if len(fits.measures) > 1 else fit.formula


@of_fits
def tests(results: Results, fits: Fits, arrays: Tests) -> Iterator[pd.DataFrame]:
    """A row for each test that counts, or is an outlier, in each fit. It has the model's own columns too."""
    for i, fit in enumerate(fits.fits):
        frame = pd.DataFrame({name: each[i] if each.ndim > 1 else each for name, each in arrays.items()})
        frame = frame[frame["excluded"].isin(["", OUTLIER])]
        mean, cov = (number(value or np.nan, ".2f") for value in (fit.mean, fit.cov))
        said = join([fits.formulas[fit.formula], fill(FIT, n=number(fit.n_tests), mean=mean, cov=cov)], "\n")
        ratio, outlier = frame["tested"] / frame["predicted"], frame["excluded"] == OUTLIER
        yield frame.assign(**_keys(fit), fit=[said] * len(frame), ratio=ratio, outlier=outlier)


@of_fits
def laws(results: Results, fits: Fits, arrays: Tests) -> Iterator[pd.DataFrame]:
    """The steps of each fit's tests, and its law at the same ratios."""
    for i, fit in ((i, fit) for i, fit in enumerate(fits.fits) if fit.distribution):
        kept = arrays["excluded"][i] == ""
        sample = np.sort(arrays["tested"][i, kept] / arrays["predicted"][i, kept])
        law = distributions.LAWS[fit.distribution].of(mean := sample.mean(), sd := sample.std(ddof=1))
        x = np.sort(np.r_[np.nextafter(sample, 0), sample, np.linspace(sample[0], sample[-1], 100)])
        below, mean, sd = number(law.below(np.ones(1))[0], ".0%"), number(mean, ".3f"), number(sd, ".3f")
        said = fill(LAW, law=LAWS[fit.distribution], below=below, mean=mean, sd=sd)
        curves = {"observed": np.searchsorted(sample, x, "right") / sample.size, "fitted": law.below(x)}
        titles = [join([fits.formulas[fit.formula], said], "\n")] * x.size
        yield pd.DataFrame(_keys(fit) | {"fit": titles, "ratio": x} | curves)


@of_fits
def fitted(results: Results, fits: Fits, arrays: Tests) -> Iterator[Row]:
    """A row for each fit, with what is to be said of it."""
    names = ("n_tests", "n_outliers", "mean", "sd", "cov", "best_fit", "distribution")
    source = {"n_rows": fits.n_rows, "file": fits.source.rpartition("/")[2], "fitted_variable": fits.variable}
    for fit in fits.fits:
        doubts = fits.doubts(fit) if (is_used := fit in fits.used.values()) else []
        doubted = join(join([fits.formulas[fit.formula], doubt], ": ") for doubt in doubts)
        said = {"doubts": doubted, "remark": fits.notes[fit.measure]}
        row = _keys(fit) | {name: getattr(fit, name) for name in names} | source | {"is_used": is_used}
        yield row | {name: words if words.en else None for name, words in said.items()}


@of_fits
def distances(results: Results, fits: Fits, arrays: Tests) -> Iterator[Row]:
    for fit in (fit for fit in fits.fits if fit.distances):
        yield (
            _keys(fit) | {"critical": fit.critical_distance} | {law: fit.distances[law] for law in CANDIDATES}
        )


@of_fits
def excluded(results: Results, fits: Fits, arrays: Tests) -> Iterator[Row]:
    for measure in fits.measures:
        each = fits.of(measure)
        first = {f: {**fit.excluded, OUTLIER: fit.n_outliers, "kept": fit.n_tests} for f, fit in each.items()}
        for reason in next(iter(first.values())):
            counts = {f"tests_{formula}": first[formula][reason] for formula in each}
            if any(counts.values()) or reason in (OUTLIER, "kept"):
                failing = {f"failing_{formula}": fit.failing.get(reason) for formula, fit in each.items()}
                yield {"measure": measure, "reason": reason, **counts, **failing}


@of_fits
def grubbs(results: Results, fits: Fits, arrays: Tests) -> Iterator[Row]:
    return (_keys(fit) | step for fit in fits.fits for step in fit.grubbs)


@of_fits
def error_correlations(results: Results, fits: Fits, arrays: Tests) -> Iterator[Row]:
    for fit in fits.used.values():
        for name, found in fit.correlations.items():
            used = found["significant"] and name in results.variables
            normal = _in_normal_space(results, fits, fit.formula, name, found["rho"]) if used else np.nan
            yield {**_keys(fit), "strength": name, **found, "used": used, "rho_normal": normal}


def _in_normal_space(results: Results, fits: Fits, formula: str, strength: str, rho: float) -> float:
    """For the first solved case that uses this fit."""
    cases = results.cases[results.cases["status"] == "ok"]
    if fits.by in cases and len(fits.formulas) > 1:
        cases = cases[cases[fits.by] == formula]
    if "model_error" in cases:
        cases = cases[cases["model_error"].isin(["measured", "unbiased"])]
    if cases.empty or results.method == "none":
        return np.nan
    marginals = results.problem(cases.iloc[0].to_dict()).joint.marginals
    return float(normal_correlation(marginals[fits.variable], marginals[strength], rho).ravel()[0])


@of_fits
def ratios(results: Results, fits: Fits, arrays: Tests) -> Iterator[pd.DataFrame]:
    """Every test, so that each number of the other tables can be traced."""
    frame = pd.DataFrame({"row": arrays["row"], "specimen": arrays["specimen"]})
    for i, fit in enumerate(fits.fits):
        tested, predicted, reason = (
            pd.Series(arrays[name][i]) for name in ("tested", "predicted", "excluded")
        )
        ratio = (tested / predicted).where(reason.isin(["", OUTLIER]))
        frame[f"tested_{fit.measure}"] = tested
        for name, column in {"predicted": predicted, "ratio": ratio, "excluded": reason}.items():
            frame[f"{name}_{_suffix(fits, fit)}"] = column
    yield frame
