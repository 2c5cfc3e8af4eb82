"""The curves behind the figures, for the frame of the study's weakest case: CSV files in kN and m."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from betagrid.arrays import Array, Values, each
from betagrid.exhibits.results import Results
from betagrid.mechanics.frame import elements
from betagrid.mechanics.section import Layer, Section
from betagrid.models.redistribution import comparison, joint
from betagrid.models.redistribution.design import beam_moments, design_section, elastic_joint_moment
from betagrid.models.redistribution.frames import examined, weakest_frame
from betagrid.models.redistribution.sections import CM, CM2, KN, KNM, M, beam_law

# Steel over gross area, for the beam and the column: the ratios of Deuschle's Figures 4-10 and 4-13.
STEEL_RATIOS = ((0.002, 0.005), (0.004, 0.01), (0.006, 0.015), (0.008, 0.02), (0.01, 0.025), (0.012, 0.03))


def details(results: Results) -> None:
    cases = examined(results)
    if cases.empty:
        return
    weakest = cases[cases["weakest"]].iloc[0]
    first = comparison.first_example(results)
    analysed = results.cases.loc[weakest_frame(cases).index.union(first.index)]
    files = {
        "moment_curvature": _moment_curvature(*_at_means(results, weakest)),
        "moment_diagrams": (
            part for _, row in analysed.iterrows() for part in _moment_diagrams(results, row)
        ),
        "envelopes": _envelopes(results, weakest),
    }
    if len(first):
        in_source = pd.Series(first.iloc[0].to_dict() | comparison.SECTIONS)
        files["published_moment_curvature"] = _moment_curvature(*_at_means(results, in_source))
    for name, parts in files.items():
        results.write_detail(name, pd.concat(parts), "%.7g")


def _at_means(results: Results, row: pd.Series) -> tuple[Values, Values]:
    """One case and its variables, each number as an array of one."""

    def arrays(values: Values) -> Values:
        return each(values, lambda value: value if isinstance(value, str) else np.atleast_1d(value))

    case, means = results.means(row.to_dict())
    return arrays(case), arrays(means)


def _as_drawn(case: Values, means: Values) -> joint.Joint:
    """Nominal sizes and steel, with mean strengths, under the design loads."""
    nominal = {name: case[name] for name in means if name.endswith(("_width", "_depth")) and name in case}
    nominal |= dict.fromkeys(("bar_depth_compression", "bar_depth_tension"), case.column_bar_depth)
    nominal |= dict.fromkeys(("as_compression", "as_tension"), case.as_layer)
    nominal |= {"as_inner": (case.layers - 2) * case.as_layer, "as_support": case.as_beam}
    built = joint.build(case, Values(vars(means) | nominal))
    return built._replace(axial_force=case.axial_force * KN, line_load=case.line_load)


def _moment_curvature(case: Values, means: Values) -> Iterator[pd.DataFrame]:
    built = _as_drawn(case, means)
    width, depth, bar_depth = case.beam_width * CM, case.beam_depth * CM, case.beam_bar_depth * CM
    column, force = built.column, (means.dead_axial + means.live_axial) * KN
    for beam_ratio, column_ratio in STEEL_RATIOS:
        beam = beam_law(width, depth, bar_depth, (beam_ratio * width * depth, 0.0), means.fc, column.steel)
        area = column_ratio * column.width * column.depth / case.layers
        section = replace(column, layers=[Layer(area, layer.depth) for layer in column.layers])
        laws = {"beam": beam}
        if force < section.axial_limits()[1]:
            laws["column"] = section.diagram(force, 45)
        for member, law in laws.items():
            curve = {"curvature": law.curvature[:, 0] * M, "moment": law.moment[:, 0] / KNM}
            given = {"beam_ratio": beam_ratio, "column_ratio": column_ratio, "axial_force": force[0] / KN}
            yield pd.DataFrame({"member": member, **given, **curve})


def _moment_diagrams(results: Results, row: pd.Series) -> Iterator[pd.DataFrame]:
    """Sagging is positive in the beam. The column runs upwards, from the pin below the joint."""
    case, means = _at_means(results, row)
    beam, column = (moments[:, 0] for moments in joint.analyse(_as_drawn(case, means)))
    along, up = elements(beam.size - 1)[0], elements(column.size - 1)[0]
    elastic = beam_moments(case, elastic_joint_moment(case))
    free = case.line_load * (case.span * M) ** 2 * along * (1 - along) / 2
    analyses = {
        "linear": (
            free - elastic.joint * (1 - along) - elastic.far_end * along,
            elastic.joint / 2 * (1 - up),
        ),
        "non_linear": (beam, column),
    }
    for analysis, (beam, column) in analyses.items():
        members = {
            "beam": (along * case.span, beam),
            "column": (np.r_[-up[::-1], up] * case.storey_height / 2, np.r_[-column[::-1], column]),
        }
        for member, (place, moment) in members.items():
            yield pd.DataFrame(
                {
                    "case": row.name,
                    "analysis": analysis,
                    "member": member,
                    "place": place,
                    "moment": moment / KNM,
                }
            )


def _envelopes(results: Results, row: pd.Series) -> Iterator[pd.DataFrame]:
    """Each state's envelope, and the forces that act on the column in it."""
    case, means = _at_means(results, row)
    section = design_section(case, case.as_layer * case.layers * CM2)
    yield _envelope("design", case, section, 1.0, case.axial_force * KN, case.column_design_moment * KNM)
    states = {"means": means}
    point = Values({name: np.array([row.get(f"x_{name}", np.nan)], dtype=float) for name in means})
    if all(np.isfinite(point[name]) for name in point):
        states["design_point"] = point
    for state, x in states.items():
        built = joint.build(case, x)
        yield _envelope(
            state, case, built.column, x.model_error, built.axial_force, joint.acting_moment(built)
        )


def _envelope(
    state: str, case: Values, section: Section, error: Array | float, force: Array, moment: Array
) -> pd.DataFrame:
    tension, squash = section.axial_limits()
    forces = np.linspace(tension[0], squash[0], 160)
    return pd.DataFrame(
        {
            "state": state,
            "axial_force": forces / KN,
            "moment": error * joint.resisting_moment(section, forces, case.checked_faces) / KNM,
            "acting_force": force[0] / KN,
            "acting_moment": moment[0] / KNM,
        }
    )
