"""`betagrid.plot`: a declared figure of a DataFrame, for notebooks."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from betagrid.errors import InputError, suggestion
from betagrid.exhibits.contradictions import check_words
from betagrid.exhibits.declarations import FigureEntry
from betagrid.exhibits.drawing.panels import figures
from betagrid.exhibits.results import Results
from betagrid.files.sections import validate
from betagrid.files.yaml_file import Document
from betagrid.methods.result import Options
from betagrid.models.interface import Model
from betagrid.report import solved
from betagrid.report.exhibits import supply_of
from betagrid.study.definition import Study
from betagrid.text import LANGUAGES

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class _Origin(str):
    """A study's name that holds the study. pandas copies and saves `attrs`, where it passes for text."""

    study: Study

    def __deepcopy__(self, _: Any) -> "_Origin":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)


class _Call(Document):
    def place(self, *key: str | int) -> str:
        return self.name


def remember(cases: pd.DataFrame, study: Study) -> pd.DataFrame:
    """Let `plot` find the study's labels, definitions and targets."""
    cases.attrs["study"] = origin = _Origin(study.name)
    origin.study = study
    return cases


def plot(cases: pd.DataFrame, *, language: str | None = None, **words: Any) -> "Figure":
    """A matplotlib figure of the table that `betagrid.solve` returns, in the words of a study's `figures:`.

    For example `plot(cases, x="load_ratio", series="fck")`. Bad words raise `betagrid.InputError`.
    """
    from betagrid.plots.sheet import finished

    call, path = _Call("betagrid.plot"), ("plot",)
    if not isinstance(cases, pd.DataFrame):
        raise call.error((), "cases must be a DataFrame, such as betagrid.solve returns.")
    if language not in (None, *LANGUAGES):
        raise call.error((), f"language = {language} is not known. {suggestion(language, LANGUAGES)}")
    entry = validate(FigureEntry, call, _plain(words), *path)
    check_words(entry, call, path)
    if any(part.pages or part.file for part in entry.parts.values()):
        raise call.error((), "one call draws one figure. Use `at` or `rows` in place of `pages` and `file`.")
    results = _results(cases)
    if not (charts := figures(supply_of(results), entry, path, call)):
        raise InputError("`when` does not hold for these cases.", call.name)
    return finished(charts[0], language or results.declared.language or "en")


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(each) for key, each in value.items() if each is not None}
    if isinstance(value, list | tuple | range):
        return [_plain(each) for each in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _results(cases: pd.DataFrame) -> Results:
    """A table that has lost its study, as one read from cases.csv has, shows its keys before `beta`."""
    study = getattr(cases.attrs.get("study"), "study", None)
    cases = cases.reset_index(drop=not all(name and name not in cases for name in cases.index.names))
    cases = cases.assign(**{name: np.asarray(cases[name]) for name in cases.select_dtypes("category")})
    cases.attrs = {}
    if study and {*study.keys, *study.sought, "status", "reason"} <= set(cases):
        return solved.of_cases(study, cases)
    names = list(cases.columns)
    keys = names[: names.index("beta")] if "beta" in names else []
    nothing: Any = None
    return Results(
        name="",
        title="",
        model_name="",
        model=Model(parameters=(), variables=nothing, limit_state=nothing),
        cases=cases if "status" in cases else cases.assign(status="ok"),
        keys=keys,
        axes=[key for key in keys if cases[key].nunique(dropna=False) > 1],
        listed=(),
        replaced=(),
        variables=[name.removeprefix("alpha_") for name in names if str(name).startswith("alpha_")],
        inverse=None,
        targets=(),
        options=Options(),
        problem=nothing,
        means=nothing,
        batches=nothing,
        solve=nothing,
        statement=nothing,
        order={key: np.asarray(cases[key].unique()) for key in keys},
    )
