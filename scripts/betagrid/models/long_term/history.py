"""From a case and its variables to the beam and its life, step by step, by the laws of Model Code 1990.

Every array of `case` and `x` is flat here, with one value per sample: see `flatten`.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from betagrid.arrays import Array, Number, Values, each
from betagrid.codes import mc90
from betagrid.mechanics.beam import Bars, Beam, Step
from betagrid.mechanics.creep import UNITS, fit_chain, time_ladder
from betagrid.mechanics.material_laws import Hardening
from betagrid.models.long_term.parameters import PARAMETERS

STEEL_MODULUS = 200_000.0
STEPS_PER_DECADE = 3
WEAKEST = 0.01


def flatten(case: Values, x: Values) -> tuple[Values, Values, tuple[int, ...]]:
    """One value per sample in every number, and the shape that they broadcast to.

    A study may give a strength a law that reaches below zero. Such a sample is merely very weak.
    """
    strengths = {name: np.maximum(x[name], WEAKEST) for name in ("fc", "fy1", "fy2")}
    x = Values(vars(x), **strengths, nu=np.clip(x.nu, 0, 0.49))
    case = Values({parameter.name: case[parameter.name] for parameter in PARAMETERS})
    shape = np.broadcast_shapes(*(np.shape(values[name]) for values in (case, x) for name in values))

    def spread(value: Number | str) -> Array | str:
        return value if isinstance(value, str) else np.broadcast_to(value, shape).astype(float).ravel()

    return each(case, spread), each(x, spread), shape


def describe_beam(case: Values, x: Values) -> Beam:
    return Beam(
        span=case.span,
        width=case.width,
        height=case.height,
        bottom=Bars(case.bottom_steel, case.bottom_depth, x.fy1),
        top=Bars(case.top_steel, case.top_depth, x.fy2),
        steel_modulus=STEEL_MODULUS,
        concrete=Hardening.of(x.fc, mc90.tangent_modulus(x.fc), mc90.peak_strain(x.fc)),
        crushing_strain=mc90.CRUSHING_STRAIN,
        poisson=x.nu,
    )


def loads(case: Values, x: Values) -> tuple[Array, Array]:
    """The whole load and its sustained part, in N/mm. The far tail of a normal law does not lift the beam."""
    dead, live = x.G * case.dead_load, x.Q * case.live_load
    return np.maximum(dead + live, 0), np.maximum(dead + case.sustained_share * live, 0)


@lru_cache(maxsize=4096)
def chain_weights(beta_h: float, kelvin_fit: str) -> Array:
    """The paper's Table III is the plain fit to the slowest curve of the code, whatever the member."""
    if kelvin_fit == "published":
        return fit_chain(
            lambda days: mc90.creep_development(days, mc90.LONGEST_CREEP_TIME), nonnegative=False
        )
    return fit_chain(lambda days: mc90.creep_development(days, beta_h))


@dataclass(frozen=True)
class Concrete:
    """The concrete of each sample, in its two climates. Ages are in calendar days."""

    case: Values
    fc: Array

    @property
    def cement(self) -> mc90.Cement:
        return mc90.CEMENTS[self.case.cement]

    @property
    def h0(self) -> Number:
        """The beam dries on all four sides."""
        return mc90.notional_size(
            self.case.width * self.case.height, 2 * (self.case.width + self.case.height)
        )

    def climate(self, age: Number) -> tuple[Array, Array]:
        """Humidity and temperature."""
        case, later = self.case, age >= self.case.change_day
        return (
            np.where(later, case.later_humidity, case.humidity),
            np.where(later, case.later_temperature, case.temperature),
        )

    def maturity(self, age: Number) -> Array:
        case, early = self.case, np.minimum(age, self.case.change_day)
        later = age - early
        return early * mc90.maturity_rate(case.temperature) + later * mc90.maturity_rate(
            case.later_temperature
        )

    def strength_gain(self, age: Number) -> Array:
        return mc90.strength_gain(self.maturity(age), self.cement)

    def modulus(self, age: Number) -> Array:
        return mc90.modulus(self.fc, self.strength_gain(age), self.climate(age)[1])

    def creep_time(self, age: Number) -> Array:
        humidity, temperature = self.climate(age)
        return mc90.creep_time(humidity, self.h0) * mc90.creep_time_factor(temperature)

    def ageing(self, age: Number) -> Array:
        """β(fcm)·β(t0)/Eci of a stress added at `age`: the part of φ0/Eci that it keeps for life."""
        factor = mc90.creep_strength_factor(self.fc) * mc90.creep_age_factor(self.maturity(age), self.cement)
        return factor / mc90.tangent_modulus(self.fc)

    def humidity_factor(self, age: Number) -> Array:
        humidity, temperature = self.climate(age)
        return mc90.creep_humidity_factor(humidity, self.h0, temperature)

    def chain(self, age: Number) -> Array:
        """aμ·φRH of the climate at `age`, with the units first."""
        times, which = np.unique(self.creep_time(age), return_inverse=True)
        weights = np.array([chain_weights(float(beta_h), self.case.kelvin_fit) for beta_h in times])
        return weights.T[:, which] * self.humidity_factor(age)

    def creep(self, age: Number) -> Array:
        """φ/Eci of a stress held since loading, by the code's own curves and without the chain."""
        start = self.case.loading_age

        def curve(day: Number, climate_of: Number) -> Array:
            development = mc90.creep_development(day - start, self.creep_time(climate_of))
            return self.humidity_factor(climate_of) * development

        change = np.clip(self.case.change_day, start, age)
        return self.ageing(start) * (curve(change, start) + curve(age, age) - curve(change, age))

    def shrinkage(self, age: Number) -> Array:
        """Since drying began, at loading. Each climate adds the rise of its own curve while it lasts."""
        case = self.case

        def curve(day: Number, humidity: Array, temperature: Array) -> Array:
            final = mc90.notional_shrinkage(self.fc, self.cement, humidity, temperature)
            return final * mc90.shrinkage_development(day - case.loading_age, self.h0, temperature)

        change, later = np.minimum(age, case.change_day), (case.later_humidity, case.later_temperature)
        return curve(change, case.humidity, case.temperature) + (curve(age, *later) - curve(change, *later))


def step_ages(case: Values, per_decade: int = STEPS_PER_DECADE) -> Array:
    """The ages that bound the steps, (steps + 1, samples): the ladder and `change_day`, cut off at `age`.

    A sample that needs fewer steps than another repeats its last age.
    """
    rungs = time_ladder(float(np.max(case.age - case.loading_age)), per_decade)
    change = np.where(case.change_day > case.loading_age, case.change_day, case.age)
    ages = np.vstack([case.loading_age, change, case.loading_age + rungs[:, None]])
    ages = np.sort(np.minimum(ages, case.age), axis=0)
    return ages[: 1 + np.max(np.sum(ages < case.age, axis=0))]


def kinds_of_history(case: Values) -> Array:
    """A number that is the same for samples that can share a batch.

    Any whose load is all sustained can. Where a part of it returns at the end, they need as many steps.
    """
    return (case.sustained_share < 1) * (1 + np.sum(step_ages(case) < case.age, axis=0))


def describe_history(case: Values, x: Values, per_decade: int = STEPS_PER_DECADE) -> list[Step]:
    """The whole load goes on at `loading_age`. What is not sustained comes off, and returns at `age`."""
    concrete = Concrete(case, x.fc)
    whole, sustained = loads(case, x)
    ages = step_ages(case, per_decade)
    heating = mc90.transient_creep(case.later_temperature) - mc90.transient_creep(case.temperature)

    def step(start: Array, end: Array, start_load: Array, load: Array) -> Step:
        middle, gain = (start + end) / 2, concrete.strength_gain(end)
        changes = (start == case.change_day) & (start > case.loading_age) & (end > start)
        return Step(
            age=end,
            duration=end - start,
            start_load=start_load,
            load=load,
            modulus=concrete.modulus(middle),
            amplitudes=np.tile(concrete.ageing(middle), (UNITS, 1)),
            climate=concrete.chain(middle),
            shrinkage=concrete.shrinkage(end) - concrete.shrinkage(start),
            thermal=changes * mc90.THERMAL_EXPANSION * (case.later_temperature - case.temperature),
            transient_creep=changes * np.maximum(heating, 0) / mc90.tangent_modulus(x.fc),
            strength_gain=gain,
            ft=mc90.tensile_strength(x.fc, gain),
        )

    first, last = ages[0], ages[-1]
    held = [step(start, end, sustained, sustained) for start, end in pairwise(ages)]
    if held and np.any(case.sustained_share < 1):
        held = [step(first, first, whole, sustained), *held, step(last, last, sustained, whole)]
    return [step(first, first, np.zeros_like(whole), whole), *held]
