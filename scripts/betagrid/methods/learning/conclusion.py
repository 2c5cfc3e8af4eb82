"""One case from its first calls to its result, which claims no more than the calls support."""

import numpy as np
from scipy.special import ndtr, ndtri

from betagrid.arrays import Array
from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.learning import points
from betagrid.methods.learning.learner import Learner
from betagrid.methods.learning.refinement import Ending, Refined, refine
from betagrid.methods.learning.survey import Walkers
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result, Status
from betagrid.methods.sampling.tally import DEFAULT_COV

# The shares of the cov for the surrogate's doubt and for sampling the surrogate. They add as squares.
_DOUBT, _SAMPLING = 0.8, 0.6
_MOST_SAMPLES = 400_000
# A mode whose probability is known to 20 % has its β to about 0.06.
_MODE_COV = 0.2
# Two calls this far to either side of a design point, in standard deviations, must differ in sign.
_BRACKET = 0.02
_BRACKETS = 3


def learn(problem: Problem, options: Options, budget: int) -> Result:
    learner, rng = Learner(problem, budget), np.random.default_rng(options.seed)
    cov = options.cov or DEFAULT_COV
    result = Result.blank(1, len(problem.names), "active_learning")
    learner.call(points.opening(learner.variables, rng))
    if not learner.variables:
        _one_sided(learner, result)
    elif (~learner.undefined).sum() < learner.variables + 2:
        mend = "Mend the limit state." if learner.undefined.any() else "Raise samples."
        result.status[0] = Status.NOT_CONVERGED
        result.reason[0] = f"Too few of {learner.calls} calls gave a number to learn from. {mend}"
    else:
        refined = refine(learner, _DOUBT * cov, rng)
        if learner.failed.all() or not learner.failed.any():
            _one_sided(learner, result, refined.ending is Ending.NOTHING_FOUND)
        else:
            _estimate(learner, refined, Options(cov=cov, seed=options.seed), result)
            _mode_betas(learner, rng, result)
    result.evaluations[0], result.undefined[0] = learner.calls, learner.undefined.sum()
    if learner.undefined.any():
        note = f"The limit state gave NaN for {result.undefined[0]} calls, counted as failures."
        result.reason[0] = f"{result.reason[0]} {note}".strip()
    return result


def _one_sided(learner: Learner, result: Result, searched: bool = True) -> None:
    """Calls that are not random samples give no bound on pf."""
    farthest = np.linalg.norm(learner.u, axis=1).max()
    calls = f"{learner.calls} calls, out to {farthest:.0f} standard deviations, failed"
    if not searched:
        result.status[0] = Status.IMPRECISE
        result.reason[0] = f"{'All' if learner.survival else 'None'} of {calls}. Raise samples."
    elif learner.survival:
        result.status[0], result.pf[0], result.reason[0] = Status.ALL_FAILED, 1.0, f"All of {calls}."
    else:
        result.status[0] = Status.NO_FAILURES
        result.reason[0] = f"None of {calls}. That gives no bound on pf: a narrow region may be hidden."


def _estimate(learner: Learner, refined: Refined, options: Options, result: Result) -> None:
    """The surrogate is sampled afresh, by a search of its own, which checks the survey that guided the calls."""
    cov, survey = options.cov or DEFAULT_COV, refined.survey
    sampled = importance_sampling(
        learner.stand_in(), Options(cov=min(_SAMPLING * cov, 0.02), samples=_MOST_SAMPLES, seed=options.seed)
    )
    pf, error = sampled.pf[0], sampled.pf[0] * sampled.pf_cov[0]
    if not np.isfinite(sampled.beta[0]):
        result.status[0] = Status.NOT_CONVERGED
        result.reason[0] = f"{learner.calls} calls do not show where g fails. {_OTHERWISE}"
        return
    event, rarer = ndtr(sampled.beta[0] * (1 if learner.survival else -1)), ndtr(-abs(sampled.beta[0]))
    unexplained = max(abs(event - survey.probability) - 3 * np.hypot(error, survey.error), 0)
    error = np.hypot(error, survey.doubt + unexplained)
    result.beta[0], result.pf[0], result.pf_cov[0] = sampled.beta[0], pf, error / pf
    if refined.ending is Ending.CONFIRMED and error <= cov * rarer:
        _design_point(learner, sampled, result)
        return
    result.status[0] = Status.IMPRECISE
    spread = f"The cov of {'1 − pf' if pf > 0.5 else 'pf'} is {error / rarer:.3g} after {learner.calls} calls"
    if refined.ending is Ending.OUT_OF_CALLS and error <= cov * rarer:
        result.reason[0] = f"{spread}, but none were left to look for other regions. Raise samples."
    else:
        mend = {Ending.OUT_OF_CALLS: "Raise samples or cov.", Ending.UNDEFINED: "Mend the limit state."}
        result.reason[0] = f"{spread}, not the {cov:g} asked for. {mend.get(refined.ending, _OTHERWISE)}"


_OTHERWISE = "Use importance_sampling."


def _design_point(learner: Learner, sampled: Result, result: Result) -> None:
    """The surrogate's design point, moved along its ray to where calls show that g changes sign."""
    radius = np.linalg.norm(sampled.u[:, 0])
    if not radius > 0:
        return
    ray = sampled.u[:, 0] / radius
    for _ in range(min(_BRACKETS, (learner.budget - learner.calls) // 2)):
        near, far = learner.of_system(learner.call(np.outer([radius - _BRACKET, radius + _BRACKET], ray)))
        if not np.isfinite([near, far]).all() or near == far:
            return
        radius += np.clip(_BRACKET * (near + far) / (near - far), -0.5, 0.5)
        if (near <= 0) != (far <= 0):
            result.u, result.alpha = learner.whole(radius * ray[None]), learner.whole(sampled.alpha.T)
            result.x[:, 0] = np.hstack(list(learner.problem.joint.values(result.u).values()))
            result.iterations = sampled.iterations
            return


def _mode_betas(learner: Learner, rng: np.random.Generator, result: Result) -> None:
    """No call is spent on a mode for its own sake, so only those that the system's calls settled get a β."""
    for mode, surrogate, g in zip(learner.problem.modes, learner.surrogates, learner.g.T, strict=False):
        side, beta = -1 if g[0] <= 0 else 1, np.nan

        def score(u: Array, surrogate=surrogate, side=side) -> Array:
            return side * np.divide(*surrogate.predict(u)) / learner.modesty

        if (side * g <= 0).any():
            walkers = Walkers(learner.variables, rng)
            walkers.follow(score, learner.u[side * g <= 0], legs=3)
            survey = walkers.survey(score, 8000)
            if np.hypot(survey.doubt, survey.error) < _MODE_COV * survey.rarer:
                beta = -side * ndtri(survey.probability)
        result.mode_beta[mode] = np.array([beta])
