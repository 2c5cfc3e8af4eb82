"""A beam strengthened in shear, as a series system: its struts crush, or its CFRP breaks or peels off."""

from typing import Any

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.codes import nbr6118_shear as nbr
from betagrid.methods.problem import Traits
from betagrid.models.frp_shear.design import (
    FC_MARGIN,
    FYK,
    design,
    design_frp_shear,
    invalid,
    sheet_of,
    strengthened,
    unstrengthened_resistance,
)
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.models.frp_shear.parameters import OUTPUTS, PARAMETERS, REQUIREMENTS, VARIABLES
from betagrid.models.frp_shear.ranges import limits_passed, overrated
from betagrid.models.interface import Model
from betagrid.probability.variable import Variable
from betagrid.text import Text


def variables(case: Values) -> dict[str, Variable]:
    sheet = sheet_of(case)
    bias, scatter = FORMULAS[case.frp_model].measured_error if case.model_error == "measured" else (1.0, 0.0)
    return {
        "fc": Variable("lognormal", case.fck + FC_MARGIN, sd=4.0, nominal=case.fck),
        "fy": Variable("lognormal", 560.0, sd=30.0, nominal=FYK),
        "dead": Variable("normal", case.dead_shear, cov=0.10, nominal=case.dead_shear),
        "live": Variable(case.live_distribution, case.live_shear, cov=case.live_cov, nominal=case.live_shear),
        "ff": Variable("weibull", sheet.mean_strength, cov=0.12, nominal=sheet.guaranteed_strength),
        "resistance_error": Variable("lognormal", 1.0, cov=case.model_cov, nominal=1.0),
        "load_error": Variable("lognormal", 1.0, cov=case.model_cov, nominal=1.0),
        "tension_error": Variable("lognormal", bias, cov=scatter, nominal=1.0),
    }


def margins(case: Values, x: Values) -> dict[str, Array]:
    """G2, G3 and G4, in N."""
    code = FORMULAS[case.frp_model].code
    beam = strengthened(case, case.plies_used, case.coverage_used)
    shear = 1000 * x.load_error * (x.dead + x.live)
    bare = nbr.concrete_shear(x.fc, case.web, case.depth) + nbr.stirrup_shear(case.stirrups, x.fy, case.depth)
    # The measured error covers the whole resistance in diagonal tension, so it replaces the assumed one.
    error = x.tension_error if case.model_error == "measured" else x.tension_error * x.resistance_error
    modes = {"strut": x.resistance_error * nbr.strut_resistance(x.fc, case.web, case.depth) - shear}
    if case.scheme != "sides":
        modes["rupture"] = error * (bare + code.rupture_shear(beam, x.fc, x.ff)) - shear
    if case.scheme != "wrap":
        modes["debonding"] = error * (bare + code.debonding_shear(beam, x.fc, x.ff)) - shear
    return modes


def at_means(case: Values, mean: Values) -> dict[str, Any]:
    formula = FORMULAS[case.frp_model]
    beam = strengthened(case, case.plies_used, case.coverage_used)
    tension = unstrengthened_resistance(case) + design_frp_shear(case, beam)
    in_strips = (case.coverage_used > 0) & (case.coverage_used < 1)
    passed = limits_passed(case, beam, mean)
    return {
        "rho_f": beam.ratio,
        "largest_spacing": np.where(in_strips, formula.code.largest_spacing(beam), np.nan),
        "design_resistance": np.minimum(tension, nbr.design_strut_resistance(case.fck, case.web, case.depth))
        / 1000,
        "mean_frp_shear": formula.code.mean_shear(beam, mean.fc, mean.ff) / 1000,
        "stirrups_required": nbr.required_stirrups(
            1000 * case.design_shear, case.fck, FYK, case.web, case.depth
        ),
        "within_code_limits": passed == "",
        "outside_range": passed,
        "formula_status": formula.status,
    }


def warnings(case: Values) -> dict[Text | str, Array | bool]:
    mean = Values({name: variable.mean for name, variable in variables(case).items()})
    return overrated(limits_passed(case, strengthened(case, case.plies_used, case.coverage_used), mean))


def traits(case: Values) -> Traits:
    """Where a strain limit or the bond caps the stress, g is flat in ff until far down its tail.

    From the median alone FORM would miss a design point there, so it also starts from a weak sheet.
    """
    capped = case.frp_model in ("khalifa_nanni", "aci440")
    # For a U of a named sheet, Chen and Teng have that point only beyond β = 9.
    capped |= case.frp_model == "chen_teng" and (case.sheet == "own" or case.scheme == "sides")
    return Traits(seconds=2e-7, starts=[{"ff": -5.0}] if capped else [])


MODEL = Model(
    title=Text("Beams strengthened in shear with CFRP", "Vigas reforçadas à força cortante com CFRP"),
    parameters=PARAMETERS,
    requirements=REQUIREMENTS,
    design=design,
    invalid=invalid,
    variables=variables,
    variable_labels=VARIABLES,
    limit_state=margins,
    modes=("strut", "rupture", "debonding"),
    system="series",
    outputs=OUTPUTS,
    at_means=at_means,
    traits=traits,
    warnings=warnings,
)
