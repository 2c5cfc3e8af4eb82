"""The tables and the words that the general declarations draw on."""

from dataclasses import replace

import numpy as np
import pandas as pd

from betagrid.exhibits import labels, solutions
from betagrid.exhibits.captions import OVER
from betagrid.exhibits.declarations import text
from betagrid.exhibits.general import life_tables
from betagrid.exhibits.published import own_columns, with_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.plots.words import Words, counted, fill, join, listing, marked, number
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
    if len(results.cases) > 1:
        frame = frame.assign(importance_min=whole["min"], importance_max=whole["max"])
    else:
        for column, prefix in (("alpha", "alpha"), ("design_point", "x")):
            frame[column] = [results.cases[f"{prefix}_{name}"].iloc[0] for name in whole.index]
        frame["unit"] = [labels.variable(results, name).unit for name in whole.index]
    return frame.dropna(subset="importance").sort_values("importance", ascending=False, kind="stable")


def _shares(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """α² as a share of their sum. Of correlated variables α depends on their order, and γ does not."""
    cases = cases[_has_design_point(results, cases)]
    factors = cases.reindex(columns=[f"alpha_{name}" for name in results.variables]).to_numpy(
        float, copy=True
    )
    for rows, problem in results.batches(cases) if results.may_correlate and len(cases) else ():
        factors[rows] = problem.joint.importance(factors[rows].T).T
    squares = pd.DataFrame(factors**2, columns=results.variables)
    return squares.div(squares.sum(axis=1), axis=0)


def _has_design_point(results: Results, cases: pd.DataFrame) -> pd.Series:
    alphas = cases.filter([f"alpha_{name}" for name in results.variables]).astype(float)
    return (cases["status"] == "ok") & (alphas.abs() > 0).any(axis=1)


def _is_correlated(results: Results) -> bool:
    """Judged from a spread of the cases, for the words alone."""
    some = results.cases.iloc[:: 1 + len(results.cases) // 1009]
    return results.may_correlate and any(problem.joint.factor for _, problem in results.batches(some))


def importance_name(results: Results) -> Words:
    return Text("Importance γ²", "Importância γ²") if _is_correlated(results) else labels.IMPORTANCE


def importance_key(results: Results) -> Words:
    means = Text("A bar is the mean over the cases.", "Cada barra é a média entre os casos.")
    return means if len(results.cases) > 1 else ""


def importance_note(results: Results) -> Words:
    gamma = Text(
        "Variables are correlated, so these are Der Kiureghian's γ, which do not depend on their order.",
        "Há variáveis correlacionadas: estes são os γ de Der Kiureghian, que não dependem da ordem delas.",
    )
    some = labels.importance_note(int(_has_design_point(results, results.cases).sum()), len(results.cases))
    return join([gamma if _is_correlated(results) else "", some])


def years(results: Results) -> pd.DataFrame | None:
    frame = life_tables.years(results)
    return None if frame is None else masked(replace(results, cases=frame))


def not_ok(results: Results) -> pd.DataFrame:
    cases = results.cases[results.cases["status"] != "ok"]
    return cases.groupby("status", sort=False, observed=True).head(MOST_OF_A_STATUS)


def not_ok_note(results: Results) -> Words:
    counts = results.cases["status"].value_counts().drop("ok", errors="ignore")
    shortened = Text(
        "The first {most} of each status are listed; cases.csv has them all.",
        "Listam-se os primeiros {most} de cada situação; cases.csv tem todos.",
    )
    said = "; ".join(f"{status}: {count}" for status, count in counts.items()) + "."
    return join([said, shortened.format(most=MOST_OF_A_STATUS) if counts.max() > MOST_OF_A_STATUS else ""])


def sought(results: Results) -> Words:
    return labels.long(labels.quantity(results, results.sought))


def lower(results: Results) -> Words:
    return number(solutions.bounds(results)[0]) if results.sought else ""


def upper(results: Results) -> Words:
    return number(solutions.bounds(results)[1]) if results.sought else ""


def outcomes_note(results: Results) -> Words:
    note = Text(
        "“Always misses” and “always meets”: β is below, or above, the target from {lower} to {upper}.",
        "“Nunca atende” e “sempre atende”: β fica abaixo, ou acima, do alvo de {lower} a {upper}.",
    )
    return fill(note, lower=lower(results), upper=upper(results))


def compared(results: Results) -> pd.DataFrame | None:
    """A row for each of the study's `published` that has cases: ours beside theirs, and the difference."""
    keys, values = own_columns(results)
    if not (results.declared.published and values):
        return None
    cases = solutions.solutions(results) if results.sought else masked(results)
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
    published, both = results.declared.published, compared(results)
    assert published and both is not None
    lacking = Text(
        "Published rows for which the study has no case: {count}.",
        "Linhas publicadas para as quais o estudo não tem caso: {count}.",
    )
    largest = Text("The largest difference is {size}.", "A maior diferença é {size}.")
    absent, size = len(results.published_rows) - len(both), both["difference"].abs().max()
    return join(
        [
            fill(largest, size=number(size, ".2g")) if pd.notna(size) else "",
            fill(lacking, count=counted(absent)) if absent else "",
            marked(text(published.note)),
            left_out(results.cases),
        ]
    )
