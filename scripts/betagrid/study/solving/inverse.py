"""`solve_for` and `calibrate`: searching through a study's own solver, and telling what came of it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.methods.inverse import (
    ROUGH_ERROR,
    STAYS_ABOVE,
    STAYS_BELOW,
    Outcome,
    Search,
    Trial,
    find_parameter,
)
from betagrid.methods.result import Status
from betagrid.study.definition import SolveFor, Study
from betagrid.study.grid import Columns, alike, length, select
from betagrid.study.solving.batches import by_choices, complete, designed
from betagrid.study.solving.forward import beta_error, solve_cases

if TYPE_CHECKING:
    from betagrid.methods.calibration import Fit

SEVERAL = "Beta crosses the target again at a higher value."
MORE_SAMPLES = "Raise samples, or use importance_sampling."
ROUGH = f"So few samples fail that the value is only a rough one. {MORE_SAMPLES}"
WHOLE = "This is the whole number next to the crossing that meets the target."
# A calibration stands if no more than this share of its weight has a β that too few failures measure.
MOST_ROUGH_WEIGHT = 0.1


def _trial(solved: Columns) -> Trial:
    status, beta = solved["status"], solved["beta"]
    beyond = [status == Status.NO_FAILURES, status == Status.ALL_FAILED]
    return Trial(np.select(beyond, [np.inf, -np.inf], beta), beta_error(solved))


def _short_of(pf: Number, target: Number) -> Array:
    """With no failure, pf is an upper bound, which may not even prove that the target is met."""
    return -special.ndtri(pf) < target


class _Solver:
    """Solves some of the cases at trial values, and keeps count of each case's evaluations."""

    def __init__(self, study: Study, cases: Columns) -> None:
        self.study, self.cases = study, cases
        self.evaluations = np.zeros(length(cases), dtype=np.int64)

    def __call__(self, rows: Array, values: Sequence[Array | float]) -> Columns:
        tried = {
            name: np.full(rows.size, value) for name, value in zip(self.study.sought, values, strict=True)
        }
        solved = solve_cases(self.study, select(self.cases, rows) | tried)
        self.evaluations[rows] += solved["evaluations"]
        return solved | tried


def _withdraw(columns: Columns, rows: Array) -> None:
    """Leave nothing in these rows that could pass for an answer."""
    for name, column in columns.items():
        if rows.size and name not in ("method", "status", "reason", "evaluations"):
            columns[name] = column.astype(object if column.dtype == object else float)
            columns[name][rows] = np.nan


def _remark(columns: Columns, rows: Array, note: str) -> None:
    columns["reason"][rows] = [f"{reason} {note}".strip() for reason in columns["reason"][rows]]


def solve_for(study: Study, cases: Columns) -> Columns:
    """The sought parameter, and each case solved with it."""
    asked = study.solve_for
    assert asked
    solver, targets = _Solver(study, cases), cases["target_beta"].astype(float)
    search = find_parameter(
        lambda rows, values: _trial(solver(rows, [values])), targets, *asked.bounds, whole=asked.integer
    )
    columns = solver(np.arange(targets.size), [search.value])
    found = search.outcome == Outcome.FOUND
    # That a service life is in whole years needs no remark.
    rounded = asked.integer and not (study.time and study.time.key == asked.parameter)
    notes = {WHOLE: rounded, SEVERAL: search.several, ROUGH: _trial(columns).error > ROUGH_ERROR}
    for note, holds in notes.items():
        _remark(columns, found & holds, note)

    missed, next_to = np.flatnonzero(~found), np.flatnonzero(~found & np.isfinite(search.beside))
    beside = solver(next_to, [search.beside[next_to]]) if next_to.size else {}
    places = {row: place for place, row in enumerate(next_to.tolist())}
    for row in missed.tolist():
        ends = [_End(asked.parameter, columns, row)]
        ends += [_End(asked.parameter, beside, places[row])] if row in places else []
        columns["status"][row], columns["reason"][row] = _why_not(asked, search, row, targets[row], ends)
    _withdraw(columns, missed)

    at_bounds = {"beta_at_lower": search.beta_at_lower, "beta_at_upper": search.beta_at_upper}
    at_bounds = {name: np.where(np.isfinite(beta), beta, np.nan) for name, beta in at_bounds.items()}
    return columns | {"evaluations": solver.evaluations} | at_bounds


class _End:
    """One case, solved at a value where its search ended."""

    def __init__(self, parameter: str, solved: Columns, row: int) -> None:
        self.value, self.beta, self.pf = (float(solved[name][row]) for name in (parameter, "beta", "pf"))
        self.status, self.reason = solved["status"][row], solved["reason"][row]
        self.place = f"{parameter} = {self.value:.6g}"

    @property
    def measure(self) -> str:
        beyond = {Status.NO_FAILURES: "no sample fails", Status.ALL_FAILED: "every sample fails"}
        return beyond.get(self.status, f"beta = {self.beta:.3f}")

    @property
    def fault(self) -> str:
        return f"At {self.place} the case is {self.status}: {self.reason.rstrip('.')}."


def _why_not(asked: SolveFor, search: Search, row: int, target: float, ends: list[_End]) -> tuple[str, str]:
    """The status and the reason of a case for which no value was found."""
    outcome, here, there = search.outcome[row], ends[0], ends[-1]
    lower, upper = asked.bounds
    for end in ends if outcome == Outcome.JUMP else [here]:
        if end.status == Status.NO_FAILURES and _short_of(end.pf, target):
            return Status.NO_FAILURES, (
                f"No sample fails at {end.place}, but they are too few to measure the target. {MORE_SAMPLES}"
            )
    if outcome == Outcome.UNSOLVED:
        return here.status, f"No value between the bounds could be solved. {here.fault}"
    if outcome == Outcome.UNFINISHED:
        return Status.NOT_CONVERGED, f"The search ran out of trials near {here.place}. Narrow the bounds."
    if outcome == Outcome.JUMP:
        return (
            Status.NO_SOLUTION,
            f"Beta jumps over the target at {here.place}: {here.measure}, then {there.measure}.",
        )

    # Where the solver failed, rather than the design, the target may yet be met.
    status = Status.NOT_CONVERGED if there.status == Status.NOT_CONVERGED else Status.NO_SOLUTION
    if outcome == Outcome.HOLE:
        return status, f"Beta passes the target among values that cannot be solved. {there.fault}"
    stays = STAYS_BELOW if outcome == Outcome.BELOW else STAYS_ABOVE
    if np.isfinite(here.beta):
        bound = {lower: "the lower bound ", upper: "the upper bound "}.get(here.value, "")
        nearest = f"It is nearest at {bound}{here.place}, where {here.measure}."
    else:
        nearest = f"{here.measure.capitalize()} at any value tried."
    if there is here:
        return Status.NO_SOLUTION, f"{stays} from {lower:g} to {upper:g}. {nearest}"
    if outcome == Outcome.BELOW and there.status == Status.INVALID_DESIGN:
        return status, f"{stays} wherever the case can be designed. {nearest} {there.fault}"
    if np.isfinite(here.beta) and here.value in asked.bounds:
        status = Status.NO_SOLUTION
    return status, f"Where it can be solved, {stays.lower()}. {nearest} {there.fault}"


def calibrate(study: Study, cases: Columns) -> Columns:
    """The factors of each group of cases, each case solved with them, and the same before calibration."""
    # Imported here so that other studies do not wait for scipy.optimize.
    from betagrid.methods.calibration import Calibration

    asked, size = study.calibration, length(cases)
    assert asked
    solver, before = _Solver(study, cases), _before(study, cases)
    weight = np.broadcast_to(asked.weight(complete(study, cases)), size).astype(float)
    lower, upper = np.array(list(asked.bounds.values()), dtype=float).T
    factors, statuses = np.empty((lower.size, size)), np.full((lower.size, size), "", dtype=object)
    fits = []
    for rows in alike({key: cases[key] for key in (*asked.per, "target_beta")}, size):
        fit = Calibration(
            lambda values, rows=rows: _trial(solver(rows, values)),  # type: ignore[misc]
            float(cases["target_beta"][rows[0]]),
            weight[rows],
            lower,
            upper,
            -np.inf if asked.floor is None else asked.floor,
        ).fit(np.array([np.median(before[f"{name}_before"][rows]) for name in asked.bounds]))
        factors[:, rows] = fit.factors[:, None]
        fits.append((rows, fit))

    columns = solver(np.arange(size), list(factors))
    for rows, fit in fits:
        if failure := _failure(study, fit, select(cases | columns | {"weight": weight}, rows)):
            # A case that fails by itself keeps its own status and reason.
            solved = rows[np.isfinite(columns["beta"][rows])]
            columns["status"][solved], columns["reason"][solved] = failure
            _withdraw(columns, rows)
        else:
            statuses[:, rows] = np.array(fit.statuses, dtype=object)[:, None]
            for name, status in zip(asked.bounds, fit.statuses, strict=True):
                if status.endswith("_bound"):
                    _remark(columns, rows, f"{name} ended on its {status.replace('_', ' ')}.")
    columns |= {f"{name}_status": row for name, row in zip(asked.bounds, statuses, strict=True)}
    return columns | {"evaluations": solver.evaluations, "weight": weight} | before


def further_columns(study: Study) -> list[str]:
    """Those that a search adds after the results."""
    if not study.calibration:
        return ["beta_at_lower", "beta_at_upper"] * bool(study.solve_for)
    before = (*study.sought, "beta", *(output.name for output in study.model.outputs))
    return [*(f"{name}_status" for name in study.sought), "weight", *(f"{name}_before" for name in before)]


def _before(study: Study, cases: Columns) -> Columns:
    """The factors, β and the outputs before calibration. They are NaN unless every factor has a value."""
    size, parameters = length(cases), {parameter.name for parameter in study.model.parameters}
    factors = {name: np.full(size, study.defaults[name], dtype=float) for name in study.sought}
    unset = [name for name, values in factors.items() if np.isnan(values[0])]
    names = ["beta", *(output.name for output in study.model.outputs)]
    solved = {name: np.full(size, np.nan) for name in names}
    if parameters.issuperset(unset):
        solved = solve_cases(study, cases)
        # No column would tell that such a β is only an estimate so far.
        solved["beta"][solved["status"] != Status.OK] = np.nan
        # A model's design may fill in an optional factor, with a code's own value for instance.
        for rows, case in by_choices(study, cases) if unset else ():
            design = designed(study, case)
            for name in unset:
                factors[name][rows] = design[name]
    before = factors | {name: solved[name] for name in names}
    return {f"{name}_before": column for name, column in before.items()}


def _failure(study: Study, fit: "Fit", cases: Columns) -> tuple[str, str] | None:
    """The status and the reason for the cases of a group that gets no factors."""
    place = ", ".join(f"{name} = {value:.4g}" for name, value in zip(study.sought, fit.factors, strict=True))
    unmeasured = cases["status"] == Status.NO_FAILURES
    rough = unmeasured | (_trial(cases).error > ROUGH_ERROR)
    too_few = unmeasured & _short_of(cases["pf"], cases["target_beta"])
    allowed = MOST_ROUGH_WEIGHT * cases["weight"].sum() if fit.ending == "fitted" else 0
    if too_few.any() or cases["weight"][rough].sum() > allowed:
        return Status.NOT_CONVERGED, f"Too few samples fail at {place} to steer the fit. {MORE_SAMPLES}"
    match fit.ending:
        case "fitted":
            return None
        case "floor_not_met":
            return Status.NO_SOLUTION, (
                f"No factors within the bounds keep every case above the floor: the least beta is at best "
                f"{np.nanmin(fit.beta):.3f}, with {place}. Widen the bounds or lower the floor."
            )
        case "unsolved" if not cases["weight"].any():
            return Status.NO_SOLUTION, "Every case of this set has the weight 0. Mend calibrate.weight."
        case "unsolved":
            return Status.NO_SOLUTION, "No case with weight has a beta at any of the factors tried."
        case "blocked":
            return Status.NOT_CONVERGED, f"A better fit than at {place} leaves most cases without a beta."
    return Status.NOT_CONVERGED, f"The calibration ran out of steps at {place}. Narrow the bounds."
