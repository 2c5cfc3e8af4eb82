import pandas as pd
import pytest

from betagrid.exhibits.phrases import beta_span, effect
from betagrid.plots.words import plain
from betagrid.report.exhibits import sentences_of


def test_the_general_findings_name_the_weakest_case_and_what_moves_beta_most(linear):
    results = linear("labels: {b: Cover $c_n$ (mm)}", "grid: {a: [20, 21], b: [0, 10], c: [5, 10]}\n")
    assert [
        plain(sentence, "en").replace("\u00a0", " ") for sentence in sentences_of(results, "findings")
    ] == [
        "The weakest case has β = 2.00, with a = 20, Cover cn = 0 mm and c = 10.",
        "Raising Cover cn from 0 to 10 mm raises β by 2.00.",
        "Raising c from 5 to 10 lowers β by 1.00.",
    ]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ([-0.67, -0.08], "lowers β by 0.08 to 0.67"),
        ([-0.2, 0.1], "lowers β by up to 0.20 in some cases, and raises it by up to 0.10 in others"),
        ([-0.001, 0.001], "leaves β as it was"),
    ],
)
def test_an_effect_has_its_direction_in_words(change, said):
    assert plain(effect(pd.Series(change)), "en") == said


def test_a_span_counts_the_cases_that_miss_each_target():
    assert plain(beta_span(pd.Series([3.1, 4.0]), [3, 3.8]), "pt-BR") == (
        "β vale 3,10 a 4,00; todos os casos atendem ao alvo de 3; "
        "o alvo de 3,8 não é atendido em 1 de 2 casos"
    )
