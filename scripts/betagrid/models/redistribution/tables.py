"""The designs and their β, and the comparison with Deuschle (2019)."""

from collections.abc import Iterator

import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.published import COMPUTED, PUBLISHED
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, left_out, masked
from betagrid.models.redistribution import comparison
from betagrid.models.redistribution.frames import ANALYSIS, by_frame
from betagrid.models.redistribution.wording import analysis_label, limits_label
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, join, symbol
from betagrid.probability import fitting
from betagrid.text import Text

MOST_CASES = 5000
OURS, SOURCE = "betagrid", "Deuschle"
RATIO = symbol("p_f / p_{f,1}")
# Deuschle's section 4.3: the scatter that the specimens' making and their testing add to the model's.
BATCH_COV, TEST_COV = 0.044, 0.04


def tables(results: Results) -> Iterator[Table]:
    if len(results.cases) <= MOST_CASES:
        yield designs(results)
    compared = comparison.beside_published(results)
    if compared.empty:
        return
    yield published_beta(compared)
    yield published_steel(compared)
    if (tests := comparison.column_tests(results)) is not None:
        yield column_tests(tests)
        yield error_statistics(tests["ratio"].dropna())


def designs(results: Results) -> Table:
    """It takes the place of the general table of every case."""
    cases = by_frame(results, masked(results))
    naming = ["name", *grid_axes(results)] if "name" in results.keys else results.axes
    sought = [name for name in results.found if name in cases]
    targets = [name for name in results.axes if name == "target_beta"]
    naming = list(dict.fromkeys([*(name for name in naming if name not in ANALYSIS), *targets, *sought]))
    columns = labels.columns(results, naming) | {"design": Column(Text("Design", "Dimensionamento"))}
    columns |= {name: labels.column(results, name, ".2f") for name in ("as_layer", "as_beam")}
    note: Words = ""
    if results.has_beta:
        columns |= labels.columns(results, ["beta", "pf"]) | {"pf_ratio": Column(RATIO, ".2f")}
        note = Text(
            "The ratio is to the same frame's elastic design, or to the design nearest to it.",
            "A razão é para o dimensionamento elástico do mesmo pórtico, ou para o mais próximo dele.",
        )
    if (cases["status"] != "ok").any():
        columns |= labels.columns(results, ["status"])
    exceeded = cases["limits_exceeded"].astype(object).fillna("")
    words = {names: limits_label(names) for names in exceeded.unique()}
    columns["limits_exceeded"] = Column(Text("Limits exceeded", "Limites excedidos"), words=words)
    kept = [*naming, *ANALYSIS, *columns, "pf_cov", "status", "within_code_limits", "stalled_samples"]
    frame = cases.assign(
        design=[
            "" if row[list(ANALYSIS)].isna().any() else analysis_label(row) for _, row in cases.iterrows()
        ],
        limits_exceeded=exceeded,
    )
    caption = Text(
        "The steel of each design, and the column's reliability",
        "Armaduras de cada caso e confiabilidade do pilar",
    )
    frame = frame[[name for name in dict.fromkeys(kept) if name in frame]]
    return Table("results", caption, frame, columns, note=join([note, left_out(cases)]))


def published_beta(compared: pd.DataFrame) -> Table:
    columns = {
        "name": Column(labels.CASE),
        "beta": Column(COMPUTED, ".2f"),
        "beta_published": Column(PUBLISHED, ".2f"),
        "difference": Column(labels.DIFFERENCE, "+.2f"),
        "pf": Column(OURS, ".2e", group=symbol("p_f")),
        "pf_published": Column(SOURCE, ".2e", group=symbol("p_f")),
        "pf_ratio": Column(OURS, ".2f", group=RATIO),
        "pf_ratio_published": Column(SOURCE, ".2f", group=RATIO),
    }
    caption = Text(
        "β beside Deuschle's Tables 6-3, 6-5, 6-7 and 6-9",
        "β ao lado das Tabelas 6-3, 6-5, 6-7 e 6-9 de Deuschle",
    )
    frame = compared[[*columns, "pf_cov"]]
    return Table("published_beta", caption, frame, columns, note=comparison.WHY_LOWER, role="comparison")


def published_steel(compared: pd.DataFrame) -> Table:
    column = Text("Column, each layer (cm²)", "Pilar, por camada (cm²)")
    beam = Text("Beam at the joint (cm²)", "Viga no nó (cm²)")
    columns = {
        "name": Column(labels.CASE),
        "as_layer": Column(OURS, ".3f", group=column),
        "as_layer_published": Column(SOURCE, ".3f", group=column),
        "as_beam": Column(OURS, ".3f", group=beam),
        "as_beam_published": Column(SOURCE, ".3f", group=beam),
        "misprint": Column(Text("Misprint in the source", "Erro de impressão na fonte")),
    }
    frame = compared.assign(misprint=[comparison.MISPRINTS.get(name, "") for name in compared["name"]])
    note = Text(
        "Nominal areas: the dissertation prints means, which are 0.99 of them. Its column steel of example 4 "
        "is up to 3.4 % above ours, for a reason that we did not find.",
        "Áreas nominais: a dissertação imprime as médias, que são 0,99 delas. Sua armadura do pilar do "
        "exemplo 4 é até 3,4 % maior que a nossa, por motivo que não encontramos.",
    )
    caption = Text("The designed steel beside Deuschle's", "Armaduras dimensionadas ao lado das de Deuschle")
    return Table("published_steel", caption, frame[list(columns)], columns, note=note, role="comparison")


def column_tests(tests: pd.DataFrame) -> Table:
    calculated = Text("Calculated moment (kN·m)", "Momento calculado (kN·m)")
    ratio = Text("η = test / calculated", "η = ensaio / calculado")
    columns = {
        "specimen": Column(Text("Column", "Pilar")),
        "m_test_knm": Column(Text("Test moment (kN·m)", "Momento de ensaio (kN·m)"), ".2f"),
        "m_calc_knm": Column(OURS, ".2f", group=calculated),
        "m_calc_published_knm": Column(SOURCE, ".2f", group=calculated),
        "ratio": Column(OURS, ".2f", group=ratio),
        "ratio_published": Column(SOURCE, ".2f", group=ratio),
    }
    caption = Text(
        "Tested and calculated moments of columns (Deuschle's Table 4-11)",
        "Momentos de ensaio e calculados dos pilares (Tabela 4-11 de Deuschle)",
    )
    note, stamp = comparison.WHY_ASSUMED, comparison.ASSUMED_BARS
    return Table("column_tests", caption, tests, columns, note=note, stamp=stamp, role="comparison")


def error_statistics(ratio: pd.Series) -> Table:
    cov = ratio.std() / ratio.mean()
    rows = [
        (Text("Mean of η", "Média de η"), ratio.mean(), 0.955),
        (Text("Standard deviation of η", "Desvio padrão de η"), ratio.std(), 0.106),
        (Text("CoV of η", "CV de η"), cov, 0.111),
        (
            Text("CoV of the model alone", "CV só do modelo"),
            max(cov**2 - BATCH_COV**2 - TEST_COV**2, 0) ** 0.5,
            0.0938,
        ),
        (
            Text("Kolmogorov-Smirnov distance to a normal law", "Distância de Kolmogorov-Smirnov à normal"),
            fitting.rank_laws(ratio.to_numpy())["normal"],
            0.125,
        ),
        (
            Text("Critical distance, at 5 %", "Distância crítica, a 5 %"),
            fitting.ks_critical(len(ratio)),
            0.189,
        ),
    ]
    columns = {"statistic": Column(""), "computed": Column(OURS, ".3f"), "published": Column(SOURCE, ".3f")}
    used = Text(
        "The model alone is less a CoV of 0.044 for the specimens and 0.04 for the testing. The study uses "
        "Deuschle's mean and CoV.",
        "Só o modelo desconta um CV de 0,044 do lote e de 0,04 do ensaio. O estudo usa a média e o CV de "
        "Deuschle.",
    )
    return Table(
        "column_test_statistics",
        Text("The model error from the column tests", "Erro de modelo a partir dos ensaios de pilares"),
        pd.DataFrame(rows, columns=list(columns)),
        columns,
        note=join([used, comparison.WHY_ASSUMED]),
        stamp=comparison.ASSUMED_BARS,
        role="comparison",
    )
