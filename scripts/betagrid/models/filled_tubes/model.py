"""A pin-ended filled tube that carries exactly its design resistance (Menezes, 2020)."""

from typing import NamedTuple

import numpy as np

from betagrid.arrays import Array, Number, Values, or_default
from betagrid.codes import asnzs2327, en1994, nbr8800
from betagrid.codes.tube import Tube
from betagrid.models.interface import Model, Requirement
from betagrid.probability.variable import Variable
from betagrid.quantities import Choice, Parameter, Quantity
from betagrid.text import Text

STANDARDS = {"nbr8800": nbr8800.STANDARD, "en1994": en1994.STANDARD, "asnzs2327": asnzs2327.STANDARD}


class ModelError(NamedTuple):
    """Test over predicted resistance, and its correlation with the concrete's strength."""

    mean: float
    sd: float
    with_fc: float


MEASURED = {
    "nbr8800": ModelError(1.286, 0.196, -0.27),
    "en1994": ModelError(1.164, 0.179, -0.16),
    "asnzs2327": ModelError(1.051, 0.194, -0.21),
}


def _factor(name: str, en: str, pt: str, symbol: str) -> Parameter:
    label = Text(f"Partial factor on {en}", f"Coeficiente parcial {pt}")
    return Parameter(name, label, symbol=symbol, default=None, positive=True, upper=10)


PARAMETERS = (
    Choice(
        "code",
        Text("Code", "Norma"),
        default="nbr8800",
        options={"nbr8800": "NBR 8800", "en1994": "EN 1994", "asnzs2327": "AS/NZS 2327"},
    ),
    Choice(
        "model_error",
        Text("Model error", "Erro de modelo"),
        default="measured",
        options={
            "none": Text("None", "Nenhum"),
            "measured": Text("Measured", "Medido"),
            "unbiased": Text("Unbiased", "Sem viés"),
        },
    ),
    Parameter(
        "fck",
        Text("Concrete strength", "Resistência do concreto"),
        "MPa",
        "f_{ck}",
        default=30,
        lower=5,
        upper=250,
    ),
    Parameter(
        "fy", Text("Yield stress", "Tensão de escoamento"), "MPa", "f_y", default=250, lower=100, upper=1500
    ),
    Parameter(
        "diameter",
        Text("Outer diameter", "Diâmetro externo"),
        "mm",
        "D",
        default=152.4,
        lower=20,
        upper=10_000,
    ),
    Parameter(
        "thickness",
        Text("Wall thickness", "Espessura da parede"),
        "mm",
        "t",
        default=4.75,
        lower=0.1,
        upper=500,
    ),
    Parameter(
        "length_ratio",
        Text("Length over diameter", "Comprimento sobre diâmetro"),
        "",
        "L/D",
        default=10,
        positive=True,
        upper=200,
    ),
    Parameter(
        "live_to_dead",
        Text("Live over dead load", "Ação variável sobre permanente"),
        "",
        "L_n/D_n",
        default=1,
        lower=0,
        upper=1000,
    ),
    _factor("gamma_steel", "steel", "do aço", r"\gamma_a"),
    _factor("gamma_concrete", "concrete", "do concreto", r"\gamma_c"),
    _factor("gamma_dead", "dead load", "da ação permanente", r"\gamma_D"),
    _factor("gamma_live", "live load", "da ação variável", r"\gamma_L"),
)


def design(case: Values) -> dict[str, Array]:
    standard = STANDARDS[case.code]
    tube = Tube(case.diameter, case.thickness, case.length_ratio * case.diameter, case.fck, case.fy)
    factors = {
        name: or_default(case[f"gamma_{name}"], own) for name, own in standard.factors._asdict().items()
    }
    resistance = standard.resistance(tube)
    design_load = resistance.load(case.fy / factors["steel"], case.fck / factors["concrete"]) / 1000
    return {
        "design_resistance": design_load,
        "slenderness": resistance.slenderness,
        "local_slenderness": tube.local_slenderness,
        "within_code_limits": np.all(list(standard.limits(tube).values()), axis=0),
        "nominal_dead": design_load / (factors["dead"] + case.live_to_dead * factors["live"]),
        # kN per MPa: buckling and confinement stay at their nominal values.
        "steel": resistance.load(1, 0) / 1000,
        "concrete": resistance.load(0, 1) / 1000,
        **{f"gamma_{name}": value for name, value in factors.items()},
    }


def model_error(case: Values) -> Variable:
    measured = MEASURED[case.code]
    mean = measured.mean if case.model_error == "measured" else 1.0
    cov = 0.0 if case.model_error == "none" else measured.sd / measured.mean
    return Variable("lognormal", mean, cov=cov, nominal=1.0)


def variables(case: Values) -> dict[str, Variable]:
    nominal_live = case.live_to_dead * case.nominal_dead
    return {
        "model_error": model_error(case),
        "fy": Variable("lognormal", 1.08 * case.fy, cov=0.05, nominal=case.fy),
        "fc": Variable("normal", 1.08 * case.fck, cov=0.15, nominal=case.fck),
        "dead": Variable("normal", 1.05 * case.nominal_dead, cov=0.10, nominal=case.nominal_dead),
        "live": Variable("gumbel", nominal_live, cov=0.25, nominal=nominal_live),
    }


def correlation(case: Values) -> dict[tuple[str, str], Number]:
    return {} if case.model_error == "none" else {("model_error", "fc"): MEASURED[case.code].with_fc}


def margin(column: Values, x: Values) -> Array:
    return x.model_error * (column.steel * x.fy + column.concrete * x.fc) - x.dead - x.live


MODEL = Model(
    title=Text("Concrete-filled steel tubes", "Pilares mistos preenchidos"),
    parameters=PARAMETERS,
    requirements=[
        Requirement(
            ("thickness", "diameter"),
            lambda case: 2 * case.thickness < case.diameter,
            "The wall must be thinner than the radius; both are in mm.",
        )
    ],
    design=design,
    variables=variables,
    correlation=correlation,
    limit_state=margin,
    outputs=[
        Quantity("design_resistance", Text("Design resistance", "Resistência de cálculo"), "kN", "N_{Rd}"),
        Quantity("slenderness", Text("Relative slenderness", "Esbeltez reduzida"), "", r"\lambda"),
        Quantity("local_slenderness", Text("Local slenderness", "Esbeltez local"), "", "(D/t)(f_y/E)"),
        Quantity("within_code_limits", Text("Within the code's limits", "Dentro dos limites da norma")),
    ],
    variable_labels=[
        Quantity("model_error", Text("Model error", "Erro de modelo"), "", "E_m"),
        Quantity("fy", Text("Yield stress", "Tensão de escoamento"), "MPa", "f_y"),
        Quantity("fc", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_c"),
        Quantity("dead", Text("Dead load", "Ação permanente"), "kN", "D"),
        Quantity("live", Text("Live load", "Ação variável"), "kN", "L"),
    ],
)
