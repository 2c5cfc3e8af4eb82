"""Reading `time`, `survived` and `given`, and what must hold between them and the rest of a study."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from betagrid.errors import suggestion
from betagrid.files.yaml_file import Document, dotted
from betagrid.formulas.expressions import NAME, Expression
from betagrid.formulas.operations import FUNCTIONS, Function
from betagrid.formulas.user_functions import withholding
from betagrid.models.interface import SURVIVED, YEAR
from betagrid.probability.variable import Variable
from betagrid.study.definition import Given, Reading, Study, Time
from betagrid.study.reading import renewal
from betagrid.study.reading.checks import first_variables
from betagrid.study.reading.formulas import Formulas
from betagrid.study.reading.schema import StudyFile
from betagrid.study.reading.slips import reached
from betagrid.study.solving.lifetimes import NOT_IN_THE_STATISTICS, life_of

MAX_YEARS = 500

_EQUATION = re.compile(r"([^<>=!]+?)\s*==?\s*([^<>=!]+)")


@dataclass(frozen=True)
class TimeKeys:
    """`clock` joins the study's `define`, which is how a model learns the year."""

    key: str | None
    clock: dict[str, Expression]
    conditions: list[Expression]
    readings: list[Reading]

    @classmethod
    def read(cls, file: StudyFile, document: Document, own: Mapping[str, Function] | None) -> "TimeKeys":
        """`own` are the functions of the study's file of them."""

        def parse(text: str, *key: str | int) -> Expression:
            return Expression.parse(text, dotted(key), document.place(*key), {**FUNCTIONS, **(own or {})})

        conditions, readings = [], []
        for index, entry in enumerate(file.given):
            if entry.condition is not None:
                # A lone = is no operator, and the advice to write == would only lead to another refusal.
                if "==" not in entry.condition and (mend := _as_a_reading(entry.condition)):
                    message = f"given = '{entry.condition[:60]}' is not a condition. {mend}"
                    raise document.error(("given", index), message)
                conditions.append(parse(entry.condition, "given", index))
            else:
                stated = entry.model_dump(exclude={"condition"})
                readings.append(
                    Reading(**{key: parse(text, "given", index, key) for key, text in stated.items()})
                )
        for condition in (condition for condition in conditions if not condition.is_comparison):
            raise condition.error(
                f"= '{condition.text[:60]}' is not a condition. Write one, such as R > 900."
            )
        if file.time is None:
            return cls(None, {}, conditions, readings)
        clock = {YEAR: parse(file.time, "time"), SURVIVED: parse(file.survived or "0", "survived")}
        return cls(file.time, clock, conditions, readings)

    @property
    def observed(self) -> list[Expression]:
        """The formulas that read the variables."""
        return [*self.conditions, *(reading.of for reading in self.readings)]

    @property
    def of_the_case(self) -> list[Expression]:
        numbers = (expression for reading in self.readings for expression in (reading.measured, reading.sd))
        return [*numbers, *([self.clock[SURVIVED]] if self.clock else [])]

    @property
    def all(self) -> list[Expression]:
        return [*self.observed, *self.of_the_case, *self.clock.values()]

    @property
    def used(self) -> set[str]:
        return {name for expression in self.all for name in expression.names}

    @property
    def worded(self) -> set[str]:
        return {wording.key for expression in self.all for wording in expression.wordings}

    def time(
        self, columns: Mapping[str, np.ndarray], sought: Mapping[str, tuple[float, float]]
    ) -> Time | None:
        """`columns` are the study's keys."""
        if self.key is None:
            return None
        stated, years = self.clock[YEAR], np.asarray(sought.get(self.key, columns.get(self.key, ())))
        if not years.size:
            mend = suggestion(self.key, columns) if columns else ""
            example = f"add it to grid: {self.key}: {{from: 1, to: 50, step: 1}}"
            mend = mend if mend.startswith("Did") else f"To count the years by it, {example}"
            raise stated.error(f"= '{self.key}' is not in grid or cases. {mend}")
        if (bad := years[(years < 1) | (years != np.round(years))]).size:
            raise stated.error(f"counts whole years from 1, and {self.key} has {bad[0]:g}. Mend its values.")
        if years.max() > MAX_YEARS:
            raise stated.error(f"reaches year {years.max():g}, and the limit is {MAX_YEARS}. End it sooner.")
        return Time(self.key, int(years.max()))

    def _check_names(
        self, study: Study, formulas: Formulas, among: list[Expression], more: Iterable[str]
    ) -> None:
        known = {name for name, values in study.grid.columns.items() if values.dtype.kind == "f"}
        known |= {name for name, value in study.defaults.items() if not isinstance(value, str)}
        known |= {*study.define, *more} - set(self.clock)
        for expression in among:
            for name in (name for name in expression.numbers if name not in known):
                if name in {*formulas.variables, *formulas.random()}:
                    raise expression.error(
                        f"uses '{name}', which is random. Use only the grid and define here."
                    )
                raise expression.error(f"uses the unknown name '{name}'. {suggestion(name, sorted(known))}")
            if self.key in reached([expression], formulas.define):
                raise expression.error(
                    f"reads the time, '{self.key}'. Write the year that it is about as a number."
                )

    def check_numbers(self, study: Study, formulas: Formulas) -> None:
        self._check_names(study, formulas, self.of_the_case, ())

    def joined(self, study: Study, formulas: Formulas) -> Study:
        """The study with its evidence, and any doubt about its loads, once its variables are known."""
        drawn = set(study.variable_names)
        self._check_names(study, formulas, self.observed, [*drawn, *formulas.random()])
        for expression in self.observed:
            if not reached([expression], formulas.random()) & drawn:
                raise expression.error(
                    f"= '{expression.text[:60]}' reads no random variable. Name the one observed."
                )
        for name, message in self._renewal_faults(study, formulas):
            raise study.variables[name].error(message)
        if not (self.key or self.observed):
            return study
        with withholding():
            variables = first_variables(study)
        for condition in self.conditions:
            _check_possible(condition, formulas.random(), variables)
        if self.observed:
            names = reached(self.observed, formulas.random())
            define = {name: expression for name, expression in formulas.random().items() if name in names}
            study = replace(study, given=Given(self.conditions, self.readings, define, sorted(names & drawn)))
        doubts = renewal.doubts(study, variables, reached(formulas.modes.values(), formulas.define))
        return replace(study, warnings=[*study.warnings, *doubts])

    def _renewal_faults(self, study: Study, formulas: Formulas) -> Iterator[tuple[str, str]]:
        for name, stated in study.variables.items():
            if stated.every and self.key is None:
                yield name, "has every, but the study has no time. Add time: year, with year in the grid."
            # A model's own variable may be annual; `check_lives` tells.
            annual = stated.every == 1 or (study.has_model and not stated.every)
            if not annual and self.key in reached(stated.expressions, formulas.define):
                yield name, NOT_IN_THE_STATISTICS


def _as_a_reading(text: str) -> str:
    """The advice for an equation such as R == 6. Nothing for any other text."""
    if not (equation := _EQUATION.fullmatch(text.strip())):
        return ""
    of, measured = sorted(equation.groups(), key=lambda side: not NAME.search(side))
    return f"Write a measurement with its error: {{measured: {measured}, of: {of}, sd: ...}}."


def _check_possible(
    condition: Expression, define: Mapping[str, Expression], variables: Mapping[str, Variable]
) -> None:
    """An equation can hold only for what takes steps: a discrete variable, or a function such as round."""
    if not (mend := _as_a_reading(condition.text)):
        return
    names = reached([condition], define)
    steps = [*condition.steps[:-1], *(step for name in names & {*define} for step in define[name].steps)]
    functions = [step[0] for step in steps if isinstance(step, tuple)]
    smooth = all(isinstance(each, np.ufunc) and each not in (np.floor, np.ceil) for each in functions)
    if smooth and all(variables[name].distribution != "discrete" for name in names & {*variables}):
        why = "never holds, since a continuous quantity equals no value exactly"
        raise condition.error(f"= '{condition.text[:60]}' {why}. {mend}")


def check_lives(study: Study) -> None:
    """The first design and the last show most of what only their numbers can."""
    if study.time or study.given:
        tried = {name: np.array([(lower + upper) / 2]) for name, (lower, upper) in study.sought.items()}
        if study.solve_for and study.solve_for.integer:
            tried = {name: np.ceil(value) for name, value in tried.items()}
        for row in (0, study.grid.size - 1):
            life_of(study, study.grid.rows(np.array([row])) | tried)
