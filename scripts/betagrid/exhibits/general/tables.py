"""The tables of any study: a summary, its cases, importance factors, what went wrong, and the audit."""

from collections.abc import Iterator, Sequence

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.ranges import beta_range, range_columns, range_note
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import (
    grid_axes,
    importance_ranges,
    left_out,
    masked,
    ok_cases,
    split,
)
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, number
from betagrid.text import Text

MOST_CASES = 100
MOST_LEVELS = 12
LOWEST = 15


def tables(results: Results) -> Iterator[Table]:
    # Factors calibrated to different targets must not be pooled; the calibration's own tables sum them up.
    pooled = results.has_beta and "target_beta" not in results.axes
    if pooled:
        yield summary(results)
    if len(results.cases) <= MOST_CASES and (results.has_beta or not results.inverse):
        yield every_case(results)
    elif pooled and len(ok_cases(results)):
        yield lowest(results)
    elif results.method == "none" and results.model.outputs:
        yield from output_ranges(results)
    yield from importance(results)
    yield from not_ok(results)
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


def _naming(results: Results) -> list[str]:
    """The columns that tell one case from another."""
    return [key for key in results.keys if key in results.axes or key == "name"]


def _case_table(
    results: Results, cases: pd.DataFrame, names: Sequence[str]
) -> tuple[pd.DataFrame, dict[str, Column]]:
    names = [name for name in dict.fromkeys([*_naming(results), *names]) if name in cases]
    return cases[names], labels.columns(results, names)


def _answers(results: Results) -> list[str]:
    if results.method == "none":
        return [output.name for output in results.model.outputs]
    sampled = ["pf_cov"] if results.cases["pf_cov"].notna().any() else []
    return ["beta", "pf", *sampled, *(f"beta_{mode}" for mode in results.model.modes)]


def every_case(results: Results) -> Table:
    caption = Text("The result of each case", "Resultado de cada caso")
    return Table("results", caption, *_case_table(results, masked(results), [*_answers(results), "status"]))


def lowest(results: Results) -> Table:
    cases = ok_cases(results).nsmallest(LOWEST, "beta")
    caption = Text("The cases with the lowest β", "Casos com os menores β")
    return Table(
        "lowest_beta", caption, *_case_table(results, cases, _answers(results)), note=left_out(results.cases)
    )


def output_ranges(results: Results) -> Iterator[Table]:
    values = ok_cases(results).filter(items=_answers(results)).select_dtypes("number")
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


def importance(results: Results) -> Iterator[Table]:
    ranges = importance_ranges(results)
    if ranges.empty:
        return
    described = {name: labels.variable(results, name) for name in ranges.index}
    names = {name: labels.long(of) for name, of in described.items()}
    frame = pd.DataFrame({"variable": ranges.index, "importance": ranges["mean"]})
    columns = {"variable": Column(Text("Variable", "Variável"), words=names)}
    if len(results.cases) == 1:
        case = results.cases.iloc[0]
        frame["alpha"] = [case[f"alpha_{name}"] for name in ranges.index]
        frame["design_point"] = [case[f"x_{name}"] for name in ranges.index]
        frame["unit"] = [of.unit for of in described.values()]
        columns["importance"] = Column(labels.IMPORTANCE, ".1%")
        columns["alpha"] = Column("α", ".3f")
        columns["design_point"] = Column(Text("Design point", "Ponto de projeto"), ".5g")
        if frame["unit"].ne("").any():
            columns["unit"] = Column(Text("Unit", "Unidade"))
    else:
        frame = frame.assign(importance_min=ranges["min"], importance_max=ranges["max"])
        headings = {
            "importance": labels.MEAN,
            "importance_min": labels.LEAST,
            "importance_max": labels.GREATEST,
        }
        columns |= {name: Column(text, ".1%", group=labels.IMPORTANCE) for name, text in headings.items()}
    note = labels.importance_note(int(ranges["count"].max()), len(results.cases))
    yield Table("importance", Text("Importance factors", "Fatores de importância"), frame, columns, note=note)


def not_ok(results: Results) -> Iterator[Table]:
    cases = results.cases[results.cases["status"] != "ok"]
    if cases.empty:
        return
    shown = cases.groupby("status", sort=False, observed=True).head(MOST_CASES)
    counts = [f"{status}: {count}" for status, count in cases["status"].value_counts().items() if count]
    shortened = Text(
        "The first {most} of each status are listed; cases.csv has them all.",
        "Listam-se os primeiros {most} de cada situação; cases.csv tem todos.",
    )
    note = join(
        ["; ".join(counts) + ".", fill(shortened, most=number(MOST_CASES)) if len(shown) < len(cases) else ""]
    )
    caption = Text("Cases that are not ok", "Casos com situação diferente de ok")
    yield Table(
        "not_ok", caption, *_case_table(results, shown, ["status", "reason"]), note=note, role="not_ok"
    )


def audit(results: Results) -> Iterator[Table]:
    path = results.details / "audit.csv"
    if not path.is_file():
        return
    words = {key: str for key in results.keys if results.cases[key].dtype.kind not in "iufb"}
    frame = pd.read_csv(path, encoding="utf-8", dtype=words, keep_default_na=False, na_values=[""])
    if frame.empty:
        return
    columns = labels.columns(results, [name for name in _naming(results) if name in frame]) | {
        "beta_form": Column("FORM", ".3f", group="β"),
        "beta_simulation": Column(Text("Simulation", "Simulação"), ".3f", group="β"),
        "difference": Column(labels.DIFFERENCE, "+.3f"),
        **labels.columns(results, ["pf_cov", "status"]),
        "agrees": Column(Text("Agrees", "Concorda")),
    }
    caption = Text("FORM checked by simulation", "FORM conferido por simulação")
    note = Text(
        "A spread of the cases, with the lowest β among them. The status is that of the simulation.",
        "Uma amostra dos casos, que inclui o menor β. A situação é a da simulação.",
    )
    yield Table("audit", caption, frame, columns, note=note, role="audit")
