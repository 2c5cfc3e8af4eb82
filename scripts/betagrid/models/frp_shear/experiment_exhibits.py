"""Each formula against the tests of a study with `tests:`, by scheme, by angle and by product."""

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.declarations import Label
from betagrid.exhibits.results import Results
from betagrid.exhibits.supply import Labelled
from betagrid.models.frp_shear.experiments import SCHEMES
from betagrid.models.frp_shear.formulas import FORMULAS

ANGLES = {"upright": "angle == 90", "inclined": "angle != 90"}


def by_scheme(results: Results) -> Labelled | None:
    return _by(results, {name: f"scheme == '{name}'" for name in SCHEMES})


def by_angle(results: Results) -> Labelled | None:
    return _by(results, ANGLES)


def by_product(results: Results) -> Labelled | None:
    angles = {f"laminate_{name}": f"laminate and {angle}" for name, angle in ANGLES.items()}
    table = _by(results, {"sheet": "not laminate", "laminate": "laminate", **angles})
    return table if table and table[0]["n_laminate"].any() else None


def _by(results: Results, groups: dict[str, str]) -> Labelled | None:
    """A row for each formula, with the statistics of the tests that meet each group's condition."""
    tests, fits = results.supply.table("tests"), results.supply.table("fitted")
    if tests is None or fits is None or "scheme" not in tests:
        return None
    formulas = fits.loc[fits["measure"] == "frp", "formula"]
    frame = pd.DataFrame({"formula": formulas}).set_axis(formulas)
    for name, condition in groups.items():
        ratio = tests.query(f"measure == 'frp' and not outlier and {condition}").groupby("formula")["ratio"]
        frame[f"mean_{name}"], frame[f"cov_{name}"] = ratio.mean(), ratio.std() / ratio.mean()
        frame[f"n_{name}"] = ratio.size().reindex(formulas, fill_value=0)
    frame["formula_status"] = [
        FORMULAS[name].status if name in FORMULAS else "unchecked" for name in formulas
    ]
    schemes = {f"*_{name}": Label.of(group=labels.value_label(results, "scheme", name)) for name in SCHEMES}
    return frame, {**results.supply.labels("tests"), **schemes}
