"""The layered beam on the model's own materials, against closed forms and independent methods."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from betagrid.codes import mc90
from betagrid.mechanics import layered_beam
from betagrid.mechanics.layered_beam import MESH, Mesh, respond
from betagrid.mechanics.layered_section import advance
from betagrid.models.long_term.estimate import estimated_deflection
from betagrid.models.long_term.history import STEPS_PER_DECADE, describe_beam, describe_history, loads

AGES = np.array([16, 100, 10_000])
STEADY = {"later_temperature": 20, "later_humidity": 70}


def section(width, height, bottom, top, cover, span):
    sizes = {"width": width, "height": height, "bottom_steel": bottom, "top_steel": top, "span": span}
    return sizes | {"bottom_depth": height - cover, "top_depth": cover}


def climate(humidity, temperature):
    names = ("humidity", "later_humidity", "temperature", "later_temperature")
    return dict(zip(names, (humidity, humidity, temperature, temperature), strict=True))


BEAMS = {
    "stand-in": STEADY,
    "girder": section(300, 700, 2500, 600, 50, 9000)
    | climate(50, 28)
    | {"fc": 38, "fy1": 550, "dead_load": 20, "live_load": 15, "loading_age": 28, "cement": "RS"},
    "slab": section(1000, 150, 750, 0, 25, 4000)
    | climate(85, 10)
    | {"fc": 30, "fy1": 550, "dead_load": 7, "live_load": 5, "loading_age": 7, "cement": "SL"},
    "loaded late": section(200, 400, 940, 400, 40, 6000)
    | {"fc": 45, "fy1": 550, "dead_load": 8, "live_load": 8, "loading_age": 365, "humidity": 95},
}


def analyse(case, x, *, linear=False, ft=None, mesh=MESH, per_decade=STEPS_PER_DECADE):
    changes = ({"strength_gain": 1e3} if linear else {}) | ({} if ft is None else {"ft": ft})
    history = [replace(step, **changes) for step in describe_history(case, x, per_decade)]
    return respond(describe_beam(case, x), history, mesh)


def deflection(case, x, **options):
    return analyse(case, x, **options).deflection[-1]


def through_time(name):
    return BEAMS[name] | {"age": BEAMS[name].get("loading_age", 16) + AGES - 16}


@pytest.mark.parametrize(
    ("changes", "options", "expected", "within"),
    [
        ({}, {}, [7.34, 13.72, 17.58], 0.02),
        ({}, {}, [7.42, 13.77, 17.62], 0.002),
        ({}, {"linear": True}, [7.34, 13.72, 17.58], 0.002),
        ({}, {"linear": True, "ft": 0.0}, [9.08, 15.31, 18.93], 0.002),
        ({"kelvin_fit": "published"}, {"linear": True}, [7.34, 12.93, 17.68], 0.002),
    ],
    ids=["the model and the linear base row", "plastic", "linear", "no tension", "published chain"],
)
def test_the_stand_in_deflects_as_a_separate_fibre_program_found(beam, changes, options, expected, within):
    assert deflection(*beam(age=AGES, **STEADY, **changes), **options) == pytest.approx(expected, rel=within)


@pytest.mark.parametrize(("ft", "expected"), [(None, [8.47, 14.77, 18.10]), (0.0, [9.08, 15.15, 18.52])])
def test_the_en_1992_estimate_gives_the_check_values(beam, ft, expected):
    case, x = beam(age=AGES, **STEADY)
    assert estimated_deflection(case, x, case.age, 3.04, ft) == pytest.approx(expected, abs=0.011)


@pytest.mark.parametrize("share", [1, 0.3])
@pytest.mark.parametrize("name", BEAMS)
def test_without_tensile_strength_the_beam_follows_en_1992(beam, name, share):
    case, x = beam(**through_time(name), sustained_share=share)
    ours = deflection(case, x, linear=True, ft=0.0)
    estimate = estimated_deflection(case, x, case.age, loads(case, x)[0], ft=0.0)
    assert ours[0] == pytest.approx(estimate[0], rel=0.002)
    assert ours == pytest.approx(estimate, rel=0.03)


@pytest.mark.parametrize("name", BEAMS)
def test_doubling_layers_stations_and_steps_changes_under_half_a_percent(beam, name):
    case, x = beam(**through_time(name))
    finer = deflection(
        case, x, mesh=Mesh(2 * MESH.layers, 2 * MESH.stations), per_decade=2 * STEPS_PER_DECADE
    )
    assert deflection(case, x) == pytest.approx(finer, rel=0.005)


@pytest.mark.parametrize("share", [1, 0.25])
def test_a_plain_uncracked_beam_creeps_by_the_compliance_of_the_code(beam, share):
    case, x = beam(bottom_steel=0, top_steel=0, dead_load=0.1, live_load=0.2, sustained_share=share, **STEADY)
    cement, rate = mc90.CEMENTS["N"], mc90.maturity_rate(20)
    initial, final = (mc90.modulus(19.5, mc90.strength_gain(rate * age, cement)) for age in (16, 10_000))
    h0 = 100 * 280 / 380
    phi = mc90.notional_creep(19.5, rate * 16, cement, 70, h0) * mc90.creep_development(
        9984, mc90.creep_time(70, h0)
    )
    strain = (0.1 + 0.2 * share) * (1 / initial + phi / mc90.tangent_modulus(19.5)) + 0.2 * (
        1 - share
    ) / final
    per_compliance = 5 * 4750**4 / (384 * 100 * 280**3 / 12)
    found = analyse(case, x).deflection[:, 0]
    assert found[0] == pytest.approx(0.3 * per_compliance / initial, rel=1e-9)
    assert found[-1] == pytest.approx(strain * per_compliance, rel=0.01)


@pytest.mark.parametrize(("first", "later", "day"), [(90, 45, 20), (45, 90, 20), (50, 80, 400)])
def test_after_a_change_of_climate_old_stress_creeps_along_the_new_curve(beam, first, later, day):
    plain = {"bottom_steel": 1e-3, "top_steel": 0, "dead_load": 0.3, "live_load": 0, "later_temperature": 20}
    case, x = beam(**plain, age=3000, humidity=first, later_humidity=later, change_day=day)
    cement, maturity, h0 = mc90.CEMENTS["N"], 16 * mc90.maturity_rate(20), 100 * 280 / 380

    def phi(humidity, age):
        development = mc90.creep_development(age - 16, mc90.creep_time(humidity, h0))
        return mc90.notional_creep(19.5, maturity, cement, humidity, h0) * development

    creep = phi(first, day) + phi(later, 3000) - phi(later, day)
    expected = 1 + creep * np.sqrt(mc90.strength_gain(maturity, cement))
    found = analyse(case, x).deflection[:, 0]
    assert found[-1] / found[0] == pytest.approx(expected, rel=0.015)
    estimate = estimated_deflection(case, x, np.array([3000.0]), 0.3)
    assert estimate / found[0] == pytest.approx(expected, rel=0.001)


def test_heat_bends_nothing_since_steel_and_concrete_expand_alike(beam):
    case, x = beam(later_temperature=60)
    history = describe_history(case, x)
    assert sum(step.thermal[0] for step in history) == pytest.approx(40e-5)
    heated, unheated = (
        respond(describe_beam(case, x), steps).deflection
        for steps in (history, [replace(step, thermal=0.0) for step in history])
    )
    assert heated == pytest.approx(unheated, rel=1e-3)


@pytest.mark.parametrize(
    ("area", "fc"), [(150, 30), (308, 19.5), (1500, 15)], ids=["light", "usual", "brittle"]
)
def test_the_beam_collapses_at_the_moment_that_strain_compatibility_gives(beam, area, fc):
    """At 28 days, on the code's curve integrated directly, with 3.5 ‰ at the top face."""
    m = mc90.tangent_modulus(fc) * 0.0022 / fc
    depth = (np.arange(2000) + 0.5) / 2000
    eta = np.minimum(0.0035 * (1 - depth) / 0.0022, 1)
    stress = fc * (m * eta - eta**2) / (1 + (m - 2) * eta)

    def steel(axis):
        return area * min(200_000 * 0.0035 * (248 - axis) / axis, 320)

    axis = brentq(lambda axis: 100 * axis * stress.mean() - steel(axis), 1, 248)
    load = 8 * steel(axis) * (248 - axis * np.average(depth, weights=stress)) / 4750**2
    trials = {"dead_load": load * np.array([0.98, 1.02, 3, 100]), "live_load": 0}
    response = analyse(*beam(age=28, loading_age=28, bottom_steel=area, top_steel=0, fc=fc, **trials), ft=0.0)
    assert response.collapsed.tolist() == [False, True, True, True]
    assert not response.stalled.any()


@pytest.mark.parametrize(("longest", "stalls"), [(2000, False), (400, False), (100, True)])
def test_a_sample_that_stalls_is_retried_in_smaller_steps(beam, monkeypatch, longest, stalls):
    def failing_on_long_steps(sections, step, *rest):
        after, ran_away, stalled = advance(sections, step, *rest)
        return after, ran_away, stalled | (step.duration > longest)

    case, x = beam()
    expected = [np.nan] if stalls else deflection(case, x)
    monkeypatch.setattr(layered_beam, "advance", failing_on_long_steps)
    response = analyse(case, x)
    assert response.deflection[-1] == pytest.approx(expected, rel=0.005, nan_ok=True)
    assert (response.stalled.tolist(), response.collapsed.tolist()) == ([stalls], [False])
