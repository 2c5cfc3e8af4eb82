from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize

from betagrid.mechanics.column import greatest_load, rough_load
from betagrid.mechanics.section import Concrete, Layer, Section, Steel


def section(width=300, depth=300, rho=0.02, fc=25.0, fy=500.0, creep=1.0, top=45, bottom=45):
    bars = [Layer(rho * width * depth / 2, level) for level in (top, depth - bottom)]
    concrete = Concrete(fc, 2e-3 * (1 + creep), 3.5e-3 * (1 + creep))
    return Section(width, depth, bars, concrete, Steel(fy, 200e3, np.inf), net=True)


def random_columns(size, seed):
    rng = np.random.default_rng(seed)
    depth = rng.uniform(200, 600, size)
    ranges = [(0.005, 0.04), (10, 55), (250, 650), (0, 2), (10, 55), (35, 55)]
    columns = section(rng.uniform(200, 600, size), depth, *(rng.uniform(*ends, size) for ends in ranges))
    return columns, depth * rng.uniform(3, 35, size), depth * np.exp(rng.uniform(-3.2, 0, size))


def by_fibre_elements(ops, column, length, eccentricity):
    """Half the column, in corotational force-based elements of path-independent fibres."""
    (fc, peak, crushing), (fy, modulus, _), half = column.concrete, column.steel, column.depth / 2
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    shares = np.linspace(1, 0, 41)
    concrete = [-1, *(-peak * shares), 1], [-1.001 * fc, *(-fc * shares * (2 - shares)), 1e-3]
    steel = [-1, -fy / modulus, 0, fy / modulus, 1], [-fy - 1, -fy, 0, fy, fy + 1]
    for tag, (strains, stresses) in enumerate((concrete, steel), 1):
        ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *strains, "-stress", *stresses)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 60, 1, -half, -column.width / 2, half, column.width / 2)
    for area, level in column.layers:
        ops.fiber(half - level, 0, -area, 1)
        ops.fiber(half - level, 0, area, 2)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    count = 8
    for node in range(count + 1):
        ops.node(node, node * length / 2 / count, 0)
    for element in range(count):
        ops.element("forceBeamColumn", element + 1, element, element + 1, 1, 1, "-iter", 50, 1e-9)
    ops.fix(0, 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(count, -1, 0, eccentricity)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-7, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1000)
    ops.analysis("Static")
    ops.analyze(1)
    ops.integrator("DisplacementControl", count, 2, crushing / column.depth * length**2 / 9 / 60)
    loads, strains = [0.0], [0.0]
    while strains[-1] < crushing and loads[-1] >= 0.98 * max(loads) and ops.analyze(1) == 0:
        axial, curvature = ops.eleResponse(1, "section", 1, "deformation")
        loads.append(ops.getLoadFactor(1))
        strains.append(abs(curvature) * half - axial)
    return max([*loads[:-1], np.interp(crushing, strains[-2:], loads[-2:])])


def test_random_columns_agree_with_fibre_elements():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        pytest.skip("OpenSeesPy does not install here")
    columns, length, eccentricity = random_columns(20, seed=1)
    theirs = [by_fibre_elements(ops, columns.take(i), length[i], eccentricity[i]) for i in range(20)]
    assert greatest_load(columns, length, eccentricity) == pytest.approx(theirs, rel=0.02)


def test_a_nearly_elastic_column_buckles_at_eulers_load():
    column, length = section(creep=0, fy=2000.0), np.array([30e3, 100e3])
    steel = 0.02 * 300**2 * 105**2
    euler = np.pi**2 * (25_000 * (300**4 / 12 - steel) + 200e3 * steel) / length**2
    shortfall = 1 - greatest_load(column, length, 0) / euler
    assert 0 < shortfall[1] < 0.004 < shortfall[0] < 0.04


def test_a_central_load_reaches_the_tangent_modulus_load():
    def forces(strain):
        tangent, steel = 25 * 2 / 4e-3 * (1 - strain / 4e-3), 1800 * 105**2
        load = 25 * (1 - (1 - strain / 4e-3) ** 2) * (300**2 - 1800) + 200e3 * strain * 1800
        return load, np.pi**2 * (tangent * (300**4 / 12 - steel) + 200e3 * steel) / 8000**2

    load, _ = forces(optimize.brentq(lambda strain: np.subtract(*forces(strain)), 0, 2.5e-3))
    assert greatest_load(section(), 8000, 0) == pytest.approx(load, rel=1e-3)


def test_plain_concrete_carries_nothing_outside_its_section():
    loads = greatest_load(section(rho=0, creep=0), 0, np.array([100, 151]))
    # The parabola and its plateau fill 17/21 of the compressed depth, with their centre at 99/238 of it.
    assert loads == pytest.approx([25 * 300 * 17 / 21 * 50 * 238 / 99, 0], rel=1e-4, abs=10)


def test_a_column_turned_over_carries_the_same_load():
    column, eccentricity = section(top=12), np.linspace(-40, 40, 81)
    loads = greatest_load(column, 4000, eccentricity)
    assert greatest_load(column.flipped(), 4000, -eccentricity) == pytest.approx(loads, rel=1e-4)
    assert 0 < eccentricity[loads.argmax()] < 16


@settings(max_examples=15)
@given(st.integers(0, 10_000))
def test_the_load_never_rises_with_length_or_eccentricity(seed):
    column, length, eccentricity = random_columns(1, seed)
    column = replace(column, layers=[Layer(column.layers[0].area, z) for z in (40, column.depth - 40)])
    share = np.linspace(0, 1, 25) ** 2
    for loads in (
        greatest_load(column, length * share, eccentricity),
        greatest_load(column, length, eccentricity * share),
    ):
        assert (np.diff(loads) <= 1e-4 * loads[1:]).all()


def test_extreme_samples_settle_and_none_depends_on_its_neighbours():
    rng, size = np.random.default_rng(2), 3000
    columns, length, eccentricity = random_columns(size, seed=3)
    columns = replace(
        columns,
        concrete=columns.concrete._replace(strength=rng.lognormal(3, 2, size)),
        layers=[Layer(area * rng.choice([0, 0.01, 1], size), level) for area, level in columns.layers],
    )
    length, eccentricity = (
        length * rng.choice([0, 1e-4, 1, 5], size),
        eccentricity * rng.choice([0, -1, 1, 20], size),
    )
    loads = greatest_load(columns, length, eccentricity)
    assert np.isfinite(loads).all()
    assert greatest_load(columns.take(slice(9)), length[:9], eccentricity[:9]) == pytest.approx(
        loads[:9], rel=1e-12
    )


def test_the_rough_load_is_within_a_few_per_cent():
    columns = random_columns(500, seed=4)
    assert rough_load(*columns) == pytest.approx(greatest_load(*columns), rel=0.08)
