"""Plain Monte Carlo: count the samples that fail."""

import math
from collections.abc import Mapping

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result
from betagrid.methods.sampling.stream import Stream, spans
from betagrid.methods.sampling.sweep import QUICK_SECONDS, Sweep, samples_a_call
from betagrid.methods.sampling.tally import DEFAULT_SAMPLES, FIRST_MODE, SOUGHT, UNDEFINED, Tally, precise

_CASES_AT_ONCE = 1024
# With no stop to look out for, longer blocks spread Python's overhead over more samples.
_LONG_BLOCK = 32768


def monte_carlo(problem: Problem, options: Options) -> Result:
    """Draws all the samples, unless `options.cov` is given and is reached sooner."""
    tally = count(problem, options.seed, 0, options.samples or DEFAULT_SAMPLES, options.cov)
    return tally.result(problem, "monte_carlo", options.cov)


def count(problem: Problem, seed: int, first: int, last: int, cov: float | None = None) -> Tally:
    """The failures among samples `first` to `last` - 1. A case stops early once it has reached `cov`."""
    tally = Tally.empty(problem)
    for start, end in spans(0, problem.size, _CASES_AT_ONCE):
        events, samples = _count(problem.take(slice(start, end)), seed, first, last, cov)
        tally.sums[:, :, start:end] = events[:, None]
        tally.samples[start:end] = tally.evaluations[start:end] = samples
    return tally


def _count(problem: Problem, seed: int, first: int, last: int, cov: float | None) -> tuple[Array, Array]:
    stream = Stream(seed, len(problem.names))
    whole = cov is None and problem.traits.seconds < QUICK_SECONDS
    width = samples_a_call(problem, _LONG_BLOCK) if whole else samples_a_call(problem)
    sweep = Sweep(problem, max(1, min(width, last - first)))
    events = np.zeros((FIRST_MODE + len(problem.modes), problem.size), dtype=np.int64)
    samples = np.zeros(problem.size, dtype=np.int64)
    going = np.ones(problem.size, dtype=bool)
    for start, end in spans(first, last, width):
        _add_events(events, sweep, stream.normals(start, end))
        samples[going] += end - start
        if cov is not None:
            # β is as uncertain as the rarer of failure and survival.
            rarer = np.minimum(events[SOUGHT], samples - events[SOUGHT]).astype(float)
            done = going & precise(np.stack([rarer] * 3), samples, cov)
            if done.any():
                going &= ~done
                sweep.keep(going)
            if not going.any():
                break
    return events, samples


def _add_events(events: Array, sweep: Sweep, u: Array) -> None:
    problem, drawn = sweep.problem, u.shape[1]
    failures = events[SOUGHT]
    with np.errstate(all="ignore"):
        for index, margins in sweep.margins(u):
            cases = index[0] if index.size == 1 else index
            g = np.asarray(margins if isinstance(margins, np.ndarray) else problem.combine(margins))
            failures[cases] += drawn - _per_case(g > 0, drawn)
            if math.isnan(np.minimum.reduce(g, axis=None)):
                events[UNDEFINED, cases] += _per_case(np.isnan(g), drawn)
            if problem.modes and isinstance(margins, Mapping):
                for event, mode in enumerate(problem.modes, FIRST_MODE):
                    events[event, cases] += drawn - _per_case(np.greater(margins.get(mode, 1), 0), drawn)


def _per_case(happened: Array, samples: int) -> Array | int:
    """How many samples are true. The limit state may have left out the axis of cases, or of samples."""
    repeats = samples // happened.shape[-1] if happened.ndim else samples
    if happened.ndim < 2 or len(happened) == 1:
        return int(np.count_nonzero(happened)) * repeats
    return happened.sum(axis=-1) * repeats
