"""The columns of a real building, ranked by β, with the steel that each may lose."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from scipy import special

from betagrid.arrays import Array
from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import masked
from betagrid.models.existing_columns.building_details import CURVES, EXTRA_CORES, LOSSES, is_building
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text, translate

VERDICTS = {
    "meets": Text("Meets", "Atende"),
    "corroded": Text("Too corroded", "Corrosão excessiva"),
    "misses_uncorroded": Text("Misses uncorroded", "Não atende nem sem corrosão"),
    "misses": Text("Every sample fails", "Todas as amostras falham"),
    "unknown": Text("No result", "Sem resultado"),
}
MISSES_UNCORRODED = Text(
    "Below β = {target} even with no corrosion: {names}.",
    "Abaixo de β = {target} mesmo sem corrosão: {names}.",
)
FEW_CORES = Text(
    "Few cores say little about the lowest strengths, so more cores or a prior (prior_cov, prior_cores) "
    "would change β, and may be enough.",
    "Poucos testemunhos dizem pouco sobre as menores resistências: mais testemunhos ou informação a priori "
    "(prior_cov, prior_cores) alterariam β e podem bastar.",
)
NO_FAILURES = Text(
    "No sample failed, so β is only known to exceed {beta}: {names}.",
    "Nenhuma amostra falhou, e só se sabe que β supera {beta}: {names}.",
)
# The source's, within fib's range of 3.1 to 3.8 for existing structures.
USUAL_TARGET = 3.5
MOST_NAMED = 12
OF_THE_COLUMN = ("width", "depth", "rho", "steel_loss", "fcm", "n_cores", "cov_fc", "fym")


def stamp(results: Results) -> Words:
    """A study says that it is an example in its title, so the stamp goes when a user retitles a copy."""
    made_up = "made-up" in translate(results.title, "en").lower()
    return Text("Made-up building", "Edifício fictício") if made_up else ""


def targets(results: Results) -> Sequence[float]:
    return results.targets or (USUAL_TARGET,)


def suffix(target: float) -> str:
    return f"{target:.10g}"


def allowable_loss(losses: Array, beta: Array, target: float) -> float:
    """The loss at which β first falls to the target: 1 if it never does, NaN if it starts below it.

    `beta` is NaN where it is not known, and the answer then is too, unless the target is crossed before.
    This reads a stored curve, where `solve_for` would search, so that a new target solves nothing again.
    """
    order = np.argsort(losses, kind="stable")
    losses, beta = losses[order], beta[order]
    meets = beta >= target
    if meets.all():
        return float(losses[-1])
    first = int(meets.argmin())
    if first == 0 or np.isnan(beta[first]):
        return np.nan
    return float(np.interp(target, beta[[first, first - 1]], losses[[first, first - 1]]))


def ranking(results: Results) -> pd.DataFrame:
    """The cases from the lowest β up. Those with no result come first, since they may be the worst.

    Those in which no sample failed come last. They meet a target only if the bound on β shows it.
    """
    cases = masked(results).reset_index(drop=True)
    with np.load(results.details / CURVES) as saved:
        curves, more_cores = saved["beta"], saved["more_cores"]
    ok = (cases["status"] == "ok").to_numpy()
    beta, loss = cases["beta"].to_numpy(float), cases["steel_loss"].to_numpy(float)
    uncorroded = np.where(loss == 0, beta, curves[:, 0])
    unfailed = (cases["status"] == "no_failures").to_numpy()
    at_least = np.where(unfailed, -special.ndtri(results.cases["pf"].to_numpy(float)), np.nan)
    added = {
        "beta_at_least": at_least,
        "beta_uncorroded": np.where(ok, uncorroded, np.nan),
        "beta_more_cores": np.where(ok, more_cores, np.nan),
    }
    for target in targets(results):
        allowable = np.full(len(cases), np.nan)
        for i in np.flatnonzero(ok):
            # The column's own result joins its curve, so that the verdict and the allowance always agree.
            other = loss[i] != LOSSES
            own_curve = np.append(LOSSES[other], loss[i]), np.append(curves[i, other], beta[i])
            allowable[i] = allowable_loss(*own_curve, target)
        added[f"allowable_loss_{suffix(target)}"] = allowable
        verdicts = {
            "meets": (beta >= target) | (at_least >= target),
            "corroded": ok & (uncorroded >= target),
            "misses_uncorroded": ok & (uncorroded < target),
            "misses": (cases["status"] == "all_failed").to_numpy(),
        }
        added[f"verdict_{suffix(target)}"] = np.select(list(verdicts.values()), list(verdicts), "unknown")
    # The code's check needs no β, and stands whatever became of the search for one.
    checked = results.cases[["fceq", "design_resistance", "design_load", "passes_aci562"]].reset_index(
        drop=True
    )
    cases = cases.assign(**added, **checked, loads_given=cases["dead_load"].notna())
    return cases.sort_values(["beta_at_least", "beta"], na_position="first", kind="stable")


def other_axes(results: Results) -> list[str]:
    return [axis for axis in results.axes if axis not in results.listed]


def titles(results: Results, cases: pd.DataFrame) -> list[Words]:
    keys = cases[["name", *other_axes(results)]]
    return [labels.setting(results, row) for row in keys.to_dict("records")]


def _listing(results: Results, cases: pd.DataFrame) -> Text:
    more = ["…"] if len(cases) > MOST_NAMED else []
    return join([*titles(results, cases.head(MOST_NAMED)), *more], "; ")


def cautions(results: Results, ranked: pd.DataFrame) -> Iterator[Text]:
    misses = [
        fill(MISSES_UNCORRODED, target=number(target), names=_listing(results, missing))
        for target in targets(results)
        if len(missing := ranked[ranked[f"verdict_{suffix(target)}"] == "misses_uncorroded"])
    ]
    if misses:
        yield join([*misses, FEW_CORES])
    if len(unfailed := ranked.dropna(subset="beta_at_least")):
        least = number(unfailed["beta_at_least"].min(), ".2f")
        yield fill(NO_FAILURES, names=_listing(results, unfailed), beta=least)
    if len(unloaded := ranked[~ranked["loads_given"]]):
        assumed = Text(
            "No loads are given for {names}. They are taken as the most that ACI 562 allows, so neither "
            "β nor the check describes the real column.",
            "Não há cargas para {names}. Adotam-se as maiores que o ACI 562 admite, de modo que nem β nem a "
            "verificação descrevem o pilar real.",
        )
        yield fill(assumed, names=_listing(results, unloaded))
    if unset := [name for name in OF_THE_COLUMN if name not in results.keys and ranked[name].nunique() == 1]:
        values = {name: ranked[name].iloc[0] for name in unset}
        assumed = Text(
            "Not given, and so assumed: {values}.", "Não informado e, por isso, suposto: {values}."
        )
        yield fill(assumed, values=labels.setting(results, values, spelt_out=True))
    if results.approximate and (ranked["assessment"] == "predictive").any():
        yield Text(
            "With few cores a column can fail in two ways, and FORM and SORM misjudge β. Remove method.",
            "Com poucos testemunhos o pilar pode falhar de dois modos, e FORM e SORM erram β. Remova method.",
        )
    if (ranked["assessment"] == "source").any():
        yield Text(
            "assessment: source is unsafe for a real column. Use predictive.",
            "assessment: source é contra a segurança em um pilar real. Use predictive.",
        )


def findings(results: Results) -> Iterator[Text]:
    if not is_building(results):
        return
    ranked = ranking(results)
    for target in targets(results):
        below = ranked[(ranked["beta"] < target) | (ranked["status"] == "all_failed")]
        count = Text(
            "{below} of {total} columns are below β = {target}, and {passing} of those pass ACI 562.",
            "{below} de {total} pilares ficam abaixo de β = {target}, e {passing} deles atendem ao ACI 562.",
        )
        if len(below):
            sizes = {"below": len(below), "total": len(ranked), "passing": below["passes_aci562"].sum()}
            yield fill(count, target=number(target), **{key: number(n) for key, n in sizes.items()})
    yield from cautions(results, ranked)
    helped = Text(
        "{extra} more cores of the same mean and scatter would bring to β = {target}: {names}.",
        "Mais {extra} testemunhos, com a mesma média e dispersão, levariam a β = {target}: {names}.",
    )
    for target in targets(results):
        if len(saved := ranked[(ranked["beta"] < target) & (ranked["beta_more_cores"] >= target)]):
            yield fill(
                helped, extra=number(EXTRA_CORES), target=number(target), names=_listing(results, saved)
            )
