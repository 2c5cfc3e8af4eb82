"""For a study with `tests:`: the solid beside the layered beam, on a few of those tests."""

import numpy as np
import pandas as pd

from betagrid.arrays import Values
from betagrid.exhibits.results import Results
from betagrid.files.fits import OUTLIER, read_tests
from betagrid.models.long_term import solid
from betagrid.models.long_term.experiments import INPUTS, PARTS, specimens, uniformly_loaded

MOST_ANALYSED = 5


def details(results: Results) -> None:
    """The tests are evenly spread over the uniformly loaded ones, whatever their results."""
    if results.tests is None or "Md" not in (tests := read_tests(results.tests)):
        return
    uniform = np.all([uniformly_loaded(Values(tests), part) for part in PARTS], axis=0)
    usable = np.flatnonzero(uniform & np.isin(tests["excluded"][-1], ("", OUTLIER)))
    if not usable.size:
        return
    chosen = usable[np.unique(np.linspace(0, usable.size - 1, MOST_ANALYSED).round().astype(int))]
    found = solid.respond(*specimens(Values({name: tests[name][chosen] for name in INPUTS})))
    columns = {name: tests[name][chosen] for name in ("row", "specimen", "age")}
    for reading, step in (("loading", 0), ("final", -1)):
        columns[f"tested_{reading}"] = tests["tested"][step, chosen]
        columns[f"layered_{reading}"] = tests["predicted"][step, chosen]
        columns[f"solid_{reading}"] = found.deflection[step]
    results.write_detail("solid_tests", pd.DataFrame(columns))
