"""One simulation as many jobs: each draws a range of samples, and their sums are merged.

The merged result is the same to the bit however the range was cut. A job depends on the seed and not on
`options.samples` or `options.cov`, so asking for more samples keeps the jobs that are done.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError
from betagrid.methods.monte_carlo import count
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result
from betagrid.methods.sampling.estimator import conclude, on_boundary, weighted
from betagrid.methods.sampling.event import Event
from betagrid.methods.sampling.plan import Plan, blocks
from betagrid.methods.sampling.tally import DEFAULT_COV, Tally

METHODS = ("monte_carlo", "importance_sampling", "cross_entropy")
# Enough floats to hold exactly any sum of weights, or of their squares, that a job can make.
_TERMS = 40
_FACTS = (
    "survival",
    "evaluations",
    "centre",
    "log_p",
    "plain_share",
    "complete",
    "design_point",
    "iterations",
)


def draw(problem: Problem, options: Options, first: int, last: int) -> dict[str, Array]:
    """What samples `first` to `last` - 1 contribute, as arrays for `np.savez`."""
    if options.name not in METHODS:
        raise InputError(
            f"the samples of method {options.name} cannot be split over jobs. Use {', '.join(METHODS)}."
        )
    span = np.array([first, last])
    if options.name == "monte_carlo":
        return {"span": span, "terms": count(problem, options.seed, first, last).sums[None]}
    terms = np.zeros((_TERMS, *Tally.empty(problem).sums.shape))
    gradients = options.name == "importance_sampling"
    plans = [plan for *_, some in blocks(problem, replace(options, samples=None), gradients) for plan in some]
    for i, plan in enumerate(plans):
        event = Event(problem.take(slice(i, i + 1)), plan.survival)
        for u, weights in weighted(plan, options.seed, first, last):
            for row, inside in enumerate(event.outcomes(event.margins(u), plain=plan.density is None)):
                for power, values in enumerate([np.ones(weights.size), weights, weights * weights]):
                    terms[:, row, power, i] = _exact_sum([*terms[:, row, power, i], *values[inside].tolist()])
    # Only the first part's facts are read.
    plans = plans if first else on_boundary(problem, plans)
    facts = {name: np.array([getattr(plan, name) for plan in plans]) for name in _FACTS}
    return {"span": span, "terms": terms, **facts}


def _exact_sum(values: list[float]) -> list[float]:
    """A few floats whose sum is exactly that of `values`: each is what rounding left of the ones before."""
    terms: list[float] = []
    while rest := math.fsum(values + [-term for term in terms]):
        terms.append(rest)
    return terms + [0.0] * (_TERMS - len(terms))


def merge(problem: Problem, options: Options, parts: Iterable[Mapping[str, Array]]) -> Result:
    """The result of all the `parts`, in any order. It evaluates no limit state."""
    ordered = sorted(parts, key=lambda part: tuple(part["span"]))
    tally = Tally.empty(problem)
    tally.samples[:] = tally.evaluations[:] = _covered([part["span"] for part in ordered])
    tally.sums = np.apply_along_axis(math.fsum, 0, np.concatenate([part["terms"] for part in ordered]))
    if options.name == "monte_carlo":
        return tally.result(problem, options.name, options.cov)
    columns = [ordered[0][name] for name in _FACTS]
    plans = [Plan(**dict(zip(_FACTS, facts, strict=True))) for facts in zip(*columns, strict=True)]
    return conclude(problem, plans, tally, options.name, options.cov or DEFAULT_COV)


def _covered(spans: Sequence[Array]) -> int:
    """The number of samples, once it is sure that none is missing or counted twice."""
    reached = 0
    for first, last in spans:
        if first != reached:
            raise ValueError(f"the parts hold the samples up to {reached}, and then go on from {first}")
        reached = last
    return int(reached)
