"""Checking FORM and SORM by simulation, on a few cases spread from the lowest β to the highest."""

from dataclasses import replace

import numpy as np

from betagrid.methods.result import Options, Status
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, select
from betagrid.study.solving.forward import solve_cases
from betagrid.study.solving.running import seconds_per_sample

CASES = 12
COSTLY_CASES = 3
TOLERANCE = 0.1
# At β = 3 this is a standard error of 0.015 in β, well below the tolerance.
COV = 0.05


def spread(study: Study, solved: Columns) -> Columns:
    """The inputs and β of the cases to audit. Applied to its own results joined, it reduces a stream."""
    ok = np.flatnonzero(solved["status"] == Status.OK.value)
    ranked = ok[np.argsort(solved["beta"][ok], kind="stable")]
    count = CASES if seconds_per_sample(study, study.grid) < 1e-5 else COSTLY_CASES
    # Squaring crowds the picks toward the low β, which decide whether a design is safe.
    picks = np.round(np.linspace(0, 1, count) ** 2 * (ranked.size - count)).astype(int) + np.arange(count)
    chosen = ranked[picks] if ranked.size > count else ranked
    return select({name: solved[name] for name in (*study.keys, *study.sought, "beta", "status")}, chosen)


def audit(study: Study, solved: Columns) -> Columns:
    """`agrees` is false also where simulation could not confirm the case."""
    cases = spread(study, solved)
    beta, _ = cases.pop("beta"), cases.pop("status")
    by_simulation = replace(study, options=Options("auto", cov=COV, seed=study.options.seed))
    simulated = select(solve_cases(by_simulation, cases if beta.size else {"": beta}), slice(beta.size))
    difference = beta - simulated["beta"]
    return cases | {
        "beta_form": beta,
        "beta_simulation": simulated["beta"],
        **{name: simulated[name] for name in ("pf_cov", "method", "status")},
        "difference": difference,
        "agrees": np.abs(difference) <= TOLERANCE,
    }


def verdict(method: str, table: Columns) -> str:
    difference, name = table["difference"], method.upper()
    if not difference.size:
        return f"Audit: no case is ok, so none of {name}'s results could be checked."
    unconfirmed, largest = np.isnan(difference), np.nanmax(np.abs(difference), initial=0)
    if table["agrees"].all():
        return f"Audit: simulation agrees with {name} on {difference.size} cases, within {largest:.3f}."
    faults = []
    if differing := int((np.abs(difference) > TOLERANCE).sum()):
        faults.append(
            f"differs from simulation by more than {TOLERANCE} in {differing} (by up to {largest:.2f})"
        )
    if unconfirmed.any():
        faults.append(f"could not be confirmed in {unconfirmed.sum()}")
    return f"WARNING: of {difference.size} audited cases, {name} {' and '.join(faults)}. Use method: auto."
