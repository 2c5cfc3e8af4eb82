"""The keys that state a problem's variables, their correlations and its system of modes."""

from typing import Literal

from betagrid.files.sections import Formula, Section

Correlation = tuple[str, str, Formula]
System = Literal["series", "parallel"]


class Statistics(Section):
    distribution: str | None = None
    mean: Formula | None = None
    bias: Formula | None = None
    cov: Formula | None = None
    sd: Formula | None = None
    lower: Formula | None = None
    upper: Formula | None = None
