"""Model error from a table of tests: filter, remove outliers, fit and correlate."""

import logging
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError, suggestion
from betagrid.files.fits import OUTLIER, Fit, Fits, write_tests
from betagrid.models import catalogue
from betagrid.models.evidence import Comparison, Experiments
from betagrid.probability import fitting
from betagrid.study.definition import Study
from betagrid.study.evidence import fitted
from betagrid.study.evidence.predictions import Evidence, experiments_of, read_evidence
from betagrid.study.evidence.tests_key import Tests
from betagrid.text import LANGUAGES, Text, translate

log = logging.getLogger(__name__)

STRENGTHS = ("fc", "fy")


def fit(study: Study, folder: Path) -> None:
    """Write what `fitted.apply` and the tables and figures read, unless the study cannot use it."""
    assert study.tests is not None
    fits, arrays = examine(experiments_of(study.model_name), study.tests)
    fitted.in_use(study, fits)
    write_tests(folder, arrays)
    fits.write(folder)


def model_error_table(model: str, tests: Tests, measure: str | None = None) -> dict[str, Array]:
    """A row for each of the model's formulas. `model` may be "plain", for test and predicted values."""
    if model != "plain" and model not in catalogue.names():
        raise InputError(f"there is no model '{model}'. {suggestion(model, [*catalogue.names(), 'plain'])}")
    own = None if model == "plain" else experiments_of(model)
    fits, _ = examine(own, tests)
    if measure is not None and measure not in fits.measures:
        raise InputError(f"these tests have no measure '{measure}'. {suggestion(measure, fits.measures)}")
    usual = own.reported if own and own.reported in fits.measures else next(iter(fits.measures))
    chosen = list(fits.of(measure or usual).values())
    for doubt in fitted.warnings(fits, chosen):
        log.warning("%s", doubt.en)

    def numbers(values: list[float | None]) -> Array:
        return np.array(values, dtype=float)

    def rho(strength: str) -> Array:
        return numbers([fit.correlations.get(strength, {}).get("rho") for fit in chosen])

    def p_value(strength: str) -> Array:
        return numbers([fit.correlations.get(strength, {}).get("p_value") for fit in chosen])

    return {
        fits.by: np.array([fit.formula for fit in chosen], dtype=object),
        "n_tests": np.array([fit.n_tests for fit in chosen]),
        "n_outliers": np.array([fit.n_outliers for fit in chosen]),
        "mean": numbers([fit.mean for fit in chosen]),
        "sd": numbers([fit.sd for fit in chosen]),
        "best_fit": np.array([fit.best_fit for fit in chosen], dtype=object),
        "rho_fc": rho("fc"),
        "p_fc": p_value("fc"),
        "rho_fy": rho("fy"),
        "p_fy": p_value("fy"),
        "cov": numbers([fit.cov for fit in chosen]),
        "ks_distance": numbers([fit.distances.get(fit.best_fit) for fit in chosen]),
        "ks_critical": numbers([fit.critical_distance for fit in chosen]),
        "n_excluded": np.array([sum(fit.excluded.values()) for fit in chosen]),
        **{
            f"excluded_{reason}": np.array([fit.excluded[reason] for fit in chosen])
            for reason in chosen[0].excluded
            if any(fit.excluded[reason] for fit in chosen)
        },
    }


def examine(own: Experiments | None, tests: Tests) -> tuple[Fits, dict[str, Array]]:
    """The fit of every measure and formula, and the arrays for `write_tests`."""
    evidence = read_evidence(own, tests)
    experiments = evidence.experiments
    fits, comparisons, reasons = [], [], []
    for measure in experiments.measures:
        for formula in experiments.formulas:
            comparisons.append(evidence.compare(measure, formula))
            fit, excluded = _fit(measure.quantity.name, formula, comparisons[-1], evidence, tests)
            fits.append(fit)
            reasons.append(excluded)
    arrays = {
        "row": evidence.rows,
        "specimen": np.array(evidence.specimens, dtype=str),
        **{n: evidence.spread(n) for n in (*STRENGTHS, *experiments.shown) if n in evidence.values},
        "tested": np.array([comparison.tested for comparison in comparisons]),
        "predicted": np.array([comparison.predicted for comparison in comparisons]),
        "excluded": np.array(reasons, dtype=str),
    }
    summary = Fits(
        source=tests.url or Path(evidence.place).name,
        n_rows=len(evidence.rows),
        variable=tests.variable or experiments.variable,
        by=experiments.by,
        measures=_in_both({m.quantity.name: m.quantity.label for m in experiments.measures}),
        units={m.quantity.name: m.quantity.unit for m in experiments.measures},
        notes=_in_both({m.quantity.name: m.note for m in experiments.measures}),
        formulas=_in_both(experiments.formulas),
        reasons=_in_both(evidence.reasons),
        fits=fits,
        unsafe_tail=experiments.unsafe_tail if tests.variable in (None, experiments.variable) else "lower",
    )
    return summary, arrays


def _in_both(labels: Mapping[str, Text | str]) -> dict[str, Text]:
    return {name: Text(*(translate(words, to) for to in LANGUAGES)) for name, words in labels.items()}


def _fit(
    measure: str, formula: str, comparison: Comparison, evidence: Evidence, tests: Tests
) -> tuple[Fit, Array]:
    """The fit, and each test's first reason for not being in it."""
    reason = np.full(len(evidence.rows), "", dtype=object)
    for name, mask in comparison.outside.items():
        reason[mask & (reason == "")] = name
    with np.errstate(all="ignore"):
        ratio = comparison.tested / comparison.predicted
    candidates = np.flatnonzero(reason == "")
    steps = fitting.grubbs(ratio[candidates]) if tests.outliers == "grubbs" else []
    reason[[candidates[step.position] for step in steps if step.outlier]] = OUTLIER
    counts = reason == ""
    sample = ratio[counts]
    enough = len(sample) >= fitted.FEWEST_TESTS
    distances = fitting.rank_laws(sample) if enough and np.ptp(sample) > 1e-12 * sample.mean() else {}
    strengths = [name for name in STRENGTHS if name in evidence.values and distances]
    correlations = {name: fitting.correlation(sample, evidence.spread(name)[counts]) for name in strengths}
    fit = Fit(
        measure=measure,
        formula=formula,
        n_tests=len(sample),
        n_outliers=int((reason == OUTLIER).sum()),
        mean=float(sample.mean()) if enough else None,
        sd=float(sample.std(ddof=1)) if enough else None,
        distribution=tests.distribution if tests.distribution in distances else next(iter(distances), ""),
        distances=distances,
        critical_distance=fitting.ks_critical(len(sample)) if distances else None,
        correlations={
            name: found._asdict() | {"significant": found.significant}
            for name, found in correlations.items()
            if np.isfinite(found.rho)
        },
        excluded={name: int((reason == name).sum()) for name in comparison.outside},
        failing={name: int(mask.sum()) for name, mask in comparison.outside.items()},
        grubbs=[
            {"row": int(evidence.rows[candidates[step.position]]), "outlier": step.outlier}
            | {name: value for name, value in step._asdict().items() if name != "position"}
            for step in steps
        ],
    )
    return fit, reason
