"""Simulating one design's lives until every year's probabilities reach the asked cov."""

from dataclasses import replace

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.life.aims import Aims, telling_years
from betagrid.methods.life.curve import IMPOSSIBLE_STRAIN, Curve, curve
from betagrid.methods.life.pivot import Pivot, eligible, pivot
from betagrid.methods.life.problem import Life
from betagrid.methods.life.sampler import Sampler
from betagrid.methods.life.tally import Tally
from betagrid.methods.result import Options, Status
from betagrid.methods.sampling.modes import MODE_COV
from betagrid.methods.sampling.stream import Purpose, Stream
from betagrid.methods.sampling.tally import DEFAULT_COV, DEFAULT_SAMPLES

METHODS = ("auto", "importance_sampling", "monte_carlo")

# Years times lives in a batch, so that its arrays stay in the processor's cache.
_BATCH = 50_000
_TRIAL_LIVES, _FEWEST_LIVES, _PIVOTS_TRIED = 400, 1000, 3
_MOST_FURTHER_AIMS = 4
# No year is sampled further for the sake of a probability below this, which is β = 8.
_NEGLIGIBLE = 6e-16


def simulate(life: Life, options: Options) -> Curve:
    """`options.samples` is the most lives."""
    run, plain = _Run(life, options), options.name == "monte_carlo"
    tally = run.plain() if plain else run.aimed()
    found = curve(life, tally, "monte_carlo" if plain else "importance_sampling", run.cov, run.complete)
    found.result.evaluations[:] = run.evaluations
    loose = replace(options, cov=max(options.cov or 0, MODE_COV))
    for mode in () if life.costly else life.years.modes:
        alone = simulate(life.mode(mode), loose).result
        found.result.mode_beta[mode] = np.where(alone.status == Status.OK, alone.beta, np.nan)
        found.result.evaluations += alone.evaluations
    return found


class _Run:
    def __init__(self, life: Life, options: Options) -> None:
        self.life, self.options = life, options
        self.budget = options.samples or max(DEFAULT_SAMPLES, 10 * DEFAULT_SAMPLES // life.length)
        self.cov = options.cov or (None if options.name == "monte_carlo" else DEFAULT_COV)
        self.batch = int(np.clip(_BATCH // life.length, 256, 4096))
        self.evaluations, self.complete = 0, True

    def tally(self, known_total: bool = False) -> Tally:
        return Tally(self.life.length, self.life.survived, known_total)

    def fill(self, tally: Tally, sampler: Sampler, wanted: float, purpose: Purpose) -> Tally:
        stream = Stream(self.options.seed, 0, purpose)
        while tally.samples < min(wanted, self.budget):
            size = min(self.batch, self.budget - tally.samples)
            tally.add(sampler.lives(stream.generator(tally.samples), size))
            self.evaluations += size * (sampler.pivot.knots.size if sampler.pivot else self.life.length)
        return tally

    def plain(self) -> Tally:
        sampler = Sampler(self.life, {})
        if self.cov is None:
            return self.fill(self.tally(), sampler, self.budget, Purpose.ESTIMATE)
        return self.estimate(self.tally(), sampler, unseen=self.budget)

    def aimed(self) -> Tally:
        """Trial lives show which years the aims serve badly. The estimate then takes new ones."""
        life, aims = self.life, Aims(self.life, self.options)
        years, accounted = telling_years(life, self.options.seed)
        aims.add(years)
        integrated = self.find_pivot(aims)
        while True:
            sampler = Sampler.aimed(life, aims, integrated)
            trial = self.fill(self.tally(), sampler, _TRIAL_LIVES, Purpose.PILOT)
            year = _worst_served(trial, np.array(aims.years) - life.survived)
            if year is None or len(aims.years) == len(years) + _MOST_FURTHER_AIMS:
                break
            aims.add([year + life.survived])
        self.evaluations, self.complete = self.evaluations + aims.evaluations, aims.complete and accounted
        rare = not life.evidence and trial.annual[1, -1] - trial.annual[0, -1] > trial.weight / 2
        return self.estimate(self.tally(known_total=rare), sampler, unseen=32 * _FEWEST_LIVES)

    def find_pivot(self, aims: Aims) -> Pivot | None:
        life = self.life
        size = 16 if life.costly else 32
        size = max(size, 512 // life.length)
        with np.errstate(all="ignore"):
            x = (
                Sampler.aimed(life, aims)
                .draw(Stream(self.options.seed, 0, Purpose.SCREEN).generator(0), size)
                .x
            )
        for row in sorted(eligible(life), key=aims.pull.__getitem__, reverse=True)[:_PIVOTS_TRIED]:
            self.evaluations += size * life.length
            if found := pivot(life, life.years.names[row], x, size):
                return found
        return None

    def estimate(self, tally: Tally, sampler: Sampler, unseen: int) -> Tally:
        """`unseen` is how many lives to spend on finding a failure that no life has shown yet."""
        assert self.cov
        wanted = float(_FEWEST_LIVES)
        while tally.samples < min(wanted, self.budget):
            annual, cumulative = self.fill(tally, sampler, wanted, Purpose.ESTIMATE).chances()
            spread = np.concatenate([each.spread[each.p > _NEGLIGIBLE] for each in (annual, cumulative)])
            needed = tally.samples * (spread / self.cov) ** 2
            # A year that the whole budget would not make precise is no reason to spend it.
            wanted = min(needed[needed < 8 * self.budget].max(initial=0), 2 * tally.samples)
            if IMPOSSIBLE_STRAIN < tally.strain < np.inf:
                break
            if not (cumulative.known.all() or (sampler.pivot and cumulative.known.any())):
                wanted = max(wanted, min(unseen, 2 * tally.samples))
        return tally


def _worst_served(trial: Tally, aimed: Array) -> int | None:
    """Among the years that are sampled much worse than those aimed at, the farthest from them."""
    variance = np.nan_to_num(trial.chances()[0].spread, nan=np.inf) ** 2 * trial.samples
    usual = variance[aimed].max(initial=0, where=np.isfinite(variance[aimed]))
    distance = np.abs(np.arange(variance.size)[:, None] - aimed).min(axis=1)
    distance[variance <= max(3 * usual, 50)] = 0
    return int(distance.argmax()) if distance.any() else None
