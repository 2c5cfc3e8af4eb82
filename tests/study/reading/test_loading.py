import numpy as np
import pytest
import ruamel.yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from betagrid.errors import InputError
from betagrid.report.exhibits import write_tables
from betagrid.study.reading.loading import load

STUDY = """\
grid:
  k: [1, 2]
define:
  m: 10 * k
variables:
  R: {distribution: normal, mean: m, sd: 3}
  S: {distribution: normal, mean: 5, sd: 4}
limit_state: R - S
method: form
"""


def test_formulas_of_the_grid_give_the_closed_form(solve):
    cases = solve(STUDY)
    assert cases.beta.tolist() == pytest.approx([1, 3])
    assert (
        ",".join(cases)
        == "k,beta,pf,pf_cov,method,status,reason,evaluations,iterations,alpha_R,alpha_S,x_R,x_S"
    )


def test_definitions_may_come_in_any_order_and_read_variables(solve):
    text = STUDY.replace("  m: 10 * k", "  g: R - S\n  m: 2 * half\n  half: 5 * k").replace(
        "state: R - S", "state: g"
    )
    assert solve(text).beta.tolist() == pytest.approx([1, 3])


def test_listed_cases_are_crossed_with_the_grid_and_keep_their_names(solve):
    text = (
        STUDY.replace("mean: 5", "mean: load")
        + "cases:\n- {name: 007, load: 5}\n- {name: NA, load: 0}\n- {name: 1.10, load: 10}"
    )
    cases = solve(text)
    assert cases.name.tolist() == ["007", "007", "NA", "NA", "1.10", "1.10"]
    assert cases.beta.tolist() == pytest.approx([1, 3, 2, 4, 0, 2], abs=1e-7)


def test_a_tables_headers_may_carry_units_and_columns_that_nothing_reads(solve, study_file):
    study_file("Name;Load (kN);floor;status\na;2,5;first;checked\nb;0;second;no\n", "members.csv")
    cases = solve(STUDY.replace("mean: 5", "mean: load").replace("[1, 2]", "1") + "cases: members.csv")
    assert cases.beta.tolist() == pytest.approx([1.5, 2])
    assert (cases.floor.tolist(), cases.status.tolist()) == (["first", "second"], ["ok", "ok"])


def test_a_factor_on_its_bound_is_a_remark_and_cannot_weigh_its_own_cases(solve, refusal):
    text = STUDY.replace("R - S", "R - f * S") + "calibrate: {parameters: {f: [0.1, 0.2]}, beta: 1"
    assert set(solve(text + "}").reason) == {"f ended on its upper bound."}
    assert "calibrate.weight uses 'f'" in refusal(text + ", weight: f}")


def test_a_range_has_both_ends_and_the_decimals_that_were_meant(solve):
    assert solve(STUDY.replace("[1, 2]", "{from: 0.1, to: 0.7, step: 0.2}")).k.tolist() == [
        0.1,
        0.3,
        0.5,
        0.7,
    ]
    assert solve(STUDY.replace("[1, 2]", "{from: 3, to: 1, step: -1}")).k.tolist() == [3, 2, 1]


def test_a_range_that_misses_its_end_says_so(study_file):
    study = load(study_file(STUDY.replace("[1, 2]", "{from: 0, to: 1, step: 0.3}")))
    assert "ends at 0.9" in study.warnings[0]


def test_a_cov_that_looks_like_a_percentage_is_questioned(study_file):
    assert load(study_file(STUDY.replace("sd: 4", "cov: 0.25"))).warnings == []
    assert "write 0.25" in str(load(study_file(STUDY.replace("sd: 4", "cov: 25"))).warnings[0])


def test_labels_reach_the_tables_with_their_units_as_plain_text(results_of, tmp_path):
    results = results_of(STUDY + "labels:\n  k: {en: Span $_% (m), pt-BR: Vão (m)}\n  R: Resistance (kN)")
    for language, words in (("en", "Span $_% (m)"), ("pt-BR", "Vão (m)")):
        tables = {table["name"]: table for table in write_tables(results, language, tmp_path)}
        assert words in tables["results"]["header"]
        assert "Resistance" in str(tables["importance"]["rows"])


def test_uniform_takes_its_ends_and_exponential_its_mean(solve):
    def pf(law):
        return solve(f"variables: {{X: {law}}}\nlimit_state: 9 - X\nmethod: form").pf[0]

    assert pf("{distribution: uniform, lower: 2, upper: 10}") == pytest.approx(1 / 8)
    assert pf("{distribution: exponential, mean: 2}") == pytest.approx(np.exp(-4.5))


def test_where_leaves_cases_out(solve):
    assert solve(STUDY.replace("[1, 2]", "[1, 2, 3]") + "where: k != 2").k.tolist() == [1, 3]


def test_method_none_gives_the_definitions_and_the_margin_at_the_means(solve):
    cases = solve(STUDY.replace("form", "none"))
    assert cases[["m", "margin"]].to_numpy().tolist() == [[10, 5], [20, 15]]
    assert cases.beta.isna().all()


def test_statistics_that_fail_in_some_cases_stop_no_other(solve):
    text = STUDY.replace("[1, 2]", "[-1, 0.5, 1.5]").replace("normal, mean: m", "lognormal, mean: m")
    cases = solve(text + "correlation: [[R, S, k]]")
    assert cases.status.tolist() == ["invalid_design", "ok", "invalid_design"]
    assert "not positive" in cases.reason[0]
    assert "correlation" in cases.reason[2]


def test_a_study_replaces_only_the_statistics_that_it_states(solve):
    constants = "".join(f"  {name}: {{sd: 0}}\n" for name in ("fy", "fc", "dead"))
    text = "model: filled_tubes\nmethod: form\ngrid: {model_error: none, scatter: [0.2, 0.4]}\nvariables:\n"
    cases = solve(text + constants + "  live: {distribution: normal, bias: 1.1, cov: scatter}")
    mean = 1.1 * cases.design_resistance / (1.4 + 1.5)
    assert cases.beta.tolist() == pytest.approx(
        list((cases.x_live - mean) / (cases.scatter * mean)), rel=1e-6
    )
    assert cases.x_fc.tolist() == pytest.approx([1.08 * 30] * 2)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("method: form", "metod: form", 9, "Did you mean 'method'"),
        ("method: form", "method: monte_calro", 9, "Did you mean 'monte_carlo'"),
        ("method: form", "method: {name: monte_carlo, sample: 10}", 9, "Did you mean 'samples'"),
        ("method: form", "method: {name: monte_carlo, samples: 100.000}", 9, "decimal point"),
        ("method: form", "method: {name: auto, cov: 5}", 9, "method.cov = 5"),
        ("method: form", "figure_formats: [png]", 9, "config.yaml"),
        ("method: form", "split_by: [q]", 9, "'q'"),
        ("method: form", "target_beta: 3,8", 9, "decimal point"),
        ("method: form", "correlation: [[R, T, 0.2]]", 9, "'T'"),
        ("method: form", "correlation: [[R, S, 1.2]]", 9, "correlation"),
        ("method: form", "correlation: [R, S, 0.2]", 9, "[[D, L, 0.2]]"),
        ("method: form", "cases: absent.csv", 9, "absent.csv"),
        ("method: form", "cases: [{name: a, z: 1}, {name: a, z: 1}]", 9, "used twice"),
        ("method: form", "labels: {kk: Span}", 9, "Did you mean 'k'"),
        ("method: form", "where: k > 5", 9, "leaves no case"),
        ("method: form", "solve_for: {parameter: q, between: [0, 1], beta: 3}", 9, "'q'"),
        ("R - S", "R - Q", 8, "unknown name 'Q'"),
        ("R - S", "R < S", 8, "comparison"),
        ("limit_state: R - S", "limit_states: {a: R, b: S}", 8, "system"),
        ("m: 10 * k", "m: n\n  n: m + 1", 4, "cycle"),
        ("m: 10 * k", "m: 10\n  k: 3", 5, "used twice"),
        ("m: 10 * k", "m: 10\n  pi: 3", 5, "'pi'"),
        ("m: 10 * k", "m: 0,85 * k", 4, "0.85"),
        ("mean: m", "mean: S", 6, "random"),
        ("sd: 3", "sd: -3", 6, "negative"),
        ("sd: 3", "sd: 3, cov: 0.1", 6, "both"),
        (", sd: 3", "", 6, "scatter"),
        ("sd: 3", "sdd: 3", 6, "Did you mean 'sd'"),
        ("normal, mean: m", "lognormall, mean: m", 6, "Did you mean 'lognormal'"),
        ("k: [1, 2]", "k: 1\n  beta: 2", 3, "column of the results"),
        ("[1, 2]", "[]", 2, "empty"),
        ("[1, 2]", "[1, 1]", 2, "twice"),
        ("[1, 2]", "[1, no]", 2, "'no'"),
        ("[1, 2]", "1e999", 2, "finite"),
        ("[1, 2]", "{from: 1, to: 2, step: 0}", 2, "step"),
        ("[1, 2]", "{from: 1, to: 2}", 2, "step"),
        ("[1, 2]", "{from: 1, to: 1e12, step: 1}", 1, "1,000,000,000,000 cases, and the limit is 20,000,000"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_its_mend(refusal, old, new, line, words):
    message = refusal(STUDY.replace(old, new))
    assert f"study.yaml, line {line}: " in message
    assert words in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("- 1", "mapping"),
        ("model: filled_tube", "Did you mean 'filled_tubes'"),
        ("model: filled_tubes\ngrid: {thikness: 3}", "Did you mean 'thickness'"),
        ("model: filled_tubes\nfck: 30", "under grid"),
        ("model: filled_tubes\nvariables: {lve: {cov: 0.3}}", "Did you mean 'live'"),
        ("model: filled_tubes\ndefine: {thickness: -diameter}", "define.thickness = -152.4"),
        ("model: filled_tubes\nlimit_state: fy - 3", "cannot go with model"),
        (
            "limit_state: a\nvariables:\n" + "".join(f"  v{i}: {{mean: 1}}\n" for i in range(501)),
            "limit is 500",
        ),
    ],
    ids=lambda text: text[-20:],
)
def test_a_fault_in_the_whole_is_refused(refusal, text, words):
    assert words in refusal(text)


JUNK = st.recursive(
    st.none() | st.booleans() | st.sampled_from([0, -1, 2.5, 1e300, "", "k", "R", "form", "a b", "1/0"]),
    lambda part: (
        st.lists(part, max_size=3)
        | st.dictionaries(st.sampled_from(["k", "name", "from", "R", "mean"]), part, max_size=3)
    ),
    max_leaves=5,
)
PLACES = [
    "grid",
    "grid.k",
    "cases",
    "define",
    "define.m",
    "variables",
    "variables.R",
    "variables.R.sd",
    "correlation",
]
PLACES += [
    "limit_state",
    "method",
    "target_beta",
    "split_by",
    "where",
    "model",
    "title",
    "seed",
    "solve_for",
    "tests",
]


@given(place=st.sampled_from(PLACES), junk=JUNK)
@settings(max_examples=200)
def test_any_value_anywhere_gives_a_study_or_a_message(study_file, place, junk):
    yaml = ruamel.yaml.YAML(typ="safe")
    data = section = yaml.load(STUDY)
    *parents, key = place.split(".")
    for parent in parents:
        section = section[parent]
    section[key] = junk
    yaml.dump(data, path := study_file(""))
    try:
        assert load(path).grid.size >= 1
    except InputError as error:
        assert ", line " in error.place


MODEL = """\
import numpy as np
from betagrid import Model, Parameter, Variable

def margin(case, x):
    return case.capacity - x.load

MODEL = Model(
    parameters=[Parameter("capacity", default=3, positive=True)],
    variables=lambda case: {"load": Variable("normal", 0, sd=1)},
    limit_state=margin,
)
"""


def test_a_model_in_python_is_solved_like_a_built_in_one(solve, study_file):
    study_file(MODEL, "mine.py")
    assert solve("model: mine.py\ngrid: {capacity: [1, 2]}\nmethod: form").pf.tolist() == pytest.approx(
        special.ndtr([-1, -2])
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("x.load\n", "x.lod\n", "mine.py, line 5"),
        ("case.capacity - x.load", "case.capacity - max(x.load, 0)", "mine.py, line 5"),
        ("case.capacity - x.load", "case.capacity - np.max(x.load)", "mixes its samples"),
        ("case.capacity - x.load", "case.capacity > x.load", "true or false"),
        ("def margin(case, x):", "def margin(case, x)", "mine.py, line 4"),
        ("MODEL =", "OTHER =", "no MODEL"),
        (", sd=1", "", "cov or an sd"),
        ('"normal"', '"normall"', "Did you mean 'normal'"),
    ],
)
def test_a_fault_in_a_python_model_is_reported_without_a_traceback(refusal, study_file, old, new, words):
    study_file(MODEL.replace(old, new), "mine.py")
    assert words in refusal("model: mine.py")
