"""A short existing column, assessed by ACI 562 from a few cores, whose bars may have corroded."""

import numpy as np
from scipy import special

from betagrid.arrays import Array, Values, or_default
from betagrid.codes import aci562
from betagrid.models.existing_columns.parameters import PARAMETERS
from betagrid.models.interface import Model, Requirement
from betagrid.probability.log_student import LogStudent
from betagrid.probability.variable import Variable
from betagrid.quantities import Quantity
from betagrid.text import Text

STRENGTH_GAIN = {"I": 0.30, "III": 0.185}


def assessed_resistance(case: Values, fceq: Array, steel: Array) -> Array:
    """The design resistance by ACI 562, kN."""
    fyeq = aci562.equivalent_yield_strength(case.fym, case.cov_fy, case.n_coupons)
    return case.phi * aci562.squash_load(fceq, fyeq, case.width * case.depth, steel, case.stress_block) / 1000


def ageing(case: Values, dead_share: Array) -> Array:
    """Takes the cores' strength back to 28 days, and out from under the sustained load."""
    if case.cement == "none" or case.assessment == "predictive":
        return np.ones_like(dead_share)
    gain = or_default(case.strength_gain, STRENGTH_GAIN[case.cement])
    return 1 / ((1 + gain) * (1 - case.sustained_loss * dead_share))


def design(case: Values) -> dict[str, Array]:
    steel = case.rho * case.width * case.depth
    steel_left = steel * (1 - case.steel_loss)

    # Unless they are given, the loads are those that the uncorroded column just passes.
    master = aci562.equivalent_concrete_strength(case.fcm, case.master_cov, case.n_cores)
    factored = case.dead_to_live * case.gamma_dead / case.bias_dead + case.gamma_live / case.bias_live
    mean_live = assessed_resistance(case, master, steel) / factored
    dead = or_default(case.dead_load, case.dead_to_live * mean_live / case.bias_dead)
    live = or_default(case.live_load, mean_live / case.bias_live)
    dead_share = case.bias_dead * dead / (case.bias_dead * dead + case.bias_live * live)

    # A real column, which is one with loads of its own, is checked with its cores' own scatter.
    own = aci562.equivalent_concrete_strength(case.fcm, case.cov_fc, case.n_cores)
    fceq = np.where(np.isnan(case.dead_load), master, np.maximum(own, 0))
    resistance = assessed_resistance(case, fceq, steel_left)
    design_load = case.gamma_dead * dead + case.gamma_live * live
    return {
        "fceq": fceq,
        "design_resistance": resistance,
        "design_load": design_load,
        "passes_aci562": design_load <= resistance * (1 + 1e-12),
        "nominal_dead": dead,
        "nominal_live": live,
        "steel_left": steel_left,
        "block": case.stress_block * ageing(case, dead_share),
    }


def cautious_mean_strength(case: Values) -> Array:
    t = special.stdtrit(case.n_cores - 1, case.confidence)
    return case.bias_fc * case.fcm * (1 - t * case.cov_fc / np.sqrt(case.n_cores))


def concrete_strength(case: Values) -> Variable:
    if case.assessment == "source":
        error = case.cov_fc * case.fcm / np.sqrt(case.n_cores)
        return Variable("lognormal", cautious_mean_strength(case), sd=error, nominal=case.fcm)
    # The strength that one more core would show, after EN 1990, annex D.
    weight = or_default(case.prior_cores, 0)
    freedom = case.n_cores - 1 + weight
    own = np.log1p(np.maximum(case.cov_fc, case.least_cov) ** 2)
    prior = np.log1p(or_default(case.prior_cov, 0) ** 2)
    variance = ((case.n_cores - 1) * own + weight * prior) / freedom
    median = case.fcm * np.exp(-variance / 2)
    law = LogStudent(0.0, median, np.sqrt(variance * (1 + 1 / case.n_cores)), freedom)
    return Variable("log_student", median, nominal=case.fcm, law=law)


def invalid(case: Values) -> dict[str, Array]:
    if case.assessment == "predictive":
        return {}
    return {
        "so few and so scattered cores leave no positive mean strength": cautious_mean_strength(case) <= 0
    }


def side(nominal: Array) -> Variable:
    return Variable("normal", nominal, sd=np.minimum(4 + 0.006 * nominal, 10))


def variables(case: Values) -> dict[str, Variable]:
    dead, live = case.nominal_dead, case.nominal_live
    return {
        "fc": concrete_strength(case),
        "fy": Variable("lognormal", case.fym, cov=case.cov_fy),
        "width": side(case.width),
        "depth": side(case.depth),
        "model_error": Variable("normal", 1.0, cov=case.cov_model),
        "dead": Variable("normal", case.bias_dead * dead, cov=case.cov_dead, nominal=dead),
        "live": Variable("gumbel", case.bias_live * live, cov=case.cov_live, nominal=live),
    }


def margin(column: Values, x: Values) -> Array:
    squash_load = aci562.squash_load(x.fc, x.fy, x.width * x.depth, column.steel_left, column.block)
    return x.model_error / 1000 * squash_load - (x.dead + x.live)


MODEL = Model(
    title=Text("Existing short columns", "Pilares curtos existentes"),
    parameters=PARAMETERS,
    requirements=[
        Requirement(
            ("dead_load", "live_load"),
            lambda case: np.isnan(case.dead_load) == np.isnan(case.live_load),
            "Give both loads, or neither. Write 0 for a load that is absent.",
        ),
        Requirement(
            ("dead_load", "live_load"),
            lambda case: case.dead_load + case.live_load != 0,
            "A column with no load cannot fail: give its loads, in kN.",
        ),
        Requirement(
            ("prior_cov", "prior_cores"),
            lambda case: (np.isnan(case.prior_cov) == np.isnan(case.prior_cores)) | (case.prior_cores == 0),
            "A prior needs both: its scatter, and how many cores it is worth.",
        ),
        Requirement(
            ("strength_gain", "cement"),
            lambda case: np.isnan(case.strength_gain) | (case.cement != "none"),
            "Cement none switches ageing off: set cement to I or III to give a gain of your own.",
        ),
    ],
    design=design,
    invalid=invalid,
    variables=variables,
    limit_state=margin,
    outputs=[
        Quantity("fceq", Text("Equivalent strength", "Resistência equivalente"), "MPa", "f_{ceq}"),
        Quantity("design_resistance", Text("Design resistance", "Resistência de cálculo"), "kN", "R_d"),
        Quantity("design_load", Text("Design load", "Solicitação de cálculo"), "kN", "S_d"),
        Quantity("passes_aci562", Text("Passes ACI 562", "Atende ao ACI 562")),
    ],
    variable_labels=[
        Quantity("fc", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_c"),
        Quantity("fy", Text("Yield stress", "Tensão de escoamento"), "MPa", "f_y"),
        Quantity("width", Text("Width", "Largura"), "mm", "b"),
        Quantity("depth", Text("Depth", "Altura"), "mm", "h"),
        Quantity("model_error", Text("Model error", "Erro de modelo"), "", "E_m"),
        Quantity("dead", Text("Dead load", "Ação permanente"), "kN", "D"),
        Quantity("live", Text("Live load", "Ação variável"), "kN", "L"),
    ],
)
