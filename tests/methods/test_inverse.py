import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr, ndtri

from betagrid.methods.inverse import Outcome, Trial, find_parameter


def search(curve, targets, lower=0.0, upper=1.0, error=0.0, whole=False):
    def beta_at(index, values):
        assert ((values >= lower) & (values <= upper)).all()
        with np.errstate(all="ignore"):
            return Trial(curve(values), np.full(index.size, error))

    return find_parameter(beta_at, np.atleast_1d(np.array(targets, dtype=float)), lower, upper, whole)


@given(st.floats(0.001, 0.999), st.floats(0.2, 5), st.sampled_from([-1, 1]), st.floats(-6, 9))
def test_finds_the_root_whether_beta_rises_or_falls_in_any_units(root, power, sign, exponent):
    unit = 10.0**exponent
    found = search(lambda x: 3 + sign * 4 * ((x / unit / root) ** power - 1), 3, 0, unit)
    assert found.outcome == Outcome.FOUND
    assert found.value / unit == pytest.approx(root, rel=1e-4)
    assert not found.several


def test_a_smooth_curve_takes_few_trials_and_finished_cases_leave():
    sizes = []

    def curve(x):
        sizes.append(x.size)
        return np.log(x) / 0.2

    targets = np.linspace(0.5, 6.5, 200)
    assert search(curve, targets, 1, 4).value == pytest.approx(np.exp(0.2 * targets), rel=1e-5)
    assert sum(sizes) <= 9 * targets.size
    assert sizes[-1] < targets.size


def test_a_case_does_not_depend_on_its_neighbours():
    def curve(x):
        return np.where(x < 0.1, np.nan, 4 * np.sin(3 * x))

    targets = [0.2, 1.3, 3.1, 3.99, 5.0]
    together = search(curve, targets)
    assert together.value.tolist() == [search(curve, target).value[0] for target in targets]


@pytest.mark.parametrize(
    ("slope", "target", "outcome", "nearest"),
    [
        (1, 5, Outcome.BELOW, 1),
        (1, 2, Outcome.ABOVE, 0),
        (-1, 5, Outcome.BELOW, 0),
        (-1, 1, Outcome.ABOVE, 1),
    ],
)
def test_a_target_out_of_reach_gives_the_side_and_the_nearest_bound(slope, target, outcome, nearest):
    found = search(lambda x: 3 + slope * x, target)
    assert (found.outcome, found.value) == (outcome, nearest)
    assert (found.beta_at_lower, found.beta_at_upper) == (3, 3 + slope)
    assert np.isnan(found.beside)


def test_a_target_met_on_a_bound_is_found():
    assert search(lambda x: 3 + x, [3, 4]).value.tolist() == [0, 1]


@given(st.floats(0.02, 0.98))
def test_a_narrow_peak_between_bounds_that_both_miss_gives_its_lower_crossing(centre):
    found = search(lambda x: 3.01 - 100 * (x - centre) ** 2, 3)
    assert found.outcome == Outcome.FOUND
    assert found.value == pytest.approx(centre - 0.01, abs=1e-4)
    assert found.several


def test_a_peak_below_the_target_is_reported_where_it_is():
    found = search(lambda x: 2.9 - (x - 0.37) ** 2, 3)
    assert found.outcome == Outcome.BELOW
    assert found.value == pytest.approx(0.37, abs=1e-3)


def test_of_three_crossings_the_lowest_is_taken_and_the_others_are_flagged():
    found = search(lambda x: 3 - 20 * (x - 0.1) * (x - 0.4) * (x - 0.9), 3)
    assert found.value == pytest.approx(0.1, abs=1e-4)
    assert found.several


@pytest.mark.parametrize("error", [0, 0.01])
@pytest.mark.parametrize("at", [0.0, 0.3])
def test_a_jump_across_the_target_is_not_a_solution(at, error):
    found = search(lambda x: np.where(x < at, 2.8, 3.2) + 0.1 * x, 3, -1, 1, error)
    assert found.outcome == Outcome.JUMP
    assert found.value < at <= found.beside < found.value + 1e-5


def test_a_step_smaller_than_the_allowed_miss_is_a_solution():
    found = search(lambda x: np.round(500 * (2 + 2 * x)) / 500, 3.101)
    assert found.outcome == Outcome.FOUND
    assert found.value == pytest.approx(0.5505, abs=1e-3)


def test_a_step_within_the_error_of_its_rougher_side_is_a_solution():
    def beta_at(index, values):
        rough = values < 0.5
        return Trial(2.5 + values + np.where(rough, -0.012, 0.006), np.where(rough, 0.008, 0.0005))

    assert find_parameter(beta_at, np.array([3.0]), 0, 1).outcome == Outcome.FOUND


@pytest.mark.parametrize("filler", [np.nan, np.inf])
@pytest.mark.parametrize("stretch", [(0.405, 1), (0.45, 0.55)])
def test_unsolved_or_unmeasured_values_above_the_root_are_passed_by(stretch, filler):
    found = search(lambda x: np.where((x >= stretch[0]) & (x <= stretch[1]), filler, 2.6 + x), 3)
    assert found.outcome == Outcome.FOUND
    assert found.value == pytest.approx(0.4, abs=1e-4)


@pytest.mark.parametrize("window", [(0.395, 1), (0.36, 0.44)])
def test_the_root_is_found_inside_the_only_stretch_that_solves(window):
    found = search(lambda x: np.where((x >= window[0]) & (x <= window[1]), 3.4 - x, np.nan), 3)
    assert found.outcome == Outcome.FOUND
    assert found.value == pytest.approx(0.4, abs=1e-4)


def test_a_crossing_among_unsolved_values_is_not_a_solution():
    found = search(lambda x: np.where(np.abs(x - 0.4) < 0.03, np.nan, 2.6 + x), 3)
    assert found.outcome == Outcome.HOLE
    assert found.value < 0.37 < found.beside < 0.371


def test_a_search_that_ends_against_unsolved_values_says_so():
    found = search(lambda x: np.where(x > 0.6, np.nan, 2 + x), 3)
    assert found.outcome == Outcome.BELOW
    assert 0.599 < found.value <= 0.6 < found.beside < 0.601


def test_a_case_that_never_solves_is_unsolved():
    assert search(lambda x: x * np.nan, 3).outcome == Outcome.UNSOLVED


@pytest.mark.parametrize(("lower", "upper"), [(1e-3, 1e9), (0, 1e9)])
def test_bounds_that_are_far_too_wide_still_give_the_root(lower, upper):
    assert search(lambda x: np.log(x) / 0.2, 3, lower, upper).value == pytest.approx(np.exp(0.6), rel=1e-5)


def counted_failures(samples, seed):
    """Monte Carlo on g = x − Z, whose β is x."""
    draws = np.sort(np.random.default_rng(seed).standard_normal(samples))

    def beta_at(index, values):
        pf = 1 - np.searchsorted(draws, values) / samples
        beta = -ndtri(pf)
        with np.errstate(all="ignore"):
            error = np.sqrt(pf * (1 - pf) / samples) * np.sqrt(2 * np.pi) * np.exp(beta**2 / 2)
        return Trial(beta, error)

    return beta_at


def test_simulation_finds_the_root_between_all_failed_and_no_failures_within_its_error():
    samples, target = 20_000, np.array([2.5])
    error = np.sqrt(ndtr(-2.5) / samples) * np.sqrt(2 * np.pi) * np.exp(2.5**2 / 2)
    values = [find_parameter(counted_failures(samples, seed), target, -30, 50).value[0] for seed in range(40)]
    assert np.mean(values) == pytest.approx(2.5, abs=3 * error / np.sqrt(40))
    assert np.std(values) < 1.4 * error


def test_a_target_beyond_what_the_samples_can_measure_is_not_found():
    assert find_parameter(counted_failures(1000, 1), np.array([3.6]), 0, 8).outcome == Outcome.JUMP


def test_noise_that_is_new_at_every_trial_still_ends_near_the_root():
    noise = np.random.default_rng(3)
    targets = np.linspace(2.2, 3.8, 500)
    found = search(lambda x: 2 + 2 * x + 0.01 * noise.standard_normal(x.size), targets, error=0.01)
    assert (found.outcome == Outcome.FOUND).mean() > 0.995
    assert np.abs(2 + 2 * found.value - targets).max() < 0.04
    assert not found.several.any()


@given(st.floats(1.01, 9.9), st.sampled_from([-1, 1]))
def test_a_whole_parameter_takes_the_safe_number_next_to_the_crossing(root, sign):
    found = search(lambda n: sign * np.sqrt(n), sign * np.sqrt(root), 1, 1000, whole=True)
    assert found.outcome == Outcome.FOUND
    assert found.value == (np.ceil(root) if sign > 0 else np.floor(root))
