"""Rough costs, from what a model states. They size blocks, jobs and audits, and decide no β."""

import math

import numpy as np

from betagrid.formulas.user_functions import withholding
from betagrid.methods.active_learning import is_worth_it
from betagrid.methods.life.problem import COSTLY_SECONDS
from betagrid.methods.sampling.tally import DEFAULT_COV, DEFAULT_SAMPLES
from betagrid.study.definition import Study
from betagrid.study.grid import Grid
from betagrid.study.solving.batches import by_choices, designed


def seconds_per_sample(study: Study, grid: Grid) -> float:
    """The cost that the model states, for the dearest of a few cases spread over the grid."""
    with withholding():
        groups = by_choices(study, grid.rows(np.unique(np.linspace(0, grid.size - 1, 7).astype(int))))
        return max(study.model.traits(designed(study, case)).seconds for _, case in groups)


def learns(study: Study, sample: float) -> bool:
    """Whether a surrogate stands in for the limit state, at this cost of a sample."""
    suits = is_worth_it(sample, study.model.guide is not None, len(study.variable_names))
    return study.options.name == "active_learning" or (study.options.name == "auto" and suits)


def seconds_per_case(study: Study, grid: Grid) -> float:
    sample = seconds_per_sample(study, grid)
    variables, options, modes = len(study.variable_names), study.options, max(1, len(study.model.modes))
    sampled = min(options.samples or np.inf, 10 / (options.cov or DEFAULT_COV) ** 2)
    fixed = {
        "none": 1,
        "form": 10 * (variables + 1) * modes,
        "sorm": (10 + 2 * variables) * (variables + 1) * modes,
        "monte_carlo": options.samples or DEFAULT_SAMPLES,
    }
    if study.of_lives:
        seconds = _evaluations_of_a_life(study, sample, sampled) * (sample + 5e-8) / _years(study, grid)
    elif options.name in fixed:
        seconds = fixed[options.name] * sample
    elif learns(study, sample):
        seconds = min(options.samples or np.inf, 150) * (sample + 0.02)
    elif options.name in ("auto", "line_sampling") and sample <= 1e-6:
        # The search for regions of failure, and then the lines.
        seconds = (34_000 * modes + sampled / 20) * (sample + 4e-9 * variables)
    else:
        seconds = sampled * (sample + 5e-8 * variables)
    return (5e-6 + seconds) * (10 if study.sought else 1)


def _evaluations_of_a_life(study: Study, sample: float, lives: float) -> float:
    options, years = study.options, study.time.last if study.time else 1
    if options.name == "monte_carlo":
        return (options.samples or DEFAULT_SAMPLES) * years
    return lives * (min(years, 20) if sample > COSTLY_SECONDS else years + 40 * bool(study.given))


def _years(study: Study, grid: Grid) -> int:
    """How many rows of this grid share one design's life."""
    return np.unique(grid.columns.get(study.time.key, 0)).size if study.time else 1


def _whole_lives(study: Study, grid: Grid) -> int:
    """The fewest consecutive rows that hold all the years of their designs. A cut there doubles work."""
    timed = (i for i, dimension in enumerate(grid.dimensions) if study.time and study.time.key in dimension)
    return math.prod(grid.shape[next(timed, len(grid.shape)) :])


def fewest_cases(study: Study, grid: Grid) -> int:
    """In a block or a job. Cases gain from being solved together, unless each sample is a program's run."""
    if study.of_lives:
        return min(_whole_lives(study, grid), 500_000)
    return 1 if study.program and seconds_per_sample(study, grid) >= 1e-3 else 24


def cases_together(study: Study, grid: Grid, wanted: float) -> int:
    """The size of a block or a job that comes nearest to `wanted`."""
    fewest = fewest_cases(study, grid)
    return max(1, int(wanted // fewest)) * fewest if study.of_lives else max(fewest, int(wanted))
