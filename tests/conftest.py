import io
import os
import textwrap
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=30, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def databases():
    """The folder of the public test databases, which have no licence that lets the project hold them."""
    folder = Path(os.environ.get("BETAGRID_DATABASES", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public test databases are absent: set BETAGRID_DATABASES to their folder")
    return folder


@pytest.fixture
def study_file(tmp_path):
    def write(text, name="study.yaml"):
        path = tmp_path / name
        path.write_text(textwrap.dedent(text), encoding="utf-8")
        return path

    return write


@pytest.fixture
def solve(study_file):
    """A study's cases table, as `betagrid solve` prints it."""
    from betagrid.direct import open_study, write_cases
    from betagrid.report.solved import read_cases_csv

    def solved(text):
        study, out = open_study(study_file(text)), io.StringIO()
        write_cases(study, out)
        return read_cases_csv(study, io.StringIO(out.getvalue()))

    return solved


@pytest.fixture
def refusal(solve):
    """The message with which a study is refused."""
    from betagrid.errors import InputError

    def message(text):
        with pytest.raises(InputError) as refused:
            solve(text)
        return str(refused.value)

    return message


@pytest.fixture
def results_of(study_file, tmp_path, monkeypatch):
    """A study taken through the workflow's own steps up to its details, as tables and figures receive it."""
    from betagrid.study.reading.loading import load
    from betagrid.study.reading.settings import Settings
    from betagrid.workflow import steps
    from betagrid.workflow.plan import Plan

    def results(text):
        monkeypatch.chdir(tmp_path)
        plan = Plan(load(study_file(text)), Settings())
        if plan.tests:
            steps.fit(plan, plan.tests / "fit.json")
        for path in plan.paths:
            steps.solve(plan, path)
        steps.gather(plan, plan.layout.cases)
        if plan.details:
            steps.examine(plan, plan.layout.record_path("details"))
        return steps.read_back(plan)

    return results
