"""A building's columns ranked by β, and what their cores and ACI 562 say."""

from collections.abc import Iterator

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out
from betagrid.models.existing_columns.building import (
    VERDICTS,
    cautions,
    other_axes,
    ranking,
    stamp,
    suffix,
    targets,
)
from betagrid.models.existing_columns.building_details import EXTRA_CORES, is_building
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

CHECK = {
    "width": "g",
    "depth": "g",
    "rho": ".2%",
    "n_cores": "d",
    "fcm": ".1f",
    "cov_fc": ".3f",
    "fceq": ".1f",
    "design_load": ".0f",
    "design_resistance": ".0f",
}
PASSES = Column("ACI 562", words={True: Text("Passes", "Atende"), False: Text("Fails", "Não atende")})


def tables(results: Results) -> Iterator[Table]:
    if not is_building(results):
        return
    ranked = ranking(results)
    keys = {"name": Column(Text("Column", "Pilar"))} | labels.columns(results, other_axes(results))
    columns = keys | {
        "steel_loss": Column(Text("Steel loss", "Perda de aço"), ".0%"),
        "beta": labels.column(results, "beta"),
        "beta_more_cores": Column("β+", ".2f"),
        "passes_aci562": PASSES,
    }
    for target in targets(results):
        group = fill(Text("Target β = {beta}", "β alvo = {beta}"), beta=number(target))
        allowable = Column(Text("Allowable loss", "Perda admissível"), ".0%", group=group)
        columns[f"allowable_loss_{suffix(target)}"] = allowable
        columns[f"verdict_{suffix(target)}"] = Column(
            Text("Verdict", "Situação"), words=VERDICTS, group=group
        )
    more = Text(
        "β+ is β with {extra} more cores of the same mean and scatter.",
        "β+ é o β com mais {extra} testemunhos de mesma média e dispersão.",
    )
    allowance = Text(
        "The allowable loss is that at which β meets the target, counted from the steel as built. "
        "ACI 562 may allow less.",
        "A perda admissível é aquela com que β atinge o alvo, contada da armadura original. "
        "O ACI 562 pode admitir menos.",
    )
    notes = [fill(more, extra=number(EXTRA_CORES)), allowance, *cautions(results, ranked), left_out(ranked)]
    unprinted = [
        name for name in ("pf", "beta_uncorroded", "n_cores", "fceq", "status", "reason") if name not in keys
    ]
    yield Table(
        "ranking",
        Text("The columns, from the lowest β up", "Os pilares, do menor β para o maior"),
        ranked[[*columns, *unprinted, "loads_given", "beta_at_least"]],
        columns,
        note=join(notes),
        stamp=stamp(results),
    )
    columns = keys | {name: labels.column(results, name, format) for name, format in CHECK.items()}
    columns["passes_aci562"] = PASSES
    yield Table(
        "aci562_check",
        Text("The cores and the ACI 562 check of each column", "Os testemunhos e a verificação pelo ACI 562"),
        ranked[[*columns, "loads_given"]],
        columns,
        note=Text(
            "The resistance is that of the corroded column.", "A resistência é a do pilar com a corrosão."
        ),
        stamp=stamp(results),
    )
