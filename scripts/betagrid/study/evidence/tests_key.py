"""The key `tests:` of a study: where a table of laboratory tests is, and which of them count."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import ValidationError, field_validator, model_validator

from betagrid.errors import InputError
from betagrid.files.sections import Section
from betagrid.files.text import path_from

CONDITION = re.compile(r"\s*([^<>=!]+?)\s*(<=|>=|!=|==|=|<|>)\s*([^<>=]*?)\s*")
_ROWS = re.compile(r"([0-9]{1,9})(?:[-–]([0-9]{1,9}))?")


def _is_url(source: str) -> bool:
    return source.lower().startswith(("http://", "https://"))


class Tests(Section):
    """`exclude_rows` are ranges with both ends included. `variable` is the one that the fit replaces."""

    __test__ = False

    path: Path | None = None
    url: str | None = None
    sha256: str | None = None
    exclude_rows: tuple[tuple[int, int], ...] = ()
    keep: tuple[str, ...] = ()
    outliers: Literal["grubbs", "keep"] = "grubbs"
    distribution: Literal["best", "normal", "lognormal", "gumbel", "gumbel_min", "frechet", "weibull"] = (
        "best"
    )
    variable: str | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, given: Any) -> Any:
        if isinstance(given, str):
            return {"url" if _is_url(given) else "path": given}
        return given

    @field_validator("exclude_rows", mode="before")
    @classmethod
    def _ranges(cls, given: Any) -> list[tuple[int, int]]:
        ranges = []
        for entry in given if isinstance(given, list | tuple) else [given]:
            text = "-".join(map(str, entry)) if isinstance(entry, list | tuple) else str(entry)
            for part in re.sub(r"\s*([-–])\s*", r"\1", text).replace(";", ",").replace(",", " ").split():
                if not (match := _ROWS.fullmatch(part)) or int(match[1]) > int(match[2] or match[1]):
                    raise ValueError(f"'{part}' is not a row or a range of rows. Write them as in 4-7, 62.")
                ranges.append((int(match[1]), int(match[2] or match[1])))
        return ranges

    @field_validator("keep", mode="before")
    @classmethod
    def _conditions(cls, given: Any) -> list[str]:
        conditions = list(given) if isinstance(given, list | tuple) else [given]
        for condition in conditions:
            if not isinstance(condition, str) or not CONDITION.fullmatch(condition):
                raise ValueError(
                    f"'{condition}' is not a condition. Write one comparison each, as in 'frp_type = CFRP' "
                    "or 'a_mm / d_mm >= 2'."
                )
        return conditions

    @field_validator("sha256")
    @classmethod
    def _hexadecimal(cls, given: str | None) -> str | None:
        if given is not None and not re.fullmatch("[0-9a-fA-F]{64}", given):
            raise ValueError(f"'{given}' is not a SHA-256. Write its 64 hexadecimal digits.")
        return given and given.lower()

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.path is None) == (self.url is None):
            raise ValueError("give the table of tests by its path, or by its url and sha256.")
        if self.url is not None and not _is_url(self.url):
            raise ValueError(f"'{self.url}' must begin with https:// or http://. For a file, write path.")
        if self.url is not None and self.sha256 is None:
            raise ValueError("a url needs its file's sha256, so that the table cannot change unnoticed.")
        if self.path is not None and self.sha256 is not None:
            raise ValueError("sha256 goes with a url, not with a path. Remove it.")
        return self

    def beside(self, folder: Path) -> Self:
        """With its path taken from `folder`, that of the study file."""
        return self.model_copy(update={"path": path_from(folder, self.path)}) if self.path else self

    @classmethod
    def from_command(
        cls,
        source: str,
        sha256: str | None = None,
        exclude_rows: str | Sequence[str] | None = None,
        keep: Sequence[str] | None = None,
        keep_outliers: bool = False,
    ) -> Self:
        settings = {"sha256": sha256, "exclude_rows": exclude_rows or (), "keep": keep or ()}
        settings |= {"url" if _is_url(source) else "path": source}
        try:
            return cls.model_validate(settings | {"outliers": "keep" if keep_outliers else "grubbs"})
        except ValidationError as error:
            raise InputError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None
