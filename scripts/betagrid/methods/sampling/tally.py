"""The sums that a simulation keeps, and the result that they support."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from betagrid.arrays import Array
from betagrid.methods.problem import Problem
from betagrid.methods.result import Result, Status

DEFAULT_SAMPLES = 1_000_000
DEFAULT_COV = 0.02
# Fewer events than this say too little about their own scatter to stop on.
FEWEST_EVENTS = 20

# The events, on the first axis of `Tally.sums`. The modes of a system follow them.
SOUGHT, UNDEFINED, FIRST_MODE = 0, 1, 2
# A mode whose probability is known to 20 % has its β to about 0.06.
_MODE_COV = 0.2


def relative_error(total: Array, squares: Array, samples: Array | int) -> Array:
    """The coefficient of variation of a mean of independent terms; infinite where it cannot be told."""
    with np.errstate(all="ignore"):
        variance = np.maximum(squares / (total * total) - np.divide(1, samples), 0) * np.divide(
            samples, samples - 1
        )
    return np.sqrt(np.where(np.isnan(variance), np.inf, variance))


def precise(sums: Array, samples: Array | int, cov: float) -> Array:
    """Whether an event's count, sum of weights and sum of squares have reached `cov`."""
    return (sums[0] >= FEWEST_EVENTS) & (relative_error(sums[1], sums[2], samples) <= cov)


def shortfall(sums: Array, samples: int, cov: float, most: float = 2) -> float:
    """By what factor to raise the samples towards `cov`: up to `most`, as the scatter is uncertain."""
    return float(np.clip((relative_error(sums[1], sums[2], samples) / cov) ** 2, 1, most))


@dataclass
class Tally:
    """One entry per case, on the last axis.

    `sums[event]` holds the number of samples in the event, the sum of their weights and that of their
    squares. Weights are in units of exp(`log_unit`), so that a tiny probability does not underflow.
    The event sought is failure, or survival where `survival` is set because that is the rarer one.
    `plain_share` is the share of the samples that come from the variables' own distribution.
    """

    sums: Array
    samples: Array
    evaluations: Array
    log_unit: Array
    survival: Array
    plain_share: Array

    @classmethod
    def empty(cls, problem: Problem) -> "Tally":
        size = problem.size
        return cls(
            sums=np.zeros((FIRST_MODE + len(problem.modes), 3, size)),
            samples=np.zeros(size, dtype=np.int64),
            evaluations=np.zeros(size, dtype=np.int64),
            log_unit=np.zeros(size),
            survival=np.zeros(size, dtype=bool),
            plain_share=np.ones(size),
        )

    def estimate(self, event: int) -> tuple[Array, Array]:
        """The logarithm of an event's probability, and the coefficient of variation of the probability."""
        _, total, squares = self.sums[event]
        with np.errstate(all="ignore"):
            log_p = np.log(total / self.samples) + self.log_unit
        return log_p, relative_error(total, squares, self.samples)

    def result(self, problem: Problem, method: str, cov: float | None) -> Result:
        """`cov` is the precision that was asked for, if any."""
        result = Result.blank(problem.size, len(problem.names), method)
        result.evaluations = self.evaluations.copy()
        log_p, spread = self.estimate(SOUGHT)
        seen, plain = self.sums[SOUGHT, 0], self.plain_share == 1
        # Weights can add up to more than 1 by chance, when nearly every sample is in the event.
        never, always = seen == 0, (plain & (seen == self.samples)) | (log_p >= 0)
        log_p = np.minimum(log_p, 0)
        with np.errstate(all="ignore"):
            result.pf = np.where(self.survival, -np.expm1(log_p), np.exp(log_p))
            result.beta = np.where(self.survival, 1, -1) * special.ndtri_exp(log_p) + 0.0
            result.pf_cov = np.where(self.survival, spread * np.exp(log_p) / result.pf, spread)

        if cov is not None:
            # Where pf is near 1 its own cov is always small, and says nothing of β.
            for i in np.flatnonzero((spread > cov) & ~never & ~always):
                of = "1 − pf" if self.survival[i] else "pf"
                result.status[i] = Status.IMPRECISE
                result.reason[i] = (
                    f"The cov of {of} is {spread[i]:.3g} after {self.samples[i]:,} samples, "
                    f"not the {cov:g} asked for. Raise samples."
                )
        self._mark_one_sided(result, never, always, plain)
        self._mark_undefined(result)
        result.mode_beta = self._mode_betas(problem.modes)
        return result

    def _mark_one_sided(self, result: Result, never: Array, always: Array, plain: Array) -> None:
        for i in np.flatnonzero(never | always):
            result.beta[i] = result.pf_cov[i] = np.nan
            count = f"{self.samples[i]:,}"
            if always[i] and not plain[i]:
                result.status[i], result.pf[i] = Status.NOT_CONVERGED, np.nan
                result.reason[i] = f"{count} weighted samples give no usable probability. Raise samples."
            elif never[i] == self.survival[i]:
                result.status[i], result.pf[i] = Status.ALL_FAILED, 1.0
                result.reason[i] = f"All {count} samples failed."
            else:
                # No weight exceeds 1 / plain_share, so the binomial bound carries over.
                bound = -np.expm1(np.log(0.05) / self.samples[i]) / self.plain_share[i]
                result.status[i], result.pf[i] = Status.NO_FAILURES, min(bound, 1.0)
                result.reason[i] = f"None of {count} samples failed; pf is a 95 % upper bound."

    def _mark_undefined(self, result: Result) -> None:
        result.undefined = self.sums[UNDEFINED, 0].astype(np.int64)
        share = np.exp(self.estimate(UNDEFINED)[0])
        for i in np.flatnonzero(result.undefined):
            if result.status[i] == Status.OK and share[i] > result.pf_cov[i] * result.pf[i]:
                result.status[i] = Status.IMPRECISE
            note = (
                f"The limit state gave NaN for {result.undefined[i]:,} samples, "
                f"counted as failures: they add {share[i]:.2g} to pf."
            )
            result.reason[i] = f"{result.reason[i]} {note}".strip()

    def _mode_betas(self, modes: Sequence[str]) -> dict[str, Array]:
        betas = {}
        for event, mode in enumerate(modes, FIRST_MODE):
            log_p, spread = self.estimate(event)
            with np.errstate(all="ignore"):
                known = (log_p < 0) & (spread * np.maximum(1, 1 / np.expm1(-log_p)) <= _MODE_COV)
            betas[mode] = np.where(known, -special.ndtri_exp(log_p), np.nan)
        return betas
