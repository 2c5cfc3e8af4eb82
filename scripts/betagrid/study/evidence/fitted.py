"""A study with `tests:`, once the fitted model error has taken the place of the stated one."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from betagrid.arrays import Number, Values
from betagrid.errors import suggestion
from betagrid.files.fits import ALL, Fit, Fits
from betagrid.formulas.expressions import Expression
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice
from betagrid.study.definition import Study
from betagrid.study.statistics import Stated
from betagrid.text import Text

# The options of a model's choice `model_error` that call for the tests. The second keeps only their cov.
MEASURED, UNBIASED = "measured", "unbiased"
FEWEST_TESTS = 3


def has_choice(study: Study, name: str) -> bool:
    return any(isinstance(known, Choice) and known.name == name for known in study.model.parameters)


def measured_by_default(study: Study) -> Study:
    if not has_choice(study, "model_error"):
        return study
    return replace(study, defaults={**study.defaults, "model_error": MEASURED})


def fit_for(fits: Fits, formula: str | None) -> Fit | None:
    """A table that names no formula serves them all, and a model with no choice takes a table's only one."""
    used = fits.used
    if formula is None and len(used) == 1:
        return next(iter(used.values()))
    return used.get(formula or ALL, used.get(ALL))


def correlations(study: Study, variable: str, fit: Fit) -> dict[tuple[str, str], float]:
    return {
        (variable, strength): found["rho"]
        for strength, found in fit.correlations.items()
        if found["significant"] and strength in study.variable_names
    }


def in_use(study: Study, fits: Fits) -> list[Fit]:
    """The fits that the study's cases take. A study that they cannot serve is refused."""
    _check_variable(study, fits.variable)
    return [_check_fit(study, fits, name) for name in _formulas_in_use(measured_by_default(study), fits)]


def _check_variable(study: Study, variable: str) -> None:
    if variable not in study.variable_names:
        raise study.document.error(
            ("tests",),
            f"the tests are to give the statistics of '{variable}', which is no variable here. Name one "
            f"under tests.variable. {suggestion(variable, study.variable_names)}",
        )
    if variable in study.variables and study.has_model:
        message = f"variables.{variable} and tests both give its statistics. Keep one."
        raise study.document.error(("variables", variable), message)
    if any(variable in pair for pair in study.correlation):
        message = f"the correlations of {variable} come from the tests. Remove them here."
        raise study.document.error(("correlation",), message)


def _formulas_in_use(study: Study, fits: Fits) -> list[str | None]:
    def values(choice: str) -> list[str]:
        return np.unique(study.grid.columns.get(choice, study.defaults[choice])).tolist()

    if has_choice(study, "model_error") and {MEASURED, UNBIASED}.isdisjoint(values("model_error")):
        message = "no case would use the tests. Add 'measured' to the values of model_error."
        raise study.document.error(("tests",), message)
    return [*values(fits.by)] if has_choice(study, fits.by) else [None]


def _check_fit(study: Study, fits: Fits, formula: str | None) -> Fit:
    found, of = fit_for(fits, formula), f" for {formula}" if formula else ""
    if found is None:
        mend = f"Add tests{of}." if formula else f"Choose one, as in keep: [code = {next(iter(fits.used))}]."
        message = f"{fits.source} has tests for {', '.join(fits.used)}, which does not fit this study. {mend}"
        raise study.document.error(("tests",), message)
    if not found.distribution:
        reasons = "".join(f"; {fits.reasons[name].en}: {n}" for name, n in found.excluded.items() if n)
        raise study.document.error(
            ("tests",),
            f"no law can be fitted{of}: it takes {FEWEST_TESTS} tests or more that differ, and "
            f"{found.n_tests} of {fits.n_rows} are left{reasons}. Add tests, or loosen the settings.",
        )
    return found


def warnings(fits: Fits, used: Iterable[Fit]) -> list[Text]:
    """Each doubt about these fits, once, under the name of its table and its formula."""
    found = []
    for fit in used:
        place = fits.source if fit.formula == ALL else f"{fits.source}, {fit.formula}"
        found += [Text(*(f"{place}: {words}" for words in doubt)) for doubt in fits.doubts(fit)]
    return list(dict.fromkeys(found))


def apply(study: Study, folder: Path) -> Study:
    """`folder` is the one that `model_error.fit` filled, perhaps for an earlier version of the study."""
    fits = Fits.read(folder)
    study = replace(study, warnings=[*study.warnings, *warnings(fits, in_use(study, fits))])
    if fits.variable in study.variables:
        return _restated(study, fits)
    model, by_choice = study.model, has_choice(study, fits.by)
    switched = has_choice(study, "model_error")

    def fit_of(case: Values) -> Fit | None:
        if switched and case.model_error not in (MEASURED, UNBIASED):
            return None
        return fit_for(fits, case[fits.by] if by_choice else None)

    def variables(case: Values) -> Mapping[str, Variable]:
        own = model.variables(case)
        if not (fit := fit_of(case)):
            return own
        mean = 1.0 if switched and case.model_error == UNBIASED else fit.mean
        assert mean is not None
        return {**own, fits.variable: Variable(fit.distribution, mean, cov=fit.cov, nominal=1.0)}

    def correlation(case: Values) -> Mapping[tuple[str, str], Number]:
        own = model.correlation(case)
        if not (fit := fit_of(case)):
            return own
        others = {pair: rho for pair, rho in own.items() if fits.variable not in pair}
        return {**others, **correlations(study, fits.variable, fit)}

    fitted = replace(model, variables=variables, correlation=correlation)
    return replace(measured_by_default(study), model=fitted)


def _restated(study: Study, fits: Fits) -> Study:
    """A study of formulas declares the variable itself, and the fit replaces all that it says but `every`."""
    fit, place = fit_for(fits, None), study.document.place("tests")
    assert fit is not None

    def constant(value: float | None) -> Expression:
        return Expression.parse(repr(value), "tests", place)

    numbers = {"mean": constant(fit.mean), "sd": constant(fit.sd)}
    if every := study.variables[fits.variable].every:
        numbers["every"] = constant(every)
    stated = Stated(fits.variable, fit.distribution, numbers, place)
    found = {pair: constant(rho) for pair, rho in correlations(study, fits.variable, fit).items()}
    return replace(
        study,
        variables={**study.variables, fits.variable: stated},
        correlation={**study.correlation, **found},
    )
