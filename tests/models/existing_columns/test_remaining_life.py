import numpy as np
import pytest
from scipy import stats

MODEL = "model: existing_columns\n"


@pytest.mark.parametrize("bending", ["", ", effective_length: 4000, load_eccentricity: 30"])
def test_with_no_corrosion_fifty_years_give_todays_beta(solve, bending):
    study = MODEL + "method: {name: auto, cov: 0.025}\ngrid: {dead_load: 800, live_load: 500" + bending
    (today,), (in_time,) = solve(study + "}")["beta"], solve(study + ", year: 50}\ntime: year")["beta"]
    assert in_time == pytest.approx(today, abs=0.03)


def cumulative_beta(rate, age, years):
    """With no betagrid code, for a short column whose only scatter is in its model, load and corrosion."""
    rng, size = np.random.default_rng(0), 20_000
    error, rate = (
        rng.normal(1, 0.11, size),
        rng.lognormal(np.log(rate / 1.25**0.5), np.log(1.25) ** 0.5, size),
    )
    radius = (
        np.sqrt(0.9 * 1800 / 4 / np.pi) - rate / 1000 * np.maximum(np.arange(1 - age, years + 1), 0)[:, None]
    )
    steel = 4 * np.pi * np.maximum(radius, 0) ** 2
    spare = error * (25.5 * (90_000 - steel) + 500 * steel) / 1000 - 1.05 * 900
    scale = 0.25 * 700 * 6**0.5 / np.pi
    standing = np.exp(
        np.cumsum(stats.gumbel_r.logcdf(spare, 700 - np.euler_gamma * scale, scale) / 50, axis=0)
    )
    return stats.norm.isf(1 - standing[age:].mean(axis=1) / standing[age - 1].mean())


def test_the_ranking_gives_each_columns_remaining_life(results_of, tables, figures, findings):
    results = results_of("""
        model: existing_columns
        cases: [{name: dry, fcm: 30, corrosion_rate: 0}, {name: wet, fcm: 30, corrosion_rate: 200}]
        grid: {steel_loss: 0.1, fym: 500, cov_fy: 0, cov_dead: 0, dead_load: 900, live_load: 700,
               year: [35, 70]}
        variables: {fc: {mean: 30, sd: 0}, width: {sd: 0}, depth: {sd: 0}}
        time: year
        survived: 30
        target_beta: [2.8, 3]
    """)
    expected = cumulative_beta(200, age=30, years=40)
    wet, dry = tables(results)["ranking"].frame.to_dict("records")
    assert (wet["name"], wet["year"], wet["verdict_2.8"]) == ("wet", 70, "falls_below")
    assert wet["beta"] == pytest.approx(expected[-1], abs=0.03)
    for target in (2.8, 3):
        assert wet[f"remaining_life_{target}"] == pytest.approx((expected >= target).sum(), abs=1)
        assert not wet[f"life_at_least_{target}"]
    assert (dry["remaining_life_2.8"], dry["life_at_least_2.8"], dry["verdict_2.8"]) == (40, True, "meets")
    assert wet["remaining_life_3"] in figures(results)["ranking"].numbers.frame["remaining_life"].tolist()
    assert f"below 2.8: wet ({wet['remaining_life_2.8']:g})." in findings(results)[1]
