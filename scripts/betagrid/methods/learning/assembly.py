"""g as a system of its branches: the least, over some cut sets, of the greatest branch of each.

Any nest of min, max and abs can be written so. `excess` has a row for each branch and a column for each call:
by how many standard deviations the branch lies above the call. `owners` say which branch gave each call.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.learning.process import Process, in_blocks

Cuts = list[list[int]]

_LARGEST_CUT, _LIKELY = 5, 3.0


@dataclass(frozen=True)
class Assembly:
    """It answers as a `Process` does, in standard normal space. The branches take `physical` points."""

    branches: Sequence[Process]
    cuts: Cuts
    whole: Process
    physical: Callable[[Array], Array]

    def mean(self, u: Array) -> Array:
        x = self.physical(u)
        return np.arcsinh(combined(self.cuts, np.array([b.unwarped(b.mean(x)) for b in self.branches])))

    def excess(self, u: Array, g: float) -> Array:
        return combined(self.cuts, self._scores(self.physical(u), g))

    def score(self, u: Array) -> Array:
        """Far from its own calls a branch is never quite sure, and calls there teach it little.

        The process through all the calls may remove that last doubt.
        """
        score = self.excess(u, 0.0)
        if (likely := np.abs(score) > _LIKELY).any():
            own, sign = score[likely], np.sign(score[likely])
            score[likely] = sign * np.maximum(sign * own, sign * self.whole.score(u[likely]))
        return score

    def correlation(self, u: Array) -> Array:
        scores = self._scores(x := self.physical(u))
        governing = (scores == combined(self.cuts, scores)).argmax(axis=0)
        return in_blocks([branch.correlation for branch in self.branches], governing, x)

    def _scores(self, x: Array, g: float = 0.0) -> Array:
        return np.array([branch.excess(x, g) for branch in self.branches])


def combined(cuts: Cuts, rows: Array) -> Array:
    return np.min([rows[cut].max(axis=0) for cut in cuts], axis=0)


def cut_sets(excess: Array, owners: Array) -> Cuts:
    """A few cut sets that explain the calls, chosen greedily for the calls that they explain over their cost.

    One explains a call if its greatest branch gave it. It costs its size, and each call that lies above it.
    """
    sizes = range(1, _LARGEST_CUT + 1)
    cuts = [list(cut) for size in sizes for cut in combinations(range(len(excess)), size)]
    greatest = np.array([excess[cut].max(axis=0) for cut in cuts])
    explains = np.array([np.isin(owners, cut) for cut in cuts]) * (1 - _surely(greatest))
    cost = 1 + np.array([len(cut) / 2 for cut in cuts]) + _surely(-greatest).sum(axis=1)

    def worth(chosen: list[int]) -> Array:
        return np.maximum(explains - explains[chosen].max(axis=0, initial=0), 0).sum(axis=1) / cost

    chosen: list[int] = []
    while (worths := worth(chosen)).max() > 1:
        chosen.append(int(worths.argmax()))
    for i in sorted(chosen, reverse=True):
        if worth([other for other in chosen if other != i])[i] <= 1:
            chosen.remove(i)
    # A cut set within another would hide it, and the calls that only the larger explains.
    return [cuts[i] for i in chosen if not any(set(cuts[i]) < set(cuts[other]) for other in chosen)]


def _surely(excess: Array) -> Array:
    """From 0 to 1, how sure it is that the excess is positive."""
    return np.clip((excess - 1) / 3, 0, 1) ** 2


def sides(cuts: Cuts, excess: Array, owners: Array) -> Array:
    """1 where a branch must lie above a call that another gave, −1 where below, and 0 where it is free."""
    side, calls = np.zeros(excess.shape), np.arange(len(owners))
    greatest = [np.where(np.isin(owners, cut), excess[cut].max(axis=0), np.inf) for cut in cuts]
    for cut in cuts:
        side[np.take(cut, excess[cut].argmax(axis=0)), calls] = 1
    for i, cut in enumerate(cuts):
        side[np.ix_(cut, np.argmin(greatest, axis=0) == i)] = -1
    side[owners, calls] = 0
    return side
