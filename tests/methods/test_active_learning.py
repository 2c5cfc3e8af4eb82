import json
from functools import reduce
from pathlib import Path

import numpy as np
import pytest
from ruamel.yaml import YAML
from scipy import stats
from scipy.special import ndtr

from betagrid.arrays import Values
from betagrid.methods.active_learning import active_learning, suits
from betagrid.methods.problem import Problem, Traits
from betagrid.methods.result import Options, Status
from betagrid.probability.distributions import Normal, Uniform
from betagrid.probability.nataf import Joint

ROUGH = Options(cov=0.05, seed=1)
BENCHMARKS = YAML(typ="safe").load(Path(__file__).parents[1] / "data" / "benchmarks.yaml")
KINKED = YAML(typ="safe").load(Path(__file__).parents[1] / "data" / "kinked.yaml")
SMALL = [entry for entry in BENCHMARKS if len(entry["problem"]["variables"]) <= 10]


@pytest.mark.parametrize("benchmark", SMALL, ids=lambda entry: entry["name"])
def test_a_benchmark_takes_at_most_150_calls(solve, benchmark):
    case = solve(
        json.dumps(benchmark["problem"] | {"method": {"name": "active_learning", "cov": 0.05}})
    ).iloc[0]
    assert (case["method"], case["status"]) == ("active_learning", "ok")
    assert case["evaluations"] <= 150
    assert case["pf_cov"] <= 0.05
    assert case["pf"] == pytest.approx(benchmark["pf"], rel=3.5 * case["pf_cov"], abs=0)


@pytest.mark.parametrize("kinked", KINKED[::3], ids=lambda entry: entry["name"])
def test_several_kinks_in_one_formula_are_followed(solve, kinked):
    case = solve(json.dumps(kinked["problem"] | {"method": {"name": "active_learning", "cov": 0.05}})).iloc[0]
    assert case["status"] == "ok"
    assert case["evaluations"] <= 400
    assert case["pf"] == pytest.approx(kinked["pf"], rel=3.5 * case["pf_cov"], abs=0)


SHAPES = {
    "false slope": (
        4,
        lambda x: np.minimum(np.where(x[0] < 3.5, 3 + 0.1 * x[0], 4 - x[0]), 0.5 - 0.1 * x[1]),
        ndtr(-4) + ndtr(-5),
    ),
    "two sides of an oblique kink": (5, lambda x: 5.3 - abs(sum(x)) / 5**0.5, 2 * ndtr(-5.3)),
    "island": (2, lambda x: (x[0] - 3) ** 2 + x[1] ** 2 - 0.09, stats.ncx2.cdf(0.09, 2, 9)),
    "around the median": (5, lambda x: sum(v * v for v in x) - 0.5, stats.chi2.cdf(0.5, 5)),
    "rounded": (2, lambda x: np.round(4 + x[0] - x[1], 4), ndtr(-4 / 2**0.5)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_misleading_shape_gives_its_exact_probability(shape, normals):
    count, margin, pf = SHAPES[shape]
    result = active_learning(normals(count, margin), ROUGH)
    assert result.status[0] == Status.OK
    assert result.pf[0] == pytest.approx(pf, rel=0.1, abs=0)


@pytest.mark.parametrize(
    ("count", "margin"),
    [
        (5, lambda x: np.minimum(0.1 * (5 - x[0]), 2 - reduce(np.minimum, x[1:]))),
        (10, lambda x: 5 - reduce(np.maximum, map(abs, x))),
    ],
    ids=["a corner hidden behind a plane", "twenty regions"],
)
def test_a_shape_beyond_its_calls_is_not_ok(count, margin, normals):
    result = active_learning(normals(count, margin), Options(cov=0.05, samples=130))
    assert (result.status[0], result.evaluations[0]) == (Status.IMPRECISE, 130)
    assert result.pf_cov[0] > 0.15


@pytest.mark.parametrize("samples", [2, 9, 16, 24])
def test_no_budget_is_overspent_and_one_too_small_to_probe_is_not_ok(samples, normals):
    result = active_learning(normals(3, lambda x: 3 - x[0]), Options(cov=0.05, samples=samples))
    assert result.evaluations[0] == samples
    assert result.status[0] != Status.OK
    assert "Raise samples" in result.reason[0]


def test_evaluations_count_each_point_once_for_all_the_modes_of_cut_sets(normals):
    seen = []

    def margins(x):
        seen.extend(zip(*map(np.ravel, x), strict=True))
        return {"a": 1.5 - x[0], "b": 2 - x[1], "c": 3 - x[2], "never": 1.0}

    system = [["a", "b"], ["c"], ["never"]]
    result = active_learning(normals(3, margins, modes=["a", "b", "c", "never"], system=system), ROUGH)
    assert result.evaluations[0] == len(seen) == len(set(seen))
    assert result.pf[0] == pytest.approx(1 - (1 - ndtr(-1.5) * ndtr(-2)) * ndtr(3), rel=0.05)
    betas = [beta[0] for beta in result.mode_beta.values()]
    assert betas == pytest.approx([1.5, 2, 3, np.nan], abs=0.06, nan_ok=True)
    assert result.x[:, 0] == pytest.approx([1.5, 2, 0], abs=0.03)


def test_the_design_point_is_on_the_boundary_on_either_side_and_depends_on_no_other_case(normals):
    def margin(x, b):
        return np.exp(0.3 * b) - np.exp(0.3 * (0.8 * x[1] - 0.6 * x[0]))

    problem = normals(2, margin, b=[-4, 3])
    result = active_learning(problem, ROUGH)
    assert result.beta == pytest.approx([-4, 3], abs=0.02)
    assert margin(result.x, np.array([-4, 3])) == pytest.approx([0, 0], abs=1e-4)
    np.testing.assert_allclose(result.alpha.T, [[0.6, -0.8]] * 2, atol=0.03)
    assert active_learning(problem.take(slice(1, 2)), ROUGH).pf[0] == result.pf[1]


def test_constants_and_bounded_variables_give_one_sided_statuses():
    joint = Joint(
        {"r": Normal.of(np.array([3.0, -1, 3, 0.9]), 0.0), "s": Uniform(0.0, np.array([1.0, 1, 0, 1]))}
    )
    result = active_learning(Problem(4, Values(), joint, lambda case, x: x.r - x.s), ROUGH)
    assert list(result.status) == [Status.NO_FAILURES, Status.ALL_FAILED, Status.NO_FAILURES, Status.OK]
    assert result.pf == pytest.approx([np.nan, 1, np.nan, 0.1], rel=0.05, nan_ok=True)


def test_nan_is_a_failure_that_makes_a_case_imprecise_only_where_it_matters(normals):
    result = active_learning(
        normals(2, lambda x, b: 2 - x[0] + 0 * np.sqrt(b - x[1]), b=[2, 3.4, -50]), ROUGH
    )
    assert list(result.status) == [Status.IMPRECISE, Status.OK, Status.NOT_CONVERGED]
    assert (abs(result.pf[:2] - [1 - ndtr(2) ** 2, ndtr(-2)]) < 3 * (result.pf * result.pf_cov)[:2]).all()
    assert all("gave NaN" in reason for reason in result.reason)


def test_it_suits_a_costly_g_of_few_variables_that_has_no_guide(normals):
    def problem(count=15, seconds=0.1, **more):
        return normals(count, sum, traits=Traits(seconds), **more)

    assert suits(problem())
    assert not any(
        map(suits, [problem(count=16), problem(seconds=0.09), problem(guide=problem().limit_state)])
    )
