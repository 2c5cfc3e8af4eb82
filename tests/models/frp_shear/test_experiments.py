import pandas as pd
import pytest

from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.plots.sheet import render
from betagrid.report.exhibits import figures_of, tables_of
from betagrid.study.evidence.model_error import model_error_table
from betagrid.study.evidence.tests_key import Tests

SETTINGS = {
    "keep": ["frp_type = CFRP", "Vf_test_kN > 0", "a_mm / d_mm >= 1.995"],
    "exclude_rows": "4-7, 31-33, 62, 86, 89, 90, 129, 130, 159, 177-186, 196-205, 245, 252, 260-268, 271, "
    "278-287, 302-307, 375",
    "outliers": "keep",
}
# The mean, cov and count of test over predicted FRP shear, from a separate calculation.
EXPECTED = {
    "chen_teng": (1.13, 0.45, 225),
    "fib14": (0.92, 0.50, 225),
    "triantafillou": (0.74, 0.50, 225),
    "khalifa_nanni": (1.36, 1.01, 193),
    "aci440": (1.27, 0.66, 208),
    "adhikary": (1.00, 0.46, 225),
}
BY_SCHEME = {
    "chen_teng": (1.06, 0.46, 89, 1.19, 0.45, 107, 1.15, 0.38, 29),
    "fib14": (0.81, 0.55, 89, 0.91, 0.48, 107, 1.29, 0.32, 29),
    "triantafillou": (0.64, 0.55, 89, 0.73, 0.48, 107, 1.03, 0.32, 29),
    "khalifa_nanni": (1.87, 1.24, 57, 1.08, 0.53, 107, 1.39, 0.32, 29),
    "aci440": (1.08, 0.86, 72, 1.20, 0.57, 107, 1.99, 0.39, 29),
    "adhikary": (0.84, 0.53, 89, 1.08, 0.43, 107, 1.21, 0.30, 29),
}
# By hand, Chen and Teng give these beams 72.66, 46.99 and 344.70 kN of FRP shear. With the concrete and the
# first one's stirrups, they give 239.40, 105.16 and 530.07 kN in all.
BEAMS = """\
    scheme,bw,h,d,dfrp_top,fc,tf,Ef (GPa),ff,wf,sf,angle,stirrup_dia,stirrup_s,fy,Vf_test,Vtotal_test
    U,200,500,450,0,30,0.165,228,3790,100,200,90,6,100,250,72.66,287.28
    sides,150,400,360,100,25,0.165,228,3790,1,1.414,45,,,,51.689,136.71
    wrap,250,600,550,0,35,0.33,372,3517,150,250,90,,,,413.64,742.10
    U,200,500,450,0,30,0.165,228,3790,300,200,90,,,,70,200
"""


def fitted(path, measure=None, **settings):
    table = model_error_table("frp_shear", Tests(path=path, **settings), measure)
    return pd.DataFrame(table).set_index("frp_model")


def test_both_measures_agree_with_a_hand_calculation(study_file):
    path = study_file(BEAMS, "t.csv")
    for measure, mean in (("frp", 1.1), ("total", 1.3)):
        row = fitted(path, measure).loc["chen_teng"]
        assert (row["mean"], row["sd"], row["excluded_impossible"]) == pytest.approx((mean, 0.1, 1), abs=1e-3)


def test_the_run_takes_the_error_of_the_total_shear(study_file, results_of):
    study_file(BEAMS, "t.csv")
    results = results_of("model: frp_shear\nmethod: none\ntests: t.csv")
    assert results.means(results.cases.iloc[0])[1].tension_error == pytest.approx([1.3], abs=1e-3)
    (chart,) = [chart for chart in figures_of(results) if chart.name == "model_error_parity_frp"]
    assert "Stand-in" not in chart.stamp.en
    assert render(chart, "pt-BR", ["png"])["png"].startswith(b"\x89PNG")


def test_the_public_database_gives_the_expected_model_errors(databases):
    table = fitted(databases / "frp_shear_tests.csv", **SETTINGS)
    for name, expected in EXPECTED.items():
        assert table.loc[name, ["mean", "cov", "n_tests"]].tolist() == pytest.approx(expected, abs=0.006)


def test_the_public_database_gives_the_models_measured_errors(databases):
    table = fitted(databases / "frp_shear_tests.csv", "total", **SETTINGS)
    for name, formula in FORMULAS.items():
        assert table.loc[name, ["mean", "cov"]].tolist() == pytest.approx(formula.measured_error, abs=0.006)


def test_the_public_database_gives_the_expected_errors_by_scheme(databases, results_of):
    tests = SETTINGS | {"path": (databases / "frp_shear_tests.csv").as_posix()}
    results = results_of(f"model: frp_shear\nmethod: none\ntests: {tests}")
    by_scheme, _, by_product = (
        each for each in tables_of(results) if "_by_" in each.name and "error" in each.name
    )
    assert by_product.frame.loc[0, ["n_sheet", "n_laminate"]].tolist() == [210, 15]
    for name, *found, _ in by_scheme.frame.to_numpy():
        assert found == pytest.approx(BY_SCHEME[name], abs=0.006)


@pytest.mark.parametrize(
    ("products", "laminates", "inferred"),
    [(["tecido", "Lâmina", "sheet", "sheet", "Sheet"], 1, False), (["", "plate", "CF-130", "", ""], 2, True)],
)
def test_laminates_are_told_by_their_name_or_else_by_their_size(
    study_file, results_of, products, laminates, inferred
):
    rows = [*BEAMS.split("\n")[:-1], "sides,150,400,360,0,25,1.4,205,2500,50,100,90,,,,60,140"]
    study_file(
        "\n".join(f"{row.strip()},{word}" for row, word in zip(rows, ["produto", *products], strict=True)),
        "t.csv",
    )
    tables = tables_of(results_of("model: frp_shear\nmethod: none\ntests: t.csv"))
    table = next(each for each in tables if each.name == "model_error_by_product")
    row = table.frame.set_index("frp_model").loc["chen_teng"]
    assert (row["n_laminate"], row["n_sheet"]) == (laminates, 4 - laminates)
    assert row["mean_laminate_inclined"] == pytest.approx(1.1, abs=1e-3)
    assert ("taken to be" in table.note.en) == inferred
