"""Where to call g: first all around, then where the surrogate is in doubt, and last where it is sure."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.distance import cdist

from betagrid.arrays import Array
from betagrid.methods.learning.survey import CAUTION, FARTHEST, Score, Survey

_CANDIDATES, _STARTS = 256, 12
_CORNERS, _BETWEEN = 32, 5
# The radius of a cluster, in standard deviations.
CLUSTER = 0.3


def _directions(variables: int, rng: np.random.Generator) -> Array:
    drawn = rng.normal(size=(2000, variables))
    return drawn / np.linalg.norm(drawn, axis=1, keepdims=True)


def apart(candidates: Array, taken: Array, count: int, least: float = 1e-6) -> Array:
    """Up to `count` candidates, each as far as can be from those before it and from the points `taken`."""
    gaps = cdist(candidates, taken).min(axis=1)
    chosen: list[int] = []
    while len(chosen) < count and gaps.max(initial=0) > least:
        chosen.append(gaps.argmax())
        gaps = np.minimum(gaps, np.linalg.norm(candidates - candidates[chosen[-1]], axis=1))
    return candidates[chosen]


def opening(variables: int, rng: np.random.Generator) -> Array:
    """The median, and points from 2 to 4.5 standard deviations around it."""
    median, count = np.zeros((1, variables)), 2 * variables + 6
    directions = np.resize(apart(_directions(variables, rng), median, count), (count, variables))
    return np.vstack([median, directions * rng.permutation(np.linspace(2, 4.5, count))[:, None]])


def starts(met: Array, score: Score, rng: np.random.Generator) -> Array:
    """Points in every region of the event, for walkers: some that calls have `met`, and some only predicted.

    A sharp branch may be learnt from safe calls alone, and no slope of the score leads to it.
    """
    wide = 3 * rng.normal(size=(1000, met.shape[1]))
    predicted = wide[(score(wide) <= 0) & (np.linalg.norm(wide, axis=1) <= FARTHEST)]
    return np.vstack([apart(some, np.zeros_like(wide[:1]), _STARTS) for some in (met, predicted)])


def probes(reach: float, called: Array, score: Score, rng: np.random.Generator) -> Array:
    """Points that the surrogate holds to be outside the event, beyond any region nearer than `reach`.

    Each variable goes to both its extremes alone, and then all go high or low together, for a region
    that takes several at once. Off the axes the points lie farther out, since in many dimensions no
    direction is near enough to a region's own to meet it at its nearest.
    """
    variables = called.shape[1]
    extreme = min(reach + 0.3, FARTHEST)
    axes = extreme * np.vstack([np.eye(variables), -np.eye(variables)])
    radius = min(reach * min(0.95 + 0.12 * variables, 1.7), FARTHEST)
    between = _directions(variables, rng)
    corners = np.sign(between) / np.sqrt(variables)
    taken = called
    for points, count in (axes, len(axes)), (radius * corners, _CORNERS), (radius * between, len(axes)):
        points = np.clip(points, -extreme, extreme)
        taken = np.vstack([taken, apart(points[score(points) > 0], taken, count, least=0.5)])
    return taken[len(called) :]


def around(point: Array, rng: np.random.Generator) -> Array:
    """A step of one standard deviation from the point, in each of a set of perpendicular directions."""
    return point + np.linalg.qr(rng.normal(size=(point.size, point.size)))[0]


def following(clue: Array, rng: np.random.Generator) -> Array:
    """A few points between two calls; or enough to fit a branch, so near to one call as to share its own."""
    if len(clue) == 2:
        return np.linspace(clue[0], clue[1], _BETWEEN + 2)[1:-1]
    spare = _directions(clue.size, rng)[:3] * [[0.5], [1], [1.5]]
    return clue + CLUSTER * np.vstack([around(np.zeros(clue.size), rng), spare])


def most_telling(
    survey: Survey, correlation: Callable[[Array], Array], count: int, rng: np.random.Generator
) -> Array:
    """The points whose calls, one after another, would remove most of the doubt."""
    # Priority sampling: a few hundred points, with weights that stand for the whole survey's doubt.
    log_doubt = survey.log_doubt(CAUTION)
    priority = log_doubt + rng.exponential(size=log_doubt.size)
    *kept, cut = np.argsort(-priority)[: _CANDIDATES + 1]
    weight = np.maximum(log_doubt[kept], priority[cut])
    weight = np.exp(weight - weight.max()) + 1e-9
    covariance = correlation(survey.u[kept])
    chosen: list[int] = []
    for _ in range(min(count, len(kept))):
        variance = np.maximum(np.diag(covariance), 1e-12)
        # Doubt is a band about the boundary, as wide as the standard deviation.
        left = np.sqrt(np.maximum(variance - covariance**2 / variance[:, None], 0)) @ weight
        left[chosen] = np.inf
        chosen.append(best := left.argmin())
        covariance = covariance - np.outer(covariance[best], covariance[best]) / variance[best]
    return survey.u[kept][chosen]


def typical(survey: Survey, count: int, rng: np.random.Generator) -> Array:
    """Samples of the event as the surrogate has it."""
    inside = np.flatnonzero(survey.score <= 0)
    priority = survey.log_weight[inside] + rng.gumbel(size=inside.size)
    return survey.u[inside[np.argsort(-priority)[:count]]]
