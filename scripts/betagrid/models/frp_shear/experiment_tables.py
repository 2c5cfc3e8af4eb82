"""Each formula against the tests of a study with `tests:`, by scheme and by the fibres' angle."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.general.model_error_words import FORMULA, source_note
from betagrid.exhibits.results import Results
from betagrid.files.fits import Fits, read_tests
from betagrid.models.frp_shear.experiments import SCHEMES
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, join
from betagrid.text import Text

UNCHECKED = Text(
    "Parts of the formulas were not checked against their sources, and none of Khalifa and Nanni's or of "
    "Adhikary's was.",
    "As fórmulas foram conferidas só em parte, e as de Khalifa e Nanni e de Adhikary não foram conferidas.",
)
STAMP = Text("Formulas partly unchecked", "Fórmulas conferidas em parte")
ANGLES: dict[str, Words] = {"upright": "90°", "inclined": Text("inclined", "inclinadas")}


def tables(results: Results) -> Iterator[Table]:
    if results.tests is None or "scheme" not in (tests := read_tests(results.tests)):
        return
    fits = Fits.read(results.tests)
    groups = {scheme: tests["scheme"] == scheme for scheme in SCHEMES}
    groups |= {"upright": tests["angle"] == 90, "inclined": tests["angle"] != 90}
    rows = []
    for i, fit in enumerate(fits.fits):
        if fit.measure == "frp":
            status = FORMULAS[fit.formula].status if fit.formula in FORMULAS else "unchecked"
            row: dict[str, object] = {"frp_model": fit.formula, "formula_status": status}
            for name, mask in groups.items():
                kept = mask & (tests["excluded"][i] == "")
                ratio = pd.Series(tests["tested"][i, kept] / tests["predicted"][i, kept])
                cov = ratio.std() / ratio.mean() if len(ratio) > 1 else np.nan
                row |= {f"mean_{name}": ratio.mean(), f"cov_{name}": cov, f"n_{name}": len(ratio)}
            rows.append(row)
    frame = pd.DataFrame(rows)
    schemes = {name: labels.value_label(results, "scheme", name) for name in SCHEMES}
    cuts: list[tuple[str, Text, dict[str, Words]]] = [
        ("scheme", Text("by scheme", "por configuração"), schemes),
        ("angle", Text("by the angle of the fibres", "por ângulo das fibras"), ANGLES),
    ]
    for name, how, headings in cuts:
        columns = {"frp_model": Column(FORMULA, words=fits.formulas)}
        for group, heading in headings.items():
            columns[f"mean_{group}"] = Column(labels.MEAN, ".2f", group=heading)
            columns[f"cov_{group}"] = Column(labels.COV, ".2f", group=heading)
            columns[f"n_{group}"] = Column("n", "d", group=heading)
        yield Table(
            f"model_error_by_{name}",
            join([Text("Test over predicted FRP shear,", "Ensaio sobre previsão da parcela do FRP,"), how]),
            frame[[*columns, "formula_status"]],
            columns,
            note=join([source_note(fits), fits.notes["frp"], UNCHECKED]),
            stamp=STAMP,
        )
