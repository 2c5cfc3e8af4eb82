"""A parameter that is newer than its model takes no name from a study, unless the study knows of it."""

import pytest

from betagrid.study.reading.loading import load

COLUMN = "model: existing_columns\nmethod: none\ngrid: {spalled_faces: [0, 1]%s}\n"
WHERE = "where: spalled_faces < 4\n"


@pytest.mark.parametrize(
    ("grid", "keys"),
    [
        (", creep_ratio: 1", ""),
        ("", "cases: [{bar_cover: 30}]\n"),
        ("", "define: {load_eccentricity: 20 + spalled_faces}\n"),
        (", year: 5", "time: year\n"),
    ],
)
def test_a_study_that_knows_the_extensions_may_read_them(solve, grid, keys):
    sound, spalled = solve(COLUMN % grid + keys + WHERE).resistance_at_mean
    assert spalled < 0.95 * sound


def test_a_choice_that_is_compared_with_a_word_is_the_models(solve):
    study = "model: long_term\nmethod: none\ngrid: {age: 16, model_error: [none, measured]}\n"
    without, measured = solve(study + "where: model_error != 'none' or age > 0").deflection_at_mean
    assert measured / without == pytest.approx(1.022)


def test_any_other_study_keeps_the_name_and_is_told_so(solve, study_file):
    assert solve(COLUMN % "" + WHERE).design_resistance.nunique() == 1
    assert "stays at 0" in load(study_file(COLUMN % "" + WHERE)).warnings[0]
