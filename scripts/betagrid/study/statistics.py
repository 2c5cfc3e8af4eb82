"""A variable as a study file states it: on its own, or laid over a model's."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from betagrid.errors import InputError
from betagrid.formulas.expressions import Expression
from betagrid.probability.families import FAMILIES, Family, StatementError, family_named
from betagrid.probability.variable import MODIFIERS, Variable

# What a variable keeps when a study gives it another law. The other keys mean something else in each.
_OF_ANY_LAW = ("mean", "characteristic", "fractile", "cov", "sd", "lower", "upper")


class Rank(Expression):
    """The coefficient of a correlation that is Spearman's, between ranks."""

    def __repr__(self) -> str:
        return f"spearman {self.text!r}"


@dataclass(frozen=True)
class Stated:
    """`numbers` has a formula for each key that the file gives, or several where the key takes a list.

    `distribution` is a law, or else the key of the study whose words are laws.
    """

    name: str
    distribution: str | None
    numbers: Mapping[str, Expression | tuple[Expression | None, ...]]
    place: str

    @property
    def expressions(self) -> Iterator[Expression]:
        for given in self.numbers.values():
            yield from filter(None, given if isinstance(given, tuple) else [given])

    @property
    def law_key(self) -> str | None:
        return None if self.distribution in FAMILIES else self.distribution

    def with_law(self, written: str) -> "Stated":
        try:
            return replace(self, distribution=family_named(written).name)
        except StatementError as error:
            raise self.error(error.complaint) from None

    @property
    def every(self) -> int | None:
        years = self.numbers.get("every")
        return int(years({})) if isinstance(years, Expression) else None

    def error(self, message: str) -> InputError:
        return InputError(f"variables.{self.name} {message}", self.place)

    def check(self, has_model: bool) -> None:
        """All that can be told without the grid."""
        for first, second in (("mean", "bias"), ("characteristic", "bias"), ("characteristic", "nominal")):
            if {first, second} <= set(self.numbers):
                raise self.error(f"has both {first} and {second}. Keep one.")
        if has_model or self.law_key:
            return
        variable = self._laid(None, lambda formula: formula({}) if formula.is_arithmetic else np.nan)
        if all(formula.is_arithmetic for formula in self.expressions):
            for fault in variable.faults():
                raise self.error(f"has {fault}")

    def doubts(self) -> list[str]:
        """A cov of 25 is possible, but far more likely to mean 25 %."""
        cov = self.numbers.get("cov")
        if not isinstance(cov, Expression) or not cov.is_arithmetic or not (value := cov({})) >= 3:
            return []
        mend = f"For {value:g} %, write {value / 100:g}."
        return [f"{cov.place}: {cov.what} = {value:g} means {100 * value:g} %. {mend}"]

    def over(self, base: Variable | None, case: Mapping[str, Any]) -> Variable:
        """What the file leaves out stays as the model has it."""
        stated = self.with_law(case[self.law_key]) if self.law_key else self
        return stated._laid(base, lambda formula: formula(case))

    def _laid(self, base: Variable | None, value: Callable[[Expression], Any]) -> Variable:
        if not (distribution := self.distribution or (base and base.distribution)):
            raise self.error(f"lacks its distribution. Add one of: {', '.join(FAMILIES)}.")
        family = FAMILIES[distribution]
        keys: dict[str, Any] = {
            key: [each and value(each) for each in given] if isinstance(given, tuple) else value(given)
            for key, given in self.numbers.items()
        }
        keys |= {"every": self.every} if self.every else {}
        modifiers = {key: keys.pop(key, base and getattr(base, key)) for key in MODIFIERS}
        if base and modifiers["nominal"] is None:
            modifiers["nominal"] = (
                base.centre if "bias" in keys and base.reference is None else base.reference
            )
        if "bias" in keys:
            if modifiers["nominal"] is None:
                raise self.error(
                    "has a bias, but no nominal value for it to multiply. Add nominal, or give mean."
                )
            keys["mean"] = keys.pop("bias") * modifiers["nominal"]
        if base:
            keys = self._completed(keys, family, base)
        try:
            return Variable(distribution, **keys, **modifiers)
        except StatementError as error:
            raise self.error(error.complaint) from None

    def _completed(self, given: dict[str, Any], family: Family, base: Variable) -> dict[str, Any]:
        """The given keys, with those of the model's that make a whole set; failing that, with its moments."""
        same = base.family is family
        kept = {key: value for key, value in base.stated.items() if same or key in _OF_ANY_LAW}
        shift = {"shift": base.shift} if family.starts and base.shift is not None else {}
        # An exponential that the study names brings its own scatter.
        own_scatter = self.distribution == "exponential"
        sets = sorted(family.key_sets, key=len, reverse=not own_scatter)

        def whole(pool: Mapping[str, Any]) -> dict[str, Any] | None:
            for keys in sets:
                if {*given} - {"shift"} <= {*keys} <= {*given, *pool}:
                    return shift | {key: pool[key] for key in keys if key not in given} | given
            return None

        if found := whole(kept):
            return found
        moments = {"mean": base.centre, "sd": base.deviation} if base.parent.has_moment(2).all() else {}
        return whole(moments | kept) or given
