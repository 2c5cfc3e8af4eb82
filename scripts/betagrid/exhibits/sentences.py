"""Declared words, with their fields filled in from the cases."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits import labels, names, phrases
from betagrid.exhibits.captions import setting
from betagrid.exhibits.declarations import Sentence
from betagrid.exhibits.results import Results
from betagrid.exhibits.statistics import STATISTICS
from betagrid.exhibits.supply import Place, Supply
from betagrid.exhibits.view import DoesNotApply, View
from betagrid.files.yaml_file import Document
from betagrid.plots.words import Words, counted, join, listing, marked, substitute
from betagrid.text import Text

MOST_SENTENCES, MOST_LISTED = 6, 12
# Stands for a field that came to nothing, until the spaces round it are closed.
GAP = "\0"


def speak(supply: Supply, entry: Sentence, path: Place, document: Document | None) -> list[Words]:
    """One for each combination of `rows`. With none, one that only quotes others stands for each of them."""
    try:
        view = View(supply, entry, path, document)
    except DoesNotApply:
        return []
    quoted = re.fullmatch(r"\{(\w+)\}", str(entry.say))
    if quoted and not entry.rows and isinstance(others := view.made(quoted[1], entry.at), list):
        return others if len(view.frame) else []
    whole = (words for words in _of_each(view, entry) if any(words) and not words[0].endswith(":"))
    return list(islice(whole, entry.most or MOST_SENTENCES))


def _of_each(view: View, entry: Sentence) -> Iterator[Words]:
    keys = view.values(entry.rows, "rows")
    view.values([f"{name}?" for name in re.findall(r"\{(\w+)", str(entry.say))], "say")
    view.values([name.removeprefix("-") for name in entry.sort], "sort")
    ranked, before = view.ranked(view.frame), view.before_where
    ids = view.numbered(keys)[ranked.index]
    for group in pd.unique(ids) if entry.sort else range(view.count(keys)):
        rows = ranked[ids == group] if keys else ranked
        values = {key: rows[key].iloc[0] for key in keys}
        alike = [before[key].isin([value]) for key, value in values.items() if key in before]
        total = np.sum(np.all(alike, axis=0)) if alike else len(before)
        fields = {"page": setting(view, values), "cases": counted(len(rows)), "total": counted(total)}
        yield say(view, entry.say, rows, fields, entry.at | {key: [value] for key, value in values.items()})


def say(
    view: View,
    written: Words,
    rows: pd.DataFrame,
    fields: Mapping[str, Words] = {},
    at: Mapping[str, Any] = {},
) -> Words:
    """`{name}` is one of the `fields`, the values of a column in these `rows`, or other declared words.

    `at` narrows those as it did the rows. A sentence comes to nothing if a column of its has no value.
    """
    lacking = []

    def meaning(field: str, spec: str) -> Words | None:
        name, _, part = field.partition(".")
        if field in fields:
            return fields[field]
        if isinstance(sentences := view.made(field, at), list):
            return words if any(words := join(sentences)) else GAP
        columns = names.expand(name, list(rows), view.groups)
        if part == "label" and columns:
            return listing(labels.inline(view.results, each) for each in columns)
        if columns and len(values := rows[columns].dropna(how="all")):
            if part == "verdict":
                return _verdict(view.results, rows, columns[0])
            return _quoted(view, values, part, spec)
        if columns or view.adapts:
            lacking.append(name)
            return GAP
        return None

    said = substitute(marked(written), meaning)
    if lacking and isinstance(view.entry, Sentence):
        return ""
    return Text(*(re.sub(f"^({GAP} *)+| *{GAP}", "", each) for each in said))


def _quoted(view: View, rows: pd.DataFrame, part: str, spec: str) -> Words | None:
    results, name = view.results, rows.columns[0]
    values = rows[name].dropna().infer_objects()
    if part == "named":
        return phrases.named(results, dict(rows.items()), spec)
    if part == "list":
        values = values.drop_duplicates()
        said = phrases.each(results, name, values.head(MOST_LISTED), spec)
        return join([*said, "…" * (len(values) > MOST_LISTED)], "; ")
    if part in ("", "span", "amount"):
        return getattr(phrases, part or "listed")(results, name, values, spec)
    if values.dtype.kind not in "iufb":
        return None
    values = values.astype(float)
    if part == "effect":
        return phrases.effect(values)
    if part not in names.PARTS:
        return None
    found = STATISTICS[part](values, np.zeros(len(values)), pd.Series(1.0, values.index))
    return counted(found.item()) if part == "count" else phrases.listed(results, name, found, spec)


def _verdict(results: Results, rows: pd.DataFrame, name: str) -> Words | None:
    if not names.BETA.fullmatch(name):
        return None
    # Cases that were each brought to a target of their own are held to none.
    targets = () if "target_beta" in results.axes else results.targets
    failed = rows[name].isna() & rows.get("status", pd.Series("ok", rows.index)).eq("all_failed")
    return phrases.beta_span(
        rows[name], results.annual_targets if "annual" in name else targets, failed.sum()
    )
