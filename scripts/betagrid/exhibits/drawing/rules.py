"""The straight lines across a panel: the targets, and those that the entry asks for."""

import re
from collections.abc import Iterator
from statistics import NormalDist

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.drawing.page import Page
from betagrid.exhibits.drawing.points import Points, line_names
from betagrid.exhibits.results import Results
from betagrid.plots.common import Common
from betagrid.plots.panel import TARGET, Rule
from betagrid.plots.words import fill, number
from betagrid.text import Text

ANNUAL_TARGET = Text("Annual target β = {beta}", "β alvo anual = {beta}")
FLOOR = Text("Floor β = {beta}", "Piso β = {beta}")
DOTTED = 3


def reference_lines(page: Page, part: Points, sheet: Common) -> Iterator[tuple[str, Rule]]:
    """Each with the axis that it crosses. A column gives a line if the panel's cases agree on its value."""
    entry, results = page.entry, page.view.results
    for axis, written in entry.lines.items():
        factor = page.factor([*part.x, *part.ys][0 if axis == "x" else 1 if entry.kind == "map" else -1])
        for name in line_names(page.view, written):
            if name not in page.view.known:
                if pd.notna(value := pd.to_numeric(name, errors="coerce")):
                    yield axis, Rule(value, "", DOTTED if value else 0)
            elif name not in part.loose and len(values := part.cases[name].dropna().unique()) == 1:
                label = labels.long(labels.quantity(results, name))
                yield axis, Rule(factor * float(values[0]), label, DOTTED - sheet.numbered("line", label))
    is_compared = entry.kind == "parity" or (not page.is_named and _measure(results, part.x[0]))
    if entry.kind != "map" and not is_compared:
        yield from (("y", rule) for rule in targets(page, part))


def targets(page: Page, part: Points) -> Iterator[Rule]:
    """A calibration's panel has the targets of its own cases, and the floor."""
    results = page.view.results
    kind, *others = {_measure(results, y) for y in part.ys}
    if others or not kind or not page.entry.targets or part.over == "count":
        return
    aims = []
    if not all(annual := [y.endswith("_annual") for y in part.ys]):
        is_aimed = "target_beta" in part.cases and "target_beta" not in part.loose
        own = (is_aimed and set(part.cases["target_beta"]) & set(results.targets)) or results.targets
        aims += [(beta, TARGET, i) for i, beta in enumerate(results.targets) if beta in own]
    if any(annual):
        aims += [
            (beta, ANNUAL_TARGET, i) for i, beta in enumerate(results.annual_targets, len(results.targets))
        ]
    if results.inverse and results.inverse.floor is not None:
        aims.append((results.inverse.floor, FLOOR, DOTTED))
    for beta, label, style in aims:
        value = beta if kind == "beta" else NormalDist().cdf(-beta)
        yield Rule(page.factor(part.ys[0]) * value, fill(label, beta=number(beta)), style)


def _measure(results: Results, name: str) -> str:
    """Which of "beta" and "pf" a result is, such as `beta_shear`; nothing if no target applies to it."""
    model = results.model
    if name in (*results.keys, *results.define, *(each.name for each in (*model.parameters, *model.outputs))):
        return ""
    if re.search("(^|_)beta(_|$)", name) and not name.startswith(("alpha_", "x_", "factor_")):
        return "beta"
    return "pf" if re.fullmatch("pf(?!.*_(cov|ratio))(_.*)?", name) else ""
