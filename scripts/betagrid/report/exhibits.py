"""Finding a study's tables and figures, and writing their files.

Each function returns a manifest for the report: an entry per exhibit, in plain words of one language.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import import_module
from inspect import isfunction
from pathlib import Path
from typing import Any

from betagrid.exhibits.declarations import Entry, ExhibitsFile, FigureEntry, TableEntry
from betagrid.exhibits.drawing.panels import figures
from betagrid.exhibits.results import Results
from betagrid.exhibits.sentences import speak
from betagrid.exhibits.supply import Layer, Supply, stamps
from betagrid.exhibits.table import table
from betagrid.exhibits.view import DoesNotApply, View
from betagrid.files.atomic import whole, write_text
from betagrid.files.sections import validate
from betagrid.files.yaml_file import Document, read_yaml
from betagrid.models import catalogue
from betagrid.plots.cells import csv_text, is_numeric, printed_note, printed_rows
from betagrid.plots.exhibit import Chart, Exhibit, Table
from betagrid.plots.latex import latex_text
from betagrid.plots.words import Words, html, plain

# A model may say in an `about.py` what the built-in ones declare.
ABOUT = {
    "QUESTION": "question",
    "SOURCE": "source",
    "ASSUMPTIONS": "assumptions",
    "findings": "findings",
    "stamp": "caveat",
}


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
    from betagrid.plots.sheet import files_and_preview

    manifest = []
    written: set[str] = set()
    for chart in figures_of(results):
        drawn, preview = files_and_preview(chart, language, formats)
        files = {f"{chart.name}.{kind}": drawn[kind] for kind in formats}
        for name, data in files.items():
            with whole(folder / name) as partial:
                partial.write_bytes(data)
        numbers = [f"{chart.numbers.name}.csv"] if chart.numbers else []
        if chart.numbers and numbers[0] not in written:
            write_text(folder / numbers[0], csv_text(chart.numbers))
            written.update(numbers)
        manifest.append(_entry(chart, [*files, *numbers], language) | preview)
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
        yield from _declared(supply, (kind, name), entry, results.document, taken=taken)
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
    for module in catalogue.modules(folder, kind):
        for exhibit in getattr(import_module(module), kind)(results):
            # One that has a caveat of its own is spared its model's.
            stamp = stamps(supply.stamp(of_model=not any(exhibit.stamp)), exhibit.stamp)
            yield exhibit.name, replace(exhibit, stamp=stamp)


def _declared(
    supply: Supply,
    path: tuple[str, str],
    entry: Entry | None,
    document: Document | None = None,
    **others: set[str],
) -> Sequence[Exhibit]:
    if isinstance(entry, FigureEntry):
        return figures(supply, entry, path, document, **others)
    if isinstance(entry, TableEntry):
        with suppress(DoesNotApply):
            return [table(View(supply, entry, path, document), entry, supply.stamp(of_model=entry.stamped))]
    return []


@cache
def declared_in(folder: str) -> ExhibitsFile:
    """All the YAML files of a model's folder, or of "general", as one."""
    merged: dict[str, Any] = {}
    for document in map(read_yaml, catalogue.declarations(folder)):
        for key, given in validate(ExhibitsFile, document, document.data):
            merged[key] = (
                merged.get(key, {}) | given if isinstance(given, dict) else merged.get(key, []) + given
            )
    return ExhibitsFile.model_construct(**merged)


def _makers(folder: str) -> dict[str, Callable[..., Any]]:
    """The public functions of the folder's `exhibits.py` and `*_exhibits.py`, and what an `about.py` says."""
    makers: dict[str, Any] = {}
    for module in map(import_module, catalogue.modules(folder, "exhibits")):
        own = {name: each for name, each in vars(module).items() if isfunction(each) and name[0] != "_"}
        makers |= {name: each for name, each in own.items() if each.__module__ == module.__name__}
    for module in map(import_module, catalogue.modules(folder, "about")):
        for name in set(ABOUT) & set(vars(module)):
            said = getattr(module, name)
            makers[ABOUT[name]] = said if callable(said) else lambda _, said=said: said
    return makers


def supply_of(results: Results) -> Supply:
    if results.supply:
        return results.supply
    folders = filter(None, (results.model_name, "general"))
    layers = [Layer(declared_in(folder), _makers(folder)) for folder in folders]
    return Supply(results, [Layer(results.declared, {}, results.document), *layers], speak)


def sentences_of(results: Results, name: str) -> list[Words]:
    """Such as the "findings": the study's own, then its model's, then the general ones."""
    return supply_of(results).sentences(name)


def stamp_of(results: Results) -> Words:
    return supply_of(results).stamp()
