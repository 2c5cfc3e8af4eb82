"""The model error found from a table of tests, and its files: what a fit leaves for the jobs after it."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, Self

import numpy as np

from betagrid.arrays import Array
from betagrid.files.atomic import whole, write_text
from betagrid.text import Text

ALL = "all"
OUTLIER = "outlier"
# Below this, the standard error of the fitted scatter is more than an eighth of it.
FEW_TESTS = 30
# A law of extremes may fit the bulk of the tests best, and yet flatter the design by its one short tail.
SHORT_TAILS = {"lower": ("gumbel", "frechet"), "upper": ("gumbel_min", "weibull")}
SHORT_TAIL = {
    "lower": Text(
        "The law {law} has a short lower tail, which raises β. Compare with 'distribution: lognormal'.",
        "A lei {law} tem a cauda inferior curta, o que eleva β. Compare com 'distribution: lognormal'.",
    ),
    "upper": Text(
        "The law {law} has a short upper tail, which raises β. Compare with 'distribution: lognormal'.",
        "A lei {law} tem a cauda superior curta, o que eleva β. Compare com 'distribution: lognormal'.",
    ),
}
REJECTED = Text(
    "The Kolmogorov-Smirnov test rejects the {law} law. Look for unlike groups among the tests.",
    "O teste de Kolmogorov-Smirnov rejeita a lei {law}. Procure grupos distintos entre os ensaios.",
)
FEW = Text(
    "The fit rests on only {count} tests, which leaves the scatter uncertain. Add tests.",
    "O ajuste se apoia em apenas {count} ensaios, o que deixa a dispersão incerta. Acrescente ensaios.",
)


@dataclass(frozen=True)
class Fit:
    """Test over predicted, for one measure and one formula. A number that is not known is None.

    `n_tests` are those that the statistics rest on. `distances` are Kolmogorov-Smirnov's, nearest first.
    `distribution` is the law to use: the nearest, unless the study chose another; "" if there is no fit.
    `correlations` maps a strength to its `rho`, `p_value` and whether it is `significant`.
    `excluded` counts each test once, under its first reason; `failing` counts it under all of them.
    """

    measure: str
    formula: str
    n_tests: int
    n_outliers: int
    mean: float | None
    sd: float | None
    distribution: str
    distances: Mapping[str, float]
    critical_distance: float | None
    correlations: Mapping[str, Mapping[str, Any]]
    excluded: Mapping[str, int]
    failing: Mapping[str, int]
    grubbs: list[dict[str, Any]]

    @property
    def best_fit(self) -> str:
        return next(iter(self.distances), "")

    @property
    def cov(self) -> float | None:
        return self.sd / self.mean if self.sd is not None and self.mean else None

    @property
    def rejected(self) -> bool:
        return self.distances.get(self.distribution, 0) > (self.critical_distance or 0)


@dataclass(frozen=True)
class Fits:
    """`fit.json`. The fits of the last of `measures` give `variable` its statistics, by the choice `by`."""

    source: str
    n_rows: int
    variable: str
    by: str
    measures: Mapping[str, Text]
    units: Mapping[str, str]
    notes: Mapping[str, Text]
    formulas: Mapping[str, Text]
    reasons: Mapping[str, Text]
    fits: list[Fit]
    unsafe_tail: str = "lower"

    def of(self, measure: str) -> dict[str, Fit]:
        return {fit.formula: fit for fit in self.fits if fit.measure == measure}

    @property
    def used(self) -> dict[str, Fit]:
        return self.of(list(self.measures)[-1])

    def doubts(self, fit: Fit) -> list[Text]:
        """What a user should know before trusting a β that rests on this fit."""
        holds = {
            FEW: fit.n_tests < FEW_TESTS,
            SHORT_TAIL[self.unsafe_tail]: fit.distribution in SHORT_TAILS[self.unsafe_tail],
            REJECTED: fit.rejected,
        }
        return [
            doubt.format(law=fit.distribution, count=fit.n_tests)
            for doubt in holds
            if fit.distribution and holds[doubt]
        ]

    def write(self, folder: Path) -> None:
        write_text(folder / "fit.json", json.dumps(asdict(self), indent=1, allow_nan=False) + "\n")

    @classmethod
    def read(cls, folder: Path) -> Self:
        saved = json.loads((folder / "fit.json").read_text(encoding="utf-8"))
        for field in fields(cls):
            if field.type == Mapping[str, Text]:
                saved[field.name] = {name: Text(*words) for name, words in saved[field.name].items()}
        return cls(**saved | {"fits": [Fit(**fit) for fit in saved["fits"]]})


def write_tests(folder: Path, arrays: Mapping[str, Array]) -> None:
    """`row`, `specimen` and the model's arrays have a value per test. `tested`, `predicted` and `excluded`
    (a reason, or "") have a row of them for each of the fits.
    """
    with whole(folder / "tests.npz") as partial, partial.open("wb") as file:
        np.savez_compressed(file, **arrays)  # type: ignore[arg-type]


def read_tests(folder: Path) -> dict[str, Array]:
    with np.load(folder / "tests.npz") as arrays:
        return dict(arrays)
