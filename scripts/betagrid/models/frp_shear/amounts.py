"""The CFRP by partial factors beside the CFRP that reaches the target, with a row per beam and target."""

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.models.frp_shear.details import PARTIAL_FACTORS_FILE
from betagrid.models.frp_shear.slices import axes, beam_numbers, designs

LAYOUT = ["plies_used", "coverage_used", "rho_f"]
BETAS = ["beta", "beta_strut", "beta_rupture", "beta_debonding"]


def amounts(results: Results) -> pd.DataFrame | None:
    """Columns start with `factored_` or `target_`. None unless the study searched for the coverage.

    `target_status` is `not_needed` where the bare beam meets the target, and `below_search` where the least
    coverage that was tried already passes it.
    """
    factored = results.read_detail(PARTIAL_FACTORS_FILE)
    if factored is None or results.inverse is None:
        return None
    cases = designs(results)
    columns = ["status", *LAYOUT, *BETAS, "outside_range"]
    factored = factored.set_index("beam").reindex(beam_numbers(results)[cases.index], columns=columns)
    target = cases.reindex(columns=columns).astype({"status": object, "outside_range": object})
    factored.index = target.index
    for frame in (factored, target):
        frame.loc[frame["status"] != "ok", columns[1:]] = np.nan

    from_bare = results.inverse.bounds["coverage"][0] == 0
    passed = (cases["status"] == "no_solution") & (cases["beta_at_lower"] >= cases["target_beta"])
    target.loc[passed, "status"] = "not_needed" if from_bare else "below_search"
    if from_bare:
        target.loc[passed, LAYOUT] = 0
    beams = cases[[*dict.fromkeys([*axes(results), "model_cov", "model_error", "frp_model", "target_beta"])]]
    return pd.concat(
        [
            beams.assign(bare_beta=cases["beta_at_lower"] if from_bare else np.nan),
            factored.add_prefix("factored_"),
            target.drop(columns="beta").add_prefix("target_"),
        ],
        axis=1,
    )
