"""The tables and the words that the general declarations draw on."""

import numpy as np
import pandas as pd

from betagrid.exhibits import labels, phrases, selection, solutions
from betagrid.exhibits.captions import OVER
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.published import own_columns, with_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.supply import Labelled
from betagrid.plots.words import Words, counted, fill, join, listing, marked
from betagrid.text import Text

# Cases taken at a time, so that a large study is not copied whole.
BLOCK = 100_000
MOST_OF_A_STATUS = 100


def importance(results: Results) -> pd.DataFrame | None:
    """Each variable's mean, least and greatest importance over the cases, the most important first."""
    starts = range(0, len(results.cases), BLOCK)
    blocks = (_shares(results, results.cases.iloc[start : start + BLOCK]) for start in starts)
    if not (parts := [shares.agg(["count", "sum", "min", "max"]).T for shares in blocks if len(shares)]):
        return None
    by_variable = pd.concat(parts).groupby(level=0, sort=False)
    whole = by_variable.agg({"count": "sum", "sum": "sum", "min": "min", "max": "max"})
    frame = pd.DataFrame({"variable": whole.index, "importance": whole["sum"] / whole["count"]})
    frame = frame.assign(counted=whole["count"].max(), of=len(results.cases))
    if len(results.cases) > 1:
        frame = frame.assign(importance_min=whole["min"], importance_max=whole["max"])
    else:
        for column, prefix in (("alpha", "alpha"), ("design_point", "x")):
            frame[column] = [results.cases[f"{prefix}_{name}"].iloc[0] for name in whole.index]
        frame["unit"] = [labels.variable(results, name).unit for name in whole.index]
    return frame.dropna(subset="importance").sort_values("importance", ascending=False, kind="stable")


def _shares(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """α² as a share of their sum. Of correlated variables α depends on their order, and γ does not."""
    alphas = cases.reindex(columns=[f"alpha_{name}" for name in results.variables]).astype(float)
    has_design_point = (cases["status"] == "ok") & (alphas.abs() > 0).any(axis=1)
    cases, factors = cases[has_design_point], alphas[has_design_point].to_numpy(copy=True)
    for rows, problem in results.batches(cases) if results.may_correlate and len(cases) else ():
        factors[rows] = problem.joint.importance(factors[rows].T).T
    squares = pd.DataFrame(factors**2, columns=results.variables)
    return squares.div(squares.sum(axis=1), axis=0)


def correlated(results: Results) -> bool:
    """Judged from a spread of the cases, for the words alone."""
    some = results.cases.iloc[:: 1 + len(results.cases) // 1009]
    return results.may_correlate and any(problem.joint.factor for _, problem in results.batches(some))


def outputs(results: Results) -> Labelled:
    """A row for each numeric output of the model, with its range."""
    names = [output.name for output in results.model.outputs]
    values = selection.ok_cases(results).filter(names).select_dtypes("number")
    frame = pd.DataFrame({"output": values.columns, "min": values.min(), "max": values.max()})
    return frame, {"output": Label.of(values={name: labels.label(results, name) for name in values})}


def audited(results: Results) -> pd.DataFrame | None:
    frame = results.read_detail("audit")
    return None if frame is None else frame.sort_values("difference", key=abs, ascending=False, kind="stable")


def not_ok(results: Results) -> pd.DataFrame:
    cases = results.cases[results.cases["status"] != "ok"]
    groups = cases.groupby("status", sort=False, observed=True)
    return cases.assign(of_that_status=groups["status"].transform("size"))[
        groups.cumcount() < MOST_OF_A_STATUS
    ]


def left_out(results: Results) -> Words:
    return selection.left_out(results.cases)


def sought(results: Results) -> Words:
    return labels.long(labels.quantity(results, results.sought))


def bounds(results: Results) -> Words:
    return (
        phrases.amount(results, results.sought, pd.Series(solutions.bounds(results)))
        if results.sought
        else ""
    )


def compared(results: Results) -> pd.DataFrame | None:
    """A row for each of the study's `published` that has cases: ours beside theirs, and the difference."""
    keys, values = own_columns(results)
    if not (results.declared.published and values):
        return None
    cases = solutions.solutions(results) if results.sought else selection.masked(results)
    groups = (
        cases[values]
        .astype(float)
        .groupby([cases[key] for key in keys] or np.zeros(len(cases)), sort=False, dropna=False)
    )
    both = with_published(results, groups.agg(results.declared.published.over).reset_index(drop=not keys))
    theirs = [f"{name}_published" for name in values]
    pairs = [name for pair in zip(values, theirs, strict=True) for name in pair]
    return both.dropna(subset=theirs, how="all")[[*keys, *pairs, "difference"]]


def compared_over(results: Results) -> Words:
    keys, published = own_columns(results)[0], results.declared.published
    groups = results.cases.groupby(keys or np.zeros(len(results.cases)), dropna=False)
    axes = [axis for axis in results.axes if axis not in keys and groups[axis].nunique().max() > 1]
    if not (published and axes):
        return ""
    return fill(OVER[published.over], axes=listing(labels.brief(results, axis) for axis in axes))


def compared_note(results: Results) -> Words:
    if (both := results.supply.made("compared")) is None or not results.declared.published:
        return ""
    lacking = Text(
        "Published rows for which the study has no case: {count}.",
        "Linhas publicadas para as quais o estudo não tem caso: {count}.",
    )
    absent = len(results.published_rows) - len(both)
    return join(
        [fill(lacking, count=counted(absent)) if absent else "", marked(results.declared.published.note)]
    )
