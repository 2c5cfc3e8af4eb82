"""What the figures and tables need beyond β: the layered beam's deflections, and checks on them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from betagrid.arrays import Array, Values
from betagrid.exhibits.results import Results
from betagrid.mechanics import layered_beam
from betagrid.mechanics.beam import History, Response
from betagrid.models.long_term.estimate import estimated_deflection
from betagrid.models.long_term.history import describe_beam, describe_history, flatten, loads
from betagrid.models.long_term.model import at_means, error_factor

MOST_HISTORIES = 4
MOST_CHECKED = 500
BAND_SAMPLES = 400
# Its error is less than that of the sampling.
BAND_MESH = layered_beam.Mesh(layers=12, stations=4)
DRAWN_STEPS_PER_DECADE = 6


def analysable(results: Results, mechanics: str) -> pd.DataFrame:
    """The cases of one mechanics that describe a whole beam."""
    cases = results.cases
    cases = cases[(cases["mechanics"] == mechanics) & (cases["status"] != "invalid_design")]
    return cases.dropna(subset=results.found)


def details(results: Results) -> None:
    cases = analysable(results, "layered")
    if cases.empty:
        return
    others = [key for key in dict.fromkeys([*results.keys, *results.found]) if key != "age"]
    oldest = cases.sort_values("age", ascending=False, kind="stable")
    oldest = (oldest.drop_duplicates(others) if others else oldest.head(1)).sort_index()
    histories = [
        history(results, row.to_dict()).assign(case=index, beams=len(oldest))
        for index, row in oldest.head(MOST_HISTORIES).iterrows()
    ]
    results.write_detail("histories", pd.concat(histories))
    results.write_detail("deflections", checks(results, cases.head(MOST_CHECKED)))


def history(results: Results, row: Mapping[str, Any]) -> pd.DataFrame:
    """The deflection after each step: at the means, by EN 1992, and its 5 % and 95 % fractiles."""
    case, means = results.means(row)
    problem = results.problem(row)
    # A Latin hypercube, since plain sampling would need several times as many for a steady band.
    strata = np.tile(ndtri((np.arange(BAND_SAMPLES) + 0.5) / BAND_SAMPLES), (len(problem.names), 1))
    sampled = problem.joint.values(np.random.default_rng(results.options.seed).permuted(strata, axis=1))
    _, band = _life(*flatten(case, Values(sampled))[:2], BAND_MESH)
    judged = np.nan_to_num(band.deflection[:, ~band.stalled], nan=np.inf)
    low, high = np.quantile(judged, [0.05, 0.95], axis=1, method="inverted_cdf")
    case, means, _ = flatten(case, means)
    steps, at_mean = _life(case, means, layered_beam.MESH)
    ages, applied = (np.array([vars(step)[name][0] for step in steps]) for name in ("age", "load"))
    estimate = [
        estimated_deflection(case, means, age, load)[0] for age, load in zip(ages, applied, strict=True)
    ]
    columns = {
        "age": ages,
        "at_mean": at_mean.deflection[:, 0],
        "low": low,
        "high": high,
        "en1992": estimate,
    }
    frame = pd.DataFrame(columns).replace(np.inf, np.nan)
    return frame.assign(en1992=frame["en1992"].where(frame["at_mean"].notna()))


def _life(case: Values, x: Values, mesh: layered_beam.Mesh) -> tuple[History, Response]:
    steps = describe_history(case, x, DRAWN_STEPS_PER_DECADE)
    response = layered_beam.respond(describe_beam(case, x), steps, mesh)
    return steps, replace(response, deflection=error_factor(case, x) * response.deflection)


def checks(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """At the means: the EN 1992 estimate, and the layered beam in each climate held throughout."""
    frames = []
    for _, alike in cases.groupby(["cement", "kelvin_fit", "model_error"], sort=False, observed=True):
        rows = [flatten(*results.means(row)) for row in alike.to_dict("records")]
        case, x = _stacked([row[0] for row in rows]), _stacked([row[1] for row in rows])
        first = Values(vars(case), later_humidity=case.humidity, later_temperature=case.temperature)
        later = Values(vars(case), humidity=case.later_humidity, temperature=case.later_temperature)
        estimate = estimated_deflection(case, x, case.age, loads(case, x)[0])
        columns = {
            "case": alike.index,
            "deflection_en1992": np.where(alike["deflection_at_mean"].notna(), estimate, np.nan),
            "deflection_first_climate": at_means(first, x)["deflection_at_mean"],
            "deflection_later_climate": at_means(later, x)["deflection_at_mean"],
        }
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames).sort_values("case")


def _stacked(rows: list[Values]) -> Values:
    def stack(name: str) -> Array | str:
        first = rows[0][name]
        return first if isinstance(first, str) else np.concatenate([row[name] for row in rows])

    return Values({name: stack(name) for name in rows[0]})
