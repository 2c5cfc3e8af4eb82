"""The tables of a study of the creeping beam."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from betagrid.codes import mc90
from betagrid.exhibits import labels
from betagrid.exhibits.published import as_in_source, read_published
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.mechanics.creep import RETARDATION_TIMES
from betagrid.models.long_term.about import NOT_COMPARABLE, stamp
from betagrid.models.long_term.history import chain_weights
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, number, symbol
from betagrid.text import Text


def tables(results: Results) -> Iterator[Table]:
    if (checks := results.read_detail("deflections")) is not None:
        yield deflections(results, checks)
    if not (beside := beside_published(results)).empty:
        yield Table(
            "published",
            Text(
                "β of the stand-in beside that of the paper's beam",
                "β da viga substituta e da viga do artigo",
            ),
            beside,
            {
                "age": labels.column(results, "age"),
                "beta": Column(Text("β of the stand-in", "β da viga substituta"), ".2f"),
                "beta_published": Column(Text("Published β, another beam", "β publicado, outra viga"), ".2f"),
            },
            note=NOT_COMPARABLE,
            stamp=stamp(results),
            role="comparison",
        )
    if checks is not None and (published := read_published(results, "long_term_chain")) is not None:
        yield chain(published)


def beside_published(results: Results) -> pd.DataFrame:
    """The layered cases in the paper's climate, at the ages for which it gives a β."""
    published, ours = read_published(results, "long_term"), as_in_source(results, free=["age"])
    if published is None or results.inverse or ours.empty:
        return pd.DataFrame()
    theirs = published.astype(float).set_index("age").add_suffix("_published")
    return ours[["age", "beta", "pf_cov"]].astype(float).join(theirs, on="age", how="inner")


def deflections(results: Results, checks: pd.DataFrame) -> Table:
    cases, checks = masked(results).loc[checks["case"]], checks.set_index("case")
    keys = list(dict.fromkeys([*results.axes, "age", *results.found]))
    frame = cases[[*keys, "status", "deflection_at_mean"]].join(checks.where(cases["status"] == "ok", axis=0))
    frame["deflection_en1992"] = frame["deflection_en1992"].where(frame["deflection_at_mean"].notna())
    held = Text("One climate throughout (mm)", "Um só clima o tempo todo (mm)")
    columns = {
        **labels.columns(results, keys),
        "deflection_at_mean": Column(Text("Layered beam (mm)", "Viga em camadas (mm)"), ".2f"),
        "deflection_en1992": Column("EN 1992 (mm)", ".2f"),
        "deflection_first_climate": Column(Text("The first", "O primeiro"), ".2f", group=held),
        "deflection_later_climate": Column(Text("The later", "O posterior"), ".2f", group=held),
    }
    some = Text("It holds {count} of the {total} cases.", "Contém {count} dos {total} casos.")
    notes = [
        fill(some, count=number(len(cases)), total=number(len(results.cases)))
        if len(cases) < len(results.cases)
        else "",
        left_out(cases),
    ]
    caption = Text("Mid-span deflection at the means", "Flecha no meio do vão, com as variáveis nas médias")
    return Table("deflections", caption, frame, columns, note=join(notes), stamp=stamp(results))


def chain(published: pd.DataFrame) -> Table:
    ours = pd.DataFrame(
        {
            "retardation_time": RETARDATION_TIMES,
            "modulus": 1 / chain_weights(mc90.LONGEST_CREEP_TIME, "published"),
        }
    )
    theirs = published.astype(float).rename(columns={"modulus": "modulus_published"})
    frame = ours.merge(theirs, on="retardation_time")
    frame["difference"] = np.subtract(frame["modulus"], frame["modulus_published"])
    modulus = symbol(r"E_\mu")
    return Table(
        "kelvin_chain",
        Text("The paper's Kelvin chain, fitted again", "A cadeia de Kelvin do artigo, reajustada"),
        frame,
        {
            "retardation_time": Column(join([symbol(r"\tau_\mu"), "(d)"])),
            "modulus": Column(join([modulus, Text("computed", "calculado")]), ".5f"),
            "modulus_published": Column(join([modulus, Text("published", "publicado")]), ".4f"),
            "difference": Column(labels.DIFFERENCE, "+.5f"),
        },
        note=Text(
            "A plain least-squares fit to the slowest creep curve of Model Code 1990, which suits only "
            "thick or very humid members. By default, each beam has a fit of its own.",
            "Ajuste por mínimos quadrados à curva de fluência mais lenta do Código Modelo 1990, que só "
            "serve a peças espessas ou muito úmidas. Por padrão, cada viga tem o seu próprio ajuste.",
        ),
        role="comparison",
    )
