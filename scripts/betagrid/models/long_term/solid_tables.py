"""The solid's results beside the layered beam's."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out, masked
from betagrid.models.long_term.about import stamp
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

SOLID = Text("Solid elements", "Elementos sólidos")
LAYERED = Text("Layered beam", "Viga em camadas")
SHARED_LAWS = Text(
    "The two models share their material laws, so their agreement checks the mechanics and not those laws.",
    "Os dois modelos têm as mesmas leis dos materiais, e por isso a concordância verifica a mecânica, e não "
    "essas leis.",
)
SAME_SAMPLES = Text(
    "The last column judges the solid's samples with the layered beam, and so has the same sampling error.",
    "A última coluna avalia as amostras do sólido com a viga em camadas, e tem o mesmo erro amostral.",
)
SOME = Text("It holds {count} of the {total} solid cases.", "Contém {count} dos {total} casos sólidos.")


def tables(results: Results) -> Iterator[Table]:
    if (layered := results.read_detail("solid_layered")) is None:
        return
    cases = masked(results).loc[layered["case"]].join(layered.set_index("case"))
    keys = list(dict.fromkeys([*(axis for axis in results.axes if axis != "mechanics"), "age"]))
    total = (results.cases["mechanics"] == "solid").sum()
    some = fill(SOME, count=number(len(cases)), total=number(total)) if len(cases) < total else ""
    note = join([SHARED_LAWS, some, left_out(cases)])
    if results.has_beta:
        yield betas(results, cases, keys, note)
    yield deflections(results, cases, keys, note)


def betas(results: Results, cases: pd.DataFrame, keys: list[str], note: Text) -> Table:
    cases = cases.copy()
    cases.loc[cases["status_layered"] != "ok", ["beta_layered", "pf_cov_layered"]] = float("nan")
    columns = {
        **labels.columns(results, keys),
        "beta": Column("β", ".2f", group=SOLID),
        "pf_cov": Column(labels.PF_COV, ".3f", group=SOLID),
        "evaluations": Column(Text("Analyses", "Análises"), "d", group=SOLID),
        "stalled_samples": Column(Text("Stalled", "Sem convergir"), "d", group=SOLID),
        "beta_layered": Column("β", ".2f", group=LAYERED),
        "pf_cov_layered": Column(labels.PF_COV, ".3f", group=LAYERED),
        "beta_same_samples": Column(Text("β, same samples", "β, mesmas amostras"), ".2f", group=LAYERED),
    }
    caption = Text("β of the solid and of the layered beam", "β do sólido e da viga em camadas")
    frame = cases[[*columns, "status", "status_layered"]]
    return Table("solid_beta", caption, frame, columns, note=join([SAME_SAMPLES, note]), stamp=stamp(results))


def deflections(results: Results, cases: pd.DataFrame, keys: list[str], note: Text) -> Table:
    solid, layered = cases["deflection_at_mean"], cases["deflection_layered"]
    frame = cases[[*keys, "status"]].assign(
        deflection_solid=solid, deflection_layered=layered, difference=solid / layered.where(layered != 0) - 1
    )
    columns = {
        **labels.columns(results, keys),
        "deflection_solid": Column(join([SOLID, "(mm)"]), ".2f"),
        "deflection_layered": Column(join([LAYERED, "(mm)"]), ".2f"),
        "difference": Column(labels.DIFFERENCE, "+.1%"),
    }
    caption = Text(
        "Mid-span deflection of the two models, at the means", "Flecha dos dois modelos, nas médias"
    )
    return Table("solid_deflections", caption, frame, columns, note=note, stamp=stamp(results))
