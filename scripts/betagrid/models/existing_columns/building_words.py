"""What is said of a building's ranking: under its table and figure, and among the findings."""

from collections.abc import Iterator, Sequence

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.findings import named
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes
from betagrid.models.existing_columns.building import lives, per_target, ranking, targets
from betagrid.models.existing_columns.building_details import EXTRA_CORES
from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text, translate

MOST_NAMED = 12
OF_THE_CHECK = ("phi", "stress_block", "gamma_dead", "gamma_live")
OF_THE_COLUMN = ("width", "depth", "rho", "steel_loss", "fcm", "n_cores", "cov_fc", "fym")
OF_BENDING = ("effective_length", "load_eccentricity", "bars_per_side", "bar_cover", "creep_ratio")
NO_RESERVE = Text(
    "Nominal loads that are not given are the largest with which the column as built passes its check "
    "({check}).",
    "As cargas nominais não informadas são as maiores com que o pilar, como construído, atende à verificação "
    "({check}).",
)
BELOW = Text(
    "{below} of {total} columns are below β = {target}, and {passing} of those pass their check ({check}).",
    "{below} de {total} pilares ficam abaixo de β = {target}, e {passing} deles atendem à verificação "
    "({check}).",
)
YEARS_LEFT = Text(
    "Years left until β falls below {target}: {names}.", "Anos até β cair abaixo de {target}: {names}."
)
AS_BUILT = Text(
    "Below β = {target} even with no corrosion: {names}.",
    "Abaixo de β = {target} mesmo sem corrosão: {names}.",
)
FEW_CORES = Text(
    "Few cores say little about the lowest strengths, so more cores or a prior (prior_cov, prior_cores) "
    "would change β, and may be enough.",
    "Poucos testemunhos dizem pouco sobre as menores resistências: mais testemunhos ou informação a priori "
    "(prior_cov, prior_cores) alterariam β e podem bastar.",
)
MORE_CORES = Text(
    "{extra} more cores of the same mean and scatter would bring to β = {target}: {names}.",
    "Mais {extra} testemunhos, com a mesma média e dispersão, levariam a β = {target}: {names}.",
)
NO_FAILURES = Text(
    "No sample failed, so β is only known to exceed {beta}: {names}.",
    "Nenhuma amostra falhou, e só se sabe que β supera {beta}: {names}.",
)
NO_LOADS = Text(
    "No loads are given for {names}. They are taken as the most that pass the check, so neither β nor the "
    "check describes the real column.",
    "Não há cargas para {names}. Adotam-se as maiores que atendem à verificação, de modo que nem β nem a "
    "verificação descrevem o pilar real.",
)
ASSUMED = Text("Not given, and so assumed: {values}.", "Não informado e, por isso, suposto: {values}.")
NEEDS_SIMULATION = Text(
    "With few cores a column can fail in two ways, and FORM and SORM misjudge β. Remove method.",
    "Com poucos testemunhos o pilar pode falhar de dois modos, e FORM e SORM erram β. Remova method.",
)
SOURCE_IS_UNSAFE = Text(
    "The source's assessment is unsafe for a real column: use the predictive one.",
    "A avaliação da fonte é contra a segurança em um pilar real: use a preditiva.",
)
LOSSES_NOTE = Text(
    "β+ is β with {extra} more cores of the same mean and scatter. The allowable loss is that at which β "
    "meets the target, counted from the steel as built. The code's check may allow less.",
    "β+ é o β com mais {extra} testemunhos de mesma média e dispersão. A perda admissível é aquela com que β "
    "atinge o alvo, contada da armadura original. A verificação pode admitir menos.",
)
LIVES_NOTE = Text(
    "β and the verdict are for failure between today and the year {last}. The code's check is of today.",
    "β e a situação referem-se à falha entre hoje e o ano {last}. A verificação é a de hoje.",
)


def stamp(results: Results) -> Words:
    """A study says that it is an example in its title, so the stamp goes when a user retitles a copy."""
    made_up = "made-up" in translate(results.title, "en").lower()
    return Text("Made-up building", "Edifício fictício") if made_up else ""


def check(results: Results) -> Words:
    """The check is the code's only while it keeps the code's factors."""
    factors = (each for each in results.model.parameters if each.name in OF_THE_CHECK)
    kept = all((results.cases[each.name] == each.default).all() for each in factors)
    return "ACI 562" if kept else Text("own factors", "coeficientes próprios")


def derived_loads(results: Results) -> Words:
    restated = {"dead", "live"} & set(results.replaced)
    return (
        fill(NO_RESERVE, check=check(results))
        if results.cases["dead_load"].isna().any() and not restated
        else ""
    )


def titles(results: Results, cases: pd.DataFrame) -> list[Words]:
    keys = cases[["name", *(axis for axis in grid_axes(results) if axis != results.time)]]
    return [labels.setting(results, row) for row in keys.to_dict("records")]


def _listing(names: Sequence[Words]) -> Text:
    return join([*names[:MOST_NAMED], "…" * (len(names) > MOST_NAMED)], "; ")


def cautions(results: Results, ranked: pd.DataFrame) -> Iterator[Text]:
    misses = [
        fill(AS_BUILT, target=number(target), names=_listing(titles(results, missing)))
        for target in targets(results)
        if len(missing := ranked[ranked[per_target("verdict", target)] == "misses_uncorroded"])
    ]
    if misses:
        yield join([*misses, FEW_CORES])
    if len(unfailed := ranked.dropna(subset="beta_at_least")):
        least = number(unfailed["beta_at_least"].min(), ".2f")
        yield fill(NO_FAILURES, names=_listing(titles(results, unfailed)), beta=least)
    if len(unloaded := ranked[~ranked["loads_given"]]):
        yield fill(NO_LOADS, names=_listing(titles(results, unloaded)))
    matter = {*OF_THE_COLUMN, *OF_BENDING[: None if results.model.modes else 2]} - {
        *results.keys,
        *results.define,
    }
    if unset := {p.name: p.default for p in results.model.parameters if p.name in matter}:
        yield fill(ASSUMED, values=named(results, unset))
    if results.approximate and (ranked["assessment"] == "predictive").any():
        yield NEEDS_SIMULATION
    if (ranked["assessment"] == "source").any():
        yield SOURCE_IS_UNSAFE


def ranking_note(results: Results) -> Words:
    if (ranked := ranking(results)) is None:
        return ""
    if results.time:
        return join([fill(LIVES_NOTE, last=number(ranked[results.time].max())), *cautions(results, ranked)])
    return join([fill(LOSSES_NOTE, extra=number(EXTRA_CORES)), *cautions(results, ranked)])


def findings(results: Results) -> Iterator[Text]:
    if (ranked := ranking(results)) is None:
        return
    left = lives(results)
    for target in targets(results):
        below = ranked[(ranked["beta"] < target) | (ranked["status"] == "all_failed")]
        if left is not None:
            ending = left[(left["target"] == target) & ~left["at_least"]]
            ending = ending.dropna(subset="remaining_life").sort_values("remaining_life")
            years = zip(titles(results, ending), ending["remaining_life"], strict=True)
            if names := [fill("{name} ({count})", name=name, count=number(count)) for name, count in years]:
                yield fill(YEARS_LEFT, target=number(target), names=_listing(names))
        elif len(below):
            sizes = {"below": len(below), "total": len(ranked), "passing": below["passes_aci562"].sum()}
            counts = {key: number(size) for key, size in sizes.items()}
            yield fill(BELOW, target=number(target), check=check(results), **counts)
    # The model's first finding has said that already.
    yield from (caution for caution in cautions(results, ranked) if caution != SOURCE_IS_UNSAFE)
    for target in () if results.time else targets(results):
        if len(saved := ranked[(ranked["beta"] < target) & (ranked["beta_more_cores"] >= target)]):
            helped = _listing(titles(results, saved))
            yield fill(MORE_CORES, extra=number(EXTRA_CORES), target=number(target), names=helped)
