"""Both β of each design in every year up to the last, whether the grid lists it or not."""

import numpy as np

from betagrid.models.interface import SURVIVED
from betagrid.study.definition import Study
from betagrid.study.grid import Columns, alike, select
from betagrid.study.solving.batches import complete
from betagrid.study.solving.forward import solve_cases
from betagrid.study.solving.lifetimes import ANNUAL, through_the_years

_SHOWN = ("beta", "pf", "pf_cov", *ANNUAL, "status")


def every_year(study: Study, cases: Columns) -> Columns:
    """`cases` are the columns of cases.csv. Each design's years follow one another, from `survived` on."""
    assert study.time
    key, size = study.time.key, cases["status"].size
    names = [name for name in (*study.keys, *study.sought) if name != key]
    found = np.all([np.ones(size), *(~np.isnan(cases[name]) for name in study.sought if name != key)], axis=0)
    cases = select(cases, found)
    groups = sorted(alike({name: cases[name] for name in names}, int(found.sum())), key=min)
    firsts = np.array([rows[0] for rows in groups], dtype=int)
    years = through_the_years(study, {name: cases[name][firsts] for name in names}, len(groups))
    years = select(years, years[key] > complete(study, years)[SURVIVED])
    listed = np.concatenate([[], *(rows[np.argsort(cases[key][rows])] for rows in groups)]).astype(int)
    listed = listed[(cases[key] > complete(study, cases)[SURVIVED])[listed]]
    whole = listed.size == years[key].size and not study.sought
    solved = select(cases, listed) if whole else solve_cases(study, years)
    return years | {name: solved[name] for name in _SHOWN}
