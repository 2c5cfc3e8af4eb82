"""Tests on filled tubes, against each code's unfactored resistance at the measured strengths."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.codes.tube import Tube
from betagrid.errors import InputError
from betagrid.files.headers import Field, fold
from betagrid.files.spreadsheet import Spreadsheet
from betagrid.models.evidence import NOT_GIVEN, Comparison, Experiments, Measure, options_of, read_fields
from betagrid.models.filled_tubes.model import MODEL, STANDARDS
from betagrid.quantities import Quantity
from betagrid.text import Text

# The strength that each shape of specimen shows, over a cylinder's. Keys are how its name begins.
SHAPES = {"cyl": 1.0, "cil": 1.0, "prism": 1.0, "cub": 1.2}

FIELDS = (
    Field("diameter", "mm", ("D", "diâmetro", "outer diameter", "diâmetro externo"), usual=(40, 3000)),
    Field("thickness", "mm", ("t", "espessura", "wall thickness", "espessura da parede"), usual=(0.8, 60)),
    Field("length", "mm", ("L", "comprimento"), usual=(120, 20_000), multiples={"ratio_D": "diameter"}),
    Field("fy", "MPa", ("yield stress", "tensão de escoamento"), usual=(150, 1200)),
    Field("fc", "MPa", ("concrete strength", "resistência do concreto"), ("fck",), usual=(9, 150)),
    Field("load", "kN", ("Pexp", "Nexp", "Ptest", "Ntest", "test load", "carga de ruptura"), usual=(50, 5e4)),
    Field("et", "mm", ("e", "eccentricity", "excentricidade"), required=False),
    Field("eb", "mm", required=False),
    Field("fc_type", aliases=("corpo de prova",), required=False),
)


def read(table: Spreadsheet) -> dict[str, Array]:
    tests = read_fields(table)
    shapes = np.ones(len(table))
    for i, word in enumerate(table.words("fc_type")):
        ratios = [ratio for start, ratio in SHAPES.items() if fold(word).startswith(start)]
        if not ratios and word and word.casefold() not in NOT_GIVEN:
            raise InputError(
                f"'{word}' is no known specimen. Write cylinder, prism or cube.", table.place(i, "fc_type")
            )
        shapes[i] = ratios[0] if ratios else 1
    top, bottom = (np.nan_to_num(table.numbers(end, NOT_GIVEN)) for end in ("et", "eb"))
    return tests | {"fc": tests["fc"] / shapes, "eccentric": (top != 0) | (bottom != 0)}


def compare(tests: Values, code: str) -> Comparison:
    tube = Tube(tests.diameter, tests.thickness, tests.length, tests.fc, tests.fy)
    sizes = [tube.core, tube.thickness, tube.length, tube.fck, tube.fy]
    outside = {"eccentric": tests.eccentric, "impossible": np.min(sizes, axis=0) <= 0}
    outside |= {limit: ~met for limit, met in STANDARDS[code].limits(tube).items()}
    return Comparison(tests.load, STANDARDS[code].resistance(tube).load(tests.fy, tests.fc) / 1000, outside)


EXPERIMENTS = Experiments(
    fields=FIELDS,
    needed=[known.name for known in FIELDS if known.required],
    read=read,
    shown=("diameter", "thickness", "eccentric"),
    measures=[Measure(Quantity("load", Text("Axial resistance", "Força resistente"), "kN"), compare)],
    formulas=options_of(MODEL, "code"),
    reasons={
        "eccentric": Text("Eccentric load", "Carga excêntrica"),
        "local_slenderness": Text("Local slenderness", "Esbeltez local"),
        "fck": Text("Concrete strength", "Resistência do concreto"),
        "fy": Text("Yield stress", "Tensão de escoamento"),
        "slenderness": Text("Relative slenderness", "Esbeltez reduzida"),
        "steel_share": Text("Steel's share of the resistance", "Contribuição do aço"),
    },
)
