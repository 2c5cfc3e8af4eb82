"""A first look at a block of cases, through samples of which most are scattered far wider than usual."""

from functools import lru_cache

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.stream import Purpose, Stream, spans
from betagrid.methods.sampling.sweep import QUICK_SECONDS, Sweep, samples_a_call

FULL_EFFORT = 16384
NUMBERS_AT_ONCE = 2**22
# A tile of several cases computes only once what they have in common.
_WIDTH, _TILE = 8192, 131072


class Screen:
    """The first `plain` columns of `u` follow the variables' own law; the later ones lie ever further out.

    `inside[case]` marks the samples in the event sought, which is survival where most plain samples fail.
    `share` is that of the plain samples in it. Where it reaches `common`, the wide samples are not needed.
    """

    def __init__(self, problem: Problem, seed: int, effort: int, common: float) -> None:
        self.plain = effort // 4
        self.u = _samples(len(problem.names), seed, effort)
        self.inside = np.zeros((problem.size, self.u.shape[1]), dtype=bool)
        width = min(samples_a_call(problem, _WIDTH), self.u.shape[1])
        sweep = Sweep(problem, width, _TILE if problem.traits.seconds <= QUICK_SECONDS else 2 * _WIDTH)

        self._fill(sweep, 0, self.plain, width)
        failed = np.array([np.count_nonzero(row) for row in self.inside[:, : self.plain]]) / self.plain
        self.survival = failed > 0.5
        self.share = np.minimum(failed, 1 - failed)

        self.rare = self.share < common
        self.evaluations = np.where(self.rare, self.u.shape[1], self.plain)
        sweep.keep(self.rare)
        self._fill(sweep, self.plain, self.u.shape[1], width)
        for case in np.flatnonzero(self.survival):
            self.inside[case, : self.evaluations[case]] ^= True

    def _fill(self, sweep: Sweep, first: int, last: int, width: int) -> None:
        for start, end in spans(first, last, width):
            with np.errstate(all="ignore"):
                for index, margins in sweep.margins(self.u[:, start:end]):
                    self.inside[index, start:end] = ~np.greater(sweep.problem.combine(margins), 0)

    def plain_mean(self, case: int) -> Array:
        inside = self.inside[case, : self.plain]
        return self.u[:, : self.plain] @ inside / max(np.count_nonzero(inside), 1)


@lru_cache(1)
def _samples(variables: int, seed: int, effort: int) -> Array:
    plain = effort // 4
    full = effort == FULL_EFFORT
    size = int(np.clip(NUMBERS_AT_ONCE // variables, 2 * plain, 2 * effort)) if full else effort
    u = np.array(Stream(seed, variables, Purpose.SCREEN).normals(0, size))
    # A costly limit state is seldom written for values ten standard deviations out.
    spread = np.geomspace(1.5, 4.0 if full else 3.5, size - plain)
    # In every fourth sample only a few variables go far out: the rest could otherwise mask their effect.
    chance = Stream(seed, variables, Purpose.SCREEN_CHOICE).normals(0, spread[::4].size)
    chosen = (chance < special.ndtri(min(1.0, 1 / variables))) | (chance == chance.min(axis=0))
    few = u[:, plain::4] * np.where(chosen, 1.5 * spread[::4], 1.0)
    u[:, plain:] *= spread
    u[:, plain::4] = few
    u.flags.writeable = False
    return u
