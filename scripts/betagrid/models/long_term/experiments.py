"""Tests on simply supported members under sustained load, against the layered beam's deflection."""

from dataclasses import replace

import numpy as np

from betagrid.arrays import Array, Values, each, or_default, pick
from betagrid.codes import mc90
from betagrid.errors import InputError
from betagrid.files.headers import Field, fold
from betagrid.files.spreadsheet import Spreadsheet
from betagrid.mechanics.beam import Beam, History, PointLoads, Response
from betagrid.mechanics.layered_beam import MESH, respond
from betagrid.models.evidence import NOT_GIVEN, Comparison, Experiments, Measure, read_fields
from betagrid.models.long_term.history import describe_beam, describe_history, flatten
from betagrid.models.long_term.parameters import PARAMETERS, REQUIREMENTS
from betagrid.quantities import Parameter, Quantity
from betagrid.text import Text

# What stands in for a value that a table does not give. The cement is N, and drying starts at loading.
ASSUMED = {"fy": 500.0, "temperature": 20.0, "fc_age": 28.0}
# K in δ = K·M·L²/EI, and how far a table's rounding may move it.
UNIFORM, CENTRAL, END_MOMENTS, ROUNDING = 5 / 48, 1 / 12, 1 / 8, 5e-4
# Each part of the load has a mid-span moment and a K.
PARTS = {"Md": "Kd", "Mq": "Kq"}

FIELDS = (
    Field("width", "mm", ("b", "largura"), usual=(40, 3000)),
    Field("height", "mm", ("h", "altura"), usual=(60, 2000)),
    Field("span", "mm", ("L", "vão"), usual=(700, 30_000)),
    Field("bottom_steel", "mm²", ("As",), usual=(25, 30_000)),
    Field("bottom_depth", "mm", ("d", "altura útil"), usual=(45, 2000)),
    Field("fc", "MPa", usual=(9, 120)),
    Field("humidity", "%", ("RH", "UR", "umidade"), usual=(10, 100)),
    Field("loading_age", "days", ("t_load", "t0")),
    Field("age", "days", ("t_end", "idade"), usual=(15, 20_000)),
    Field("Md", "kN·m", ("M", "moment", "momento"), usual=(0.1, 500)),
    Field("a_total", "mm", ("deflection", "flecha")),
    Field("a_initial", "mm", ("initial deflection", "flecha inicial"), required=False),
    Field("Mq", "kN·m", required=False, usual=(0.1, 500)),
    Field("Kd", "", required=False),
    Field("Kq", "", required=False),
    Field("top_steel", "mm²", ("As2",), required=False),
    Field("top_depth", "mm", ("d2",), required=False),
    Field("d2_from_tension_face", "mm", required=False),
    Field("rho2", "%", required=False),
    Field("fc_age", "days", ("t_fc",), required=False),
    Field("fy", "MPa", required=False, usual=(150, 1200)),
    Field("temperature", "°C", ("temperatura",), required=False),
    Field("section", aliases=("seção",), required=False),
)
# The model's parameters that a test sets, and all that its analysis takes.
SET = (
    *("span", "width", "height", "bottom_steel", "bottom_depth", "top_steel", "top_depth"),
    *("loading_age", "age", "humidity", "temperature", "fcm"),
)
INPUTS = (*SET, "yield_stress", *PARTS, *PARTS.values())


def read(table: Spreadsheet) -> dict[str, Array]:
    """The tests in the model's own terms, each with its predictions."""
    given = read_fields(table)
    tests = Values({known.name: np.full(len(table), np.nan) for known in FIELDS} | given)
    assumed = Values({name: or_default(tests[name], value) for name, value in ASSUMED.items()})
    maturity = assumed.fc_age * mc90.maturity_rate(assumed.temperature)
    # A blank area is no top steel, unless the table gives a ratio for it.
    top_steel = or_default(tests.top_steel, np.where(tests.rho2 > 0, np.nan, 0))
    top_depth = or_default(tests.top_depth, tests.height - tests.d2_from_tension_face)
    unloaded = np.isnan(tests.Md) & np.isnan(tests.Mq)
    found = given | {
        "top_steel": top_steel,
        "top_depth": np.where(top_steel == 0, tests.height / 4, top_depth),
        "temperature": assumed.temperature,
        "yield_stress": assumed.fy,
        "fcm": tests.fc / mc90.strength_gain(maturity, mc90.CEMENTS["N"]),
        **{moment: np.where(unloaded, np.nan, or_default(tests[moment], 0)) for moment in PARTS},
        **{shape: or_default(tests[shape], UNIFORM) for shape in PARTS.values()},
        "a_initial": tests.a_initial,
        "rectangular": _rectangular(table),
    }
    return found | _predictions(Values(found))


def _rectangular(table: Spreadsheet) -> Array:
    words = [word.casefold() for word in table.words("section")]
    shapes = [word in ("", "r", *NOT_GIVEN) or fold(word).startswith(("rect", "retang")) for word in words]
    if not any(shapes):
        raise InputError("no section is a rectangle. Write R for those that are.", table.place(0, "section"))
    return np.array(shapes)


def _outside(tests: Values) -> dict[str, Array]:
    """The tests that the model would refuse as cases of a study."""
    moments, shapes = (np.array([tests[name] for name in names]) for names in (PARTS, PARTS.values()))
    ranged = [known for known in PARAMETERS if isinstance(known, Parameter) and known.name in SET]
    within = [(tests[known.name] >= known.lower) & (tests[known.name] <= known.upper) for known in ranged]
    unknown_shape = (shapes < CENTRAL - ROUNDING) | (shapes > END_MOMENTS)
    sizes = [tests.bottom_steel, tests.yield_stress, moments.sum(axis=0)]
    return {
        "not_rectangular": ~tests.rectangular,
        "impossible": (np.min(sizes, axis=0) <= 0) | (moments < 0).any(axis=0) | (tests.top_steel < 0),
        "beyond_range": ~np.all([*within, *(rule.holds(tests) for rule in REQUIREMENTS)], axis=0),
        "load_shape": (unknown_shape & (moments > 0)).any(axis=0),
    }


def uniformly_loaded(tests: Values, moment: str) -> Array:
    """Two loads at 0.35 of the span have the same K, and nearly the same moments."""
    return (tests[moment] == 0) | (np.abs(tests[PARTS[moment]] - UNIFORM) < ROUNDING)


def specimens(tests: Values) -> tuple[Beam, History]:
    """Each test at its measured strength, in one climate, with its whole load on from `loading_age`."""
    moment = tests.Md + tests.Mq
    case = {known.name: known.default for known in PARAMETERS} | {name: tests[name] for name in SET}
    case |= {"later_humidity": tests.humidity, "later_temperature": tests.temperature, "change_day": 0}
    case |= {"dead_load": 8e6 * moment / tests.span**2, "live_load": 0}
    x = Values(fc=tests.fcm, fy1=tests.yield_stress, fy2=tests.yield_stress, nu=0.2, G=1, Q=1)
    batch = flatten(Values(case), x)[:2]
    # Two loads at a·L from the supports have K = (3 − 4a²)/24.
    pairs = [
        PointLoads(tests[part] / moment * ~uniform, np.sqrt(np.clip(0.75 - 6 * tests[shape], 1e-6, 0.25)))
        for part, shape in PARTS.items()
        if not (uniform := uniformly_loaded(tests, part)).all()
    ]
    return replace(describe_beam(*batch), point_loads=pairs), describe_history(*batch)


def _predictions(tests: Values) -> dict[str, Array]:
    complete = np.isfinite([tests[name] for name in INPUTS]).all(axis=0)
    fit = complete & ~np.any(list(_outside(tests).values()), axis=0)
    found = Response.blank(2, fit.size)
    if fit.any():
        # The moment has a kink under a point load, which takes more sections to integrate.
        mesh = replace(MESH, stations=2 * MESH.stations)
        response = respond(*specimens(each(tests, lambda value: pick(value, fit))), mesh)
        found.deflection[:, fit], found.collapsed[fit] = response.deflection[[0, -1]], response.collapsed
    first, last = found.deflection
    return {"predicted_initial": first, "predicted_total": last, "collapsed": found.collapsed}


def _compare(tests: Values, tested: Array, predicted: Array) -> Comparison:
    doubts = {"falling": tests.a_initial > tests.a_total, "collapsed": tests.collapsed & np.isnan(predicted)}
    return Comparison(tested, predicted, _outside(tests) | doubts)


EXPERIMENTS = Experiments(
    fields=FIELDS,
    needed=INPUTS,
    read=read,
    shown=INPUTS,
    measures=[
        Measure(
            Quantity("loading", Text("Deflection at loading", "Flecha no carregamento"), "mm"),
            lambda tests, _: _compare(tests, tests.a_initial, tests.predicted_initial),
        ),
        Measure(
            Quantity("final", Text("Deflection at the last reading", "Flecha na última leitura"), "mm"),
            lambda tests, _: _compare(tests, tests.a_total, tests.predicted_total),
        ),
    ],
    reported="final",
    unsafe_tail="upper",
    reasons={
        "not_rectangular": Text("Not a rectangle", "Seção não retangular"),
        "beyond_range": Text("Beyond the model's ranges", "Fora dos limites do modelo"),
        "load_shape": Text("K of no known loading", "K de nenhum carregamento conhecido"),
        "falling": Text("More deflection at loading than at the end", "Flecha inicial maior que a final"),
        "collapsed": Text("Collapses in the model", "Colapsa no modelo"),
    },
)
