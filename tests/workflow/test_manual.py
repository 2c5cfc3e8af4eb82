"""Runs the manual's examples. A block whose first line is `# PATH` is saved as that file."""

import re
import shlex
from pathlib import Path

import pytest

from betagrid.files.sections import validate
from betagrid.files.yaml_file import parse_yaml
from betagrid.study.reading.loading import load
from betagrid.study.reading.schema import StudyFile
from betagrid.study.reading.settings import Settings
from betagrid.study.solving.running import seconds_per_case

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def saved_as(code):
    return (name := re.match(r"# (config/\S+)\n", code)) and name[1]


def is_study(code):
    return re.search(r"^(model|limit_states?):", code, re.MULTILINE)


def test_the_tutorial_gives_what_it_says(project):
    printed = []
    for language, code in blocks(ROOT / "docs/tutorial.md"):
        if language == "yaml":
            project.write(saved_as(code), code)
            continue
        program, *arguments = shlex.split(code.removeprefix("$ "))
        process = project.start(*arguments, module=program)
        printed.append(process.communicate()[0])
        assert process.returncode == 0, printed[-1]
    assert float(printed[0].splitlines()[1].split(",")[0]) == pytest.approx(3.0, abs=0.15)
    assert (project.results / "tie/figures/beta_map.png").is_file()
    assert "simulation agrees" in printed[-1]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if any(is_study(code) for _, code in blocks(page))],
    ids=lambda page: page.stem,
)
def test_every_study_in_the_manual_is_accepted_and_solves(page, tmp_path, solve):
    for language, code in blocks(page):
        if name := saved_as(code):
            (tmp_path / Path(name).name).write_text(code, encoding="utf-8")
        if language != "yaml" or not is_study(code):
            continue
        if re.search(r"^(tests|cores):|^cases: \S+\.", code, re.MULTILINE):
            # It names the reader's own files, so only its keys can be checked.
            validate(StudyFile, document := parse_yaml(code, page.name), document.data)
            continue
        (path := tmp_path / "shown.yaml").write_text(code, encoding="utf-8")
        study = load(path)
        if seconds_per_case(study, study.grid) * study.grid.size < 10:
            assert (solve(code).status == "ok").any()


@pytest.mark.parametrize(
    "code",
    [
        code
        for page in PAGES
        for language, code in blocks(page)
        if language == "python" and not saved_as(code)
    ],
    ids=lambda code: code.split("\n")[0],
)
def test_the_python_in_the_manual_runs(code, capsys):
    names = {}
    exec(code, names)
    assert capsys.readouterr().out or any(map(callable, names.values()))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def test_the_manual_names_every_key_of_a_study_and_of_the_settings():
    page = (ROOT / "docs/study_file.md").read_text(encoding="utf-8")
    assert [key for key in (*StudyFile.model_fields, *Settings.model_fields) if f"`{key}`" not in page] == []
