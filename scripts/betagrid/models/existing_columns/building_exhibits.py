"""The columns of a real building, ranked by β, with the steel that each may lose or the years it has left."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import special

from betagrid.arrays import Array
from betagrid.exhibits import labels, phrases
from betagrid.exhibits.general.life_exhibits import service_lives
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, masked
from betagrid.models.existing_columns.building_details import CURVES, EXTRA_CORES, has_spalled, is_building
from betagrid.plots.words import Words, fill, number

# The source's, within fib's range of 3.1 to 3.8 for existing structures.
USUAL_TARGET = 3.5
CHECKED = ["fceq", "design_resistance", "design_load", "passes_aci562"]
PER_TARGET = ("allowable_loss", "life_at_least", "remaining_life", "verdict")
OF_THE_COLUMN = ("width", "depth", "rho", "steel_loss", "fcm", "n_cores", "cov_fc", "fym")
OF_BENDING = ("effective_length", "load_eccentricity", "bars_per_side", "bar_cover", "creep_ratio")


def targets(results: Results) -> Sequence[float]:
    return results.targets or (USUAL_TARGET,)


def per_target(kind: str, target: float) -> str:
    return f"{kind}_{target:.10g}"


def allowable_loss(losses: Array, beta: Array, target: float) -> float:
    """The loss at which β first falls to the target: 1 if it never does, NaN if it starts below it.

    `beta` is NaN where it is not known, and the answer then is too, unless the target is crossed before.
    This reads a stored curve, where `solve_for` would search, so that a new target solves nothing again.
    """
    order = np.argsort(losses, kind="stable")
    losses, beta = losses[order], beta[order]
    meets = beta >= target
    if meets.all():
        return float(losses[-1])
    first = int(meets.argmin())
    if first == 0 or np.isnan(beta[first]):
        return np.nan
    return float(np.interp(target, beta[[first, first - 1]], losses[[first, first - 1]]))


def ranking(results: Results) -> pd.DataFrame | None:
    """The cases from the lowest β up; under `time:`, those of the last year.

    Those with no result come first, since they may be the worst. Those in which no sample failed come last,
    and meet a target only if the bound on β shows it.
    """
    if not is_building(results):
        return None
    # The code's check needs no β, and stands whatever became of the search for one.
    cases = masked(results).assign(**results.cases[CHECKED], loads_given=results.cases["dead_load"].notna())
    bound = -special.ndtri(results.cases["pf"].astype(float))
    cases = cases.assign(beta_at_least=bound.where(cases["status"] == "no_failures")).reset_index(drop=True)
    cases = (_with_lives if results.time else _with_losses)(results, cases)
    for target in targets(results):
        beta, as_built = cases["beta"], cases.get("beta_uncorroded", np.nan)
        kinds = {
            "meets": (beta >= target) | (cases["beta_at_least"] >= target),
            "corroded": beta.notna() & (as_built >= target),
            "misses_uncorroded": beta.notna() & (as_built < target),
            "falls_below": beta.notna() & bool(results.time),
            "misses": cases["status"] == "all_failed",
        }
        cases[per_target("verdict", target)] = np.select(list(kinds.values()), list(kinds), "unknown")
    lowest = min(targets(results))
    never = cases[per_target("verdict", lowest)] == "misses_uncorroded"
    cases = cases.assign(title=_titles(results, cases), missed_uncorroded=np.where(never, lowest, np.nan))
    cases = cases.sort_values(["beta_at_least", "beta"], na_position="first", kind="stable")
    return cases.assign(ranked=range(len(cases)), usual_target=np.nan if results.targets else USUAL_TARGET)


def _keys(results: Results) -> list[str]:
    return ["name", *(axis for axis in grid_axes(results) if axis != results.time)]


def _titles(results: Results, cases: pd.DataFrame) -> list[Words]:
    return [labels.setting(results, row) for row in cases[_keys(results)].to_dict("records")]


def _with_losses(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    with np.load(results.details / CURVES) as saved:
        losses, curves, as_built, more_cores = (
            saved[key] for key in ("losses", "beta", "as_built", "more_cores")
        )
    beta, loss = cases["beta"].to_numpy(float), cases["steel_loss"].to_numpy(float)
    ok, sound = ~np.isnan(beta), (loss == 0) & ~has_spalled(results)
    added = {
        "beta_uncorroded": np.where(ok, np.where(sound, beta, as_built), np.nan),
        "beta_more_cores": np.where(ok, more_cores, np.nan),
    }
    for target in targets(results):
        added[per_target("allowable_loss", target)] = allowable = np.full(len(cases), np.nan)
        for i in np.flatnonzero(ok):
            # The column's own result joins its curve, so that the verdict and the allowance always agree.
            other = loss[i] != losses
            own_curve = np.append(losses[other], loss[i]), np.append(curves[i, other], beta[i])
            allowable[i] = allowable_loss(*own_curve, target)
    return cases.assign(**added)


def lives(results: Results) -> pd.DataFrame | None:
    """Each column's `remaining_life` for each `target` of the cumulative β, in years from today."""
    if (
        not is_building(results)
        or (found := service_lives(replace(results, targets=targets(results)))) is None
    ):
        return None
    found = found[found["measure"] == "cumulative"]
    ok = found["status"] == "ok"
    left = (found["service_life"] - found["survived"]).where(ok)
    titled = zip(_titles(results, found), left, strict=True)
    ended = [fill("{title} ({years})", title=title, years=number(years)) for title, years in titled]
    return found.assign(remaining_life=left, at_least=found["at_least"] & ok, ended=ended)


def _with_lives(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    keys, found = _keys(results), results.supply.made("lives")
    cases = cases.sort_values(results.time, kind="stable").drop_duplicates(keys, keep="last")
    for target, part in found.groupby("target") if found is not None else ():
        names = {
            "remaining_life": per_target("remaining_life", target),
            "at_least": per_target("life_at_least", target),
        }
        cases = cases.merge(part[[*keys, *names]].rename(columns=names), on=keys, how="left")
    return cases


def verdicts(results: Results) -> pd.DataFrame | None:
    """The columns of the ranking that make its table."""
    if (ranked := results.supply.made("ranking")) is None:
        return None
    names = ["name", *grid_axes(results), "steel_loss", "beta", "beta_more_cores", "passes_aci562"]
    names += [per_target(kind, target) for target in targets(results) for kind in PER_TARGET]
    names += ["pf", "beta_uncorroded", "cores", "fceq", "status", "reason", "loads_given", "beta_at_least"]
    # The number of cores is printed only where it tells the rows apart.
    ranked = ranked if "n_cores" in grid_axes(results) else ranked.rename(columns={"n_cores": "cores"})
    return ranked.filter(list(dict.fromkeys(names)))


def verdicts_by_target(results: Results) -> pd.DataFrame | None:
    if (ranked := results.supply.made("ranking")) is None:
        return None
    return pd.concat(
        ranked.assign(target=t, verdict=ranked[per_target("verdict", t)]) for t in targets(results)
    )


def unstated(results: Results) -> Words:
    """What describes a column, and was left at its default."""
    matter = {*OF_THE_COLUMN, *OF_BENDING[: None if results.model.modes else 2]} - {
        *results.keys,
        *results.define,
    }
    return phrases.named(results, {p.name: p.default for p in results.model.parameters if p.name in matter})


def extra_cores(results: Results) -> Words:
    return number(EXTRA_CORES)
