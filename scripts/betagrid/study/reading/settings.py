"""A working folder's config/: its shared settings and its study files. Nothing numerical is imported."""

import difflib
import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from betagrid.errors import InputError
from betagrid.files.sections import Names, Section, Whole, listed, validate
from betagrid.files.yaml_file import Document, read_yaml

_PACKAGE = Path(__file__).parents[2]
# Keys of a study, which someone may set for a whole run in the belief that it changes the results.
SOLVING_KEYS = ("method", "target_beta", "grid", "variables", "correlation", "limit_state", "split_by")
DEFAULT_SEED = 1

Seed = Annotated[Whole, Field(ge=0)]
log = logging.getLogger(__name__)


class Settings(Section):
    """config/config.yaml. Without `studies`, a plain run includes every file of config/studies."""

    seed: Seed = DEFAULT_SEED
    language: Literal["en", "pt-BR"] = "en"
    figure_formats: Annotated[
        list[Literal["png", "pdf", "svg"]], BeforeValidator(listed), Field(min_length=1)
    ] = ["png", "pdf"]
    studies: Names | None = None


def shipped() -> Path:
    """The folder with the Snakefile: the checkout, or the copy that a wheel installs beside the package."""
    checkout = _PACKAGE.parents[1]
    in_checkout = _PACKAGE.parent.name == "scripts" and (checkout / "Snakefile").is_file()
    return checkout if in_checkout else _PACKAGE.parent / "betagrid_workflow"


def snakefile() -> Path:
    return shipped() / "Snakefile"


def _ours(document: Document, entries: Any) -> Any:
    """Without the keys of a user's own rules. A near miss of one of ours is kept, to be refused."""
    if not isinstance(entries, Mapping):
        return entries
    known = list(Settings.model_fields)

    def is_near(key: str) -> bool:
        shortened = len(key) >= 4 and any(name.startswith(key) or name.endswith(key) for name in known)
        return shortened or bool(difflib.get_close_matches(key, known, cutoff=0.75))

    kept = {key: value for key, value in entries.items() if is_near(str(key).lower())}
    for key in entries.keys() - kept.keys():
        if key in SOLVING_KEYS:
            place = document.place(key) if document.lines else document.name
            log.warning("%s: betagrid ignores '%s' here. To change a study, put it in its file.", place, key)
    return kept


def overlay(settings: Settings, document: Document, entries: Any) -> Settings:
    """`entries` stand in `document`, which has a name alone if it is no file."""
    try:
        given = validate(Settings, document, _ours(document, entries))
    except InputError as error:
        raise (error if document.lines else InputError(error.message, document.name)) from None
    return settings.model_copy(update=given.model_dump(exclude_unset=True))


def read_settings(config: Path) -> Settings:
    path = config / "config.yaml"
    document = read_yaml(path) if path.exists() else Document(str(path))
    return overlay(Settings(), document, {} if document.data is None else document.data)


def config_of(study: Path) -> Path | None:
    """A study in config/studies or config/examples takes that config's settings, however it is run."""
    folder = study.resolve().parent
    return folder.parent if folder.name in ("studies", "examples") else None


def settings_for(study: Path) -> Settings:
    config = config_of(study)
    return read_settings(config) if config else Settings()


def study_files(folder: Path) -> dict[str, Path]:
    files = sorted([*folder.glob("*.yml"), *folder.glob("*.yaml")])
    return {path.stem: path for path in files if not path.name.startswith(".")}


def published_tables(config: Path | None) -> dict[str, Path]:
    """The numbers that the built-in models' sources print, by the name of their table.

    They are shown beside results and never enter one. So a folder that was laid out before a table was
    shipped gets the shipped one, while a table that the folder has is always its own.
    """
    folders = [shipped() / "config", *([config] if config else [])]
    return {path.stem: path for folder in folders for path in sorted(folder.glob("published/*.csv"))}
