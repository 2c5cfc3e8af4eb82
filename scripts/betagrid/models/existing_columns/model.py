"""An existing column, assessed by ACI 562 from a few cores. It may be slender, eccentric and corroded."""

from dataclasses import replace
from functools import partial

import numpy as np
from scipy import special

from betagrid.arrays import Array, Values, or_default
from betagrid.codes import aci562
from betagrid.methods.problem import Traits
from betagrid.models.existing_columns.check import design_resistance
from betagrid.models.existing_columns.parameters import PARAMETERS
from betagrid.models.existing_columns.resistance import bent_resistances, squash_load
from betagrid.models.existing_columns.rules import REQUIREMENTS, warnings
from betagrid.models.interface import Extension, Model, clock
from betagrid.probability.variable import Variable
from betagrid.quantities import Quantity
from betagrid.text import Text

STRENGTH_GAIN = {"I": 0.30, "III": 0.185}
# The live load's statistics are those of its greatest value in this many years.
LIVE_LOAD_YEARS = 50


def ageing(case: Values, dead_share: Array) -> Array:
    """Takes the cores' strength back to 28 days, and out from under the sustained load."""
    if case.cement == "none" or case.assessment == "predictive":
        return np.ones_like(dead_share)
    gain = or_default(case.strength_gain, STRENGTH_GAIN[case.cement])
    return 1 / ((1 + gain) * (1 - case.sustained_loss * dead_share))


def design(case: Values) -> dict[str, Array]:
    steel = case.rho * case.width * case.depth
    steel_left = steel * (1 - case.steel_loss)

    # Unless they are given, the loads are those that the column as built just passes.
    master = aci562.equivalent_concrete_strength(case.fcm, case.master_cov, case.n_cores)
    factored_dead = case.dead_to_live * case.gamma_dead / case.bias_dead
    factored = factored_dead + case.gamma_live / case.bias_live
    mean_live = design_resistance(case, master, steel, 0, factored_dead / factored) / factored
    dead = or_default(case.dead_load, case.dead_to_live * mean_live / case.bias_dead)
    live = or_default(case.live_load, mean_live / case.bias_live)
    dead_share = case.bias_dead * dead / (case.bias_dead * dead + case.bias_live * live)

    # A real column, which is one with loads of its own, is checked with its cores' own scatter.
    own = aci562.equivalent_concrete_strength(case.fcm, case.cov_fc, case.n_cores)
    fceq = np.where(np.isnan(case.dead_load), master, np.maximum(own, 0))
    design_load = case.gamma_dead * dead + case.gamma_live * live
    sustained = case.gamma_dead * dead / design_load
    resistance = design_resistance(case, fceq, steel_left, case.spalled_faces, sustained)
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
    location, scale = np.log(case.fcm) - variance / 2, np.sqrt(variance * (1 + 1 / case.n_cores))
    return Variable("log_student", location=location, scale=scale, dof=freedom, nominal=case.fcm)


def invalid(case: Values) -> dict[str, Array]:
    reasons = {"the code allows this column no load: give its loads, or some steel": ~(case.design_load > 0)}
    if case.assessment == "source":
        reasons["so few and so scattered cores leave no positive mean strength"] = (
            cautious_mean_strength(case) <= 0
        )
    return reasons


def side(nominal: Array) -> Variable:
    return Variable("normal", nominal, sd=np.minimum(4 + 0.006 * nominal, 10))


def live_load(case: Values) -> Variable:
    greatest = Variable(
        "gumbel", case.bias_live * case.nominal_live, cov=case.cov_live, nominal=case.nominal_live
    )
    return greatest if clock(case) is None else replace(greatest, every=1, maximum_of=1 / LIVE_LOAD_YEARS)


def variables(case: Values) -> dict[str, Variable]:
    # The JCSS's eccentricity and bow, each with an sd of L/1000, taken together.
    imperfection = Variable("normal", 0.0, sd=np.sqrt(2) / 1000 * case.effective_length)
    rate = Variable("lognormal", case.corrosion_rate, cov=case.cov_corrosion_rate)
    return {
        "fc": concrete_strength(case),
        "fy": Variable("lognormal", case.fym, cov=case.cov_fy),
        "width": side(case.width),
        "depth": side(case.depth),
        "model_error": Variable("normal", 1.0, cov=case.cov_model),
        "dead": Variable(
            "normal", case.bias_dead * case.nominal_dead, cov=case.cov_dead, nominal=case.nominal_dead
        ),
        "live": live_load(case),
        "imperfection_depth": imperfection,
        "imperfection_width": imperfection,
        **({} if clock(case) is None else {"corrosion_rate": rate}),
    }


def margin(column: Values, x: Values, rough: bool = False) -> Array | dict[str, Array]:
    error, load = x.model_error / 1000, x.dead + x.live
    if "imperfection_depth" not in x:
        return error * squash_load(column, x) - load
    return {
        side: error * resistance - load for side, resistance in bent_resistances(column, x, rough).items()
    }


def at_means(column: Values, x: Values) -> dict[str, Array]:
    bent = "imperfection_depth" in x
    resistance = np.minimum(*bent_resistances(column, x).values()) if bent else squash_load(column, x)
    return {"resistance_at_mean": resistance / 1000}


MODEL = Model(
    title=Text("Existing columns", "Pilares existentes"),
    parameters=PARAMETERS,
    requirements=REQUIREMENTS,
    design=design,
    invalid=invalid,
    variables=variables,
    limit_state=margin,
    guide=partial(margin, rough=True),
    modes=("depth", "width"),
    at_means=at_means,
    traits=lambda case: Traits(seconds=4e-5, overhead=0.015, step=1e-2),
    warnings=warnings,
    counts_stalls=True,
    extensions=[
        Extension(
            ("effective_length", "load_eccentricity", "spalled_faces"),
            variables=("imperfection_depth", "imperfection_width"),
            modes=("depth", "width"),
            stalls=True,
        ),
        Extension(("corrosion_rate",), variables=("corrosion_rate",)),
        Extension(tuple(p.name for p in PARAMETERS if p.extension), outputs=("resistance_at_mean",)),
    ],
    outputs=[
        Quantity("fceq", Text("Equivalent strength", "Resistência equivalente"), "MPa", "f_{ceq}"),
        Quantity("design_resistance", Text("Design resistance", "Resistência de cálculo"), "kN", "R_d"),
        Quantity("design_load", Text("Design load", "Solicitação de cálculo"), "kN", "S_d"),
        Quantity("passes_aci562", Text("Passes ACI 562", "Atende ao ACI 562")),
        Quantity(
            "resistance_at_mean", Text("Resistance at the means", "Resistência nas médias"), "kN", "R_m"
        ),
    ],
    variable_labels=[
        Quantity("fc", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_c"),
        Quantity("fy", Text("Yield stress", "Tensão de escoamento"), "MPa", "f_y"),
        Quantity("width", Text("Width", "Largura"), "mm", "b"),
        Quantity("depth", Text("Depth", "Altura"), "mm", "h"),
        Quantity("model_error", Text("Model error", "Erro de modelo"), "", "E_m"),
        Quantity("dead", Text("Dead load", "Ação permanente"), "kN", "D"),
        Quantity("live", Text("Live load", "Ação variável"), "kN", "L"),
        Quantity("imperfection_depth", Text("Imperfection in depth", "Imperfeição na altura"), "mm", "e_h"),
        Quantity("imperfection_width", Text("Imperfection in width", "Imperfeição na largura"), "mm", "e_b"),
        Quantity("corrosion_rate", Text("Corrosion rate", "Taxa de corrosão"), "µm/year", "v"),
    ],
)
