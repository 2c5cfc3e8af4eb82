"""The standard normal numbers behind every simulation, addressed by the index of the sample.

Sample i is the same for every case, and whichever range it is drawn in. That makes curves smooth, and
lets one case be cut into many jobs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

import numpy as np

from betagrid.arrays import Array

PAGE = 4096
# The cases of a batch read the same pages one after another, so narrow pages are kept: 32 MB at most.
_KEPT_PAGES, _KEPT_ROWS = 32, 32


class Purpose(IntEnum):
    """An estimate is unbiased only if its numbers played no part in the search that came before it."""

    ESTIMATE = 0
    SCREEN = 1
    PILOT = 2
    WALK = 3
    SCREEN_CHOICE = 4
    LINES = 8
    LINES_PILOT = 9
    SCOUTS = 10
    SIEVE = 11


@dataclass(frozen=True)
class Stream:
    seed: int
    rows: int
    purpose: Purpose = Purpose.ESTIMATE

    def generator(self, number: int) -> np.random.Generator:
        key = np.random.SeedSequence(self.seed, spawn_key=(self.purpose, number))
        return np.random.Generator(np.random.PCG64(key))

    def page(self, number: int) -> Array:
        return (_kept_page if self.rows <= _KEPT_ROWS else _page)(self, number)

    def normals(self, first: int, last: int) -> Array:
        """Samples `first` to `last` - 1, as columns."""
        parts = [self.page(number)[:, within] for number, within in pages(first, last)]
        return parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)


def _page(stream: Stream, number: int) -> Array:
    page = stream.generator(number).standard_normal((stream.rows, PAGE))
    page.flags.writeable = False
    return page


_kept_page = lru_cache(_KEPT_PAGES)(_page)


def spans(first: int, last: int, width: int) -> Iterator[tuple[int, int]]:
    """The range from `first` to `last`, cut at the multiples of `width`."""
    while first < last:
        end = min(last, (first // width + 1) * width)
        yield first, end
        first = end


def pages(first: int, last: int) -> Iterator[tuple[int, slice]]:
    """The pages that hold a range of samples, each with the columns that belong to it."""
    for start, end in spans(first, last, PAGE):
        yield start // PAGE, slice(start % PAGE, start % PAGE + end - start)
