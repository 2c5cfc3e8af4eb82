"""What `solve_for` found, as tables and figures need it: a value, or the side on which the target lies."""

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.methods.inverse import STAYS_ABOVE, STAYS_BELOW
from betagrid.plots.words import Words


def bounds(results: Results) -> tuple[float, float]:
    assert results.inverse
    return results.inverse.bounds[results.sought]


def solutions(results: Results) -> pd.DataFrame:
    """The cases with their `outcome`, a key of OUTCOMES. The parameter is NaN unless the case is `ok`."""
    cases, name = masked(results), results.sought
    ok, reason = cases["status"] == "ok", cases["reason"].fillna("").astype(str)
    kinds = [ok, reason.str.startswith(STAYS_BELOW), reason.str.startswith(STAYS_ABOVE)]
    outcome = np.select(kinds, ["found", "below", "above"], "other")
    return cases.assign(**{name: cases[name].astype(float).where(ok), "outcome": outcome})


def beta_falls(cases: pd.DataFrame) -> bool:
    """Whether β falls as the parameter grows, in most cases. A bound with no β gives way to the solution."""
    lower, upper = (cases[bound].fillna(cases["beta"]) for bound in ("beta_at_lower", "beta_at_upper"))
    return bool(np.sign(upper - lower).sum() <= 0)


def unexplained(cases: pd.DataFrame) -> Words:
    """A note on the cases that have neither a value nor a side."""
    return left_out(
        cases.assign(status=cases["status"].astype(object).where(cases["outcome"] == "other", "ok"))
    )
