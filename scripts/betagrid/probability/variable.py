"""A random variable as the literature states it: a law, the keys that determine it, and modifiers."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from betagrid.arrays import Array, Number
from betagrid.probability import modifiers
from betagrid.probability.families import FAMILIES, Family, StatementError, family_named
from betagrid.probability.fractile import rigid_mean, searched_mean
from betagrid.probability.interface import Distribution

# A cut that keeps less of a law than this is a slip of units, not a tail that someone means to study.
LEAST_KEPT = 1e-30


@dataclass(frozen=True)
class Variable:
    """The keys are those of a variable in a study file, and each number may be an array over the cases.

    `nominal` is the value that a study's `bias` multiplies; by default, the characteristic value or the mean.
    `every` is the number of years after which the variable is drawn anew, under `time:`.
    """

    distribution: str
    mean: Number | None = None
    cov: Number | None = None
    sd: Number | None = None
    nominal: Number | None = None
    _: KW_ONLY
    characteristic: Number | None = None
    fractile: Number | None = None
    log_mean: Number | None = None
    median: Number | None = None
    log_sd: Number | None = None
    location: Number | None = None
    scale: Number | None = None
    shape: Number | None = None
    rate: Number | None = None
    dof: Number | None = None
    a: Number | None = None
    b: Number | None = None
    lower: Number | None = None
    mode: Number | None = None
    upper: Number | None = None
    values: Sequence[Number] | None = None
    probabilities: Sequence[Number] | None = None
    shift: Number | None = None
    truncate: Sequence[Number | None] | None = None
    maximum_of: Number | None = None
    every: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "distribution", family_named(self.distribution).name)
        if complaint := self.family.complaint(self.stated):
            raise StatementError(complaint)
        if self.values is not None and not 0 < len(self.values) == len(self.stated["probabilities"]):
            raise StatementError("needs as many probabilities as values. Give one for each.")
        if self.truncate is not None and len(self.truncate) != 2:
            raise StatementError("needs two bounds to truncate. Give (lower, upper); either may be None.")
        if self.every is not None and not (isinstance(self.every, int | np.integer) and self.every >= 1):
            raise StatementError("needs a whole number of years, from 1, for every.")

    @property
    def family(self) -> Family:
        return FAMILIES[self.distribution]

    @cached_property
    def stated(self) -> dict[str, Any]:
        """The keys that determine the law before `truncate` and `maximum_of`."""
        given = {key: value for key in LAW_KEYS if (value := getattr(self, key)) is not None}
        return {key: np.asarray(value, float) if key not in LISTS else value for key, value in given.items()}

    @property
    def reference(self) -> Number | None:
        """The value that a partial factor applies to, if the variable has one."""
        return self.nominal if self.characteristic is None else self.characteristic

    @property
    def bounds(self) -> tuple[Number, Number]:
        lower, upper = (None, None) if self.truncate is None else self.truncate
        return -np.inf if lower is None else lower, np.inf if upper is None else upper

    @cached_property
    def centre(self) -> Number:
        """The mean before `truncate` and `maximum_of`; the median, of a law that has none."""
        if self.mean is not None:
            return self.mean
        with np.errstate(all="ignore"):
            return _mean_or_median(self.parent) if self.characteristic is None else self._mean_for_fractile()

    @property
    def deviation(self) -> Number:
        """The sd before `truncate` and `maximum_of`, or NaN."""
        return self._sd_at(self.centre) if self._by_moments else self.parent.moments()[1]

    @cached_property
    def parent(self) -> Distribution:
        """The law before `truncate` and `maximum_of`."""
        with np.errstate(all="ignore"):
            if self._by_moments:
                return self._with_mean(self.centre)
            keys = dict(self.stated)
            shift = keys.pop("shift", 0.0)
            if "median" in keys:
                keys["median"] = keys["median"] - shift
            law = next(build for own, build in self.family.builders.items() if {*own} == {*keys})(**keys)
        return law if self.shift is None else replace(law, location=law.location + shift)

    def build(self) -> Distribution:
        law = self.parent
        if self.truncate is not None:
            law = modifiers.truncated(law, *self.bounds)
        return law if self.maximum_of is None else modifiers.greatest(law, self.maximum_of)

    def final_mean(self) -> Number:
        """The mean with every modifier applied; the median, of a law that has none."""
        return self.centre if self.truncate is self.maximum_of is None else _mean_or_median(self.build())

    @property
    def _by_moments(self) -> bool:
        return self.mean is not None or self.characteristic is not None

    def _sd_at(self, mean: Number) -> Number:
        return np.abs(mean) * (1.0 if self.cov is None else self.cov) if self.sd is None else self.sd

    def _with_mean(self, mean: Number) -> Distribution:
        build, beside = self.family.by_moments, [self.stated[key] for key in self.family.beside]
        assert build is not None
        if self.shift is None:
            return build(mean, self._sd_at(mean), *beside)
        law = build(mean - self.shift, self._sd_at(mean))
        return replace(law, location=law.location + self.shift)

    def _mean_for_fractile(self) -> Array:
        keys = self.stated
        value, z = keys["characteristic"], special.ndtri(keys["fractile"])
        steps = np.arange(-24.0, 41).reshape(-1, *[1] * np.broadcast(0, *keys.values()).ndim) / 2
        if "lower" in keys:
            trials = keys["lower"] + (keys["upper"] - keys["lower"]) * special.expit((steps - 4) / 2)
        elif self.family.starts and (self.sd is not None or self.shift is not None):
            trials = keys.get("shift", 0) + (value - keys.get("shift", 0)) * 2**steps
        else:
            unit = replace(self, mean=1.0, characteristic=None, fractile=None)
            deviations = np.where(unit.deviation, (unit.parent.value(z) - 1) / unit.deviation, 0.0)
            return rigid_mean(value, deviations, keys.get("cov", 1.0 if self.sd is None else None), self.sd)
        return searched_mean(value, lambda mean: self._with_mean(mean).value(z), trials)

    def faults(self) -> dict[str, Array]:
        """The cases in which the keys describe no law, by what is wrong with them.

        Each stage presumes that the earlier ones found nothing.
        """
        for stage in (self._faults_of_keys, self._faults_of_moments, self._faults_of_the_cut):
            with np.errstate(all="ignore"):
                if found := {fault: np.asarray(cases) for fault, cases in stage() if np.any(cases)}:
                    return found
        return {}

    def _faults_of_keys(self) -> Iterator[tuple[str, Any]]:
        keys = self.stated | ({} if self.maximum_of is None else {"maximum_of": np.asarray(self.maximum_of)})
        for key, value in keys.items():
            for number in value if key in LISTS else [value]:
                if (bad := ~np.isfinite(number)).any():
                    yield f"{key} that is not a finite number. Mend its formula.", bad
        positive = ["scale", "rate", "dof", "a", "b", "maximum_of", *["shape"] * self.family.starts]
        for key in filter(keys.__contains__, positive):
            yield f"{key} = 0 or less. Make it positive.", keys[key] <= 0
        for key in filter(keys.__contains__, ("cov", "sd", "log_sd")):
            yield f"a negative {key}. Make it 0 or more.", keys[key] < 0
        if "fractile" in keys:
            share = keys["fractile"]
            yield "a fractile outside 0 to 1. Write 0.05 or 5% for 5 %.", (share <= 0) | (share >= 1)
        if "lower" in keys:
            yield from self._faults_of_bounds(keys["lower"], keys["upper"])
        if self.family.starts or (self._by_moments and self.cov is self.sd is None):
            start = "above its shift" if "shift" in keys else "positive"
            for key in filter(keys.__contains__, ("mean", "median", "characteristic")):
                random = np.not_equal(self._sd_at(keys[key]), 0) if key == "mean" else True
                fault = f"a {key} that is not {start}, as a {self.distribution} needs. Raise it."
                yield fault, (keys[key] <= keys.get("shift", 0)) & random
        if "probabilities" in keys:
            shares = np.array(np.broadcast_arrays(*keys["probabilities"]))
            yield "a negative probability. Give each from 0 to 1.", (shares < 0).any(axis=0)
            fault = "probabilities that do not add up to 1. Mend them; a third is 1/3."
            yield fault, np.abs(shares.sum(axis=0) - 1) > 1e-6

    def _faults_of_bounds(self, lower: Array, upper: Array) -> Iterator[tuple[str, Any]]:
        empty = lower > upper if self.distribution == "uniform" else lower >= upper
        yield "a lower that is not below its upper. Swap or widen them.", empty
        for key in filter(self.stated.__contains__, ("mean", "characteristic", "mode")):
            value = self.stated[key]
            outside = (value < lower) | (value > upper)
            yield f"a {key} outside its bounds. Put it between lower and upper.", outside

    def _faults_of_moments(self) -> Iterator[tuple[str, Any]]:
        if self._by_moments and self.dof is not None:
            yield "dof = 2 or less, and so no sd. Give location and scale.", self.stated["dof"] <= 2
        if self._by_moments and self.shape is not None:
            yield "shape = 0.5 or more, and so no sd. Give location and scale.", self.stated["shape"] >= 0.5
        if self.characteristic is not None:
            fault = "a scatter with which no such law has that characteristic value. Use a smaller one."
            yield fault, np.isnan(self.centre)
        if self._by_moments and self.lower is not None:
            fault = "more scatter than its bounds allow. Keep sd² below (mean − lower)·(upper − mean)."
            yield fault, np.isnan(self.parent.shape)
        law = self.parent
        yield (
            "numbers too large to compute with. Change its units.",
            ~np.isfinite(law.location + law.scale + law.shape),
        )

    def _faults_of_the_cut(self) -> Iterator[tuple[str, Any]]:
        if self.truncate is not None:
            fault = (
                "a cut that leaves nothing of it. Give truncate: [lower, upper] about values that it takes."
            )
            yield fault, ~(modifiers.share_between(self.parent, *self.bounds) > LEAST_KEPT)


MODIFIERS = ("truncate", "maximum_of", "every", "nominal")
LAW_KEYS = [field.name for field in fields(Variable) if field.name not in ("distribution", *MODIFIERS)]
LISTS = ("values", "probabilities")


def _mean_or_median(law: Distribution) -> Array:
    mean, _ = law.moments()
    return np.where(np.isnan(mean), law.value(np.zeros(())), mean) if np.isnan(mean).any() else mean
