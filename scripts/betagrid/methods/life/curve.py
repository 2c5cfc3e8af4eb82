"""From the sums over many lives to each year's result, with its status and its reason."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.life.problem import Life
from betagrid.methods.life.tally import Chance, Tally
from betagrid.methods.result import Result, Status
from betagrid.methods.sampling.estimator import UNFINISHED

# The chi-square of a reading some 30 standard deviations from all that the variables allow.
IMPOSSIBLE_STRAIN = 1000.0
_RARE = 1e-3

UNLIKELY = "The prior makes the evidence very unlikely."
_IMPOSSIBLE = (
    "the evidence is impossible under the variables as stated: check its units, and their statistics"
)
_NONE_SURVIVES = "no life survives the years stated, under the variables as stated: check them, and survived"
_NONE_THIS_YEAR = "No life first fails in this very year, so it has no annual beta."


@dataclass(frozen=True)
class Curve:
    """An entry for each year after those survived. `result` is of the cumulative probability."""

    result: Result
    annual: Chance


def curve(life: Life, tally: Tally, method: str, cov: float | None, complete: bool) -> Curve:
    """`cov` is the precision asked for, if any. `complete` is false if the search was cut short."""
    annual, cumulative = tally.chances()
    result = Result.blank(cumulative.p.size, len(life.years.names), method)
    if tally.strain > IMPOSSIBLE_STRAIN or not tally.possible:
        why = _IMPOSSIBLE if tally.strain > IMPOSSIBLE_STRAIN else _NONE_SURVIVES
        _mark(result, True, why, Status.INVALID_DESIGN)
        return Curve(result, Chance(result.pf, result.pf))

    result.beta, result.pf_cov = cumulative.beta, cumulative.cov
    result.pf = np.where(cumulative.p > 0, cumulative.p, np.nan)
    count = f"{tally.samples:,} {'lives' if life.length > 1 else 'samples'}"
    spread = np.fmax(annual.spread, cumulative.spread)
    for year in np.flatnonzero(spread > (cov or np.inf)):
        result.status[year] = Status.IMPRECISE
        result.reason[year] = (
            f"The cov is {spread[year]:.3g} after {count}, not the {cov:g} asked for. Raise samples."
        )
    _mark(result, cumulative.known & (not complete), UNFINISHED, Status.IMPRECISE)
    _mark(result, cumulative.known & (annual.p == 0), _NONE_THIS_YEAR)
    _mark(result, cumulative.p == 0, f"None of {count} failed.", Status.NO_FAILURES)
    _mark(result, ~cumulative.known & (cumulative.p > 0), f"All {count} failed.", Status.ALL_FAILED)

    result.undefined[:], undefined = tally.undefined, np.cumsum(tally.undefined_weight) / tally.standing
    result.status[(result.status == Status.OK) & (undefined > cumulative.error)] = Status.IMPRECISE
    _mark(
        result,
        undefined != 0,
        f"The limit state gave NaN in {tally.undefined:,} of {count}, counted as failures.",
    )

    strained = life.evidence is not None and tally.strain > special.chdtri(life.evidence.entries, _RARE)
    _mark(result, strained or tally.standing < _RARE * tally.weight, UNLIKELY)
    return Curve(result, annual)


def _mark(result: Result, years: Array | bool, reason: str, status: Status | None = None) -> None:
    for year in np.flatnonzero(np.broadcast_to(years, result.reason.size)):
        result.reason[year] = f"{result.reason[year]} {reason}".strip()
        result.status[year] = status or result.status[year]
