"""The β of a system's modes, where the system's own samples say too little about them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from betagrid.methods.problem import Problem
from betagrid.methods.result import Options, Result, Status
from betagrid.methods.sampling.plan import effort_for
from betagrid.methods.sampling.screen import FULL_EFFORT

# It gives β to about 0.03.
MODE_COV = 0.1


def complete_modes(
    problem: Problem, options: Options, result: Result, method: Callable[[Problem, Options], Result]
) -> None:
    """Solve each mode that has no β yet on its own, unless the limit state is costly."""
    if not options.each_mode or effort_for(problem, options.samples) < FULL_EFFORT:
        return
    loose = replace(options, cov=max(options.cov or 0, MODE_COV))
    for mode, beta in result.mode_beta.items():
        if (unknown := np.flatnonzero(np.isnan(beta))).size:
            alone = method(problem.take(unknown).mode(mode), loose)
            # A mode that fails the system by itself is no likelier than the system, which is better known.
            least = result.beta[unknown] if (mode,) in problem.cut_sets else np.nan
            beta[unknown] = np.where(alone.status == Status.OK, np.fmax(alone.beta, least), np.nan)
            result.evaluations[unknown] += alone.evaluations
