"""What each kind of job may import, as the digests that decide its reruns see it."""

import subprocess
import sys

import pytest

from betagrid.exhibits.declarations import ExhibitsFile
from betagrid.files.sections import validate
from betagrid.files.yaml_file import read_yaml
from betagrid.models import catalogue
from betagrid.workflow import digests

FOLDERS = [*catalogue.names(), "general"]
SHOWN = ("figures", "tables", "exhibits", "about")
# These only describe a solved study, or choose among its cases.
DESCRIBING = ("results", "declarations", "published", "selection", "statement", "__init__")


def modules(*kinds):
    return [module for folder in FOLDERS for kind in kinds for module in catalogue.modules(folder, kind)]


def is_presentation(path):
    name = ".".join(path.relative_to(digests.PACKAGE.parent).with_suffix("").parts)
    shared = name.startswith(("betagrid.plots", "betagrid.exhibits.")) and path.stem not in DESCRIBING
    return shared or name in modules(*SHOWN)


@pytest.fixture
def digested(monkeypatch):
    """The presentation code that a module's digest covers."""
    read = digests._read

    def files(module):
        seen = []
        monkeypatch.setattr(digests, "_read", lambda path: seen.append(path) or read(path))
        digests.source.__wrapped__(module)
        return [path.name for path in seen if is_presentation(path)]

    return files


@pytest.mark.parametrize(
    "module",
    [*modules("model", "details", "experiments"), "betagrid.report.solved", "betagrid.study.solving.audit"],
)
def test_editing_a_figure_or_a_table_reruns_no_computation(digested, module):
    assert digested(module) == []


def test_a_figure_is_drawn_again_when_the_code_that_presents_it_changes(digested):
    assert {"painting.py", "labels.py", "sheet.py"} <= set(digested("betagrid.report.exhibits"))


@pytest.mark.parametrize("model", FOLDERS)
def test_the_built_in_declarations_use_only_known_words(model):
    for path in catalogue.declarations(model):
        document = read_yaml(path)
        assert validate(ExhibitsFile, document, document.data).model_fields_set


def test_tables_are_written_without_waiting_for_matplotlib():
    needed = ["betagrid.report.exhibits", *modules("tables", "exhibits", "about")]
    code = f"import sys, {', '.join(needed)}; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
