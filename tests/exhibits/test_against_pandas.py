"""The numbers of any declaration, beside pandas' own grouping of the cases."""

import io
import json

import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.plots.cells import csv_text
from betagrid.report.exhibits import exhibits

POOLS = {"a": [20, 25, 30, 35], "b": [0, 2.5, 10], "c": [0.1, 5, 10], "w": ["wind", "snow", "007"]}
PLACES = ["series", "columns", "rows", "pages", "at", "over"]


@st.composite
def studies(draw):
    """A grid in any order, a place for each of its keys, and which cases are not ok."""
    grid = {
        key: draw(st.lists(st.sampled_from(pool), min_size=1, unique=True)) for key, pool in POOLS.items()
    }
    x, *others = draw(st.permutations(list(grid)))
    places = {key: draw(st.sampled_from(PLACES)) for key in others}
    at = {key: draw(st.lists(st.sampled_from(grid[key]), min_size=1, unique=True)) for key in others}
    entry = {"at": {key: at[key] for key in others if places[key] == "at"}}
    entry |= {place: [key for key in others if places[key] == place] for place in PLACES[:4]}
    return grid, x, entry, draw(st.integers(0, 5))


def prepared(linear, kind, grid, entry, spoilt):
    results = linear(f"{kind}: {json.dumps({'own': entry})}", f"grid: {json.dumps(grid)}\n")
    cases = results.cases
    if spoilt > 1:
        cases.loc[cases.index % spoilt == 1, ["status", "beta", "pf"]] = ["not_converged", -99.0, 1.0]
    kept = cases.assign(**{name: cases[name].where(cases["status"] == "ok") for name in ("beta", "pf")})
    for key, values in entry["at"].items():
        kept = kept[kept[key].isin(values)]
    return next(exhibits(results, kind)), kept


def read(table):
    return pd.read_csv(io.StringIO(csv_text(table)), dtype={"w": str})


@settings(max_examples=50)
@given(
    study=studies(),
    kind=st.sampled_from(["line", "bar", "scatter"]),
    over=st.sampled_from(["envelope", "min", "max", "mean", "median"]),
    y=st.sampled_from(["beta", "pf"]),
)
def test_a_figures_numbers_are_those_of_groupby(linear, study, kind, over, y):
    grid, x, entry, spoilt = study
    chart, cases = prepared(
        linear, "figures", grid, entry | {"x": x, "y": y, "kind": kind, "over": over}, spoilt
    )
    keys = [x, *(key for place in PLACES[:4] for key in entry[place])]
    groups = cases.groupby(keys)[y]
    if over == "envelope" and groups.size().max() > 1:
        expected = groups.agg(["min", "max"]).add_prefix(f"{y}_")
    else:
        expected = groups.agg("min" if over == "envelope" else over).to_frame()
    found = read(chart.numbers).sort_values(keys, ignore_index=True)
    pd.testing.assert_frame_equal(found, expected.reset_index(), check_dtype=False, rtol=1e-9, atol=0)


@settings(max_examples=25)
@given(study=studies(), over=st.sampled_from(["min", "max", "mean"]))
def test_a_tables_numbers_are_those_of_a_pivot_in_the_studys_order(linear, study, over):
    grid, across, entry, spoilt = study
    down = [*entry["series"], *entry["rows"]] or [next(key for key in grid if key != across)]
    declaration = {"rows": down, "columns": across, "over": over, "at": entry["at"]}
    table, cases = prepared(linear, "tables", grid, declaration, spoilt)
    expected = cases.groupby([*down, across])["beta"].agg(over).unstack()
    found = read(table).set_index(down)
    assert list(found) == [str(value) for value in grid[across]]
    assert list(found.index.unique(down[0])) == [
        each for each in grid[down[0]] if each in set(cases[down[0]])
    ]
    np.testing.assert_allclose(found.sort_index(), expected[grid[across]], rtol=1e-9)
