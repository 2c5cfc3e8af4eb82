"""The tables of any study that are no columns of its cases: the summary, and the audit."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.ranges import beta_range, range_columns, range_note
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import (
    grid_axes,
    left_out,
    masked,
    ok_cases,
    split,
)
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import join, number
from betagrid.text import Text

MOST_CASES = 100
MOST_LEVELS = 12
MOST_AUDITED = 12


def tables(results: Results) -> Iterator[Table]:
    # Factors calibrated to different targets must not be pooled; the calibration's own tables sum them up.
    if results.has_beta and "target_beta" not in results.axes:
        yield summary(results)
    elif results.method == "none" and len(results.cases) > MOST_CASES:
        yield from output_ranges(results)
    yield from audit(results)


def summary(results: Results) -> Table:
    cases = masked(results)
    targets = results.targets
    rows = [
        {"axis": "", "value": "", "group": Text("All cases", "Todos os casos"), **beta_range(cases, targets)}
    ]
    for axis in grid_axes(results):
        if cases[axis].nunique() <= MOST_LEVELS:
            for values, part in split(cases[[axis, "beta"]], [axis]):
                group = labels.setting(results, values, spelt_out=True)
                rows.append(
                    {"axis": axis, "value": values[axis], "group": group, **beta_range(part, targets)}
                )
    caption = Text("Summary of the reliability index", "Resumo do índice de confiabilidade")
    columns = {"group": Column(""), **range_columns(targets)}
    return Table("summary", caption, pd.DataFrame(rows), columns, note=range_note(results), role="summary")


def output_ranges(results: Results) -> Iterator[Table]:
    values = (
        ok_cases(results).filter([output.name for output in results.model.outputs]).select_dtypes("number")
    )
    if not values.empty:
        frame = pd.DataFrame({"output": values.columns, "min": values.min(), "max": values.max()})
        names = {name: labels.label(results, name) for name in values}
        columns = {
            "output": Column(Text("Output", "Resultado"), words=names),
            "min": Column(labels.LEAST, ".5g"),
            "max": Column(labels.GREATEST, ".5g"),
        }
        caption = Text("Range of each output, at the means", "Faixa de cada resultado, nas médias")
        yield Table("summary", caption, frame, columns, note=left_out(results.cases), role="summary")


def audit(results: Results) -> Iterator[Table]:
    path = results.details / "audit.csv"
    if not path.is_file():
        return
    words = {key: str for key in results.keys if results.cases[key].dtype.kind not in "iufb"}
    frame = pd.read_csv(path, encoding="utf-8", dtype=words, keep_default_na=False, na_values=[""])
    if frame.empty:
        return
    columns = labels.columns(
        results, [key for key in results.keys if key in frame and key in (*results.axes, "name")]
    ) | {
        "beta_form": Column("FORM", ".3f", group="β"),
        "beta_simulation": Column(Text("Simulation", "Simulação"), ".3f", group="β"),
        "difference": Column(labels.DIFFERENCE, "+.3f"),
        **labels.columns(results, ["pf_cov", "status"]),
        "agrees": Column(Text("Agrees", "Concorda")),
    }
    caption = Text("FORM checked by simulation", "FORM conferido por simulação")
    note = Text(
        "The largest differences come first. The status is that of the simulation.",
        "As maiores diferenças vêm primeiro. A situação é a da simulação.",
    )
    spread = Text(
        "The differences run from {0} to {4}, with a median of {2}; nine in ten lie between {1} and {3}.",
        "As diferenças vão de {0} a {4}, com mediana {2}; nove em cada dez ficam entre {1} e {3}.",
    )
    if frame["difference"].count() > MOST_AUDITED:
        quantiles = [number(each, "+.3f") for each in frame["difference"].quantile([0, 0.05, 0.5, 0.95, 1])]
        note = join([note, Text(*(words.format(*quantiles) for words in spread))])
    frame = frame.sort_values("difference", key=abs, ascending=False, kind="stable")
    yield Table("audit", caption, frame, columns, note=note, role="audit", most_printed=MOST_AUDITED)
