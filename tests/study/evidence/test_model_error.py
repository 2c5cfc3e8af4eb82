import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from betagrid.cli import main
from betagrid.direct import open_study
from betagrid.errors import InputError
from betagrid.report.exhibits import figures_of
from betagrid.study.evidence.model_error import model_error_table
from betagrid.study.evidence.tests_key import Tests

MIXED = """\
    specimen;series;span (m);depth (m);Ensaio (tf);Previsto (kN)
    A;old;3;1;11;98,0665
    B;old;3;1;12;98,0665
    C;new;3;1;13;98,0665
    D;new;1;1;14;98,0665
    E;odd;3;1;15;98,0665
    F;new;3;1;NA;98,0665
    G;new;3;1;16;0
    H;new;3;1;broken;98,0665
"""


def table(model, source, **settings):
    return pd.DataFrame(model_error_table(model, Tests.from_command(str(source), **settings)))


@pytest.fixture
def evidence(tmp_path):
    """Ratios that fall with fc, at the quantiles of a lognormal law, and one wild test."""
    rng = np.random.default_rng(3)
    z = stats.norm.ppf((np.arange(200) + 0.5) / 200)
    tests = pd.DataFrame({"test": 130 * np.exp(0.2 * z), "predicted": 100})
    tests = tests.assign(fc=40 + 5 * (rng.normal(size=200) - 0.6 * z), fy=300 + np.tile([-9, 9], 100))
    wild = pd.DataFrame([{"test": 900, "predicted": 100, "fc": 40, "fy": 300}])
    pd.concat([tests, wild]).to_csv(tmp_path / "tests.csv", index=False)
    ratio = tests["test"] / 100
    return {"mean": float(ratio.mean()), "sd": float(ratio.std()), "rho_fc": float(ratio.corr(tests["fc"]))}


def test_the_command_fits_a_plain_table(evidence, tmp_path, capsys):
    assert main(["model-error", str(tmp_path / "tests.csv")]) == 0
    (row,) = pd.read_csv(io.StringIO(capsys.readouterr().out)).to_dict("records")
    assert list(row)[:7] == ["code", "n_tests", "n_outliers", "mean", "sd", "best_fit", "rho_fc"]
    assert (row["n_tests"], row["n_outliers"], row["best_fit"]) == (200, 1, "lognormal")
    assert {name: row[name] for name in evidence} == pytest.approx(evidence, abs=1e-6)


def test_every_test_left_out_is_counted_under_its_reason(study_file):
    keep = ["Series = old | NEW", "span (m) / depth (m) >= 2"]
    (row,) = table("plain", study_file(MIXED, "t.csv"), exclude_rows="9", keep=keep).to_dict("records")
    assert (row["n_tests"], row["mean"], row["sd"]) == pytest.approx((3, 1.2, 0.1))
    reasons = ["listed", "keep_1", "keep_2", "no_test_value", "no_prediction"]
    assert {name: n for name, n in row.items() if "excluded_" in name} == {
        f"excluded_{r}": 1 for r in reasons
    }


@pytest.mark.parametrize(
    ("model", "settings", "message"),
    [
        ("plain", {}, "row 9, column E .* 'broken' is not a number"),
        ("plain", {"exclude_rows": "9-90"}, "row 90 is to be excluded, but no test has that number"),
        ("plain", {"exclude_rows": "7-4"}, "'7-4' is not a row or a range"),
        ("plain", {"keep": ["serie = old"]}, "Did you mean 'series'"),
        ("plain", {"keep": ["series > 1"]}, "row 2, column B .* a condition needs one"),
        ("plain", {"keep": ["1 < span < 2"]}, "is not a condition"),
        ("plain", {"keep": ["series = none"]}, "leave out every test"),
        ("filled_tube", {}, "Did you mean 'filled_tubes'"),
    ],
)
def test_a_faulty_setting_is_refused(study_file, model, settings, message):
    with pytest.raises(InputError, match=message):
        table(model, study_file(MIXED, "t.csv"), **settings)


def test_the_52_column_tests_go_through_the_same_code(root):
    (row,) = table(
        "redistribution", root / "config/published/column_tests.csv", keep_outliers=True
    ).itertuples()
    assert (row.n_tests, row.mean, row.sd) == pytest.approx((52, 0.96, 0.14), abs=0.01)


def test_a_study_of_formulas_uses_the_fitted_law(evidence, solve):
    cases = solve("""
        tests: {path: tests.csv, variable: theta}
        variables: {theta: {distribution: normal, mean: 1, cov: 0.05}}
        limit_state: theta - 0.7
        method: form
    """)
    shape = np.sqrt(np.log1p((evidence["sd"] / evidence["mean"]) ** 2))
    assert cases["beta"][0] == pytest.approx(np.log(evidence["mean"] / 0.7) / shape - shape / 2, abs=1e-4)


def test_a_study_of_formulas_uses_the_significant_correlation_alone(evidence, solve):
    cases = solve("""
        tests: {path: tests.csv, distribution: normal}
        variables:
          model_error: {distribution: normal, mean: 1, sd: 1}
          fc: {distribution: normal, mean: 1, sd: 0.3}
          fy: {distribution: normal, mean: 1, sd: 0.4}
        limit_state: model_error + fc + fy - 2
        method: form
    """)
    variance = evidence["sd"] ** 2 + 0.25 + 2 * evidence["rho_fc"] * evidence["sd"] * 0.3
    assert cases["beta"][0] == pytest.approx(evidence["mean"] / np.sqrt(variance), abs=1e-5)


def test_a_model_solves_as_if_the_fit_had_been_typed(evidence, solve):
    def beta(option, more=""):
        return solve(f"model: filled_tubes\nmethod: form\ngrid: {{model_error: {option}}}\n{more}")["beta"][0]

    def typed(mean):
        return (
            f"variables: {{model_error: {{mean: {mean}, cov: {evidence['sd'] / evidence['mean']}}}}}\n"
            f"correlation: [[model_error, fc, {evidence['rho_fc']}]]"
        )

    study = (
        "model: filled_tubes\nmethod: form\ngrid: {model_error: [none, measured, unbiased]}\ntests: tests.csv"
    )
    expected = [beta("none"), beta("measured", typed(evidence["mean"])), beta("unbiased", typed(1))]
    assert solve(study)["beta"].tolist() == pytest.approx(expected, abs=1e-5)
    assert abs(expected[1] - beta("measured")) > 0.05


def test_each_code_takes_its_own_tests(study_file, solve):
    rows = [
        f"{code},{mean + step},1" for code, mean in (("en1994", 1), ("nbr8800", 2)) for step in (-0.1, 0, 0.1)
    ]
    study_file("\n".join(["code,test,predicted", *rows]), "t.csv")
    study = "model: filled_tubes\nmethod: form\ngrid: {code: %s}\n"
    typed = "variables: {model_error: {distribution: normal, mean: %d, sd: 0.1}}\n"
    typed += "correlation: [[model_error, fc, 0]]"
    cases = solve(study % "[nbr8800, en1994]" + "tests: {path: t.csv, distribution: normal}")
    expected = [
        solve(study % code + typed % mean)["beta"][0] for code, mean in (("nbr8800", 2), ("en1994", 1))
    ]
    assert cases["beta"].tolist() == pytest.approx(expected, abs=1e-5)


def test_the_figures_of_a_fit_draw_its_tests_and_a_study_may_declare_more(evidence, results_of):
    own = "figures: {mine: {from: tests, kind: scatter, x: fc, y: ratio, where: not outlier}}"
    results = results_of(f"model: filled_tubes\nmethod: none\ntests: tests.csv\n{own}")
    drawn = {chart.name: chart.numbers.frame for chart in figures_of(results)}
    assert drawn["mine"]["ratio"].corr(drawn["mine"]["fc"]) == pytest.approx(evidence["rho_fc"])
    assert drawn["model_error_parity"]["tested"].max() == 900
    assert drawn["model_error_boxes"]["ratio_median"].item() == pytest.approx(1.3)
    laws = drawn["model_error_laws"]
    assert laws["fitted"].to_numpy() == pytest.approx(
        stats.lognorm.cdf(laws["ratio"], 0.2, scale=1.3), abs=2e-3
    )
    assert laws["observed"].to_numpy() == pytest.approx(laws["fitted"], abs=0.005)


def test_editing_the_table_changes_the_results(evidence, results_of, tmp_path):
    study = "model: filled_tubes\nmethod: none\ntests: tests.csv"
    first = results_of(study)
    tests = pd.read_csv(tmp_path / "tests.csv")
    tests.assign(predicted=200).to_csv(tmp_path / "tests.csv", index=False)
    second = results_of(study)
    assert first.tests != second.tests
    means = [results.means(results.cases.iloc[0])[1].model_error[0] for results in (first, second)]
    assert means == pytest.approx([evidence["mean"], evidence["mean"] / 2])


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("tests: t.csv\ngrid: {model_error: none}", "no case would use the tests"),
        ("tests: t.csv\ngrid: {code: en1994}", "Add tests for en1994"),
        ("tests: t.csv", "no law can be fitted for nbr8800"),
        ("tests: t.csv\nvariables: {model_error: {cov: 0.1}}", "both give its statistics"),
        ("tests: t.csv\ncorrelation: [[fc, model_error, 0.1]]", "come from the tests"),
        ("tests: {path: t.csv, variable: modelerror}", "Did you mean 'model_error'"),
        ("tests: {path: t.csv, exclude: [2]}", "exclude_rows"),
        ("tests: https://example.invalid/t.csv", "needs its file's sha256"),
        ("tests: absent.csv", "absent.csv"),
    ],
)
def test_a_study_that_cannot_use_its_tests_is_refused(study_file, refusal, lines, words):
    study_file("code,test,predicted\nnbr8800,11,10\nnbr8800,12,10\n", "t.csv")
    assert words in refusal(f"model: filled_tubes\nmethod: form\n{lines}")


def test_the_settings_take_any_spelling_and_either_slash_and_the_variable_keeps_its_every(
    evidence, study_file
):
    study = open_study(
        study_file(r"""
            tests: {Path: .\tests.csv, distribution: Log-Normal, variable: E}
            grid: {year: 5}
            time: year
            variables: {E: {distribution: normal, mean: 1, sd: 0.1, every: 1}}
            limit_state: E - 0.5
        """)
    )
    error = study.variables["E"].over(None, {})
    assert (error.distribution, error.every) == ("lognormal", 1)
    assert error.mean == pytest.approx(evidence["mean"])
