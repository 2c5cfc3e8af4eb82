"""Measures betagrid beside its peers, and checks that they agree. Name rows to run only those."""

import os

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENTURNS_NUM_THREADS="1")

import argparse
import sys

from benchmarks import calls, grids, lives, release
from benchmarks.measuring import cores

ROWS = {
    row.__name__: row
    for row in (
        grids.auto,
        grids.form,
        grids.monte_carlo,
        calls.active_learning,
        calls.own_program,
        lives.lives,
        release.form_as_released,
        release.plain_run,
    )
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    names = parser.parse_args().rows or list(ROWS)
    if unknown := [name for name in names if name not in ROWS]:
        parser.error(f"there is no row '{unknown[0]}'. There are: {', '.join(ROWS)}")
    missed = []
    for name in names:
        print(f"\n{name}. {ROWS[name].__doc__}", flush=True)
        with cores(release.JOBS if ROWS[name] is release.plain_run else 1):
            if not ROWS[name]():
                missed.append(name)
    print(f"\nMissed: {', '.join(missed)}" if missed else "\nEvery requirement holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
