"""The Nataf model: marginal distributions joined by a correlated normal vector z = L·u."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from betagrid.arrays import Array, Number
from betagrid.probability.discrete import Discrete
from betagrid.probability.distributions import Normal, Uniform
from betagrid.probability.interface import Distribution, normal_density

# Pearson's coefficient, or (coefficient, "spearman") for one of ranks.
Coefficient = Number | tuple[Number, str]

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(64)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()
# The series of a step converges slowly, which shows only against another step.
_TERMS_BETWEEN_STEPS = 1024
_CASES_AT_ONCE = 4096
# The shares by which a singular matrix may be drawn towards the identity. The last is the rounding of a
# coefficient given to two decimals.
_SHRINKAGES = (1e-9, 1e-7, 1e-5, 1e-4, 1e-3, 5e-3)


class CorrelationError(ValueError):
    """No joint distribution of the Nataf kind has the stated correlations, in the `cases` marked."""

    def __init__(self, message: str, cases: Array) -> None:
        super().__init__(message)
        self.cases = cases


def _hermite(z: Number, count: int, factor: Number) -> Array:
    """The first orthonormal Hermite polynomials at z, each times `factor`."""
    rows = [np.asarray(factor), z * factor]
    for k in range(1, count - 1):
        rows.append((z * rows[k] - np.sqrt(k) * rows[k - 1]) / np.sqrt(k + 1))
    return np.array(rows)


_PROJECTION = _hermite(_NODES, _NODES.size, _WEIGHTS)[1:]


def _series(law: Distribution, terms: int) -> Array:
    """The law's Hermite coefficients from the first degree on, over its sd, with a column for each case."""
    if isinstance(law, Discrete):
        edges = np.array(law.edges).clip(-40, 40).reshape(-1, np.size(law.values[0]))
        jumps = _hermite(edges, terms, np.diff(np.array(law.values), axis=0) * normal_density(edges))
        return jumps.sum(axis=1) / np.sqrt(np.arange(1, terms + 1))[:, None] / law.moments()[1]
    # Sums run along the last axis of a copy, where NumPy rounds alike for one case and for many.
    values = law.standard(_NODES[:, None]).T.copy()
    series = np.stack([(values * row).sum(axis=-1) for row in _PROJECTION], axis=-1)
    return (series / np.sqrt((series * series).sum(axis=-1, keepdims=True))).T


def _solve(first: Distribution, second: Distribution, wanted: Array) -> Array:
    """Pearson's coefficient is a power series in rho (Mehler's formula), and rises with it."""
    terms = len(_PROJECTION) if first.continuous or second.continuous else _TERMS_BETWEEN_STEPS
    products = (_series(first, terms) * _series(second, terms)).T.copy()
    powers = np.arange(1, terms + 1)

    def miss(rho: Array) -> Array:
        return (products * rho[:, None] ** powers).sum(axis=-1) - wanted

    old, new = np.full(wanted.shape, -1.0), np.full(wanted.shape, 1.0)
    old_miss, new_miss = miss(old), miss(new)
    reached = (old_miss < 1e-11) & (new_miss > -1e-11)
    # Regula falsi, in the Illinois form.
    for _ in range(100):
        going = reached & (np.abs(new_miss) > 1e-11)
        if not going.any():
            break
        rho = np.where(going, new - new_miss * (new - old) / np.where(going, new_miss - old_miss, 1), new)
        crossed = (rho_miss := miss(rho)) * new_miss < 0
        old, old_miss = np.where(crossed, new, old), np.where(crossed, new_miss, old_miss / 2)
        new, new_miss = rho, rho_miss
    return np.where(reached, np.clip(new, -1, 1), np.nan)


def _either_is_constant(*laws: Distribution) -> Array:
    spreads = (law.scale if law.continuous else law.moments()[1] for law in laws)
    return np.logical_or(*(np.equal(spread, 0) for spread in spreads))


def normal_correlation(first: Distribution, second: Distribution, pearson: Number) -> Array:
    """The correlation in normal space that gives the variables themselves the correlation `pearson`.

    It is NaN where the two distributions cannot be correlated so strongly.
    """
    pearson = np.where(_either_is_constant(first, second), 0.0, pearson)
    if isinstance(first, Normal) and isinstance(second, Normal):
        return np.where(np.abs(pearson) <= 1, pearson, np.nan)
    rows = np.stack(np.broadcast_arrays(pearson, *first.shapes(), *second.shapes()), axis=-1)
    flat = rows.reshape(-1, rows.shape[-1])
    changes = np.concatenate([[True], (flat[1:] != flat[:-1]).any(axis=1)])
    distinct, example, back = np.unique(flat[changes], axis=0, return_index=True, return_inverse=True)
    rho, example = np.zeros(len(distinct)), np.flatnonzero(changes)[example]
    pending = np.flatnonzero(distinct[:, 0])
    for start in range(0, len(pending), _CASES_AT_ONCE):
        chunk = pending[start : start + _CASES_AT_ONCE]
        rho[chunk] = _solve(_rows(first, example[chunk]), _rows(second, example[chunk]), distinct[chunk, 0])
    return rho[back.ravel()][np.cumsum(changes) - 1].reshape(rows.shape[:-1])


def _rows(law: Distribution, index: Array) -> Distribution:
    """The cases at `index`, with every parameter an array."""
    return law.each(lambda value: np.take(value, index, mode="clip"))


def rank_to_normal(first: Distribution, second: Distribution, spearman: Number) -> Array:
    """The same for a correlation of ranks, which is Pearson's between the ranks."""
    if first.continuous and second.continuous:
        rho = np.where(np.abs(spearman) <= 1, 2 * np.sin(np.pi / 6 * spearman), np.nan)
        return np.where(_either_is_constant(first, second), 0.0, rho)
    ranks = (law.ranks() if isinstance(law, Discrete) else Uniform(0.0, law.scale) for law in (first, second))
    return normal_correlation(next(ranks), next(ranks), spearman)


def _in_normal_space(laws: Mapping[str, Distribution], stated: Coefficient) -> Array:
    (a, first), (b, second) = laws.items()
    value, kind = stated if isinstance(stated, tuple) else (stated, "pearson")
    for name, law in laws.items() if kind == "pearson" else ():
        if (lacking := ~law.has_moment(2) & np.not_equal(value, 0)).any():
            raise CorrelationError(
                f"{name} has no variance, and so no Pearson correlation. Give one of ranks: "
                f"[{a}, {b}, coefficient, spearman].",
                lacking,
            )
    rho = {"pearson": normal_correlation, "spearman": rank_to_normal}[kind](first, second, value)
    if np.isnan(rho).any():
        raise CorrelationError(
            f"the correlation of {a} and {b} is stronger than their distributions allow. "
            "Use a weaker one, between -1 and 1.",
            np.isnan(rho),
        )
    return rho


def _cholesky(rho: Mapping[tuple[int, int], Array]) -> dict[int, dict[int, Array]]:
    """The rows of L for the correlated variables alone. Its diagonal is NaN from where the matrix fails."""
    rows: dict[int, dict[int, Array]] = {}
    for i in sorted({i for pair in rho for i in pair}):
        row: dict[int, Array] = {}
        for j, above in rows.items():
            common = [row[k] * above[k] for k in row if k in above]
            if common or (j, i) in rho:
                row[j] = (rho.get((j, i), 0.0) - sum(common)) / above[j]
        left = 1 - sum(entry * entry for entry in row.values())
        rows[i] = row | {i: np.sqrt(np.where(left > 1e-10, left, np.nan))}
    return rows


def _factor(rho: Mapping[tuple[int, int], Array], names: Sequence[str]) -> dict[int, dict[int, Array]]:
    """L, with a value per case in each entry. A matrix that is singular only by rounding is shrunk."""
    shrinkage = np.zeros(())
    for further in (*_SHRINKAGES, np.nan):
        rows = _cholesky({pair: value * (1 - shrinkage) for pair, value in rho.items()})
        failed = np.isnan(sum(row[i] for i, row in rows.items()))
        if not failed.any():
            return rows
        shrinkage = np.where(failed, further, shrinkage)
    last = next(i for i, row in rows.items() if np.isnan(row[i]).any())
    raise CorrelationError(
        f"the correlation matrix of {', '.join(names[i] for i in rows if i <= last)} is not "
        "positive definite in normal space, so no joint distribution has it. Use weaker ones.",
        np.isnan(rows[last][last]),
    )


@dataclass(frozen=True)
class Joint:
    """The variables of a batch of cases. `u` and `z` have one row per variable, in the order of `marginals`.

    `factor[i][j]` is L's entry; an uncorrelated variable has no row.
    """

    marginals: Mapping[str, Distribution]
    factor: Mapping[int, Mapping[int, Array]] = field(default_factory=dict)

    @classmethod
    def correlated(
        cls, marginals: Mapping[str, Distribution], stated: Mapping[tuple[str, str], Coefficient]
    ) -> "Joint":
        names, rho = list(marginals), {}
        for (a, b), value in stated.items():
            i, j = sorted((names.index(a), names.index(b)))
            rho[i, j] = _in_normal_space({a: marginals[a], b: marginals[b]}, value)
        return cls(marginals, _factor(rho, names))

    def correlate(self, u: Array | Sequence[Array]) -> list[Array]:
        """z = L·u."""
        z = list(u)
        for i, row in self.factor.items():
            z[i] = np.asarray(sum(entry * u[j] for j, entry in row.items()))
        return z

    def pull_back(self, gradient: Array) -> Array:
        """A gradient with respect to z as one with respect to u: Lᵀ·gradient."""
        if not self.factor:
            return gradient
        pulled = gradient.copy()
        for j in self.factor:
            pulled[j] = sum(row[j] * gradient[i] for i, row in self.factor.items() if j in row)
        return pulled

    def importance(self, alpha: Array) -> Array:
        """Der Kiureghian's γ, with α's signs: the unit vector along L⁻ᵀ·α, a row for each variable.

        Unlike α, it does not depend on the order of correlated variables. Without any, it is α.
        """
        if not self.factor:
            return alpha
        gamma = np.array(alpha, dtype=float)
        for i in sorted(self.factor, reverse=True):
            gamma[i] /= self.factor[i][i]
            for j, entry in self.factor[i].items():
                if j != i:
                    gamma[j] -= entry * gamma[i]
        return gamma / np.sqrt(sum(gamma * gamma))

    def values(self, u: Array | Sequence[Array]) -> dict[str, Array]:
        """The variables themselves at the independent standard normal point `u`."""
        pairs = zip(self.marginals.items(), self.correlate(u), strict=True)
        return {name: law.value(z) for (name, law), z in pairs}

    def each(self, change: Callable[[Any], Any]) -> "Joint":
        """Apply `change` to every parameter: to pick cases, or to add an axis."""
        return Joint(
            {name: law.each(change) for name, law in self.marginals.items()},
            {i: {j: change(entry) for j, entry in row.items()} for i, row in self.factor.items()},
        )
