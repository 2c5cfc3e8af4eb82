import re
from itertools import combinations

import pytest

from betagrid.errors import InputError
from betagrid.study.reading.loading import load

STUDY = """\
grid:
  k: [1, 2]
  extra: 3
define:
  m: 10 * k
variables:
  R: {distribution: normal, mean: m, sd: m - 8}
  S: {distribution: gumbel, mean: 5, sd: 4}
  T: {distribution: lognormal, mean: 1, cov: 0.1}
correlation: [[R, S, 0.5]]
limit_state: R - S - T - extra
method: form
target_beta: 3.8
"""
SLIPS = {
    2: ("[1, 2]", "[1, 1]"),
    5: ("10 * k", "10 k"),
    8: ("gumbel", "gumble"),
    9: ("cov: 0.1", "cov: -0.1"),
    10: ("0.5]", "0.5, kendall]"),
    11: ("R - S", "R - Q"),
    12: ("method", "metod"),
    13: ("3.8", "high"),
}


@pytest.mark.parametrize("lines", [*combinations(SLIPS, 1), *combinations(SLIPS, 2), tuple(SLIPS)], ids=str)
def test_each_fault_is_reported_once_and_none_is_made_up(study_file, lines):
    text = STUDY
    for line in lines:
        text = text.replace(*SLIPS[line])
    with pytest.raises(InputError) as refused:
        load(study_file(text))
    assert re.findall(r"(?m)^\S+yaml, line (\d+): ", str(refused.value)) == [str(line) for line in lines]


def test_the_faults_of_a_study_of_a_model_come_together(refusal):
    text = "model: filled_tubes\ngrid:\n  thikness: 3\n  code: nbr\nvariables:\n  lve: {cov: 0.3}\nsed: 2"
    assert re.findall(r"line (\d+): ", refusal(text)) == ["3", "4", "6", "7"]
