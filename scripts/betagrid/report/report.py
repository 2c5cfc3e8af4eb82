"""results/report.html: every study on one page that needs no other file and no network.

It is made from the records of the tables and figures jobs alone, so it loads no model and no table.
"""

import json
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import jinja2

from betagrid.files.layout import Layout

PAGE = Path(__file__).with_name("page")
# Bytes for each kind of content, so that the page stays under 25 MB and can be sent by e-mail.
ROOM = {"figures": 14_000_000, "explorers": 5_000_000, "tables": 3_000_000}
BYTES_PER_CELL = 22
ALL = Layout("")


def page(names: Sequence[str], language: str, home: Layout = ALL) -> str:
    studies = [_study(name, home) for name in names]
    figures, tables = (
        [entry for study in studies for entry in study[kind]] for kind in ("figures", "tables")
    )
    _fit(figures, "preview", [len(entry["preview"]) for entry in figures], ROOM["figures"])
    _fit(studies, "explorer", [len(json.dumps(study["explorer"])) for study in studies], ROOM["explorers"])
    sizes = [sum(BYTES_PER_CELL + len(cell.encode()) for row in t["rows"] for cell in row) for t in tables]
    _fit(tables, "rows", sizes, ROOM["tables"])

    pairs = json.loads((PAGE / "words.json").read_text(encoding="utf-8"))
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PAGE, encoding="utf-8"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    words = {key: pair[language == "pt-BR"] for key, pair in pairs.items()}
    return templates.get_template("report.html").render(studies=studies, language=language, words=words)


def _study(name: str, home: Layout) -> dict[str, Any]:
    layout = Layout(name, home.results)
    record = layout.record("tables")
    for table in record["tables"]:
        table["headings"] = _runs(table["groups"])
    return {
        **record["account"],
        "name": name,
        "folder": "" if home.study else f"{name}/",
        "workbook": layout.workbook.name,
        "explorer": record["explorer"],
        "tables": record["tables"],
        "figures": layout.record("figures")["figures"],
    }


def _runs(groups: Sequence[str]) -> list[tuple[str, int]]:
    """Each shared heading, and the number of columns under it."""
    return [(text, len(list(run))) for text, run in groupby(groups)] if any(groups) else []


def _fit(entries: Sequence[dict[str, Any]], key: str, sizes: Sequence[int], room: int) -> None:
    """Leave out the largest until the rest fit. The page says so in their place."""
    total = sum(sizes)
    for size, entry in sorted(zip(sizes, entries, strict=True), key=lambda pair: -pair[0]):
        entry["omitted"] = total > room
        if entry["omitted"]:
            entry[key], total = None, total - size
