import os
import subprocess
import sys

import pytest

from betagrid.workflow import forks

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="jobs are forked on Linux alone")

SERVER = """
import sys
from betagrid.workflow import forks
if command := forks.serve(int(sys.argv[1]), lambda command: []):
    exec(command[0])
"""
JOB = """
import sys
from betagrid.workflow import forks
status = forks.delegate(sys.argv[1:])
sys.exit("no fork" if status is None else status)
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


def test_once_the_code_is_edited_no_job_gets_a_fork(job, project):
    assert job("print('forked')").communicate() == ("forked\n", "")
    project.edit("scripts/betagrid/plots/style.py", "\n\n\n", "\n# An edit.\n\n")
    assert job("print('forked')").communicate() == ("", "no fork\n")
