"""What stands in for one mode of g: its smooth branches where they explain the calls, else one process.

One process cannot follow a kink: it takes g to be as rough everywhere, and its doubt hardly falls.
"""

from collections.abc import Callable

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.learning.assembly import Assembly, combined, cut_sets, sides
from betagrid.methods.learning.branches import NONE, Branch, Sorting
from betagrid.methods.learning.likelihood import Settings
from betagrid.methods.learning.process import Process

_RIDGES = 4
# A call is a stray if no branch in use gave it, or the assembly misses it by this many standard deviations.
_ASTRAY = 5.0
# The largest share of strays at which an assembly is used, and at which they are still worth a look.
_TRUSTED, _PROMISING = 0.2, 0.3
# A branch is so sharp that it would miss a stray by thousands. The stray gets a look of its own instead.
_WORST_MISS = 6.0


class Surrogate:
    """`model` is what predicts. `clues` say where an unknown branch may lie, the gravest first.

    A clue has one row, a stray call; or two, the calls between which a known branch gives way to another.
    """

    def __init__(self, variables: int, physical: Callable[[Array], Array]) -> None:
        ridges = min(_RIDGES, variables)
        kinds = (0, 2.5), (ridges, 2.5), (ridges, 1.5)
        self.whole = Process([Settings.usual(variables, *kind) for kind in kinds])
        self.model: Process | Assembly = self.whole
        self.branches: list[Branch] = []
        self.clues: list[Array] = []
        self.physical, self.unit = physical, 0.0

    def fit(self, u: Array, g: Array, tune: bool, search: bool) -> None:
        """`tune` the settings of the whole, and `search` for branches."""
        count, variables = u.shape
        finite = np.append(g[np.isfinite(g)], 0.0)
        self.unit = self.unit or float(np.median(np.abs(finite)) or np.abs(finite).max() or 1)
        g = np.clip(g, min(finite.min(), -self.unit), max(finite.max(), self.unit)) / self.unit
        if tune:
            self.whole.tune(u, g, enough=count >= 4 * variables + 10)
        self.whole.fit(u, g)
        self.model, self.clues = self.whole, []
        # A smooth g is seldom taken for a rough one, and is done before the second count.
        suspect = count >= (5 * variables + 25 if self.whole.settings.nu < 2 else 10 * variables + 70)
        if self.branches or (search and suspect):
            sorting = Sorting(self.physical(u), g, self.whole.check(u, g, np.arange(count))[1], self.branches)
            if search:
                sorting.search(np.random.default_rng(count))
            self.branches = sorting.branches
            if sorting.gain > 0:
                self._assemble(u, sorting)

    def _assemble(self, u: Array, sorting: Sorting) -> None:
        x, g, owners = sorting.x, sorting.g, sorting.owners
        excess, owned = np.array([branch.above for branch in self.branches]), owners != NONE
        excess[owners[owned], owned] = 0
        if not (cuts := cut_sets(excess[:, owned], owners[owned])):
            return
        used = np.unique(np.concatenate(cuts))
        known = np.isin(owners, used) & (np.abs(combined(cuts, excess)) < _ASTRAY)
        strays, wrong = 1 - known.mean(), np.zeros(len(g), dtype=bool)
        if strays <= _TRUSTED and len(used) > 1:
            for branch, side in zip(self.branches, sides(cuts, excess[:, known], owners[known]), strict=True):
                branch.fit(x[branch.own], g[branch.own])
                branch.bound(x[known], g[known], side)
            assembly = Assembly(self.branches, cuts, self.whole, self.physical)
            wrong = ~known & (assembly.score(u) * np.sign(g) < -1)
            self.model = self.whole if wrong.any() else assembly
        if strays < _PROMISING:
            order = np.lexsort([np.linalg.norm(u, axis=1), g > 0, ~wrong])
            self.clues = list(u[order[(sorting.vague & ~known)[order]], None])
            for i in np.setdiff1d(range(len(self.branches)), used):
                self.clues += _across(self.branches[i], u, x, g)

    def miss(self, point: Array, g: float) -> float:
        """By how many standard deviations the prediction at a point differs from its call."""
        miss = abs(self.model.excess(point[None], g / self.unit)[0])
        return miss if self.model is self.whole else min(miss, _WORST_MISS)


def _across(branch: Branch, u: Array, x: Array, g: Array) -> list[Array]:
    """A branch that fails at a safe call is half of a corner. The other half lies on the way there."""
    failed, spared = branch.own[g[branch.own] <= 0], np.flatnonzero((g > 0) & (branch.score(x) < -_ASTRAY))
    if not (failed.size and spared.size):
        return []
    return [u[[failed[g[failed].argmin()], spared[branch.mean(x[spared]).argmin()]]]]
