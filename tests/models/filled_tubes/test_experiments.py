import hashlib

import pandas as pd
import pytest

from betagrid.report.exhibits import draw_figures, write_tables
from betagrid.study.evidence.model_error import model_error_table
from betagrid.study.evidence.tests_key import Tests
from betagrid.study.reading.loading import load

# One tube in three sets of units, at 1.0, 1.1 and 1.2 times NBR 8800's 991.7 kN; then four that do not count.
TESTS = """\
    D,D_units,t,t_units,L,L_units,Fy,Fy_units,fc,fc_units,fc_type,Pexp,Pexp_units,et,eb
    152.4,mm,4.75,mm,762,mm,250,MPa,30,MPa,,991.7,kN,0,
    6,in,0.187008,in,5,ratio_D,36.2594,ksi,4351.13,psi,Cylinder,245.237,kips,0,
    15.24,cm,0.475,cm,0.762,m,2549.29,kgscm,36,MPa,Cube/150mm,121.350,tonne,0,0
    152.4,mm,4.75,mm,762,mm,250,MPa,30,MPa,,800,kN,0,10
    152.4,mm,4.75,mm,762,mm,250,MPa,,MPa,,800,kN,0,
    152.4,mm,80,mm,762,mm,250,MPa,30,MPa,,800,kN,0,
    152.4,mm,4.75,mm,762,mm,500,MPa,30,MPa,,800,kN,0,
"""


def fitted(path):
    return pd.DataFrame(model_error_table("filled_tubes", Tests(path=path))).set_index("code")


def test_tests_in_any_units_are_set_against_the_unfactored_resistance(study_file):
    table = fitted(study_file(TESTS, "t.csv"))
    assert table["mean"].tolist()[:2] == pytest.approx([1.1, 1.1 * 991.7 / 1190.9], abs=2e-4)
    reasons = ["incomplete", "eccentric", "impossible", "fy"]
    assert table.filter(like="excluded_").loc["nbr8800"].to_dict() == {f"excluded_{r}": 1 for r in reasons}


def test_the_public_database_gives_the_expected_model_errors(databases):
    table = fitted(databases / "filled_tube_tests.csv")
    assert table["mean"].tolist() == pytest.approx([1.289, 1.109, 1.088], abs=0.02)
    assert table["sd"].tolist() == pytest.approx([0.192, 0.160, 0.150], abs=0.02)
    assert table["excluded_eccentric"].tolist() == [1198 - 874] * 3
    assert (table.filter(regex="n_tests|n_outliers|excluded_").sum(axis=1) == 1198).all()


def test_the_example_study_asks_for_that_very_database(root, databases):
    content = (databases / "filled_tube_tests.csv").read_bytes()
    assert (
        load(root / "config/examples/filled_tube_tests.yaml").tests.sha256
        == hashlib.sha256(content).hexdigest()
    )


def test_a_study_with_tests_has_their_tables_and_figures(study_file, results_of, tmp_path):
    study_file(TESTS, "t.csv")
    results = results_of("model: filled_tubes\nmethod: none\ntests: t.csv")
    write_tables(results, "pt-BR", tmp_path)
    counts = pd.read_csv(tmp_path / "model_error_excluded.csv").set_index("reason")
    assert counts["tests_nbr8800"].sum() == 7
    assert counts.loc["kept", "tests_nbr8800"] == 3
    ratios = pd.read_csv(tmp_path / "model_error_tests.csv")["ratio_nbr8800"]
    assert ratios.dropna().tolist() == pytest.approx([1, 1.1, 1.2], abs=2e-4)
    drawn = {figure["name"] for figure in draw_figures(results, "pt-BR", [], tmp_path)}
    assert drawn >= {"test_ranges", "model_error_parity", "model_error_boxes", "model_error_laws"}
