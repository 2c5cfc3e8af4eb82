"""The keys that state a problem's variables, their correlations and its system of modes."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from betagrid.errors import suggestion
from betagrid.files.sections import Complaint, Formula, Section, Share, listed
from betagrid.probability.families import StatementError, family_named
from betagrid.spelling import bare, meant

MAX_VALUES = 1000


def _with_its_kind(entry: Any) -> Any:
    if not isinstance(entry, list) or len(entry) < 3:
        raise ValueError("must list two variables and a coefficient")
    kind, *more = entry[3:] or ["pearson"]
    return [*entry[:3], meant(kind, ("pearson", "spearman")) or kind, *more]


def _system(value: Any) -> str | tuple[tuple[str, ...], ...]:
    mend = "Use series, parallel, or a list of cut sets, such as [[a, b], [c]]."
    if isinstance(value, str):
        if word := meant(value, words := ("series", "parallel")):
            return word
        guess = suggestion(value, words)
        raise Complaint(f"= {value[:60]} is not known. {guess if guess.startswith('Did') else mend}")
    if not isinstance(value, list) or not any(isinstance(members, list) for members in value):
        raise Complaint(f"is not a word, nor a list of lists. {mend}")
    if [] in value:
        raise Complaint("has an empty cut set. Remove it.")
    return tuple(tuple(dict.fromkeys(map(str, listed(members)))) for members in value)


def _years(value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 1 <= value < 1e9 or value % 1:
        raise Complaint(
            f"= {str(value)[:60]} must be a plain whole number of years, from 1. Write every: 1, say."
        )
    return int(value)


def _bounds(value: Any) -> Any:
    if not isinstance(value, list) or len(value) != 2:
        raise Complaint("must be [lower, upper], with null for no bound. For example: truncate: [0, null]")
    return value


Correlation = Annotated[
    tuple[str, str, Share, Literal["pearson", "spearman"]], BeforeValidator(_with_its_kind)
]
System = Annotated[Any, PlainValidator(_system)]


class Statistics(Section):
    SYNONYMS = {"std": "sd", "stdev": "sd"}

    distribution: str | None = None
    mean: Formula | None = None
    bias: Share | None = None
    nominal: Formula | None = None
    characteristic: Formula | None = None
    fractile: Share | None = None
    cov: Share | None = None
    sd: Formula | None = None
    log_mean: Formula | None = None
    median: Formula | None = None
    log_sd: Formula | None = None
    location: Formula | None = None
    scale: Formula | None = None
    shape: Formula | None = None
    rate: Formula | None = None
    dof: Formula | None = None
    a: Formula | None = None
    b: Formula | None = None
    lower: Formula | None = None
    mode: Formula | None = None
    upper: Formula | None = None
    values: Annotated[list[Formula], Field(min_length=1, max_length=MAX_VALUES)] | None = None
    probabilities: Annotated[list[Share], Field(min_length=1, max_length=MAX_VALUES)] | None = None
    shift: Formula | None = None
    truncate: Annotated[tuple[Formula | None, Formula | None], BeforeValidator(_bounds)] | None = None
    maximum_of: Formula | None = None
    every: Annotated[int, PlainValidator(_years)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _law_first(cls, data: Any) -> Any:
        """The keys of an unknown law mean nothing, so the law is reported before them.

        With no other fault it may yet be a key of the study, whose words are laws.
        """
        for key, written in data.items() if isinstance(data, dict) else ():
            if bare(key) == "distribution" and isinstance(written, str):
                try:
                    return data | {key: family_named(written).name}
                except StatementError as error:
                    if not all(meant(other, [*cls.model_fields, *cls.SYNONYMS]) for other in data):
                        raise Complaint(error.complaint) from None
        return data
