import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import read_settings, study_files
from betagrid.workflow.plan import outline


def test_a_wheel_runs_in_a_working_folder_outside_the_checkout(tmp_path, root):
    def run(*command, cwd=tmp_path):
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=root)
    venv.create(home := tmp_path / "área de trabalho" / "env")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    packages, python = Path(paths["purelib"]), Path(paths["scripts"], "python")
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(packages)
    # The dependencies are borrowed, to spare the test a download.
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    assert str(home) in run(python, "-c", "import betagrid; print(betagrid.__file__)")

    folder = home.parent / "meus estudos"
    run(python, "-m", "betagrid", "init", folder)
    output = run(python, "-m", "snakemake", "-j", "2", "--config", "studies=corroding_tie", cwd=folder)
    assert "corroding_tie: 66 cases" in output
    assert (folder / "results/report.html").is_file()
    names = [part for path in folder.glob("results/**/*") for part in path.relative_to(folder).parts]
    assert not [name for name in names if set(name) & set('<>:"\\|?*') or name[-1] in ". "]


def test_every_shipped_study_is_valid_and_the_plain_run_names_only_those(root):
    settings = read_settings(root / "config")
    files = study_files(root / "config/studies") | study_files(root / "config/examples")
    outlines = {name: outline(path, settings) for name, path in files.items()}
    assert [plan["error"] for plan in outlines.values() if "error" in plan] == []
    assert [warning for plan in outlines.values() for warning in plan["warnings"]] == []
    assert set(settings.studies) <= set(files)
    first = ("column_corrosion", "column_ageing", "filled_tubes")
    assert [load(files[name]).grid.size for name in first] == [486, 243, 145_152]
