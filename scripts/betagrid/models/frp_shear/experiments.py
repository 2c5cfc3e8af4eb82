"""Tests on beams strengthened in shear, against each formula with no safety factor."""

from collections.abc import Mapping

import numpy as np

from betagrid.arrays import Array, Values, or_default
from betagrid.codes import adhikary, fib14
from betagrid.codes import nbr6118_shear as nbr
from betagrid.codes.frp import Beam
from betagrid.errors import InputError
from betagrid.files.headers import Field, fold
from betagrid.files.spreadsheet import Spreadsheet
from betagrid.models.evidence import NOT_GIVEN, Comparison, Experiments, Measure
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.quantities import Quantity
from betagrid.text import Text

CODES = {name: formula.code for name, formula in FORMULAS.items()} | {"adhikary": adhikary}
SCHEMES = {
    "sides": ("side", "sides", "s", "lateral", "laterais"),
    "U": ("u", "uwrap", "ujacket"),
    "wrap": ("w", "wrap", "fullwrap", "envolvimento", "completo"),
}
PRODUCTS = {
    "sheet": ("sheet", "fabric", "wetlayup", "tecido", "manta"),
    "laminate": ("laminate", "plate", "pultruded", "lamina", "laminado", "chapa"),
}
SIZES = ("fc", "bw", "h", "d", "Ef", "tf", "ff", "wf", "sf")
# Reports round the spacing of an inclined continuous sheet, as 1.414 for the root of 2.
FULL_COVERAGE = 1.005

FIELDS = (
    Field("fc", "MPa", ("concrete strength", "resistência do concreto"), usual=(9, 150)),
    Field("bw", "mm", ("web", "largura"), usual=(60, 2000)),
    Field("h", "mm", ("height", "altura"), usual=(100, 5000)),
    Field("d", "mm", ("depth", "altura útil"), usual=(100, 5000)),
    Field("scheme", aliases=("form", "esquema"), fallbacks=("configuration", "configuração")),
    Field("Ef", "MPa", usual=(5000, 1e6)),
    Field("tf", "mm", usual=(0.04, 10)),
    Field("ff", "MPa", ("ffu",), usual=(100, 8000)),
    Field("wf", "mm"),
    Field("sf", "mm"),
    Field("Vf_test", "kN", ("Vf_exp",), ("Vf",), usual=(3, 3000)),
    Field("Vtotal_test", "kN", ("V_test", "V_exp"), ("Vtotal",), required=False, usual=(10, 10_000)),
    Field("dfrp_top", "mm", ("frp_top",), required=False),
    Field("dfrp", "mm", ("frp_bottom",), required=False),
    Field("angle", "°", ("beta", "ângulo"), required=False, usual=(10, 90)),
    Field("product", aliases=("produto", "frp product"), required=False),
    Field("stirrup_type", required=False),
    Field("stirrup_dia", "mm", ("diâmetro do estribo",), required=False),
    Field("stirrup_s", "mm", ("espaçamento dos estribos",), required=False),
    Field("fy", "MPa", ("fyw",), required=False),
)


def _schemes(table: Spreadsheet) -> Array:
    known: Mapping[str, str] = {word: scheme for scheme, words in SCHEMES.items() for word in words}
    words = table.words("scheme")
    for i, word in enumerate(words):
        if fold(word) not in known:
            raise InputError(
                f"'{word}' is no known scheme. Write sides, U or wrap.", table.place(i, "scheme")
            )
    return np.array([known[fold(word)] for word in words], dtype=str)


def _laminates(table: Spreadsheet, tests: Values) -> dict[str, Array]:
    """As the column `product` says. Where it is silent, thick and stiff strips on the sides are pultruded."""
    words = table.words("product") if "product" in table else [""] * len(tests.tf)
    said = {name: np.isin([fold(word) for word in words], known) for name, known in PRODUCTS.items()}
    inferred = ~said["sheet"] & ~said["laminate"]
    in_strips = tests.wf < 0.99 * tests.sf * np.sin(np.radians(tests.angle))
    pultruded = (tests.scheme == "sides") & in_strips & (tests.tf >= 1) & (tests.Ef >= 120e3)
    return {"laminate": np.where(inferred, pultruded, said["laminate"]), "product_inferred": inferred}


def read(table: Spreadsheet) -> dict[str, Array]:
    tests = {known.name: table.numbers(known.name, NOT_GIVEN) for known in FIELDS if known.unit is not None}
    if "stirrup_type" in table:
        types = table.words("stirrup_type")
        bare = np.array([word.casefold() in {*NOT_GIVEN, "none", "sem"} for word in types], dtype=bool)
        bare |= np.equal(types, "") & ~(tests["stirrup_dia"] > 0)
    else:
        bare = ~(tests["stirrup_dia"] > 0) & ~(tests["stirrup_s"] > 0)
    # Two legs each.
    stirrups = 2 * np.pi / 4 * tests["stirrup_dia"] ** 2 / tests["stirrup_s"]
    tests |= {
        "scheme": _schemes(table),
        "angle": or_default(tests["angle"], 90),
        "fy": np.where(bare, np.nan, tests["fy"]),
        "stirrup_shear": np.where(bare, 0, nbr.stirrup_shear(stirrups, tests["fy"], tests["d"])),
    }
    return tests | _laminates(table, Values(tests))


def _beam(tests: Values) -> tuple[Beam, dict[str, Array]]:
    coverage = tests.wf / (tests.sf * np.sin(np.radians(tests.angle)))
    possible = np.all([tests[name] > 0 for name in SIZES], axis=0) & (tests.d <= tests.h)
    possible &= (coverage > 0) & (coverage <= FULL_COVERAGE)
    beam = Beam(
        web=tests.bw,
        height=tests.h,
        depth=tests.d,
        top=or_default(tests.dfrp_top, 0),
        bottom=or_default(tests.dfrp, tests.h),
        thickness=tests.tf,
        modulus=tests.Ef,
        coverage=np.minimum(coverage, 1),
        angle=tests.angle,
        scheme=tests.scheme,
    )
    return beam, {"impossible": ~possible}


def compare_sheet(tests: Values, formula: str) -> Comparison:
    beam, outside = _beam(tests)
    shear = fib14.characteristic_shear if formula == "fib14" else CODES[formula].mean_shear
    return Comparison(tests.Vf_test, shear(beam, tests.fc, tests.ff) / 1000, outside)


def compare_total(tests: Values, formula: str) -> Comparison:
    """The resistance in diagonal tension, exactly as the limit state computes it."""
    beam, outside = _beam(tests)
    bare = nbr.concrete_shear(tests.fc, tests.bw, tests.d) + tests.stirrup_shear
    total = bare + CODES[formula].mean_shear(beam, tests.fc, tests.ff)
    return Comparison(tests.Vtotal_test, total / 1000, outside | {"incomplete": np.isnan(bare)})


EXPERIMENTS = Experiments(
    fields=FIELDS,
    needed=SIZES,
    read=read,
    shown=("scheme", "angle", "laminate", "product_inferred"),
    measures=[
        Measure(
            Quantity("frp", Text("FRP's share of the shear", "Parcela do FRP na força cortante"), "kN"),
            compare_sheet,
            Text(
                "fib 14 is its characteristic form, since its mean form is Triantafillou's.",
                "O fib 14 está na forma característica, pois a sua forma média é a de Triantafillou.",
            ),
        ),
        Measure(
            Quantity("total", Text("Total shear", "Força cortante total"), "kN"),
            compare_total,
            Text(
                "Every formula is in its mean form, as in the limit state.",
                "Todas as fórmulas estão na forma média, como no estado-limite.",
            ),
        ),
    ],
    variable="tension_error",
    by="frp_model",
    formulas={name: formula.label for name, formula in FORMULAS.items()} | {"adhikary": "Adhikary et al."},
)
