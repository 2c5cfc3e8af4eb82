"""The event whose probability a simulation seeks: failure, or survival where that is the rarer."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.sampling.stream import spans
from betagrid.methods.sampling.sweep import samples_a_call
from betagrid.methods.sampling.tally import FIRST_MODE, SOUGHT, UNDEFINED


def distance(g: Array, survival: Array | bool) -> Array:
    """A margin that is <= 0 in the event sought. A sample that cannot be judged counts as a failure."""
    g = np.where(np.isnan(g), -np.inf, g)
    if not np.any(survival):
        return g
    return np.where(survival, np.where(g == 0, np.finfo(float).tiny, -g), g)


def margin_rows(problem: Problem, x: Mapping[str, Array], samples: int) -> Array:
    """A row for the system's margin at `x`, then one for each mode's."""
    margins, rows = problem.margins(x), np.full((1 + len(problem.modes), samples), np.inf)
    rows[:1] = problem.combine(margins)
    if isinstance(margins, Mapping):
        for row, mode in enumerate(problem.modes, 1):
            rows[row : row + 1] = margins.get(mode, np.inf)
    return rows


@dataclass
class Event:
    """The event of a problem of one case, at many samples. It counts the evaluations."""

    problem: Problem
    survival: bool = False
    evaluations: int = 0

    def __post_init__(self) -> None:
        self._columns = self.problem.for_samples()
        self._sufficient = {cut[0] for cut in self.problem.cut_sets if len(cut) == 1}

    def margins(self, u: Array) -> Array:
        """The `margin_rows` at the columns of `u`."""
        problem, samples = self._columns, u.shape[1]
        rows = np.empty((1 + len(problem.modes), samples))
        for first, last in spans(0, samples, samples_a_call(problem)):
            with np.errstate(all="ignore"):
                rows[:, first:last] = margin_rows(
                    problem, problem.joint.values(u[:, first:last]), last - first
                )
        self.evaluations += samples
        return rows

    def outcomes(self, margins: Array, plain: bool) -> Array:
        """Which samples are in each event of a tally. `plain` samples follow the variables' own law."""
        events = np.zeros((FIRST_MODE + len(self.problem.modes), margins.shape[1]), dtype=bool)
        events[SOUGHT] = distance(margins[0], self.survival) <= 0
        events[UNDEFINED] = np.isnan(margins[0])
        # Samples aimed at the event cover a mode's region only where that is a part of it.
        for row, mode in enumerate(self.problem.modes):
            if plain or (mode in self._sufficient and not self.survival):
                events[FIRST_MODE + row] = ~(margins[1 + row] > 0)
        return events

    def distance(self, u: Array) -> Array:
        return distance(self.margins(u)[0], self.survival)
