"""The tables of a study of shear strengthening."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import left_out
from betagrid.models.frp_shear import marks
from betagrid.models.frp_shear.amounts import amounts
from betagrid.models.frp_shear.details import MODES_FILE
from betagrid.models.frp_shear.slices import ERROR_SETTING, axes, designs, examined
from betagrid.models.frp_shear.wording import (
    FACTORED,
    MODES,
    RATIO,
    STIRRUPS,
    TO_TARGET,
    amounts_caption,
    setting,
)
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, fill, join, number, symbol
from betagrid.text import Text

OUTCOMES: dict[Any, Words] = {
    "not_needed": Text("none needed", "dispensável"),
    "below_search": Text("less than was tried", "menos que o testado"),
    "no_solution": Text("out of reach", "inalcançável"),
    "invalid_design": Text("no design", "sem dimensionamento"),
}


def tables(results: Results) -> Iterator[Table]:
    if results.method != "none":
        yield from marks.marked(results, _tables(results))


def _tables(results: Results) -> Iterator[Table]:
    if (compared := amounts(results)) is not None:
        yield _amounts(results, compared)
    if results.sought == "stirrups":
        yield _stirrups(results)
    cases = examined(results)
    if (cases["status"] == "ok").any():
        yield _modes(results, cases)
    if (modes := results.read_detail(MODES_FILE)) is not None:
        yield from _by_mode(results, cases, modes)


def _table(
    results: Results, name: str, caption: Words, frame: pd.DataFrame, columns: dict[str, Column], note: Words
) -> Table:
    """Puts the study's axes first, and the limits passed last, if any case passes one."""
    first = labels.columns(results, axes(results))
    if all(name in first for name in ERROR_SETTING):
        settings = frame[list(ERROR_SETTING)].to_dict("records")
        said = {pair: setting(results, dict(pair)) for pair in {tuple(row.items()) for row in settings}}
        frame = frame.assign(error_setting=[said[tuple(row.items())] for row in settings])
        others = {name: column for name, column in first.items() if name not in ERROR_SETTING}
        first = {"error_setting": Column(first["model_error"].label), **others}
    columns = first | columns
    for passed in [column for column in frame if column.endswith("outside_range")]:
        if words := {key: said for key, said in marks.limits_in_words(frame[passed]).items() if key}:
            whose = {"factored_outside_range": FACTORED, "target_outside_range": TO_TARGET}.get(passed, "")
            columns[passed] = Column(
                join([Text("Out of range", "Fora dos limites"), whose], ": "), words=words
            )
    return Table(name, caption, frame, columns, note=note)


def _amounts(results: Results, frame: pd.DataFrame) -> Table:
    columns = {"bare_beta": Column(Text("β with no CFRP", "β sem CFRP"), ".2f")}
    for prefix, group in (("factored", FACTORED), ("target", TO_TARGET)):
        columns[f"{prefix}_plies_used"] = Column(symbol("n"), "g", group=group)
        columns[f"{prefix}_coverage_used"] = Column(symbol("c"), ".2f", group=group)
        columns[f"{prefix}_rho_f"] = Column(RATIO, ".3%", group=group)
        if prefix == "factored":
            columns["factored_beta"] = Column("β", ".2f", group=group)
        if (frame[f"{prefix}_status"] != "ok").any():
            columns[f"{prefix}_status"] = Column(labels.STATUS, words=OUTCOMES, group=group)
    note = fill(
        Text(
            "Each design has the fewest plies n, then the least coverage c. The search for the target tried "
            "{plies} plies at most. The design by partial factors is assessed by FORM.",
            "Cada dimensionamento tem o menor número de camadas n e, então, a menor cobertura c. A busca do "
            "alvo testou até {plies} camadas. O dimensionamento por coeficientes parciais é avaliado por "
            "FORM.",
        ),
        plies=number(results.cases["plies"].max()),
    )
    return _table(results, "amounts", amounts_caption(frame), frame, columns, note)


def _stirrups(results: Results) -> Table:
    cases = results.cases
    names = [*axes(results), "target_beta", "status", "design_shear", "stirrups_required", "stirrups"]
    frame = cases[[*dict.fromkeys(names), "outside_range"]]
    frame = frame.assign(stirrups=frame["stirrups"].where(frame["status"] == "ok"))
    group = join([symbol("A_{sw}/s"), "(mm²/mm)"])
    columns = {
        "target_beta": labels.column(results, "target_beta"),
        "design_shear": labels.column(results, "design_shear", ".1f"),
        "stirrups_required": Column("NBR 6118", ".3f", group=group),
        "stirrups": Column(TO_TARGET, ".3f", group=group),
    }
    return _table(results, "stirrups", STIRRUPS, frame, columns, left_out(cases))


def _coverage_note(results: Results, cases: pd.DataFrame) -> Words:
    """Which cases a table leaves out."""
    total = len(designs(results))
    words = Text(
        "A slice of the study: {shown} of its {total} designs.",
        "Um recorte do estudo: {shown} de seus {total} casos.",
    )
    sliced = fill(words, shown=number(len(cases)), total=number(total)) if len(cases) < total else ""
    return join([sliced, left_out(cases)])


def _modes(results: Results, cases: pd.DataFrame) -> Table:
    ok = cases[cases["status"] == "ok"]
    columns = {"rho_f": Column(RATIO, ".3%")} if (ok["rho_f"] > 0).any() else {}
    for mode in results.model.modes:
        if f"beta_{mode}" in ok and ok[f"beta_{mode}"].notna().any():
            columns[f"beta_{mode}"] = Column(MODES[mode], ".2f", group="β")
    columns["beta"] = Column(labels.SYSTEM, ".2f", group="β")
    columns["pf"] = labels.column(results, "pf")
    frame = ok[[*axes(results), *columns, "formula_status", "outside_range"]]
    one_mode = Text(
        "With no CFRP, rupture and debonding are the one mode of diagonal tension.",
        "Sem CFRP, ruptura e descolamento são o mesmo modo, a tração diagonal.",
    )
    note = join([one_mode if (ok["rho_f"] == 0).any() else "", _coverage_note(results, cases)])
    caption = Text("β of each mode and of the series system", "β de cada modo e do sistema em série")
    return _table(results, "modes", caption, frame, columns, note)


def _by_mode(results: Results, cases: pd.DataFrame, modes: pd.DataFrame) -> Iterator[Table]:
    modes = modes.sort_values("case", kind="stable", ignore_index=True)
    modes = modes.join(cases[[*axes(results), "outside_range"]].add_prefix("case_"), on="case")
    acting = [name for name in results.variables if (modes[f"importance_{name}"] > 0).any()]
    governing = modes.dropna(subset="beta").sort_values(["case", "beta"]).drop_duplicates("case")

    def table(name: str, caption: Words, rows: pd.DataFrame, prefix: str, note: Words = "") -> Table:
        columns = {"mode": Column(Text("Mode", "Modo"), words=MODES), "beta": Column("β", ".2f")}
        for variable in (labels.variable(results, each) for each in acting if prefix + each in rows):
            unit = f"({variable.unit})" if prefix == "x_" and variable.unit else ""
            digits = ".1f" if unit else ".3f" if prefix == "importance_" else ".2f"
            columns[prefix + variable.name] = Column(join([labels.short(variable), unit]), digits)
        keys = {f"case_{key}": key for key in (*axes(results), "outside_range")}
        frame = rows[[*keys, *columns]].rename(columns=keys)
        return _table(results, name, caption, frame, columns, join([note, _coverage_note(results, cases)]))

    caption = Text(
        "Importance factors α² of each mode, by FORM", "Fatores de importância α² de cada modo, por FORM"
    )
    yield table("importance_by_mode", caption, modes, "importance_")
    caption = Text("The design point of each mode, by FORM", "Ponto de projeto de cada modo, por FORM")
    yield table("design_points", caption, modes, "x_")
    caption = Text(
        "Partial factors implied by the governing mode",
        "Coeficientes parciais implícitos no modo preponderante",
    )
    note = Text(
        "Design point over nominal value for a load, and the inverse for a resistance. The nominal values "
        "are fck, 500 MPa, the nominal shears, the sheet's guaranteed strength, and 1. A dash marks a "
        "variable that has no effect.",
        "Ponto de projeto sobre valor nominal para uma carga, e o inverso para uma resistência. Os valores "
        "nominais são fck, 500 MPa, os cortantes nominais, a resistência garantida do tecido e 1. Um traço "
        "indica variável sem efeito.",
    )
    yield table("implied_factors", caption, governing, "factor_", note)
