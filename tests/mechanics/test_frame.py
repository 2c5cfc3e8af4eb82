import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from betagrid.mechanics import frame
from betagrid.mechanics.diagram import Diagram
from betagrid.mechanics.frame import FIXED, PINNED, Member, Node, analyse, elements

EI, RIGID, L = 2e13, 1e16, 5000.0
ELASTIC = [Diagram.elastic(EI)]


def plastic(sagging, hogging):
    laws = (Diagram.through((moment, moment / EI)).then_plateau() for moment in (sagging, hogging))
    return [Diagram.with_hogging(*laws)]


def beam(diagrams, load, left=FIXED, divisions=40):
    return analyse([Node(0, 0, left), Node(L, 0, FIXED)], [Member(0, 1, diagrams, RIGID, load, divisions)])


def portal(diagrams, push=0.0, load=0.0, foot=FIXED, height=3000.0):
    nodes = [Node(0, 0, foot), Node(0, height, load=(push, 0, 0)), Node(L, height), Node(L, 0, foot)]
    return analyse(nodes, [Member(i, i + 1, diagrams, 1e14, load * (i == 1)) for i in range(3)])


def test_a_fixed_beam_has_the_textbook_moments():
    moments = beam(ELASTIC, 36.0, divisions=2).moments[0][:, 0]
    assert moments == pytest.approx(36 * L**2 * np.array([-1 / 12, 1 / 24, -1 / 12]))


@given(st.floats(0, 2 * np.pi))
def test_a_cantilever_bends_and_stretches_alike_in_any_direction(angle):
    along, across = np.array([np.cos(angle), np.sin(angle)]), np.array([-np.sin(angle), np.cos(angle)])
    tip = Node(*L * along, load=(*(2e4 * along - 1e3 * across), 0.0))
    found = analyse([Node(0, 0, FIXED), tip], [Member(0, 1, ELASTIC, 1e9, 3.0)])
    sag = 1e3 * L**3 / (3 * EI) + 3 * L**4 / (8 * EI)
    assert found.movements[1, :2, 0] == pytest.approx(2e4 * L / 1e9 * along - sag * across, abs=1e-7)
    assert found.moments[0][0, 0] == pytest.approx(-1e3 * L - 3 * L**2 / 2)
    assert found.axial[0][0] == pytest.approx(2e4)


def test_a_portal_has_kleinlogels_moments():
    k = 3000 / L
    swayed, loaded = portal(ELASTIC, push=1e4), portal(ELASTIC, load=20.0, foot=PINNED)
    assert swayed.moments[0][0, 0] == pytest.approx(-1e4 * 3000 / 2 * (3 * k + 1) / (6 * k + 1), rel=1e-5)
    assert loaded.moments[1][0, 0] == pytest.approx(-20 * L**2 / (4 * (2 * k + 3)), rel=1e-5)


def test_a_propped_beam_turns_on_its_hinge_as_plastic_theory_says():
    loads, hinge = np.array([10.0, 20.0, 30.0]), 50e6
    found = beam(plastic(500e6, hinge), loads, left=PINNED, divisions=80)
    support = np.minimum(loads * L**2 / 8, hinge)
    assert found.moments[0][-1] == pytest.approx(-support, rel=5e-3)
    assert found.moments[0][40] == pytest.approx(loads * L**2 / 8 - support / 2, rel=5e-3)
    assert -found.movements[0, 2] == pytest.approx(
        loads * L**3 / (24 * EI) - support * L / (6 * EI), rel=5e-3
    )


def test_a_portal_stands_just_below_its_collapse_load_and_runs_away_just_above():
    hinge = 40e6
    found = portal(plastic(hinge, hinge), push=4 * hinge / 3000 * np.array([0.99, 1.01]))
    standing, fallen = found.movements[1, 0]
    assert found.moments[0][0, 0] == pytest.approx(-hinge, rel=1e-3)
    assert found.moments[0][-1, 0] == pytest.approx(0.98 * hinge, rel=2e-3)
    assert fallen > 30 * standing


@given(st.floats(5, 30), st.floats(0.1, 0.9))
def test_the_answer_is_where_plain_secant_substitution_ends(load, cracking):
    points = [(cracking * 45e6, cracking * 45e6 / EI), (45e6, 4 * 45e6 / EI), (60e6, 40 * 45e6 / EI)]
    law, (along, share) = Diagram.through(*points), elements(16)
    free, stiffness = load * L**2 * along * (1 - along) / 2, np.full(17, EI)
    for _ in range(400):
        # The fixed end of a propped beam does not turn.
        moments = free - along * np.sum(share * along * free / stiffness) / np.sum(
            share * along**2 / stiffness
        )
        size = np.maximum(np.abs(moments), 1.0)
        secant = size / np.interp(size, [*law.moment[:, 0], 210e6], [*law.curvature[:, 0], 400 * 45e6 / EI])
        stiffness = stiffness**0.8 * secant**0.2
    found = beam([law.with_hogging(law)], load, left=PINNED, divisions=16)
    assert found.moments[0][:, 0] == pytest.approx(moments, rel=1e-4, abs=10)
    assert found.moments[0][1:, 0] / found.curvatures[0][1:, 0] == pytest.approx(stiffness[1:], rel=1e-4)


def test_shortened_passes_reach_the_same_answer(monkeypatch):
    arguments = plastic(60e6, 30e6), np.linspace(0, 3e4, 9), 20.0
    full = portal(*arguments)
    monkeypatch.setattr(frame, "FULL_PASSES", 1)
    assert portal(*arguments).moments[1] == pytest.approx(full.moments[1], abs=10)


def test_hinges_form_in_a_few_passes_at_any_load_up_to_collapse(monkeypatch):
    monkeypatch.setattr(frame, "MOST_PASSES", 4)
    hinge, collapse = 50e6, 8 * 150e6 / L**2
    loads = np.linspace(12 * hinge / L**2, collapse, 30)[1:-1]
    moments = beam(plastic(100e6, hinge), loads).moments[0]
    assert moments[0] == pytest.approx(-hinge, rel=0.01)


def test_a_sample_that_stalls_is_nan_and_leaves_the_others_alone(monkeypatch):
    monkeypatch.setattr(frame, "MOST_PASSES", 1)
    support = beam(plastic(500e6, 50e6), np.array([1.0, 60.0]), left=PINNED).moments[0][-1]
    assert support[0] == pytest.approx(-(L**2) / 8) and np.isnan(support[1])


def test_a_mechanism_is_nan():
    found = analyse([Node(0, 0, PINNED), Node(L, 0)], [Member(0, 1, ELASTIC, 1e9, 1.0)])
    assert np.isnan(found.moments[0]).all()


def test_an_odd_number_of_divisions_is_refused():
    with pytest.raises(ValueError, match="even"):
        Member(0, 1, ELASTIC, 1e9, divisions=7)
