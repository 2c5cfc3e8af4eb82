"""The source's tables 4.9 and 4.10 for this study's grid, the targets met, and the comparison."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPARED
from betagrid.exhibits.ranges import beta_ranges
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, levels, ok_cases, split, spread
from betagrid.models.filled_tubes.comparison import CAPTION, REASON, compared
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, join, number
from betagrid.text import Text

KINDS = ["code", "model_error"]
INFLUENCES = ("live_to_dead", "local_slenderness", "fck", "length_ratio")
MOST_VALUES = 8
# The source tells thick walls from thin ones at these values of (D/t)(fy/E).
THICK, THIN = 0.025, 0.10


def tables(results: Results) -> Iterator[Table]:
    cases = ok_cases(results)
    if results.method == "none" or results.inverse or cases.empty:
        return
    if set(results.axes) - set(KINDS):
        yield minima(results, cases)
        yield from influence(results, cases)
        caption = Text(
            "Range of β, and the share of cases that meets each target",
            "Faixa de β e parcela dos casos que atende a cada alvo",
        )
        yield beta_ranges(results, KINDS, "targets", caption)
    if not (both := compared(results)).empty:
        yield against_published(results, both)


def minima(results: Results, cases: pd.DataFrame) -> Table:
    where = [axis for axis in results.axes if axis not in KINDS]
    weakest = cases.groupby(KINDS, sort=False, observed=True)["beta"].idxmin()
    frame = cases.loc[weakest, [*KINDS, "beta", "pf", *where]]
    columns = labels.columns(results, KINDS) | {
        "beta": labels.column(results, "beta", ".3f"),
        "pf": labels.column(results, "pf"),
    }
    without = frame[frame["model_error"] == "none"]
    if 0 < len(without) < len(frame):
        base = frame["code"].map(dict(zip(without["code"], without["pf"], strict=True))).astype(float)
        frame.insert(4, "pf_ratio", frame["pf"] / base)
        columns["pf_ratio"] = Column(
            Text("pf over that with no model error", "pf sobre a sem erro de modelo"), ".2f"
        )
    columns |= {axis: labels.column(results, axis, group=Text("Found at", "Ocorre em")) for axis in where}
    caption = Text("The least β of each analysis", "Menor β de cada análise")
    return Table("minima", caption, frame, columns, note=left_out(results.cases))


def _classes(results: Results, cases: pd.DataFrame, name: str) -> Iterator[tuple[Any, Words, pd.DataFrame]]:
    values = cases[name]
    if name != "local_slenderness":
        for value in spread(levels(cases, name), MOST_VALUES):
            yield value, number(value), cases[values == value]
        return
    values = values.round(9)
    yield f"<={THICK}", f"≤ {number(THICK)}", cases[values <= THICK]
    yield f"{THICK}..{THIN}", f"{number(THICK)} – {number(THIN)}", cases[(values > THICK) & (values <= THIN)]
    yield f">{THIN}", f"> {number(THIN)}", cases[values > THIN]


def influence(results: Results, cases: pd.DataFrame) -> Iterator[Table]:
    errors = levels(cases, "model_error")
    error = "measured" if "measured" in errors else errors[0]
    cases = cases[cases["model_error"] == error]
    rows, words = [], {}
    for name in INFLUENCES:
        for value, said, part in _classes(results, cases, name) if cases[name].nunique() > 1 else ():
            row, words[value] = {"parameter": name, "value": value}, said
            for of, same in split(part, ["code"]):
                row |= {f"beta_{of['code']}": same["beta"].min(), f"pf_{of['code']}": same["pf"].max()}
            rows += [row] if len(part) else []
    if not rows:
        return
    frame = pd.DataFrame(rows)
    columns = {
        "parameter": Column(
            Text("Parameter", "Parâmetro"),
            words={name: labels.column(results, name).label for name in INFLUENCES},
        ),
        "value": Column(Text("Value", "Valor"), words=words),
    }
    for code in levels(cases, "code"):
        if f"beta_{code}" in frame:
            group = labels.value_label(results, "code", code)
            columns[f"beta_{code}"] = labels.column(results, "beta", ".3f", group)
            columns[f"pf_{code}"] = labels.column(results, "pf", group=group)
    title = Text("Influence of each parameter on the least β", "Influência de cada parâmetro no menor β")
    caption = join([title, labels.setting(results, {"model_error": error}, spelt_out=True)], ". ")
    yield Table("influence", caption, frame, columns, note=left_out(results.cases))


def against_published(results: Results, both: pd.DataFrame) -> Table:
    over: dict[str, Words] = {"all": Text("All", "Todos")}
    for text in both["over"]:
        name, _, value = text.partition("=")
        if value:
            over[text] = labels.setting(results, {name: float(value)})
    columns = labels.columns(results, KINDS) | {
        "statistic": Column(Text("Extreme", "Extremo"), words={"min": labels.LEAST, "max": labels.GREATEST}),
        "over": Column(labels.CASES, words=over),
    }
    return Table("published", CAPTION, both, columns | COMPARED, note=REASON, role="comparison")
