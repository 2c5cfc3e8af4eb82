"""The probability that a system of linear limit states fails, with the error of its integral in check.

`beta` is (planes, cases) and `alpha` (planes, cases, variables). A β whose integral cannot be brought
within `WORST_ERROR` is NaN.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from scipy import special

from betagrid.arrays import Array

# Standard errors of β: the points are multiplied until the first is met, and the second is the most allowed.
ERROR, WORST_ERROR = 0.003, 0.01
_POINTS = (512, 4096, 32768)
# Interleaved parts of the lattice, each a lattice itself. Their scatter bounds the error of the whole.
_PARTS = 8
# A plane with this share of the likeliest one's probability would change the eighth digit of β.
_NEGLIGIBLE = 1e-7
_NUMBERS_AT_ONCE = 2**17


def system_beta(betas: Sequence[Array], alphas: Sequence[Array]) -> Array:
    """The generalised β of "every plane of some cut set fails". Each cut set has its `beta` and `alpha`."""
    if all(len(beta) == 1 for beta in betas):
        return series_beta(np.concatenate(betas), np.concatenate(alphas))
    if len(betas) == 1:
        return parallel_beta(betas[0], alphas[0])
    cuts = [_sorted(-beta, alpha) for beta, alpha in zip(betas, alphas, strict=True)]

    def parts(cases: Array, points: int) -> Array:
        return -special.ndtri(_union([(-beta[:, cases], alpha[:, cases]) for beta, alpha in cuts], points))

    return _refined(parts, betas[0].shape[1], alphas[0].shape[2])


def series_beta(beta: Array, alpha: Array) -> Array:
    """The generalised β of "any plane fails"."""
    beta, alpha = _sorted(beta, alpha)
    return _refined(lambda cases, points: _series(beta[:, cases], alpha[:, cases], points), beta.shape[1])


def parallel_beta(beta: Array, alpha: Array) -> Array:
    """The generalised β of "every plane fails", which is the complement of "any plane holds"."""
    return -series_beta(-beta, -alpha)


def _sorted(beta: Array, alpha: Array) -> tuple[Array, Array]:
    order, cases = np.argsort(beta, axis=0, kind="stable"), np.arange(beta.shape[1])
    return beta[order, cases], alpha[order, cases]


def _refined(parts: Callable[[Array, int], Array], size: int, rows: int = 1) -> Array:
    """`parts(cases, points)` has a row per case: β by the whole lattice, then by each of its parts."""
    beta, error, left = np.full(size, np.nan), np.zeros(size), np.arange(size)
    for points in _POINTS:
        together = max(1, _NUMBERS_AT_ONCE // (points * rows))
        for first in range(0, left.size, together):
            cases = left[first : first + together]
            with np.errstate(all="ignore"):
                found = parts(cases, points)
                beta[cases], error[cases] = found[:, 0], found[:, 1:].std(axis=1, ddof=1) / np.sqrt(_PARTS)
        left = left[~(error[left] <= ERROR)]
    return np.where(error <= WORST_ERROR, beta, np.nan)


@lru_cache(8)
def _lattice(dimensions: int, points: int) -> Array:
    """Fixed, evenly spread points in the unit cube: midpoints, then Richtmyer's sequence, folded."""
    primes = [n for n in range(2, 1000) if all(n % k for k in range(2, int(n**0.5) + 1))][:dimensions]
    count = np.arange(points) + 0.5
    folded = np.abs(2 * (np.sqrt(primes)[:, None] * count % 1) - 1)
    return np.concatenate([count[None] / points, folded])


def _means(values: Array, points: int) -> Array:
    """For each case, the mean over all the points, and then over each part of them."""
    parts = np.broadcast_to(values, (len(values), points)).reshape(len(values), points // _PARTS, _PARTS)
    parts = parts.mean(axis=1)
    return np.concatenate([parts.mean(axis=1, keepdims=True), parts], axis=1)


def _orthant(beta: Array, alpha: Array, lattice: Array) -> tuple[Array, list[tuple[Array, Array]]]:
    """P(α·u ≥ β for every plane) at each point, conditioning on one plane after another (Genz, 1992).

    Gram-Schmidt on the α gives the Cholesky factor of their correlation, even where that is singular.
    Also gives each axis with the values drawn along it, for as many planes as the lattice has rows.
    """
    probability: Array = np.ones((beta.shape[1], 1))
    drawn: list[tuple[Array, Array]] = []
    for plane, rest in enumerate(alpha):
        limit = beta[plane][:, None]
        for axis, value in drawn:
            along = (rest * axis).sum(axis=1, keepdims=True)
            rest, limit = rest - along * axis, limit - along * value
        size = np.sqrt((rest * rest).sum(axis=1, keepdims=True))
        beyond = special.ndtr(-limit / np.maximum(size, 1e-9))
        probability = probability * beyond
        if plane < len(lattice):
            axis = np.where(size > 1e-9, rest, 0) / np.maximum(size, 1e-9)
            drawn.append((axis, -special.ndtri(np.clip(lattice[plane] * beyond, 1e-300, 1 - 1e-16))))
    return probability, drawn


def _series(beta: Array, alpha: Array, points: int) -> Array:
    """β by the lattice and its parts, for planes in order of β."""
    lattice = _lattice(len(beta), points)

    def every(limits: Array, normals: Array) -> Array:
        return _means(_orthant(limits, normals, lattice[: len(limits) - 1])[0], points)

    # Disjoint events: this plane fails and no likelier one does. The rare event comes first in each.
    failure, alone = np.zeros((beta.shape[1], 1 + _PARTS)), special.ndtr(-beta)
    for plane in range(len(beta)):
        cases = np.flatnonzero(~(alone[plane] < _NEGLIGIBLE * alone[0]))
        limits = np.concatenate([beta[plane : plane + 1], -beta[:plane]])
        normals = np.concatenate([alpha[plane : plane + 1], -alpha[:plane]])
        failure[cases] += every(limits[:, cases], normals[:, cases])
    system = -special.ndtri(failure)
    likely = failure[:, 0] > 0.5
    system[likely] = special.ndtri(every(-beta[:, likely], -alpha[:, likely]))
    # Past β = 38 a probability underflows, and the weakest plane is all that can be told.
    return np.where(beta[0, :, None] > 37, beta[0, :, None], system)


def _union(cuts: Sequence[tuple[Array, Array]], points: int) -> Array:
    """The probability of any cut set. A point drawn in one counts unless it is in a likelier one too."""
    free = np.random.default_rng(0).standard_normal((cuts[0][1].shape[2], points))
    orthants = [_orthant(beta, alpha, _lattice(len(beta), points)) for beta, alpha in cuts]
    rank = np.argsort([-weights.mean(axis=1) for weights, _ in orthants], axis=0, kind="stable").argsort(
        axis=0
    )
    total = np.zeros((cuts[0][0].shape[1], points))
    for own, (weights, drawn) in enumerate(orthants):
        u = free
        for axis, value in drawn:
            u = u + axis[:, :, None] * (value[:, None] - axis[:, None] @ free)
        for other, (beta, alpha) in enumerate(cuts):
            if other != own:
                # The margin lets a point that was drawn beyond a shared plane stay so in spite of rounding.
                inside = (alpha.transpose(1, 0, 2) @ u >= beta.T[:, :, None] - 1e-9).all(axis=1)
                weights = weights * ~(inside & (rank[other] < rank[own])[:, None])
        total += weights
    return _means(total, points)
