"""What a study of the beam may set. The defaults describe a stand-in: the authors' own beam is not known."""

from betagrid.codes.mc90 import CEMENTS
from betagrid.models.interface import Requirement
from betagrid.quantities import Choice, Parameter
from betagrid.text import Text

OLDEST = 73_050  # days: two centuries


def _day(name: str, label: Text, symbol: str, default: float, lower: float = 1) -> Parameter:
    return Parameter(name, label, "d", symbol, default=default, lower=lower, upper=OLDEST)


def _temperature(name: str, label: Text, symbol: str, default: float) -> Parameter:
    return Parameter(name, label, "°C", symbol, default=default, lower=0, upper=80)


def _humidity(name: str, label: Text, symbol: str, default: float) -> Parameter:
    """Model Code 1990 gives no shrinkage below 40 %."""
    return Parameter(name, label, "%", symbol, default=default, lower=40, upper=100)


def _length(
    name: str, label: Text, symbol: str, default: float, lower: float, upper: float = 10_000
) -> Parameter:
    return Parameter(name, label, "mm", symbol, default=default, lower=lower, upper=upper)


def _load(name: str, label: Text, symbol: str, default: float) -> Parameter:
    return Parameter(name, label, "kN/m", symbol, default=default, lower=0, upper=10_000)


SHAPE = (
    _length("span", Text("Span", "Vão"), "L", 4750, lower=200, upper=100_000),
    _length("width", Text("Width", "Largura"), "b", 100, lower=20, upper=50_000),
    _length("height", Text("Height", "Altura"), "h", 280, lower=30),
    Parameter(
        "bottom_steel",
        Text("Bottom steel", "Armadura inferior"),
        "mm²",
        "A_{s1}",
        default=307.9,
        positive=True,
    ),
    _length("bottom_depth", Text("Depth of the bottom steel", "Altura útil"), "d", 248, lower=5),
    Parameter("top_steel", Text("Top steel", "Armadura superior"), "mm²", "A_{s2}", default=100.5, lower=0),
    _length(
        "top_depth", Text("Depth of the top steel", "Profundidade da armadura superior"), "d_2", 29, lower=5
    ),
)

PARAMETERS = (
    Choice(
        "mechanics",
        Text("Mechanics", "Modelo mecânico"),
        default="layered",
        options={"layered": Text("Layered beam", "Viga em camadas"), "solid": Text("3D solid", "Sólido 3D")},
    ),
    _day("age", Text("Age", "Idade"), "t", 10_000),
    _day("loading_age", Text("Age at loading", "Idade de carregamento"), "t_0", 16),
    _temperature("temperature", Text("Temperature", "Temperatura"), "T", 20),
    _humidity("humidity", Text("Relative humidity", "Umidade relativa"), "RH", 70),
    _day(
        "change_day", Text("Day on which the climate changes", "Dia da mudança de clima"), "t_c", 90, lower=0
    ),
    _temperature("later_temperature", Text("Later temperature", "Temperatura posterior"), "T_2", 25),
    _humidity("later_humidity", Text("Later relative humidity", "Umidade relativa posterior"), "RH_2", 65),
    *SHAPE,
    _load("dead_load", Text("Dead load", "Ação permanente"), "g", 0.68),
    _load("live_load", Text("Live load", "Ação variável"), "q", 2.36),
    Parameter(
        "fcm", Text("Mean strength", "Resistência média"), "MPa", "f_{cm}", default=19.5, lower=1, upper=120
    ),
    Choice(
        "cement",
        Text("Cement", "Cimento"),
        default="N",
        options={name: Text(f"Cement {name}", f"Cimento {name}") for name in CEMENTS},
    ),
    Parameter(
        "sustained_share",
        Text("Sustained share of the live load", "Parcela mantida da ação variável"),
        symbol=r"\psi",
        default=1,
        lower=0,
        upper=1,
        fraction=True,
    ),
    Parameter(
        "deflection_limit",
        Text("Deflection limit", "Flecha limite"),
        "mm",
        r"\delta_{lim}",
        default=19,
        positive=True,
    ),
    Choice(
        "kelvin_fit",
        Text("Fit of the Kelvin chain", "Ajuste da cadeia de Kelvin"),
        default="nonnegative",
        options={
            "nonnegative": Text("Non-negative fit", "Ajuste não negativo"),
            "published": Text("The paper's chain", "Cadeia do artigo"),
        },
    ),
    Choice(
        "model_error",
        Text("Model error", "Erro de modelo"),
        default="none",
        options={"none": Text("Left out", "Não incluído"), "measured": Text("Included", "Incluído")},
        extension=True,
    ),
)

REQUIREMENTS = (
    Requirement(
        ("age", "loading_age"),
        lambda case: case.age >= case.loading_age,
        "The beam cannot be judged before it is loaded. Both ages are days since casting.",
    ),
    Requirement(
        ("bottom_depth", "height"),
        lambda case: (case.bottom_depth < case.height) & (case.bottom_depth > case.height / 2),
        "The bottom bars must lie in the lower half of the section. Their depth is in mm, from the top face.",
    ),
    Requirement(
        ("top_depth", "height"),
        lambda case: case.top_depth < case.height / 2,
        "The top bars must lie in the upper half of the section. Their depth is in mm, from the top face.",
    ),
    Requirement(
        ("bottom_steel", "top_steel", "width", "height"),
        lambda case: case.bottom_steel + case.top_steel <= 0.1 * case.width * case.height,
        "The steel cannot be more than a tenth of the section. Its areas are in mm².",
    ),
    Requirement(
        ("span", "height"),
        lambda case: case.span >= 3 * case.height,
        "A span under three times the height makes a deep beam, which is not covered. Both are in mm.",
    ),
)
