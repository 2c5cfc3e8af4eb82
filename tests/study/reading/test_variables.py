import json
from pathlib import Path

import pytest

from betagrid.files.yaml_file import read_yaml

PROBLEMS = read_yaml(Path(__file__).parents[2] / "data" / "variables.yaml").data


@pytest.mark.parametrize("entry", PROBLEMS, ids=lambda entry: entry["name"])
def test_each_way_to_state_a_variable_gives_the_exact_beta(solve, entry):
    problem = entry["problem"]
    cases = solve(json.dumps(problem))
    assert (cases.status[0], cases.beta[0]) == ("ok", pytest.approx(entry["beta"], abs=0.02))
    if len(problem["variables"]) == 1:
        assert solve(json.dumps(problem | {"method": "form"})).beta[0] == pytest.approx(
            entry["beta"], abs=0.001
        )
