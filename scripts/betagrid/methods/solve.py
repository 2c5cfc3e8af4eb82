"""The methods by the names that a study uses."""

from collections.abc import Callable

from betagrid.methods.active_learning import active_learning
from betagrid.methods.auto import auto
from betagrid.methods.cross_entropy import cross_entropy
from betagrid.methods.form import form
from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.line_sampling import line_sampling
from betagrid.methods.monte_carlo import monte_carlo
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result
from betagrid.methods.sorm import sorm
from betagrid.methods.subset import subset
from betagrid.methods.systems import system

APPROXIMATIONS: dict[str, Callable[[Problem], Result]] = {"form": form, "sorm": sorm}
SIMULATIONS: dict[str, Callable[[Problem, Options], Result]] = {
    "auto": auto,
    "monte_carlo": monte_carlo,
    "importance_sampling": importance_sampling,
    "line_sampling": line_sampling,
    "cross_entropy": cross_entropy,
    "subset": subset,
    "active_learning": active_learning,
}
WITHOUT_DESIGN_POINT = ("monte_carlo", "subset", "none")


def solve(problem: Problem, options: Options) -> Result:
    if approximation := APPROXIMATIONS.get(options.name):
        return system(problem, approximation) if problem.modes else approximation(problem)
    return SIMULATIONS[options.name](problem, options)
