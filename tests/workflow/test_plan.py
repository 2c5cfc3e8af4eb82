"""Which edits of a study change which digests."""

import os

import pytest

from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import Settings
from betagrid.workflow.memory import Memory, noting_reads
from betagrid.workflow.plan import Plan, outline
from betagrid.workflow.request import Request

STUDY = """\
functions: {path: solver.py, seconds: 0.001}
grid: {k: [2, 3]}
variables:
  X: {distribution: normal, mean: 0, sd: 1}
  Y: {distribution: normal, mean: 1, sd: 1}
limit_states: {a: margin(k) - X, b: k - Y, c: k + X}
system: series
method: form
"""


@pytest.fixture
def changed(study_file):
    def steps(text):
        plan = Plan(load(study_file(text)), Settings())
        return {"jobs": plan.paths, **plan.outline()["digests"]}

    def compare(text):
        study_file("def margin(k):\n    return k", "solver.py")
        study_file("k,beta\n2,2", "theirs.csv")
        before, after = steps(STUDY), steps(text)
        return {step for step in before if before[step] != after[step]}

    return compare


@pytest.mark.parametrize(
    "entry",
    [
        "figures: {mine: {x: k}}",
        "tables: {mine: {rows: [k]}}",
        "labels: {k: Strength}",
        "caveat: Not checked",
        "source: Someone (2020)",
        "language: pt-BR",
        "target_beta: 3",
    ],
)
def test_how_a_study_is_shown_solves_nothing(changed, entry):
    assert changed(f"{entry}\n{STUDY}") == {"tables", "figures", "report"}


def test_a_comment_draws_nothing_and_no_audit_solves_nothing(changed):
    assert changed(f"# A comment.\n{STUDY}") == {"tables", "report"}
    assert "jobs" not in changed(f"audit: false\n{STUDY}")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("mean: 0, sd: 1", "mean: 0, sd: 1, truncate: [-1, 4]"),
        ("mean: 0, sd: 1", "mean: 0, sd: 1, maximum_of: 5"),
        ("series", "[[a, b], [c]]"),
        ("method: form", "method: form\ncorrelation: [[X, Y, 0.3]]"),
        ("0.001", "0.002"),
    ],
)
def test_whatever_decides_a_number_solves_again(changed, old, new):
    assert "jobs" in changed(STUDY.replace(old, new))


def test_many_keys_of_split_by_still_give_short_and_distinct_paths(study_file):
    keys = [f"a_long_parameter_name_{i}" for i in range(8)]
    grid = ", ".join(f"{key}: [0.123456789, 1]" for key in keys)
    text = f"""
        grid: {{{grid}}}
        variables: {{X: {{distribution: normal, mean: 0, sd: 1}}}}
        limit_state: {" + ".join(keys)} - X
        split_by: [{", ".join(keys)}]
    """
    paths = Plan(load(study_file(text)), Settings()).paths
    assert len(set(paths)) == 256
    assert max(len(str(path)) for path in paths) < 100


def test_an_outline_is_remembered_until_a_file_that_it_read_or_the_request_changes(study_file, monkeypatch):
    table = study_file("k\n2\n3", "cases.csv")
    path = study_file(
        "cases: cases.csv\nvariables: {X: {distribution: normal, mean: k, sd: 1}}\nlimit_state: X"
    )
    monkeypatch.chdir(path.parent)
    with noting_reads() as reads:
        planned = outline(path, Request())
    Memory(Request()).keep({path: planned}, reads)
    assert Memory(Request()).recall(path) == planned
    assert Memory(Request(seed=2)).recall(path) is None

    before = table.stat()
    study_file("k\n2\n4", "cases.csv")
    os.utime(table, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert Memory(Request()).recall(path) is None
