"""A working folder's config/: its shared settings and its study files. Nothing numerical is imported."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from betagrid.errors import InputError
from betagrid.files.sections import validate
from betagrid.files.yaml_file import Document, read_yaml
from betagrid.study.reading.schema import Settings

_PACKAGE = Path(__file__).parents[2]


def shipped() -> Path:
    """The folder with the Snakefile: the checkout, or the copy that a wheel installs beside the package."""
    checkout = _PACKAGE.parents[1]
    in_checkout = _PACKAGE.parent.name == "scripts" and (checkout / "Snakefile").is_file()
    return checkout if in_checkout else _PACKAGE.parent / "betagrid_workflow"


def snakefile() -> Path:
    return shipped() / "Snakefile"


def read_settings(config: Path, overrides: Mapping[str, Any] | None = None) -> Settings:
    path = config / "config.yaml"
    document = read_yaml(path) if path.exists() else Document(str(path))
    settings = validate(Settings, document, {} if document.data is None else document.data)
    try:
        return validate(Settings, Document(""), settings.model_dump() | dict(overrides or {}))
    except InputError as error:
        raise InputError(error.message, "--config") from None


def settings_for(study: Path) -> Settings:
    """A study in config/studies or config/examples takes that config's seed, as it does in the pipeline."""
    folder = study.resolve().parent
    return read_settings(folder.parent) if folder.name in ("studies", "examples") else Settings()


def study_files(folder: Path) -> dict[str, Path]:
    files = sorted([*folder.glob("*.yml"), *folder.glob("*.yaml")])
    return {path.stem: path for path in files if not path.name.startswith(".")}


def config_folder() -> Path:
    """The working folder's config/, or the shipped one where it has none."""
    return Path("config") if Path("config").is_dir() else shipped() / "config"


def published_folder() -> Path:
    own = config_folder() / "published"
    return own if own.is_dir() else shipped() / "config" / "published"
