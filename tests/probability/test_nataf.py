from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from betagrid import Variable
from betagrid.probability.distributions import LAWS, Lognormal, Normal, Uniform
from betagrid.probability.nataf import CorrelationError, Joint, normal_correlation


@given(first=st.floats(0.02, 1), second=st.floats(0.02, 1), pearson=st.floats(-0.45, 0.8))
def test_two_lognormals_follow_the_closed_form(first, second, pearson):
    expected = np.log1p(pearson * first * second) / np.sqrt(np.log1p(first**2) * np.log1p(second**2))
    found = normal_correlation(Lognormal.of(1, first), Lognormal.of(7, 7 * second), pearson)
    assert found == pytest.approx(expected, abs=1e-8)


def test_two_uniforms_follow_the_closed_form():
    pearson = np.array([-0.9, 0, 0.3, 0.3, 0.99])
    found = normal_correlation(Uniform.of(0, 1), Uniform.of(5, 2), pearson)
    assert found == pytest.approx(2 * np.sin(np.pi * pearson / 6), abs=1e-7)


@pytest.mark.parametrize("name", LAWS)
def test_samples_have_the_stated_correlations(name):
    laws = {
        "a": LAWS[name].of(10.0, 2.0),
        "free": Normal.of(0, 1),
        "b": LAWS["gumbel"].of(3.0, 1.0),
        "c": Uniform.of(0, 1),
    }
    joint = Joint.correlated(laws, {("b", "a"): 0.6, ("a", "c"): -0.4})
    x = joint.values(np.random.default_rng(0).standard_normal((4, 200_000)))
    expected = [[1, 0, 0.6, -0.4], [0, 1, 0, 0], [0.6, 0, 1, 0], [-0.4, 0, 0, 1]]
    assert np.corrcoef(list(x.values())) == pytest.approx(np.array(expected), abs=0.008)


def test_a_correlation_out_of_reach_marks_its_cases():
    laws = {"a": Lognormal.of(1, 1), "b": Lognormal.of(1, 1)}
    with pytest.raises(CorrelationError, match="a and b") as error:
        Joint.correlated(laws, {("a", "b"): np.array([-0.49, -0.51, 1.5, np.nan])})
    assert error.value.cases.tolist() == [False, True, True, True]


NEW = {
    "beta": Variable("beta", a=0.8, b=4, lower=0, upper=2),
    "triangular": Variable("triangular", lower=0, mode=1, upper=5),
    "gev": Variable("gev", location=3, scale=1, shape=0.1),
    "pareto": Variable("pareto", location=3, scale=1, shape=0.05),
    "student": Variable("student", location=3, scale=1, dof=7),
    "cut": Variable("normal", 1, sd=2, truncate=(0, None)),
    "greatest": Variable("gamma", 1, cov=0.8, maximum_of=10),
    "discrete": Variable("discrete", values=[0, 4, 1], probabilities=[0.5, 0.2, 0.3]),
}


@pytest.mark.parametrize("kind", ["pearson", "spearman"])
@pytest.mark.parametrize("name", NEW)
def test_samples_of_the_further_laws_have_the_stated_correlations(name, kind):
    laws = {"a": NEW[name].build(), "b": NEW[name].build(), "c": Lognormal.of(1, 0.3)}
    joint = Joint.correlated(laws, {("a", "b"): (0.6, kind), ("c", "a"): (-0.4, kind)})
    a, b, c = joint.values(np.random.default_rng(0).standard_normal((3, 200_000))).values()
    measure = stats.spearmanr if kind == "spearman" else stats.pearsonr
    assert [measure(a, b).statistic, measure(a, c).statistic] == pytest.approx([0.6, -0.4], abs=0.01)


def test_cases_with_their_own_shapes_get_what_each_would_alone():
    law = Variable("beta", a=np.array([2, 0.7, 2, 5]), b=3, lower=0, upper=1, maximum_of=2).build()
    steps = Variable("discrete", values=[0, np.array([1, 1, 1, 4]), 3], probabilities=[0.5, 0.2, 0.3]).build()
    alone = [normal_correlation(law.take([i]), steps.take([i]), 0.5).item() for i in range(4)]
    assert normal_correlation(law, steps, 0.5).tolist() == alone
    assert len(set(alone)) == 3


def test_a_law_with_no_variance_takes_only_a_correlation_of_ranks():
    laws = {"a": Variable("log_student", location=3, scale=0.1, dof=5).build(), "b": Normal.of(0, 1)}
    with pytest.raises(CorrelationError, match=r"\[a, b, coefficient, spearman\]"):
        Joint.correlated(laws, {("a", "b"): 0.5})
    assert Joint.correlated(laws, {("a", "b"): (0.5, "spearman")}).factor[1][0] == pytest.approx(0.517638)


def correlated_normals(matrix):
    names = [f"x{i}" for i in range(len(matrix))]
    pairs = {(names[i], names[j]): matrix[i][j] for i, j in combinations(range(len(names)), 2)}
    return Joint.correlated(dict.fromkeys(names, Normal.of(0, 1)), pairs)


@pytest.mark.parametrize(
    ("matrix", "moved"),
    [
        ([[1, 1], [1, 1]], 1e-8),
        (np.exp(-(np.subtract.outer(*[np.linspace(0, 1, 25)] * 2) ** 2)), 1e-8),
        ([[1, 0, 0.71], [0, 1, 0.71], [0.71, 0.71, 1]], 0.005),
    ],
    ids=["the same", "a smooth field", "two decimals"],
)
def test_a_matrix_that_is_singular_only_by_rounding_is_accepted(matrix, moved):
    lower = np.array(correlated_normals(matrix).correlate(np.eye(len(matrix))))
    assert lower @ lower.T == pytest.approx(np.array(matrix), abs=moved)


def test_a_matrix_that_is_further_off_is_refused():
    with pytest.raises(CorrelationError, match="x0, x1, x2 is not positive definite"):
        correlated_normals([[1, 0, 0.72], [0, 1, 0.72], [0.72, 0.72, 1]])


@pytest.mark.parametrize("order", list(permutations(range(3))), ids=str)
def test_importance_is_the_gradient_in_standard_deviations_whatever_the_order(order):
    matrix = np.array([[1, 0.6, -0.2], [0.6, 1, 0.3], [-0.2, 0.3, 1]])[np.ix_(order, order)]
    gradient = np.array([2, -3, 6.0])[list(order)]
    alpha = np.linalg.cholesky(matrix).T @ gradient
    gamma = correlated_normals(matrix).importance(alpha[:, None] / np.linalg.norm(alpha))
    assert gamma[:, 0] == pytest.approx(gradient / 7)
