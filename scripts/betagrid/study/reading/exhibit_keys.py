"""Reading the keys that say how a study is shown, and refusing what could not be drawn."""

import re
from collections.abc import Collection
from pathlib import Path

from betagrid.errors import suggestion
from betagrid.exhibits.contradictions import check_words
from betagrid.exhibits.declarations import ExhibitKeys, Selection
from betagrid.exhibits.own_labels import labelled
from betagrid.files.yaml_file import Document, dotted, read_yaml
from betagrid.models import catalogue
from betagrid.quantities import Quantity
from betagrid.study.definition import Study
from betagrid.study.reading.entry_check import EntryCheck, Place
from betagrid.study.reading.keys import beside
from betagrid.study.reading.published_table import published_columns
from betagrid.study.solving.running import column_names

FILE_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)\w[\w-]{0,79}", re.IGNORECASE)


def read(file: ExhibitKeys, document: Document, folder: Path) -> ExhibitKeys:
    """These keys alone, with the path of the published table as the working folder sees it."""
    keys = {name: getattr(file, name) for name in ExhibitKeys.model_fields}
    if file.published:
        path = beside(folder, file.published.file, document, "published")
        keys["published"] = file.published.model_copy(update={"file": str(path)})
    return ExhibitKeys.model_construct(**keys)


def labels(file: ExhibitKeys) -> list[Quantity]:
    return [labelled(name, look.label) for name, look in file.labels.items() if look.label]


def check(study: Study) -> None:
    """Every declaration must name columns that the study will have, and fit on paper."""
    declared, document = study.declared, study.document
    if not (
        declared.labels or declared.figures or declared.tables or declared.published or declared.sentences
    ):
        return
    columns = [*column_names(study), *study.defaults, *study.define, *["outcome"] * bool(study.solve_for)]
    columns += published_columns(study)
    _check_labels(study, columns)
    for kind in ("figures", "tables"):
        seen: set[str] = set()
        for name, entry in getattr(declared, kind).items():
            if not FILE_NAME.fullmatch(name) or name.casefold() in seen:
                mend = "Use letters, digits, _ and -, and let two names differ in more than their capitals."
                raise document.error((kind, name), f"{kind}: '{name}' cannot be the name of a file. {mend}")
            seen.add(name.casefold())
            if entry:
                check_words(entry, document, (kind, name))
                for place, part in entry.parts.items():
                    _check_entry(study, part, (kind, name, *place), columns)
            else:
                _check_dropped(study, kind, name)
    for place, sentences in declared.sentences.items():
        for i, sentence in enumerate(sentences):
            _check_entry(study, sentence, (*place, i), columns)


def _check_entry(study: Study, entry: Selection, path: Place, columns: list[str]) -> None:
    """The columns of any other table than the cases are known only once the study is solved."""
    if entry.source == "cases":
        EntryCheck(study, entry, path, columns).run()
    elif mend := _lacks(study, entry.source):
        fault = f"= {entry.source} is no table of this study. {mend}"
        raise study.document.error((*path, "from"), f"{dotted((*path, 'from'))} {fault}")


def _lacks(study: Study, source: str) -> str:
    """The mend, if the study cannot have this table."""
    needs = {
        "time": (study.time, "years service_lives"),
        "calibrate": (study.calibration, "factors spreads"),
        "published": (study.declared.published, "compared"),
        "method: form": (study.audited, "audited"),
        "tests": (study.tests, "tests laws fitted distances excluded grubbs error_correlations ratios"),
    }
    for key, (given, tables) in needs.items():
        if not given and source in tables.split():
            return f"It needs `{key}`."
    sources = catalogue.sources(study.model_name)
    return "" if source in sources else suggestion(source, ["cases", *sources])


def _check_dropped(study: Study, kind: str, name: str) -> None:
    """Many names are made from the results, so only a near miss of a declared one can be told to be wrong."""
    files = [*catalogue.declarations(study.model_name), *catalogue.declarations("general")]
    declared = [each for file in files for each in read_yaml(file).data.get(kind, ())]
    sources = (path.read_text(encoding="utf-8") for file in files for path in file.parent.glob(f"*{kind}.py"))
    mend = suggestion(name, declared, 0.85)
    is_declared = any(f"{name}_".startswith(f"{each}_") for each in declared)
    if mend.startswith("Did") and not is_declared and not any(f'"{name}"' in source for source in sources):
        raise study.document.error((kind, name), f"{kind}: there is no '{name}' to drop. {mend}")


def _check_labels(study: Study, columns: Collection[str]) -> None:
    """A model's numbers are in its own units, whatever a label says."""
    model = study.model
    units = {each.name: each.unit for each in (*model.variable_labels, *model.outputs, *model.parameters)}
    known = [*columns, *study.variable_names]
    for label in (labelled(name, look.label) for name, look in study.declared.labels.items()):
        unit = units.get(label.name) if study.has_model else None
        if label.name not in known:
            fault = f"is no key, variable or result of this study. {suggestion(label.name, known)}"
        elif unit is not None and label.unit not in ("", unit):
            fault = f"is in {unit or 'no unit'} in the model, not in {label.unit}. Leave the unit out."
        else:
            continue
        raise study.document.error(("labels", label.name), f"labels: '{label.name}' {fault}")
