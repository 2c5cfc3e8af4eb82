"""The reliability of an edge column beside a beam designed with moment redistribution (Deuschle, 2019)."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.methods.problem import Traits
from betagrid.models.interface import Model
from betagrid.models.redistribution.design import design, invalid, is_slender
from betagrid.models.redistribution.joint import STEEL_AREA_BIAS, margin, moments
from betagrid.models.redistribution.parameters import PARAMETERS, REQUIREMENTS
from betagrid.models.redistribution.sections import KNM
from betagrid.probability.variable import Variable
from betagrid.quantities import Quantity
from betagrid.text import Text


def _bars(nominal: Array, layers: Array | int = 1) -> Variable:
    """The sum of `layers` independent layers, each of this nominal area."""
    mean = STEEL_AREA_BIAS * nominal
    return Variable("normal", layers * mean, sd=np.sqrt(layers) * 0.024 * mean, nominal=layers * nominal)


def _side(nominal: Array, other_side: Array) -> Variable:
    return Variable(
        "normal", nominal + 0.3, cov=np.where(nominal > other_side, 0.045, 0.060), nominal=nominal
    )


def _bar_depth(nominal: Array, excess: float) -> Variable:
    return Variable("lognormal", nominal + excess, cov=0.275, nominal=nominal)


def _loads(case: Values, design_load: Array, name: str) -> dict[str, Variable]:
    dead = case.dead_share * design_load / case.gamma_dead
    live = (1 - case.dead_share) * design_load / case.gamma_live
    return {
        f"dead_{name}": Variable("normal", 1.05 * dead, cov=0.10, nominal=dead),
        f"live_{name}": Variable("gumbel", 0.93 * live, cov=0.20, nominal=live),
    }


def variables(case: Values) -> dict[str, Variable]:
    """Deuschle's Table 6-2."""
    return {
        "fc": Variable("normal", 1.22 * case.fck, cov=0.15, nominal=case.fck),
        "fy": Variable("normal", 1.08 * case.fyk, cov=0.05, nominal=case.fyk),
        "as_compression": _bars(case.as_layer),
        "as_inner": _bars(case.as_layer, case.layers - 2),
        "as_tension": _bars(case.as_layer),
        "as_support": _bars(case.as_beam),
        "column_width": _side(case.column_width, case.column_depth),
        "column_depth": _side(case.column_depth, case.column_width),
        "beam_width": _side(case.beam_width, case.beam_depth),
        "beam_depth": _side(case.beam_depth, case.beam_width),
        "bar_depth_compression": _bar_depth(case.column_bar_depth, 0.5),
        "bar_depth_tension": _bar_depth(case.column_bar_depth, 0.5),
        "beam_bar_depth": _bar_depth(case.beam_bar_depth, 1.0),
        **_loads(case, case.axial_force, "axial"),
        **_loads(case, case.line_load, "line"),
        "model_error": Variable("normal", 0.955, sd=0.0896, nominal=1.0),
    }


def at_means(case: Values, x: Values) -> dict[str, Array]:
    return dict(zip(("resisting_moment", "acting_moment"), moments(case, x), strict=True))


def warnings(case: Values) -> dict[Text | str, Array | bool]:
    slender = Text(
        "β is too high for a slender column: λ exceeds λ1 of NBR 6118 (15.8.2), and this model has no "
        "second-order effects. Raise column_depth or lower storey_height, or use β only to compare designs.",
        "β é alto demais para um pilar esbelto: λ supera λ1 da NBR 6118 (15.8.2), e este modelo não tem "
        "efeitos de segunda ordem. Aumente column_depth ou reduza storey_height, ou use β só para comparar "
        "dimensionamentos.",
    )
    return {slender: is_slender(case, case.column_design_moment * KNM)}


def _named(name: str, en: str, pt: str, unit: str, symbol: str) -> Quantity:
    return Quantity(name, Text(en, pt), unit, symbol)


OUTPUTS = (
    _named("as_layer", "Column steel, each layer", "Armadura do pilar, por camada", "cm²", "A_{s,c}"),
    _named("as_beam", "Beam steel at the joint", "Armadura da viga no nó", "cm²", "A_{s,w}"),
    _named("as_span", "Beam steel in the span", "Armadura da viga no vão", "cm²", "A_{s,1}"),
    _named("as_far_end", "Beam steel at the far end", "Armadura da viga no engaste", "cm²", "A_{s,2}"),
    _named("beam_design_moment", "Beam's design moment", "Momento de cálculo da viga", "kN·m", "M_{d,w}"),
    _named(
        "column_design_moment", "Column's design moment", "Momento de cálculo do pilar", "kN·m", "M_{d,c}"
    ),
    _named("acting_moment", "Column moment at the means", "Momento no pilar, nas médias", "kN·m", "M_S"),
    _named("resisting_moment", "Resistance at the means", "Momento resistente, nas médias", "kN·m", "M_R"),
    Quantity("within_code_limits", Text("Within the code's limits", "Dentro dos limites da norma")),
    Quantity("limits_exceeded", Text("Limits exceeded", "Limites excedidos")),
)

VARIABLE_LABELS = (
    _named("fc", "Concrete strength", "Resistência do concreto", "MPa", "f_c"),
    _named("fy", "Yield stress", "Tensão de escoamento", "MPa", "f_y"),
    _named(
        "as_compression",
        "Column steel, compressed face",
        "Armadura do pilar, face comprimida",
        "cm²",
        "A_{ss}",
    ),
    _named("as_inner", "Column steel, inner layers", "Armadura do pilar, camadas internas", "cm²", "A_{sc}"),
    _named("as_tension", "Column steel, other face", "Armadura do pilar, face oposta", "cm²", "A_{si}"),
    _named("as_support", "Beam steel at the joint", "Armadura da viga no nó", "cm²", "A_{sw}"),
    *(
        each
        for each in PARAMETERS
        if each.name.endswith(("_width", "_depth")) and each.name != "column_bar_depth"
    ),
    _named(
        "bar_depth_compression",
        "Bar depth, compressed face",
        "Posição das barras, face comprimida",
        "cm",
        "d_s",
    ),
    _named("bar_depth_tension", "Bar depth, other face", "Posição das barras, face oposta", "cm", "d_i"),
    _named("dead_axial", "Dead axial force", "Força normal permanente", "kN", "N_G"),
    _named("live_axial", "Live axial force", "Força normal variável", "kN", "N_Q"),
    _named("dead_line", "Dead line load", "Carga distribuída permanente", "kN/m", "g"),
    _named("live_line", "Live line load", "Carga distribuída variável", "kN/m", "q"),
    _named("model_error", "Model error", "Erro de modelo", "", r"\theta_R"),
)

MODEL = Model(
    title=Text(
        "Edge columns and moment redistribution", "Pilares de extremidade e redistribuição de momentos"
    ),
    parameters=PARAMETERS,
    requirements=REQUIREMENTS,
    design=design,
    invalid=invalid,
    variables=variables,
    limit_state=margin,
    outputs=OUTPUTS,
    at_means=at_means,
    variable_labels=VARIABLE_LABELS,
    traits=lambda case: Traits(seconds=3e-5, step=1e-3),
    warnings=warnings,
    counts_stalls=True,
)
