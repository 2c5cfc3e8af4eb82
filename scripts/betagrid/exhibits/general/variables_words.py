"""What tables and figures call the laws, and the keys that are not moments."""

from betagrid.plots.words import Words
from betagrid.text import Text

LAWS: dict[str, Words] = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "gumbel": Text("Gumbel max.", "Gumbel máx."),
    "gumbel_min": Text("Gumbel min.", "Gumbel mín."),
    "weibull": "Weibull",
    "frechet": "Fréchet",
    "gamma": Text("Gamma", "Gama"),
    "exponential": Text("Exponential", "Exponencial"),
    "logistic": Text("Logistic", "Logística"),
    "uniform": Text("Uniform", "Uniforme"),
    "beta": "Beta",
    "triangular": "Triangular",
    "gev": "GEV",
    "pareto": Text("Generalised Pareto", "Pareto generalizada"),
    "student": "Student",
    "log_student": "Log-Student",
    "discrete": Text("Discrete", "Discreta"),
}
KEYS: dict[str, Words] = {
    "characteristic": Text("characteristic value {x}", "valor característico {x}"),
    "fractile": Text("fractile {x}", "quantil {x}"),
    "log_mean": Text("mean of ln {x}", "média do ln {x}"),
    "median": Text("median {x}", "mediana {x}"),
    "log_sd": Text("SD of ln {x}", "DP do ln {x}"),
    "location": Text("location {x}", "posição {x}"),
    "scale": Text("scale {x}", "escala {x}"),
    "shape": Text("shape {x}", "forma {x}"),
    "rate": Text("rate {x}", "taxa {x}"),
    "dof": Text("degrees of freedom {x}", "graus de liberdade {x}"),
    "a": "a = {x}",
    "b": "b = {x}",
    "lower": Text("lower bound {x}", "limite inferior {x}"),
    "mode": Text("mode {x}", "moda {x}"),
    "upper": Text("upper bound {x}", "limite superior {x}"),
    "values": Text("values [{x}]", "valores [{x}]"),
    "probabilities": Text("probabilities [{x}]", "probabilidades [{x}]"),
    "shift": Text("starts at {x}", "começa em {x}"),
    "truncate": Text("cut to [{x}]", "truncada em [{x}]"),
    "maximum_of": Text("maximum of {x}", "máximo de {x}"),
    "every": Text("drawn anew every {x} yr", "renovada a cada {x} ano(s)"),
}
