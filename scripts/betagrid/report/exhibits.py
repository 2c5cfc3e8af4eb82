"""Finding a study's tables and figures, and writing their files.

Each function returns a manifest for the report: an entry per exhibit, in plain words of one language.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from betagrid.exhibits.captions import stamps
from betagrid.exhibits.declarations import Entry, ExhibitsFile, FigureEntry, TableEntry
from betagrid.exhibits.drawing.charts import charts
from betagrid.exhibits.results import Results
from betagrid.exhibits.supply import Supply
from betagrid.exhibits.table import table
from betagrid.exhibits.view import DoesNotApply, View
from betagrid.files.atomic import whole, write_text
from betagrid.files.sections import validate
from betagrid.files.yaml_file import Document, read_yaml
from betagrid.models import catalogue
from betagrid.plots.cells import csv_text, is_numeric, printed_note, printed_rows
from betagrid.plots.exhibit import Chart, Exhibit, Table
from betagrid.plots.latex import latex_text
from betagrid.plots.words import Words, html, marked, plain


def tables_of(results: Results) -> list[Table]:
    return list(exhibits(results, "tables"))


def figures_of(results: Results) -> list[Chart]:
    return list(exhibits(results, "figures"))


def write_tables(
    results: Results, language: str, folder: Path, tables: Sequence[Table] | None = None
) -> list[dict[str, Any]]:
    """`tables` spares a caller that has `tables_of(results)` from making them again."""
    manifest = []
    for each in tables_of(results) if tables is None else tables:
        files = {
            f"{each.name}.csv": csv_text(each),
            f"{each.name}.tex": latex_text(each, language, f"{results.name}:{each.name}"),
        }
        for name, content in files.items():
            write_text(folder / name, content)
        printed = {
            "note": printed_note(each),
            "header": [column.label for column in each.columns.values()],
            "groups": [column.group for column in each.columns.values()],
            "rows": list(map(list, printed_rows(each))),
        }
        kinds = {"columns": list(each.columns), "numeric": [is_numeric(each, name) for name in each.columns]}
        manifest.append(_entry(each, list(files), language, **printed) | kinds)
    return manifest


def draw_figures(
    results: Results, language: str, formats: Sequence[str], folder: Path
) -> list[dict[str, Any]]:
    # Imported here so that a job that writes tables does not wait for matplotlib.
    from betagrid.plots.sheet import preview, render

    manifest = []
    written: set[str] = set()
    for chart in figures_of(results):
        drawn = render(chart, language, dict.fromkeys(["png", *formats]))
        files = {f"{chart.name}.{kind}": drawn[kind] for kind in formats}
        for name, data in files.items():
            with whole(folder / name) as partial:
                partial.write_bytes(data)
        numbers = [f"{chart.numbers.name}.csv"] if chart.numbers else []
        if chart.numbers and numbers[0] not in written:
            write_text(folder / numbers[0], csv_text(chart.numbers))
            written.update(numbers)
        manifest.append(_entry(chart, [*files, *numbers], language) | preview(drawn["png"]))
    return manifest


def _entry(exhibit: Exhibit, files: list[str], language: str, **printed: Any) -> dict[str, Any]:
    """Its words are there twice: plain, and under `html` escaped and with their subscripts."""

    def spelt(words: Any, spell: Callable[[Words, str], str]) -> Any:
        return [spelt(each, spell) for each in words] if isinstance(words, list) else spell(words, language)

    words = {key: getattr(exhibit, key) for key in ("caption", "note", "stamp")} | printed
    plain_words, html_words = (
        {key: spelt(each, spell) for key, each in words.items()} for spell in (plain, html)
    )
    return {"name": exhibit.name, "files": files, "role": exhibit.role, **plain_words, "html": html_words}


def exhibits(results: Results, kind: str) -> Iterator[Any]:
    """The study's "figures" or "tables", then its model's, then the general ones.

    One with the name of an earlier one is left out, and so is a general figure whose topics the model shows.
    """
    supply, declared = supply_of(results), results.declared
    own = getattr(declared, kind)
    taken = {name.casefold() for name in own}
    for name, entry in own.items():
        yield from _declared(supply, (kind, name), entry, declared.document, taken=taken)
    shown: set[str] = set()
    for folder in filter(None, (results.model_name, "general")):
        entries, is_general = getattr(declared_in(folder), kind), folder == "general"
        for name, exhibit in _built_in(supply, folder, kind, shown if is_general else set()):
            if not is_general or exhibit.role == "summary":
                shown.update(getattr(exhibit, "shows", ()))
            # The study's own comparison takes the place of its model's.
            gives_way = name == "published" and declared.published and not is_general
            if not (gives_way or name in own or exhibit.name.casefold() in taken):
                taken.add(exhibit.name.casefold())
                yield exhibit
        taken |= {name.casefold() for name, entry in entries.items() if entry is None}


def _built_in(supply: Supply, folder: str, kind: str, shown: set[str]) -> Iterator[tuple[str, Exhibit]]:
    """Each exhibit with its entry's name: of `exhibits.yaml`, then `figures.py`, then `*_figures.py`."""
    results = supply.results
    for name, entry in getattr(declared_in(folder), kind).items():
        # Tried here too, so that its table need not be made.
        if not shown.issuperset(getattr(entry, "shows", None) or [""]):
            yield from ((name, each) for each in _declared(supply, (kind, name), entry, shown=shown))
    caveat = marked(results.declared.caveat)
    for module in catalogue.modules(folder, kind):
        for exhibit in getattr(import_module(module), kind)(results):
            if not shown.issuperset(getattr(exhibit, "shows", None) or [""]):
                stamp = stamp_of(results, f"{kind}/{exhibit.name}") if folder == "general" else caveat
                yield exhibit.name, replace(exhibit, stamp=stamps(stamp, exhibit.stamp))


def _declared(
    supply: Supply,
    path: tuple[str, str],
    entry: Entry | None,
    document: Document | None = None,
    **others: set[str],
) -> Sequence[Exhibit]:
    stamp = stamp_of(supply.results, "/".join(path))
    try:
        if isinstance(entry, FigureEntry):
            return list(charts(View(supply, entry, path, document), entry, stamp, **others))
        if isinstance(entry, TableEntry):
            return [table(View(supply, entry, path, document), entry, stamp)]
    except DoesNotApply:
        pass
    return []


@cache
def declared_in(folder: str) -> ExhibitsFile:
    *own, general = catalogue.declarations("" if folder == "general" else folder)
    if folder != "general" and not own:
        return ExhibitsFile()
    document = read_yaml(own[0] if own else general)
    return validate(ExhibitsFile, document, document.data)


def supply_of(results: Results) -> Supply:
    folders = list(filter(None, (results.model_name, "general")))
    modules = [import_module(name) for folder in folders for name in catalogue.modules(folder, "exhibits")]
    return Supply(results, modules, [declared_in(folder) for folder in folders])


def about(results: Results) -> ModuleType | None:
    """The module in which a built-in model describes itself."""
    return next(map(import_module, catalogue.modules(results.model_name, "about")), None)


def stamp_of(results: Results, file: str = "") -> Words:
    """The caveats of the model and of the study. The model's spares a `file` that matches its `UNSTAMPED`."""
    is_spared = any(fnmatchcase(file, pattern) for pattern in getattr(about(results), "UNSTAMPED", ()))
    stamp = None if is_spared else getattr(about(results), "stamp", None)
    return stamps(stamp(results) if stamp else "", marked(results.declared.caveat))
