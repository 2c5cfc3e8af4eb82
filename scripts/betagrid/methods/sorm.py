"""The second-order reliability method: the exact probability of the paraboloid fitted at the design point."""

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods import noise
from betagrid.methods.form import form
from betagrid.methods.linearise import Point, dot, gradient, random_variables
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result, Status

NODES = 160
BLOCK = 200_000
NOT_NEAREST = "the curvatures at the design point fit no paraboloid that it is nearest on: use method auto"
NOISY = (
    "the limit state is too noisy, or too coarsely rounded, for its curvature to be taken: "
    "give it more digits, or use method auto"
)


def sorm(problem: Problem) -> Result:
    result = form(problem)
    result.method.fill("sorm")
    found, variables = np.flatnonzero(np.isfinite(result.beta)), len(problem.names)
    cases = max(1, BLOCK // (variables * max(variables, NODES)))
    with np.errstate(all="ignore"):
        for first in range(0, found.size, cases):
            at = found[first : first + cases]
            part, beta = problem.take(at), result.beta[at]
            # Second differences feel noise that is too slight to trouble FORM.
            step, spent = noise.step_for(part, result.u.take(at, axis=1))
            kappa = principal(curvature(part.stepping(np.fmin(step, 1)), result.u.take(at, axis=1))[0])
            nearest = (1 + beta[:, None] * kappa > 0).all(axis=1)
            result.beta[at] = np.where(nearest, paraboloid_beta(beta, kappa), np.nan)
            result.evaluations[at] += spent + (2 * variables + 1) * (1 + random_variables(part))
            result.give_up(at[~(step < np.maximum(noise.WIDEST_STEP, 2 * part.traits.step))], NOISY)
    lost = found[~np.isfinite(result.beta[found]) & (result.status[found] == Status.OK)]
    result.beta[lost], result.status[lost], result.reason[lost] = np.nan, Status.NOT_CONVERGED, NOT_NEAREST
    result.pf[:] = special.ndtr(-result.beta)
    return result


def curvature(problem: Problem, u: Array) -> tuple[Array, Array]:
    """Each case's matrix of curvature at `u`, positive where failure is convex; and the steepness of g."""
    variables = len(u)
    step = np.broadcast_to(np.minimum(10 * np.sqrt(problem.traits.step), 1), problem.size)
    shifts = np.concatenate([np.zeros((variables, 1)), np.eye(variables), -np.eye(variables)], axis=1)
    repeated = problem.take(np.repeat(np.arange(problem.size), shifts.shape[1]))
    points = Point.at(repeated, (u[:, :, None] + step[:, None] * shifts[:, None, :]).reshape(variables, -1))
    slopes = gradient(repeated, points).reshape(variables, problem.size, -1)
    steepness = np.sqrt(dot(slopes[..., 0], slopes[..., 0]))
    change = slopes[..., 1 : variables + 1] - slopes[..., variables + 1 :]
    hessian = change.transpose(1, 0, 2) / (2 * step * steepness)[:, None, None]
    alpha = (slopes[..., 0] / steepness).T
    tangent = np.eye(variables) - alpha[:, :, None] * alpha[:, None, :]
    return tangent @ (hessian + hessian.transpose(0, 2, 1)) @ tangent / 2, steepness


def principal(matrices: Array) -> Array:
    """The principal curvatures, a row per case. One is always 0."""
    finite = np.isfinite(matrices).all(axis=(1, 2))
    kappa = np.full(matrices.shape[:2], np.nan)
    kappa[finite] = np.linalg.eigvalsh(matrices[finite])
    return kappa


def paraboloid_beta(beta: Array, kappa: Array) -> Array:
    """The generalised β of the region u ≥ β + Σ κ·v²/2 (Tvedt, 1990).

    Its moment-generating function is inverted along a line through the saddle point. Unlike Breitung's
    asymptotic formula, this holds for a small or negative β and for many variables.
    """
    side = np.where(beta < 0, -1.0, 1.0)[:, None]
    distance, kappa = side * beta[:, None], side * kappa
    pole = 1 / np.maximum(-kappa.min(axis=1, keepdims=True), 1e-6)
    low, high = np.zeros_like(distance), np.minimum(pole, distance + kappa.shape[1] + 2)
    for _ in range(25):
        saddle = (low + high) / 2
        past = (
            saddle - distance - 0.5 * (kappa / (1 + kappa * saddle)).sum(axis=1, keepdims=True) > 1 / saddle
        )
        low, high = np.where(past, low, saddle), np.where(past, saddle, high)

    # The nodes crowd where the integrand passes its nearest singularity; by t = 9 it has died out.
    width = np.minimum(saddle, pole - saddle)
    spacing = np.arcsinh(9 / width) / NODES
    v = (np.arange(NODES) + 0.5) * spacing
    s = saddle + 1j * width * np.sinh(v)
    exponent = s * s / 2 - distance * s - 0.5 * np.log(1 + kappa[:, None, :] * s[:, :, None]).sum(axis=2)
    peak = exponent.real[:, :1]
    integral = ((np.exp(exponent - peak) / s).real * width * np.cosh(v) * spacing).sum(axis=1) / np.pi
    return -side[:, 0] * special.ndtri_exp(peak[:, 0] + np.log(integral))
