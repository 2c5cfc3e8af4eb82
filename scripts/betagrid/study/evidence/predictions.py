"""A table of tests beside a model's predictions, with the reason for each test that does not count."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.errors import InputError
from betagrid.files.download import fetch
from betagrid.files.fits import ALL
from betagrid.files.headers import Field
from betagrid.files.sheets import MAX_BYTES, as_text
from betagrid.files.spreadsheet import MissingColumn, Spreadsheet, read_table
from betagrid.models.evidence import Comparison, Experiments, Measure
from betagrid.quantities import Quantity
from betagrid.study.evidence.tests_filter import ROW, listed, meets, row_numbers
from betagrid.study.evidence.tests_key import Tests
from betagrid.text import Text

SPECIMEN = Field("specimen", aliases=("espécime", "exemplar"), fallbacks=("name", "nome"), required=False)
_TESTED = ("test", "tested", "measured", "experimental", "observed", "exp", "ensaio", "medido", "observado")
_PREDICTED = ("predicted", "prediction", "calculated", "pred", "calc", "previsto", "previsão", "calculado")
_QUANTITIES = ("N", "P", "V", "M", "R", "F", "value", "load", "resistance", "strength", "capacity", "valor")


def _qualified(words: Sequence[str]) -> list[str]:
    """Headers such as N_test and "predicted load"."""
    return [header for word in words for what in _QUANTITIES for header in (what + word, word + what)]


PLAIN = (
    Field("test", "", _TESTED, _qualified(_TESTED)),
    Field("predicted", "", _PREDICTED, _qualified(_PREDICTED)),
    Field("code", aliases=("frp_model", "formula", "norma"), required=False),
    Field("fc", "MPa", fallbacks=("fck",), required=False),
    Field("fy", "MPa", required=False),
)
REASONS = {
    "listed": Text("Listed in exclude_rows", "Listados em exclude_rows"),
    "other_formula": Text("Of another formula", "De outra fórmula"),
    "incomplete": Text("A needed value is missing", "Falta um valor necessário"),
    "impossible": Text("Impossible sizes or strengths", "Dimensões ou resistências impossíveis"),
    "no_test_value": Text("No positive test value", "Sem valor de ensaio positivo"),
    "no_prediction": Text("No positive prediction", "Sem previsão positiva"),
}


@dataclass(frozen=True)
class Evidence:
    """`values` has an entry for each test `kept` by the settings; `unwanted` says why not the rest."""

    experiments: Experiments
    place: str
    rows: Array
    specimens: list[str]
    kept: Array
    unwanted: Mapping[str, Array]
    values: Mapping[str, Array]
    reasons: Mapping[str, Text | str]

    def spread(self, name: str) -> Array:
        """One of `values` over all the tests of the table."""
        return _spread(self.values[name], self.kept)

    def compare(self, measure: Measure, formula: str) -> Comparison:
        """Over all the tests of the table. `outside` has every reason, in the order of application."""
        needed = [np.isfinite(self.values[name]) for name in self.experiments.needed]
        complete = np.all([np.ones(self.kept.sum(), dtype=bool), *needed], axis=0)
        compared = _spread(complete, self.kept)
        with np.errstate(all="ignore"):
            part = measure.compare(Values({k: v[complete] for k, v in self.values.items()}), formula)
        outside = {**self.unwanted, "incomplete": self.kept & ~compared}
        own = {
            **part.outside,
            "no_test_value": ~(part.tested > 0),
            "no_prediction": ~(np.isfinite(part.predicted) & (part.predicted > 0)),
        }
        for reason, mask in own.items():
            outside[reason] = outside.get(reason, False) | _spread(mask, compared)
        return Comparison(_spread(part.tested, compared), _spread(part.predicted, compared), outside)


def _spread(values: Array, where: Array) -> Array:
    full = np.full(len(where), np.nan) if values.dtype.kind == "f" else np.zeros(len(where), values.dtype)
    full[where] = values
    return full


def experiments_of(model: str) -> Experiments | None:
    module = f"betagrid.models.{model}.experiments"
    return import_module(module).EXPERIMENTS if model and find_spec(module) else None


def read_evidence(own: Experiments | None, tests: Tests) -> Evidence:
    """The table as the model's `own` experiments read it, or else as one of test and predicted values."""
    if tests.path is not None:
        return _read(own, tests, tests.path)
    assert tests.url and tests.sha256
    path = fetch(tests.url, tests.sha256, MAX_BYTES)
    try:
        return replace(_read(own, tests, path), place=tests.url)
    except InputError as error:
        raise InputError(error.message, error.place.replace(str(path), tests.url)) from None


def _read(own: Experiments | None, tests: Tests, path: Path) -> Evidence:
    whole, experiments = _table(own, path)
    kept, unwanted = np.ones(len(whole), dtype=bool), {}
    # Each step sees only what the last one kept, so that a faulty row can be excluded and need not be mended.
    if tests.exclude_rows:
        unwanted["listed"] = listed(whole, tests.exclude_rows)
        kept &= ~unwanted["listed"]
    conditions = {f"keep_{i}": condition for i, condition in enumerate(tests.keep, start=1)}
    for reason, condition in conditions.items():
        unwanted[reason] = _spread(~meets(whole.without(~kept), condition), kept)
        kept &= ~unwanted[reason]
    if not kept.any():
        counts = ", ".join(f"{conditions.get(r, 'exclude_rows')}: {m.sum()}" for r, m in unwanted.items())
        raise InputError(f"the settings leave out every test ({counts}). Loosen them.", whole.sheet.place)
    with np.errstate(all="ignore"):
        values = experiments.read(whole.without(~kept))
    if "code" in values:
        named = {name: label for name, label in experiments.formulas.items() if name in values["code"]}
        experiments = replace(experiments, formulas=named)
    reasons = REASONS | {r: Text(f"Fails {c}", f"Não atende a {c}") for r, c in conditions.items()}
    reasons |= experiments.reasons
    names = whole.words("specimen")
    return Evidence(experiments, str(path), row_numbers(whole), names, kept, unwanted, values, reasons)


def _table(own: Experiments | None, path: Path) -> tuple[Spreadsheet, Experiments]:
    if own is None:
        return _plain(path)
    try:
        fields = {known.name: known for known in (ROW, SPECIMEN, *own.fields)}
        return read_table(path, list(fields.values())), own
    except MissingColumn as missing:
        try:
            table, plain = _plain(path)
        except MissingColumn:
            raise missing from None
        return table, replace(plain, variable=own.variable, by=own.by, unsafe_tail=own.unsafe_tail)


def _units(table: Spreadsheet, name: str) -> Iterator[str]:
    column = table.column(name)
    yield column.unit
    if column.unit_index is not None:
        yield from map(as_text, table.cells(column.unit_index))
    yield from (numeral.unit for numeral in table.numerals(column) if numeral)


def _plain(path: Path) -> tuple[Spreadsheet, Experiments]:
    table = read_table(path, [*PLAIN, ROW, SPECIMEN])
    stated = {name: next(filter(None, _units(table, name)), "") for name in ("test", "predicted")}
    unit = stated["test"] or stated["predicted"]
    table = table.converted_to("test", unit).converted_to("predicted", unit)
    formulas = table.words("code") if "code" in table else [ALL]
    if "" in formulas:
        raise InputError("this test names no formula. Fill it in.", table.place(formulas.index(""), "code"))
    quantity = Quantity("value", Text("Tested quantity", "Grandeza ensaiada"), unit)
    experiments = Experiments(
        fields=PLAIN,
        needed=(),
        measures=[Measure(quantity, _compare_plain)],
        formulas={name: "" if name == ALL else name for name in formulas},
    )

    def read(part: Spreadsheet) -> Mapping[str, Array]:
        return {**experiments.read(part), "code": np.array([word or ALL for word in part.words("code")])}

    return table, replace(experiments, read=read)


def _compare_plain(tests: Values, formula: str) -> Comparison:
    return Comparison(tests.test, tests.predicted, {"other_formula": tests.code != formula})
