"""Sorting the calls of a kinked g into the smooth branches that gave them. Points are rows.

A call belongs to the branch that predicts it best from its other calls. Gains are in log density.
"""

import numpy as np
from scipy.spatial.distance import cdist

from betagrid.arrays import Array
from betagrid.methods.learning.likelihood import Settings, misfit
from betagrid.methods.learning.process import Process

NONE = -1
_MOST_BRANCHES, _RIDGES = 12, 3
_SEEDS, _GROWTH, _HINGES = 6, 5, 32
# A branch may take a call that it predicts this much worse than one process through all the calls does.
_ALLOWANCE = 2.5
# What it costs, for each call, to say which of two branches it is on.
_LABEL = 0.1


class Branch(Process):
    """`own` are the indices of its calls. `above` and `density` are what `check` gives for each call."""

    def __init__(self, variables: int, own: Array) -> None:
        even, oblique = Settings.usual(variables, 0, 2.5, even=True), min(_RIDGES, variables)
        super().__init__([even, Settings.usual(variables, oblique, np.inf)])
        self.own = own

    def learn(self, x: Array, g: Array, tune: bool = True) -> None:
        if tune:
            self.tune(x[self.own], g[self.own], enough=len(self.own) >= 5 * x.shape[1] + 8)
        self.fit(x[self.own], g[self.own])
        self.above, self.density = self.check(x, g, self.own)
        # Its settings were tuned on the calls that judge it (Akaike's penalty).
        self.density -= (4 + self.settings.ridges.size) / len(self.own)


class Sorting:
    """`whole` is the log density of each call under one process through them all."""

    def __init__(self, x: Array, g: Array, whole: Array, branches: list[Branch]) -> None:
        self.x, self.g, self.whole, self.branches = x, g, whole, list(branches)
        self.variables = x.shape[1]
        # What a branch needs in order to exist: this many calls, and this gain on them.
        self.fewest, self.price = self.variables + 3, self.variables + 8
        self._settle(tune=False)

    @property
    def owners(self) -> Array:
        """The index of each call's branch, or NONE."""
        return self._densities().argmax(axis=0) - 1

    @property
    def gain(self) -> float:
        """How much better the branches predict the median call than one process does."""
        return float(np.median(self._best() - self.whole))

    @property
    def vague(self) -> Array:
        """The calls that belong to no branch, or only loosely to a small one."""
        small = [i for i, branch in enumerate(self.branches) if len(branch.own) < 3 * self.fewest]
        return np.isin(self.owners, [NONE, *small]) & (self._best() < self.whole)

    def search(self, rng: np.random.Generator) -> None:
        """Split branches at kinks, grow new ones from the calls worst explained, and merge duplicates."""
        self._settle()
        for branch in list(self.branches):
            self._split(branch, rng)
        self._share()
        # The latest call may be one of a cluster that was made to reveal a branch.
        seed, tried = len(self.g) - 1, np.zeros(len(self.g))
        for _ in range(_SEEDS):
            tried[self._sow(seed, rng)] = np.inf
            seed = int(np.argmin(self._best() - self.whole + tried + rng.gumbel(size=len(self.g))))
        for branch in sorted(self.branches, key=lambda branch: len(branch.own)):
            self._merge(branch)
        self._share()

    def _densities(self, without: Branch | None = None) -> Array:
        return np.array([self.whole - _ALLOWANCE, *(b.density for b in self.branches if b is not without)])

    def _best(self, without: Branch | None = None) -> Array:
        return self._densities(without).max(axis=0)

    def _misfit(self, *branches: Branch) -> float:
        """Of one branch, or of two that share its calls."""
        own = sum(
            misfit(b.settings, self.x[b.own], self.g[b.own])[0] + b.settings.ridges.size for b in branches
        )
        return own + (len(branches) - 1) * (self.price + _LABEL * sum(len(b.own) for b in branches))

    def _settle(self, tune: bool = True) -> None:
        for branch in self.branches:
            branch.learn(self.x, self.g, tune)
        self._share()

    def _share(self) -> None:
        """Drop the branches that are not worth their price, and give each call to its owner."""
        while self.branches:
            for i, branch in enumerate(self.branches):
                branch.own = np.flatnonzero(self.owners == i)
            gains = [
                (b.density - self._best(without=b))[b.own].sum() if len(b.own) >= self.fewest else 0
                for b in self.branches
            ]
            if min(gains) > self.price and len(gains) <= _MOST_BRANCHES:
                return
            del self.branches[np.argmin(gains)]

    def _sow(self, seed: int, rng: np.random.Generator) -> Array:
        """Try new branches among the calls that have the seed's owner. It returns the nearest of those."""
        owners = self.owners
        kin = np.flatnonzero(owners == owners[seed])
        near = kin[np.argsort(cdist(self.x[[seed]], self.x[kin])[0])[: 4 * self.variables + 8]]
        starts = [near[: self.fewest + 1]]
        if len(near) >= 2 * self.fewest:
            plane = np.column_stack([np.ones(len(near)), self.x[near]])
            beyond = _hinge(
                self.x[near], self.g[near], np.eye(len(near)) - plane @ np.linalg.pinv(plane), rng
            )
            starts = [near[beyond], near[~beyond], *starts]
        if owners[seed] == NONE and len(kin) > len(near):
            starts.append(kin)
        if sum(self._grow(start) for start in starts if len(start) >= self.fewest):
            self._share()
            self._settle()
        return near[: 2 * self.fewest]

    def _grow(self, start: Array) -> bool:
        """Fit a branch and let it take the calls that it predicts best, by turns. Tell whether it is kept."""
        branch, best = Branch(self.variables, start), self._best()
        for turn in range(_GROWTH):
            branch.learn(self.x, self.g)
            gain = branch.density - best
            own = np.flatnonzero((gain > 0) & (np.abs(branch.above) < 3))
            if len(own) < self.fewest:
                if turn:
                    return False
                # A few calls of another branch may have spoiled the start.
                own = start[np.argsort(-gain[start])[: max(self.fewest, len(start) * 3 // 4)]]
            if np.array_equal(own, branch.own):
                break
            branch.own = own
        if kept := bool(gain[branch.own].sum() > self.price):
            self.branches.append(branch)
        return kept

    def _split(self, branch: Branch, rng: np.random.Generator) -> None:
        if len(own := branch.own) < 3 * self.fewest:
            return
        branch.learn(self.x, self.g, tune=False)
        beyond = _hinge(self.x[own], branch.warped(self.g[own]), branch.precision(), rng)
        first, second = Branch(self.variables, own), Branch(self.variables, own)
        for _ in range(3):
            first.own, second.own = own[beyond], own[~beyond]
            if min(len(first.own), len(second.own)) < self.fewest:
                return
            first.learn(self.x, self.g)
            second.learn(self.x, self.g)
            beyond = (first.density > second.density)[own]
        if self._misfit(first, second) < self._misfit(branch):
            self.branches.remove(branch)
            self.branches += [first, second]

    def _merge(self, branch: Branch) -> None:
        others = [other for other in self.branches if other is not branch]
        if not others or branch not in self.branches:
            return
        nearest = max(others, key=lambda other: np.median(other.density[branch.own]))
        if np.median(np.abs(nearest.above[branch.own])) < 4:
            both = Branch(self.variables, np.union1d(branch.own, nearest.own))
            both.rivals = list(nearest.rivals)
            both.learn(self.x, self.g)
            if self._misfit(both) < self._misfit(branch, nearest):
                self.branches = [both if other is nearest else other for other in others]


def _hinge(x: Array, y: Array, precision: Array, rng: np.random.Generator) -> Array:
    """Which calls lie beyond the straight kink that best explains `y`, over a process of that `precision`.

    From each of many starts, up or down, it fits the fold and sorts the calls by turns.
    """
    plane = np.column_stack([np.ones(len(x)), x - x.mean(axis=0)])
    beyond = rng.normal(size=(_HINGES, x.shape[1])) @ plane[:, 1:].T > 0
    up, floor = np.resize([1, -1], (_HINGES, 1)), 1e-8 * precision.max() * np.eye(plane.shape[1])
    for _ in range(10):
        folded = beyond[:, None, :] * plane.T
        weighted = folded @ precision
        fold = (plane @ np.linalg.solve(weighted @ folded.swapaxes(1, 2) + floor, weighted @ y[:, None]))[
            ..., 0
        ]
        beyond = up * fold > 0
    left = y - beyond * fold
    return beyond[((left @ precision) * left).sum(axis=1).argmin()]
