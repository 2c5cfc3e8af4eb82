"""What `cases.csv` does not hold: each mode's own design point, strains, and the design by partial factors.

Each β here is by FORM, whatever the study's method. FORM knows no time and no evidence, so a study that has
either gets the strains alone.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from betagrid.arrays import Values
from betagrid.exhibits.results import Results
from betagrid.methods.form import form
from betagrid.methods.problem import Problem
from betagrid.methods.result import Status
from betagrid.methods.systems import system
from betagrid.models.frp_shear.design import design_frp_shear, sheet_of, strengthened
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.models.frp_shear.slices import beam_numbers, examined

MODES_FILE = "modes"
PARTIAL_FACTORS_FILE = "partial_factors"
STRAINS_FILE = "strains"
LOADS = ("dead", "live", "load_error")


def details(results: Results) -> None:
    if results.method == "none":
        return
    cases = examined(results)
    cases = cases[cases["status"] == "ok"]
    _write(results, STRAINS_FILE, list(_strains(results, cases[cases["rho_f"] > 0])))
    if results.of_lives:
        return
    _write(results, MODES_FILE, list(_modes(results, cases)))
    if results.sought == "coverage":
        _write(results, PARTIAL_FACTORS_FILE, list(_partial_factor_designs(results)))


def _write(results: Results, name: str, parts: list[pd.DataFrame]) -> None:
    if parts:
        results.write_detail(name, pd.concat(parts))


def _modes(results: Results, cases: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """A row per case and mode. A partial factor is above 1 where the design point is on the unsafe side."""
    for at, problem in results.batches(cases):
        variables = results.model.variables(problem.case)
        bare = np.broadcast_to(problem.case.coverage_used == 0, problem.size)
        for order, mode in enumerate(problem.modes):
            found = form(problem.mode(mode))
            frame = pd.DataFrame({"case": cases.index[at], "mode": mode, "beta": found.beta, "pf": found.pf})
            for name, alpha, x in zip(problem.names, found.alpha, found.x, strict=True):
                frame[f"importance_{name}"], frame[f"x_{name}"] = alpha**2, x
                if variable := variables.get(name):
                    with np.errstate(all="ignore"):
                        factor = x / variable.nominal if name in LOADS else variable.nominal / x
                    frame[f"factor_{name}"] = np.where(alpha != 0, factor, np.nan)
            # With no CFRP, rupture and debonding are one mode.
            if order == 1:
                frame.loc[bare, "mode"] = "tension"
            yield frame[~bare] if order == 2 else frame


def _strains(results: Results, cases: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """The effective strains in ‰: at the means, and in the formula's design form."""
    for at, problem in results.batches(cases):
        case = problem.case
        beam, strain = (
            strengthened(case, case.plies_used, case.coverage_used),
            FORMULAS[case.frp_model].effective_strain,
        )
        yield pd.DataFrame(
            {
                "case": cases.index[at],
                "strain_mean": 1000 * strain(beam, 1000 * cases["mean_frp_shear"].to_numpy()[at]),
                "strain_design": 1000 * strain(beam, design_frp_shear(case, beam)),
                "strain_guaranteed": 1000 * sheet_of(case).guaranteed_strength / beam.modulus,
            }
        )


def _partial_factor_designs(results: Results) -> Iterator[pd.DataFrame]:
    numbers = beam_numbers(results).drop_duplicates()
    beams = results.cases.loc[numbers.index].assign(design="partial_factors", coverage=0.0)
    solved = np.zeros(len(beams), dtype=bool)
    for at, problem in results.batches(beams):
        solved[at] = True
        yield _assess(results, problem).assign(beam=numbers.to_numpy()[at])
    yield pd.DataFrame({"beam": numbers.to_numpy()[~solved], "status": Status.INVALID_DESIGN.value})


def _assess(results: Results, problem: Problem) -> pd.DataFrame:
    case, found = problem.case, system(problem, form)
    means = Values({name: variable.mean for name, variable in results.model.variables(case).items()})
    outputs = results.model.at_means(case, means)
    columns = {
        "status": found.status.astype(str),
        "plies_used": case.plies_used,
        "coverage_used": case.coverage_used,
        "rho_f": outputs["rho_f"],
        "outside_range": outputs["outside_range"],
        "beta": found.beta,
        **{f"beta_{mode}": beta for mode, beta in found.mode_beta.items()},
    }
    return pd.DataFrame({name: np.broadcast_to(column, problem.size) for name, column in columns.items()})
