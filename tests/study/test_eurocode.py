import numpy as np
import pandas as pd
import pytest

import betagrid
from betagrid.files.yaml_file import read_yaml


def test_the_27_mean_indices_are_the_published_ones(root):
    cases = betagrid.solve(root / "config/studies/eurocode_reliability.yaml")
    published = pd.read_csv(root / "config/published/eurocode_reliability.csv", index_col=["name", "action"])
    means = cases.groupby(["name", "action"]).beta.mean()
    assert (len(cases), len(published)) == (810, 27)
    assert means[published.index].tolist() == pytest.approx(published.beta.tolist(), abs=0.01)


def test_the_example_calibrates_the_same_problem_to_its_target(root):
    example = root / "config/examples/eurocode_factors.yaml"
    own, study = read_yaml(example).data, read_yaml(root / "config/studies/eurocode_reliability.yaml").data
    assert all(own[key] == study[key] for key in ("grid", "define", "variables", "limit_state"))
    cases = betagrid.solve(example)
    before, after = (
        np.average((cases[name] - 3.8) ** 2, weights=cases.weight) for name in ("beta_before", "beta")
    )
    assert after < before
    assert np.average(cases.beta_before, weights=cases.weight) == pytest.approx(3.74, abs=0.005)
    assert np.average(cases.beta, weights=cases.weight) == pytest.approx(3.8, abs=0.02)
