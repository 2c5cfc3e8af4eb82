"""A simply supported beam that creeps and shrinks under load (Gomes and Awruch).

It fails if mid-span has reached the deflection limit by `age`, if it crushes, or if it loses equilibrium.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from betagrid.arrays import Array, Number, Values, each, pick
from betagrid.mechanics import layered_beam
from betagrid.mechanics.beam import Beam, History, Response
from betagrid.methods.problem import Traits
from betagrid.models.interface import Extension, Model
from betagrid.models.long_term import solid
from betagrid.models.long_term.history import (
    describe_beam,
    describe_history,
    flatten,
    kinds_of_history,
    loads,
)
from betagrid.models.long_term.parameters import PARAMETERS, REQUIREMENTS
from betagrid.probability.variable import Variable
from betagrid.quantities import Quantity
from betagrid.text import Text

MECHANICS: dict[str, Callable[[Beam, History], Response]] = {
    "layered": layered_beam.respond,
    "solid": solid.respond,
}
SECONDS = {"layered": 4e-4, "solid": solid.SECONDS}
SAMPLES_PER_HISTORY = 4096
# Test over predicted at the last reading, from config/published/long_term_tests.csv with its outliers kept.
MEASURED_ERROR = Variable("lognormal", 1.022, cov=0.243, nominal=1.0)
NO_ERROR = Variable("lognormal", 1.0, cov=0.0)


def variables(case: Values) -> dict[str, Variable]:
    """The paper's Table I, and our own model error. G and Q multiply the loads; only the solid uses ν."""
    return {
        "fc": Variable("lognormal", case.fcm, sd=5.0),
        "fy1": Variable("lognormal", 320.0, sd=30.0),
        "fy2": Variable("lognormal", 325.0, sd=30.0),
        "nu": Variable("lognormal", 0.20, sd=0.02),
        "G": Variable("normal", 1.0, sd=0.10),
        "Q": Variable("normal", 1.0, sd=0.40),
        "model_error": MEASURED_ERROR if has_error(case) else NO_ERROR,
    }


def has_error(case: Values) -> bool:
    """A study may have a number of its own named `model_error`, which is not the choice."""
    return isinstance(case.model_error, str) and case.model_error == "measured"


def error_factor(case: Values, x: Values) -> Number:
    """What multiplies the computed deflection, at every age."""
    return x.model_error if has_error(case) and "model_error" in x else 1.0


def analyses(case: Values, x: Values, mechanics: str) -> Iterator[tuple[Array, Response]]:
    """Flat samples, in groups that can share a history: each group's places and its response."""
    kinds = kinds_of_history(case)
    for kind in np.unique(kinds):
        alike = np.flatnonzero(kinds == kind)
        for start in range(0, alike.size, SAMPLES_PER_HISTORY):
            index = alike[start : start + SAMPLES_PER_HISTORY]
            rows = partial(pick, index=index)
            group = each(case, rows), each(x, rows)
            response = MECHANICS[mechanics](describe_beam(*group), describe_history(*group))
            yield index, replace(response, deflection=error_factor(*group) * response.deflection)


def overload(case: Values, x: Values) -> Array:
    """Roughly, the moment at mid-span over the plastic moment. It only ranks the samples that collapse."""
    force = np.minimum(case.bottom_steel * x.fy1, x.fc * case.width * case.bottom_depth)
    plastic_moment = force * (case.bottom_depth - force / (2 * x.fc * case.width))
    return loads(case, x)[0] * case.span**2 / 8 / plastic_moment


def margin(case: Values, x: Values, mechanics: str = "") -> Array:
    """1 − usage while the beam is safe. It then falls towards −1, and lies below −1 after a collapse."""
    case, x, shape = flatten(case, x)
    g = -1 - overload(case, x)
    for index, response in analyses(case, x, mechanics or case.mechanics):
        deflection = np.fmax.reduce(response.deflection, axis=0)
        usage = np.fmax(deflection / case.deflection_limit[index], response.crushing)
        standing = (1 - usage) / np.maximum(usage, 1)
        # A sample that stalls after it has passed the limit has failed all the same.
        standing[response.stalled & (usage < 1)] = np.nan
        g[index] = np.where(response.collapsed, g[index], standing)
    return g.reshape(shape)


def at_means(case: Values, x: Values) -> dict[str, Array]:
    case, x, shape = flatten(case, x)
    deflection, collapsed = np.empty(case.age.size), np.empty(case.age.size, dtype=bool)
    for index, response in analyses(case, x, case.mechanics):
        deflection[index], collapsed[index] = response.deflection[-1], response.collapsed
    return {"deflection_at_mean": deflection.reshape(shape), "collapses_at_mean": collapsed.reshape(shape)}


MODEL = Model(
    title=Text("Creep and shrinkage of a beam", "Fluência e retração de uma viga"),
    parameters=PARAMETERS,
    requirements=REQUIREMENTS,
    variables=variables,
    limit_state=margin,
    guide=partial(margin, mechanics="layered"),
    traits=lambda case: Traits(seconds=SECONDS[case.mechanics], step=0.01, smooth=False),
    counts_stalls=True,
    extensions=[Extension(("model_error",), variables=("model_error",))],
    at_means=at_means,
    outputs=[
        Quantity(
            "deflection_at_mean", Text("Deflection at the means", "Flecha nas médias"), "mm", r"\delta_m"
        ),
        Quantity("collapses_at_mean", Text("Collapses at the means", "Colapsa nas médias")),
    ],
    variable_labels=[
        Quantity("fc", Text("Concrete strength", "Resistência do concreto"), "MPa", "f_c"),
        Quantity("fy1", Text("Yield stress, bottom steel", "Escoamento, armadura inferior"), "MPa", "f_{y1}"),
        Quantity("fy2", Text("Yield stress, top steel", "Escoamento, armadura superior"), "MPa", "f_{y2}"),
        Quantity("nu", Text("Poisson's ratio", "Coeficiente de Poisson"), "", r"\nu"),
        Quantity("G", Text("Factor on the dead load", "Fator da ação permanente"), "", "G"),
        Quantity("Q", Text("Factor on the live load", "Fator da ação variável"), "", "Q"),
        Quantity("model_error", Text("Model error", "Erro de modelo"), "", "E_m"),
    ],
)
