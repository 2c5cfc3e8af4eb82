"""The report: one study or several, on a page that needs no other file and no network.

It is made from the records of the tables and figures jobs alone, so it loads no model and no table.
"""

import json
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2

from betagrid.files.layout import Layout
from betagrid.text import LANGUAGES

PAGE = Path(__file__).with_name("page")
# Bytes for each kind of content, so that the page stays under 25 MB and can be sent by e-mail.
ROOM = {"figures": 14_000_000, "explorers": 5_000_000, "tables": 3_000_000}
BYTES_PER_CELL = 22
ALL = Layout("")
TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(PAGE, encoding="utf-8"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)

Entry = dict[str, Any]


def page(names: Sequence[str], language: str, home: Layout = ALL) -> str:
    """For the folder of `home`. The page of a study is in that study's language."""
    studies = [_study(name, home) for name in names]
    sources = _sources(studies)
    figures = [entry for study in studies for entry in study["figures"]]
    figures += [source["figure"] for source in sources if source["figure"]]
    tables = [entry for study in studies for entry in study["tables"]]
    _fit(figures, "preview", [len(entry["preview"]) for entry in figures], ROOM["figures"])
    _fit(studies, "explorer", [len(json.dumps(study["explorer"])) for study in studies], ROOM["explorers"])
    sizes = [sum(BYTES_PER_CELL + len(cell.encode()) for row in t["rows"] for cell in row) for t in tables]
    _fit(tables, "rows", sizes, ROOM["tables"])

    pairs = json.loads((PAGE / "words.json").read_text(encoding="utf-8"))
    wordings = {each: {key: pair[i] for key, pair in pairs.items()} for i, each in enumerate(LANGUAGES)}
    language = studies[0]["language"] if home.study else language
    template = TEMPLATES.get_template("report.html")
    return template.render(studies=studies, sources=sources, language=language, wordings=wordings)


def _study(name: str, home: Layout) -> Entry:
    layout = Layout(name, home.results)
    record = layout.record("tables")
    for table in record["tables"]:
        table["headings"] = _runs(table["html"]["groups"])
        if table["name"].partition("_")[0] == "variables" and table["role"] == "result":
            table["role"] = "statement"
    touched = layout.record("cases").get("touched", False)
    return {
        **record["account"],
        "name": name,
        "folder": "" if home.study else f"{name}/",
        "workbook": layout.workbook.name,
        "touched": touched,
        "warned": touched or bool(record["account"]["html"]["warnings"]),
        "explorer": record["explorer"],
        "tables": record["tables"],
        "figures": layout.record("figures")["figures"],
    }


def _sources(studies: Sequence[Entry]) -> list[Entry]:
    """The first screen. The first study of each source speaks for it, and one that names none for itself."""
    grouped: dict[tuple[str, str], list[Entry]] = {}
    for study in studies:
        grouped.setdefault((study["html"]["source"] or study["name"], study["language"]), []).append(study)
    sources = []
    for first, *others in grouped.values():
        shown = [
            figure for role in ("summary", "result") for figure in first["figures"] if figure["role"] == role
        ]
        figure = next(map(dict, shown + first["figures"]), None)
        sources.append({"first": first, "others": others, "figure": figure})
    return sources


def _runs(groups: Sequence[str]) -> list[tuple[str, int]]:
    """Each shared heading, and the number of columns under it."""
    return [(text, len(list(run))) for text, run in groupby(groups)] if any(groups) else []


def _fit(entries: Sequence[Entry], key: str, sizes: Sequence[int], room: int) -> None:
    """Leave out the largest until the rest fit. The page says so in their place."""
    total = sum(sizes)
    for size, entry in sorted(zip(sizes, entries, strict=True), key=lambda pair: -pair[0]):
        entry["omitted"] = total > room
        if entry["omitted"]:
            entry[key], total = None, total - size
