"""Limit states whose last digits are rounded away, or are noise."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.methods.result import Options, Status
from betagrid.methods.solve import solve


def curved(x):
    return 3 - 0.8 * x[0] - 0.6 * x[1] + 0.08 * (0.6 * x[0] - 0.8 * x[1]) ** 2 - 0.05 * x[2] ** 2


def rounded(g, x, size):
    return np.round(g / size) * size


def jittered(g, x, size):
    return g + size / 2 * np.sin(1e13 * (x[0] + 1.7 * x[1] + 2.9 * x[2]))


def jittered_near_failure(g, x, size):
    return np.where(g < 1, jittered(g, x, size), g)


@pytest.mark.parametrize("name", ["form", "sorm"])
@pytest.mark.parametrize("spoil", [rounded, jittered, jittered_near_failure])
def test_noise_of_any_size_leaves_beta_right_or_is_named(normals, name, spoil):
    sizes = np.geomspace(1e-13, 0.1, 200)
    result = solve(normals(3, lambda x, size: spoil(curved(x), x, size), b=sizes), Options(name))
    ok = result.status == Status.OK
    assert ok[sizes < (1e-5 if spoil is jittered_near_failure else 2e-4)].all()
    assert result.beta[ok] == pytest.approx(solve(normals(3, curved), Options(name)).beta[0], abs=0.025)
    assert spoil is jittered_near_failure or all("rounded" in reason for reason in result.reason[~ok])


@settings(max_examples=20)
@given(resistance=st.floats(4, 9), scatter=st.floats(0.2, 2))
def test_a_plane_rounded_to_four_decimals_takes_few_calls(normals, resistance, scatter):
    def margin(x):
        g = np.round(resistance + scatter * x[0] - 2 - x[1], 4)
        calls.append(g.size)
        return g

    calls = []
    result = solve(normals(2, margin), Options("form"))
    assert result.beta[0] == pytest.approx((resistance - 2) / np.hypot(scatter, 1), abs=0.002)
    assert sum(calls) == result.evaluations[0] < 60


def test_the_corner_of_rounded_modes_is_found(normals):
    def margins(x):
        return {"a": np.round(2 - x[0], 4), "b": np.round(2.5 - 0.6 * x[0] - 0.8 * x[1], 5)}

    result = solve(normals(2, margins, modes=["a", "b"], system="parallel"), Options("form"))
    assert result.x[:, 0] == pytest.approx([2, 1.625], abs=0.01)


def test_a_noisy_case_has_the_same_bits_among_any_neighbours(normals):
    problem = normals(3, lambda x, size: rounded(curved(x), x, size), b=[1e-15, 1e-9, 1e-4, 1e-6])
    together = solve(problem, Options("sorm"))
    for case in range(4):
        alone = solve(problem.take(np.array([case])), Options("sorm"))
        assert (alone.beta[0], alone.evaluations[0]) == (together.beta[case], together.evaluations[case])
