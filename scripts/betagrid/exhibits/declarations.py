"""The words in which a study file or an `exhibits.yaml` declares figures and tables (docs/figures.md).

The Snakefile imports this module, so it imports nothing numerical.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from betagrid.files.sections import Complaint, Formula, Names, Real, Section, Whole, Words, listed
from betagrid.files.yaml_file import Document
from betagrid.text import Text

Statistic = Literal[
    "envelope", "min", "max", "mean", "median", "rms", "worst", "count", "summary", "lowest", "each"
]
Axis = Literal["x", "y", "value"]
Role = Literal["result", "summary", "comparison", "audit", "not_ok"]

# What a study's own figure may have. Its panels are its columns times its rows.
MOST = {"series": 50, "columns": 200, "rows": 200, "pages": 200}
EXAMPLES = {
    "figures": "beta_load: {x: load_ratio, series: fck, columns: rho}",
    "tables": "least: {rows: [fck], columns: [rho], over: min}",
    "published": "paper.csv, or {file: paper.csv, over: mean}",
}


def text(words: Mapping[Any, str]) -> Text | str:
    """What is given in one language serves both."""
    return Text(words["en"], words["pt-BR"]) if len(words) == 2 else next(iter(words.values()), "")


def _format(spec: str) -> str:
    if not re.fullmatch(r"\+?\.\d{1,2}[feg%]|[gd]|", spec):
        raise ValueError('must be a format such as ".2f", ".1e", ".0%" or "d"')
    return spec


def _rising(ends: tuple[float | None, float | None]) -> tuple[float | None, float | None]:
    if ends[0] is not None and ends[1] is not None and ends[0] >= ends[1]:
        raise ValueError("must rise: give [least, most]")
    return ends


def _values(given: Any) -> Any:
    if not listed(given) or not all(isinstance(value, str | int | float) for value in listed(given)):
        raise ValueError("must be a value, or a list of values")
    return listed(given)


def _mapping(example: str) -> BeforeValidator:
    def checked(given: Any) -> Any:
        if not isinstance(given, dict):
            raise Complaint(f"must say what it applies to. For example: {example}")
        return given

    return BeforeValidator(checked)


def _size(given: Any) -> Any:
    if isinstance(given, dict) and set(given) == {"width", "height"}:
        return [given["width"], given["height"]]
    if len(listed(given)) != 2:
        raise Complaint("must be a width and a height, in cm. For example: [12, 8]")
    return given


def _percent(given: Any) -> Any:
    if isinstance(given, bool):
        raise Complaint("must name the keys to show as per cent. For example: [rho]")
    return listed(given)


def _label(given: Any) -> Any:
    """Words alone stand for `label:`."""
    if not isinstance(given, dict):
        return {"label": given}
    words = {key: given[key] for key in ("en", "pt-BR") if key in given}
    return {key: value for key, value in given.items() if key not in words} | (
        {"label": words} if words else {}
    )


def _entry(given: Any) -> Any:
    if given is None or given is True:
        raise ValueError("must be a declaration, or false to drop what has that name")
    return None if given is False else given


Centimetres = Annotated[Real, Field(ge=4, le=120)]
Ends = Annotated[tuple[Real | None, Real | None], AfterValidator(_rising)]


class Label(Section):
    """How a column is shown. `name` is its name in a table's CSV file, which alone has it if `hide`,
    or if it is the same as the column that it `repeats`.
    """

    label: Words = {}
    format: Annotated[str, AfterValidator(_format)] = ""
    values: dict[str, Words] = {}
    group: Words = {}
    percent: bool = False
    name: str = ""
    hide: Literal[True, False, "constant", "ok"] = False
    repeats: str = ""


Labels = dict[str, Annotated[Label, BeforeValidator(_label)]]


class Entry(Section):
    """What figures and tables share."""

    source: str = Field("cases", alias="from")
    when: Annotated[list[Formula], BeforeValidator(listed)] = []
    define: dict[str, Formula] = {}
    at: Annotated[dict[str, Annotated[list[Any], BeforeValidator(_values)]], _mapping("{fck: 30}")] = {}
    where: Formula | None = None
    rows: Names = []
    columns: Names = []
    value: Names = []
    weight: Formula | None = None
    sort: Names = []
    most: Annotated[Whole, Field(ge=1)] | None = None
    percent: Annotated[list[str], BeforeValidator(_percent)] = []
    labels: Labels = {}
    caption: Words = {}
    note: Words = {}
    caveat: Words = {}
    role: Role = "result"
    file: str = ""


class FigureEntry(Entry):
    kind: Literal["line", "bar", "scatter", "box", "map", "histogram", "parity"] = "line"
    x: Names = []
    y: Names = []
    along: Names = []
    series: Names = []
    pages: Names = []
    over: Literal["envelope", "min", "max", "mean", "median", "count", "each", "typical"] | None = None
    bins: Annotated[Whole, Field(ge=2, le=10_000)] | None = None
    limits: Annotated[dict[Axis, Ends], _mapping("{y: [2, 5]}")] = {}
    scale: Annotated[dict[Axis, Literal["linear", "log", "free"]], _mapping("{y: log}")] = {}
    size: Annotated[tuple[Centimetres, Centimetres], BeforeValidator(_size)] | None = None
    horizontal: bool | None = None
    targets: bool = True
    lines: dict[Literal["x", "y"], Annotated[list[Formula], BeforeValidator(listed)]] = {}
    band: tuple[str, str] | None = None
    rings: Names = []
    title: Words = {}
    legend: Words = {}
    key: Words = {}
    shows: Names | None = None


class TableEntry(Entry):
    over: Annotated[list[Statistic], BeforeValidator(listed), Field(min_length=1)] = ["min"]
    header: str = ""


class Published(Section):
    """A table of others' results. `over` makes one number of the cases that share a row's keys."""

    file: str
    over: Literal["mean", "min", "max", "median"] = "mean"
    note: Words = {}


class Entries(Section):
    EXAMPLES = EXAMPLES

    labels: Labels = {}
    figures: dict[str, Annotated[FigureEntry | None, BeforeValidator(_entry)]] = {}
    tables: dict[str, Annotated[TableEntry | None, BeforeValidator(_entry)]] = {}


class ExhibitsFile(Entries):
    """A built-in `exhibits.yaml`. Its `labels` and `define` serve every exhibit of a study of that model."""

    define: dict[str, Formula] = {}


class ExhibitKeys(Entries):
    """The keys of a study file that change how it is shown, and nothing that is solved."""

    language: Literal["en", "pt-BR"] | None = None
    published: (
        Annotated[Published, BeforeValidator(lambda v: {"file": v} if isinstance(v, str) else v)] | None
    ) = None
    source: Words = {}
    caveat: Words = {}


@dataclass(frozen=True)
class Declared:
    """A study's `ExhibitKeys`, once read. An entry of None drops the exhibit of that name."""

    document: Document = field(default_factory=lambda: Document(""), repr=False)
    language: str | None = None
    figures: Mapping[str, FigureEntry | None] = field(default_factory=dict)
    tables: Mapping[str, TableEntry | None] = field(default_factory=dict)
    published: Published | None = None
    published_file: Path | None = None
    source: Text | str = ""
    caveat: Text | str = ""
    labels: Mapping[str, Label] = field(default_factory=dict)

    def deciding(self, kind: str) -> list[Any]:
        """All here that decides the "figures" or the "tables", for their digest."""
        numbers = self.published_file and self.published_file.read_bytes()
        return [getattr(self, kind), self.published, numbers, self.source, self.caveat]
