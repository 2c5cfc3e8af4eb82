"""The series of one panel, in the units shown, and the targets that they are held against."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
import pandas as pd

from betagrid.arrays import Array
from betagrid.exhibits.drawing.points import Points
from betagrid.exhibits.results import Results
from betagrid.plots.panel import TARGET, Rule
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

ANNUAL_TARGET = Text("Annual target β = {beta}", "β alvo anual = {beta}")
FLOOR = Text("Floor β = {beta}", "Piso β = {beta}")


@dataclass(frozen=True)
class Trace:
    """One series of one `y`. `numbers` has each statistic at the places `at`, and `tags` their marks.

    `style` numbers its dash, marker and hatch, `colour` its colour, and `slot` its place in a group.
    """

    y: str
    label: Words
    style: int
    colour: int
    slot: int
    at: Array
    numbers: dict[str, Array]
    tags: pd.DataFrame

    @property
    def low(self) -> Array:
        return next(iter(self.numbers.values()))

    @property
    def high(self) -> Array:
        return self.numbers.get("max", self.low)

    def tagged(self, tag: str) -> Array:
        return self.tags[tag].to_numpy() if tag in self.tags else np.zeros(self.at.size, dtype=bool)


def measure(results: Results, name: str) -> str:
    """ "beta" or "pf" for a result that a target applies to, such as `beta_shear`; otherwise nothing."""
    stated = {*results.keys, *results.define, *(p.name for p in results.model.parameters), "target_beta"}
    if name in stated or name in (output.name for output in results.model.outputs):
        return ""
    if re.search("(^|_)beta(_|$)", name) and not name.startswith(("alpha_", "x_")):
        return "beta"
    return "pf" if re.fullmatch("pf(_(?!cov|ratio).*)?", name) else ""


def target_rules(results: Results, part: Points) -> Iterator[Rule]:
    """A calibration's panel has the targets of its own cases, and the floor."""
    ys = part.ys
    kind, *others = {measure(results, y) for y in ys}
    if others or not kind:
        return
    own = results.targets
    if "target_beta" in part.cases and "target_beta" not in part.loose:
        own = [beta for beta in results.targets if beta in set(part.cases["target_beta"])] or own
    aims = []
    if not all(y.endswith("_annual") for y in ys):
        aims += [(beta, TARGET, results.targets.index(beta)) for beta in own]
    if any(y.endswith("_annual") for y in ys):
        aims += [
            (beta, ANNUAL_TARGET, len(results.targets) + i) for i, beta in enumerate(results.annual_targets)
        ]
    if results.inverse and results.inverse.floor is not None:
        aims.append((results.inverse.floor, FLOOR, 3))
    for beta, label, style in aims:
        yield Rule(beta if kind == "beta" else NormalDist().cdf(-beta), fill(label, beta=number(beta)), style)
