"""Where the tests of a study with `tests:` lie against each code's limits."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from betagrid.arrays import Array
from betagrid.codes.tube import Tube
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.files.fits import Fits, read_tests
from betagrid.models.filled_tubes.model import STANDARDS
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet
from betagrid.plots.words import fill, join, symbol
from betagrid.text import Text


def figures(results: Results) -> Iterator[Chart]:
    if results.tests is None or "eccentric" not in (tests := read_tests(results.tests)):
        return
    fits = Fits.read(results.tests)
    caption = Text(
        "The concentric tests, and each code's limits", "Os ensaios centrados e os limites de cada norma"
    )
    note = results.supply.said("tests_source")
    yield Chart("test_ranges", caption, partial(ranges, results, fits, tests), note=note)


def ranges(results: Results, fits: Fits, tests: Mapping[str, Array], language: str) -> Sheet:
    concentric = ~tests["eccentric"] & (tests["thickness"] > 0)
    diameter, thickness, fc, fy = (tests[name][concentric] for name in ("diameter", "thickness", "fc", "fy"))
    slenderness = Tube(diameter, thickness, np.zeros_like(fc), fc, fy).local_slenderness
    strength = join([Text("Cylinder strength", "Resistência cilíndrica"), symbol("f_c"), "(MPa)"])
    panels = {
        "local_slenderness": (slenderness, labels.label(results, "local_slenderness")),
        "fck": (fc, strength),
        "fy": (fy, labels.label(results, "fy")),
    }
    sheet = Sheet(language, [""] * len(panels), y=Text("Number of tests", "Número de ensaios"), share="y")
    for panel, (name, (values, label)) in zip(sheet.panels, panels.items(), strict=True):
        panel.histogram(values, bins=24)
        panel.label(x=label)
        for style, (code, standard) in enumerate(STANDARDS.items()):
            legend = fill(Text("Limits of {code}", "Limites da {code}"), code=fits.formulas[code])
            for limit in filter(None, np.atleast_1d(getattr(standard, name))):
                panel.limit(limit, legend, style=style)
    return sheet
