import os
import shutil
import subprocess
import sys
import textwrap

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


class Project:
    """A copy of the repository with small studies, in which the real Snakefile runs."""

    def __init__(self, folder, root):
        self.folder, self.results = folder, folder / "results"
        for name in ("scripts", "rules", "profiles", "config/published"):
            shutil.copytree(root / name, folder / name)
        shutil.copy(root / "Snakefile", folder)
        self.environment = os.environ | {"PYTHONPATH": str(folder / "scripts")}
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

    def times(self, pattern):
        return {path: path.stat().st_mtime_ns for path in self.results.glob(pattern) if path.is_file()}

    def solved(self, study="*"):
        """When each solving job's file was written."""
        return self.times(f"{study}/jobs/*/**/[!.]*")

    def cases(self, study="beam"):
        return (self.results / study / "cases.csv").read_bytes()


@pytest.fixture
def project(tmp_path, root):
    return Project(tmp_path / "avaliação 1", root)
