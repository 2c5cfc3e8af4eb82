"""Looking for every region of failure, for a block of cases at once.

FORM starts from the median, and again from leads: samples of the screen that no known region accounts for.
Walkers take the leads that are left, since FORM may stall in a region, or jump out of it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.form import form, search
from betagrid.methods.linearise import dot
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result
from betagrid.methods.sampling.mixture import Normal
from betagrid.methods.sampling.regions import Regions
from betagrid.methods.sampling.screen import FULL_EFFORT, Screen
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.walkers import Walkers, clusters, walk
from betagrid.methods.systems import cut_set, system

_MOST_ROUNDS = 12
_LEGS, _STEPS_A_LEG = 12, 16
_NUMBERS_AT_ONCE = 2**16
# Steps and halvings after which FORM is taken to be stuck on a kink.
PATIENCE = 40


def from_median(problem: Problem) -> Iterator[Result]:
    """The design point of each way to fail, as FORM finds it from the median and from the model's starts."""
    for cut in problem.cut_sets or [()]:
        if len(cut) > 1:
            modes = {mode: form(problem.mode(mode)) for mode in cut}
            corner = cut_set(problem, modes).point
            corner.evaluations += np.sum([solved.evaluations for solved in modes.values()], axis=0)
            yield corner
            continue
        part = problem.mode(cut[0]) if cut else problem
        yield search(part, patience=PATIENCE)
        for start in problem.traits.starts:
            u = np.array([[start.get(name, 0.0)] * problem.size for name in problem.names])
            yield search(part, u, PATIENCE)


def varied(leads: Array, strangeness: Array, most: int) -> Array:
    """At most `most` of the leads: the least scattered, the strangest, and a spread of the rest."""
    if leads.size <= most:
        return leads
    chosen = np.zeros(leads.size, dtype=bool)
    few, rest = most // 4, most - 2 * (most // 4)
    chosen[:few] = chosen[np.arange(rest) * (leads.size - 1) // rest] = True
    chosen[np.argpartition(strangeness, -few - 1)[leads.size - few :]] = True
    return leads[chosen]


@dataclass
class Findings:
    """What is known of one case. `design_point` is the nearest one's β and then its α."""

    leads: Array
    evaluations: int
    regions: Regions = field(default_factory=Regions)
    design_point: Array | None = None
    iterations: float = 0
    from_median: bool = False
    unfinished: bool = False


class Survey:
    """`effort` is about the number of samples in the screen, and sizes the rest of the search."""

    def __init__(self, problem: Problem, seed: int, effort: int, common: float) -> None:
        self.problem, self.seed, self.effort = problem, seed, effort
        self.screen = screen = Screen(problem, seed, effort, common)
        self.rare = np.flatnonzero(screen.rare)
        self.cases = [
            Findings(np.flatnonzero(inside).astype(np.int32), int(evaluations))
            for inside, evaluations in zip(screen.inside, screen.evaluations, strict=True)
        ]

    def search_from_median(self) -> None:
        # A system survives only where all its cut sets do, so their own design points say little of that.
        whole = self.screen.survival & bool(self.problem.modes)
        if (index := np.flatnonzero(whole)).size:
            found = system(self.problem.take(index), form)
            self._note(index, replace(found, beta=-dot(found.alpha, found.u)))
        if (index := np.flatnonzero(~whole)).size:
            for found in from_median(self.problem.take(index)):
                self._note(index, found)
        for case in self.cases:
            case.from_median = bool(case.regions.normals)

    def search_from_leads(self) -> None:
        """Rounds of FORM, with ever more starts, for as long as they find new design points."""
        if any(len(cut) > 1 for cut in self.problem.cut_sets):
            return
        wanted, starts = self.rare, max(2, self.effort // 4096)
        patience = PATIENCE if self.effort == FULL_EFFORT else PATIENCE // 2
        for _ in range(_MOST_ROUNDS):
            chosen = [self._pick(self.cases[i], starts) for i in wanted]
            index, fruitful = np.repeat(wanted, [leads.size for leads in chosen]), set()
            for first, last in spans(0, index.size, _NUMBERS_AT_ONCE // len(self.screen.u)):
                start = self.screen.u[:, np.concatenate(chosen)[first:last]]
                part = index[first:last]
                fruitful |= self._note(part, search(self.problem.take(part), start, patience))
            wanted = np.array([i for i in sorted(fruitful) if not self.cases[i].regions.full], dtype=int)
            starts = min(2 * starts, self.effort // 64)

    def _note(self, index: Array, result: Result) -> set[int]:
        """Record what FORM found for the cases at `index`. Gives those for which it was new."""
        fruitful = set()
        for column, i in enumerate(index):
            case, beta = self.cases[i], result.beta[column]
            case.evaluations += int(result.evaluations[column])
            # With the median inside the event, the design point marks its edge and not its heart.
            beside = beta < 0 if self.screen.survival[i] else beta > 0
            if not (beside or (abs(beta) < 1 and self.screen.share[i] > 0.1)):
                continue
            if case.design_point is None or abs(beta) < abs(case.design_point[0]) - 1e-4:
                case.design_point = np.append(beta, result.alpha[:, column])
                case.iterations = result.iterations[column]
            if beside and case.regions.add(Normal.beyond(np.ascontiguousarray(result.u[:, column]))):
                fruitful.add(i)
        return fruitful

    def _pick(self, case: Findings, most: int) -> Array:
        """Some of the leads still open."""
        strangeness = case.regions.strangeness(self.screen.u.take(case.leads, axis=1))
        case.leads = case.leads[strangeness > 0]
        return varied(case.leads, strangeness[strangeness > 0], most)

    def walk_from_leads(self) -> None:
        """Rounds of walks, for as long as they find new regions."""
        variables, wanted = len(self.screen.u), self.rare
        walkers = max(16, int(np.clip(8 * variables, 64, 256)) * self.effort // FULL_EFFORT)
        for _ in range(_MOST_ROUNDS):
            chosen = {i: self._pick(self.cases[i], walkers) for i in wanted if not self.cases[i].regions.full}
            index, fruitful = np.array([i for i in chosen if chosen[i].size], dtype=int), []
            for first, last in spans(0, index.size, max(1, _NUMBERS_AT_ONCE // (walkers * variables))):
                part = index[first:last]
                fruitful += self._walk(part, np.stack([np.resize(chosen[i], walkers) for i in part]))
            wanted = np.array(fruitful, dtype=int)
        for i in wanted:
            self.cases[i].unfinished = True

    def _walk(self, index: Array, leads: Array) -> list[int]:
        cases = [self.cases[i] for i in index]

        def unexplained(walkers: Walkers) -> Array:
            groups = ((cases[i], walkers.keep(walkers.case == i)) for i in np.unique(walkers.case))
            return np.concatenate([case.regions.strangeness(own.u) > 0 for case, own in groups])

        legs = [_STEPS_A_LEG] * (_LEGS if self.effort == FULL_EFFORT else _LEGS // 3)
        start, survival = Walkers.at(self.screen.u[:, leads]), self.screen.survival[index]
        settled, evaluations = walk(self.problem.take(index), survival, start, self.seed, legs, unexplained)
        fruitful = []
        for number, (i, case) in enumerate(zip(index, cases, strict=True)):
            case.evaluations += int(evaluations[number])
            groups = clusters(settled.keep(settled.case == number).u)
            if sum(case.regions.add(Normal.round(group.mean(axis=1))) for group in groups):
                fruitful.append(i)
        return fruitful
