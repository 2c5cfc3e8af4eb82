import warnings

import numpy as np
import pytest

import betagrid
from betagrid import Model, Parameter, Text, Traits, Variable
from betagrid.cli import main
from betagrid.study.reading.loading import load
from betagrid.study.solving.summary import Summary

SOUND = """
variables:
  R: {distribution: lognormal, mean: 9, sd: 1}
  S: {distribution: normal, mean: 4, sd: 1}
limit_state: R - S
"""
RARE_LOAD = """
variables:
  R: {distribution: normal, mean: 10, sd: 0.5}
  Q: {distribution: normal, mean: 3, sd: 0.6}
  U: {distribution: uniform, lower: 0, upper: 1}
limit_state: R - 7 - Q * (U > 0.9)
method: form
"""


@pytest.fixture
def told(study_file, capsys):
    """The lines on standard error, which must be as many as Python's warnings."""

    def lines(text, *flags):
        path = study_file(text)
        assert main(["solve", str(path), *flags]) == 0
        printed = capsys.readouterr().err.splitlines()
        with warnings.catch_warnings(record=True) as raised:
            warnings.simplefilter("always")
            betagrid.solve(path, audit=False if "--no-audit" in flags else None)
        assert [line.partition(": ")[2] for line in printed] == [str(each.message) for each in raised]
        return printed

    return lines


@pytest.mark.parametrize("method", ["auto", "form", "sorm"])
@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("", ""), None),
        (("R - S", "1000 * R - S"), "N and kN"),
        (("R - S", "S - R"), "may be reversed"),
        (("R - S", "R - 5"), "line 4: the variable S is never used"),
        (("R - S", "R - 5\ndefine: {load: 2 * S}"), "S is never used"),
        (("R - S", "R - load\ndefine: {load: S}"), None),
        (("R - S", "R - S\ngrid: {span: [4, 5]}"), "no formula reads the axis span"),
        (("R - S", "R - S\ngrid: {x: [1, 2, 3], d: 5}\nwhere: x / d <= 0.45"), "leaves out 1 of 3"),
        (("R - S", "R - S\ngrid: {x: [1, 2], d: 5}\nwhere: x / d <= 0.45"), None),
    ],
)
def test_a_slip_gets_one_warning_and_a_sound_study_none(told, method, edit, expected):
    lines = told(SOUND.replace(*edit) + f"method: {method}")
    assert len(lines) == bool(expected)
    assert all(expected in line for line in lines)


def test_a_cov_that_looks_like_a_percentage_gets_one_warning(told):
    (line,) = told(SOUND.replace("mean: 4, sd: 1", "mean: 4, cov: 15"))
    assert "write 0.15" in line


def test_form_is_audited_unasked_and_can_be_left_alone(told):
    (line,) = told(RARE_LOAD)
    assert "gives 6.00 where simulation gives" in line
    assert float(line.split("simulation gives ")[1][:4]) == pytest.approx(1.645, abs=0.06)
    assert told(RARE_LOAD, "--no-audit") == told(RARE_LOAD + "audit: false") == []


def model(**more):
    return Model(
        parameters=[Parameter("k", default=3)],
        variables=lambda case: {"X": Variable("normal", 0.0, sd=1.0), "Y": Variable("normal", 0.0, sd=1.0)},
        **{"limit_state": lambda case, x: case.k - x.X + 0.1 * x.Y} | more,
    )


def test_a_models_own_warning_counts_its_cases():
    doubting = model(warnings=lambda case: {Text("k is small.", "k é pequeno."): case.k < 2.5, "no": False})
    with pytest.warns(UserWarning, match="^in 2 of 3 cases, k is small.$") as raised:
        betagrid.solve({"model": doubting, "grid": {"k": [1, 2, 3]}})
    assert len(raised) == 1


@pytest.mark.parametrize("seconds", [0.02, 5.0])
def test_the_audit_of_a_costly_model_keeps_to_its_budget_or_says_that_it_was_skipped(seconds):
    calls = []

    def margin(case, x):
        g = case.k - x.X + 0.1 * x.Y
        calls.append(np.size(g))
        return g

    study = {"model": model(limit_state=margin, traits=lambda case: Traits(seconds)), "method": "form"}
    betagrid.solve(study, audit=False)
    solving = sum(calls)
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        betagrid.solve(study)
    spent = sum(calls) - 2 * solving
    assert spent <= 5 * solving
    assert [("skipped" in str(each.message)) for each in raised] == [True] * (spent == 0)


def test_evidence_that_rules_failure_out_is_no_sign_of_mixed_units(study_file, capsys):
    for margin, doubted in (("R - S", False), ("1000 * R - S", True)):
        main(["solve", str(study_file(SOUND.replace("R - S", margin) + "given: R > S"))])
        assert ("N and kN" in capsys.readouterr().err) == doubted


def test_a_service_life_is_found_without_a_word(told):
    study = SOUND.replace("mean: 4, sd: 1", "mean: 4, sd: 1, every: 1") + "time: year\nmethod: {cov: 0.05}\n"
    assert told(study + "solve_for: {parameter: year, between: [1, 50], beta: 3.2}") == []


def test_evidence_that_is_not_solved_draws_no_warning(told):
    assert told(SOUND + "given: R > 7\nmethod: none") == []


@pytest.mark.parametrize(
    ("key", "shown"),
    [
        ("grid: {a: 7}", "beta 3.00 to 3.00"),
        ("solve_for: {parameter: a, between: [5, 9], beta: 3}", "a 7 to 7"),
    ],
)
def test_results_that_are_whole_numbers_are_summed_up_from_their_table(study_file, key, shown):
    study = "variables: {S: {distribution: normal, mean: 4, sd: 1}}\nlimit_state: a - S\nmethod: form\n"
    path = study_file(study + key)
    summary = Summary(load(path))
    summary.add({name: column.to_numpy() for name, column in betagrid.solve(path).items()})
    assert shown in summary.range()
