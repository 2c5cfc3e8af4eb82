"""The model error of a study with `tests:`, beside the source's."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.files.fits import Fits
from betagrid.models.filled_tubes.model import MEASURED
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, symbol
from betagrid.text import Text


def tables(results: Results) -> Iterator[Table]:
    fitted = Fits.read(results.tests).used if results.tests else {}
    rows = [
        (code, fit.mean, fit.sd, fit.correlations.get("fc", {}).get("rho", np.nan), *MEASURED[code])
        for code, fit in fitted.items()
        if code in MEASURED and fit.distribution
    ]
    if not rows:
        return
    statistics: dict[str, Words] = {"mean": labels.MEAN, "sd": labels.SD}
    statistics["rho_fc"] = symbol(r"\rho(f_c)")
    groups: dict[str, Words] = {"": Text("These tests", "Estes ensaios"), "published_": "Menezes (2020)"}
    columns = labels.columns(results, ["code"]) | {
        prefix + name: Column(label, ".3f", group=group)
        for prefix, group in groups.items()
        for name, label in statistics.items()
    }
    yield Table(
        "model_error_published",
        Text("The fitted and the published model error", "O erro de modelo ajustado e o publicado"),
        pd.DataFrame(rows, columns=list(columns)),
        columns,
        note=Text(
            "The source used 404 tests of its own choice, which it does not list.",
            "A fonte usou 404 ensaios de sua escolha, que ela não lista.",
        ),
        role="comparison",
    )
