"""All the formulas of a study file: their names, their order, and the model that they make."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import TYPE_CHECKING, Any

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.errors import suggestion
from betagrid.files.sections import fraction
from betagrid.files.yaml_file import Document, dotted
from betagrid.formulas.expressions import Expression
from betagrid.formulas.operations import FUNCTIONS, Function
from betagrid.formulas.user_functions import seconds_per_sample
from betagrid.methods.problem import Traits
from betagrid.models.interface import Model
from betagrid.quantities import Choice, Quantity
from betagrid.study.statistics import Rank, Stated

if TYPE_CHECKING:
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
    def read(
        cls, file: "StudyFile", document: Document, own: Mapping[str, Function] | None = None
    ) -> "Formulas":
        """`own` are the study's functions in Python."""
        functions = {**FUNCTIONS, **(own or {})}

        def parse(text: str, *key: str | int, kind: type[Expression] = Expression) -> Expression:
            return kind.parse(text, dotted(key), document.place(*key), functions)

        for key, limit in (("variables", MAX_VARIABLES), ("limit_states", MAX_MODES)):
            if (count := len(getattr(file, key))) > limit:
                raise document.error((key,), f"there are {count} {key}, and the limit is {limit}. Use fewer.")
        variables = {name: _stated(name, given, document, parse) for name, given in file.variables.items()}
        for stated in variables.values():
            stated.check(has_model=file.model is not None)
        correlation: dict[tuple[str, str], Expression] = {}
        for index, (a, b, text, kind) in enumerate(file.correlation):
            if a == b or (a, b) in correlation or (b, a) in correlation:
                message = f"correlation [{a}, {b}] repeats a variable or a pair. Give each pair once."
                raise document.error(("correlation", index), message)
            formula = Rank if kind == "spearman" else Expression
            correlation[a, b] = parse(text, "correlation", index, kind=formula)
        if isinstance(file.system, tuple):
            _check_cut_sets(file.system, file.limit_states, document)
        # A model's parameter may itself be in per cent, and then 70% is not 0.7.
        define = {name: text if file.model else fraction(text) for name, text in file.define.items()}
        modes = {name: parse(text, "limit_states", name) for name, text in file.limit_states.items()}
        return cls(
            _in_order({name: parse(text, "define", name) for name, text in define.items()}),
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
    def all(self) -> list[Expression]:
        return [*self.define.values(), *self.modes.values(), *self.of_the_case()]

    @property
    def worded(self) -> set[str]:
        """The keys that are read as words."""
        laws = {stated.law_key for stated in self.variables.values() if stated.law_key}
        return laws | {wording.key for expression in self.all for wording in expression.wordings}

    @property
    def used(self) -> set[str]:
        return self.worded | {name for expression in self.all for name in expression.names}

    def random(self) -> dict[str, Expression]:
        """The entries of `define` that read a variable, and so are evaluated for each sample."""
        found: dict[str, Expression] = {}
        for name, expression in self.define.items():
            if self.modes and any(used in found or used in self.variables for used in expression.names):
                found[name] = expression
        return found

    def check_words(
        self, values: Mapping[str, Array], model: Model, has_model: bool, further: Sequence[Expression]
    ) -> None:
        """`values` are those of each key and parameter of the study, and `further` its other formulas."""
        wordings = [(each, wording) for each in (*self.all, *further) for wording in each.wordings]
        words = {
            key: np.unique(values[key]).tolist()
            for key in {*self.worded, *(wording.key for _, wording in wordings)} & {*values}
            if values[key].dtype.kind == "U"
        }
        for stated in self.variables.values():
            for law in words.get(stated.law_key or "", ()):
                stated.with_law(law).check(has_model)
        options = {choice.name: choice.options for choice in model.parameters if isinstance(choice, Choice)}
        said = {(w.key, word) for _, w in wordings for word in w.words}
        for expression, (key, read, whole) in wordings:
            if key not in words:
                raise expression.error(
                    f"reads '{key}' as words, and it is no key of words. {suggestion(key, words)}"
                )
            for word in (word for word in words[key] if whole and word not in read):
                raise expression.error(f"has no value for {key} = {word}. Add one to its pick.")
            # A word that the axis no longer has does no harm, unless it is a slip for one that nothing reads.
            unread = [word for word in words[key] if (key, word) not in said]
            for word in (word for word in read if word not in options.get(key, words[key])):
                mend = suggestion(word, options.get(key, unread))
                if key in options or mend.startswith("Did"):
                    raise expression.error(f"has '{word}', which {key} never is. {mend}")

    def check_names(self, numbers: Collection[str], words: Collection[str], outputs: Collection[str]) -> None:
        """`numbers` and `words` are the study's keys and parameters. Only `where` reads `outputs`."""
        random = {*self.random(), *self.variables} if self.modes else set()
        known = {*numbers, *self.define, *random}
        for stated in self.variables.values():
            if stated.law_key and stated.law_key not in words:
                stated.with_law(stated.law_key)
        for expression in self.all:
            for name in expression.numbers:
                if name in words:
                    mend = f"Write {name} == 'word', in quotes, or pick({name}, word=1, ...)."
                    raise expression.error(f"uses '{name}', which is a word, as a number. {mend}")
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
        seconds = seconds_per_sample([*random.values(), *self.modes.values()], {*random, *self.variables})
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
            traits=lambda case: Traits(seconds=Traits.seconds + seconds),
        )


def _stated(name: str, given: "Statistics", document: Document, parse: Callable[..., Expression]) -> Stated:
    def parsed(key: str, text: Any) -> Any:
        if isinstance(text, list | tuple):
            return tuple(None if each is None else parsed(key, each) for each in text)
        return parse(text, "variables", name, key)

    numbers = {key: parsed(key, text) for key, text in given if text is not None and key != "distribution"}
    return Stated(name, given.distribution, numbers, document.place("variables", name))


def _check_cut_sets(sets: Sequence[Sequence[str]], modes: Collection[str], document: Document) -> None:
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
