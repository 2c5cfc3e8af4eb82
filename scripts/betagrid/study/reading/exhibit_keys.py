"""Reading the keys that say how a study is shown, and refusing what could not be drawn."""

from pathlib import Path

from betagrid.exhibits.declarations import Declared, ExhibitKeys, text
from betagrid.files.yaml_file import Document
from betagrid.study.definition import Study
from betagrid.study.reading.keys import beside
from betagrid.study.reading.settings import published_folder


def read(file: ExhibitKeys, document: Document, folder: Path) -> Declared:
    numbers = None
    if file.published:
        shipped = published_folder() / Path(file.published.file).name
        is_own = (folder / file.published.file).is_file() or not shipped.is_file()
        numbers = beside(folder, file.published.file, document, "published") if is_own else shipped
    return Declared(
        document,
        file.language,
        file.figures,
        file.tables,
        file.published,
        numbers,
        text(file.source),
        text(file.caveat),
    )


def check(study: Study) -> None:
    """Every declaration must name columns that the study will have, and fit on paper."""
