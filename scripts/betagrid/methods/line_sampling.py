"""Line sampling (Koutsourelakis, Pradlwarter and Schuëller, 2004), for a batch of cases.

Along a line that crosses the boundary once, the probability of failure is exact. Lines that run the way of
a design point differ little, so a few hundred do the work of thousands of samples.
"""

from collections.abc import Callable

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.boundary import onto_boundary
from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.lines.estimator import Lines
from betagrid.methods.lines.planes import Planes, find_planes
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result
from betagrid.methods.sampling.modes import complete_modes
from betagrid.methods.sampling.plan import effort_for, guided
from betagrid.methods.sampling.screen import Screen
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.tally import DEFAULT_COV

Method = Callable[[Problem, Options], Result]

_CASES_AT_ONCE = 512
# Cases times variables squared, which bounds the memory of their walkers and curvatures.
_NUMBERS_AT_ONCE = 2**15
# NumPy copies rows shorter than its buffer before it broadcasts them. `errstate` restores the usual size.
_BUFFER = 256


def line_sampling(problem: Problem, options: Options) -> Result:
    """A case that lines do not suit is solved by importance sampling, and its `method` says so."""
    return by_lines(problem, options, 1.0, line_sampling, importance_sampling)


def by_lines(
    problem: Problem, options: Options, common: float, for_modes: Method, otherwise: Method
) -> Result:
    """Solve by lines the cases rarer than `common` that they suit, and the others by `otherwise`."""
    if not problem.traits.smooth or guided(problem):
        return otherwise(problem, options)
    variables = len(problem.names)
    result = Result.blank(problem.size, variables, "line_sampling")
    together = int(np.clip(_NUMBERS_AT_ONCE / variables**2, 1, _CASES_AT_ONCE))
    for first, last in spans(0, problem.size, together):
        block = problem.take(slice(first, last))
        with np.errstate(all="ignore"):
            np.setbufsize(_BUFFER)
            solved, part, spent = _attempt(block, options, common)
        if solved.size:
            complete_modes(block.take(solved), options, part, for_modes)
            result.put(first + solved, part)
        if (rest := np.setdiff1d(np.arange(block.size), solved)).size:
            part = otherwise(block.take(rest), options)
            part.evaluations += spent[rest]
            result.put(first + rest, part)
    return result


def _attempt(problem: Problem, options: Options, common: float) -> tuple[Array, Result, Array]:
    """The cases that lines solved, their result, and the evaluations spent on every case."""
    cov, effort = options.cov or DEFAULT_COV, effort_for(problem, options.samples)
    planes = find_planes(problem, Screen(problem, options.seed, effort, common), options.seed, effort, cov)
    if not (tried := np.flatnonzero(planes.complete)).size:
        return tried, Result.blank(0, len(problem.names), ""), planes.evaluations
    lines = Lines(problem.take(tried), planes.take(tried), cov)
    result = lines.tally(options.seed, options.samples).result(lines.problem, "line_sampling", cov)
    _locate(lines.problem, lines.planes, result)
    planes.evaluations[tried] = result.evaluations
    sound = np.flatnonzero(lines.sound & np.isfinite(result.beta))
    return tried[sound], result.take(sound), planes.evaluations


def _locate(problem: Problem, planes: Planes, result: Result) -> None:
    nearest, cases = np.argmin(planes.distance, axis=0), np.arange(problem.size)
    side = np.where(planes.survival, -1.0, 1.0)
    alpha = -side * planes.direction[nearest, :, cases].T + 0.0
    distance, spent = onto_boundary(problem, side * planes.distance[nearest, cases], alpha)
    result.place(problem.joint, distance, alpha)
    result.iterations = np.where(np.isnan(distance), np.nan, planes.iterations[nearest, cases])
    result.evaluations += spent
