"""Systems of modes, from each mode's tangent plane and the correlation between the planes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array, pick
from betagrid.methods.boundary import onto_boundary
from betagrid.methods.form import form
from betagrid.methods.linearise import Point, dot, gradient, random_variables
from betagrid.methods.noise import step_for
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result
from betagrid.probability.multinormal import system_beta

MAX_ITERATIONS = 100
NO_CORNER = "no point was found where all the modes fail together: use method auto"
INEXACT = (
    "the integral over the modes' planes did not settle, as when two of them nearly oppose: use method auto"
)


@dataclass
class CutSet:
    """The planes of modes that must fail together, and the nearest point at which they do.

    `beta` is (modes, cases) and `alpha` (modes, variables, cases). `point.beta` is that point's distance.
    """

    beta: Array
    alpha: Array
    point: Result


def system(problem: Problem, method: Callable[[Problem], Result]) -> Result:
    """Combine what `method` gives for each mode. The design point is the system's likeliest failure."""
    modes = {mode: method(problem.mode(mode)) for mode in problem.modes}
    spent = np.sum([solved.evaluations for solved in modes.values()], axis=0)
    # The planes of a cut set touch its corner, where the modes' own curvatures do not apply.
    planes = dict(modes)
    if method is not form:
        for mode in {mode for cut in problem.cut_sets if len(cut) > 1 for mode in cut}:
            planes[mode] = form(problem.mode(mode))
            spent += planes[mode].evaluations
    cuts = [cut_set(problem, {mode: planes[mode] for mode in cut}) for cut in problem.cut_sets]
    result = _governing([cut.point for cut in cuts], np.argmin)
    result.method[:] = modes[problem.modes[0]].method
    result.evaluations = spent + np.sum([cut.point.evaluations for cut in cuts], axis=0)
    result.mode_beta = {mode: solved.beta for mode, solved in modes.items()}

    if not (found := np.flatnonzero(np.isfinite(result.beta))).size:
        return result
    with np.errstate(all="ignore"):
        betas = [cut.beta[:, found] for cut in cuts]
        alphas = [cut.alpha[:, :, found] for cut in cuts]
        part = result.take(found)
        _place(problem.take(found), betas, alphas, part)
        part.beta = system_beta(betas, [np.ascontiguousarray(a.transpose(0, 2, 1)) for a in alphas])
    part.give_up(np.isnan(part.beta), INEXACT)
    result.put(found, part)
    result.pf = special.ndtr(-result.beta)
    return result


def cut_set(problem: Problem, modes: dict[str, Result]) -> CutSet:
    """From the `modes` solved one by one. Its point counts only the evaluations spent beyond theirs."""
    beta = np.stack([solved.beta for solved in modes.values()])
    alpha = np.stack([solved.alpha for solved in modes.values()])
    point = _governing(list(modes.values()), np.argmax)
    point.evaluations[:] = 0
    for i, mode in enumerate(modes):
        lost = np.isnan(point.beta) & (np.argmax(beta, axis=0) == i)
        point.reason[lost] = f"mode {mode}: " + point.reason[lost]
    # Where the median fails every mode, the nearest way out is through the mode that it fails least.
    if len(modes) > 1 and (at := np.flatnonzero(point.beta > 0)).size:
        distances, normals, part = beta[:, at], alpha[:, :, at], point.take(at)
        with np.errstate(all="ignore"):
            _move_to_corner(problem.take(at), list(modes), distances, normals, part)
        beta[:, at], alpha[:, :, at] = distances, normals
        point.put(at, part)
    return CutSet(beta, alpha, point)


def _governing(results: Sequence[Result], choose: Callable[..., Array]) -> Result:
    """argmin and argmax choose a NaN first, so one search that failed to converge fails the whole."""
    chosen = choose(np.stack([result.beta for result in results]), axis=0)
    governing = results[0].take(np.arange(chosen.size))
    for i, result in enumerate(results[1:], 1):
        at = np.flatnonzero(chosen == i)
        governing.put(at, result.take(at))
    return governing


def _place(problem: Problem, betas: Sequence[Array], alphas: Sequence[Array], result: Result) -> None:
    """Put the design point on the system's boundary: that of one cut set may lie inside another."""
    if (failing := np.flatnonzero(result.beta < 0)).size and len(betas) > 1:
        # The way out of failure leads through one mode of every cut set.
        exits = [
            (beta, alpha, np.argmax(beta[:, failing], axis=0))
            for beta, alpha in zip(betas, alphas, strict=True)
        ]
        u, multiplier = _nearest_beyond(
            -np.stack([beta[mode, failing] for beta, _, mode in exits]),
            -np.stack([alpha[mode, :, failing].T for _, alpha, mode in exits]),
        )
        corner = np.count_nonzero(multiplier, axis=0) > 1
        result.u[:, failing[corner]] = u[:, corner]
        result.alpha[:, failing[corner]] = (u / np.sqrt(dot(u, u)))[:, corner]
    distance, spent = onto_boundary(problem, -dot(result.alpha, result.u), result.alpha)
    result.evaluations += spent
    result.place(problem.joint, distance, result.alpha)


def _nearest_beyond(beta: Array, alpha: Array) -> tuple[Array, Array]:
    """The point nearest the origin with α·u + β <= 0 for every plane, and its multipliers (Hildreth)."""
    u, multiplier = np.zeros(alpha.shape[1:]), np.zeros(beta.shape)
    for _ in range(500):
        before = multiplier.copy()
        for mode, normal in enumerate(alpha):
            change = np.maximum(dot(normal, u) + beta[mode], -multiplier[mode])
            change = np.where(np.abs(change) > 1e-9, change, 0.0)
            multiplier[mode] += change
            u -= change * normal
        if np.array_equal(before, multiplier):
            break
    return u, multiplier


def _move_to_corner(
    problem: Problem, modes: Sequence[str], beta: Array, alpha: Array, result: Result
) -> None:
    """Take the planes of the modes that meet at the joint design point again, there, until it stays put."""
    u, multiplier = _nearest_beyond(beta, alpha)
    own_beta, own_alpha = beta.copy(), alpha.copy()
    for mode in modes:
        step, spent = step_for(problem.mode(mode), u)
        problem = problem.stepping(np.fmax(step, problem.traits.step))
        result.evaluations += spent
    left, lost = np.arange(problem.size), np.zeros(problem.size, dtype=bool)
    for iteration in range(1, MAX_ITERATIONS + 1):
        part, here = problem.take(left), u.take(left, axis=1)
        for i, mode in enumerate(modes):
            point = Point.at(part.mode(mode), here)
            slope = gradient(part.mode(mode), point)
            steepness = np.sqrt(dot(slope, slope))
            alpha[i][:, left] = slope / steepness
            beta[i, left] = (point.g - dot(slope, here)) / steepness
        corner, multiplier[:, left] = _nearest_beyond(beta[:, left], alpha[:, :, left])
        gap, tolerance = np.sqrt(dot(corner - here, corner - here)), np.sqrt(pick(problem.traits.step, left))
        missed = np.stack([dot(alpha[i][:, left], corner) for i in range(len(beta))]) + beta[:, left]
        # Half steps damp the zigzag along a curved mode.
        u[:, left] = here + np.where(gap < tolerance, 1.0, 0.5) * (corner - here)
        result.iterations[left] = iteration
        result.evaluations[left] += len(beta) * (1 + random_variables(part))
        # Planes with no point beyond them all leave the sweeps above far from any corner.
        lost[left] = ~(missed.max(axis=0) < 0.1)
        left = left[~lost[left] & ~((gap < tolerance) & (missed.max(axis=0) < tolerance))]
        if not left.size:
            break
    lost[left] = True

    # A mode that does not bound the corner is better described at its own design point, if that plane agrees.
    for i in range(len(beta)):
        own = (multiplier[i] == 0) & (dot(own_alpha[i], u) + own_beta[i] <= 0)
        beta[i, own], alpha[i][:, own] = own_beta[i, own], own_alpha[i][:, own]
    result.beta[:] = np.sqrt(dot(u, u))
    result.place(problem.joint, result.beta, np.where(result.beta == 0, result.alpha, -u / result.beta))
    result.give_up(lost | np.isnan(result.alpha).any(axis=0), NO_CORNER)
