import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from betagrid.methods.sorm import paraboloid_beta

NORMALS = """
variables:
  a: {distribution: normal, mean: 0, sd: 1}
  b: {distribution: normal, mean: 0, sd: 1}
"""


@given(beta=st.floats(-4, 8), bend=st.floats(-0.9, 3), count=st.integers(1, 30))
def test_the_paraboloid_matches_an_integral_over_chi(beta, bend, count):
    kappa = bend / np.copysign(max(abs(beta), 1), beta) / count
    radius = np.linspace(0, 16, 8001)
    tail = special.ndtr(-np.copysign(1, beta) * (beta + kappa * radius**2 / 2))
    expected = -np.copysign(1, beta) * special.ndtri(
        integrate.simpson(stats.chi.pdf(radius, count) * tail, x=radius)
    )
    assert paraboloid_beta(np.array([beta]), np.full((1, count), kappa))[0] == pytest.approx(
        expected, abs=1e-5
    )


def test_sorm_is_exact_for_a_rotated_parabola(solve):
    cases = solve(NORMALS + "limit_state: 2.5 + 0.1*(a - b)^2 - (a + b)/sqrt(2)\nmethod: sorm")
    exact = integrate.quad(lambda v: stats.norm.pdf(v) * special.ndtr(-2.5 - 0.2 * v * v), -9, 9)[0]
    assert cases.pf[0] == pytest.approx(exact, rel=1e-3)
    assert np.isnan(cases.pf_cov[0])
