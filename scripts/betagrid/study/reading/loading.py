"""From a study file to a checked `Study`."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from betagrid.errors import suggestion
from betagrid.exhibits.declarations import text
from betagrid.files.sections import validate
from betagrid.files.yaml_file import Document, read_yaml
from betagrid.formulas.user_functions import withholding
from betagrid.methods.result import Options
from betagrid.models import catalogue
from betagrid.models.interface import Model
from betagrid.quantities import Choice, Parameter
from betagrid.study.definition import Calibration, SolveFor, Study
from betagrid.study.grid import Columns, Grid, length
from betagrid.study.reading import checks, exhibit_keys, extensions, file_checks, slips
from betagrid.study.reading.faults import all_faults
from betagrid.study.reading.formulas import Formulas
from betagrid.study.reading.keys import KeyReader, beside
from betagrid.study.reading.schema import StudyFile
from betagrid.study.reading.settings import DEFAULT_SEED
from betagrid.study.reading.time_keys import TimeKeys, check_lives


def load(path: Path, seed: int = DEFAULT_SEED) -> Study:
    """`seed` serves where the study has none of its own."""
    return build(read_yaml(path), path, seed)


def build(document: Document, path: Path, seed: int = DEFAULT_SEED, model: Model | None = None) -> Study:
    """`model` is one that a caller holds, and stands for whatever the key `model` says."""
    with slips.overheard() as remarks:
        study = all_faults(document, lambda draft: _study(draft, path, seed, model))
    return replace(study, warnings=[*remarks, *study.warnings])


def _study(document: Document, path: Path, seed: int, held: Model | None) -> Study:
    file = _file(document)
    program = file.functions.program(document, path.parent) if file.functions else None
    own = program.functions if program else None
    formulas, timing = Formulas.read(file, document, own), TimeKeys.read(file, document, own)
    used = formulas.used | timing.used
    model, model_file = (held, None) if held else _model(file, formulas, document, path.parent)
    model, hidden = extensions.yielding(model, extensions.claimed(model, file, formulas))
    model = extensions.taken_up(model, file)

    parameters = {parameter.name: parameter for parameter in model.parameters}
    defaults: dict[str, Any] = {name: _default(parameter) for name, parameter in parameters.items()}
    if file.cores:
        defaults["assessment"] = "predictive"
    reader = KeyReader(
        document,
        parameters if file.model else None,
        used,
        {*file.define, *file.variables},
        defaults,
        formulas.worded | timing.worded,
    )
    solve_for, calibration = _inverse(file, formulas, reader)
    sought = [solve_for.parameter] if solve_for else list(calibration.bounds if calibration else ())
    searched_for = (file.solve_for or file.calibrate) if sought else None
    aims = list(dict.fromkeys(searched_for.beta or file.target_beta)) if searched_for else []

    listed = _listed(file, reader, path.parent)
    grid = _grid(file, reader, listed, sought, aims)
    for name in sought:
        defaults[name] = _start(name, file, reader)

    values = {name: np.asarray(value) for name, value in defaults.items()} | grid.columns
    model = extensions.narrowed(model, grid.columns, {*file.define, *sought})
    words = [name for name, value in values.items() if value.dtype.kind == "U"]
    formulas.check_names(
        [name for name in values if name not in words], words, [o.name for o in model.outputs]
    )
    formulas.check_words(values, model, has_model=file.model is not None, further=timing.all)
    random = formulas.random()
    define = {name: expression for name, expression in formulas.define.items() if name not in random}
    study = Study(
        name=path.stem,
        path=path,
        document=document,
        title=text(file.title) or path.stem,
        description=text(file.description),
        labels=exhibit_keys.labels(file),
        declared=exhibit_keys.read(file, document, path.parent),
        model=model,
        model_name="" if model_file or held else file.model or "",
        model_file=model_file,
        has_model=file.model is not None,
        program=program,
        grid=grid,
        listed=list(listed),
        defaults=defaults,
        define=define | timing.clock,
        formulas={expression.what: expression.text for expression in (random | formulas.modes).values()},
        variables=formulas.variables,
        correlation=formulas.correlation,
        where=formulas.where,
        options=Options(**file.method.model_dump(), seed=seed if file.seed is None else file.seed),
        audit=file.audit,
        annual_targets=list(dict.fromkeys(file.target_annual_beta)),
        time=timing.time(grid.columns, {solve_for.parameter: solve_for.bounds} if solve_for else {}),
        targets=list(dict.fromkeys(file.target_beta)) or aims,
        split_by=list(dict.fromkeys(file.split_by)),
        samples_per_job=file.samples_per_job,
        solve_for=solve_for,
        calibration=calibration,
        tests=file.tests.beside(path.parent) if file.tests else None,
        warnings=[*hidden, *reader.warnings],
    )
    return _checked(study, formulas, timing)


def _checked(study: Study, formulas: Formulas, timing: TimeKeys) -> Study:
    """The study with what only its cases tell. No function of the user's runs for this."""
    used = formulas.used | timing.used
    timing.check_numbers(study, formulas)
    with catalogue.blaming(study.model_file):
        with withholding(excuse=True):
            checks.check_parameters(study, {*used, *timing.clock})
        with withholding():
            study = checks.with_variables(study)
        study = timing.joined(study, formulas)
        with withholding(excuse=True):
            checks.check_study(study)
            check_lives(study)
        with withholding():
            exhibit_keys.check(study)
    in_margins = slips.reached([*formulas.modes.values(), *timing.observed], formulas.define)
    doubts = [doubt for stated in study.variables.values() for doubt in stated.doubts()]
    return replace(study, warnings=[*study.warnings, *doubts, *slips.unused(study, in_margins, used)])


def _file(document: Document) -> StudyFile:
    if document.data is None:
        raise document.error((), "the file is empty. A study needs a model, or variables and a limit_state.")
    data = document.data
    if isinstance(data, dict):
        # A section whose entries are all commented out is as good as absent.
        data = {
            key: value
            for key, value in data.items()
            if value is not None or key not in StudyFile.model_fields
        }
    file = validate(StudyFile, document, data)
    file_checks.check_keys(file, document)
    return file


def _grid(file: StudyFile, reader: KeyReader, listed: Columns, sought: list[str], aims: list[float]) -> Grid:
    """The listed cases, the axes, and then the targets of a search."""
    axes = reader.axes(file.grid, length(listed) * max(1, len(aims)))
    file_checks.check_unique(file, reader.document, listed, sought)
    dimensions = [listed] * bool(listed) + [axis for axis in axes if not set(axis) & set(sought)]
    if file.cores and "assessment" not in Grid(dimensions).columns:
        dimensions.append({"assessment": np.array([reader.defaults["assessment"]])})
    if sought:
        dimensions.append({"target_beta": np.array(aims)})
    return Grid(dimensions)


def _default(parameter: Parameter | Choice) -> float | str:
    if isinstance(parameter, Choice):
        return parameter.default
    return math.nan if parameter.default is None else float(parameter.default)


def _model(
    file: StudyFile, formulas: Formulas, document: Document, folder: Path
) -> tuple[Model, Path | None]:
    if file.model is None:
        return formulas.model(file.system, show_values=file.method.name == "none"), None
    if not file.model.lower().endswith(".py"):
        return catalogue.built_in(file.model, document.place("model")), None
    path = beside(folder, file.model, document, "model")
    return catalogue.from_file(path), path


def _listed(file: StudyFile, reader: KeyReader, folder: Path) -> Columns:
    if file.cases is None:
        return {}
    rows, places = reader.rows(file, folder)
    if file.cores:
        from betagrid.study.evidence.cores import join_cores

        rows = join_cores(beside(folder, file.cores, reader.document, "cores"), rows, places)
    if not (listed := reader.listed(rows, places)):
        raise reader.document.error(("cases",), "cases gives no parameter a value. Check the table's header.")
    return listed


def _bounds(name: str, bounds: tuple[float, float], reader: KeyReader, key: tuple[str, ...]) -> bool:
    """Checks a sought parameter and its bounds, and tells whether it takes whole numbers."""
    document, parameters = reader.document, reader.parameters or {}
    numbers = [known for known, parameter in parameters.items() if isinstance(parameter, Parameter)]
    numbers += sorted(set(reader.used) - reader.defined)
    if name not in numbers and name not in reader.used:
        mend = suggestion(name, numbers)
        raise document.error(key, f"{key[0]}: '{name}' is no number that the problem depends on. {mend}")
    if bounds[0] >= bounds[1]:
        raise document.error(
            key, f"{key[0]}: the bounds {list(bounds)} of {name} must rise. Give [least, most]."
        )
    reader.column(name, bounds, f"{key[0]}: the bound {name}", lambda _: document.place(*key))
    return getattr(parameters.get(name), "integer", False)


def _inverse(
    file: StudyFile, formulas: Formulas, reader: KeyReader
) -> tuple[SolveFor | None, Calibration | None]:
    if asked := file.solve_for:
        whole = _bounds(asked.parameter, asked.between, reader, ("solve_for", "parameter"))
        counts_years = asked.parameter in (file.time, file.survived)
        return SolveFor(asked.parameter, asked.between, whole or counts_years), None
    if not (file.calibrate and formulas.weight):
        return None, None
    for name, bounds in file.calibrate.parameters.items():
        if _bounds(name, bounds, reader, key := ("calibrate", "parameters", name)):
            raise reader.document.error(key, f"calibrate: {name} takes whole numbers only. Make it an axis.")
    return None, Calibration(
        file.calibrate.parameters, file.calibrate.per, formulas.weight, file.calibrate.floor
    )


def _start(name: str, file: StudyFile, reader: KeyReader) -> float:
    """A sought parameter's value before the search: the one that the grid fixes, or its default."""
    if name not in file.grid:
        return float(reader.defaults.get(name, math.nan))
    given = reader.axes({name: file.grid[name]}, 1)[0][name]
    if given.size > 1:
        message = f"grid.{name} is an axis, but is also being solved for. Remove it."
        raise reader.document.error(("grid", name), message)
    return float(given[0])
