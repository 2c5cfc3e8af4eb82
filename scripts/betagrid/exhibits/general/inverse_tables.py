"""The tables of any study with `solve_for` or `calibrate`."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from betagrid.exhibits import factors, labels, solutions
from betagrid.exhibits.general.exhibits import outcomes_note
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import split
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import fill, join, number
from betagrid.text import Text


def tables(results: Results) -> Iterator[Table]:
    if results.calibrated:
        yield calibrated_factors(results)
        yield beta_spread(results)
    elif results.sought:
        yield summary(results, solutions.solutions(results))


def summary(results: Results, cases: pd.DataFrame) -> Table:
    name, rows = results.sought, []
    for values, part in split(cases, ["target_beta"]):
        counts = {outcome: int((part["outcome"] == outcome).sum()) for outcome in labels.OUTCOMES}
        found = part[name].dropna().agg(["min", "median", "max"]).add_prefix(f"{name}_")
        rows.append({**values, "cases": len(part), **counts, **found})
    headings = {"min": labels.LEAST, "median": labels.MEDIAN, "max": labels.GREATEST}
    group = labels.column(results, name).label
    columns = {
        **labels.columns(results, ["target_beta"]),
        "cases": Column(labels.CASES),
        **{outcome: Column(text) for outcome, text in labels.OUTCOMES.items()},
        **{f"{name}_{kind}": Column(text, ".4g", group=group) for kind, text in headings.items()},
    }
    caption = Text("Summary of the search for the target β", "Resumo da busca pelo β alvo")
    return Table("summary", caption, pd.DataFrame(rows), columns, note=outcomes_note(results), role="summary")


def calibrated_factors(results: Results) -> Table:
    rows = [keys | factors.describe(results, cases) for keys, cases in factors.factor_sets(results)]
    frame, names = pd.DataFrame(rows), results.found
    columns = labels.columns(results, [*factors.per_keys(results), "target_beta"])
    for stage, suffix in (("beta_before", "_before"), ("beta", "")):
        for name in names:
            if not suffix or frame[name + suffix].notna().any():
                # Three decimals suit a partial factor; a parameter of another size needs its own digits.
                digits = ".3f" if frame[name + suffix].abs().dropna().between(0.1, 100).all() else ".4g"
                columns[name + suffix] = labels.column(results, name, digits, factors.STAGES[stage])
    columns |= {"cases": Column(labels.CASES), **labels.columns(results, ["status"])}
    if any(remark.en for remark in frame["remarks"]):
        columns["remarks"] = Column(Text("Remarks", "Observações"))

    assert results.inverse
    ranges = [
        fill(
            Text("{factor} from {lower} to {upper}", "{factor} de {lower} a {upper}"),
            factor=labels.short(labels.quantity(results, name)),
            lower=number(lower),
            upper=number(upper),
        )
        for name, (lower, upper) in results.inverse.bounds.items()
    ]
    floor = results.inverse.floor
    limits = join([*ranges, "" if floor is None else f"β ≥ {number(floor)}"], "; ")
    note = Text(
        "By weighted least squares on β, with {limits}.",
        "Por mínimos quadrados ponderados em β, com {limits}.",
    )
    caption = Text("Calibrated factors", "Coeficientes calibrados")
    return Table("factors", caption, frame, columns, note=fill(note, limits=limits), role="summary")


def beta_spread(results: Results) -> Table:
    stages = factors.stages(results)
    names = {"beta_before": "before", "beta": "after"}
    rows = [
        keys | {"calibration": names[stage], "cases": len(cases)} | factors.spread(cases, stage)
        for keys, cases in factors.factor_sets(results)
        for stage in stages
    ]
    beta = Column("", ".2f", group="β")
    columns = {
        **labels.columns(results, [*factors.per_keys(results), "target_beta"]),
        "calibration": Column(
            Text("Factors", "Coeficientes"), words={names[s]: text for s, text in stages.items()}
        ),
        "ok": Column(Text("Cases ok", "Casos ok")),
        "beta_min": replace(beta, label=labels.LEAST),
        "beta_mean": replace(beta, label=labels.MEAN),
        "beta_max": replace(beta, label=labels.GREATEST),
        "rms_miss": Column(Text("RMS miss", "Desvio RMS"), ".3f"),
        "share_below": Column(Text("Below target", "Abaixo do alvo"), ".0%"),
    }
    note = Text(
        "The mean, and the root-mean-square (RMS) miss of the target, are weighted. Least squares centre "
        "β on the target, so that many cases end below it.",
        "A média e o desvio quadrático médio (RMS) em relação ao alvo são ponderados. Os mínimos quadrados "
        "centram β no alvo, de modo que muitos casos terminam abaixo dele.",
    )
    caption = Text("β before and after calibration", "β antes e depois da calibração")
    return Table("beta_spread", caption, pd.DataFrame(rows), columns, note=note)
