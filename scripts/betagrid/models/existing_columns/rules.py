"""The columns that are refused, and those that are solved with a warning."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.models.existing_columns.geometry import bar_diameter, bends, room_for_bars
from betagrid.models.interface import Requirement, clock
from betagrid.text import Text

THICKEST_BAR = 32
# Values between 0 and these were more likely meant in m, cm or mm a year.
LEAST_LIKELY = {"effective_length": 100, "load_eccentricity": 1, "bar_cover": 8, "corrosion_rate": 0.5}
BARS = ("width", "depth", "rho", "bar_cover", "bars_per_side")

REQUIREMENTS = [
    Requirement(
        ("dead_load", "live_load"),
        lambda case: np.isnan(case.dead_load) == np.isnan(case.live_load),
        "Give both loads, or neither. Write 0 for a load that is absent.",
    ),
    Requirement(
        ("dead_load", "live_load"),
        lambda case: case.dead_load + case.live_load != 0,
        "A column with no load cannot fail: give its loads, in kN.",
    ),
    Requirement(
        ("prior_cov", "prior_cores"),
        lambda case: (np.isnan(case.prior_cov) == np.isnan(case.prior_cores)) | (case.prior_cores == 0),
        "A prior needs both: its scatter, and how many cores it is worth.",
    ),
    Requirement(
        ("strength_gain", "cement"),
        lambda case: np.isnan(case.strength_gain) | (case.cement != "none"),
        "Cement none switches ageing off: set cement to I or III to give a gain of your own.",
    ),
    Requirement(
        ("spalled_faces",),
        lambda case: case.spalled_faces != 3,
        "Give 1 for the face towards the load, 2 for the opposite one too, or 4 for all.",
    ),
    Requirement(
        BARS,
        lambda case: ~bends(case) | (room_for_bars(case) > bar_diameter(case)),
        "The bars do not fit inside their cover. Lower bar_cover or rho, and check that the sides are in mm.",
    ),
    Requirement(
        BARS,
        lambda case: ~bends(case) | (room_for_bars(case) >= case.bars_per_side * bar_diameter(case)),
        "The bars overlap along the shorter side. Lower bars_per_side, bar_cover or rho.",
    ),
]

UNCONSERVATIVE = Text(
    "assessment: source is unconservative, since the concrete scatters only as much as the cores' mean. "
    "For a real column, use assessment: predictive.",
    "assessment: source é contra a segurança, pois o concreto varia apenas tanto quanto a média dos "
    "testemunhos. Em um pilar real, use assessment: predictive.",
)
TIMELESS = Text(
    "corrosion_rate does nothing without time. Add `time: year` and the years to the grid.",
    "corrosion_rate não tem efeito sem time. Acrescente `time: year` e os anos à grade.",
)
THICK_BARS = Text(
    f"the bars come out thicker than {THICKEST_BAR} mm, and so lose too small a share to corrosion. "
    "Give the real bars_per_side.",
    f"as barras resultam com mais de {THICKEST_BAR} mm e, por isso, perdem uma fração pequena demais à "
    "corrosão. Informe o bars_per_side real.",
)


def _unlikely(name: str, least: float) -> Text:
    en, pt = ("µm a year", "µm por ano") if name == "corrosion_rate" else ("mm", "mm")
    return Text(
        f"{name} is under {least:g} {en}. Check that it is in {en}.",
        f"{name} é menor que {least:g} {pt}. Confira se está em {pt}.".replace("0.", "0,"),
    )


def warnings(case: Values) -> dict[Text | str, Array | bool]:
    corrodes, timed = case.corrosion_rate > 0, clock(case) is not None
    return {
        UNCONSERVATIVE: case.assessment == "source",
        TIMELESS: corrodes & (not timed),
        THICK_BARS: corrodes & (bar_diameter(case) > THICKEST_BAR),
        **{
            _unlikely(name, least): (case[name] > 0) & (case[name] < least)
            for name, least in LEAST_LIKELY.items()
        },
    }
