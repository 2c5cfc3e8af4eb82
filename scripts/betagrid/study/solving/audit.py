"""Checking FORM and SORM by simulation, on cases spread from the lowest β to the highest."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.result import Options, Status
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, select
from betagrid.study.solving.costs import learns, seconds_per_case, seconds_per_sample
from betagrid.study.solving.forward import beta_error, solve_cases
from betagrid.text import Text

TOLERANCE = 0.1
CASES, MOST_CASES, COSTLY_CASES = 12, 2000, 3
# At β = 3 these are standard errors of 0.015 and 0.006 in β. The second leaves FORM's own error in view.
COV, FINE_COV = 0.05, 0.02
# What any audit may cost, in the seconds that the model states; and a costly one, in times the solving.
SECONDS, TIMES_THE_SOLVING = 1.0, 4
# The evaluations that sampling one case takes at the least.
FEWEST_SAMPLES = 500

SKIPPED = Text(
    "the audit of {method} was skipped: simulation would cost far more than the solving did. Nothing has "
    "confirmed these β, so solve the weakest case with method: auto.",
    "a conferência do {method} não foi feita: a simulação custaria muito mais que a resolução. Nada "
    "confirmou estes β; resolva o caso mais fraco com method: auto.",
)
DIFFERS = Text(
    "of {total} audited cases, {method} differs from simulation by more than {tolerance} in {count}. At "
    "worst it gives {beta} where simulation gives {simulated}{case}. The limit state may be sharply curved, "
    "or fail in a second way. Use method: auto.",
    "de {total} casos conferidos, o {method} difere da simulação em mais de {tolerance} em {count}. No pior, "
    "dá {beta} onde a simulação dá {simulated}{case}. O estado-limite pode ser muito curvo, ou falhar de um "
    "segundo modo. Use method: auto.",
)
UNCONFIRMED = Text(
    "of {total} audited cases, {method} could not be confirmed in {count}, for which simulation gave no "
    "precise β. Use method: auto.",
    "de {total} casos conferidos, o {method} não pôde ser confirmado em {count}, nos quais a simulação não "
    "deu um β preciso. Use method: auto.",
)


def spread(study: Study, solved: Columns, count: int = CASES) -> Columns:
    """The inputs and β of the cases to audit. Applied to its own results joined, it reduces a stream."""
    ok = np.flatnonzero(solved["status"] == Status.OK.value)
    ranked = ok[np.argsort(solved["beta"][ok], kind="stable")]
    # Squaring crowds the picks toward the low β, which decide whether a design is safe.
    picks = np.round(np.linspace(0, 1, count) ** 2 * (ranked.size - count)).astype(int) + np.arange(count)
    chosen = ranked[picks] if ranked.size > count else ranked
    return select({name: solved[name] for name in (*study.keys, *study.sought, "beta", "status")}, chosen)


def _extent(study: Study, evaluations: int, wide: bool) -> tuple[int, Options]:
    """How many cases to simulate, and how. It follows from the stated cost, never from a clock."""
    options = Options("auto", cov=FINE_COV if wide else COV, seed=study.options.seed, each_mode=False)
    simulated = replace(study, options=options, solve_for=None, calibration=None)
    sample = seconds_per_sample(study, study.grid)
    affordable = int(SECONDS / seconds_per_case(simulated, study.grid))
    if affordable >= CASES or sample < 1e-5:
        return int(np.clip(affordable, CASES, MOST_CASES if wide else CASES)), options
    budget = max(TIMES_THE_SOLVING * evaluations, int(SECONDS / sample))
    surrogate = learns(simulated, sample)
    fewest = 15 + 12 * len(study.variable_names) if surrogate else FEWEST_SAMPLES
    count = int(np.clip(budget // (2 * fewest), budget >= fewest, COSTLY_CASES))
    return count, replace(options, cov=COV, samples=budget // max(count, 1))


def audit(study: Study, solved: Columns, evaluations: int, wide: bool = False) -> Columns:
    """A row for each case audited: none if that would cost too much beside the solving's `evaluations`.

    `agrees` is false also where simulation could not confirm the case.
    """
    count, options = _extent(study, evaluations, wide)
    cases = spread(study, solved, count)
    beta, _ = cases.pop("beta"), cases.pop("status")
    if beta.size:
        simulated = solve_cases(replace(study, options=options), cases)
    else:
        simulated = dict.fromkeys(("beta", "pf", "pf_cov", "method", "status"), beta)
    difference, error = beta - simulated["beta"], beta_error(simulated)
    return cases | {
        "beta_form": beta,
        "beta_simulation": simulated["beta"],
        **{name: simulated[name] for name in ("pf_cov", "method", "status")},
        "difference": difference,
        # Among a thousand cases, some would pass the tolerance by the simulation's own scatter.
        "agrees": (np.abs(difference) <= np.maximum(TOLERANCE, 3.5 * error)) & (error <= TOLERANCE),
    }


def _differing(table: Columns) -> Array:
    return ~table["agrees"].astype(bool) & (np.abs(table["difference"].astype(float)) > TOLERANCE)


def warnings(study: Study, table: Columns) -> Iterator[Text]:
    """Of an audit of a study that has some case that is ok."""
    total, differing = table["agrees"].size, _differing(table)
    told = {"method": study.options.name.upper(), "total": total, "tolerance": TOLERANCE}
    if not total:
        yield SKIPPED.format(**told)
    elif differing.any():
        worst = select(table, np.flatnonzero(differing)[np.abs(table["difference"][differing]).argmax()])
        case = study.describe(worst)
        beta, simulated = (f"{worst[name]:.2f}" for name in ("beta_form", "beta_simulation"))
        found = {"beta": Text.decimal(beta), "simulated": Text.decimal(simulated), "count": differing.sum()}
        yield DIFFERS.format(**told, **found, case=f" ({case})" * bool(case))
    if unconfirmed := int((~table["agrees"].astype(bool) & ~differing).sum()):
        yield UNCONFIRMED.format(**told, count=unconfirmed)


def agreement(study: Study, table: Columns) -> str:
    """How many cases agree, and the spread of the method's error."""
    name, difference = study.options.name.upper(), table["difference"].astype(float)
    agreeing = int(table["agrees"].astype(bool).sum())
    share = f"{agreeing:,} of " * (agreeing < difference.size)
    cases = f"{difference.size:,} case{'s' * (difference.size != 1)}"
    found = f"Audit: simulation agrees with {name} on {share}{cases}"
    if np.isnan(difference).all():
        return f"{found}."
    if difference.size <= CASES:
        return f"{found}, within {np.abs(difference).max():.3f}."
    least, low, middle, high, most = np.nanpercentile(difference, [0, 5, 50, 95, 100])
    return (
        f"{found}. {name} less simulation is {least:+.3f} to {most:+.3f}, with the median {middle:+.3f} "
        f"and nine in ten from {low:+.3f} to {high:+.3f}."
    )
