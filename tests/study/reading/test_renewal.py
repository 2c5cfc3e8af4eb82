import pytest

from betagrid.study.reading.loading import load

STUDY = "model: existing_columns\ntime: year\ngrid: {year: 50}\nvariables: {live: {mean: 700, %s}}"


@pytest.mark.parametrize(
    ("keys", "warned"),
    [
        ("every: 1", True),
        ("every: 1, maximum_of: 1", False),
        ("every: 1, maximum_of: 0.02", False),
        ("sd: 90", False),
    ],
)
def test_annual_statistics_are_not_taken_for_those_of_fifty_years_in_silence(study_file, keys, warned):
    warnings = load(study_file(STUDY % keys)).warnings
    assert ["keeps the model's maximum_of: 0.02" in each.en for each in warnings] == [True] * warned
