"""A variable as a study file states it: on its own, or laid over a model's."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from betagrid.arrays import Array
from betagrid.errors import InputError, suggestion
from betagrid.formulas.expressions import Expression
from betagrid.probability.distributions import LAWS
from betagrid.probability.variable import Variable


@dataclass(frozen=True)
class Stated:
    """`numbers` holds whichever of mean, bias, cov, sd, lower and upper the file gives."""

    name: str
    distribution: str | None
    numbers: Mapping[str, Expression]
    place: str

    def error(self, message: str) -> InputError:
        return InputError(f"variables.{self.name} {message}", self.place)

    def check(self, has_model: bool) -> None:
        given = set(self.numbers)
        if self.distribution is not None and self.distribution not in LAWS:
            mend = suggestion(self.distribution, LAWS)
            raise self.error(f"has the unknown distribution '{self.distribution}'. {mend}")
        for first, second in (("mean", "bias"), ("cov", "sd")):
            if {first, second} <= given:
                raise self.error(f"has both {first} and {second}. Keep one.")
        if given & {"lower", "upper"}:
            if self.distribution != "uniform" or given != {"lower", "upper"}:
                raise self.error("has lower or upper: use both, alone, with distribution: uniform.")
        elif not has_model:
            self.check_complete()

    def doubts(self) -> list[str]:
        """A cov of 25 is possible, but far more likely to mean 25 %."""
        cov = self.numbers.get("cov")
        if cov is None or cov.names or not (value := cov({})) >= 3:
            return []
        mend = f"For {value:g} %, write {value / 100:g}."
        return [f"{cov.place}: {cov.what} = {value:g} means {100 * value:g} %. {mend}"]

    def check_complete(self) -> None:
        if self.distribution is None:
            raise self.error(f"lacks its distribution. Add one of: {', '.join(LAWS)}.")
        if "mean" not in self.numbers:
            raise self.error("lacks its mean. Add it; bias serves only where a model gives a nominal value.")
        if self.distribution != "exponential" and not {"cov", "sd"} & set(self.numbers):
            raise self.error("lacks its scatter. Add cov or sd; sd: 0 makes a constant.")

    def over(self, base: Variable | None, case: Mapping[str, Any]) -> Variable:
        """What the file leaves out stays as the model has it."""
        given = {key: expression(case) for key, expression in self.numbers.items()}
        if "lower" in given:
            return Variable.uniform(given["lower"], given["upper"])
        if base is None or base.law is not None:
            self.check_complete()
            base = Variable("", np.nan)
        nominal = base.mean if base.nominal is None else base.nominal
        mean = given["bias"] * nominal if "bias" in given else given.get("mean", base.mean)
        distribution = self.distribution or base.distribution
        if "cov" in given or "sd" in given or self.distribution == "exponential":
            return Variable(distribution, mean, given.get("cov"), given.get("sd"))
        return Variable(distribution, mean, base.cov, base.sd)


def faults(variable: Variable) -> dict[str, Array]:
    """The cases in which a variable's statistics describe no distribution, by what is wrong with them."""
    if variable.law is not None:
        return {}
    mean, sd = np.asarray(variable.mean), np.asarray(variable.deviation)
    from_zero = LAWS[variable.distribution].positive or variable.cov is variable.sd is None
    scatter = (
        "a lower above its upper, or a negative sd"
        if variable.distribution == "uniform"
        else "a negative cov or sd"
    )
    return {
        "a mean or scatter that is not a finite number": ~(np.isfinite(mean) & np.isfinite(sd)),
        scatter: (sd < 0) | np.less(0 if variable.cov is None else variable.cov, 0),
        f"a mean that is not positive, as a {variable.distribution} needs": from_zero
        & (mean <= 0)
        & (sd > 0),
    }
