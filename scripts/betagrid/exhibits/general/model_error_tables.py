"""The tables of a study with `tests:`: what was left out, what was fitted, and what the run uses."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.general.model_error_words import FORMULA, MEASURE, OUTLIERS, RATIO, source_note
from betagrid.exhibits.general.variables_words import LAWS
from betagrid.exhibits.results import Results
from betagrid.files.fits import OUTLIER, Fit, Fits, read_tests
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, symbol
from betagrid.probability.fitting import CANDIDATES
from betagrid.probability.nataf import normal_correlation
from betagrid.text import Text

MEAN = Column(labels.MEAN, ".3f")
SD = Column(labels.SD, ".3f")
COUNT = Column(symbol("n"), "d")
ROW = Column(Text("Row", "Linha"), "d")


def tables(results: Results) -> Iterator[Table]:
    if results.tests is None:
        return
    fits = Fits.read(results.tests)
    found = summary(fits), excluded(fits), outliers(fits), laws(fits), correlations(results, fits)
    yield from (table for table in found if len(table.frame))
    yield ratios(fits, read_tests(results.tests))


def _keys(fits: Fits, fit: Fit) -> dict[str, str]:
    return {"measure": fit.measure, fits.by: fit.formula}


def _key_columns(fits: Fits) -> dict[str, Column]:
    """A measure or a formula is printed only where there are several."""
    columns = {
        "measure": Column(MEASURE, words=fits.measures),
        fits.by: Column(FORMULA, words=fits.formulas),
    }
    return {name: column for name, column in columns.items() if len(column.words) > 1}


def _frame(rows: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame([{key: np.nan if x is None else x for key, x in row.items()} for row in rows])


def summary(fits: Fits) -> Table:
    rows = [
        _keys(fits, fit)
        | {name: getattr(fit, name) for name in ("n_tests", "n_outliers", "mean", "sd", "cov", "best_fit")}
        | {"distribution": fit.distribution}
        for fit in fits.fits
    ]
    columns = _key_columns(fits) | {
        "n_tests": COUNT,
        "n_outliers": Column(OUTLIERS, "d"),
        "mean": MEAN,
        "sd": SD,
        "cov": Column(labels.COV, ".3f"),
        "best_fit": Column(Text("Best fit", "Melhor ajuste"), words=LAWS),
    }
    if any(fit.distribution != fit.best_fit for fit in fits.fits):
        columns["distribution"] = Column(Text("Law used", "Lei usada"), words=LAWS)
    use = Text(
        "The variable {variable} takes its law, mean and scatter from these fits ({measure}).",
        "A variável {variable} recebe destes ajustes a lei, a média e a dispersão ({measure}).",
    )
    notes = [source_note(fits), fill(use, variable=fits.variable, measure=list(fits.measures.values())[-1])]
    notes += [join([fits.measures[name], note], ": ") for name, note in fits.notes.items() if note.en]
    notes += [
        join([fits.formulas[fit.formula], doubt], ": ")
        for fit in fits.used.values()
        for doubt in fits.doubts(fit)
    ]
    caption = Text("Model error: test over predicted", "Erro de modelo: ensaio sobre previsão")
    return Table("model_error", caption, _frame(rows), columns, note=join(notes))


def excluded(fits: Fits) -> Table:
    words = {**fits.reasons, OUTLIER: OUTLIERS, "kept": Text("Kept", "Mantidos")}
    rows = []
    for measure in fits.measures:
        each = fits.of(measure)
        first = {f: {**fit.excluded, OUTLIER: fit.n_outliers, "kept": fit.n_tests} for f, fit in each.items()}
        for reason in next(iter(first.values())):
            counts = {f"tests_{formula}": first[formula][reason] for formula in each}
            if any(counts.values()) or reason in (OUTLIER, "kept"):
                failing = {f"failing_{formula}": fit.failing.get(reason) for formula, fit in each.items()}
                rows.append({"measure": measure, "reason": reason, **counts, **failing})
    columns = {name: column for name, column in _key_columns(fits).items() if name == "measure"}
    columns["reason"] = Column(labels.REASON, words=words)
    for formula, label in fits.formulas.items():
        columns[f"tests_{formula}"] = Column(label if label.en else Text("Tests", "Ensaios"), "d")
    note = Text(
        "A test counts under the first reason that it meets, so the counts add up to the table's rows. "
        "The CSV file also counts it under every limit that it fails.",
        "Cada ensaio conta no primeiro motivo que atende, de modo que a soma dá as linhas da tabela. "
        "O arquivo CSV também o conta em todos os limites que viola.",
    )
    caption = Text("Tests left out, by reason", "Ensaios descartados, por motivo")
    return Table("model_error_excluded", caption, _frame(rows), columns, note=join([source_note(fits), note]))


def outliers(fits: Fits) -> Table:
    rows = [_keys(fits, fit) | step for fit in fits.fits for step in fit.grubbs]
    columns = _key_columns(fits) | {
        "n": COUNT,
        "mean": MEAN,
        "sd": SD,
        "row": ROW,
        "value": Column(Text("Farthest", "Mais afastado"), ".3f"),
        "statistic": Column(symbol("G"), ".3f"),
        "critical": Column(Text("Critical", "Crítico"), ".4f"),
        "outlier": Column(Text("Removed", "Removido")),
    }
    caption = Text(
        "Grubbs's two-sided test at 5 %, step by step", "Teste bilateral de Grubbs a 5 %, passo a passo"
    )
    return Table("model_error_outliers", caption, _frame(rows), columns)


def laws(fits: Fits) -> Table:
    rows = [
        _keys(fits, fit)
        | {"critical": fit.critical_distance, **{law: fit.distances[law] for law in CANDIDATES}}
        for fit in fits.fits
        if fit.distances
    ]
    columns = _key_columns(fits) | {"critical": Column(Text("Critical", "Crítica"), ".3f")}
    columns |= {law: Column(LAWS[law], ".3f") for law in CANDIDATES}
    note = Text(
        "Each law has the tests' mean and standard deviation. A distance above the critical 1.36/√n rejects "
        "it at 5 %. The distance says little about the tails.",
        "Cada lei tem a média e o desvio padrão dos ensaios. Uma distância acima da crítica 1,36/√n a "
        "rejeita a 5 %. A distância diz pouco sobre as caudas.",
    )
    caption = Text("Kolmogorov-Smirnov distance of each law", "Distância de Kolmogorov-Smirnov de cada lei")
    return Table("model_error_laws", caption, _frame(rows), columns, note=note)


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


def correlations(results: Results, fits: Fits) -> Table:
    rows = []
    for fit in fits.used.values():
        for name, found in fit.correlations.items():
            used = found["significant"] and name in results.variables
            normal = _in_normal_space(results, fits, fit.formula, name, found["rho"]) if used else np.nan
            rows.append({**_keys(fits, fit), "strength": name, **found, "used": used, "rho_normal": normal})
    columns = {name: column for name, column in _key_columns(fits).items() if name != "measure"} | {
        "strength": Column(Text("With", "Com"), words={"fc": symbol("f_c"), "fy": symbol("f_y")}),
        "rho": Column(symbol(r"\rho"), ".3f"),
        "p_value": Column(Text("p-value", "Valor-p"), ".3f"),
        "used": Column(Text("Used", "Usada")),
        "rho_normal": Column(Text("In normal space", "No espaço normal"), ".3f"),
    }
    note = Text(
        "A correlation is used where it is significant at 5 %. The last column is for the first case.",
        "Usa-se a correlação que é significativa a 5 %. A última coluna refere-se ao primeiro caso.",
    )
    caption = Text(
        "Correlation of the model error with the strengths",
        "Correlação do erro de modelo com as resistências",
    )
    return Table("model_error_correlation", caption, _frame(rows), columns, note=note)


def ratios(fits: Fits, tests: Mapping[str, Any]) -> Table:
    """Every test, so that each number of the other tables can be traced."""
    frame = {"row": tests["row"], "specimen": tests["specimen"]}
    columns = {"row": ROW}
    if any(tests["specimen"]):
        columns["specimen"] = Column(Text("Specimen", "Exemplar"))
    for i, fit in enumerate(fits.fits):
        suffix = f"{fit.measure}_{fit.formula}" if len(fits.measures) > 1 else fit.formula
        tested, predicted, reason = (tests[name][i] for name in ("tested", "predicted", "excluded"))
        counts = np.isin(reason, ("", OUTLIER))
        frame[f"tested_{fit.measure}"] = tested
        frame[f"predicted_{suffix}"] = predicted
        frame[f"ratio_{suffix}"] = np.divide(
            tested, predicted, out=np.full(len(tested), np.nan), where=counts
        )
        frame[f"excluded_{suffix}"] = reason
        if fit in fits.used.values():
            label = fits.formulas[fit.formula]
            columns[f"ratio_{suffix}"] = Column(label if label.en else RATIO, ".3f")
    note = Text(
        "Outliers are included. The CSV file has the predictions, and the reason for each test left out.",
        "Inclui os valores discrepantes. O arquivo CSV traz as previsões e o motivo de cada descarte.",
    )
    caption = Text("Test over predicted, test by test", "Ensaio sobre previsão, ensaio a ensaio")
    return Table("model_error_tests", caption, pd.DataFrame(frame), columns, note=note)
