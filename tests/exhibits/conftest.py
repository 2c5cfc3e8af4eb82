import pytest

import betagrid
from betagrid.report import solved
from betagrid.report.exhibits import exhibits
from betagrid.study.reading.loading import load

# β = (a + b − c) / 5
LINEAR = """
variables:
  R: {distribution: normal, mean: a + b, sd: 3}
  S: {distribution: normal, mean: c, sd: 4}
limit_state: R - S
method: form
target_beta: 3
"""
GRID = "grid: {a: [30, 20, 25], b: [0, 10], c: [5, 10]}\n"


@pytest.fixture
def linear(study_file):
    """The results of the linear problem, with these further lines in its file."""

    def results(more="", grid=GRID):
        path = study_file(LINEAR + grid + more)
        return solved.of_cases(load(path), betagrid.solve(path))

    return results


@pytest.fixture
def declared(linear):
    """The first chart, or the table, of one declaration."""

    def first(entry, more="", kind="figures", **grid):
        return next(exhibits(linear(f"{kind}:\n  own: {entry}\n{more}", **grid), kind))

    return first


@pytest.fixture
def refused(study_file):
    """The message with which the linear problem is refused on reading."""

    def message(more, grid=GRID):
        with pytest.raises(betagrid.InputError) as error:
            load(study_file(LINEAR + grid + more))
        return str(error.value)

    return message
