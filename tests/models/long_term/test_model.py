import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from betagrid.arrays import Values, each
from betagrid.mechanics import layered_section
from betagrid.models.long_term.history import Concrete, describe_history
from betagrid.models.long_term.model import MODEL, at_means, margin


def deflection(case, x):
    return at_means(case, x)["deflection_at_mean"]


def test_the_margin_is_the_unused_share_of_the_deflection_limit(beam):
    case, x = beam(deflection_limit=np.array([25, 19]))
    assert margin(case, x) == pytest.approx(1 - deflection(case, x) / [25, 19])


@pytest.mark.parametrize("limit", [19, 1000])
def test_the_margin_keeps_falling_with_the_load_through_collapse(beam, limit):
    g = margin(*beam(Q=np.linspace(0, 8, 33), deflection_limit=limit))
    assert np.all(np.diff(g) < 0)
    assert g[0] > 0 > -1 > g[-1]


def test_a_collapse_at_the_means_is_named_and_has_no_deflection(beam):
    outputs = at_means(*beam(live_load=np.array([2.36, 20])))
    assert outputs["collapses_at_mean"].tolist() == [False, True]
    assert np.isnan(outputs["deflection_at_mean"]).tolist() == [False, True]


def test_a_negative_live_load_is_safe_and_very_weak_concrete_fails(beam):
    assert np.all(margin(*beam(Q=np.array([-0.1, -1, -10]), top_steel=0)) > 0)
    assert np.all(margin(*beam(fc=np.array([4, 1, 0.01, 0, -5]))) < 0)


@settings(max_examples=6)
@given(st.integers(0, 2**32), st.sampled_from(["SL", "N", "RS"]))
def test_no_sample_of_any_beam_gives_nan(beam, seed, cement):
    rng = np.random.default_rng(seed)

    def between(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), 60))

    height, width, loading_age = between(100, 1500), between(100, 1500), between(1, 1000)
    steel, span = between(0.0003, 0.05) * width * height, between(5, 35) * height
    case, x = beam(
        cement=cement,
        height=height,
        width=width,
        span=span,
        bottom_steel=steel,
        top_steel=steel * rng.choice([0, 0.3, 1], 60),
        bottom_depth=0.9 * height,
        top_depth=0.1 * height,
        loading_age=loading_age,
        age=loading_age + 5000,
        change_day=between(1, 5000),
        **{name: between(40, 100) for name in ("humidity", "later_humidity")},
        **{name: between(1, 80) for name in ("temperature", "later_temperature")},
        dead_load=0,
        live_load=8 * steel * 320 * 0.8 * height / span**2,
        sustained_share=rng.choice([0, 0.5, 1]),
        fc=between(0.5, 150),
        Q=rng.uniform(-0.2, 1.2, 60),
    )
    assert np.isfinite(margin(case, x)).all()


def test_a_sample_that_still_stalls_is_nan_and_not_a_failure(beam, monkeypatch):
    monkeypatch.setattr(layered_section, "ITERATIONS", 1)
    assert np.isnan(margin(*beam(age=16))).all()
    assert MODEL.counts_stalls


def test_a_margin_does_not_depend_on_its_batch_to_the_bit(beam):
    case, x = beam(
        age=np.array([16, 90, 400, 400, 450, 10_000]),
        Q=np.array([3, 1, 1.5, 9, 0.2, 2]),
        humidity=np.array([70, 50, 90, 70, 60, 70]),
        sustained_share=np.array([1, 0.5, 1, 1, 1, 0]),
    )

    def alone(values, i):
        return each(values, lambda value: value if isinstance(value, str) else value[i])

    assert margin(case, x).tolist() == [margin(alone(case, i), alone(x, i)) for i in range(6)]


def test_cases_in_a_column_broadcast_against_samples_in_a_row(beam):
    case, x = beam()
    g = margin(Values(vars(case), age=np.array([[16], [100]])), Values(vars(x), Q=np.array([0.5, 1, 1.5])))
    assert g.shape == (2, 3)
    assert g[1, 2] == margin(*beam(age=100, Q=1.5))


@pytest.mark.parametrize(
    "rising",
    [
        {"age": [16, 17, 30, 89, 90, 91, 100, 365, 1000, 3650, 10_000]},
        {"humidity": [100, 85, 70, 55, 40], "later_humidity": [100, 80, 65, 50, 40]},
        {"later_humidity": [95, 80, 65, 50, 40]},
        {"sustained_share": [0, 0.3, 0.999, 1]},
        {"loading_age": [1000, 365, 120, 90]},
        {"loading_age": [89, 28, 16, 7], "change_day": [20_000] * 4},
    ],
    ids=lambda rising: next(iter(rising)),
)
def test_deflection_grows_with_age_dryness_sustained_load_and_early_loading(beam, rising):
    assert np.all(
        np.diff(deflection(*beam(**{name: np.array(values) for name, values in rising.items()}))) > 0
    )


def test_the_load_that_is_not_sustained_comes_off_and_returns(beam):
    applied = [step.load[0] for step in describe_history(*beam(sustained_share=0.25, Q=2))]
    assert applied == pytest.approx([5.4, *[1.86] * (len(applied) - 2), 5.4])


def test_a_climate_has_no_effect_before_it_begins(beam):
    early = deflection(*beam(age=90, later_humidity=np.array([40, 99])))
    assert early[0] == early[1]


@pytest.mark.parametrize("mechanics", ["layered", "solid"])
@pytest.mark.parametrize(("first", "later"), [(90, 45), (45, 90)])
def test_an_early_change_of_climate_lies_between_the_two_held_throughout(beam, mechanics, first, later):
    days = [0, 15.95, 16.05, *([20, 45, 180] if mechanics == "layered" else []), 20_000]
    climates = {"humidity": first, "later_humidity": later, "later_temperature": 20}
    found = deflection(*beam(mechanics=mechanics, change_day=np.array(days), **climates))
    assert found[2] == pytest.approx(found[1], rel=0.015)
    assert np.all(np.diff(found[1:]) * (later - first) > 0)
    assert found[0] == pytest.approx(found[1]) == pytest.approx({45: 20.7, 90: 13.4}[later], rel=0.01)


@given(st.floats(40, 100), st.floats(40, 100), st.floats(13, 28), st.floats(13, 28), st.integers(7, 365))
def test_a_change_just_after_loading_gives_what_one_just_before_does(beam, rh1, rh2, t1, t2, loaded):
    climates = {"humidity": rh1, "later_humidity": rh2, "temperature": t1, "later_temperature": t2}
    days = loaded + np.array([-0.05, 0.05])
    before, after = deflection(*beam(loading_age=loaded, age=loaded + 100, change_day=days, **climates))
    assert after == pytest.approx(before, rel=0.03)


def test_a_beam_loaded_after_the_change_dries_in_the_later_climate_alone(beam):
    late = {"loading_age": 200, "temperature": 25}
    changed = deflection(*beam(humidity=np.array([40, 100]), **late))
    assert changed == pytest.approx(deflection(*beam(humidity=65, change_day=20_000, **late))[0], rel=1e-9)


def test_shrinkage_starts_at_loading_and_does_not_jump_when_the_climate_changes(beam):
    case, x = beam(later_humidity=40)
    at_loading, before, after = Concrete(case, x.fc).shrinkage(np.array([16, 90 - 1e-6, 90 + 1e-6]))
    assert at_loading == 0
    assert after == pytest.approx(before, rel=1e-6)
