"""Active learning: pf from Gaussian processes that are refined where they doubt the sign of g.

It is for a limit state so costly that a few hundred calls are all that a case can have.
"""

from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result

DEFAULT_CALLS = 500
MOST_VARIABLES = 15
_COSTLY_SECONDS = 0.1


def suits(problem: Problem) -> bool:
    """Whether `auto` should choose it."""
    return is_worth_it(problem.traits.seconds, problem.guide is not None, len(problem.names))


def is_worth_it(seconds: float, guided: bool, variables: int) -> bool:
    """A guide leaves no bias, so sampling with one is better still."""
    return seconds >= _COSTLY_SECONDS and not guided and variables <= MOST_VARIABLES


def active_learning(problem: Problem, options: Options) -> Result:
    # scikit-learn takes a second to import.
    from betagrid.methods.learning.conclusion import learn

    result = Result.blank(problem.size, len(problem.names), "active_learning")
    for i in range(problem.size):
        case = slice(i, i + 1)
        result.put(case, learn(problem.take(case), options, options.samples or DEFAULT_CALLS))
    return result
