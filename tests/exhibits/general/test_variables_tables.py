import numpy as np
import pandas as pd
import pytest

from betagrid.exhibits.general.variables_words import KEYS, LAWS
from betagrid.probability.families import FAMILIES
from betagrid.probability.variable import LAW_KEYS
from betagrid.report.exhibits import write_tables

FORMULAS = """\
grid: {fck: [20, 40], n: [1, 50]}
define: {load: 0.1 * fck}
variables:
  R: {distribution: lognormal, characteristic: fck, fractile: 0.05, cov: 0.15}
  D: {distribution: normal, mean: 1.5 * load, sd: 0.5, truncate: [0, null]}
  Q: {distribution: gumbel, location: 2, scale: 0.5, maximum_of: n}
  c: {distribution: normal, mean: 0.25, sd: 0}
correlation: [[D, Q, n / 100, spearman]]
limit_states: {a: R - D - Q, b: R * c - Q}
system: [[a], [b]]
method: form
"""


@pytest.fixture
def written(results_of, tmp_path):
    def tables(text, language="en"):
        manifest = {entry["name"]: entry for entry in write_tables(results_of(text), language, tmp_path)}
        return manifest, pd.read_csv(tmp_path / "variables.csv", index_col="variable")

    return tables


def test_a_study_of_formulas_shows_its_variables_correlations_and_limit_state(written):
    manifest, table = written(FORMULAS)
    log_sd = np.sqrt(np.log1p(0.15**2))
    assert float(table.bias["R"]) == pytest.approx(np.exp(1.644854 * log_sd + log_sd**2 / 2))
    assert table.distribution.tolist() == ["Lognormal", "Normal", "Gumbel max.", "Constant"]
    assert table["mean"]["D"] == "1.5 * load (3 to 6)"
    assert table.parameters["D"] == "cut to [0, ∞]"
    assert table.parameters["Q"] == "location 2; scale 0.5; maximum of n (1 to 50)"
    assert table.final_mean["Q"] == "2.289 to 4.245"
    assert manifest["variables_correlations"]["rows"] == [["D", "Q", "n / 100 (0.01 to 0.5)", "Spearman"]]
    assert manifest["variables_limit_state"]["rows"][:2] == [["load", "0.1 * fck"], ["g (a)", "R - D - Q"]]
    assert "(a); (b)" in manifest["variables_limit_state"]["note"]


def test_a_study_of_a_model_shows_what_it_replaced_and_what_it_kept(written):
    text = "model: filled_tubes\nmethod: form\ngrid: {fck: [30, 50]}\nvariables: {live: {bias: 0.9}}"
    manifest, table = written(text, "pt-BR")
    assert table.index[table.replaced].tolist() == ["live"]
    assert table.loc["live", ["bias", "cov"]].astype(float).tolist() == [0.9, 0.25]
    assert table.loc["fc", ["mean_min", "mean_max"]].tolist() == [32.4, 54]
    assert "32,4 a 54" in str(manifest["variables"]["rows"])
    assert "variables_limit_state" not in manifest


def test_every_law_and_key_has_its_words():
    assert set(LAWS) == set(FAMILIES)
    assert set(LAW_KEYS) - set(KEYS) == {"mean", "cov", "sd"}


def test_a_model_error_is_shown_as_the_tests_gave_it(written, study_file):
    ratios = np.array([0.9, 1.0, 1.05, 1.1, 1.15, 1.2, 1.25, 1.4])
    study_file("test,predicted\n" + "".join(f"{100 * ratio},100\n" for ratio in ratios), "tests.csv")
    _, table = written("model: filled_tubes\nmethod: form\ntests: tests.csv")
    row = table.loc["model_error"]
    assert (row.source, row.replaced) == ("tests", True)
    assert [row["mean"], row["cov"]] == pytest.approx(
        [ratios.mean(), ratios.std(ddof=1) / ratios.mean()], rel=1e-4
    )


def test_the_table_says_that_its_laws_come_before_the_evidence(written):
    text = "variables: {R: {distribution: normal, mean: 3, sd: 1}}\nlimit_state: R - 1.5\ngiven: [R > 1]"
    assert "before the evidence: R > 1." in written(text)[0]["variables"]["note"]
