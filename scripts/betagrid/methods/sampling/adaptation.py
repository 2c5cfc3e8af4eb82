"""Fitting a sampling density to an event, without gradients: the cross-entropy method.

Rubinstein and Kroese's method, with a mixture fitted by expectation-maximisation. A fitted number is
believed only as far as it stands out from its own noise, which keeps it usable in many variables.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.sampling.event import Event, distance
from betagrid.methods.sampling.meter import OutOfCallsError
from betagrid.methods.sampling.mixture import Mixture, Normal, log_sum
from betagrid.methods.sampling.stream import Purpose, Stream
from betagrid.methods.sampling.turns import Task

PLAIN_SHARE = 0.02
_WIDE_SHARE = 0.03
_WIDENED_SHARE = 0.35

_ELITE = 0.12
_MOST_LEVELS = 40
_MOST_ROUNDS = 8
# With this many samples to one effective sample, fitting further costs more than it saves.
_GOOD_ENOUGH = 10.0
_NEGLIGIBLE = 1e-4
_MOST_AXES = 12


@dataclass(frozen=True)
class Fit:
    """A normal for each region of the event, its share of the samples, and a rough log-probability."""

    regions: Sequence[Normal]
    shares: Array
    log_p: float = 0.0

    def mixture(self) -> Mixture:
        """Each region, then each one widened; then two parts about the origin, against what they miss."""
        parts = [*self.regions, *(region.widened() for region in self.regions)]
        shares = np.outer([1 - _WIDENED_SHARE, _WIDENED_SHARE], self.shares / self.shares.sum()).ravel()
        parts += [Normal.round(np.zeros(self.regions[0].centre.size)), _shell(self.regions)]
        return Mixture(parts, [*shares * (1 - PLAIN_SHARE - _WIDE_SHARE), PLAIN_SHARE, _WIDE_SHARE])

    def surrounds(self) -> bool:
        """Whether a good part of the event is covered by normals that are wide in every direction."""
        wide = [np.mean(region.scale**2) > 1 + 1 / region.centre.size for region in self.regions]
        return bool(self.shares[wide].sum() > 0.05)


def _shell(regions: Sequence[Normal]) -> Normal:
    """About the origin, as far out in every direction as the nearest region is in one."""
    nearest = min((region.centre for region in regions), key=np.linalg.norm)
    return Normal.round(np.zeros(nearest.size), np.sqrt(1 + nearest @ nearest / nearest.size))


class Pilot:
    """Trial samples of one case. Each draw takes new ones from the stream."""

    def __init__(self, event: Event, seed: int, size: int, largest: int) -> None:
        self.event, self.size, self.largest = event, size, largest
        self.variables = len(event.problem.names)
        self._stream = Stream(seed, self.variables + 1, Purpose.PILOT)
        self._used = 0

    def draw(self, mixture: Mixture, size: int) -> Task[tuple[Array, Array]]:
        u = mixture.sample(self._stream.normals(self._used, self._used + size))
        self._used += size
        margins = yield self.event, u
        return u, distance(margins[0], self.event.survival)


def climb(pilot: Pilot) -> Task[Normal | None]:
    """Move a normal from the origin to the event, through ever lower levels of the margin."""
    region, lowest, stalls = Normal.round(np.zeros(pilot.variables)), np.inf, 0
    for _ in range(_MOST_LEVELS):
        mixture = Mixture([region, region.widened()], [0.4, 0.6])
        u, g = yield from pilot.draw(mixture, pilot.size)
        level = max(next_level(g, _ELITE), 0.0)
        stalls = 0 if level < lowest else stalls + 1
        if stalls == 3 or level == np.inf:
            break
        lowest = min(lowest, level)
        elite = u[:, g <= level]
        log_weights = mixture.log_weights(elite)
        region = refit(region, elite, np.exp(log_weights - log_weights.max()))
        if level == 0:
            return region
    return region if (g <= 0).any() else None


def next_level(g: Array, share: float) -> float:
    """The margin that `share` of the samples are under; the next one down if all tie there; inf if none."""
    level = np.partition(g, int(share * g.size))[int(share * g.size)]
    if level <= 0 or level < g.max():
        return float(level)
    return float(g[g < level].max()) if (g < level).any() else np.inf


def polish(pilot: Pilot, regions: Sequence[Normal]) -> Task[Fit | None]:
    """Fit the regions to the event and weigh them against each other. None if no sample reaches it."""
    distances = np.array([np.linalg.norm(region.centre) for region in regions])
    guess = np.exp(-0.25 * (distances**2 - distances.min() ** 2))
    shares = guess / guess.sum() + 0.5 / len(regions)
    # The last region is free to take up whatever the others leave, such as a failure domain all around.
    fit, reached = Fit([*regions, _shell(regions)], np.append(shares, 0.15)), False
    size, before = min(max(pilot.size, 128 * len(regions)), pilot.largest), np.inf
    for _ in range(_MOST_ROUNDS):
        mixture = fit.mixture()
        try:
            u, g = yield from pilot.draw(mixture, size)
        except OutOfCallsError:
            return fit
        cost = np.inf
        if (g <= 0).any():
            (fit, cost), reached = _step(fit, mixture, u[:, g <= 0], size), True
        if cost <= _GOOD_ENOUGH or (size == pilot.largest and cost >= 0.8 * before):
            break
        size, before = min(2 * size, pilot.largest), cost
    return fit if reached else None


def _step(fit: Fit, mixture: Mixture, u: Array, drawn: int) -> tuple[Fit, float]:
    """Refit to the samples in the event. Also how many samples were drawn for each effective one."""
    count = len(fit.regions)
    ratios = mixture.log_ratios(u)
    log_weights = -log_sum(ratios)
    log_total = float(log_sum(log_weights))
    weights = np.exp(log_weights - log_total)
    log_p = log_total - np.log(drawn)

    own = np.exp(np.maximum(ratios[: 2 * count] - ratios[: 2 * count].max(axis=0), -100))
    own = own[:count] + own[count:]
    own *= weights / own.sum(axis=0)
    regions, masses, cost = [], [], drawn * float(weights @ weights)
    for region, part, mass in zip(fit.regions, own, own.sum(axis=1), strict=True):
        # A region that the samples missed by chance stays, as long as it is near enough to matter.
        length = np.linalg.norm(region.centre)
        possible = np.exp(min(special.log_ndtr(-length) - log_p, 0)) if length else 0.0
        if max(mass, possible) > _NEGLIGIBLE:
            regions.append(refit(region, u, part) if mass > _NEGLIGIBLE else region)
            masses.append(max(mass, 0.01 * possible))
        # A region whose weight rests on a few samples is not fitted yet, however good the whole looks.
        if mass > 0.03 and mass * mass < 10 * (part @ part):
            cost = max(cost, 2 * _GOOD_ENOUGH)
    # Small regions get more than their due, since one seldom sampled would make the error look too small.
    roots = np.sqrt(masses)
    shares = 0.6 * np.array(masses) + 0.4 * roots / roots.sum()
    return Fit(regions, shares, log_p), cost


def refit(old: Normal, u: Array, weights: Array) -> Normal:
    """The normal with the mean and scatter of the weighted samples, where these differ surely from `old`."""
    weights = weights / weights.sum()
    effective = 1 / (weights @ weights)
    if effective < 5:
        return old
    matter = weights > 1e-4 / weights.size
    u, weights = u.compress(matter, axis=1), weights[matter]
    mean = u @ weights
    off = u - mean[:, None]
    variance = np.maximum((off * off) @ weights / (1 - 1 / effective), 1e-8)
    centre = old.centre + _believed_shift(mean - old.centre, old.centre, variance.mean() / effective)
    if effective < 20:
        return Normal(centre, old.scale, old.axes, old.stretch)

    noise = 2 / effective
    log_variance = np.log(variance) + noise / 2
    common = np.median(log_variance)
    common *= common**2 > 9 * noise / mean.size
    scale = np.exp(0.5 * (common + believed(log_variance - common, noise)))
    # A normal as narrow as its samples would miss their tail.
    scale = np.where(scale < 0.5, np.minimum(1.4 * scale, 0.5), scale)
    if effective < 3 * mean.size:
        return Normal(centre, scale, old.axes[old.stretch < 1], old.stretch[old.stretch < 1])

    # Noise alone spreads the eigenvalues' roots over 1 ± √(n/N) (Marchenko and Pastur).
    y = off * np.sqrt(weights) / scale[:, None]
    values, vectors = np.linalg.eigh(y @ y.T)
    stretch, blur = np.sqrt(np.maximum(values, 1e-6)), np.sqrt(mean.size / effective)
    excess = np.abs(stretch - 1) - (blur + 0.05 + 1.5 / np.sqrt(effective))
    kept = np.argsort(-excess)[: min(_MOST_AXES, np.count_nonzero(excess > 0))]
    stretch = stretch[kept]
    stretch = np.where(stretch < 1, np.minimum(1.3 * stretch / (1 - blur), 1), stretch)
    return Normal(centre, scale, vectors.T[kept], stretch)


def _believed_shift(shift: Array, centre: Array, noise: float) -> Array:
    """The part of `shift` along the line to `centre` is one number, and so is not drowned by the others."""
    length = centre @ centre
    along = centre * (shift @ centre / length) if length else np.zeros(shift.size)
    return along + believed(shift - along, noise)


def believed(values: Array, noise: float) -> Array:
    """Values whose errors have the variance `noise`: outliers whole, the rest shrunk (James and Stein)."""
    doubtful = values**2 < noise * (4 + 2 * np.log(values.size))
    squares = values[doubtful] @ values[doubtful]
    shrink = max(0.0, 1 - noise * np.count_nonzero(doubtful) / squares) if squares else 0.0
    return np.where(doubtful, shrink * values, values)
