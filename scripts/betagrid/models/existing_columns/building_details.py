"""What would become of each column of a real building with more corrosion, or with more cores.

β is tabulated against the steel loss, so that a change of target solves nothing again.
"""

import numpy as np
import pandas as pd
from scipy import special

from betagrid.arrays import Array
from betagrid.exhibits.results import Results
from betagrid.methods.result import Status

CURVES = "building.npz"
LOSSES = np.linspace(0, 1, 11)
EXTRA_CORES = 5
# A second-order analysis is costly, so it is spared every other loss.
COSTLY_LOSSES = LOSSES[::2]


def is_building(results: Results) -> bool:
    """Named members with strengths or loads of their own, solved as they stand."""
    listed = set(results.listed)
    real = "name" in listed and bool(listed & {"fcm", "dead_load"})
    return real and results.method != "none" and not results.inverse


def has_spalled(results: Results) -> Array:
    """A study may have a `spalled_faces` of its own, which is then no parameter."""
    is_parameter = any(parameter.name == "spalled_faces" for parameter in results.model.parameters)
    return np.asarray(
        results.cases["spalled_faces"] > 0 if is_parameter else np.zeros(len(results.cases), bool)
    )


def details(results: Results) -> None:
    if not is_building(results) or results.time:
        return
    cases, losses = results.cases, COSTLY_LOSSES if results.model.modes else LOSSES
    corroded = pd.concat([cases.assign(steel_loss=loss) for loss in losses], ignore_index=True)
    curves = _beta(results, corroded).reshape(len(losses), len(cases)).T
    as_built = curves[:, 0].copy()
    if (spalled := has_spalled(results)).any():
        as_built[spalled] = _beta(results, cases[spalled].assign(steel_loss=0.0, spalled_faces=0.0))
    more_cores = _beta(results, cases.assign(n_cores=cases["n_cores"] + EXTRA_CORES))
    # Loads that are not given follow from the cores, and would rise with them.
    np.savez(
        results.details / CURVES,
        losses=losses,
        beta=curves,
        as_built=as_built,
        more_cores=np.where(cases["dead_load"].isna(), np.nan, more_cores),
    )


def _beta(results: Results, cases: pd.DataFrame) -> Array:
    """It is the lower bound where no sample failed, and NaN where not known."""
    found = results.solve(cases)
    bound = np.where(found["status"] == Status.NO_FAILURES, -special.ndtri(found["pf"]), np.nan)
    return np.where(found["status"] == Status.OK, found["beta"], bound)
