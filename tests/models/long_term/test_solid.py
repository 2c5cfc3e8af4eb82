import meshio
import numpy as np
import pytest

from betagrid.arrays import Values
from betagrid.mechanics.solid import structure
from betagrid.mechanics.solid.mesh import Mesh, concrete_points
from betagrid.mechanics.solid.quarter_beam import Divisions
from betagrid.models.long_term import solid, solid_details
from betagrid.models.long_term.model import margin
from betagrid.models.long_term.parameters import PARAMETERS
from betagrid.plots.sheet import render
from betagrid.report.exhibits import figures_of, tables_of

CASE = Values({each.name: each.default for each in PARAMETERS}, mechanics="solid", age=20.0)


@pytest.fixture(autouse=True)
def small_mesh(monkeypatch):
    monkeypatch.setattr(solid, "DIVISIONS", Divisions(3, 1, 2))


def samples(*live):
    return Values(fc=19.5, fy1=320.0, fy2=325.0, nu=0.2, G=1.0, Q=np.array(live))


def at_the_means(grid):
    return f"model: long_term\ngrid: {{mechanics: solid, {grid}}}\nmethod: none"


def test_a_sample_is_the_same_to_the_bit_alone_or_among_others():
    together = margin(CASE, samples(-0.5, 1.0, 2.5))
    assert together.tolist() == [margin(CASE, samples(live))[0] for live in (-0.5, 1.0, 2.5)]
    assert together[0] > together[1] > 0 > together[2]


def test_a_short_life_is_the_same_beside_a_long_one():
    ages = np.array([16.0, 17.0, 20.0])
    together = margin(Values(vars(CASE), age=ages), samples(1.0))
    assert together.tolist() == [margin(Values(vars(CASE), age=age), samples(1.0))[0] for age in ages]


def test_a_collapse_is_a_failure_and_a_stall_has_no_verdict(monkeypatch):
    assert margin(CASE, samples(5.0)) < -1
    monkeypatch.setattr(structure, "ITERATIONS", 1)
    assert np.isnan(margin(CASE, samples(1.0)))


def test_a_study_counts_the_samples_that_stall(solve, monkeypatch):
    monkeypatch.setattr(structure, "ITERATIONS", 1)
    study = "model: long_term\ngrid: {mechanics: solid, age: 16}\nmethod: {name: monte_carlo, samples: 5}"
    case = solve(study).iloc[0]
    assert case["stalled_samples"] == 5
    assert case["status"] != "ok"


def test_the_vtk_file_holds_the_whole_beam_with_its_deflection_and_cracks(results_of):
    results = results_of(at_the_means("age: 30"))
    beam, cracks = (meshio.read(results.details / f"solid_{name}.vtk") for name in ("beam", "cracks"))
    points = concrete_points(Mesh(beam.points.astype(float), beam.cells_dict["hexahedron20"]))
    assert points.volume.min() > 0
    assert points.volume.sum() == pytest.approx(4750 * 100 * 280)
    sag = -beam.point_data["displacement"][beam.points[:, 0] == 0, 2].mean()
    assert sag == pytest.approx(results.cases["deflection_at_mean"][0], rel=0.01)

    widest = cracks.point_data["crack_strain"].argmax()
    assert abs(cracks.points[widest, 0]) < 500
    assert cracks.points[widest, 2] < 40
    assert abs(cracks.point_data["crack_normal"][widest, 0]) > 0.99
    assert not cracks.point_data["cracks"][cracks.points[:, 2] > 250].any()


@pytest.mark.parametrize(
    ("grid", "names"),
    [
        ("age: [16, 30], humidity: [60, 80]", ["solid_deflection", "solid_mesh"]),
        ("age: 16, dead_load: 0, live_load: 0", ["solid_mesh"]),
        ("age: 30, bottom_steel: 10", ["solid_mesh"]),
    ],
)
def test_the_figures_follow_the_study_even_if_the_beam_is_unloaded_or_collapses(results_of, grid, names):
    results = results_of(at_the_means(grid))
    charts = [chart for chart in figures_of(results) if chart.name.startswith("solid")]
    assert [chart.name for chart in charts] == names
    assert all(render(chart, "pt-BR", ["png"])["png"].startswith(b"\x89PNG") for chart in charts)
    (table,) = (table for table in tables_of(results) if table.name.startswith("solid"))
    assert len(table.frame) == len(results.cases)


def test_the_solids_beta_is_set_beside_the_layered_one_and_agrees_with_it(results_of, monkeypatch):
    monkeypatch.setattr(solid_details, "LAYERED_COV", 0.1)
    study = """
        model: long_term
        grid: {mechanics: solid, age: 16, deflection_limit: 12}
        method: {name: importance_sampling, samples: 80, cov: 0.3}
        samples_per_job: 80
    """
    row = next(table for table in tables_of(results_of(study)) if table.name == "solid_beta").frame.iloc[0]
    assert 80 <= row["evaluations"] < 100
    assert row["beta"] == pytest.approx(row["beta_layered"], abs=0.3)
    assert row["beta"] == pytest.approx(row["beta_same_samples"], abs=0.1)
