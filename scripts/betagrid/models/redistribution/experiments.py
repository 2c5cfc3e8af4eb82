"""Tests of rectangular columns under eccentric load, beside the moment that the section model predicts."""

import numpy as np

from betagrid.arrays import Array, Values, or_default
from betagrid.codes import nbr6118
from betagrid.files.headers import Field
from betagrid.files.spreadsheet import Spreadsheet
from betagrid.mechanics.section import Layer, Section
from betagrid.models.evidence import Comparison, Experiments, Measure, read_fields
from betagrid.models.redistribution.sections import KN, KNM, concrete, steel
from betagrid.quantities import Quantity
from betagrid.text import Text

# Deuschle (2019) lists these of Kim and Lee (2000) as 100 mm wide and 200 mm deep, like the two after
# them, but they were bent about the weak axis.
WEAK_AXIS = ("KL13", "KL14")
STRONGEST_CONCRETE = 50.0

FIELDS = (
    Field("specimen", aliases=("name", "column", "pilar"), required=False),
    Field("b", "mm", ("width", "largura"), usual=(50, 2000)),
    Field("h", "mm", ("depth", "altura"), usual=(50, 2000)),
    Field("bar_depth", "mm", ("bar_depth_assumed",), usual=(8, 150)),
    Field("as_top", "mm²", ("ass",), usual=(25, 50_000)),
    Field("as_bottom", "mm²", ("asi",), usual=(25, 50_000)),
    Field("as_middle", "mm²", ("asc",), required=False),
    Field("fc", "MPa", usual=(5, 150)),
    Field("fy", "MPa", usual=(150, 1500)),
    Field("es", "MPa", ("steel_modulus",), required=False, usual=(100_000, 300_000)),
    Field("n", "kN", ("n_test", "axial_force", "nr"), usual=(0, 30_000)),
    Field("m_test", "kN·m", ("moment", "mu_exp"), usual=(0, 10_000)),
)


def read(table: Spreadsheet) -> dict[str, Array]:
    tests = read_fields(table)
    b, h = tests["b"], tests["h"]
    turned = np.isin(table.words("specimen"), WEAK_AXIS) & np.isclose(b, 100) & np.isclose(h, 200)
    return tests | {
        "b": np.where(turned, h, b),
        "h": np.where(turned, b, h),
        "as_middle": or_default(tests.get("as_middle", np.full(b.shape, np.nan)), 0.0),
        "es": or_default(tests.get("es", np.full(b.shape, np.nan)), nbr6118.STEEL_MODULUS),
    }


def compare(tests: Values, formula: str) -> Comparison:
    """M_R at each test's axial force. A test is short, so its concrete reaches fc and not 0.85 fc."""
    layers = [
        Layer(tests.as_top, tests.bar_depth),
        Layer(tests.as_middle, tests.h / 2),
        Layer(tests.as_bottom, tests.h - tests.bar_depth),
    ]
    section = Section(tests.b, tests.h, layers, concrete(tests.fc), steel(tests.fy, tests.es))
    areas = np.array([layer.area for layer in layers])
    possible = (
        (np.min([tests.b, tests.bar_depth, tests.fc, tests.fy, tests.es], axis=0) > 0)
        & (2 * tests.bar_depth < tests.h)
        & (areas.min(axis=0) >= 0)
        & (areas.sum(axis=0) < tests.b * tests.h)
    )
    with np.errstate(all="ignore"):
        predicted = section.resistance(tests.n * KN) / KNM
    outside = {
        "impossible": ~possible,
        "high_strength": tests.fc > STRONGEST_CONCRETE,
        "past_axial_limit": possible & (predicted <= 0),
    }
    return Comparison(tests.m_test, predicted, outside)


EXPERIMENTS = Experiments(
    fields=FIELDS,
    needed=[field.name for field in FIELDS if field.required],
    read=read,
    measures=[
        Measure(
            Quantity("moment", Text("Ultimate moment", "Momento último"), "kN·m", "M_u"),
            compare,
            Text(
                "At the test's axial force, with a peak stress of fc.",
                "Para a força normal do ensaio, com tensão de pico fc.",
            ),
        )
    ],
    reasons={
        "high_strength": Text("Concrete above 50 MPa", "Concreto acima de 50 MPa"),
        "past_axial_limit": Text(
            "Axial force beyond the predicted axial resistance",
            "Força normal além da resistência axial prevista",
        ),
    },
)
