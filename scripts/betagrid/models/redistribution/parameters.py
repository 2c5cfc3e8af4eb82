"""What a study may set. The defaults are the first case of Deuschle (2019)."""

from betagrid.codes import nbr6118
from betagrid.models.interface import Requirement
from betagrid.quantities import Choice, Parameter
from betagrid.text import Text


def _side(name: str, en: str, pt: str, symbol: str, default: float) -> Parameter:
    return Parameter(name, Text(en, pt), "cm", symbol, default=default, lower=8, upper=300)


def _bar_depth(name: str, en: str, pt: str, symbol: str) -> Parameter:
    label = Text(f"Face to bar centre, {en}", f"Da face ao centro das barras, {pt}")
    return Parameter(name, label, "cm", symbol, default=4, lower=1, upper=20)


def _stiffness(name: str, en: str, pt: str) -> Parameter:
    label = Text(f"{en} stiffness factor", f"Fator de rigidez {pt}")
    return Parameter(name, label, default=1, lower=0.05, upper=1, fraction=True)


def _factor(name: str, en: str, pt: str, symbol: str, default: float) -> Parameter:
    label = Text(f"Partial factor on {en}", f"Coeficiente parcial {pt}")
    return Parameter(name, label, "", symbol, default=default, lower=0.5, upper=5)


PARAMETERS = (
    Parameter(
        "redistribution",
        Text("Redistribution", "Redistribuição"),
        symbol=r"1 - \delta",
        default=0,
        lower=0,
        upper=1,
        fraction=True,
    ),
    Choice(
        "column_moment",
        Text("Column designed for", "Pilar dimensionado para"),
        default="redistributed",
        options={
            "redistributed": Text("Reduced moment", "Momento reduzido"),
            "elastic": Text("Elastic moment", "Momento elástico"),
        },
    ),
    _stiffness("beam_stiffness", "Beam", "da viga"),
    _stiffness("column_stiffness", "Column", "do pilar"),
    Choice(
        "least_steel",
        Text("Least steel", "Armadura mínima"),
        default="ignored",
        options={
            "ignored": Text("No least steel", "Sem armadura mínima"),
            "provided": Text("With least steel", "Com armadura mínima"),
        },
    ),
    Choice(
        "checked_faces",
        Text("Faces checked", "Faces verificadas"),
        default="one",
        options={"one": Text("One face", "Uma face"), "both": Text("Both faces", "Ambas as faces")},
    ),
    _side("column_width", "Column width", "Largura do pilar", "b_c", 20),
    _side("column_depth", "Column depth", "Altura da seção do pilar", "h_c", 40),
    Parameter("layers", Text("Bar layers", "Camadas de barras"), default=3, lower=2, upper=12, integer=True),
    _bar_depth("column_bar_depth", "column", "pilar", "d'_c"),
    Parameter("storey_height", Text("Storey height", "Pé-direito"), "m", "H", default=3, lower=1, upper=20),
    Parameter(
        "axial_force",
        Text("Design axial force", "Força normal de cálculo"),
        "kN",
        "N_d",
        default=1750,
        lower=0,
        upper=500_000,
    ),
    _side("beam_width", "Beam width", "Largura da viga", "b_w", 15),
    _side("beam_depth", "Beam depth", "Altura da viga", "h_w", 40),
    _bar_depth("beam_bar_depth", "beam", "viga", "d'_w"),
    Parameter("span", Text("Span", "Vão"), "m", "L", default=5, lower=1, upper=30),
    Parameter(
        "line_load",
        Text("Design line load", "Carga distribuída de cálculo"),
        "kN/m",
        "p_d",
        default=36,
        lower=0.1,
        upper=5000,
    ),
    Parameter(
        "dead_share",
        Text("Dead share of the design loads", "Parcela permanente das ações de cálculo"),
        default=0.75,
        lower=0,
        upper=1,
        fraction=True,
    ),
    # Above C50 the standard changes its stress diagram, and the model error has no tests behind it.
    Parameter(
        "fck",
        Text("Concrete strength", "Resistência do concreto"),
        "MPa",
        "f_{ck}",
        default=30,
        lower=10,
        upper=50,
    ),
    Parameter(
        "fyk",
        Text("Yield stress", "Tensão de escoamento"),
        "MPa",
        "f_{yk}",
        default=500,
        lower=200,
        upper=700,
    ),
    Parameter(
        "steel_modulus",
        Text("Modulus of the steel", "Módulo do aço"),
        "MPa",
        "E_s",
        default=nbr6118.STEEL_MODULUS,
        lower=150_000,
        upper=260_000,
    ),
    _factor("gamma_concrete", "concrete", "do concreto", r"\gamma_c", nbr6118.GAMMA_CONCRETE),
    _factor("gamma_steel", "steel", "do aço", r"\gamma_s", nbr6118.GAMMA_STEEL),
    _factor("gamma_dead", "dead load", "da ação permanente", r"\gamma_g", nbr6118.GAMMA_LOAD),
    _factor("gamma_live", "live load", "da ação variável", r"\gamma_q", nbr6118.GAMMA_LOAD),
)

REQUIREMENTS = (
    Requirement(
        ("column_bar_depth", "column_depth"),
        lambda case: 2 * case.column_bar_depth < case.column_depth,
        "The bars must lie less than half the column's depth from its face; both are in cm.",
    ),
    Requirement(
        ("beam_bar_depth", "beam_depth"),
        lambda case: 2 * case.beam_bar_depth < case.beam_depth,
        "The bars must lie less than half the beam's depth from its face; both are in cm.",
    ),
    Requirement(
        ("beam_depth", "span"),
        lambda case: 2 * case.beam_depth <= 100 * case.span,
        "A span under twice the depth makes a deep beam, not a bar of a frame. The depth is in cm, the "
        "span in m.",
    ),
    Requirement(
        ("column_depth", "storey_height"),
        lambda case: 2 * case.column_depth <= 100 * case.storey_height,
        "A storey under twice the column's depth makes a wall, not a bar of a frame. The depth is in cm, the "
        "height in m.",
    ),
)
