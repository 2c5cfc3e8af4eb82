"""What a study of `frp_shear` may set, and what it gets back."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.models.frp_shear.design import SHEETS
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.models.interface import Requirement
from betagrid.quantities import Choice, Parameter, Quantity
from betagrid.text import Text

# fmt: off
PARAMETERS: list[Parameter | Choice] = [
    Parameter("web", Text("Web width", "Largura da alma"), "mm", "b_w", default=200, lower=50, upper=5000),
    Parameter("height", Text("Height", "Altura"), "mm", "h", default=600, lower=100, upper=10000),
    Parameter("depth", Text("Effective depth", "Altura útil"), "mm", "d", default=550, lower=80, upper=10000),
    Parameter("frp_top", Text("Depth to the top of the CFRP", "Profundidade do topo do CFRP"), "mm", "d_{ft}",
              default=0, lower=0),
    Parameter("fck", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_{ck}",
              default=25, lower=10, upper=90),
    Parameter("stirrups", Text("Stirrups", "Estribos"), "mm²/mm", "A_{sw}/s", default=0.4, lower=0, upper=30),
    Parameter("nominal_shear", Text("Original shear", "Cortante original"),
              "kN", "V_k", default=None, lower=0, upper=20000, positive=True),
    Parameter("live_share", Text("Live share", "Parcela variável"),
              default=0.5, lower=0, upper=1, fraction=True),
    Parameter("live_increase", Text("Increase in live load", "Acréscimo da carga variável"),
              default=0.5, lower=0, upper=5, fraction=True),
    Parameter("live_cov", Text("Live load's cov", "CV da carga variável"),
              default=0.25, lower=0, upper=1, fraction=True),
    Choice("live_distribution", Text("Live load's law", "Distribuição da carga variável"),
           default="gumbel", options={"gumbel": "Gumbel", "normal": "Normal"}),
    Choice("sheet", Text("Sheet", "Tecido"),
           default="CF-130", options={name: name for name in SHEETS} | {"own": Text("Own", "Próprio")}),
    Parameter("sheet_thickness", Text("Thickness of a ply", "Espessura de uma camada"), "mm", "t_f",
              default=None, lower=0.01, upper=10),
    Parameter("sheet_modulus", Text("Sheet's modulus", "Módulo do tecido"), "MPa", "E_f",
              default=None, lower=10e3, upper=1e6),
    Parameter("sheet_strength", Text("Sheet's mean strength", "Resistência média do tecido"), "MPa", "f_{fm}",
              default=None, lower=100, upper=10e3),
    Parameter("sheet_guaranteed_strength", Text("Guaranteed strength", "Resistência garantida"),
              "MPa", "f_{fk}", default=None, lower=50, upper=10e3),
    Choice("scheme", Text("Scheme", "Configuração"), default="U",
           options={"U": "U", "sides": Text("Sides", "Laterais"), "wrap": Text("Wrap", "Envolvimento")}),
    Parameter("angle", Text("Angle of the fibres", "Ângulo das fibras"), "°", default=90, lower=10, upper=90),
    Choice("design", Text("Amount of CFRP", "Quantidade de CFRP"), default="given",
           options={"given": Text("As given", "Dada"),
                    "partial_factors": Text("By partial factors", "Por coeficientes parciais")}),
    Parameter("plies", Text("Plies", "Camadas"), default=1, lower=0, upper=20, integer=True),
    Parameter("coverage", Text("Coverage", "Cobertura"), default=0.5, lower=0, upper=1, fraction=True),
    Choice("frp_model", Text("FRP formula", "Fórmula do FRP"),
           default="chen_teng", options={name: formula.label for name, formula in FORMULAS.items()}),
    Parameter("model_cov", Text("Model factors' cov", "CV dos fatores de modelagem"),
              default=0.05, lower=0, upper=1, fraction=True),
    Choice("model_error", Text("Model error", "Erro de modelo"), default="assumed",
           options={"assumed": Text("Assumed", "Suposto"), "measured": Text("Measured", "Medido")}),
]

OUTPUTS = [
    Quantity("rho_f", Text("CFRP ratio", "Taxa de CFRP"), "", r"\rho_f"),
    Quantity("plies_used", Text("Plies used", "Camadas usadas")),
    Quantity("coverage_used", Text("Coverage used", "Cobertura usada")),
    Quantity("largest_spacing", Text("Largest strip spacing", "Espaçamento máximo das faixas"), "mm"),
    Quantity("dead_shear", Text("Nominal dead shear", "Cortante permanente nominal"), "kN", "V_{gk}"),
    Quantity("live_shear", Text("Nominal live shear", "Cortante variável nominal"), "kN", "V_{qk}"),
    Quantity("design_shear", Text("Design shear", "Cortante de cálculo"), "kN", "V_{Sd}"),
    Quantity("design_resistance", Text("Design resistance", "Resistência de cálculo"), "kN", "V_{Rd}"),
    Quantity("mean_frp_shear", Text("CFRP's shear at the means", "Parcela do CFRP nas médias"), "kN", "V_f"),
    Quantity("stirrups_required", Text("Stirrups by NBR 6118", "Estribos pela NBR 6118"), "mm²/mm"),
    Quantity("within_code_limits", Text("Within the stated ranges", "Dentro dos limites de validade")),
    Quantity("outside_range", Text("Limits passed", "Limites ultrapassados")),
    Quantity("formula_status", Text("Status of the formula", "Situação da fórmula")),
]

VARIABLES = [
    Quantity("fc", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_c"),
    Quantity("fy", Text("Stirrups' yield stress", "Escoamento dos estribos"), "MPa", "f_y"),
    Quantity("dead", Text("Dead shear", "Cortante permanente"), "kN", "V_g"),
    Quantity("live", Text("Live shear", "Cortante variável"), "kN", "V_q"),
    Quantity("ff", Text("CFRP strength", "Resistência do CFRP"), "MPa", "f_f"),
    Quantity("resistance_error", Text("Resistance factor", "Fator da resistência"), "", r"\theta_R"),
    Quantity("load_error", Text("Load effect factor", "Fator da solicitação"), "", r"\theta_S"),
    Quantity("tension_error", Text("Measured model error", "Erro de modelo medido"), "", r"\theta_T"),
]
# fmt: on


def _own_sheet_needs(name: str) -> Requirement:
    def holds(case: Values) -> Array:
        return ~np.isnan(case[name]) | (case.sheet != "own")

    return Requirement(("sheet",), holds, f"A sheet of your own needs {name}. Add it.")


def _only_for_own_sheet(name: str) -> Requirement:
    def holds(case: Values) -> Array:
        return np.isnan(case[name]) | (case.sheet == "own")

    return Requirement((name, "sheet"), holds, f"Write 'sheet: own' to use {name}, or remove it.")


_OWN_SHEET = ("sheet_thickness", "sheet_modulus", "sheet_strength")

REQUIREMENTS = [
    Requirement(
        ("depth", "height"),
        lambda case: (case.height / 2 < case.depth) & (case.depth < case.height),
        "The effective depth lies between half the height and the height. Set both, in mm.",
    ),
    Requirement(
        ("frp_top", "depth"),
        lambda case: case.frp_top < case.depth,
        "The CFRP must start above the tension steel. Give the slab's thickness for a T-beam, or else 0.",
    ),
    *(_own_sheet_needs(name) for name in _OWN_SHEET),
    *(_only_for_own_sheet(name) for name in (*_OWN_SHEET, "sheet_guaranteed_strength")),
    Requirement(
        ("sheet_guaranteed_strength", "sheet_strength"),
        lambda case: ~np.greater(case.sheet_guaranteed_strength, case.sheet_strength),
        "The guaranteed strength cannot exceed the mean strength.",
    ),
]
