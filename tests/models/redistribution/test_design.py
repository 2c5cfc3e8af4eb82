import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.codes import nbr6118
from betagrid.mechanics import frame
from betagrid.mechanics.diagram import Diagram
from betagrid.models.redistribution.design import beam_moments, design_section, elastic_joint_moment
from betagrid.models.redistribution.model import MODEL

STUDY = "model: redistribution\nmethod: none\n"


def test_the_steel_is_the_published_one_but_for_its_misprints(solve, shipped, root):
    text = (root / "config/studies/redistribution.yaml").read_text(encoding="utf-8")
    cases = solve(text[: text.index("method:")] + "method: none").set_index("name")
    published = pd.read_csv(root / "config/published/redistribution.csv").set_index(shipped.index)
    column = 0.99 * cases["as_layer"] - published["as_layer_mean_cm2"]
    beam = 0.99 * cases["as_beam"] - published["as_beam_mean_cm2"]
    assert column[:"ex3.5"].drop("ex2.2").abs().max() < 0.004
    assert beam.drop(["ex2.3", "ex4.3", "ex4.4"]).abs().max() < 0.004
    assert (column / published["as_layer_mean_cm2"])["ex4.1":].between(-0.035, 0).all()
    slender = cases["limits_exceeded"].astype(str).str.contains("slenderness")
    assert cases.index[slender].tolist() == [*cases["ex2.1":"ex2.5"].index, *cases["ex4.1":"ex4.4"].index]
    assert cases.index[~cases["within_code_limits"] & ~slender].tolist() == ["ex1.4", "ex3.4"]


@settings(max_examples=8)
@given(st.floats(3, 10), st.floats(2.5, 6), st.floats(20, 80), st.floats(0.2, 1))
def test_the_design_moments_are_those_of_a_linear_frame(designed, span, height, depth, stiffness):
    case = designed(span=span, storey_height=height, column_depth=depth, beam_stiffness=stiffness)
    places = [(0, 0), (1e3 * span, 0), (0, 500 * height), (0, -500 * height)]
    nodes = [frame.Node(*at, frame.FIXED if i == 1 else frame.PINNED) for i, at in enumerate(places)]
    beam, column = [Diagram.elastic(1e7 * stiffness * 15 * 40**3)], [Diagram.elastic(1e7 * 20 * depth**3)]
    members = [frame.Member(0, 1, beam, 1, 36.0, 400), *(frame.Member(0, end, column, 1) for end in (2, 3))]
    moments = frame.analyse(nodes, members).moments[0][:, 0]
    found = np.ravel(beam_moments(case, elastic_joint_moment(case)))
    assert found == pytest.approx([-moments[0], moments.max(), -moments[-1]], rel=1e-4)


def test_the_designed_column_resists_exactly_its_moment(designed):
    case = designed(layers=[2, 3, 5, 12], axial_force=[0, 1500, 2500, 4000], fyk=[250, 500, 600, 500])
    section = design_section(case, 100 * case.as_layer * case.layers)
    assert section.resistance(1e3 * case.axial_force) / 1e6 == pytest.approx(case.column_design_moment, 1e-6)


def test_a_column_whose_concrete_is_enough_gets_the_least_steel_only_when_asked(designed):
    bare, least = designed(axial_force=700), designed(axial_force=700, least_steel="provided")
    assert (bare.as_layer[0], bare.limits_exceeded[0]) == (0, "least_column_steel")
    assert 3 * least.as_layer[0] == pytest.approx(0.004 * 20 * 40) and least.within_code_limits[0]


@pytest.mark.parametrize(
    ("change", "limits"),
    [
        ({"redistribution": 0.26}, "redistribution"),
        ({"redistribution": 0.25, "line_load": 50}, "neutral_axis"),
        ({"line_load": 8}, "least_beam_steel"),
        ({"line_load": 110}, "most_beam_steel"),
        ({"line_load": 70}, ""),
        ({"axial_force": 4500}, "most_column_steel"),
        ({"beam_width": 11, "column_width": 18}, "beam_width column_side"),
    ],
)
def test_each_limit_of_the_standard_is_named(designed, change, limits):
    case = designed(**change)
    assert (case.limits_exceeded[0], case.within_code_limits[0]) == (limits, not limits)


@pytest.mark.parametrize(
    ("moment", "force", "limit"),
    [(47, 1750, 35), (48, 1750, 64.64), (100, 500, 78.125), (300, 500, 90), (10, 0, 90)],
)
def test_the_slenderness_limit_agrees_with_a_hand_calculation(moment, force, limit):
    """A depth of 40 cm, whose least moment under 1750 kN is 47.25 kN·m."""
    assert nbr6118.slenderness_limit(1e6 * moment, 1e3 * force, 400) == pytest.approx(limit, abs=0.01)


def test_a_slender_column_is_outside_the_limits_and_warned_of(designed):
    """Under the least moment λ1 is 35, which a depth of 40 cm reaches at a height of 4.04 m."""
    case = designed(storey_height=[4, 4.1, 20], axial_force=1200, line_load=20, least_steel="provided")
    assert case.limits_exceeded.tolist() == ["", "slenderness", "slenderness"]
    ((warning, concerned),) = MODEL.warnings(case).items()
    assert "β is too high" in warning.en
    assert concerned.tolist() == (~case.within_code_limits).tolist() == [False, True, True]


def test_only_what_no_steel_can_carry_is_an_invalid_design(solve):
    cases = solve(
        STUDY + "cases: [{axial_force: 9000, line_load: 300}, {axial_force: 50000, line_load: 36}, "
        "{axial_force: 1750, line_load: 4000}]"
    )
    assert cases["status"].tolist() == ["ok", "invalid_design", "invalid_design"]
    assert "column" in cases["reason"][1] and "beam" in cases["reason"][2]


@pytest.mark.parametrize(
    "setting",
    [
        "redistribution: 25",
        "column_width: 0.2",
        "span: 500",
        "fck: 70",
        "steel_modulus: 210",
        "layers: 2.5",
        "column_bar_depth: 20",
        "beam_depth: 300",
        "column_depth: 200",
    ],
)
def test_nonsense_is_refused_by_name(refusal, setting):
    assert setting.split(":")[0] in refusal(STUDY + f"grid: {{{setting}}}")
