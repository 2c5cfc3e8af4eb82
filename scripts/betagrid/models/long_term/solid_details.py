"""For figures and tables: one solid beam's life at the means, and the layered model on the same cases."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from betagrid.exhibits.results import Results
from betagrid.files.atomic import whole
from betagrid.mechanics import layered_beam
from betagrid.mechanics.solid import hexahedron
from betagrid.mechanics.solid.analysis import Analysis
from betagrid.mechanics.solid.mesh import at_concrete_points
from betagrid.methods import split
from betagrid.methods.solve import solve
from betagrid.models.long_term.details import analysable
from betagrid.models.long_term.history import describe_beam, describe_history, flatten
from betagrid.models.long_term.model import at_means, error_factor
from betagrid.models.long_term.solid import analyse_sample

MOST_COMPARED = 12
LAYERED_COV = 0.03


def details(results: Results) -> None:
    cases = analysable(results, "solid")
    if cases.empty:
        return
    oldest = cases["age"].idxmax()
    results.write_detail("solid_history", life(results, cases.loc[oldest].to_dict()).assign(case=oldest))
    twins = [
        {"case": i, **layered(results, row.to_dict())} for i, row in cases.head(MOST_COMPARED).iterrows()
    ]
    results.write_detail("solid_layered", pd.DataFrame(twins))


def life(results: Results, row: Mapping[str, Any]) -> pd.DataFrame:
    """Both models' deflections after each step. The solid's mesh is saved on the way."""
    # Imported here so that a study of the layered beam does not wait for meshio.
    from betagrid.models.long_term.solid_vtk import write_vtk

    batch = flatten(*results.means(row))[:2]
    beam, history = describe_beam(*batch), describe_history(*batch)
    analysis = analyse_sample(beam, history, 0)
    write_vtk(results.details, analysis.quarter.structure.mesh, analysis.last)
    with whole(results.details / "solid_side.npz") as partial, partial.open("wb") as file:
        np.savez(file, **side_view(analysis))
    columns = {
        "age": [np.ravel(step.age)[0] for step in history],
        "deflection_solid": error_factor(*batch) * analysis.deflection,
        "deflection_layered": error_factor(*batch) * layered_beam.respond(beam, history).deflection[:, 0],
    }
    return pd.DataFrame(columns)


def side_view(analysis: Analysis) -> dict[str, Any]:
    """The side face in (x, z), in two states: just loaded, unless that is also the last one, and the last.

    `edges` are (edges, 3 nodes, 2), and `points` the integration points that are nearest the face.
    """
    mesh, last = analysis.quarter.structure.mesh, analysis.last
    states = [*(state for state in analysis.states[:1] if state is not last), last]
    ends, middles = mesh.elements[:, hexahedron.EDGES], mesh.elements[:, 8:]
    edges = np.stack([ends.min(axis=2), middles, ends.max(axis=2)], axis=-1).reshape(-1, 3)
    edges = np.unique(edges[(mesh.nodes[edges, 1] == mesh.nodes[:, 1].max()).all(axis=1)], axis=0)
    points = at_concrete_points(mesh, mesh.nodes)
    outer = np.isclose(points[:, 1], points[:, 1].max())
    moved = np.array([state.displacement.reshape(-1, 3) for state in states])
    return {
        "edges": mesh.nodes[edges][..., ::2],
        "edges_moved": moved[:, edges][..., ::2],
        "points": points[outer, ::2],
        "points_moved": np.array([at_concrete_points(mesh, nodal)[outer, ::2] for nodal in moved]),
        "normals": np.array([state.concrete.cracks.axes[outer, :, ::2] for state in states]),
        "openings": np.array([state.concrete.opening.T[outer] for state in states]),
        "ending": analysis.ending.name.lower() if analysis.ending else "",
    }


def layered(results: Results, row: Mapping[str, Any]) -> dict[str, Any]:
    """The same case with `mechanics: layered`."""
    twin = {**row, "mechanics": "layered"}
    found = {"deflection_layered": at_means(*results.means(twin))["deflection_at_mean"].item()}
    # A β without the study's time or evidence could not be set beside its own.
    if not results.has_beta or results.of_lives:
        return found
    options = replace(results.options, name="importance_sampling", samples=None, cov=LAYERED_COV)
    result = solve(results.problem(twin), options)
    found["beta_same_samples"] = on_same_samples(results, row)
    shown = ("beta", "pf_cov", "status") if result.status[0] == "ok" else ("status",)
    found |= {"beta_layered": np.nan, "pf_cov_layered": np.nan}
    return found | {f"{name}_layered": getattr(result, name)[0] for name in shown}


def on_same_samples(results: Results, row: Mapping[str, Any]) -> float:
    """β if the layered beam judges the solid's samples. Its gap from the solid's is not one of sampling."""
    if results.method not in split.METHODS or results.inverse or row["status"] != "ok":
        return np.nan
    solid = results.problem(row)
    assert solid.guide
    problem = replace(solid, limit_state=solid.guide)
    # A few of the evaluations placed the design point, and were no samples.
    drawn = int(min(row["evaluations"], results.options.samples or np.inf))
    sums = split.draw(problem, results.options, 0, drawn)
    return float(split.merge(problem, results.options, [sums]).beta[0])
