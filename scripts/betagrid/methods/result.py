"""What every method takes besides the problem, and what it gives back."""

from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np

from betagrid.arrays import Array
from betagrid.probability.nataf import Joint


class Status(StrEnum):
    OK = "ok"
    IMPRECISE = "imprecise"
    NO_FAILURES = "no_failures"
    ALL_FAILED = "all_failed"
    NOT_CONVERGED = "not_converged"
    NO_SOLUTION = "no_solution"
    INVALID_DESIGN = "invalid_design"


@dataclass(frozen=True)
class Options:
    """`samples` and `cov` are None where the study does not give them, and the method's default holds.

    Without `each_mode`, no samples are spent on the β of a system's modes alone.
    """

    name: str = "auto"
    samples: int | None = None
    cov: float | None = None
    seed: int = 0
    each_mode: bool = True


@dataclass
class Result:
    """One entry per case, on the last axis. A number that is not known is NaN.

    `undefined` counts the samples whose limit state gave NaN.
    `u`, `alpha` and `x` describe the design point, with a row per variable. α > 0 for a resistance.
    """

    beta: Array
    pf: Array
    pf_cov: Array
    method: Array
    status: Array
    reason: Array
    evaluations: Array
    undefined: Array
    iterations: Array
    u: Array
    alpha: Array
    x: Array
    mode_beta: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def blank(cls, size: int, variables: int, method: str, status: Status = Status.OK) -> "Result":
        def unknown(*rows: int) -> Array:
            return np.full((*rows, size), np.nan)

        def words(text: str) -> Array:
            filled = np.empty(size, dtype=object)
            filled.fill(text)
            return filled

        return cls(
            beta=unknown(),
            pf=unknown(),
            pf_cov=unknown(),
            method=words(method),
            status=words(status),
            reason=words(""),
            evaluations=np.zeros(size, dtype=np.int64),
            undefined=np.zeros(size, dtype=np.int64),
            iterations=unknown(),
            u=unknown(variables),
            alpha=unknown(variables),
            x=unknown(variables),
        )

    def place(self, joint: Joint, distance: Array, alpha: Array) -> None:
        """Set the design points to −distance·α. A NaN distance leaves a case without one."""
        unknown = np.flatnonzero(np.isnan(distance))
        self.alpha[:], self.u[:] = alpha, -distance * alpha
        self.u[:, unknown] = 0
        with np.errstate(all="ignore"):
            for i, value in enumerate(joint.values(self.u).values()):
                self.x[i] = value
        self.alpha[:, unknown] = self.u[:, unknown] = self.x[:, unknown] = np.nan

    def give_up(self, index: Array | slice, reason: str) -> None:
        """Leave the cases at `index` with no number, and say why."""
        self.status[index], self.reason[index] = Status.NOT_CONVERGED, reason
        for unknown in self.beta, self.pf, self.iterations, self.u, self.alpha, self.x:
            unknown[..., index] = np.nan

    def take(self, index: Array | slice) -> "Result":
        arrays = {name: value[..., index] for name, value in vars(self).items() if name != "mode_beta"}
        return Result(**arrays, mode_beta={mode: beta[index] for mode, beta in self.mode_beta.items()})

    def put(self, index: Array | slice, part: "Result") -> None:
        """Overwrite the cases at `index` with those of `part`."""
        for name, value in vars(part).items():
            if name != "mode_beta":
                getattr(self, name)[..., index] = value
        for mode, beta in part.mode_beta.items():
            self.mode_beta.setdefault(mode, np.full(self.beta.shape, np.nan))[index] = beta
