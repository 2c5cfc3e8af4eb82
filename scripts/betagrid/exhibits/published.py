"""The numbers that a source prints, and the cases that may be set beside them."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.plots.exhibit import Column
from betagrid.quantities import Choice
from betagrid.text import Text

COMPUTED = Text("Computed β", "β calculado")
PUBLISHED = Text("Published β", "β publicado")
COMPARED = {
    "beta": Column(COMPUTED, ".3f"),
    "beta_published": Column(PUBLISHED, ".3f"),
    "difference": Column(labels.DIFFERENCE, "+.3f"),
}


def read_published(results: Results, name: str) -> pd.DataFrame | None:
    path = results.published / f"{name}.csv"
    if not path.is_file():
        return None
    return pd.read_csv(path, encoding="utf-8-sig", keep_default_na=False, na_values=[""])


def as_in_source(results: Results, free: Collection[str]) -> pd.DataFrame:
    """The `ok` cases with the model's own statistics, and every parameter but the `free` at its default."""
    cases = results.cases
    same = (cases["status"] == "ok") & (
        not results.replaced and results.tests is None and results.method != "none"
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
