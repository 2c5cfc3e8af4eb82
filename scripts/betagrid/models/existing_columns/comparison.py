"""A study's cases beside the source's tables A.1 and A.2."""

import pandas as pd

from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

KEYS = ["fcm", "n_cores", "steel_loss", "cement", "rho", "dead_to_live", "cov_fc"]
NUMBERS = [key for key in KEYS if key != "cement"]
CAPTION = Text("Computed against published β", "β calculado e β publicado")
REASON = Text(
    "The published values cannot all follow from the model that the source states. In it, doubling both the "
    "concrete's strength and the steel ratio doubles resistance and loads alike and leaves β almost as it "
    "was, but the tables give such twin columns different values. The model is kept as stated.",
    "Os valores publicados não podem decorrer todos do modelo descrito na fonte. Nele, dobrar a resistência "
    "do concreto e a taxa de armadura dobra igualmente a resistência e as ações e quase não altera β, mas as "
    "tabelas dão valores diferentes a esses pilares gêmeos. O modelo é mantido como descrito.",
)
TWINS = Text(
    "Between 15 MPa with 1 % of steel and 30 MPa with 2 %, the published β differ by {least} to {most}, and "
    "the computed by at most {computed}.",
    "Entre 15 MPa com 1 % de aço e 30 MPa com 2 %, os β publicados diferem de {least} a {most}, e os "
    "calculados, no máximo {computed}.",
)


def table_name(table: str) -> Text:
    return Text(f"Table {table}", f"Tabela {table}")


def compared(results: Results) -> pd.DataFrame:
    """The cases that the source has too, with `beta`, `beta_published` and their `difference`."""
    published = read_published(results, "existing_columns")
    if published is None:
        return pd.DataFrame()
    ours = _comparable(as_in_source(results, free=KEYS)[[*KEYS, "beta"]]).drop_duplicates(KEYS)
    theirs = _comparable(published[["table", *KEYS, "beta"]]).rename(columns={"beta": "beta_published"})
    both = theirs.merge(ours, on=KEYS)[["table", *KEYS, "beta", "beta_published"]]
    return both.assign(difference=both["beta"] - both["beta_published"])


def _comparable(cases: pd.DataFrame) -> pd.DataFrame:
    return cases.astype({"cement": str, **dict.fromkeys(NUMBERS, float)}).round(dict.fromkeys(NUMBERS, 9))


def agreement(both: pd.DataFrame) -> pd.DataFrame:
    """The differences from each of the source's tables, in a few numbers."""
    statistics = {
        "cases": "size",
        "mean": "mean",
        "rms": lambda d: (d**2).mean() ** 0.5,
        "worst": lambda d: d.abs().max(),
    }
    return both.groupby("table")["difference"].agg(**statistics).reset_index()


def twin_gaps(both: pd.DataFrame) -> pd.DataFrame:
    """How far apart in β each pair of twins is, as computed and as published."""
    cases = both.set_index([key for key in KEYS if key not in ("fcm", "rho")])
    small, large = (
        cases.loc[(cases["fcm"] == fcm) & (cases["rho"] == rho), ["beta", "beta_published"]]
        for fcm, rho in ((15, 0.01), (30, 0.02))
    )
    return (large - small).abs().dropna()


def reason(both: pd.DataFrame) -> Text:
    gaps = twin_gaps(both)
    if gaps.empty:
        return REASON
    least, most = (number(gap, ".2f") for gap in gaps["beta_published"].agg(["min", "max"]))
    return join([REASON, fill(TWINS, least=least, most=most, computed=number(gaps["beta"].max(), ".3f"))])
