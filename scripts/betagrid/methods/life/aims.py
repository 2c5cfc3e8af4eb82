"""Where a life's samples should go: the regions in which it fails in a few chosen years.

Each is an ordinary problem of one instant, so the search is the one that every simulation uses. Evidence
joins it as further modes of a parallel system: a reading holds where one more uniform variable lies under
its likelihood (Straub, 2011).
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from betagrid.arrays import Array, Values
from betagrid.methods.life.problem import Life
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options
from betagrid.methods.sampling.mixture import Mixture, Normal
from betagrid.methods.sampling.plan import Plan, blocks
from betagrid.methods.sampling.stream import Purpose, Stream
from betagrid.probability.variable import Variable

_ACCEPTANCE = "evidence.acceptance"
_MOST_SHIFTS = 8
# The searches of several years make up for one another, so each is sized as for this small a budget.
_SHARED_SEARCH = 16_384
_AGE_RATIO, _MOST_ODD_YEARS, _SCREEN_SAMPLES = 3.5, 6, 512


def telling_years(life: Life, seed: int) -> tuple[list[int], bool]:
    """The years to aim at, counted from 0; and whether they account for every failure that a screen saw.

    The way in which a member fails changes fastest in its first years. A year between two of these is added
    if widely scattered samples fail in it and in neither, as they do just before a repair.
    """
    span = life.length - life.survived
    ages = np.geomspace(1, span, 2 if life.costly else 1 + math.ceil(math.log(span, _AGE_RATIO)))
    years = np.unique(life.survived - 1 + np.round(ages).astype(int))
    if life.costly or years.size == span:
        return years.tolist(), True
    u = Stream(seed, len(life.years.names), Purpose.SCREEN).normals(0, _SCREEN_SAMPLES)
    with np.errstate(all="ignore"):
        g = life.columns.margin(life.columns.joint.values(u * np.geomspace(1.5, 4, _SCREEN_SAMPLES)))
    fails = np.broadcast_to(g <= 0, (life.length, _SCREEN_SAMPLES))
    after = np.searchsorted(years, np.arange(life.length))
    odd = fails & ~fails[years[after]] & ~fails[years[np.maximum(after - 1, 0)]]
    odd[: life.survived] = False
    added: list[int] = []
    while odd.any() and len(added) < _MOST_ODD_YEARS:
        added.append(int(odd.sum(axis=1).argmax()))
        odd &= ~fails[added[-1]]
    return [*years.tolist(), *added], not odd.any()


class Aims:
    """`complete` is false once a search had to stop while it was still finding new regions."""

    def __init__(self, life: Life, options: Options) -> None:
        self.life, self.options = life, replace(options, samples=_SHARED_SEARCH if life.length > 1 else None)
        self.years: list[int] = []
        self.densities: list[Mixture] = []
        self.evaluations, self.complete = 0, True
        if life.evidence:
            self._search(_with_evidence(life, life.years.take(slice(1)), failing=False))

    def add(self, years: Sequence[int]) -> None:
        """`years` count from 0."""
        self.years += years
        instants = self.life.years.take(np.array(years))
        plans = self._search(_with_evidence(self.life, instants) if self.life.evidence else instants)
        self.evaluations += sum(plan.evaluations for plan in plans)

    def _search(self, problem: Problem) -> list[Plan]:
        plans = [plan for _, _, some in blocks(problem, self.options, True) for plan in some]
        if self.life.evidence:
            # Precise readings leave a region too thin for samples about a design point to meet.
            plans += [plan for _, _, some in blocks(problem, self.options, False) for plan in some]
        found = [plan.density for plan in plans if plan.density]
        # Most years lie between the chosen ones, but the evidence is as narrow in all of them.
        self.densities += found if self.life.evidence else [density.loosened() for density in found]
        self.complete &= all(plan.complete for plan in plans)
        return plans

    def _parts(self, rows: Sequence[int]) -> list[tuple[Normal, float]]:
        return [
            (_marginal(part, rows), share / len(self.densities))
            for density in self.densities
            for part, share in zip(density.parts, density.shares, strict=True)
        ]

    @property
    def pull(self) -> Array:
        """How far the regions lie along each variable, as a sum of squares."""
        variables = len(self.life.years.names)
        squares = (
            each.shares @ [part.centre[:variables] ** 2 for part in each.parts] for each in self.densities
        )
        return sum(squares, np.zeros(variables))

    def density(self, rows: Sequence[int], plain_share: float) -> Mixture | None:
        """For these variables alone. None where their own law serves as well."""
        return _with_plain(self._parts(rows) if rows else [], plain_share)

    def shifts(self, rows: Sequence[int], plain_share: float) -> Mixture | None:
        """The same in a few round parts, for variables that are drawn many times in each life."""
        origin = Normal.round(np.zeros(len(rows)))
        kept, shares = [origin], [0.0]
        for part, share in sorted(self._parts(rows) if rows else [], key=lambda pair: -pair[1]):
            rounded = Normal.round(
                part.centre, np.sqrt(1 + np.sum(np.maximum(part.stretch**2 - 1, 0)) / len(rows))
            )
            gaps = [_gap(rounded, other) for other in kept]
            if min(gaps) > 0.7 and len(kept) <= _MOST_SHIFTS:
                kept, shares = [*kept, rounded], [*shares, share]
            else:
                shares[int(np.argmin(gaps))] += share
        # Regions that these variables hardly move leave their share to the plain part.
        return _with_plain(list(zip(kept[1:], shares[1:], strict=True)), max(plain_share, shares[0]))


def _gap(a: Normal, b: Normal) -> float:
    return float(np.linalg.norm(a.centre - b.centre) + np.linalg.norm(np.log(a.scale / b.scale)))


def _with_plain(parts: Sequence[tuple[Normal, float]], plain_share: float) -> Mixture | None:
    if not parts:
        return None
    normals, shares = zip(*parts, strict=True)
    plain = Normal.round(np.zeros(normals[0].centre.size))
    return Mixture([plain, *normals], [plain_share, *np.array(shares) * (1 - plain_share) / sum(shares)])


def _marginal(normal: Normal, rows: Sequence[int]) -> Normal:
    if not normal.stretch.size:
        return Normal(normal.centre[rows], normal.scale[rows], normal.axes[:, rows], normal.stretch)
    axes = normal.axes[:, rows]
    variances, directions = np.linalg.eigh((axes.T * (normal.stretch**2 - 1)) @ axes)
    kept = np.abs(variances) > 0.1
    stretch = np.sqrt(np.maximum(1 + variances[kept], 1e-12))
    return Normal(normal.centre[rows], normal.scale[rows], directions.T[kept], stretch)


def _with_evidence(life: Life, instants: Problem, failing: bool = True) -> Problem:
    """The event that the evidence holds and, if `failing`, that the member fails too."""
    evidence = life.evidence
    assert evidence

    def margins(case: Values, x: Values) -> dict[str, Array]:
        observed = evidence.observe(case, x)
        found = {f"condition {i}": -margin for i, margin in enumerate(observed.margins)}
        if observed.residuals:
            misfit = sum(residual * residual for residual in observed.residuals)
            found["readings"] = np.sqrt(misfit) - np.sqrt(-2 * special.log_ndtr(x[_ACCEPTANCE]))
        if failing:
            found["failure"] = instants.combine(instants.limit_state(case, x))
        return found

    marginals = {**instants.joint.marginals, _ACCEPTANCE: Variable("normal", 0.0, sd=1.0).build()}
    raw = replace(
        instants, joint=replace(instants.joint, marginals=marginals), limit_state=margins, guide=None
    )
    scales = _scales(raw)
    return replace(
        raw,
        limit_state=lambda case, x: {name: g / scales[name] for name, g in margins(case, x).items()},
        modes=list(scales),
        system="parallel",
    )


def _scales(problem: Problem) -> dict[str, float]:
    """The scatter of each margin, since a search that follows their greatest needs them in one unit."""
    first = problem.take(slice(1)).for_samples()
    u = np.random.default_rng(0).standard_normal((len(problem.names), 64))
    margins = first.margins(first.joint.values(u))
    assert isinstance(margins, Mapping)
    spreads = {name: np.ptp(np.percentile(np.nan_to_num(g), [16, 84])) / 2 for name, g in margins.items()}
    return {name: float(spread) if 0 < spread < np.inf else 1.0 for name, spread in spreads.items()}
