"""Test against predicted FRP shear for a study with `tests:`, marked by scheme and by the fibres' angle."""

from collections.abc import Iterator
from functools import partial

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.general.model_error_figures import parity
from betagrid.exhibits.general.model_error_words import source_note
from betagrid.exhibits.results import Results
from betagrid.files.fits import Fits, read_tests
from betagrid.models.frp_shear.experiment_tables import ANGLES, STAMP, UNCHECKED
from betagrid.models.frp_shear.experiments import SCHEMES
from betagrid.plots.exhibit import Chart
from betagrid.plots.words import Words, join
from betagrid.text import Text


def figures(results: Results) -> Iterator[Chart]:
    if results.tests is None or "scheme" not in (tests := read_tests(results.tests)):
        return
    fits = Fits.read(results.tests)
    if not any(fit.distribution for fit in fits.of("frp").values()):
        return
    groups: dict[Words, Array] = {
        join([labels.value_label(results, "scheme", scheme), label], ", "): (tests["scheme"] == scheme)
        & ((tests["angle"] == 90) == (angle == "upright"))
        for scheme in SCHEMES
        for angle, label in ANGLES.items()
    }
    yield Chart(
        "model_error_parity_frp",
        Text(
            "Test against predicted FRP shear, by scheme and angle",
            "Parcela do FRP no ensaio em função da prevista, por configuração e ângulo",
        ),
        partial(parity, fits, tests, "frp", groups=groups),
        note=join([source_note(fits), fits.notes["frp"], UNCHECKED]),
        stamp=STAMP,
    )
