"""Finding what a run is asked for: its config/ folder, its study files and its settings."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from betagrid.errors import InputError
from betagrid.files.layout import RESULTS
from betagrid.files.yaml_file import Document
from betagrid.study.reading.settings import Settings, config_of, overlay, read_settings, study_files
from betagrid.workflow.request import Request

# The key by which `betagrid run` names its one study: as a URL, since Snakemake reads the value as YAML.
ONE_FILE = "betagrid_study"


def read_request(workflow: Any, entries: Mapping[str, Any]) -> tuple[Request, dict[str, Path]]:
    """With the study files by name. `entries` are the Snakefile's `config`."""
    entries = dict(entries)
    if single := entries.pop(ONE_FILE, None):
        path = Path(unquote(single.removeprefix("file:")))
        config, files = config_of(path), {path.stem: path}
        entries["studies"] = own = list(files)
    else:
        config = _config_folder(workflow)
        own = list(study_files(config / "studies"))
        files = study_files(config / "examples") | study_files(config / "studies")
    settings = read_settings(config) if config else Settings()
    for key, value in entries.items():
        settings = overlay(settings, Document(_origin(workflow, key)), {key: value})
    request = Request(
        **settings.model_dump(exclude={"studies"}),
        studies=own if settings.studies is None else settings.studies,
        results=_prefixed(workflow, RESULTS),
        config=config,
        imposed="language" in entries and "language" in workflow.config_settings.config,
    )
    return request, files


def _prefixed(workflow: Any, folder: Path) -> Path:
    """Where a module's `prefix:` puts a folder."""
    return Path(workflow.modifier.path_modifier.replace_prefix(f"{folder}/"))


def _config_folder(workflow: Any) -> Path:
    """The working folder's, or else the one beside the Snakefile that the user ran."""
    own = Path("config")
    for folder in (_prefixed(workflow, own), own):
        if folder.is_dir():
            return folder
    beside = Path(workflow.basedir) / own
    started_in = Path(workflow.rundir) / own
    if not beside.is_dir() or (started_in.is_dir() and not started_in.samefile(beside)):
        raise InputError(
            "there is no config/ here, and so no study. Copy yours here, or lay one out with betagrid init.",
            str(Path.cwd()),
        )
    if workflow.is_main_process:
        print(f"There is no config/ in {Path.cwd()}, so the studies are those of {beside}.", file=sys.stderr)
    return beside


def _origin(workflow: Any, key: str) -> str:
    if key in workflow.config_settings.config:
        return "--config"
    files = [
        str(path) for path in workflow.configfiles if str(key) in Path(path).read_text("utf-8", "replace")
    ]
    return files[-1] if files else "the Snakefile's config"
