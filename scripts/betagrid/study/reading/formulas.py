"""All the formulas of a study file: their names, their order, and the model that they make."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING, Any

from betagrid.arrays import Values
from betagrid.errors import suggestion
from betagrid.formulas.expressions import FUNCTIONS, Expression
from betagrid.models.interface import Model
from betagrid.quantities import Quantity
from betagrid.study.statistics import Rank, Stated

if TYPE_CHECKING:
    from betagrid.files.yaml_file import Document
    from betagrid.study.reading.problem_keys import Statistics
    from betagrid.study.reading.schema import StudyFile

MAX_VARIABLES = 500
MAX_MODES = 50

_BARE_WORDS = {
    name: f"Add it to grid or define; or, for the function, write {name}(...)." for name in FUNCTIONS
}
_BARE_WORDS["not"] = "Put what it denies in parentheses: not (...)."


@dataclass(frozen=True)
class Formulas:
    """`define` is in the order of evaluation. A lone `limit_state` is the mode with an empty name."""

    define: dict[str, Expression]
    variables: dict[str, Stated]
    correlation: dict[tuple[str, str], Expression]
    modes: dict[str, Expression]
    where: Expression | None
    weight: Expression | None

    @classmethod
    def read(cls, file: "StudyFile", document: "Document") -> "Formulas":
        def parse(text: str, *key: str | int) -> Expression:
            what = ".".join(part for part in key if isinstance(part, str))
            return Expression.parse(text, what, document.place(*key))

        for key, limit in (("variables", MAX_VARIABLES), ("limit_states", MAX_MODES)):
            if (count := len(getattr(file, key))) > limit:
                raise document.error((key,), f"there are {count} {key}, and the limit is {limit}. Use fewer.")
        variables = {name: _stated(name, given, document) for name, given in file.variables.items()}
        for stated in variables.values():
            stated.check(has_model=file.model is not None)
        correlation: dict[tuple[str, str], Expression] = {}
        for index, (a, b, text, kind) in enumerate(file.correlation):
            if a == b or (a, b) in correlation or (b, a) in correlation:
                message = f"correlation [{a}, {b}] repeats a variable or a pair. Give each pair once."
                raise document.error(("correlation", index), message)
            formula = Rank if kind == "spearman" else Expression
            correlation[a, b] = formula.parse(text, "correlation", document.place("correlation", index))
        if isinstance(file.system, tuple):
            _check_cut_sets(file.system, file.limit_states, document)
        modes = {name: parse(text, "limit_states", name) for name, text in file.limit_states.items()}
        return cls(
            _in_order({name: parse(text, "define", name) for name, text in file.define.items()}),
            variables,
            correlation,
            modes if file.limit_state is None else {"": parse(file.limit_state, "limit_state")},
            None if file.where is None else parse(file.where, "where"),
            parse(file.calibrate.weight, "calibrate", "weight") if file.calibrate else None,
        )

    def of_the_case(self) -> Iterator[Expression]:
        """The formulas that give one number for a case, and so may not read a random variable."""
        for stated in self.variables.values():
            yield from stated.expressions
        yield from self.correlation.values()
        yield from filter(None, (self.where, self.weight))

    @property
    def used(self) -> set[str]:
        every = (*self.define.values(), *self.modes.values(), *self.of_the_case())
        return {name for expression in every for name in expression.names}

    def random(self) -> dict[str, Expression]:
        """The entries of `define` that read a variable, and so are evaluated for each sample."""
        found: dict[str, Expression] = {}
        for name, expression in self.define.items():
            if self.modes and any(used in found or used in self.variables for used in expression.names):
                found[name] = expression
        return found

    def check_names(self, numbers: Collection[str], words: Collection[str], outputs: Collection[str]) -> None:
        """`numbers` and `words` are the study's keys and parameters. Only `where` reads `outputs`."""
        random = {*self.random(), *self.variables} if self.modes else set()
        known = {*numbers, *self.define, *random}
        for expression in (*self.define.values(), *self.modes.values(), *self.of_the_case()):
            for name in expression.names:
                if name in words:
                    raise expression.error(f"uses '{name}', which is a word. A formula reads only numbers.")
                if name not in known and not (expression is self.where and name in outputs):
                    mend = suggestion(name, sorted(known)) if known else "Add it to grid or define."
                    mend = mend if mend.startswith("Did") else _BARE_WORDS.get(name, mend)
                    raise expression.error(f"uses the unknown name '{name}'. {mend}")
        for expression in self.of_the_case():
            if found := [name for name in expression.names if name in random]:
                raise expression.error(
                    f"uses '{found[0]}', which is random. Use only the grid and define here."
                )
        for expression in self.modes.values():
            if expression.is_comparison:
                raise expression.error(
                    f"= '{expression.text[:60]}' is a comparison. Write a margin, such as R - S, "
                    f"which fails where <= 0."
                )

    def model(self, system: Any, show_values: bool) -> Model:
        """With `show_values`, for `method: none`, the outputs are the definitions and the margins."""
        random = self.random()
        margins = {f"margin_{mode}".rstrip("_"): expression for mode, expression in self.modes.items()}

        def values(case: Values, x: Values) -> dict[str, Any]:
            known = vars(case) | vars(x)
            for name, expression in random.items():
                known[name] = expression(known)
            return known

        def limit_state(case: Values, x: Values) -> Any:
            known = values(case, x)
            found = {mode: expression(known) for mode, expression in self.modes.items()}
            return found.get("", found)

        def at_means(case: Values, x: Values) -> Mapping[str, Any]:
            known = values(case, x)
            return known | {name: expression(known) for name, expression in margins.items()}

        return Model(
            parameters=(),
            variables=lambda case: {},
            limit_state=limit_state,
            modes=[mode for mode in self.modes if mode],
            system=system or "series",
            outputs=[Quantity(name) for name in self.define | margins] if show_values else (),
            at_means=at_means,
        )


def _stated(name: str, given: "Statistics", document: "Document") -> Stated:
    def parse(key: str, text: Any) -> Any:
        if isinstance(text, list | tuple):
            return tuple(each and parse(key, each) for each in text)
        return Expression.parse(text, f"variables.{name}.{key}", document.place("variables", name, key))

    numbers = {key: parse(key, text) for key, text in given if text is not None and key != "distribution"}
    return Stated(name, given.distribution, numbers, document.place("variables", name))


def _check_cut_sets(sets: Sequence[Sequence[str]], modes: Collection[str], document: "Document") -> None:
    for index, members in enumerate(sets):
        for mode in members:
            if modes and mode not in modes:
                message = f"system names '{mode}', which is not in limit_states. {suggestion(mode, modes)}"
                raise document.error(("system", index), message)
    for mode in modes:
        if not any(mode in members for members in sets):
            message = f"system has '{mode}' in no cut set. Add it to one, or remove it from limit_states."
            raise document.error(("system",), message)


def _in_order(define: dict[str, Expression]) -> dict[str, Expression]:
    needs = {
        name: [used for used in expression.names if used in define] for name, expression in define.items()
    }
    try:
        return {name: define[name] for name in TopologicalSorter(needs).static_order()}
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise define[cycle[0]].error(
            f"depends on itself, in the cycle {' -> '.join(cycle)}. Break it."
        ) from None
