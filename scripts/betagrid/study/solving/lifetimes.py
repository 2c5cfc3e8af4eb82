"""`time:` and `given:`: solving each design once, through all its years, and giving each row its own."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.life.problem import Evidence, Life, Observed
from betagrid.methods.life.simulate import simulate
from betagrid.methods.result import Result, Status
from betagrid.models.interface import SURVIVED
from betagrid.study.definition import Given, Study
from betagrid.study.grid import Columns, alike, select
from betagrid.study.solving.batches import Batch, batches, variables

ANNUAL = ("beta_annual", "pf_annual", "pf_annual_cov")
NOT_IN_THE_STATISTICS = (
    "has statistics that change with the time, but is not drawn anew each year. Put the time in the limit "
    "state, as in R * (1 - 0.003 * year), or give it every: 1."
)
_NOT_IN_THE_DESIGN = (
    "changes with the time, but is drawn once: the model works it out from a parameter that reads the time. "
    "Keep that parameter constant, or write the decay in a limit state of your own."
)


def solve(study: Study, cases: Columns, result: Result) -> Columns:
    """Fills in the rows of `result` that are still ok. Gives the further columns."""
    size, key = result.beta.size, study.time.key if study.time else None
    columns = {name: np.full(size, np.nan) for name in further_columns(study)}
    years = cases[key].astype(int) if key else np.ones(size, dtype=int)
    sound = np.flatnonzero(result.status == Status.OK.value)
    designs = {name: column[sound] for name, column in cases.items() if name != key}
    for rows in (sound[group] for group in alike(designs, sound.size)):
        life, fault = life_of(study, select(cases, rows[:1]))
        survived, last = (life.survived, life.length) if life else (0, 0)
        early, late = rows[years[rows] <= survived], rows[years[rows] > last]
        result.status[early] = result.status[late] = Status.INVALID_DESIGN
        result.reason[late] = fault
        result.reason[early] = f"the year is not after the {survived} survived: list only later ones"
        if life is None or not (rows := np.setdiff1d(rows, np.concatenate([early, late]))).size:
            continue
        curve, at = simulate(life, study.options), years[rows] - survived - 1
        result.put(rows, curve.result.take(at))
        if study.time:
            for name, values in zip(
                ANNUAL, (curve.annual.beta, curve.annual.p, curve.annual.cov), strict=True
            ):
                columns[name][rows] = values[at]
        if study.given:
            prior = simulate(replace(life, evidence=None), study.options).result.take(at)
            columns["beta_prior"][rows] = np.where(prior.status == Status.OK.value, prior.beta, np.nan)
            result.evaluations[rows] += prior.evaluations
    return columns


def further_columns(study: Study) -> list[str]:
    return [*ANNUAL * bool(study.time), *["beta_prior"] * bool(study.given)]


def through_the_years(study: Study, designs: Columns, count: int) -> Columns:
    """Each of `count` designs in every year, up to the study's last."""
    if study.time is None:
        return designs
    years = np.arange(1.0, study.time.last + 1)
    repeated = {name: np.repeat(column, years.size) for name, column in designs.items()}
    return repeated | {study.time.key: np.tile(years, count)}


def life_of(study: Study, design: Columns) -> tuple[Life | None, str]:
    """A design's life, up to the first year that makes no problem; and what is wrong in that year."""
    found = list(batches(study, through_the_years(study, design, 1)))
    rejected = min(
        (each for each in found if not isinstance(each, Batch)), key=lambda r: r.rows[0], default=None
    )
    fault = f"in year {rejected.rows[0] + 1}, {rejected.reason}" if rejected else ""
    batch = next((each for each in found if isinstance(each, Batch) and each.rows[0] == 0), None)
    if batch is None:
        return None, fault
    years = batch.problem.take(slice(rejected.rows[0])) if rejected else batch.problem
    stated = variables(study, years.case) if study.time else {}
    survived = float(years.case[SURVIVED][0]) if study.time else 0.0
    if not (survived >= 0 and survived.is_integer()):
        raise study.define[SURVIVED].error(
            f"= {survived:g} is not a whole number of years, 0 or more. Mend it."
        )
    life = Life(
        years,
        {name: variable.every for name, variable in stated.items() if variable.every},
        int(survived),
        _evidence(study.given, years.case) if study.given else None,
    )
    for key, message in _faults(study, life):
        raise study.document.error(key, message)
    return life, fault


def _evidence(given: Given, case: Values) -> Evidence:
    for reading in given.readings:
        if not (np.all(reading.sd(vars(case)) > 0) and np.isfinite(reading.measured(vars(case))).all()):
            raise reading.sd.error(
                "must be above 0, beside a finite measured value. Give the reading's own error."
            )

    def observe(case: Values, x: Values) -> Observed:
        known = vars(case) | vars(x)
        for name, expression in given.define.items():
            known[name] = expression(known)
        return Observed(
            reduce(np.logical_and, (condition(known) == 1 for condition in given.conditions), np.array(True)),
            [condition.margin(known) for condition in given.conditions],
            # A reading is a number of the case, also where a variable has the name of a parameter.
            [(each.of(known) - each.measured(vars(case))) / each.sd(vars(case)) for each in given.readings],
        )

    return Evidence(observe, given.reads, len(given.conditions) + len(given.readings))


def _faults(study: Study, life: Life) -> Iterator[tuple[tuple[str, ...], str]]:
    """What a life cannot be. A model in Python shows it only in its numbers."""
    names, joint = life.years.names, life.columns.joint
    for row, entries in joint.factor.items():
        for other in entries:
            if life.every.get(names[row]) != life.every.get(names[other]):
                pair = f"{names[other]} and {names[row]}"
                mend = "Give them the same every, or remove the correlation."
                yield ("correlation",), f"{pair} are correlated, but are not drawn together. {mend}"
    values: Mapping[str, Array] = joint.values(np.tile([-1.0, 1.0], (len(names), 1)))
    for name, value in values.items():
        if life.every.get(name) != 1 and np.size(value) > 2:
            built_in = study.model_name and name not in study.variables
            why = _NOT_IN_THE_DESIGN if built_in else NOT_IN_THE_STATISTICS
            yield ("variables", name), f"variables.{name} {why}"
    for name in life.every.keys() & set(life.evidence.reads if life.evidence else ()):
        yield ("given",), f"given reads {name}, which is drawn anew. Use only variables that are drawn once."
