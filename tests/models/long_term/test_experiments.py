"""The model against the shipped tests, and the model error that they give."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from betagrid.arrays import Values
from betagrid.cli import main
from betagrid.codes import mc90
from betagrid.direct import open_study
from betagrid.errors import InputError
from betagrid.mechanics.layered_beam import respond
from betagrid.models.long_term.experiments import EXPERIMENTS, specimens
from betagrid.models.long_term.model import MEASURED_ERROR, at_means, margin
from betagrid.report.exhibits import figures_of, tables_of
from betagrid.study.evidence.model_error import examine
from betagrid.study.evidence.tests_key import Tests

SHIPPED = "config/published/long_term_tests.csv"
AT_MEANS = "model: long_term\nmethod: none\n"
SAMPLED = "model: long_term\nmethod: {name: importance_sampling, cov: 0.05}\n"
# The stand-in beam, as a laboratory might tabulate it.
OWN = "b (cm);h (cm);vão (m);As (cm²);d (cm);As2 (cm²);d2 (cm);fc;UR (%);t0;idade;M (kN·m);Kd;flecha\n"
STAND_IN = "10;28;4,75;3,079;24,8;1,005;2,9;19,5;70;16;10000;8,574;;17,63\n"


def examined(path):
    return examine(EXPERIMENTS, Tests(path=path, outliers="keep"))


@pytest.fixture(scope="module")
def shipped(root):
    return examined(root / SHIPPED)


def test_the_measured_error_is_the_fit_to_the_last_readings(shipped):
    fit = shipped[0].used["all"]
    assert (fit.mean, fit.cov) == pytest.approx((MEASURED_ERROR.mean, MEASURED_ERROR.cov), abs=6e-4)
    assert fit.best_fit == MEASURED_ERROR.distribution
    assert not fit.correlations["fc"]["significant"]


def test_the_fits_agree_with_a_separate_comparison_that_took_every_load_as_uniform(shipped):
    loading, final = shipped[0].fits
    assert (final.n_tests, final.mean, final.cov) == pytest.approx((175, 1.02, 0.24), abs=0.01)
    assert (loading.mean, loading.cov) == pytest.approx((1.17, 0.31), abs=0.025)


def test_every_row_left_out_has_its_reason(shipped, root):
    table, (fits, tests) = pd.read_csv(root / SHIPPED), shipped
    rows = table.groupby(tests["excluded"][-1])["row"].agg(list).to_dict()
    assert rows.pop("not_rectangular") == table["row"][table["section"] != "R"].tolist()
    assert len(rows.pop("")) == fits.used["all"].n_tests
    assert rows == {"incomplete": [16, 24, 28], "falling": [18], "collapsed": [134, 136]}


def test_a_prediction_does_not_depend_on_the_other_tests(shipped, root):
    _, alone = examine(EXPERIMENTS, Tests(path=root / SHIPPED, keep="row = 110"))
    assert alone["predicted"][:, 109].tolist() == shipped[1]["predicted"][:, 109].tolist()


def test_the_command_prints_the_last_reading_unless_asked_for_the_first(root, capsys):
    def row(*options):
        assert main(["model-error", "long_term", str(root / SHIPPED), "--keep", "row <= 6", *options]) == 0
        (printed,) = pd.read_csv(io.StringIO(capsys.readouterr().out)).to_dict("records")
        return printed

    assert row()["mean"] == row("--measure", "final")["mean"] != row("--measure", "loading")["mean"]
    assert (row()["n_tests"], row()["n_excluded"]) == (6, 211)


@pytest.mark.parametrize(("k", "exact"), [(0.104, 5 / 48), (0.083, 1 / 12), (0.107, 0.107), (0.115, 0.115)])
def test_an_uncracked_beam_deflects_by_the_k_of_each_part_of_its_load(k, exact):
    sizes = {"span": 4000, "width": 200, "height": 400, "bottom_depth": 360, "top_depth": 40}
    test = sizes | {"bottom_steel": 0, "top_steel": 0, "loading_age": 28, "age": 28, "humidity": 60}
    test |= {"temperature": 20, "fcm": 30, "yield_stress": 500, "Md": 1, "Kd": 0.104, "Mq": 4, "Kq": k}
    found = respond(*specimens(Values({name: np.array([value], float) for name, value in test.items()})))
    stiffness = mc90.tangent_modulus(30) * 200 * 400**3 / 12
    assert found.deflection[0, 0] == pytest.approx(
        (5 / 48 + 4 * exact) * 1e6 * 4000**2 / stiffness, rel=0.005
    )


def test_a_table_of_ones_own_is_read_in_its_units_and_its_faulty_rows_are_counted(study_file):
    faults = {
        "": ("", ""),
        "incomplete": (";2,9;", ";;"),
        "impossible": ("8,574", "-8,574"),
        "beyond_range": (";70;", ";30;"),
        "load_shape": (";;17", ";0,2;17"),
        "collapsed": ("8,574", "85,74"),
        "no_test_value": ("17,63", ""),
    }
    _, tests = examined(
        study_file(OWN + "".join(STAND_IN.replace(*edit) for edit in faults.values()), "t.csv")
    )
    assert tests["excluded"][-1].tolist() == list(faults)
    assert tests["predicted"][:, 0] == pytest.approx([7.42, 17.62], rel=0.003)


def test_a_strength_is_taken_from_its_own_age_to_28_days(study_file):
    early = STAND_IN.replace("19,5", f"{19.5 * np.exp(0.25 * (1 - 2)):.3f}".replace(".", ","))
    _, tests = examined(study_file(f"t_fc;{OWN}7;{early}", "t.csv"))
    assert tests["fcm"][0] == pytest.approx(19.5, rel=0.001)


def test_a_table_without_its_moments_is_refused_by_the_missing_column(study_file):
    with pytest.raises(InputError, match="no column for Md"):
        examined(study_file(OWN.replace("M (kN·m)", "carga") + STAND_IN, "t.csv"))


@pytest.mark.parametrize(("law", "warned"), [("weibull", True), ("gumbel_min", True), ("gumbel", False)])
def test_it_is_a_short_upper_tail_that_brings_a_warning(study_file, law, warned):
    ratios = stats.norm.ppf((np.arange(40) + 0.5) / 40, 10, 1)
    study_file("test,predicted\n" + "".join(f"{ratio:.3f},10\n" for ratio in ratios), "t.csv")
    study = open_study(study_file(AT_MEANS + f"tests: {{path: t.csv, distribution: {law}}}"))
    assert ["short upper tail" in warning.en for warning in study.warnings] == [True] * warned


def test_the_error_multiplies_the_deflection_at_every_age(beam):
    case, x = beam(age=np.array([16, 400]), deflection_limit=30)
    erring = Values(vars(case), model_error="measured"), Values(vars(x), model_error=np.full(2, 1.3))
    plain = at_means(case, x)["deflection_at_mean"]
    assert at_means(*erring)["deflection_at_mean"] == pytest.approx(1.3 * plain)
    assert margin(*erring) == pytest.approx(1 - 1.3 * plain / 30)


def test_with_the_error_alone_random_beta_is_that_of_its_lognormal_law(solve):
    fixed = ", ".join(f"{name}: {{sd: 0}}" for name in ("fc", "fy1", "fy2", "nu", "G", "Q"))
    study = f"model: long_term\nmethod: form\naudit: false\nvariables: {{{fixed}}}\n"
    (case,) = solve(study + "grid: {age: 16, model_error: measured}").itertuples()
    shape = np.sqrt(np.log1p(MEASURED_ERROR.cov**2))
    assert case.beta == pytest.approx(np.log(19 / (7.42 * MEASURED_ERROR.mean)) / shape + shape / 2, abs=0.01)


def test_only_a_study_that_asks_for_the_error_has_its_columns(solve):
    rough = SAMPLED.replace("0.05", "0.1")
    plain, both = (
        solve(rough + f"grid: {{age: 16{more}}}") for more in ("", ", model_error: [none, measured]")
    )
    assert not any("model_error" in name for name in plain)
    assert both["beta"][0] == pytest.approx(plain["beta"][0], abs=0.12)
    assert both["beta"][1] < both["beta"][0] - 0.5
    assert both["alpha_model_error"][1] ** 2 > 0.2


def test_statistics_for_the_error_switch_it_on(solve):
    stated = solve(AT_MEANS + "grid: {age: 16}\nvariables: {model_error: {mean: 2}}")
    assert stated["deflection_at_mean"][0] == pytest.approx(2 * 7.42, rel=0.003)


def test_a_number_of_the_studys_own_named_model_error_keeps_its_meaning(results_of):
    own = "grid: {age: 16, model_error: [1, 2]}\ndefine: {live_load: 2.36 / model_error}"
    typed = "grid: {age: 16, live_load: [2.36, 1.18]}"
    first, second = (results_of(AT_MEANS + lines).cases["deflection_at_mean"] for lines in (own, typed))
    assert first.tolist() == second.tolist()


def test_the_solid_agrees_with_the_layered_beam_on_real_tests(results_of, root):
    tests = f"tests: {{path: '{root / SHIPPED}', keep: [row = 46 | 48 | 110 | 163]}}"
    results = results_of(AT_MEANS + f"grid: {{age: 16}}\n{tests}")
    exhibits = {exhibit.name: exhibit for exhibit in (*tables_of(results), *figures_of(results))}
    compared = exhibits["model_error_solid"].frame
    assert compared["row"].tolist() == [46, 48, 110]
    assert compared["tested_final"].tolist() == [23.62, 44.7, 7.7]
    assert compared["solid_final"].to_numpy() == pytest.approx(compared["layered_final"], rel=0.03)
    drawn = exhibits["model_error_parity_final"].numbers.frame.query("measure == 'final'")
    assert drawn["tested"].tolist() == [23.62, 44.7, 7.7, 25.02]
    assert not any(exhibit.stamp for name, exhibit in exhibits.items() if name.startswith("model_error"))
