"""Finding a study's tables and figures, and writing their files.

Each function returns a manifest for the report: an entry per exhibit, in plain words of one language.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from betagrid.exhibits.results import Results
from betagrid.files.atomic import whole, write_text
from betagrid.models import catalogue
from betagrid.plots.cells import csv_text, is_numeric, printed_note, printed_rows
from betagrid.plots.exhibit import Exhibit, Table
from betagrid.plots.latex import latex_text
from betagrid.plots.words import Words, join, plain


def tables_of(results: Results) -> list[Table]:
    return list(_exhibits(results, "tables"))


def write_tables(
    results: Results, language: str, folder: Path, tables: Sequence[Table] | None = None
) -> list[dict[str, Any]]:
    """`tables` spares a caller that has `tables_of(results)` from making them again."""
    manifest = []
    for table in tables_of(results) if tables is None else tables:
        files = {
            f"{table.name}.csv": csv_text(table),
            f"{table.name}.tex": latex_text(table, language, f"{results.name}:{table.name}"),
        }
        for name, text in files.items():
            write_text(folder / name, text)
        printed = {
            "note": plain(printed_note(table), language),
            "columns": list(table.columns),
            "header": [plain(column.label, language) for column in table.columns.values()],
            "groups": [plain(column.group, language) for column in table.columns.values()],
            "numeric": [is_numeric(table, name) for name in table.columns],
            "rows": [[plain(cell, language) for cell in row] for row in printed_rows(table)],
        }
        manifest.append(_entry(table, list(files), language) | printed)
    return manifest


def draw_figures(
    results: Results, language: str, formats: Sequence[str], folder: Path
) -> list[dict[str, Any]]:
    # Imported here so that a job that writes tables does not wait for matplotlib.
    from betagrid.plots.sheet import preview, render

    manifest = []
    for chart in _exhibits(results, "figures"):
        drawn = render(chart, language, dict.fromkeys(["png", *formats]))
        files = {f"{chart.name}.{kind}": drawn[kind] for kind in formats}
        for name, data in files.items():
            with whole(folder / name) as partial:
                partial.write_bytes(data)
        manifest.append(_entry(chart, list(files), language) | preview(drawn["png"]))
    return manifest


def _entry(exhibit: Exhibit, files: list[str], language: str) -> dict[str, Any]:
    words = {key: plain(getattr(exhibit, key), language) for key in ("caption", "note", "stamp")}
    return {"name": exhibit.name, "files": files, "role": exhibit.role, **words}


def _exhibits(results: Results, kind: str) -> Iterator[Any]:
    """The model's own exhibits, then the general ones that do not repeat their names or topics."""
    stamp = stamp_of(results)
    names: set[str] = set()
    shown: set[str] = set()
    for exhibit in _found(results, results.model_name, kind) if results.model_name else ():
        if exhibit.name in names:
            raise ValueError(f"{results.model_name} has two {kind} named '{exhibit.name}'")
        names.add(exhibit.name)
        shown.update(getattr(exhibit, "shows", ()))
        yield exhibit
    for exhibit in _found(results, "general", kind):
        topics = getattr(exhibit, "shows", ())
        if exhibit.name not in names and not (topics and shown.issuperset(topics)):
            yield replace(exhibit, stamp=join(dict.fromkeys([stamp, exhibit.stamp]), " · "))


def about(results: Results) -> ModuleType | None:
    """The module in which a built-in model describes itself."""
    return next(map(import_module, catalogue.modules(results.model_name, "about")), None)


def stamp_of(results: Results) -> Words:
    """The caveat that a model asks for on all that is shown of this study."""
    stamp = getattr(about(results), "stamp", None)
    return stamp(results) if stamp else ""


def _found(results: Results, folder: str, kind: str) -> Iterator[Any]:
    """From a folder's `tables.py` and then its `*_tables.py`, or the same for figures."""
    for module in catalogue.modules(folder, kind):
        yield from getattr(import_module(module), kind)(results)
