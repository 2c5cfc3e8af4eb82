import os
import subprocess
import sys

import pytest

from betagrid.workflow import forks, rehearsal, steps

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="jobs are forked on Linux alone")

SERVER = """
import sys
from betagrid.workflow import forks
if command := forks.serve(int(sys.argv[1]), lambda command: None):
    exec(command[0])
"""
JOB = """
import sys
from betagrid.workflow import handover
status = handover.delegate(sys.argv[1:])
sys.exit("no fork" if status is None else status)
"""
MODEL = """
import atexit
from betagrid import Model, Parameter, Variable
atexit.register(lambda: open("ended", "a").write("."))
laws, k = {"X": Variable("normal", 0, sd=1)}, Parameter("k", default=1)
MODEL = Model(parameters=[k], variables=lambda case: laws, limit_state=lambda case, x: case.k - x.X)
"""


@pytest.fixture
def job(project, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project.folder / "scripts"))
    monkeypatch.delenv(forks.ADDRESS, raising=False)

    def start(code):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        environment = os.environ | {"WORD": "mine"}
        return subprocess.Popen(
            [sys.executable, "-c", JOB, code], cwd=project.folder, env=environment, **pipes
        )

    with forks.server([sys.executable, "-c", SERVER]):
        yield start


def test_a_fork_has_its_jobs_folder_environment_streams_and_status(job, project):
    done = job("import os; print(os.getcwd()); print(os.environ['WORD'], file=sys.stderr); sys.exit(3)")
    assert (*done.communicate(), done.returncode) == (f"{project.folder}\n", "mine\n", 3)
    crashed = job("import os; os.kill(os.getpid(), 9)")
    crashed.communicate()
    assert crashed.returncode == 137


def test_a_fork_ends_when_its_job_is_killed(job):
    waiting = job("import time; print('begun', flush=True); time.sleep(600)")
    assert waiting.stdout.readline() == "begun\n"
    waiting.kill()
    # The pipes stay open for as long as the fork lives.
    assert waiting.communicate(timeout=60) == ("", "")


@pytest.mark.parametrize("file", ["plots/style.py", "exhibits/general/exhibits.yaml"])
def test_once_the_package_is_edited_no_job_gets_a_fork(job, project, file):
    assert job("print('forked')").communicate() == ("forked\n", "")
    project.edit(f"scripts/betagrid/{file}", "\n\n", "\n# An edit.\n")
    assert job("print('forked')").communicate() == ("", "no fork\n")


def test_every_step_can_be_rehearsed():
    # The server passes over a rehearsal that fails, so nothing else would tell.
    for step in (*steps.JOBS, *steps.QUESTIONS, "report"):
        rehearsal.rehearse(step)


def test_a_users_model_ends_as_any_python_program_does(project):
    project.write("config/studies/mine.py", MODEL)
    project.study("beam", "model: mine.py\ngrid: {k: [2, 3]}\nmethod: form")
    project.run("results/beam/cases.csv")
    # Once each for planning, solving, gathering and the closing summary.
    assert (project.folder / "ended").read_text() == "...."
