"""One case from its first calls to its result, which claims no more than the calls support."""

import numpy as np
from scipy.special import ndtr, ndtri

from betagrid.arrays import Array
from betagrid.methods.importance_sampling import importance_sampling
from betagrid.methods.learning import points
from betagrid.methods.learning.learner import Learner
from betagrid.methods.learning.refinement import Ending, Refinement
from betagrid.methods.learning.survey import Survey, Walkers
from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result, Status
from betagrid.methods.sampling.tally import DEFAULT_COV

# The shares of the cov for the surrogate's doubt and for sampling the surrogate. They add as squares.
_DOUBT, _SAMPLING = 0.85, 0.5
# Samples of the surrogate are cheap, so it is sampled finely even where a rough cov would do.
_LOOSEST, _MOST_SAMPLES = 0.012, 400_000
# A mode whose probability is known to 20 % has its β to about 0.06.
_MODE_COV = 0.2
# Two calls this far to either side of a design point, in standard deviations, must differ in sign.
_BRACKET = 0.02
_BRACKETS = 3

_MENDS = {
    Ending.OUT_OF_CALLS: "Raise samples, or state each way of failing as a mode of limit_states.",
    Ending.UNDEFINED: "Mend the limit state.",
    Ending.CONFIRMED: "The surrogate is hard to sample. Raise cov.",
}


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
        _solve(Refinement(learner, _DOUBT * cov, rng), cov, options.seed, result)
    result.evaluations[0], result.undefined[0] = learner.calls, learner.undefined.sum()
    if learner.undefined.any():
        note = f"{result.undefined[0]} of {learner.calls} calls gave NaN, counted as failures."
        result.reason[0] = f"{result.reason[0]} {note}".strip()
    return result


def _solve(refinement: Refinement, cov: float, seed: int, result: Result) -> None:
    learner, ending = refinement.learner, refinement.run()
    if learner.failed.all() or not learner.failed.any():
        _one_sided(learner, result, ending is Ending.NOTHING_FOUND)
        return
    found = _estimate(refinement, ending, cov, seed)
    if ending is Ending.CONFIRMED and found.status[0] != Status.OK:
        # The survey that judged the doubt is itself rough, and was too hopeful.
        refinement.tolerance /= 2
        found = _estimate(refinement, refinement.run(), cov, seed)
    for name in ("beta", "pf", "pf_cov", "status", "reason"):
        setattr(result, name, getattr(found, name))
    _design_point(learner, refinement.surveys[-1], found, result)
    for mode, name in enumerate(learner.problem.modes):
        result.mode_beta[name] = np.array([_mode_beta(learner, mode, refinement.rng)])


def _one_sided(learner: Learner, result: Result, searched: bool = True) -> None:
    """Calls that are not random samples give no bound on pf."""
    farthest = np.linalg.norm(learner.u, axis=1).max()
    calls = f"{learner.calls} calls, out to {farthest:.0f} standard deviations, failed"
    if not searched:
        result.status[0] = Status.NOT_CONVERGED
        result.reason[0] = f"{'All' if learner.failed.all() else 'None'} of {calls}. Raise samples."
    elif learner.failed.all():
        result.status[0], result.pf[0], result.reason[0] = Status.ALL_FAILED, 1.0, f"All of {calls}."
    else:
        result.status[0] = Status.NO_FAILURES
        result.reason[0] = f"None of {calls}. That gives no bound on pf: a narrow region may be hidden."


def _estimate(refinement: Refinement, ending: Ending, cov: float, seed: int) -> Result:
    """The surrogate is sampled afresh, by another search, which checks the survey that guided the calls.

    If it was never confirmed, how far its latest surveys have wandered is a part of its error too.
    """
    learner, surveys = refinement.learner, list(refinement.surveys)
    options = Options(cov=min(_SAMPLING * cov, _LOOSEST), samples=_MOST_SAMPLES, seed=seed)
    sampled = importance_sampling(learner.stand_in(), options)
    beta, pf, error = sampled.beta[0], sampled.pf[0], sampled.pf[0] * sampled.pf_cov[0]
    if not np.isfinite(beta):
        sampled.give_up(
            slice(1), f"{learner.calls} calls do not show where g fails. Use importance_sampling."
        )
        return sampled
    event = ndtr(beta if learner.survival else -beta)
    gap = max(
        survey.gap(event, error) for survey in (surveys[-1:] if ending is Ending.CONFIRMED else surveys)
    )
    error = np.hypot(error, surveys[-1].doubt + gap)
    sampled.pf_cov[0], spread = error / pf, error / ndtr(-abs(beta))
    sampled.status[0], sampled.reason[0] = Status.OK, ""
    if ending is not Ending.CONFIRMED or spread > cov:
        stated = f"The cov of {'1 − pf' if beta < 0 else 'pf'} is {spread:.3g} after {learner.calls} calls"
        lack = f"not the {cov:g} asked for" if spread > cov else "but other regions may have been missed"
        sampled.status[0], sampled.reason[0] = Status.IMPRECISE, f"{stated}, {lack}. {_MENDS[ending]}"
    return sampled


def _design_point(learner: Learner, survey: Survey, sampled: Result, result: Result) -> None:
    """The surrogate's design point, moved along its ray to where calls show that g changes sign."""
    point, iterations, inside = sampled.u[:, 0], sampled.iterations[0], survey.u[survey.score <= 0]
    radius, radii = np.linalg.norm(point), np.linalg.norm(inside, axis=1)
    if not radius > 0:
        return
    # A search by gradients does not find the tip of a wedge.
    if radii.min(initial=np.inf) < radius - 0.1:
        point, radius, iterations = inside[radii.argmin()], radii.min(), 0
    ray = point / radius
    for _ in range(min(_BRACKETS, (learner.budget - learner.calls) // 2)):
        near, far = learner.of_system(learner.call(np.outer([radius - _BRACKET, radius + _BRACKET], ray)))
        if not np.isfinite([near, far]).all() or near == far:
            return
        radius += np.clip(_BRACKET * (near + far) / (near - far), -0.5, 0.5)
        if (near <= 0) != (far <= 0):
            side = -1 if learner.failed[0] else 1
            result.place(
                learner.problem.joint, np.array([side * radius]), 0 - side * learner.space.whole(ray[None])
            )
            result.iterations[0] = iterations
            return


def _mode_beta(learner: Learner, mode: int, rng: np.random.Generator) -> float:
    """No call is spent on a mode for its own sake, so it has a β only if the system's calls settled it."""
    g = learner.g[:, mode]
    side = -1 if g[0] <= 0 else 1

    def score(u: Array) -> Array:
        return side * learner.surrogates[mode].model.score(u) / learner.modesty

    if not (beyond := side * g <= 0).any():
        return np.nan
    walkers = Walkers(learner.variables, rng)
    walkers.follow(score, learner.u[beyond], legs=3)
    survey = walkers.survey(score, 8000)
    known = np.hypot(survey.doubt, survey.error) < _MODE_COV * survey.rarer
    return -side * ndtri(survey.probability) if known else np.nan
