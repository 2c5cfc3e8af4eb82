"""The public benchmarks and the pitfalls, solved from study files as a user would."""

import json
from pathlib import Path

import pytest
from ruamel.yaml import YAML


def listed(name):
    entries = YAML(typ="safe").load(Path(__file__).parents[1] / "data" / f"{name}.yaml")
    return [pytest.param(entry, id=entry["name"]) for entry in entries]


def study(entry, **method):
    return json.dumps(entry["problem"] | {"method": method})


@pytest.mark.parametrize("benchmark", listed("benchmarks"))
def test_auto_gives_pf_within_8_percent(solve, benchmark):
    case = solve(study(benchmark, name="auto", cov=0.02)).iloc[0]
    assert case["status"] == "ok"
    assert case["method"] in ("monte_carlo", "line_sampling", "importance_sampling", "cross_entropy")
    assert case["pf_cov"] <= 0.02
    assert case["pf"] == pytest.approx(benchmark["pf"], rel=0.08, abs=0)


@pytest.mark.parametrize("pitfall", listed("pitfalls"))
def test_a_pitfall_gives_its_verified_answer(solve, refusal, pitfall):
    precision = {"cov": 0.005} if pitfall["method"] == "importance_sampling" else {}
    text = study(pitfall, name=pitfall["method"], **precision)
    if "error_mentions" in pitfall:
        message = refusal(text)
        assert all(word in message for word in pitfall["error_mentions"])
        return
    case = solve(text).iloc[0]
    assert case["status"] == pitfall.get("status", "ok")
    if "beta" in pitfall:
        assert case["beta"] == pytest.approx(pitfall["beta"], abs=pitfall["tolerance"])
    else:
        assert case[["beta"]].isna().all()
        assert case["pf"] == pytest.approx(1 if case["status"] == "all_failed" else 3e-6, rel=0.01)
