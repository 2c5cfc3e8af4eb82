"""What is said of a solved study: the range of β, the cases below each target or not ok, and its warnings."""

from collections import Counter

import numpy as np

from betagrid.methods.life.curve import UNLIKELY
from betagrid.methods.result import Status
from betagrid.study.definition import Study
from betagrid.study.grid import Columns
from betagrid.study.solving import audit
from betagrid.study.solving.warnings import Doubts
from betagrid.text import Text, translate


class Summary:
    """It takes the cases a block at a time. `audit` is the audit's table, for a study that has one."""

    def __init__(self, study: Study) -> None:
        self.statuses: Counter[str] = Counter()
        self.below: Counter[str] = Counter()
        self.reasons: dict[str, str] = {}
        self.study, self.remarked, self.remark = study, 0, ""
        # `solve_for` ends every case on its target, so the range that tells something is the parameter's.
        self.shown = study.solve_for.parameter if study.solve_for else "beta"
        self.least, self.most = np.inf, -np.inf
        self.evaluations, self.doubts = 0, Doubts(study)
        self.factors: dict[str, set[float]] = {name: set() for name in study.sought if study.calibration}
        self.audit: Columns | None = None

    def add(self, cases: Columns) -> None:
        status, reason = cases["status"], cases["reason"]
        self.statuses.update(status.tolist())
        self.evaluations += int(cases["evaluations"].sum())
        self.doubts.add(cases)
        ok = status == Status.OK.value
        for name in self.statuses.keys() - self.reasons.keys() - {Status.OK}:
            self.reasons[name] = reason[status == name][0]
        if (remarks := reason[ok & (reason != "") & (reason != UNLIKELY)]).size:
            self.remarked, self.remark = self.remarked + remarks.size, self.remark or remarks[0]
        # Read back from a file, a column of whole numbers holds integers.
        shown = cases[self.shown][ok].astype(float)
        self.least, self.most = np.nanmin(shown, initial=self.least), np.nanmax(shown, initial=self.most)
        for name, found in self.factors.items():
            found.update(cases[name][ok].tolist())
        targets = {"their target": cases["target_beta"]} if self.study.calibration else {}
        for name, target in (
            targets if self.study.sought else {f"{t:g}": t for t in self.study.targets}
        ).items():
            self.below[name] += int((ok & (cases["beta"] < target)).sum())

    def range(self) -> str:
        total, ok = self.statuses.total(), self.statuses[Status.OK]
        words = [f"{total:,} case{'s' * (total != 1)}"]
        if self.least <= self.most:
            digits = ".2f" if self.shown == "beta" else ".3g"
            words.append(f"{self.shown} {self.least:{digits}} to {self.most:{digits}}")
            words[-1] += " after calibration" * bool(self.factors)
            of = "" if self.all_ok else " of those ok"
            words += [f"{count / ok:.1%}{of} below {target}" for target, count in self.below.items()]
            words += [f"{name} {_span(found)}" for name, found in self.factors.items()]
        return ", ".join(words + ["all ok"] * self.all_ok)

    @property
    def all_ok(self) -> bool:
        return not self.reasons

    def _audit_warnings(self) -> list[Text]:
        audited = self.audit is not None and self.statuses[Status.OK]
        return list(audit.warnings(self.study, self.audit or {})) if audited else []

    def warnings(self) -> list[Text | str]:
        """Every warning about the study, for the command line, Python, the closing summary and the report."""
        return list(dict.fromkeys((*self.study.warnings, *self.doubts, *self._audit_warnings())))

    def not_ok(self) -> list[str]:
        total = self.statuses.total()
        found = [
            f"{self.statuses[name]:,} of {total:,} {name}, such as: {why}"
            for name, why in sorted(self.reasons.items())
        ]
        return found + [f"{self.remarked:,} ok with a remark, such as: {self.remark}"] * bool(self.remarked)

    def troubles(self) -> list[str]:
        """The lines for a terminal. The audit's stand out, since they say that β itself is in doubt."""
        loud = self._audit_warnings()
        warned = (
            f"{'WARNING' if each in loud else 'Warning'}: {translate(each, 'en')}" for each in self.warnings()
        )
        return [*self.not_ok(), *warned]

    def agreement(self) -> list[str]:
        """The audit's line. Beside a warning there is one only if the cases are enough to show a spread."""
        if self.audit is None or (self._audit_warnings() and self.audit["agrees"].size <= audit.CASES):
            return []
        if not self.statuses[Status.OK]:
            return ["Audit: no case is ok, so there is nothing to check."]
        return [audit.agreement(self.study, self.audit)]


def _span(values: set[float]) -> str:
    least, most = f"{min(values):.3f}", f"{max(values):.3f}"
    return least if least == most else f"{least} to {most}"
