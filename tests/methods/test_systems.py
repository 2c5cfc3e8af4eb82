"""Systems of modes, against closed forms."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from betagrid.methods.problem import Traits
from betagrid.methods.result import Options, Status
from betagrid.methods.solve import SIMULATIONS
from betagrid.methods.solve import solve as solve_problem

NORMALS = """
variables:
  a: {distribution: normal, mean: 0, sd: 1}
  b: {distribution: normal, mean: 0, sd: 1}
"""
LOCATING = ["form", "sorm", "auto", "line_sampling", "importance_sampling", "cross_entropy"]
MODES = "abcd"
cut_sets = st.lists(st.sets(st.sampled_from(MODES), min_size=1).map(sorted), min_size=1, max_size=4)


@pytest.fixture
def shared_load(normals):
    """Planes at the distances `beta`, each two correlated by `rho`; and the exact β of their system."""

    def build(beta, rho, system):
        def margins(x):
            own = zip(MODES, beta, x[1:], strict=True)
            return {mode: b - rho**0.5 * x[0] - (1 - rho) ** 0.5 * value for mode, b, value in own}

        load = np.linspace(-10, 10, 2001)
        z = (rho**0.5 * load - np.array(beta)[:, None]) / (1 - rho) ** 0.5
        pf = 0
        for state in product([False, True], repeat=len(MODES)):
            if any(all(state[MODES.index(mode)] for mode in cut) for cut in system):
                given_load = special.ndtr(np.where(np.array(state)[:, None], z, -z)).prod(axis=0)
                pf += given_load @ np.exp(-(load**2) / 2) * 0.01 / np.sqrt(2 * np.pi)
        return normals(5, margins, modes=list(MODES), system=system), -special.ndtri(pf)

    return build


def margin_at_the_design_point(problem, result):
    return problem.margin(dict(zip(problem.names, result.x, strict=True)))


@settings(max_examples=60)
@given(beta=st.lists(st.floats(-1.5, 4.5), min_size=4, max_size=4), rho=st.floats(0, 0.9), system=cut_sets)
def test_form_gives_any_cut_sets_of_planes_their_exact_beta(shared_load, beta, rho, system):
    problem, exact = shared_load(beta, rho, system)
    result = solve_problem(problem, Options("form"))
    assert result.beta[0] == pytest.approx(exact, abs=0.015)
    assert margin_at_the_design_point(problem, result) == pytest.approx(0, abs=0.005)


def in_the_plane(normals, beta, angle, system):
    """Four lines in two variables, and the exact pf of their system, summed ray by ray."""

    def margins(x):
        return {
            mode: b - np.cos(a) * x[0] - np.sin(a) * x[1]
            for mode, b, a in zip(MODES, beta, angle, strict=True)
        }

    problem, rays = (
        normals(2, margins, modes=list(MODES), system=system),
        np.arange(7200) * np.pi / 3600 + 1e-4,
    )
    crossings = np.clip(np.array(beta)[:, None] / np.cos(rays - np.array(angle)[:, None]), 0, 35)
    radii = np.sort(np.vstack([0 * rays, crossings, 0 * rays + 35]), axis=0)
    middle = (radii[1:] + radii[:-1]) / 2
    fails = problem.combine(margins([middle * np.cos(rays), middle * np.sin(rays)])) <= 0
    return problem, (-np.diff(np.exp(-(radii**2) / 2), axis=0) * fails).sum(axis=0).mean()


@pytest.mark.parametrize(("name", "problems"), [("form", 60), ("auto", 12)])
def test_modes_at_any_angles_give_the_exact_beta_or_are_not_ok(normals, name, problems):
    random, answered = np.random.default_rng(5), 0
    for _ in range(problems):
        system = [
            random.choice(list(MODES), random.integers(1, 4), replace=False)
            for _ in range(random.integers(1, 4))
        ]
        problem, pf = in_the_plane(normals, random.uniform(-1, 3.5, 4), random.uniform(0, 4, 4), system)
        result = solve_problem(problem, Options(name, samples=100_000, cov=0.04))
        if result.status[0] == Status.OK:
            answered += 1
            allowed = 0.02 if name == "form" else 0.13 / max(1, abs(result.beta[0]))
            assert result.beta[0] == pytest.approx(-special.ndtri(pf), abs=allowed, rel=0.003)
            assert not abs(margin_at_the_design_point(problem, result)) > 0.005
    assert answered > problems / 2


@pytest.mark.parametrize("name", ["sorm", *(name for name in SIMULATIONS if name != "active_learning")])
def test_every_method_takes_cut_sets(shared_load, name):
    problem, exact = shared_load([1.9, 2.3, 2.5, 3.4], 0.2, ["ab", "ac", "d", "abd"])
    result = solve_problem(problem, Options(name, cov=0.04))
    assert result.status[0] == Status.OK
    assert result.beta[0] == pytest.approx(exact, abs=0.04)
    assert result.mode_beta["b"][0] == pytest.approx(2.3, abs=0.1)


@settings(max_examples=15)
@given(beta=st.lists(st.floats(-2, 4), min_size=4, max_size=4), rho=st.floats(0, 0.9), system=cut_sets)
def test_auto_gives_any_cut_sets_their_beta_and_a_point_on_the_boundary(shared_load, beta, rho, system):
    problem, exact = shared_load(beta, rho, system)
    result = solve_problem(problem, Options("auto", cov=0.04))
    assert result.beta[0] == pytest.approx(exact, abs=0.13 / max(1, abs(exact)))
    assert not abs(margin_at_the_design_point(problem, result)) > 0.005


@pytest.mark.parametrize("method", LOCATING)
def test_the_design_point_of_a_parallel_system_is_its_corner(solve, method):
    case = solve(f"""
        variables:
          R1: {{distribution: normal, mean: 7, sd: 1}}
          R2: {{distribution: normal, mean: 7, sd: 1}}
          S: {{distribution: normal, mean: 1, sd: 1}}
        limit_states: {{one: R1 - S, two: R2 - S}}
        system: parallel
        method: {method}
    """).iloc[0]
    assert max(case.x_R1, case.x_R2) == pytest.approx(case.x_S, abs=1e-3)
    assert [case.x_R1, case.x_R2, case.x_S] == pytest.approx(
        [5, 5, 5], abs=0.15 if method == "cross_entropy" else 1e-3
    )


@pytest.mark.parametrize("name", LOCATING)
def test_the_way_out_of_a_series_system_that_fails_twice_is_its_corner(normals, name):
    problem = normals(2, lambda x: {"a": -1 - x[0], "b": -2 - x[1]}, modes=["a", "b"])
    result = solve_problem(problem, Options(name))
    assert margin_at_the_design_point(problem, result) == pytest.approx(0, abs=1e-3)
    if name != "cross_entropy":
        assert result.x[:, 0] == pytest.approx([-1, -2], abs=1e-3)


@pytest.mark.parametrize("traits", [Traits(), Traits(seconds=1e-3, smooth=False)], ids=["quick", "costly"])
@pytest.mark.parametrize(
    "margin",
    [
        lambda x: np.where(x[0] + x[1] > 4, -1.0, 1.0),
        lambda x: np.maximum(3 - x[0], 0),
        lambda x: 1.5 - np.minimum(x[0], x[1]),
        lambda x: (x[0] - 3) ** 2 + x[1] ** 2 - 0.5,
        lambda x: np.minimum(x[0], x[1]) - 1.5,
    ],
    ids=["jump", "plateau", "corner", "island", "safe corner"],
)
def test_a_point_that_no_search_found_lies_where_failure_begins(normals, margin, traits):
    result = solve_problem(normals(2, margin, traits=traits), Options("cross_entropy", cov=0.1))
    nearer, further = (margin(result.x * scale)[0] > 0 for scale in (0.999, 1.001))
    assert np.isfinite(result.x).all()
    assert nearer != further


@pytest.mark.parametrize("method", ["form", "sorm"])
@pytest.mark.parametrize("opening", [0.3, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5])
def test_a_thin_wedge_gets_its_beta_or_none(normals, method, opening):
    problem = normals(
        2, lambda x: {"a": x[0] - 3, "b": 3 - x[0] - opening * x[1]}, modes=["a", "b"], system="parallel"
    )
    v = np.linspace(0, 10, 20_001)
    between = special.ndtr(opening * v - 3) - special.ndtr(-3)
    exact = -special.ndtri(np.trapezoid(between * np.exp(-v * v / 2), v) / np.sqrt(2 * np.pi))
    result = solve_problem(problem, Options(method))
    if result.status[0] == Status.OK or opening >= 1e-2:
        assert result.beta[0] == pytest.approx(exact, abs=0.02)
    else:
        assert np.isnan(result.beta[0])
        assert "use method auto" in result.reason[0]


@pytest.mark.parametrize("method", ["form", "sorm"])
@pytest.mark.parametrize("system", ["series", "parallel"])
def test_independent_linear_modes_combine_by_the_product_rule(solve, system, method):
    cases = solve(
        NORMALS + f"grid: {{k: [-1, 2]}}\nlimit_states: {{one: k - a, two: 2.5 - b}}\n"
        f"system: {system}\nmethod: {method}"
    )
    one, two = special.ndtr(-cases.k), special.ndtr(-2.5)
    assert cases.pf.tolist() == pytest.approx(
        list(one * two if system == "parallel" else one + two - one * two), rel=1e-4
    )
    assert cases.beta_one.tolist() == pytest.approx([-1, 2], abs=1e-5)
    assert cases.beta_two.tolist() == pytest.approx([2.5, 2.5], abs=1e-5)


def test_a_parallel_system_is_linearised_where_its_modes_meet(solve):
    cases = solve(
        NORMALS + "limit_states: {g1: 16 + a^2 - 8*b, g2: 32 - 16*a + b}\nsystem: parallel\nmethod: form"
    )
    assert cases.beta[0] == pytest.approx(-special.ndtri(4.14857e-05), abs=0.03)
    assert 32 - 16 * cases.x_a[0] + cases.x_b[0] == pytest.approx(0, abs=0.01)


def test_modes_that_never_fail_together_give_no_number(solve):
    cases = solve(NORMALS + "limit_states: {up: 2 - a, down: 2 + a}\nsystem: parallel\nmethod: form")
    assert cases.status[0] == "not_converged"
    assert np.isnan(cases.beta[0])


def test_a_mode_with_no_design_point_is_named(solve):
    cases = solve(NORMALS + "limit_states: {fine: 3 - a, odd: 1 + b^2}\nsystem: series\nmethod: form")
    assert cases.status[0] == "not_converged"
    assert cases.reason[0].startswith("mode odd")
