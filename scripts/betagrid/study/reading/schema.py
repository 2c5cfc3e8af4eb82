"""The keys of a study file."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from betagrid.exhibits import declarations
from betagrid.exhibits.declarations import ExhibitKeys
from betagrid.files.sections import Formula, Fraction, Names, Real, Section, Whole, Words, listed
from betagrid.study.evidence.tests_key import Tests
from betagrid.study.reading.functions_key import FunctionsKey
from betagrid.study.reading.problem_keys import Correlation, Statistics, System
from betagrid.study.reading.settings import Seed, Settings

MethodName = Literal[
    "auto",
    "form",
    "sorm",
    "monte_carlo",
    "importance_sampling",
    "cross_entropy",
    "subset",
    "line_sampling",
    "active_learning",
    "none",
]
MAX_SAMPLES = 10**11

Targets = Annotated[list[Annotated[Real, Field(ge=-10, le=10)]], BeforeValidator(listed)]

_EXAMPLES = {
    "correlation": "[[D, L, 0.2]]",
    "variables": "fc: {distribution: normal, mean: 30, cov: 0.15}",
    "grid": "fck: [25, 30], or fck: {from: 20, to: 50, step: 5}",
    "define": "Rd: 0.85 * fck / 1.4",
    "functions": "solver.py, or {path: solver.py, seconds: 5}",
    "audit": "false",
    "time": "year, where year is a key of grid. A parameter named time goes under grid.",
    "given": "[R > 900, {measured: 8.2, of: R / 10, sd: 0.5}]",
    "method": "form, or {name: monte_carlo, samples: 1e6}",
    "limit_states": "{bending: Mr - M, shear: Vr - V}",
    "solve_for": "{parameter: steel_loss, between: [0, 0.8], beta: 3.1}",
    "calibrate": "{parameters: {gamma_steel: [1, 2]}, beta: 3.8}",
}


class Range(Section):
    EXAMPLES = _EXAMPLES

    start: Formula = Field(alias="from")
    to: Formula
    step: Formula


class Method(Section):
    name: MethodName = "auto"
    samples: Annotated[Whole, Field(ge=2, le=MAX_SAMPLES)] | None = None
    cov: Annotated[Fraction, Field(gt=0, lt=1)] | None = None


class SolveFor(Section):
    parameter: str
    between: tuple[Real, Real]
    beta: Targets = []


class Calibrate(Section):
    parameters: Annotated[dict[str, tuple[Real, Real]], Field(min_length=1)]
    beta: Targets = []
    per: Names = []
    weight: Formula = "1"
    floor: Real | None = None


class Observation(Section):
    """An entry of `given`: a condition, written alone, or a reading."""

    condition: Formula | None = None
    measured: Formula | None = None
    of: Formula | None = None
    sd: Formula | None = None

    @model_validator(mode="before")
    @classmethod
    def _one_kind(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return {"condition": given}
        if given.keys() != {"measured", "of", "sd"} or None in given.values():
            raise ValueError("must be a condition, or a reading with just the keys measured, of and sd")
        return given


class StudyFile(ExhibitKeys):
    EXAMPLES = _EXAMPLES | declarations.EXAMPLES

    title: Words = {}
    description: Words = {}
    model: str | None = None
    grid: dict[str, Any] = {}
    cases: Any = None
    where: Formula | None = None
    functions: FunctionsKey | None = None
    define: dict[str, Formula] = {}
    variables: dict[str, Statistics] = {}
    correlation: list[Correlation] = []
    limit_state: Formula | None = None
    limit_states: dict[str, Formula] = {}
    system: System | None = None
    method: Annotated[Method, BeforeValidator(lambda v: {"name": v} if isinstance(v, str) else v)] = Method()
    audit: bool = True
    seed: Seed | None = None
    target_beta: Targets = []
    time: str | None = None
    survived: Formula | None = None
    target_annual_beta: Targets = []
    given: Annotated[list[Observation], BeforeValidator(listed)] = []
    split_by: Names = []
    samples_per_job: Annotated[Whole, Field(ge=1)] | None = None
    solve_for: SolveFor | None = None
    calibrate: Calibrate | None = None
    cores: str | None = None
    tests: Tests | None = None

    @classmethod
    def misplaced(cls, key: str, mend: str) -> str:
        if key in Settings.model_fields:
            return "It belongs in config/config.yaml."
        if key in Method.model_fields:
            return f"It belongs under method. For example: method: {_EXAMPLES['method']}"
        if mend.startswith("Use"):
            return f"If it is a parameter, indent it under grid. Otherwise u{mend[1:]}"
        return mend
