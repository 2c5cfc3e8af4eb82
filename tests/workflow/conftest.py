import os
import shutil
import signal
import subprocess
import sys
import textwrap
import time
from contextlib import contextmanager

import pytest

BEAM = """\
grid:
  k: [2, 3]
variables:
  X: {distribution: normal, mean: 0, sd: 1}
limit_state: k - X
method: form
target_beta: 2.5
split_by: [k]
"""

WAITING = """
import pathlib, time
from betagrid import Model, Parameter, Variable

def margin(case, x):
    while x.X.size > 100 and (case.k == 3).any() and pathlib.Path("hold").exists():
        pathlib.Path("waiting").touch()
        time.sleep(0.1)
    return case.k - x.X

laws = {"X": Variable("normal", 0, sd=1)}
MODEL = Model(parameters=[Parameter("k", default=1)], variables=lambda case: laws, limit_state=margin)
"""


class Project:
    """A copy of the repository with small studies, in which the real Snakefile runs."""

    def __init__(self, folder, root):
        self.folder, self.results = folder, folder / "results"
        for name in ("scripts", "rules", "profiles", "config/published"):
            shutil.copytree(root / name, folder / name)
        shutil.copy(root / "Snakefile", folder)
        paths = [str(folder / "scripts"), *filter(None, [os.environ.get("PYTHONPATH")])]
        self.environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
        self.write("config/config.yaml", "figure_formats: [png]\n")
        self.study("beam", BEAM)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(textwrap.dedent(text), encoding="utf-8")

    def study(self, name, text):
        self.write(f"config/studies/{name}.yaml", text)

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new))

    def start(self, *arguments, module="snakemake", **more):
        command = [sys.executable, "-m", module, *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        return subprocess.Popen(command, cwd=self.folder, env=self.environment, **pipes, **more)

    def run(self, *arguments, jobs=2, fails=False, **more):
        process = self.start("-j", str(jobs), *arguments, **more)
        output = process.communicate()[0]
        assert bool(process.returncode) == fails, output
        return output

    @contextmanager
    def held(self):
        """A run of two solving jobs, one finished and the other waiting. It is killed in the end."""
        self.write("config/studies/waiting.py", WAITING)
        self.study("beam", "model: waiting.py\ngrid: {k: [2, 3]}\nmethod: monte_carlo\nsplit_by: k")
        self.write("hold", "")
        running = self.start("-j", "2", "results/beam/cases.csv", preexec_fn=_as_in_a_terminal)
        try:
            deadline = time.monotonic() + 120
            finished = False
            while not (finished and (self.folder / "waiting").exists()):
                assert time.monotonic() < deadline and running.poll() is None
                finished = finished or "1 of 3 steps" in running.stdout.readline()
                time.sleep(0.1 * finished)
            yield running
        finally:
            if running.poll() is None:
                os.killpg(running.pid, signal.SIGKILL)
                running.communicate()
            (self.folder / "hold").unlink()

    def times(self, pattern):
        return {path: path.stat().st_mtime_ns for path in self.results.glob(pattern) if path.is_file()}

    def solved(self, study="*"):
        """When each solving job's file was written."""
        return self.times(f"{study}/jobs/*/**/[!.]*")

    def cases(self, study="beam"):
        return (self.results / study / "cases.csv").read_bytes()


def _as_in_a_terminal():
    os.setsid()
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.fixture
def project(tmp_path, root):
    return Project(tmp_path / "avaliação 1", root)


@pytest.fixture(scope="session")
def _finished(tmp_path_factory, root):
    project = Project(tmp_path_factory.mktemp("finished") / "project", root)
    project.run()
    return project


@pytest.fixture
def finished(project, _finished):
    """The project after a plain run."""
    for name in ("results", ".snakemake"):
        shutil.copytree(_finished.folder / name, project.folder / name)
    return project
