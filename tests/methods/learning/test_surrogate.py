import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.methods.learning.assembly import combined, cut_sets
from betagrid.methods.learning.surrogate import Surrogate

U, FRESH = np.random.default_rng(0).normal(0, 2, (2, 150, 4))


def fitted(u, g):
    surrogate = Surrogate(4, lambda u: u)
    for _ in range(2):
        surrogate.fit(u, g, tune=True, search=True)
    return surrogate


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.sets(st.integers(0, 3), min_size=1), min_size=1, max_size=3))
def test_any_system_of_four_branches_is_recovered_from_its_values(system):
    branches = np.random.default_rng(1).normal(size=(4, 600))
    g = np.array([min(max(column[i] for i in cut) for cut in system) for column in branches.T])
    cuts = cut_sets(1e3 * (branches - g), (branches == g).argmax(axis=0))
    np.testing.assert_array_equal(combined(cuts, branches), g)


def test_a_min_of_a_max_is_predicted_through_its_kinks():
    def margin(u):
        a, b, c, d = u.T
        return np.minimum(np.maximum(1 - a - b, 1 - c + 0.5 * b), 2 - d + 0.1 * a * a)

    surrogate = fitted(U, margin(U))
    predicted = surrogate.unit * np.sinh(surrogate.model.mean(FRESH))
    assert predicted == pytest.approx(margin(FRESH), abs=0.02, rel=0.03)


def test_a_failure_that_no_branch_explains_is_the_first_clue_and_sets_the_branches_aside():
    u, g = np.vstack([U, [0, 0, 0, 6]]), np.append(3 - np.abs(U[:, 0] + U[:, 1]), -5)
    surrogate = fitted(u, g)
    assert surrogate.model is surrogate.whole
    assert surrogate.clues[0].tolist() == [[0, 0, 0, 6]]
