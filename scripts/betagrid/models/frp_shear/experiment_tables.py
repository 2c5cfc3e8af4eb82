"""Each formula against the tests of a study with `tests:`, by scheme, by angle and by product."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from betagrid.arrays import Array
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
INFERRED = Text(
    "Where no column product says which, a laminate is taken to be side-bonded strips at least 1 mm thick, "
    "with Ef of 120 GPa or more.",
    "Onde a coluna produto não o diz, toma-se como lâmina o reforço em faixas laterais com ao menos 1 mm de "
    "espessura e Ef de 120 GPa ou mais.",
)
Groups = dict[str, tuple[Words, Array]]


def tables(results: Results) -> Iterator[Table]:
    if results.tests is None or "scheme" not in (tests := read_tests(results.tests)):
        return
    table = partial(_table, Fits.read(results.tests), tests)
    schemes = {
        name: (labels.value_label(results, "scheme", name), tests["scheme"] == name) for name in SCHEMES
    }
    yield table("scheme", Text("by scheme", "por configuração"), schemes)
    upright, laminate = tests["angle"] == 90, tests["laminate"]
    angles = {name: (label, upright == (name == "upright")) for name, label in ANGLES.items()}
    yield table("angle", Text("by the angle of the fibres", "por ângulo das fibras"), angles)
    if (laminate & (tests["excluded"] == "")).any():
        words = Text("Laminates", "Lâminas")
        products: Groups = {"sheet": (Text("Sheets", "Tecidos"), ~laminate), "laminate": (words, laminate)}
        for name, (label, mask) in angles.items():
            products[f"laminate_{name}"] = join([words, label], ", "), laminate & mask
        note = INFERRED if tests["product_inferred"].any() else ""
        yield table(
            "product", Text("sheets apart from laminates", "tecidos e lâminas à parte"), products, note
        )


def _table(
    fits: Fits, tests: dict[str, Array], name: str, how: Words, groups: Groups, note: Words = ""
) -> Table:
    rows = []
    for i, fit in enumerate(fits.fits):
        if fit.measure == "frp":
            row: dict[str, object] = {"frp_model": fit.formula}
            for group, (_, mask) in groups.items():
                kept = mask & (tests["excluded"][i] == "")
                ratio = pd.Series(tests["tested"][i, kept] / tests["predicted"][i, kept])
                cov = ratio.std() / ratio.mean() if len(ratio) > 1 else np.nan
                row |= {f"mean_{group}": ratio.mean(), f"cov_{group}": cov, f"n_{group}": len(ratio)}
            status = FORMULAS[fit.formula].status if fit.formula in FORMULAS else "unchecked"
            rows.append(row | {"formula_status": status})
    columns = {"frp_model": Column(FORMULA, words=fits.formulas)}
    for group, (heading, _) in groups.items():
        columns[f"mean_{group}"] = Column(labels.MEAN, ".2f", group=heading)
        columns[f"cov_{group}"] = Column(labels.COV, ".2f", group=heading)
        columns[f"n_{group}"] = Column("n", "d", group=heading)
    return Table(
        f"model_error_by_{name}",
        join([Text("Test over predicted FRP shear,", "Ensaio sobre previsão da parcela do FRP,"), how]),
        pd.DataFrame(rows),
        columns,
        note=join([source_note(fits), fits.notes["frp"], note, UNCHECKED]),
        stamp=STAMP,
    )
