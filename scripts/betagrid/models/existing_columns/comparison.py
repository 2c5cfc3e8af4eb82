"""A study's cases beside the source's tables A.1 and A.2."""

import pandas as pd

from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.plots.words import Words, fill, number
from betagrid.text import Text

KEYS = ["fcm", "n_cores", "steel_loss", "cement", "rho", "dead_to_live", "cov_fc"]
NUMBERS = [key for key in KEYS if key != "cement"]
TWINS = Text(
    "Between 15 MPa with 1 % of steel and 30 MPa with 2 %, the published β differ by {least} to {most}, and "
    "the computed by at most {computed}.",
    "Entre 15 MPa com 1 % de aço e 30 MPa com 2 %, os β publicados diferem de {least} a {most}, e os "
    "calculados, no máximo {computed}.",
)
TREND = Text(
    "From 15 to 50 MPa, β rises in {theirs} of the source's {total} series and in {ours} of ours{verdict}.",
    "De 15 a 50 MPa, β cresce em {theirs} das {total} séries da fonte e em {ours} das nossas{verdict}.",
)
REVERSED = Text(", so its trend is reversed here", ", de modo que a tendência dela se inverte aqui")


def source_tables(results: Results) -> pd.DataFrame:
    """The cases that the source has too, with `beta`, `beta_published` and their `difference`."""
    if (published := read_published(results, "existing_columns")) is None:
        return pd.DataFrame()
    ours = _comparable(as_in_source(results, free=KEYS)[[*KEYS, "beta"]]).drop_duplicates(KEYS)
    theirs = _comparable(published[["table", *KEYS, "beta"]]).rename(columns={"beta": "beta_published"})
    both = theirs.merge(ours, on=KEYS)[["table", *KEYS, "beta", "beta_published"]]
    return both.assign(difference=both["beta"] - both["beta_published"])


def _comparable(cases: pd.DataFrame) -> pd.DataFrame:
    return cases.astype({"cement": str, **dict.fromkeys(NUMBERS, float)}).round(dict.fromkeys(NUMBERS, 9))


def changes(results: Results, **ends: tuple[float, float]) -> pd.DataFrame:
    """How the computed and the published β change as these keys go from their first to their second value."""
    if (both := source_tables(results)).empty:
        return both
    both = both.set_index([key for key in KEYS if key not in ends])
    first, second = (
        both[(both[list(ends)] == list(end)).all(axis=1)] for end in zip(*ends.values(), strict=True)
    )
    return (second[["beta", "beta_published"]] - first[["beta", "beta_published"]]).dropna()


def twins(results: Results) -> Words:
    if (gaps := changes(results, fcm=(15, 30), rho=(0.01, 0.02)).abs()).empty:
        return ""
    least, most = (number(gap, ".2f") for gap in gaps["beta_published"].agg(["min", "max"]))
    return fill(TWINS, least=least, most=most, computed=number(gaps["beta"].max(), ".3f"))


def trend(results: Results) -> Words:
    if (rises := changes(results, fcm=(15, 50)) > 0).empty:
        return ""
    (ours, theirs), total = rises.sum(), len(rises)
    verdict = REVERSED if ours < total / 2 < theirs else ""
    return fill(TREND, ours=number(ours), theirs=number(theirs), total=number(total), verdict=verdict)
