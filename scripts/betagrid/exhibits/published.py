"""The numbers that a source prints, and the cases that may be set beside them."""

from collections.abc import Collection
from pathlib import Path

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import is_numeric, token
from betagrid.quantities import Choice


def published_file(results: Results, name: str) -> Path | None:
    return results.published.get(name)


def read_published(results: Results, name: str) -> pd.DataFrame | None:
    if (path := published_file(results, name)) is None:
        return None
    return pd.read_csv(path, encoding="utf-8-sig", keep_default_na=False, na_values=[""])


def as_in_source(results: Results, free: Collection[str]) -> pd.DataFrame:
    """The `ok` cases of the model's own problem, with every parameter but the `free` at its default."""
    cases = results.cases
    same = (cases["status"] == "ok") & (
        not (results.replaced or results.tests or results.of_lives) and results.method != "none"
    )
    for parameter in results.model.parameters:
        if parameter.name in free:
            continue
        values = cases[parameter.name]
        if isinstance(parameter, Choice):
            same &= values == parameter.default
        elif parameter.default is None:
            same &= values.isna()
        else:
            same &= np.isclose(values.astype(float), parameter.default, rtol=1e-9, atol=0)
    return cases[same]


def own_columns(results: Results) -> tuple[list[str], list[str]]:
    """The keys, and the results, of the table that the study names in `published:`."""
    names = dict.fromkeys(name for row in results.published_rows for name in row)
    keys = [name for name in names if name in results.keys]
    return keys, [
        name
        for name in names
        if name in results.cases and name not in keys and is_numeric(results.cases[name])
    ]


def with_published(results: Results, cases: pd.DataFrame) -> pd.DataFrame:
    """Each case takes the published values of its keys: `beta_published`, and the `difference` from them."""
    keys, values = own_columns(results)
    if not values:
        return cases
    theirs = {tuple(token(row.get(key, np.nan)) for key in keys): row for row in results.published_rows}
    ids = (
        cases.groupby(keys, sort=False, dropna=False).ngroup().to_numpy()
        if keys
        else np.zeros(len(cases), int)
    )
    leaders = cases.iloc[np.unique(ids, return_index=True)[1]]
    rows = [theirs.get(tuple(token(leaders[key].iloc[i]) for key in keys), {}) for i in range(len(leaders))]
    added = {
        f"{name}_published": np.array([row.get(name, np.nan) for row in rows], float)[ids] for name in values
    }
    first = "beta" if "beta" in values and results.has_beta else values[0]
    added["difference"] = cases[first].to_numpy(float) - added[f"{first}_published"]
    return cases.assign(**{name: column for name, column in added.items() if name not in cases})
