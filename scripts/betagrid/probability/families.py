"""The laws by the names that users give them, each with the sets of keys that determine it."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from inspect import signature

import numpy as np

from betagrid.arrays import Number
from betagrid.errors import suggestion
from betagrid.probability import distributions as plain
from betagrid.probability.bounded import Beta, Triangular
from betagrid.probability.discrete import Discrete
from betagrid.probability.heavy_tails import GeneralisedExtreme, GeneralisedPareto, LogStudent, Student
from betagrid.probability.interface import Distribution
from betagrid.spelling import meant

Builder = Callable[..., Distribution]
Keys = tuple[str, ...]

CENTRES: tuple[Keys, ...] = (("mean",), ("characteristic", "fractile"))
SCATTERS = ("cov", "sd")


class StatementError(ValueError):
    """Keys that state no law. The `complaint` follows the variable's name."""

    def __init__(self, complaint: str) -> None:
        super().__init__(f"a variable {complaint}")
        self.complaint = complaint


@dataclass(frozen=True)
class Family:
    """The arguments of each builder in `own` are a set of keys.

    `by_moments` takes a mean, an sd, and then the keys `beside`. A law that `starts` somewhere takes a shift.
    """

    name: str
    by_moments: Builder | None
    own: tuple[Builder, ...] = ()
    beside: Keys = ()
    starts: bool = False

    @cached_property
    def builders(self) -> dict[Keys, Builder]:
        return {tuple(signature(builder).parameters): builder for builder in self.own}

    @cached_property
    def key_sets(self) -> list[Keys]:
        sets = [(*centre, scatter, *self.beside) for centre in CENTRES for scatter in SCATTERS]
        sets += CENTRES if self.name == "exponential" else ()
        return [*(sets if self.by_moments else ()), *self.builders]

    def ways(self) -> Iterator[str]:
        """The key sets, as a message lists them."""
        if self.by_moments:
            beside = f", with {' and '.join(self.beside)}" if self.beside else ""
            scatter = "alone or with cov or sd" if self.name == "exponential" else "with cov or sd"
            yield from (f"{' and '.join(centre)} {scatter}{beside}" for centre in CENTRES)
        yield from (_listed(keys) for keys in self.builders)

    def complaint(self, keys: Collection[str]) -> str | None:
        """What is wrong with stating the law by these keys, and the sets that would do."""
        given = set(keys) - {"shift"}
        if "shift" in keys and not self.starts:
            shifted = [name for name, family in FAMILIES.items() if family.starts]
            return f"has a shift, which only {_listed(shifted)} laws take. Remove it."
        if any(given == set(wanted) for wanted in self.key_sets):
            return None
        wider = [
            [key for key in wanted if key not in given] for wanted in self.key_sets if given < set(wanted)
        ]
        stated = [key for key in keys if key in given]
        if foreign := [key for key in stated if not any(key in wanted for wanted in self.key_sets)]:
            fault = f"has {_listed(foreign)}, which this law does not take"
        elif not wider:
            fault = f"has {'both ' * (len(stated) == 2)}{_listed(stated)}, which do not go together"
            fault = "has both cov and sd" if given >= {*SCATTERS} else fault
        elif (lacking := min(wider, key=len)) == ["cov"]:
            fault = "lacks its scatter, a cov or an sd (sd: 0 makes a constant)"
        else:
            fault = f"lacks {_listed(lacking)}"
        return f"{fault}. State the {self.name} law by {'; or by '.join(self.ways())}."


def _listed(words: Collection[str]) -> str:
    *first, last = words
    return f"{', '.join(first)} and {last}" if first else last


def _lognormal(median: Number, log_sd: Number) -> Distribution:
    constant = np.equal(log_sd, 0)
    law = plain.Lognormal(np.where(constant, median, 0.0), np.where(constant, 0.0, median))
    return replace(law, shape=np.where(constant, 0.1, log_sd))


def _located(name: str) -> Family:
    law = plain.LAWS[name]
    return Family(name, law.of, (lambda location, scale: law(location, scale),))


def _positive(name: str, *own: Builder) -> Family:
    return Family(name, plain.LAWS[name].of, own, starts=True)


def _generalised(name: str, law: type[Distribution]) -> Family:
    return Family(name, law.of, (lambda location, scale, shape: law(location, scale, shape),), ("shape",))


def _triangular(lower: Number, mode: Number, upper: Number) -> Distribution:
    return Triangular(lower, upper - lower, np.divide(mode - lower, upper - lower))


_ALL = (
    Family("normal", plain.Normal.of),
    _positive("lognormal", lambda log_mean, log_sd: _lognormal(np.exp(log_mean), log_sd), _lognormal),
    _located("gumbel"),
    _located("gumbel_min"),
    _positive("weibull", lambda scale, shape: plain.Weibull(0.0, scale, 1 / shape)),
    _positive("frechet", lambda scale, shape: plain.Frechet(0.0, scale, 1 / shape)),
    _positive("gamma", lambda scale, shape: plain.Gamma(0.0, scale, shape)),
    Family("exponential", plain.Exponential.of, (lambda rate: plain.Exponential(0.0, 1 / rate),)),
    _located("logistic"),
    Family("uniform", plain.Uniform.of, (lambda lower, upper: plain.Uniform(lower, upper - lower),)),
    Family(
        "beta",
        Beta.between,
        (lambda a, b, lower, upper: Beta(lower, upper - lower, a, b),),
        ("lower", "upper"),
    ),
    Family("triangular", None, (_triangular,)),
    _generalised("gev", GeneralisedExtreme),
    _generalised("pareto", GeneralisedPareto),
    Family("student", Student.of, (lambda location, scale, dof: Student(location, scale, dof),), ("dof",)),
    Family(
        "log_student", None, (lambda location, scale, dof: LogStudent(0.0, np.exp(location), scale, dof),)
    ),
    Family("discrete", None, (lambda values, probabilities: Discrete.weighted(values, probabilities),)),
)
FAMILIES = {family.name: family for family in _ALL}

_OTHER_NAMES = {
    "gaussian": "normal",
    "gumbel_max": "gumbel",
    "weibull_min": "weibull",
    "student_t": "student",
    "generalised_pareto": "pareto",
    "generalized_pareto": "pareto",
    "generalised_extreme_value": "gev",
    "generalized_extreme_value": "gev",
}


def family_named(written: str) -> Family:
    name = meant(written, [*FAMILIES, *_OTHER_NAMES])
    if name is None:
        raise StatementError(f"has the unknown distribution '{written}'. {suggestion(written, FAMILIES)}")
    return FAMILIES[_OTHER_NAMES.get(name, name)]
