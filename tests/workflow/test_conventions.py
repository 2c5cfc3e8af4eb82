"""Snakemake's own options and directives, on the real workflow."""

import os
import re
import signal
import sys
import time
import zipfile

import pytest

TABLE = "results/beam/cases.csv"
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and file owners")
HOOKS = """
onstart:
    print("my start")
onsuccess:
    print("my end")
"""
NO_FLOCK = """
import errno, fcntl
def refuse(*arguments):
    raise OSError(errno.ENOLCK, "No locks available")
fcntl.flock = fcntl.lockf = refuse
"""
# Only a file's owner may set its times or its mode.
NOT_THE_OWNER = """
import errno, os, sys
def guard(event, arguments):
    if event == "os.chmod" or (event == "os.utime" and arguments[1:3] != (None, None)):
        if os.path.exists(arguments[0]) and os.stat(arguments[0]).st_ino in {others}:
            raise PermissionError(errno.EPERM, "Operation not permitted")
sys.addaudithook(guard)
"""


def exhibits(project):
    files = project.times("beam/[dft]*/*") | project.times("beam/*.xlsx")
    assert {path.parent.name for path in files} == {"details", "figures", "tables", "beam"}
    return sorted(path.relative_to(project.folder).as_posix() for path in files)


def append(project, text):
    project.write("Snakefile", (project.folder / "Snakefile").read_text(encoding="utf-8") + text)


def manual(root):
    """Its rule, and its module."""
    return re.findall(r"```snakemake\n(.*?)```", (root / "docs/snakemake.md").read_text("utf-8"), re.DOTALL)


def test_any_figure_table_or_detail_and_the_workbook_are_targets(finished):
    targets, solved = exhibits(finished), finished.solved()
    assert "Nothing to be done" in finished.run(*targets)
    for name in targets:
        (finished.folder / name).unlink()
    output = finished.run(*targets, "results/beam/tables/sumary.csv", "--latency-wait=0", fails=True)
    assert (exhibits(finished), finished.solved()) == (targets, solved)
    assert "no tables/sumary.csv. Did you mean 'summary.csv'?" in output


def test_the_summary_the_report_and_the_deletion_cover_every_exhibit(finished):
    files = exhibits(finished)
    rows = [line.split("\t") for line in finished.run("--summary").splitlines()]
    assert set(files) <= {row[0] for row in rows if row[-2:] == ["ok", "no update"]}

    assert "Missing metadata" not in finished.run("--report", "all.zip")
    reported = {name.rpartition("/")[2] for name in zipfile.ZipFile(finished.folder / "all.zip").namelist()}
    assert {name.rpartition("/")[2] for name in files} <= reported

    finished.run("--delete-all-output")
    assert {path.suffix for path in finished.times("**/*")} == {".log"}


def test_as_a_module_it_serves_a_users_rule_beside_their_hooks_and_keys(project, root):
    rule, module = manual(root)
    project.write("mine.yaml", "rows: 1\nsamples: [a, b]\nfigure_formats: svg")
    wanted = '"mine/beam_weakest.csv", "reliability/results/report.html"'
    first = f'configfile: "mine.yaml"\nrule first:\n    input: {wanted}\n'
    project.write("own.smk", first + module + rule.replace('"results/', '"reliability/results/') + HOOKS)
    output = project.run("-s", "own.smk", "--workflow-profile=none")
    assert re.search(r"my end.*beam: 2 cases.*The report is reliability/results/report.html\n$", output, re.S)
    assert (project.folder / "mine/beam_weakest.csv").read_text().splitlines()[1].startswith("2,2,0.0227")
    assert list(project.folder.glob("reliability/results/beam/figures/*.svg"))
    assert not project.results.exists()

    # Snakemake's default triggers, which the profile turns off, find nothing to add to the digests.
    project.edit("config/studies/beam.yaml", "method: form", "method: form\nseed: 1")
    again = ["-s", "own.smk", "-n", "--workflow-profile=none", "--config", "seed=2", "--"]
    assert "Nothing to be done" in project.run(*again, "reliability/" + TABLE)


def test_without_a_prefix_a_module_finds_the_results_of_the_plain_workflow(finished, root):
    finished.write("own.smk", re.sub(r"    prefix:\n.*\n", "", manual(root)[1]))
    assert "Nothing to be done" in finished.run("-s", "own.smk", "bg_all", "bg_beam")


def test_the_linter_asks_only_for_an_environment(project):
    titles = set(re.findall(r"^ +\* (.*):$", project.run("--lint", fails=True), re.MULTILINE))
    assert titles == {"Specify a conda environment or container for each rule."}


@posix
def test_one_run_at_a_time_with_any_hooks_and_no_flock_and_ctrl_c_ends_it_in_a_line(project):
    project.write("scripts/sitecustomize.py", NO_FLOCK)
    append(project, HOOKS)
    with project.held() as running:
        refusal = project.run(TABLE, "--no-hooks", fails=True)
        assert f"Another run is using this folder (process {running.pid} on" in refusal
        os.killpg(running.pid, signal.SIGINT)
        last_words = running.communicate()[0].strip()
    assert running.returncode
    assert last_words.startswith("Interrupted.") and "\n" not in last_words
    assert not list(project.folder.glob(".snakemake/locks/*"))
    assert len(project.solved()) == 1


def test_the_lock_of_a_run_on_another_host_holds_until_it_is_unlocked(finished):
    finished.write(".snakemake/locks/betagrid@node7@99999999", "")
    assert re.search("on node7.*snakemake --unlock", finished.run(TABLE, fails=True))
    finished.run("--unlock")
    output = finished.run("-R", "gather_cases", "--", TABLE)
    assert output.endswith("in results/beam/: cases.csv\n")


@posix
def test_a_second_user_owns_nothing_and_a_dry_run_changes_nothing(finished):
    def state():
        files = [*finished.folder.glob("[cr]*/**/*"), *finished.folder.glob(".snakemake/[bm]*/**/*")]
        return {path: path.stat().st_mtime_ns for path in files}

    for path in finished.times("beam/**/cases.*"):
        os.utime(path, (time.time() + 3600,) * 2)
    for path in finished.folder.rglob("*"):
        # A second link keeps the number of a replaced file from passing to a new one.
        if path.is_file():
            os.link(path, finished.folder.parent / str(path.stat().st_ino))
    others = {path.stat().st_ino for path in finished.folder.rglob("*") if path.is_file()}
    finished.write("scripts/sitecustomize.py", NOT_THE_OWNER.format(others=others))
    before = state()
    assert re.search(r"solve_cases +2", finished.run("-n", "--config", "seed=2"))
    assert state() == before
    assert "beam: 2 cases" in finished.run(TABLE, "--config", "seed=2")
    assert len(finished.solved()) == 4


def test_touch_accepts_the_files_that_are_there_and_owns_up_to_old_cases(finished):
    before = finished.cases(), exhibits(finished)
    finished.edit("config/config.yaml", "figure", "language: pt-BR\nfigure")
    assert "earlier study" not in finished.run("--touch")
    assert "Nothing to be done" in finished.run("-n")
    finished.edit("config/studies/beam.yaml", "sd: 1", "sd: 2")
    assert "an earlier study or program solved them" in finished.run("--touch")
    assert (finished.cases(), exhibits(finished)) == before


def test_a_near_miss_of_a_setting_is_refused_where_it_stands(project):
    project.write("mine.yaml", "count: 3\nlangauge: pt-BR")
    output = project.run("--configfile", "mine.yaml", fails=True)
    assert "mine.yaml: 'langauge' is not a key. Did you mean 'language'?" in output


def test_in_another_folder_the_studies_are_the_users_or_none(project):
    mine = project.folder / "mine"
    project.write("mine/Snakefile", "import betagrid\ninclude: betagrid.snakefile()")
    project.write("mine/config/studies/beam.yaml", "model: filled_tubes\ngrid: {fck: [30, 40, 50]}")
    project.folder, project.results = mine, mine / "results"
    output = project.run("-n", "-d", "../elsewhere", TABLE)
    assert f"the studies are those of {mine / 'config'}" in output
    assert "results/beam/jobs/all/" in output
    (mine / "config").rename(mine / "gone")
    assert "there is no config/ here" in project.run("-d", "../elsewhere", TABLE, fails=True)
