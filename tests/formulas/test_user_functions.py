"""`functions:`, from study files. Each solver notes its calls in a file beside it."""

import math
import subprocess
import sys
import textwrap

import numpy as np
import pytest

from betagrid.direct import open_study
from betagrid.formulas import user_functions
from betagrid.formulas.ledger import Ledger
from betagrid.study.reading.loading import load
from betagrid.study.reading.schema import Settings
from betagrid.workflow import steps
from betagrid.workflow.plan import Plan

STUDY = """
functions: {path: solver.py, seconds: 5}
variables:
  R: {distribution: normal, mean: 8, sd: 1}
  S: {distribution: normal, mean: 4, sd: 1}
limit_state: margin(R, S)
"""
BETA = 4 / math.sqrt(2)
NOTED = """
def margin(R, S):
    with open("calls.txt", "a") as file:
        print(repr(R), repr(S), file=file)
"""


@pytest.fixture
def solver(study_file, tmp_path):
    """Write `margin` with this body. The function that it returns gives the calls so far."""

    def write(body="return round(R - S, 4)"):
        study_file(NOTED + textwrap.indent(textwrap.dedent(body), "    "), "solver.py")
        notes = tmp_path / "calls.txt"
        return lambda: notes.read_text().splitlines() if notes.exists() else []

    return write


@pytest.mark.parametrize(("method", "used"), [("auto", "active_learning"), ("form", "form")])
def test_a_rounded_margin_of_five_seconds_takes_few_calls_and_repeats_none(solver, solve, method, used):
    calls = solver()
    case = solve(f"{STUDY}method: {method}").iloc[0]
    assert (case["method"], case["status"], case["beta"]) == (used, "ok", pytest.approx(BETA, abs=0.01))
    assert len(calls()) == len(set(calls())) <= (50 if method == "auto" else 100)
    assert all(math.isfinite(float(number)) for call in calls() for number in call.split())


def test_two_modes_share_their_calls(solver, solve):
    calls = solver()
    modes = "system: series\nlimit_states:\n  a: margin(R, S)\n  b: margin(R, S) + R - 7"
    case = solve(STUDY.replace("limit_state: margin(R, S)", modes)).iloc[0]
    assert len(calls()) == case["evaluations"]


def test_the_cost_is_that_of_the_distinct_calls_that_read_a_variable(solver, study_file):
    solver()
    text = STUDY.replace("margin(R, S)", "margin(R, S) * margin(R, S) + margin(S, R) + margin(1, 2)")
    assert load(study_file(text)).model.traits(None).seconds == pytest.approx(10)


def test_reading_and_planning_do_not_run_the_file(study_file):
    study_file("raise SystemExit\ndef margin(R, S): ...", "solver.py")
    text = STUDY.replace("mean: 8", "mean: 'margin(k, 1)'") + "grid: {k: [9, 10]}\nwhere: margin(k, 0) > 0"
    assert len(Plan(load(study_file(text)), Settings()).outline()["jobs"]) == 2


def test_a_function_takes_no_name_from_the_study(study_file, solve):
    study_file(
        "import logging\nlog = logging.getLogger()\nR = lambda k: 2 * k\ndef k(a, b=1): return a + b", "f.py"
    )
    text = "functions: f.py\ngrid: {k: [3]}\nvariables: {R: {distribution: normal, mean: R(k), sd: 1}}\n"
    case = solve(text + "limit_state: R - k(k) + log(1)\nmethod: form").iloc[0]
    assert case["beta"] == pytest.approx(2)


def test_a_function_that_hides_a_built_in_one_is_warned_of(study_file):
    study_file("def gamma(x): return x", "solver.py")
    (warning,) = load(study_file(STUDY.replace("margin(R, S)", "gamma(R) - S"))).warnings
    assert "not the built-in one" in str(warning)


@pytest.mark.parametrize("arrays", ["false", "true"])
@pytest.mark.parametrize("fault", ["raise RuntimeError('no equilibrium')", "exit(1)", "return None"])
def test_an_exception_spoils_its_sample_alone_and_names_its_inputs(solver, study_file, caplog, arrays, fault):
    solver(f"import numpy\nif numpy.any(R == 2):\n    {fault}\nreturn R - S")
    study = load(study_file(STUDY.replace("seconds: 5", f"arrays: {arrays}")))
    found = study.program.functions["margin"].apply(np.array([[1], [2], [np.nan], [4]]), np.array([0.5]))
    np.testing.assert_array_equal(found, [[0.5], [np.nan], [np.nan], [3.5]])
    assert caplog.text.count("margin(2.0, 0.5) raised") == 1


@pytest.mark.parametrize(
    ("source", "old", "new", "words"),
    [
        ("def margin(R): ...", "", "", "margin has 2 argument(s). Give it those of margin(R)"),
        ("def margins(R, S): ...", "", "", "Did you mean 'margins'"),
        ("def _g(R, S): ...\ndef f(R): ...", "margin(", "_g(", "'_g' is not a function"),
        ("from math import hypot as margin", "", "", "defines no public function"),
        ("def margin(R, S)\n  pass", "", "", "solver.py, line 1: this is not valid Python"),
        ("import absent\ndef margin(R, S): ...", "", "", "solver.py, line 1: ModuleNotFoundError"),
        ("margin = float(3)", "", "", "'margin' is not a function"),
        ("def margin(R, S): return R, S", "", "", "returned 2 number(s) for 1 sample(s)"),
        ("def margin(R, S): return min(R - S)", "seconds: 5", "arrays: true", "element by element"),
        ("", "solver.py", "solve.py", "line 2: functions: there is no file 'solve.py'"),
        ("", "seconds: 5", "reads: mesh.inp", "there is no file 'mesh.inp'"),
        ("", "seconds: 5", "seconds: -1", "functions.seconds"),
    ],
)
def test_a_fault_is_refused_with_its_place(study_file, refusal, source, old, new, words):
    study_file(source, "solver.py")
    assert words in refusal(STUDY.replace(old, new))


def test_what_a_program_prints_stays_out_of_the_table_and_it_imports_its_neighbours(solver, study_file):
    study_file("OFFSET = 0", "beside.py")
    solver(
        "import os, beside\nprint('step')\nos.write(1, b'step')\nos.chdir('/')\nreturn R - S + beside.OFFSET"
    )
    command = [sys.executable, "-m", "betagrid", "solve", "--no-audit", study_file(f"{STUDY}method: form")]
    _, row = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert float(row.split(",")[0]) == pytest.approx(BETA)


def test_long_work_shows_its_progress(solver, study_file, capsys, monkeypatch):
    solver()
    monkeypatch.setattr(user_functions, "PROGRESS_SECONDS", 0)
    load(study_file(STUDY)).program.functions["margin"].apply(np.arange(3.0), 0)
    assert "solver.py: 1 calls in 00:00" in capsys.readouterr().err


def test_an_interrupted_job_repeats_no_call_that_it_finished(solver, study_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    calls = solver("if len(open('calls.txt').readlines()) == 3:\n    raise KeyboardInterrupt\nreturn R - S")

    def run():
        plan = Plan(load(study_file(f"{STUDY}method: form")), Settings())
        plan.study.program.keep_in(plan.calls)
        steps.solve(plan, plan.paths[0])

    with pytest.raises(KeyboardInterrupt):
        run()
    run()
    assert calls()[2] == calls()[3]
    assert len(set(calls())) == len(calls()) - 1


def test_a_ledger_reads_whole_lines_of_others_and_forgets_beyond_its_limit(tmp_path):
    writer, reader = Ledger(limit=4), Ledger()
    writer.folder = reader.folder = tmp_path
    for i in range(9):
        writer.add(("f", i / 3), -i / 7, lasting=i != 5)
    (tmp_path / "killed.csv").write_text("\0\0\nf,9.0,1.25\nf,10.0,1.2")
    reader.catch_up()
    assert reader.results == {("f", i / 3): -i / 7 for i in range(9) if i != 5} | {("f", 9): 1.25}
    assert len(writer.results) <= 4


@pytest.fixture
def frame(root):
    try:
        import openseespy.opensees  # noqa: F401
    except (ImportError, RuntimeError):
        pytest.skip("OpenSeesPy does not install here")
    return open_study(root / "config/examples/frame/frame.yaml")


def test_the_example_frame_sways_as_slope_deflection_says(frame):
    def inertia(depth, web, width, flange):
        return (width * depth**3 - (width - web) * (depth - 2 * flange) ** 3) / 12

    column, beam = inertia(250, 9, 250, 14), inertia(400, 9, 180, 14)
    ratio = (beam / 6000) / (column / 4000)
    elastic = 50e3 * 4000**3 / (24 * 200e3 * column) * (6 * ratio + 4) / (6 * ratio + 1)
    assert frame.program.functions["drift"].apply(50, 0, 380, 200e3) == pytest.approx(elastic, rel=0.02)


def test_the_example_frame_s_beta_agrees_with_sorm_on_the_true_frame(frame, solve):
    text = frame.path.read_text(encoding="utf-8").replace("solver.py", repr(str(frame.program.path)))
    text = text.replace("[90, 110, 130]", "[130]")
    learnt, fitted = (
        solve(text.replace("active_learning, cov: 0.05", name)) for name in ("active_learning", "sorm")
    )
    assert learnt["status"][0] == "ok"
    assert learnt["beta"][0] == pytest.approx(fitted["beta"][0], abs=0.02)
