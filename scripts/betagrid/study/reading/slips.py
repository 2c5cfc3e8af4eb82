"""Warnings that a study's file gives cause for: what it states and never uses, and what its readers say."""

import logging
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager

from betagrid.formulas.expressions import Expression
from betagrid.study.definition import Study
from betagrid.text import Text

UNUSED_VARIABLE = Text(
    "{place}: the variable {name} is never used, so it has no effect on β. A term may be missing from the "
    "limit state. Add it there, or remove the variable.",
    "{place}: a variável {name} nunca é usada, e por isso não afeta β. Pode faltar um termo no "
    "estado-limite. Acrescente-o, ou remova a variável.",
)
UNUSED_AXIS = Text(
    "{place}: no formula reads the axis {name}, so β is the same along it. A number may stand where its "
    "name should. Use it, or remove the axis.",
    "{place}: nenhuma fórmula lê o eixo {name}, e por isso β não muda ao longo dele. Pode haver um número "
    "no lugar desse nome. Use-o, ou remova o eixo.",
)


def reached(formulas: Iterable[Expression], define: Mapping[str, Expression]) -> set[str]:
    """The names that these formulas read, directly or through `define`."""
    found: set[str] = set()
    pending = [name for formula in formulas for name in formula.names]
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            pending += define[name].names if name in define else []
    return found


def unused(study: Study, in_margins: Collection[str], anywhere: Collection[str]) -> Iterator[Text]:
    """For a study of formulas, given the names that its margins reach and those that any formula reads."""
    if study.has_model or study.options.name == "none":
        return
    for name, stated in study.variables.items():
        if name not in in_margins:
            yield UNUSED_VARIABLE.format(place=stated.place, name=name)
    for name, values in study.grid.columns.items():
        numeric_axis = values.size > 1 and values.dtype.kind == "f" and ("grid", name) in study.document.lines
        if numeric_axis and name not in anywhere:
            yield UNUSED_AXIS.format(place=study.document.place("grid", name), name=name)


class _Listener(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def overheard() -> Iterator[list[str]]:
    """The warnings that the package logs meanwhile, which go nowhere else."""
    log, listener = logging.getLogger("betagrid"), _Listener()
    before = log.handlers, log.propagate
    log.handlers, log.propagate = [listener], False
    try:
        yield listener.messages
    finally:
        log.handlers, log.propagate = before
