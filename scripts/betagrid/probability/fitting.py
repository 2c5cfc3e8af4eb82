"""From a sample to a distribution: outliers, goodness of fit, and correlation."""

from typing import NamedTuple

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability.distributions import LAWS
from betagrid.probability.interface import Distribution

SIGNIFICANCE = 0.05
CANDIDATES = ("normal", "lognormal", "gumbel", "gumbel_min", "frechet", "weibull")
# Among fewer values Grubbs's test often takes most of them for outliers.
FEWEST_FOR_GRUBBS = 7


class GrubbsStep(NamedTuple):
    """The test of the value at `position`, the farthest from the mean of the `n` that are left."""

    position: int
    n: int
    mean: float
    sd: float
    value: float
    statistic: float
    critical: float

    @property
    def outlier(self) -> bool:
        return self.statistic > self.critical


class Correlation(NamedTuple):
    """Pearson's coefficient, and the two-sided probability of so large a one by chance."""

    rho: float
    p_value: float

    @property
    def significant(self) -> bool:
        return self.p_value < SIGNIFICANCE


def grubbs_critical(n: Number, significance: float = SIGNIFICANCE) -> Array:
    """The two-sided critical value of max |x − mean| / sd among n values (Grubbs, 1969)."""
    t = special.stdtrit(n - 2, significance / (2 * n))
    return (n - 1) / np.sqrt(n) * np.sqrt(t * t / (n - 2 + t * t))


def grubbs(sample: Array, significance: float = SIGNIFICANCE) -> list[GrubbsStep]:
    """Remove outliers one at a time. The last step is that of the first value to be kept."""
    left, steps = np.arange(len(sample)), []
    while len(left) >= FEWEST_FOR_GRUBBS and np.ptp(values := sample[left]) > 0:
        mean, sd = float(values.mean()), float(values.std(ddof=1))
        far = int(np.abs(values - mean).argmax())
        value, critical = float(values[far]), float(grubbs_critical(len(left), significance))
        steps.append(GrubbsStep(int(left[far]), len(left), mean, sd, value, abs(value - mean) / sd, critical))
        if not steps[-1].outlier:
            break
        left = np.delete(left, far)
    return steps


def ks_distance(sample: Array, law: Distribution) -> float:
    """The Kolmogorov-Smirnov distance: the widest gap between the sample's steps and the law."""
    expected, steps = law.below(np.sort(sample)), np.arange(len(sample) + 1) / len(sample)
    return float(max((steps[1:] - expected).max(), (expected - steps[:-1]).max()))


def ks_critical(n: int) -> float:
    """The distance that rejects a law at 5 %. It is lenient to a law fitted to the same sample."""
    return 1.36 / n**0.5


def rank_laws(sample: Array) -> dict[str, float]:
    """Each candidate with the sample's mean and sd, and its Kolmogorov-Smirnov distance, nearest first."""
    mean, sd = sample.mean(), sample.std(ddof=1)
    names = [name for name in CANDIDATES if sample.min() > 0 or not LAWS[name].positive]
    distances = {name: ks_distance(sample, LAWS[name].of(mean, sd)) for name in names}
    return dict(sorted(distances.items(), key=lambda entry: entry[1]))


def correlation(first: Array, second: Array) -> Correlation:
    """Over the pairs that have both values. NaN if they are under three, or if either is constant."""
    both = np.isfinite(first) & np.isfinite(second)
    first, second = first[both], second[both]
    if len(first) < 3 or np.ptp(first) == 0 or np.ptp(second) == 0:
        return Correlation(np.nan, np.nan)
    rho = float(np.corrcoef(first, second)[0, 1])
    return Correlation(rho, float(special.betainc((len(first) - 2) / 2, 0.5, 1 - rho * rho)))
