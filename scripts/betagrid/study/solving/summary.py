"""A study's closing summary: its cases, the range of β, the share below each target, and what is not ok."""

from collections import Counter

import numpy as np

from betagrid.methods.result import Status
from betagrid.study.definition import Study
from betagrid.study.grid import Columns


class Summary:
    """It takes the cases a block at a time."""

    def __init__(self, study: Study) -> None:
        self.statuses: Counter[str] = Counter()
        self.below: Counter[str] = Counter()
        self.reasons: dict[str, str] = {}
        self.study, self.remarked, self.remark = study, 0, ""
        # `solve_for` ends every case on its target, so the range that tells something is the parameter's.
        self.shown = study.solve_for.parameter if study.solve_for else "beta"
        self.least, self.most = np.inf, -np.inf

    def add(self, cases: Columns) -> None:
        status, reason = cases["status"], cases["reason"]
        self.statuses.update(status.tolist())
        ok = status == Status.OK.value
        for name in self.statuses.keys() - self.reasons.keys() - {Status.OK}:
            self.reasons[name] = reason[status == name][0]
        if (remarks := reason[ok & (reason != "")]).size:
            self.remarked, self.remark = self.remarked + remarks.size, self.remark or remarks[0]
        self.least = np.nanmin(cases[self.shown][ok], initial=self.least)
        self.most = np.nanmax(cases[self.shown][ok], initial=self.most)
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
            of = "" if self.all_ok else " of those ok"
            words += [f"{count / ok:.1%}{of} below {target}" for target, count in self.below.items()]
        return ", ".join(words + ["all ok"] * self.all_ok)

    @property
    def all_ok(self) -> bool:
        return not self.reasons

    def troubles(self) -> list[str]:
        total = self.statuses.total()
        found = [
            f"{self.statuses[name]:,} of {total:,} {name}, such as: {why}"
            for name, why in sorted(self.reasons.items())
        ]
        return found + [f"{self.remarked:,} ok with a remark, such as: {self.remark}"] * bool(self.remarked)
