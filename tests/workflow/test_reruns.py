import io
import os
import shutil
import sys
import time

import pandas as pd
import pytest

BEAM, TABLE = "config/studies/beam.yaml", "results/beam/cases.csv"
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and resource limits")


def beta(project, study="beam"):
    return pd.read_csv(io.BytesIO(project.cases(study))).beta.round(4).tolist()


def test_a_value_added_to_a_split_axis_runs_only_its_job(finished):
    project = finished
    before = project.solved()
    project.edit(BEAM, "[2, 3]", "[2, 2.5, 3]")
    project.run(TABLE)
    assert before.items() < project.solved().items()
    assert [path.parent.name for path in project.solved() if path not in before] == ["k~2.5"]
    assert beta(project) == [2, 2.5, 3]


def test_results_follow_a_change_a_change_back_and_a_lost_memory(finished):
    project = finished

    def shown():
        files = [*project.results.glob("beam/figures/*"), *project.results.glob("beam/tables/*")]
        return {path.name: path.read_bytes() for path in files}

    first = shown()
    project.edit(BEAM, "sd: 1", "sd: 2")
    project.run("beam")
    assert beta(project) == [1, 1.5]
    assert shown() != first
    solved = project.solved()

    project.edit(BEAM, "sd: 2", "sd: 1")
    shutil.rmtree(project.folder / ".snakemake")
    project.run("beam")
    assert (beta(project), shown(), project.solved()) == ([2, 3], first, solved)

    project.edit(BEAM, "[2, 3]", "[3, 2]")
    shutil.rmtree(project.folder / ".snakemake")
    for from_a_faster_clock in project.times("**/cases.*"):
        os.utime(from_a_faster_clock, (time.time() + 3600,) * 2)
    project.run(TABLE)
    assert beta(project) == [3, 2]
    assert not shown()


def test_editing_a_model_reruns_that_model_alone(project):
    project.study("tubes", "model: filled_tubes\nmethod: form")
    project.study("columns", "model: existing_columns\nmethod: form")
    project.write("config/studies/strength.py", "MEAN = 3")
    project.write(
        "config/studies/own.py",
        """
        from betagrid import Model, Variable
        from strength import MEAN
        laws = {"R": Variable("normal", MEAN, sd=1)}
        MODEL = Model(parameters=[], variables=lambda case: laws, limit_state=lambda case, x: x.R)
        """,
    )
    project.study("own", "model: own.py\nmethod: form")
    tables = [f"results/{name}/cases.csv" for name in ("tubes", "columns", "own")]
    project.run(*tables)
    columns, tubes = project.times("columns/**/*"), beta(project, "tubes")
    project.edit("scripts/betagrid/codes/nbr8800.py", "steel=1.10", "steel=1.30")
    project.write("config/studies/strength.py", "MEAN = 2.5")
    project.run(*tables)
    assert project.times("columns/**/*") == columns
    assert beta(project, "tubes") > tubes
    assert beta(project, "own") == [2.5]


def test_editing_a_plot_redraws_and_an_old_figure_does_not_linger(finished):
    project = finished
    kept, drawn = project.solved() | project.times("beam/cases.csv"), project.times("beam/figures/*")
    project.edit("scripts/betagrid/plots/style.py", "\n\n\n", "\n# An edit.\n\n")
    project.run("figures")
    redrawn = project.times("beam/figures/*")
    assert redrawn.keys() == drawn.keys()
    assert not redrawn.items() & drawn.items()

    next(iter(drawn)).unlink()
    project.run("figures")
    assert project.times("beam/figures/*").keys() == drawn.keys()
    assert project.solved() | project.times("beam/cases.csv") == kept

    project.edit(BEAM, "k", "load")
    project.run("figures")
    assert any(path.stem.endswith("_k") for path in drawn)
    assert not any(path.stem.endswith("_k") for path in project.times("beam/figures/*"))


def test_editing_a_table_of_tests_fits_and_solves_again(project):
    def tests(scale):
        rows = (f"{scale * (100 + 7 * (i % 5) - 3 * (i % 7))},100\n" for i in range(40))
        project.write("config/studies/lab.csv", "test,predicted\n" + "".join(rows))

    project.study(
        "beam",
        """
        tests: lab.csv
        variables: {model_error: {distribution: normal, mean: 1, sd: 0.5}}
        limit_state: model_error - 0.85
        method: form
        """,
    )
    tests(1)
    project.run(TABLE)
    first = beta(project)
    tests(1.1)
    project.run(TABLE)
    assert 1 < first[0] < beta(project)[0] - 0.3

    # The fit is kept, but must still suit the study.
    project.edit(BEAM, "model_error", "error")
    assert "no variable here" in project.run(TABLE, fails=True)


@posix
def test_a_killed_run_resumes_with_its_finished_jobs(project):
    with project.held():
        pass
    finished = project.solved()
    project.run(TABLE)
    assert len(finished) == 1
    assert finished.items() < project.solved().items()
    assert project.cases() == project.start("solve", BEAM, module="betagrid").communicate()[0].encode()


@posix
@pytest.mark.parametrize("room", [100_000, 300_000], ids=["in a job", "in the table"])
def test_a_full_disk_leaves_no_half_written_result(project, room):
    import resource

    def fill():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    project.edit(BEAM, "k: [2, 3]", "k: [2, 3]\n  n: {from: 1, to: 5000, step: 1}")
    output = project.run(TABLE, fails=True, preexec_fn=fill)
    assert "File too large" in output
    assert "Traceback" not in output
    assert not project.times("beam/cases.csv") | project.times("**/*.partial")
    assert len(project.solved()) == (2 if room > 200_000 else 0)
    project.run(TABLE)
    assert beta(project) == [2] * 5000 + [3] * 5000
