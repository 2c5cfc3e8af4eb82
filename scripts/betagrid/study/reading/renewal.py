"""Warnings that a study with `time:` draws a load too seldom or too mildly, or forgets a failure.

Nothing in a variable's numbers tells a load from a pitting factor or a rate of decay, which are rightly
drawn once. So a warning needs a sign that the study itself gives.
"""

import re
from collections.abc import Collection, Iterator, Mapping

import numpy as np

from betagrid.probability.variable import Variable
from betagrid.spelling import bare
from betagrid.study.definition import Study
from betagrid.text import Text

HELD = Text(
    "{place}: {name} looks like a load that varies, but is drawn once for the whole life, so β may be too "
    "high. If it is the greatest of a year, add every: 1; if of 50 years, maximum_of: 0.02 too. If it is "
    "meant to last, write every: {years}.",
    "{place}: {name} parece uma ação variável, mas é sorteada uma só vez para toda a vida, e β pode estar "
    "alto demais. Se é a máxima de um ano, acrescente every: 1; se de 50 anos, também maximum_of: 0.02. Se "
    "deve durar, escreva every: {years}.",
)
INHERITED = Text(
    "{place}: {name} keeps the model's maximum_of: {count}, so its statistics are not those of one draw. If "
    "yours are, add maximum_of: 1, or β may be far too high. If they are not, write maximum_of: {count}.",
    "{place}: {name} mantém o maximum_of: {count} do modelo, e suas estatísticas não são as de um sorteio. "
    "Se as suas são, acrescente maximum_of: 1, ou β pode ficar alto demais. Se não, escreva maximum_of: "
    "{count}.",
)
TIMELESS = Text(
    "{place}: no variable is drawn anew and no limit state reads {key}, so β is the same in every year. "
    "Give each yearly load every: 1, or put {key} in the limit state.",
    "{place}: nenhuma variável é sorteada de novo e nenhum estado-limite lê {key}, e por isso β é o mesmo "
    "em todos os anos. Dê every: 1 a cada ação anual, ou use {key} no estado-limite.",
)
FORGOTTEN = Text(
    "{place}: the system fails only if its modes fail in the same year, as if a failed part were repaired. "
    "If it stays broken, and the parts bear different loads, β is too high.",
    "{place}: o sistema só falha se os modos falham no mesmo ano, como se uma parte rompida fosse reparada. "
    "Se ela continua rompida, e as partes têm ações diferentes, β está alto demais.",
)

# A load's name has these words and no others: wind_max and Q_annual, but not wind_shape or annual_loss.
_VARYING = {"annual", "yearly", "live", "imposed", "wind", "snow", "traffic"}
_VARYING |= {"anual", "acidental", "sobrecarga", "vento", "neve", "trafego"}
_OF_ANY_LOAD = {"q", "l", "s", "w", "load", "max", "speed", "pressure", "force", "moment", "shear", "axial"}
_OF_ANY_LOAD |= {"line", "carga", "acao", "variavel", "maxima", "maximo", "velocidade", "pressao", "momento"}
_OF_GREATEST_VALUES = ("gumbel", "frechet", "gev")


def _varies(name: str, variable: Variable) -> bool:
    if variable.maximum_of is not None and np.all(np.less(variable.maximum_of, 1)):
        return True
    words = {bare(word) for word in re.findall(r"[^\W\d_]+", name)}
    greatest = variable.distribution in _OF_GREATEST_VALUES or variable.maximum_of is not None
    return words <= _VARYING | _OF_ANY_LOAD and (greatest or bool(words & _VARYING))


def doubts(study: Study, variables: Mapping[str, Variable], in_margins: Collection[str]) -> Iterator[Text]:
    """`in_margins` are the names that the margins of a study of formulas reach."""
    if not (study.time and study.of_lives and study.time.last > 1):
        return
    observed = study.given.reads if study.given else ()
    once = {name: each for name, each in variables.items() if not each.every and name not in observed}
    held = [name for name, variable in once.items() if _varies(name, variable)]
    for name in held:
        place = study.variables[name].place if name in study.variables else study.document.place("time")
        yield HELD.format(place=place, name=name, years=study.time.last)
    for name, stated in study.variables.items():
        count = variables[name].maximum_of
        if stated.every and count is not None and "maximum_of" not in stated.numbers:
            yield INHERITED.format(place=stated.place, name=name, count=f"{np.min(count):g}")
    renewed = [name for name, variable in variables.items() if variable.every]
    system = study.model.system
    is_joint = system == "parallel" if isinstance(system, str) else any(len(each) > 1 for each in system)
    # Under one load, the year that breaks the stronger part breaks the weaker too.
    if is_joint and len(study.model.modes) > 1 and len(renewed) > 1:
        yield FORGOTTEN.format(place=study.document.place("system"))
    if not (held or renewed or study.has_model or study.time.key in in_margins):
        yield TIMELESS.format(place=study.document.place("time"), key=study.time.key)
