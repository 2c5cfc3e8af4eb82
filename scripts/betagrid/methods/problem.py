"""A batch of reliability problems: what every method takes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, Literal

import numpy as np

from betagrid.arrays import Array, Number, Values, each, pick
from betagrid.probability.nataf import Joint

LimitState = Callable[[Values, Values], Array | Mapping[str, Array]]
System = Literal["series", "parallel"] | Sequence[Sequence[str]]


@dataclass(frozen=True)
class Traits:
    """What the methods should know about a limit state.

    `seconds` is the rough cost of one sample in a large batch; it sizes blocks, searches and audits.
    `overhead` is the cost of a call, however few its samples.
    `step` is the finite-difference step, in standard deviations: larger where g comes from an iteration.
    A search widens it, case by case, where it finds g noisy.
    `smooth` is false where g has no useful gradient.
    `starts` are further points, in standard deviations by variable, from which FORM searches too: for a
    branch of g that is flat at the median, and would be missed from there.
    """

    seconds: float = 1e-8
    step: Number = 1e-6
    smooth: bool = True
    starts: Sequence[Mapping[str, float]] = ()
    overhead: float = 0.0


@dataclass(frozen=True)
class Problem:
    """`size` cases. Each array in `case` and `joint` is a scalar or has one value per case.

    `limit_state(case, x)` works element by element. Failure is g <= 0; NaN is a sample it cannot judge.
    `modes` are the keys that it returns when it is a system. `system` says whether any of them fails it, or
    only all together; or it lists cut sets, and the system fails when all the modes of any one of them do.
    """

    size: int
    case: Values
    joint: Joint
    limit_state: LimitState
    modes: Sequence[str] = ()
    system: System = "series"
    traits: Traits = Traits()
    guide: LimitState | None = None

    @property
    def names(self) -> list[str]:
        return list(self.joint.marginals)

    @property
    def cut_sets(self) -> list[tuple[str, ...]]:
        """The least sets of modes that fail the system: one that holds another adds nothing."""
        if isinstance(self.system, str):
            return [(mode,) for mode in self.modes] if self.system == "series" else [tuple(self.modes)]
        stated = dict.fromkeys(tuple(mode for mode in self.modes if mode in cut) for cut in self.system)
        return [cut for cut in stated if not any(set(other) < set(cut) for other in stated)]

    def each(self, change: Callable[[Any], Any]) -> "Problem":
        changed = replace(self, case=each(self.case, change), joint=self.joint.each(change))
        return changed.stepping(change(self.traits.step)) if np.ndim(self.traits.step) else changed

    def stepping(self, step: Number) -> "Problem":
        return replace(self, traits=replace(self.traits, step=step))

    def take(self, index: Array | slice) -> "Problem":
        """The cases at `index`: integers (which may repeat), a mask or a slice."""
        size = len(range(self.size)[index]) if isinstance(index, slice) else np.arange(self.size)[index].size
        return replace(self.each(lambda value: pick(value, index)), size=size)

    def for_samples(self) -> "Problem":
        """Parameters as columns, to broadcast against variables of shape (cases, samples) or (samples,)."""
        return self.each(lambda value: pick(value, np.s_[:, None]))

    def mode(self, name: str) -> "Problem":
        """One mode of a system, as a problem of its own."""

        def limit_state(case: Values, x: Values) -> Array:
            margins = self.limit_state(case, x)
            assert isinstance(margins, Mapping)
            return margins[name]

        return replace(self, limit_state=limit_state, modes=(), guide=None)

    def margins(self, x: Mapping[str, Array]) -> Array | Mapping[str, Array]:
        with np.errstate(all="ignore"):
            return self.limit_state(self.case, Values(x))

    def combine(self, margins: Array | Mapping[str, Array]) -> Array:
        """The margin of the whole system. A NaN in any of its modes gives NaN."""
        if not isinstance(margins, Mapping):
            return margins
        if isinstance(self.system, str):
            return reduce(np.minimum if self.system == "series" else np.maximum, margins.values())
        return reduce(
            np.minimum, (reduce(np.maximum, (margins[mode] for mode in cut)) for cut in self.system)
        )

    def margin(self, x: Mapping[str, Array]) -> Array:
        """g at `x`. It only broadcasts to the full shape, as it need not depend on every input."""
        return np.asarray(self.combine(self.margins(x)), dtype=float)
