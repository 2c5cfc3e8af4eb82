"""The default method: look at each case first, then simulate it in the way that suits it.

FORM alone is never the answer, since nothing in its result shows when it is wrong.
"""

from dataclasses import replace

import numpy as np

from betagrid.methods.active_learning import active_learning, suits
from betagrid.methods.line_sampling import by_lines
from betagrid.methods.monte_carlo import count
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result
from betagrid.methods.sampling.estimator import estimate, locate, on_boundary
from betagrid.methods.sampling.meter import Meter
from betagrid.methods.sampling.modes import complete_modes
from betagrid.methods.sampling.plan import COMMON, Plan, blocks, effort_for
from betagrid.methods.sampling.screen import FULL_EFFORT
from betagrid.methods.sampling.sweep import QUICK_SECONDS
from betagrid.methods.sampling.tally import DEFAULT_COV, DEFAULT_SAMPLES

_FEW_VARIABLES = 40
_QUICK_BUDGET = 10_000_000
# Cases share Monte Carlo's samples, so on a quick limit state it is the faster method down to this pf.
_COUNTABLE = 0.01
# Of a costly case's budget: the search's share, and the calls kept for placing the design point.
_SEARCH_SHARE, _KEPT_CALLS = 0.7, 30


def auto(problem: Problem, options: Options) -> Result:
    if suits(problem):
        return active_learning(problem, options)
    options = replace(options, cov=options.cov or DEFAULT_COV)
    if options.samples and effort_for(problem) < FULL_EFFORT:
        result = Result.blank(problem.size, len(problem.names), "auto")
        for case in (slice(i, i + 1) for i in range(problem.size)):
            result.put(case, _within(problem.take(case), options, options.samples))
        return result
    if _quick(problem) and effort_for(problem, options.samples) == FULL_EFFORT:
        return by_lines(problem, options, _countable(problem, options), auto, _by_samples)
    return _by_samples(problem, options)


def _by_samples(problem: Problem, options: Options) -> Result:
    result = Result.blank(problem.size, len(problem.names), "auto")
    for index, block, plans in blocks(problem, options, True, _countable(problem, options)):
        plain = np.array([plan.density is None for plan in plans])
        for cases, solve in (np.flatnonzero(plain), _count), (np.flatnonzero(~plain), _weigh):
            if cases.size:
                result.put(index.start + cases, solve(block.take(cases), [plans[i] for i in cases], options))
    complete_modes(problem, options, result, auto)
    return result


def _within(case: Problem, options: Options, budget: int) -> Result:
    """One costly case, for which `samples` bounds all the evaluations, the search's too."""
    effort = 2 ** max(budget.bit_length() - 3, 2)
    meter = Meter(case.limit_state, max(int(_SEARCH_SHARE * budget), effort))
    case = replace(case, limit_state=meter)
    _, _, plans = next(blocks(case, options, True, most_effort=effort))
    left = max(budget - meter.spent, 1)
    meter.allowed = meter.spent + left
    solve = _count if plans[0].density is None else _weigh
    result = solve(case, plans, replace(options, samples=left - min(_KEPT_CALLS, left // 4)))
    result.evaluations[:] = meter.spent
    return result


def _quick(problem: Problem) -> bool:
    return problem.traits.seconds <= QUICK_SECONDS and len(problem.names) <= _FEW_VARIABLES


def _countable(problem: Problem, options: Options) -> float:
    """The least probability that is left to Monte Carlo."""
    within_budget = 2 / ((options.cov or DEFAULT_COV) ** 2 * (options.samples or DEFAULT_SAMPLES))
    return min(max(_COUNTABLE, within_budget), COMMON) if _quick(problem) else COMMON


def _count(problem: Problem, plans: list[Plan], options: Options) -> Result:
    tally = count(problem, options.seed, 0, options.samples or DEFAULT_SAMPLES, options.cov)
    plans = on_boundary(problem, plans)
    tally.evaluations += [plan.evaluations for plan in plans]
    result = tally.result(problem, "monte_carlo", options.cov)
    locate(problem, plans, result)
    return result


def _weigh(problem: Problem, plans: list[Plan], options: Options) -> Result:
    if options.samples is None and _quick(problem):
        options = replace(options, samples=_QUICK_BUDGET)
    result = estimate(problem, plans, options, "importance_sampling")
    result.method[[plan.iterations == 0 for plan in plans]] = "cross_entropy"
    return result
