"""Doubts about a study that show in its results. None of them changes a result or an exit code.

Each says what was seen, its likely cause and the mend. Those that show in the file are `Study.warnings`.
"""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from betagrid.arrays import Array
from betagrid.formulas.user_functions import withholding
from betagrid.methods.life.curve import UNLIKELY
from betagrid.methods.result import Status
from betagrid.models.interface import Model
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.solving.batches import by_choices, designed
from betagrid.text import Text

# A failure probability of 6e-16, and of 0.98.
BEYOND_ANY_STRUCTURE, SURE_TO_FAIL = 8.0, -2.0

TOO_SAFE = Text(
    "every β is above {beta}, far beyond any structure's. A resistance and a load may be in different "
    "units, such as N and kN, or a scatter may be too small. Check them.",
    "todo β está acima de {beta}, muito além do de qualquer estrutura. Uma resistência e uma ação podem "
    "estar em unidades diferentes, como N e kN, ou uma dispersão pode ser pequena demais. Confira-as.",
)
ALWAYS_FAILS = Text(
    "every case fails at its means, by a wide margin (β is below {beta}). The limit state may be reversed, "
    "or its units mixed. Write it as the resistance less the load, in one unit.",
    "todos os casos falham nas médias, com larga folga (β abaixo de {beta}). O estado-limite pode estar "
    "invertido, ou com unidades misturadas. Escreva-o como resistência menos ação, em uma só unidade.",
)
LEFT_OUT = Text(
    "where leaves out {count} of {total} cases, so a range or a map may compare unlike sets of designs. "
    "Loosen it if that is not meant.",
    "where exclui {count} de {total} casos, e assim uma faixa ou um mapa pode comparar conjuntos desiguais "
    "de projetos. Relaxe a condição se não é essa a intenção.",
)
UNLIKELY_EVIDENCE = Text(
    "the variables as stated make what was observed or survived very unlikely (under 1 in 1000). A unit or "
    "a statistic may be wrong, and β then rests on the far tail of a law. Check both.",
    "as variáveis declaradas tornam muito improvável (menos de 1 em 1000) o que foi observado ou suportado. "
    "Uma unidade ou estatística pode estar errada, e β passa a depender da cauda de uma lei. Confira ambas.",
)
IN_SOME_CASES = Text("in {count} of {total} cases, {doubt}", "em {count} de {total} casos, {doubt}")


class Doubts:
    """It takes the solved cases a block at a time."""

    def __init__(self, study: Study) -> None:
        self.study, self.total = study, 0
        self.least, self.most = np.inf, -np.inf
        self.by_case: Counter[Text | str] = Counter()

    def add(self, cases: Columns) -> None:
        self.total += cases["status"].size
        beta = self._betas(cases)
        self.least, self.most = np.nanmin(beta, initial=self.least), np.nanmax(beta, initial=self.most)
        if self.study.of_lives:
            self.by_case[UNLIKELY_EVIDENCE] += sum(UNLIKELY in reason for reason in cases["reason"])
        if self.study.model.warnings is not Model.warnings:
            self._ask_the_model(cases)

    def _betas(self, cases: Columns) -> Array:
        if self.study.solve_for:
            return np.concatenate(
                [cases[name].astype(float) for name in ("beta", "beta_at_lower", "beta_at_upper")]
            )
        status, searched = cases["status"], self.study.options.name != "monte_carlo"
        # That plain samples met no failure says little; that a search met none says much.
        none_failed = BEYOND_ANY_STRUCTURE + 1 if searched else 0.0
        beyond = [status == Status.NO_FAILURES.value, status == Status.ALL_FAILED.value]
        beta = np.select(beyond, [none_failed, SURE_TO_FAIL - 1], cases["beta"].astype(float))
        if not (self.study.given and self.study.of_lives):
            return beta
        # Evidence may rightly rule failure out, so a slip is judged without it.
        prior = cases["beta_prior"].astype(float)
        return np.where(np.isnan(prior), beta, prior)

    def _ask_the_model(self, cases: Columns) -> None:
        study, kinds = self.study, self.study.grid.columns
        given = {name: cases[name].astype(kinds[name].dtype) for name in study.keys}
        given |= {name: cases[name].astype(float) for name in study.sought}
        with withholding(), np.errstate(all="ignore"):
            for rows, case in by_choices(study, given or {"": cases["status"]}):
                for doubt, marked in study.model.warnings(designed(study, case)).items():
                    self.by_case[doubt] += int(np.broadcast_to(marked, rows.size).sum())

    def __iter__(self) -> Iterator[Text | str]:
        total, size = self.total, self.study.grid.size
        if total < size:
            yield LEFT_OUT.format(count=size - total, total=size)
        if self.most >= self.least > BEYOND_ANY_STRUCTURE:
            yield TOO_SAFE.format(beta=BEYOND_ANY_STRUCTURE)
        if self.least <= self.most < SURE_TO_FAIL:
            yield ALWAYS_FAILS.format(beta=SURE_TO_FAIL)
        for doubt, count in self.by_case.items():
            if count:
                yield doubt if count == total else IN_SOME_CASES.format(count=count, total=total, doubt=doubt)
