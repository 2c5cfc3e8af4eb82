import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtri

from betagrid.mechanics import frame
from betagrid.models.redistribution import joint
from betagrid.models.redistribution.model import MODEL


def test_the_statistics_are_those_of_the_sources_table_6_2(designed):
    printed = {
        "dead_axial": (984.38, 98.44),
        "live_axial": (290.63, 58.13),
        "dead_line": (20.25, 2.03),
        "live_line": (5.98, 1.20),
        "column_width": (20.3, 1.218),
        "column_depth": (40.3, 1.814),
        "beam_width": (15.3, 0.918),
        "fc": (36.6, 5.49),
        "fy": (540, 27),
        "as_inner": (4.019, 0.0965),
        "as_support": (4.594, 0.1102),
        "bar_depth_tension": (4.5, 1.238),
        "beam_bar_depth": (5, 1.375),
    }
    variables = MODEL.variables(designed())
    for name, moments in printed.items():
        assert np.ravel([variables[name].mean, variables[name].deviation]) == pytest.approx(moments, rel=4e-3)


def test_the_20_cases_rank_as_published_and_lie_near_the_published_values(solve, root):
    cases = solve((root / "config/studies/redistribution.yaml").read_text(encoding="utf-8"))
    published = pd.read_csv(root / "config/published/redistribution.csv")
    assert (cases["status"] == "ok").all() and (cases["stalled_samples"] == 0).all()
    assert cases["pf_cov"].max() <= 0.05
    assert (cases["beta"] - published["beta"]).abs().max() < 0.45
    first, second, third, fourth, _ = cases["beta"].to_numpy().reshape(4, 5).T
    assert ((fourth < second) & (second < first) & (second < third)).all()


def test_importance_sampling_agrees_with_plain_sampling_on_a_weak_design(solve, designed, drawn):
    weak = {
        "gamma_concrete": 1.0,
        "gamma_dead": 1.05,
        "redistribution": 0.3,
        "layers": 4,
        "axial_force": 2200,
    }
    (found,) = solve(
        f"model: redistribution\ngrid: {weak}\nmethod: {{name: importance_sampling, cov: 0.03}}"
    ).itertuples()
    case = designed(**weak)
    failed = joint.margin(case, drawn(case, np.random.default_rng(3).standard_normal((18, 20_000)))) <= 0
    assert failed.sum() > 300
    assert found.beta == pytest.approx(-ndtri(failed.mean()), abs=0.07)


def test_stalled_samples_are_counted_and_never_raise_beta(solve, monkeypatch):
    study = (
        "model: redistribution\ngrid: {gamma_dead: 0.8, redistribution: 0.3}\n"
        "method: {name: monte_carlo, samples: 2000}"
    )
    (whole,) = solve(study).itertuples()
    monkeypatch.setattr(frame, "MOST_PASSES", 4)
    (cut_short,) = solve(study).itertuples()
    assert whole.stalled_samples == 0 < cut_short.stalled_samples
    assert cut_short.status != "ok" or cut_short.beta <= whole.beta


def test_with_constant_bar_depths_example_2_has_the_published_values(solve, root):
    cases = solve((root / "config/examples/redistribution_fixed_bars.yaml").read_text(encoding="utf-8"))
    assert cases["beta"].tolist() == pytest.approx([4.35, 4.16, 4.38, 3.98, 4.52], abs=0.04)
