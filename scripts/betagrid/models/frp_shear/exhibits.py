"""The tables that `exhibits.yaml` draws on, and the words that depend on them."""

import numpy as np
import pandas as pd
from scipy.special import ndtr

from betagrid.exhibits import labels, selection
from betagrid.exhibits.results import Results
from betagrid.models.frp_shear import slices
from betagrid.models.frp_shear.details import MODES_FILE, PARTIAL_FACTORS_FILE
from betagrid.models.frp_shear.slices import ERROR_SETTING, axes
from betagrid.models.frp_shear.wording_exhibits import setting
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

LAYOUT = ["plies_used", "coverage_used", "rho_f"]
BETAS = ["beta", "beta_strut", "beta_rupture", "beta_debonding"]


def amounts(results: Results) -> pd.DataFrame | None:
    """A row per beam and target, in a search for the coverage. Columns start with `factored_` or `target_`.

    `target_status` is `not_needed` where the bare beam meets the target, and `below_search` where the least
    coverage that was tried already passes it.
    """
    factored = results.read_detail(PARTIAL_FACTORS_FILE)
    if factored is None or results.inverse is None:
        return None
    cases = slices.designs(results)
    columns = ["status", *LAYOUT, *BETAS, "outside_range"]
    factored = factored.set_index("beam").reindex(slices.beam_numbers(results)[cases.index], columns=columns)
    target = cases.reindex(columns=columns).astype({"status": object, "outside_range": object})
    factored.index = target.index
    for frame in (factored, target):
        frame.loc[frame["status"] != "ok", columns[1:]] = np.nan

    from_bare = results.inverse.bounds["coverage"][0] == 0
    passed = (cases["status"] == "no_solution") & (cases["beta_at_lower"] >= cases["target_beta"])
    target.loc[passed, "status"] = "not_needed" if from_bare else "below_search"
    if from_bare:
        target.loc[passed, LAYOUT] = 0
    beams = cases[[*dict.fromkeys([*axes(results), *ERROR_SETTING, "frp_model", "target_beta"])]]
    beams = beams.assign(bare_beta=cases["beta_at_lower"] if from_bare else np.nan)
    parts = [beams, factored.add_prefix("factored_"), target.drop(columns="beta").add_prefix("target_")]
    return _keyed(results, pd.concat(parts, axis=1))


def designs(results: Results) -> pd.DataFrame | None:
    """The `ok` cases that are shown mode by mode."""
    if results.method == "none":
        return None
    cases = slices.examined(results)
    return _by_mode(
        _keyed(results, cases[cases["status"] == "ok"].reindex(columns=[*dict.fromkeys([*cases, *BETAS])]))
    )


def factored(results: Results) -> pd.DataFrame | None:
    """The same for the designs by partial factors."""
    if (beams := results.supply.made("amounts")) is None:
        return None
    beams = beams[beams["factored_status"] == "ok"]
    beams = beams[~slices.beam_numbers(results)[beams.index].duplicated()]
    own = {name: beams[f"factored_{name}"] for name in ("rho_f", *BETAS)}
    keys = [name for name in axes(results) if name != "target_beta"]
    return _by_mode(beams[keys].assign(**own, pf=ndtr(-own["beta"])))


def modes(results: Results) -> pd.DataFrame | None:
    """A row per design and mode, with the columns of the variables that act in any."""
    if (rows := results.read_detail(MODES_FILE)) is None:
        return None
    idle = [name for name in results.variables if not (rows[f"importance_{name}"] > 0).any()]
    rows = rows.drop(
        columns=[f"{kind}_{name}" for name in idle for kind in ("importance", "x", "factor")], errors="ignore"
    )
    cases = results.cases[[*dict.fromkeys([*axes(results), *ERROR_SETTING, "outside_range"])]]
    return _keyed(results, rows.sort_values("case", kind="stable").join(cases, on="case"))


def every_mode(results: Results) -> pd.DataFrame | None:
    """Where only a slice was examined, the general figure of importance, over all the cases, says more."""
    return (
        results.supply.made("modes")
        if len(slices.examined(results)) == len(slices.designs(results))
        else None
    )


def governing_modes(results: Results) -> pd.DataFrame | None:
    rows = results.supply.made("modes")
    return (
        rows
        if rows is None
        else rows.dropna(subset="beta").sort_values(["case", "beta"]).drop_duplicates("case")
    )


def _keyed(results: Results, frame: pd.DataFrame) -> pd.DataFrame:
    """Without the keys that a search answers, and with the model error in words if both its keys vary."""
    frame = frame.drop(columns=[name for name in results.axes if name not in axes(results)], errors="ignore")
    if not set(ERROR_SETTING) <= set(results.axes):
        return frame
    said = [setting(results, values) for values in frame[list(ERROR_SETTING)].to_dict("records")]
    return frame.assign(error_setting=pd.Series(said, frame.index, dtype=object))


def _by_mode(cases: pd.DataFrame) -> pd.DataFrame:
    """With each mode's pf. A beam with no CFRP has the one mode `tension` for rupture and debonding."""
    bare, both = cases["rho_f"] == 0, ["beta_rupture", "beta_debonding"]
    betas = cases[["beta_strut"]].assign(beta_tension=cases[both].min(axis=1).where(bare))
    betas[both] = cases[both].mask(bare, axis=0)
    chances = ndtr(-betas.astype(float)).rename(columns=lambda name: name.replace("beta", "pf"))
    if bare.all():
        return cases.assign(rho_f=np.nan, **chances)
    return cases.drop(columns=BETAS[1:]).assign(**betas, **chances)


def sliced(results: Results) -> Words:
    shown, total = slices.examined(results), len(slices.designs(results))
    words = Text(
        "A slice of the study: {shown} of its {total} designs.",
        "Um recorte do estudo: {shown} de seus {total} casos.",
    )
    said = fill(words, shown=number(len(shown)), total=number(total)) if len(shown) < total else ""
    return join([said, selection.left_out(shown)])


def symbols(results: Results) -> Words:
    columns = () if (rows := results.supply.made("modes")) is None else rows.columns
    return labels.meanings(
        labels.variable(results, name) for name in results.variables if f"x_{name}" in columns
    )
