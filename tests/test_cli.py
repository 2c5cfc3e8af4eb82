import numpy as np
import pandas as pd
import pytest

import betagrid
from betagrid.cli import main
from betagrid.models import catalogue

STUDY = """
grid: {k: [2, 3]}
variables: {X: {distribution: normal, mean: 0, sd: 1}}
limit_state: k - X
method: form
"""


@pytest.fixture
def run(capsys):
    def command(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return command


def test_the_exit_code_tells_ok_from_other_statuses_and_from_bad_input(run, study_file):
    code, out, errors = run("solve", study_file(STUDY))
    assert (code, len(out.splitlines()), errors) == (0, 3, "")
    code, out, errors = run(
        "solve", study_file(STUDY.replace("[2, 3]", "[2, 9]").replace("form", "monte_carlo"))
    )
    assert (code, len(out.splitlines())) == (1, 3)
    assert "1 of 2 no_failures" in errors
    code, out, errors = run("solve", study_file(STUDY.replace("k - X", "k - Y")))
    assert (code, out, len(errors.splitlines())) == (2, "", 1)
    assert run("solve", "absent.yaml")[0] == 2


def test_the_audit_warns_where_form_misses_a_failure_region(run, study_file):
    assert "agrees with FORM on 2 cases" in run("solve", study_file(STUDY), "--audit")[2]
    code, out, errors = run("solve", study_file(STUDY.replace("k - X", "k - abs(X)")), "--audit")
    assert (code, len(out.splitlines())) == (0, 3)
    assert "WARNING" in errors
    assert "more than 0.1 in 2" in errors


def test_the_seed_alone_decides_a_simulation(run, study_file):
    path = study_file(STUDY.replace("form", "{name: monte_carlo, samples: 1e4}"))
    assert run("solve", path, "--seed", 5) == run("solve", path, "--seed", 5) != run("solve", path)


def test_models_lists_each_parameter_with_its_unit_default_and_range(run):
    out = run("models")[1]
    assert all(f"{name}: " in out for name in catalogue.names())
    row = next(line for line in out.splitlines() if line.startswith("  diameter"))
    assert all(word in row for word in ("mm", "152.4", "20 to 10000"))
    assert run("models", "tubes")[0] == 2


def test_init_lays_out_every_study_and_overwrites_nothing(run, tmp_path, root):
    folder = tmp_path / "avaliação 1"
    assert run("init", folder)[0] == 0
    assert {p.name for p in folder.glob("config/studies/*")} == {
        p.name for p in root.glob("config/studies/*")
    }
    (folder / "config/config.yaml").write_text("seed: 7", encoding="utf-8")
    assert "config.yaml" in run("init", folder)[2]
    assert (folder / "config/config.yaml").read_text(encoding="utf-8") == "seed: 7"


def test_the_python_function_takes_a_path_or_a_dictionary(study_file):
    study = {
        "grid": {"k": np.array([2.0, 3.0])},
        "variables": {"X": {"distribution": "normal", "mean": 0, "sd": 1}},
        "limit_state": "k - X",
        "method": "form",
    }
    assert betagrid.solve(study).beta.tolist() == pytest.approx([2, 3])
    pd.testing.assert_frame_equal(betagrid.solve(study), betagrid.solve(study_file(STUDY)))
    with pytest.raises(betagrid.InputError, match="unknown name"):
        betagrid.solve(study | {"limit_state": "q - X"})
    with pytest.warns(UserWarning, match="not_converged"):
        betagrid.solve(study | {"limit_state": "k + X^2"})


@pytest.mark.parametrize("seed", [-1, 1.5, "a"])
def test_the_python_function_refuses_a_bad_seed(seed):
    with pytest.raises(betagrid.InputError, match="must be a whole number"):
        betagrid.solve({"model": "filled_tubes"}, seed=seed)
