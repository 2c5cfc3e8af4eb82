import numpy as np
import pandas as pd
import pytest
from scipy import optimize

import betagrid

MODEL = "model: existing_columns\n"
AT_MEANS = MODEL + "method: none\n"


def test_the_check_values_of_slender_columns_are_met(solve, root, study_file):
    checks = pd.read_csv(root / "tests/data/slender_columns.csv")
    study_file(checks.rename(columns={"fc": "fcm", "fy": "fym"}).iloc[:, :-1].to_csv(index=False), "c.csv")
    cases = solve(AT_MEANS + "cases: c.csv\ngrid: {bias_fc: 1, cov_fc: 0}")
    assert cases["resistance_at_mean"].tolist() == pytest.approx(checks["resistance_kN"].tolist(), rel=0.003)


def test_with_no_length_or_eccentricity_the_resistance_is_the_squash_load(solve):
    grid = "grid: {effective_length: [0, 1], load_eccentricity: [0, 1e-4], bars_per_side: [2, 5], "
    cases = solve(AT_MEANS + grid + "steel_loss: 0.25, bias_fc: 1, cov_fc: 0, cement: I}")
    squash = (0.85 * 30 / (1.3 * 0.9) * (90_000 - 1350) + 572.5 * 1350) / 1000
    assert cases["resistance_at_mean"].tolist() == pytest.approx([squash] * 8, rel=1e-5)
    assert cases["design_resistance"].tolist() == pytest.approx([cases["design_resistance"][0]] * 8, rel=1e-5)


def test_the_resistance_falls_with_steel_loss_and_with_each_spalled_face(solve):
    cases = solve(
        AT_MEANS + "grid: {effective_length: [0, 5000], load_eccentricity: [40, 200], "
        "spalled_faces: [0, 1, 2, 4], steel_loss: {from: 0, to: 0.9, step: 0.1}}"
    )
    for name in ("resistance_at_mean", "design_resistance"):
        loads = cases[name].to_numpy().reshape(4, 4, 10)
        assert (np.diff(loads, axis=2) < 0).all()
        assert (loads[:, 0] > loads[:, 1]).all()
        assert (loads[:, 2] > loads[:, 3]).all()
    assert (cases.groupby(["effective_length", "load_eccentricity"])["design_load"].nunique() == 1).all()


def test_the_new_parameters_at_their_defaults_change_nothing(solve):
    study = MODEL + "method: {name: importance_sampling, cov: 0.05}\ngrid: {steel_loss: [0, 0.2]"
    plain = solve(study + "}")
    stated = solve(study + ", effective_length: 0, spalled_faces: 0, corrosion_rate: 0, bar_cover: 200}")
    assert stated[plain.columns].equals(plain)
    assert not [
        name for name in plain if "imperfection" in name or name in ("beta_depth", "resistance_at_mean")
    ]


def test_a_name_that_a_study_reads_as_its_own_stays_its_own(study_file):

    study = MODEL + "method: form\ngrid: {assessment: predictive, n_cores: 30, "
    with pytest.warns(UserWarning, match="'effective_length', so it is this study's own"):
        own = betagrid.solve(
            study_file(study + "effective_length: 8000}\ndefine: {width: effective_length / 20}")
        )
    plain = betagrid.solve(study_file(study + "width: 400}"))
    assert own.iloc[:, 3:].equals(plain.iloc[:, 3:])


def test_a_column_that_is_slender_about_its_other_axis_is_caught(solve):
    cases = solve(
        MODEL
        + "cases: [{width: 200, depth: 600}, {width: 600, depth: 200}]\nmethod: {name: auto, cov: 0.05}\n"
        "grid: {effective_length: 5000, dead_load: 900, live_load: 300}"
    )
    assert cases["resistance_at_mean"][0] == pytest.approx(cases["resistance_at_mean"][1], rel=1e-4)
    assert cases["design_resistance"][0] == pytest.approx(cases["design_resistance"][1])
    assert cases["beta"].tolist() == pytest.approx([cases["beta_width"][0], cases["beta_depth"][1]], abs=0.01)
    assert cases["pf"][0] == pytest.approx(cases["pf"][1], rel=3 * np.hypot(*cases["pf_cov"]))
    assert cases["stalled_samples"].tolist() == [0, 0]


def test_the_default_method_agrees_with_plain_sampling_where_either_side_may_buckle(solve):
    study = (
        MODEL + "grid: {effective_length: 6000, dead_load: 1150, live_load: 330, assessment: predictive}\n"
    )
    weighed = solve(study + "method: {name: importance_sampling, cov: 0.03}").iloc[0]
    counted = solve(study + "method: {name: monte_carlo, samples: 3e4}").iloc[0]
    assert weighed.pf == pytest.approx(counted.pf, rel=3 * np.hypot(weighed.pf_cov, counted.pf_cov))


def test_the_codes_check_follows_a_hand_calculation(solve):
    cases = solve(
        AT_MEANS
        + "grid: {effective_length: [1900, 2500, 6000], load_eccentricity: 60, "
        + "dead_load: 500, live_load: 250}"
    )
    fc, fy, bars, inset = cases["fceq"][0], 548.5 * np.exp(-0.1885), 900, 35 + np.sqrt(450 / np.pi)
    stiffness = (0.2 * 4700 * fc**0.5 * 300**4 / 12 + 200e3 * 2 * bars * (150 - inset) ** 2) / (
        1 + 600 / 1000
    )

    def passing(axis, critical):
        block = 0.85 * fc * 300 * 0.85 * axis
        near, far = bars * (fy - 0.85 * fc), bars * 600 * (1 - (300 - inset) / axis)
        load = 0.8 * (block + near + far)
        moment = 0.8 * (block * (150 - 0.425 * axis) + (near - far) * (150 - inset))
        return moment - load * 60 / (1 - load / (0.75 * critical)), load / 1000

    def greatest(critical):
        return passing(optimize.brentq(lambda axis: passing(axis, critical)[0], 190, 280), critical)[1]

    stocky, magnified = greatest(np.inf), greatest(np.pi**2 * stiffness / 2500**2)
    at_the_greatest_magnifier = 0.75 * np.pi**2 * stiffness / 6000**2 * (1 - 1 / 1.4) / 1000
    assert cases["design_resistance"].tolist() == pytest.approx(
        [stocky, magnified, at_the_greatest_magnifier]
    )


def test_a_slender_column_is_checked_for_the_least_moment(solve):
    cases = solve(AT_MEANS + "grid: {effective_length: 2200, load_eccentricity: [0, 24, 25]}")
    assert cases["design_resistance"][0] == cases["design_resistance"][1] > cases["design_resistance"][2]


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ("spalled_faces: 3", "2 for the opposite one too, or 4"),
        ("effective_length: 3000, bar_cover: 140", "do not fit inside their cover. Lower bar_cover"),
        ("load_eccentricity: 20, width: 150, depth: 900, bars_per_side: 7", "overlap along the shorter side"),
        ("spalled_faces: 1, width: 60", "do not fit"),
    ],
)
def test_impossible_bars_are_refused_with_the_mend(refusal, grid, words):
    assert words in refusal(f"{AT_MEANS}grid: {{{grid}}}")


def test_bars_may_touch_and_are_not_checked_where_their_places_do_not_matter(solve):
    cases = solve(AT_MEANS + "cases: [{width: 60}, {effective_length: 2000, rho: 0.04, bars_per_side: 38}]")
    assert cases["resistance_at_mean"].notna().all()


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ("assessment: source", "assessment: source is unconservative"),
        ("corrosion_rate: 20", "does nothing without time"),
        ("corrosion_rate: 20, width: 600, depth: 600", "thicker than 32 mm"),
        ("effective_length: 3", "effective_length is under 100 mm"),
    ],
)
def test_doubtful_input_is_warned_of(study_file, grid, words):

    with pytest.warns(UserWarning) as warned:
        betagrid.solve(study_file(f"{MODEL}method: {{name: monte_carlo, samples: 100}}\ngrid: {{{grid}}}"))
    assert any(words in str(warning.message) for warning in warned)
