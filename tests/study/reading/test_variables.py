import json
import re
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from betagrid import Variable
from betagrid.files.yaml_file import read_yaml
from betagrid.formulas.expressions import Expression
from betagrid.formulas.operations import FUNCTIONS
from betagrid.probability.families import FAMILIES
from betagrid.study.reading.loading import load
from betagrid.study.reading.problem_keys import Statistics
from betagrid.study.solving.batches import batches
from betagrid.study.statistics import Stated

PROBLEMS = read_yaml(Path(__file__).parents[2] / "data" / "variables.yaml").data


@pytest.mark.parametrize("entry", PROBLEMS, ids=lambda entry: entry["name"])
def test_each_way_to_state_a_variable_gives_the_exact_beta(solve, entry):
    problem = entry["problem"]
    cases = solve(json.dumps(problem))
    assert (cases.status[0], cases.beta[0]) == ("ok", pytest.approx(entry["beta"], abs=0.02))
    if len(problem["variables"]) == 1:
        assert solve(json.dumps(problem | {"method": "form"})).beta[0] == pytest.approx(
            entry["beta"], abs=0.001
        )


def one(solve, variable, limit_state, more=""):
    return solve(f"variables:\n  X: {variable}\nlimit_state: {limit_state}\nmethod: form\n{more}")


@pytest.mark.parametrize("method", ["form", "auto", "{name: monte_carlo, samples: 4e5}"])
def test_every_key_may_be_a_formula_of_the_grid_and_a_bad_case_stops_no_other(solve, method):
    cases = solve(f"""
        grid: {{n: [0.5, 5], top: [-1, 7, 9], shape: [2, 3]}}
        variables:
          X: {{distribution: gamma, scale: 1, shape: shape, shift: 1, truncate: [null, top], maximum_of: n}}
        limit_state: 6 - X
        method: {method}
    """)
    assert (cases.status == "invalid_design").tolist() == (cases.top < 0).tolist()
    cases = cases[cases.top > 0]
    law = stats.gamma(cases["shape"], 1)
    expected = special.ndtri((law.cdf(6) / law.cdf(cases.top)) ** cases.n)
    assert cases.beta.tolist() == pytest.approx(list(expected), abs=1e-5 if method == "form" else 0.02)


def test_a_discrete_law_may_vary_over_the_grid_and_form_refuses_it(solve, refusal):
    text = """
        grid: {p: [0.01, 0.3], big: [5, -5]}
        variables:
          R: {distribution: normal, mean: 4, sd: 1}
          S: {distribution: discrete, values: [big, 1], probabilities: [p, 1 - p]}
        limit_state: R - S
    """
    cases = solve(text)
    pf = cases.p * special.ndtr(cases.big - 4) + (1 - cases.p) * special.ndtr(-3)
    assert cases.beta.tolist() == pytest.approx(list(-special.ndtri(pf)), abs=0.02)
    for method in ("form", "sorm"):
        assert "S is discrete. Use auto" in refusal(f"{text}    method: {method}")


@pytest.mark.parametrize(
    ("variable", "words"),
    [
        ("rayleigh, sigma: 2", "unknown distribution 'rayleigh'"),
        ("rayleigh, scale: 2, mean: 1", "unknown distribution 'rayleigh'"),
        ("gumbel, mean: 2, sd: 1, scale: 2", "or by location and scale"),
        ("gumbel, location: 2", "lacks scale"),
        ("normal, mean: 2, sd: 1, dof: 3", "dof, which this law does not take"),
        ("normal, mean: 2, sd: 1, std: 3", "both sd and std"),
        ("normal, mean: 2, sd: 1, shift: 1", "only lognormal"),
        ("normal, mean: 2, sd: 15%", "'%' is not allowed"),
        ("normal, bias: 1.1, sd: 1", "Add nominal"),
        ("triangular, mean: 2, sd: 1", "lower, mode and upper"),
        ("triangular, lower: 1, mode: 5, upper: 3", "mode outside"),
        ("lognormal, mean: 2, sd: 1, shift: 3", "not above its shift"),
        ("lognormal, mean: 2, sd: 1, truncate: [-5, 0]", "leaves nothing"),
        ("normal, mean: 2, sd: 1, truncate: [3, 1]", "leaves nothing"),
        ("normal, mean: 2, sd: 1, truncate: [2000, null]", "leaves nothing"),
        ("normal, mean: 2, sd: 1, truncate: 0", "truncate: [0, null]"),
        ("normal, mean: 2, sd: 1, maximum_of: 0", "Make it positive"),
        ("normal, mean: 2, sd: 1, every: 0.5", "whole number of years"),
        ("normal, characteristic: 2, fractile: 5, sd: 1", "Write 0.05"),
        ("normal, characteristic: 2, fractile: 0.05, cov: 0.7", "Use a smaller one"),
        ("beta, mean: 3, sd: 0.1, lower: 0, upper: 2", "mean outside its bounds"),
        ("beta, mean: 1, sd: 1, lower: 0, upper: 2", "more scatter than its bounds allow"),
        ("student, mean: 1, sd: 1, dof: 2", "Give location and scale"),
        ("weibull, scale: 1, shape: -2", "Make it positive"),
        ("discrete, values: [0, 1], probabilities: [0.5, 0.4]", "add up to 1"),
        ("discrete, values: [0, 1], probabilities: [1]", "one for each"),
    ],
)
def test_keys_that_describe_no_law_are_refused_with_the_line_and_the_mend(refusal, variable, words):
    message = refusal(f"limit_state: X\nvariables:\n  X: {{distribution: {variable}}}")
    assert "line 3: variables.X" in message
    assert words in message
    assert "\n" not in message


def live_load(study_file, stated):
    study = load(study_file(f"model: filled_tubes\nvariables:\n  live: {stated}"))
    batch = next(batches(study, study.grid.rows(np.arange(1))))
    return batch.variables["live"], (batch.problem.case.nominal_dead * batch.problem.case.live_to_dead).item()


def test_new_keys_lie_over_a_models_variable_and_keep_the_rest(study_file):
    annual, nominal = live_load(study_file, "{bias: 1.1, maximum_of: 0.02}")
    sd = 0.25 * 1.1 * nominal
    assert annual.final_mean() == pytest.approx(1.1 * nominal - np.log(50) * np.sqrt(6) / np.pi * sd)
    assert annual.reference == pytest.approx(nominal)
    fractile, _ = live_load(study_file, "{distribution: normal, characteristic: 300, fractile: 95%}")
    assert fractile.centre == pytest.approx(300 / (1 + 0.25 * special.ndtri(0.95)))
    student, _ = live_load(study_file, "{distribution: student, dof: 5}")
    assert np.ravel(student.build().moments()) == pytest.approx([nominal, 0.25 * nominal])
    assert live_load(study_file, "{location: 100, scale: 10}")[0].build().value(0.0) == pytest.approx(
        stats.gumbel_r.median(100, 10)
    )


def test_a_study_may_change_the_scatter_of_a_law_that_a_model_gives_by_its_own_parameters():
    base = Variable("weibull", scale=60, shape=7, truncate=(0, 80), every=5)
    over = Stated("X", None, {"cov": Expression.parse(0.1, "", "")}, "").over(base, {})
    assert np.ravel(over.parent.moments()) == pytest.approx(
        stats.weibull_min.mean(7, 0, 60) * np.array([1, 0.1])
    )
    assert (over.truncate, over.every) == ((0, 80), 5)


def test_the_means_are_those_of_the_final_laws(solve):
    text = "variables: {X: {distribution: normal, mean: 0, sd: 1, truncate: [0, null]}}\nlimit_state: X\n"
    assert solve(text + "method: none").margin[0] == pytest.approx(np.sqrt(2 / np.pi))


def test_spellings_with_one_meaning_are_taken(solve):
    typed = solve("""
        Grid: {v: [10%, 20 %]}
        variables:
          R: {Distribution: Log-Normal, Mean: 9, CoV: v}
          S: {distribution: Gumbel max, mean: 4, stdev: 1, Maximum of: 2}
          T: {distribution: Fréchet, mean: 1, cov: 15%}
        correlation: [[R, S, 0.2, Spearman]]
        Limit state: R - S - T
        method: FORM
    """)
    plain = solve("""
        grid: {v: [0.1, 0.2]}
        variables:
          R: {distribution: lognormal, mean: 9, cov: v}
          S: {distribution: gumbel, mean: 4, sd: 1, maximum_of: 2}
          T: {distribution: frechet, mean: 1, cov: 0.15}
        correlation: [[R, S, 0.2, spearman]]
        limit_state: R - S - T
        method: form
    """)
    assert typed.equals(plain)


def test_a_percentage_keeps_its_size_in_a_parameter_that_is_in_per_cent(study_file):
    assert load(study_file("model: long_term\ngrid: {humidity: 70%}")).grid.columns["humidity"].tolist() == [
        70
    ]


def test_the_names_of_functions_and_operators_may_be_a_studys_own(solve):
    grid = "grid: {gamma: 2, Phi: 3, erf: 1, or: 4, not: 1, and: 1}"
    margin = "gamma * Phi - erf + or - gamma(gamma) * not - (not - and) - X"
    assert one(solve, "{distribution: normal, mean: 5, sd: 1}", margin, grid).beta[0] == pytest.approx(3)


WORDS = """\
grid:
  action: [wind, wet snow]
  law: [normal, Log-Normal]
cases: [{name: beam, floor: first, R: 2}, {name: beam, floor: roof, R: 3}]
where: floor == 'roof' or action != 'wet snow'
define:
  scatter: pick(action, wind=0.2, 'wet snow'=0.5, ice=1)
variables:
  Q: {distribution: law, mean: 1, cov: scatter}
limit_state: R - Q
method: form
"""


def test_axes_of_words_choose_numbers_laws_and_cases(solve):
    cases = solve(WORDS)
    assert cases.action.tolist() == ["wind"] * 4 + ["wet snow"] * 2
    cov = np.where(cases.action == "wind", 0.2, 0.5)
    log_sd = np.sqrt(np.log1p(cov**2))
    expected = np.where(cases.law == "normal", (cases.R - 1) / cov, np.log(cases.R) / log_sd + log_sd / 2)
    assert cases.beta.tolist() == pytest.approx(list(expected))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("wind=0.2, ", "", "line 7: define.scatter has no value for action = wind"),
        ("== 'roof'", "== 'rof'", "Did you mean 'roof'"),
        ("Log-Normal", "lognorml", "line 9: variables.Q has the unknown distribution 'lognorml'"),
        ("Log-Normal", "triangular", "lower, mode and upper"),
        ("R - Q", "R - Q * action", "which is a word"),
        ("floor: roof, R: 3", "floor: first, R: 2", "'beam' is used twice"),
    ],
)
def test_a_slip_among_words_is_refused(refusal, old, new, words):
    message = refusal(WORDS.replace(old, new))
    assert words in message
    assert "\n" not in message


@pytest.mark.parametrize(
    ("system", "words"),
    [("[[a, b], [d]]", "names 'd'"), ("[[a, b]]", "'c' in no cut set"), ("[a, b, c]", "[[a, b], [c]]")],
)
def test_cut_sets_must_name_the_modes(refusal, system, words):
    variables = "variables: {X: {distribution: normal, mean: 3, sd: 1}}"
    assert words in refusal(f"{variables}\nlimit_states: {{a: X, b: X, c: X}}\nsystem: {system}")


@pytest.mark.parametrize("keys", ["grid: {k: 20-50}", "cases: [{k: 05/01/2020}]"])
def test_a_range_or_a_date_is_not_taken_for_arithmetic(refusal, keys):
    assert "looks like a" in refusal(
        f"{keys}\nvariables: {{X: {{distribution: normal, mean: k, sd: 1}}}}\nlimit_state: X"
    )


def test_implied_factors_follow_the_design_point_and_give_way_to_a_key(solve):
    text = """
        grid: {factor_D: 1}
        variables:
          R: {distribution: normal, characteristic: 20, fractile: 0.5, sd: 3}
          S: {distribution: normal, nominal: 4, bias: 1.25, sd: 4}
          D: {distribution: normal, nominal: 1, mean: 0, sd: 0}
          idle: {distribution: normal, nominal: 1, mean: 1, sd: 1}
        limit_state: R - S - factor_D * D + 0 * idle
        method: form
    """
    cases = solve(text)
    assert list(cases)[-4:] == ["x_idle", "factor_R", "factor_S", "factor_idle"]
    assert cases.loc[0, ["factor_R", "factor_S", "factor_D"]].tolist() == pytest.approx(
        [20 / 14.6, 14.6 / 4, 1]
    )
    assert np.isnan(cases.factor_idle[0])


def test_the_manual_lists_each_law_with_its_keys_and_each_function(root):
    def rows(page, heading):
        section = (
            (root / "docs" / page).read_text(encoding="utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
        )
        return [line.split("|")[1:] for line in section.splitlines() if line.startswith("| `")]

    def words(cell):
        return tuple(re.findall(r"`(\w+)`", cell))

    _, *laws = rows("variables.md", "The laws")
    listed = {
        words(name)[0]: (
            moments != " no ",
            words(moments),
            [words(keys) for keys in own.split(";") if words(keys)],
        )
        for name, moments, own, *_ in laws
    }
    assert listed == {name: (bool(f.by_moments), f.beside, list(f.builders)) for name, f in FAMILIES.items()}
    assert {name for row in rows("formulas.md", "Functions") for name in words(row[0])} == {
        *FUNCTIONS,
        "pick",
    }
    assert set(Statistics.model_fields) == {field.name for field in fields(Variable)} | {"bias"}


@st.composite
def statements(draw):
    """A whole set of keys for some law, with values that may describe none."""
    family, number = (
        draw(st.sampled_from(list(FAMILIES.values()))),
        st.sampled_from([0.3, 2, 7, 0, -1, 1e200]),
    )
    keys = [
        *draw(st.sampled_from(family.key_sets)),
        *draw(st.sets(st.sampled_from(["truncate", "maximum_of"]))),
    ]
    keys += ["shift"] * (family.starts and draw(st.booleans()))
    pair = st.lists(number, min_size=2, max_size=2)
    kinds = {
        "truncate": pair,
        "values": pair,
        "probabilities": st.just([0.3, 0.7]),
        "fractile": st.just(0.05),
    }
    return {"distribution": family.name} | {key: draw(kinds.get(key, number)) for key in keys}


@given(statements())
@settings(max_examples=300)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_any_values_give_a_rising_map_or_a_fault(keys):
    variable = Variable(**keys)
    if not variable.faults():
        with np.errstate(all="ignore"):
            x = variable.build().value(np.array([-2, 0, 2.0]))
        assert x[0] <= x[1] <= x[2]
        assert not np.isnan(variable.final_mean())
