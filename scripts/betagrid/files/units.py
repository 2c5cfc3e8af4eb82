"""The units that laboratories write, and the factors between them."""

import re
import unicodedata

KILOGRAM_FORCE = 9.80665
POUND_FORCE = 4.4482216152605
LONG_TON = 2240 * POUND_FORCE
INCH = 25.4

# Each kind maps a spelling to its size in N and mm. A bare "ton" is absent: it has three meanings.
KINDS: dict[str, dict[str, float]] = {
    "stress": {
        "MPa": 1,
        "N/mm²": 1,
        "kgf/cm²": KILOGRAM_FORCE / 100,
        "psi": POUND_FORCE / INCH**2,
        "ksi": 1000 * POUND_FORCE / INCH**2,
        "GPa": 1e3,
        "kPa": 1e-3,
        "Pa": 1e-6,
        "kN/cm²": 10,
        "kN/mm²": 1e3,
        "kN/m²": 1e-3,
        "MN/m²": 1,
        "daN/cm²": 0.1,
        "kgf/mm²": KILOGRAM_FORCE,
        "tf/cm²": 10 * KILOGRAM_FORCE,
        "tf/m²": KILOGRAM_FORCE / 1000,
        "longton/in²": LONG_TON / INCH**2,
    },
    "force": {
        "kN": 1e3,
        "tf": 1000 * KILOGRAM_FORCE,
        "kgf": KILOGRAM_FORCE,
        "N": 1,
        "MN": 1e6,
        "daN": 10,
        "kips": 1000 * POUND_FORCE,
        "lbf": POUND_FORCE,
        "longton": LONG_TON,
    },
    "length": {"mm": 1, "cm": 10, "m": 1000, "in": INCH, "ft": 12 * INCH},
    "area": {"mm²": 1, "cm²": 100, "m²": 1e6, "in²": INCH**2},
    "area per length": {"mm²/mm": 1, "cm²/m": 0.1, "mm²/m": 1e-3},
    "line load": {"kN/m": 1, "N/mm": 1, "tf/m": KILOGRAM_FORCE, "kgf/m": KILOGRAM_FORCE / 1000},
    "moment": {"kN·m": 1e6, "kN·cm": 1e4, "N·m": 1e3, "N·mm": 1, "tf·m": 1e6 * KILOGRAM_FORCE},
    "angle": {"°": 1},
    "time": {"days": 1, "years": 365.25},
    "rate": {"µm/year": 1, "mm/year": 1000, "mpy": INCH},
    "ratio": {"-": 1, "%": 0.01, "‰": 0.001},
}

SPELLINGS = {
    "MPa": "megapascal megapascals",
    "N/mm²": "nmm2 nmm-2",
    "kgf/cm²": "kg/cm2 kgfcm2 kgcm2 kgscm ksc",
    "psi": "lbf/in2 lb/in2",
    "ksi": "kip/in2 kips/in2",
    "tf/cm²": "t/cm2 tscm",
    "tf": "t tonne tonnes tonelada toneladas",
    "kgf": "kg",
    "kips": "kip",
    "lbf": "lb lbs",
    "in": "inch inches pol",
    "kN·m": "kn-m",
    "°": "deg degree degrees grau graus o",
    "days": "d day dia dias",
    "years": "year ano anos",
    "µm/year": "um/year µm/yr um/yr µm/y µm/a µm/ano um/ano",
    "mm/year": "mm/yr mm/y mm/a mm/ano",
    "-": "– — adim adimensional fraction fração",
    "%": "pct percent",
}


def _key(unit: str) -> str:
    return re.sub(r"[\s^.·*_()\[\]]", "", unicodedata.normalize("NFKC", unit).casefold())


_UNITS = {
    _key(spelling): (kind, size)
    for kind, sizes in KINDS.items()
    for unit, size in sizes.items()
    for spelling in (unit, *SPELLINGS.get(unit, "").split())
} | {"": ("ratio", 1.0)}


def kind_of(unit: str) -> str | None:
    """What `unit` measures, such as "stress", or None for text that is no known unit."""
    return _UNITS.get(_key(unit), (None,))[0]


def factor(unit: str, wanted: str) -> float | None:
    """What turns a value in `unit` into one in `wanted`, or None if they measure different things."""
    if _key(unit) == _key(wanted):
        return 1.0
    if kind_of(unit) is None or kind_of(unit) != kind_of(wanted):
        return None
    return _UNITS[_key(unit)][1] / _UNITS[_key(wanted)][1]


def alternatives(wanted: str) -> str:
    """The units that can stand for `wanted`, for a message."""
    return ", ".join(KINDS.get(kind_of(wanted) or "", [wanted]))
