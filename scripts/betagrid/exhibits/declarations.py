"""How a study file or an `exhibits.yaml` declares figures, tables and sentences (docs/figures.md).

The Snakefile imports this module, so it imports nothing numerical.
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, GetPydanticSchema

from betagrid.files.sections import Complaint, Formula, Names, Real, Section, Whole, Words, listed
from betagrid.text import Text

Statistic = Literal[
    "envelope", "min", "max", "mean", "median", "rms", "worst", "count", "summary", "lowest", "each"
]
Axis = Literal["x", "y", "value"]
Role = Literal["result", "summary", "comparison", "audit", "not_ok"]

# What a study's own figure may have. Its panels are its columns times its rows.
MOST = {"series": 50, "columns": 200, "rows": 200, "pages": 200}
MOST_PARTS = 12
SENTENCES = ("question", "source", "caveat", "findings", "assumptions")
EXAMPLES = {
    "figures": "beta_load: {x: load_ratio, series: fck, columns: rho}",
    "tables": "least: {rows: [fck], columns: [rho], over: min}",
    "published": "paper.csv, or {file: paper.csv, over: mean}",
    "findings": '[{where: beta < 3, say: "β is below 3 in {cases} of {total} cases."}]',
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


def _worded(key: str) -> BeforeValidator:
    """Words alone, or under `en` and `pt-BR`, stand for this key."""

    def moved(given: Any) -> Any:
        if not isinstance(given, dict):
            return {key: given}
        words = {language: given[language] for language in ("en", "pt-BR") if language in given}
        return {name: given[name] for name in given if name not in words} | ({key: words} if words else {})

    return BeforeValidator(moved)


def _entry(given: Any) -> Any:
    if given is None or given is True:
        raise ValueError("must be a declaration, or false to drop what has that name")
    return None if given is False else given


Said = Annotated[Text | str, GetPydanticSchema(lambda _, of: of(Annotated[Words, AfterValidator(text)]))]
Centimetres = Annotated[Real, Field(ge=4, le=120)]
Ends = Annotated[tuple[Real | None, Real | None], AfterValidator(_rising)]
Count = Annotated[Whole, Field(ge=1)]
Fixed = Annotated[dict[str, Annotated[list[Any], BeforeValidator(_values)]], _mapping("{fck: 30}")]


class Label(Section):
    """How a column is shown. `name` is its name in a table's CSV file, which alone has it if `hide`,
    or if it is the same as the column that it `repeats`.
    """

    label: Said = ""
    format: Annotated[str, AfterValidator(_format)] = ""
    values: dict[str, Said] = {}
    group: Said = ""
    percent: bool = False
    name: str = ""
    hide: Literal[True, False, "constant", "ok"] = False
    repeats: str = ""

    @classmethod
    def of(cls, **given: Any) -> "Label":
        """From what Python makes, which needs no checking."""
        return cls.model_construct(**given)


Labels = dict[str, Annotated[Label, _worded("label")]]


class Selection(Section):
    """Which rows of which table."""

    source: str = Field(default="cases", alias="from")
    when: Annotated[list[Formula], BeforeValidator(listed)] = []
    define: dict[str, Formula] = {}
    against: Fixed = {}
    at: Fixed = {}
    where: Formula | None = None
    rows: Names = []
    weight: Formula | None = None
    sort: Names = []
    most: Count | None = None
    percent: Annotated[list[str], BeforeValidator(_percent)] = []
    labels: Labels = {}


class Sentence(Selection):
    say: Said


class Entry(Selection):
    """What figures and tables share."""

    columns: Names = []
    value: Names = []
    caption: Said = ""
    note: Said = ""
    caveat: Said = ""
    empty: Said = ""
    stamped: bool = True
    role: Role = "result"
    file: str = ""

    @property
    def parts(self) -> Mapping[tuple[str | int, ...], "Entry"]:
        return {(): self}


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
    marks: Names = []
    title: Said = ""
    legend: Said = ""
    key: Said = ""
    shows: Names | None = None
    panels: Annotated[list["FigureEntry"], BeforeValidator(listed), Field(max_length=MOST_PARTS)] = []

    @property
    def parts(self) -> dict[tuple[str | int, ...], "FigureEntry"]:
        """By its place in the entry, the whole declaration of each of the `panels`; or the entry itself."""
        parts: dict[tuple[str | int, ...], FigureEntry] = {}
        for i, panel in enumerate(self.panels):
            own = {key: getattr(panel, key) for key in (*panel.model_fields_set, "panels")}
            own |= {key: getattr(self, key) | each for key, each in own.items() if isinstance(each, dict)}
            parts["panels", i] = self.model_copy(update=own)
        return parts or {(): self}


class TableEntry(Entry):
    over: Annotated[list[Statistic], BeforeValidator(listed), Field(min_length=1)] = ["min"]
    header: str = ""
    apart: bool = False
    printed: Names = []
    most_printed: Count = 1000


class Published(Section):
    """A table of others' results. `over` makes one number of the cases that share a row's keys."""

    file: str
    over: Literal["mean", "min", "max", "median"] = "mean"
    note: Said = ""


Sentences = Annotated[list[Annotated[Sentence, _worded("say")]], BeforeValidator(listed)]


class Entries(Section):
    """An entry of None drops the figure or table of that name."""

    EXAMPLES = EXAMPLES

    labels: Labels = {}
    figures: dict[str, Annotated[FigureEntry | None, BeforeValidator(_entry)]] = {}
    tables: dict[str, Annotated[TableEntry | None, BeforeValidator(_entry)]] = {}
    question: Sentences = []
    source: Sentences = []
    caveat: Sentences = []
    findings: Sentences = []
    assumptions: Sentences = []
    words: dict[str, Sentences] = {}

    @property
    def sentences(self) -> dict[tuple[str, ...], list[Sentence]]:
        """By their place in the file."""
        named: dict[tuple[str, ...], list[Sentence]] = {
            ("words", name): each for name, each in self.words.items()
        }
        return named | {(key,): each for key, each in self if key in SENTENCES and each}


class ExhibitsFile(Entries):
    """A built-in `exhibits.yaml`. Its `labels` and `define` serve every exhibit of a study of that model."""

    define: dict[str, Formula] = {}


class ExhibitKeys(Entries):
    """The keys of a study file that change how it is shown, and nothing that is solved."""

    language: Literal["en", "pt-BR"] | None = None
    published: (
        Annotated[Published, BeforeValidator(lambda v: {"file": v} if isinstance(v, str) else v)] | None
    ) = None

    @property
    def published_file(self) -> Path | None:
        return Path(self.published.file) if self.published else None
