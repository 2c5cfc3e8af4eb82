"""`betagrid run`."""

import shutil


def run(project, *arguments):
    process = project.start("run", *arguments, module="betagrid")
    output = process.communicate()[0]
    return process.returncode, output


def test_one_file_in_any_folder_gets_its_results_in_its_own_language_and_reruns_only_what_changed(project):
    path = "my files/-viga: 1.yaml"
    project.write(path, (project.folder / "config/studies/beam.yaml").read_text() + "language: pt-BR\n")
    for name in ("config/studies", "profiles"):
        shutil.rmtree(project.folder / name)
    page = project.results / "-viga: 1/report.html"

    status, output = run(project, path)
    assert (status, output.endswith("-viga: 1.xlsx, report.html\n")) == (0, True), output
    assert '<html lang="pt-BR">' in page.read_text(encoding="utf-8")
    assert 'href="./cases.csv"' in page.read_text(encoding="utf-8")

    solved = project.solved() | project.times("*/cases.csv")
    assert run(project, path, "--language", "en")[0] == 0
    assert '<html lang="en">' in page.read_text(encoding="utf-8")
    assert project.solved() | project.times("*/cases.csv") == solved

    project.edit(path, "k - X", "k - Y")
    status, output = run(project, path)
    assert (status, "1.yaml, line 5" in output, "Traceback" in output) == (2, True, False)
