"""Findings, assumptions and caveats that a study declares. In the linear problem β = (a + b − c) / 5."""

import re
import sys
from dataclasses import replace
from types import ModuleType

import pytest
from hypothesis import given
from hypothesis import strategies as st

from betagrid.models import catalogue
from betagrid.plots.words import plain
from betagrid.report.exhibits import declared_in, figures_of, sentences_of, stamp_of, supply_of, tables_of
from betagrid.text import Text


@pytest.fixture
def said(linear):
    """The sentences of the study's own findings."""

    def sentences(entry, language="en", more="", **grid):
        supply = supply_of(linear(f"findings: {entry}\n{more}", **grid))
        own = supply.sentences("findings", supply.layers[:1])
        return [plain(each, language).replace("\u00a0", " ") for each in own]

    return sentences


@pytest.mark.parametrize(
    ("entry", "sentences"),
    [
        ("Plain words, with {braces}.", ["Plain words, with {braces}."]),
        ('{where: beta < 2.9, say: "{cases} of {total} miss, at a = {a}."}', ["1 of 12 miss, at a = 20."]),
        ("{where: beta < 0, say: Never said.}", []),
        (
            '{rows: c, at: {b: 0}, say: "{page}: {beta.span}"}',
            ["c = 5: 3.00 to 5.00", "c = 10: 2.00 to 4.00"],
        ),
        ('{rows: a, sort: -a, most: 2, say: "{a}: {beta.mean:.1f}"}', ["30: 5.5", "25: 4.5"]),
        ('{against: {b: 0}, say: "b = {b} {beta_change.effect}."}', ["b = 10 raises β by 2.00."]),
        (
            '{against: {a: FIRST}, at: {a: LAST}, say: "{a_reference} to {a}: {beta_change}"}',
            ["20 to 30: 2.00"],
        ),
        ('{define: {d: a - c}, where: d == mean(d) + 7.5, say: "{d.named}"}', ["d = 25"]),
        ('{at: {a: 30}, say: "{beta.verdict}."}', ["β is 4.00 to 7.00; every case meets the target of 3."]),
        ('"Nothing is said of {pf_cov}."', []),
    ],
)
def test_a_finding_takes_its_numbers_from_the_cases(said, entry, sentences):
    assert said(entry) == sentences


def test_a_finding_has_two_languages_and_may_quote_other_words_of_its_own_cases(said):
    entry = '{rows: c, en: "At {c}{low}.", pt-BR: "Com {c}{low}."}'
    words = 'words: {low: {where: beta < 2.9, en: ", down to {beta.min}", pt-BR: ", até {beta.min}"}}'
    assert said(entry, "pt-BR", words) == ["Com 5.", "Com 10, até 2,00."]


def test_words_that_quote_themselves_come_to_an_end(said):
    assert said('"{a_} ends"', more='words: {a_: "{b_} it", b_: "{a_} so"}') == ["so it ends"]


@given(limit=st.floats(1.5, 7.5), key=st.sampled_from("abc"))
def test_a_finding_counts_as_pandas_does(linear, limit, key):
    results = linear(
        f'findings: {{rows: {key}, where: beta < {limit}, say: "{{{key}}} {{cases}} {{total}}"}}'
    )
    supply, groups = supply_of(results), (results.cases["beta"] < limit).groupby(results.cases[key])
    found = {plain(each, "en") for each in supply.sentences("findings", supply.layers[:1])}
    assert found == {f"{value:g} {low.sum()} {len(low)}" for value, low in groups if low.any()}


def test_every_condition_may_be_asked_by_a_study(linear):
    facts = supply_of(linear()).facts
    assert stamp_of(linear(f"caveat: {{when: {' + '.join(facts)} > 0, say: Holds}}")).en == "Holds"


@pytest.mark.parametrize(
    ("status", "verdict"),
    [
        ("all_failed", "the target of 3 is missed in 1 of 2 cases"),
        ("not_converged", "every ok case meets the target of 3"),
    ],
)
def test_a_verdict_does_not_pass_over_a_case_with_no_beta(linear, status, verdict):
    results = linear(grid="grid: {a: [30, 40], b: 0, c: 5}\n")
    results = replace(results, cases=results.cases.assign(status=["ok", status]))
    assert plain(supply_of(results).said("headline"), "en") == f"β is 5.00; {verdict}."


def test_a_caveat_is_stamped_only_while_it_holds(linear):
    caveat = "caveat: {where: a > 28, say: Beyond the tests}"
    assert plain(figures_of(linear(caveat))[0].stamp, "en") == "Beyond the tests"
    assert stamp_of(linear(caveat, "grid: {a: [20, 25], b: 0, c: 5}\n")) == ""


def test_a_figure_may_show_the_change_from_a_reference_case(declared):
    frame = declared("{x: a, y: beta_change, against: {a: 20}}").numbers.frame.set_index("a")
    assert frame["beta_change_max"].to_dict() == pytest.approx({25: 1, 30: 2}, abs=1e-6)


@pytest.mark.parametrize(
    ("entry", "mend"),
    [
        ("{where: betta < 3, say: Low}", "Did you mean 'beta'"),
        ("{where: beta < 3}", "lacks the key 'say'"),
        ('"{betta.min}"', "Did you mean 'beta'"),
        ('"{beta.minn}"', "Did you mean 'min'"),
        ('"{status.mean}"', "holds words"),
        ('"{beta_change.effect}"', "no column"),
        ("{against: {b: 7}, say: More}", "Use one of: 0, 10"),
        ("{when: cases >, say: More}", "ends too soon"),
        ("{when: forwad, say: More}", "Did you mean 'forward'"),
        ('"{a.verdict}"', "needs a β"),
        ('"{beta.effect}"', "needs a change in β"),
        ('"{beta.min:zz}"', "no known format"),
        ("{from: yeers, say: More}", "Did you mean 'years'"),
    ],
)
def test_a_wrong_finding_is_refused_with_its_line_and_the_mend(refused, entry, mend):
    message = refused(f"findings:\n  - Good\n  - {entry}")
    assert "line 11: " in message and mend in message


def test_a_studys_own_names_change_no_built_in_words(linear):
    def shown(results):
        words = [*sentences_of(results, "findings"), supply_of(results).said("headline")]
        words += [
            part for each in (*tables_of(results), *figures_of(results)) for part in (each.name, each.note)
        ]
        return [plain(each, "en") for each in words]

    taken = [*declared_in("general").words, *supply_of(linear()).layers[-1].makers, "cases", "total", "page"]
    grid = f"grid: {{a: [30, 20, 25], b: [0, 10], c: [5, 10], {', '.join(f'{name}: 1' for name in taken)}}}\n"
    used = f"where: {' + '.join(taken)} > 0\nwords: {{importance_key: Mine, weakest_case: Mine}}"
    assert shown(linear(used, grid)) == shown(linear())


@pytest.mark.parametrize("folder", [*catalogue.names(), "general"])
def test_built_in_words_have_the_same_fields_in_both_languages(folder):
    declared = declared_in(folder)
    words = [sentence.say for each in declared.sentences.values() for sentence in each]
    words += [text for entry in (*declared.figures.values(), *declared.tables.values()) for _, text in entry]
    pairs = [
        [set(re.findall(r"\{[\w.]+", each)) for each in text] for text in words if isinstance(text, Text)
    ]
    assert pairs and [pair for pair in pairs if pair[0] != pair[1]] == []


def test_a_model_may_still_describe_itself_in_python(linear, monkeypatch):
    about = ModuleType("its_about")
    about.QUESTION, about.ASSUMPTIONS = Text("Why?", "Por quê?"), ["One.", "Two."]
    about.findings, about.stamp = (
        lambda results: iter([f"{len(results.cases)} solved."]),
        lambda _: "Stand-in",
    )
    found = catalogue.modules
    monkeypatch.setitem(sys.modules, "its_about", about)
    monkeypatch.setattr(
        catalogue, "modules", lambda *of: ["its_about"] if of == ("its", "about") else found(*of)
    )
    results = replace(linear(), model_name="its")
    assert sentences_of(results, "question")[0].pt == "Por quê?"
    assert sentences_of(results, "assumptions") == ["One.", "Two."]
    assert sentences_of(results, "findings") == ["12 solved."]
    assert plain(tables_of(results)[0].stamp, "en") == "Stand-in"
