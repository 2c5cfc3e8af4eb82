"""Figures of several declarations, and what stands among bars. The linear problem has β = (a + b − c) / 5."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import betagrid
from betagrid.plots.sheet import finished
from betagrid.plots.words import plain
from betagrid.report.exhibits import figures_of

PARTS = [
    "{x: a, series: b}",
    "{x: c, y: pf, series: b, over: max, scale: {y: log}}",
    "{x: a, kind: bar, series: c, marks: x_R}",
    "{x: [a, b], kind: bar, sort: -beta, most: 4}",
    "{x: b, kind: box}",
    "{x: beta, kind: histogram}",
    "{x: x_R, y: x_S, kind: parity}",
    "{x: a, kind: scatter, where: beta > 99}",
    "{kind: bar, y: alpha_*, over: mean}",
]


def bars(axes):
    """The middle and the width of each upright bar."""
    edges = [path.vertices[:, 0] for each in axes.collections for path in each.get_paths()]
    return sorted((round((x.min() + x.max()) / 2, 6), round(x.max() - x.min(), 6)) for x in edges)


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(PARTS), min_size=2, max_size=4))
def test_each_panel_has_the_numbers_of_its_declaration_alone(linear, parts):
    alone = "".join(f"  alone{i}: {part}\n" for i, part in enumerate(parts))
    joined, *others = figures_of(linear(f"figures:\n  own: {{panels: [{', '.join(parts)}]}}\n{alone}"))
    assert len(finished(joined, "pt-BR").axes) == len(parts)
    table = joined.numbers.frame
    for number, chart in enumerate(others[: len(parts)], 1):
        own = table.loc[table["panel"] == number, list(chart.numbers.frame)]
        assert own.to_numpy(float) == pytest.approx(chart.numbers.frame.to_numpy(float))


def test_a_panel_adds_its_words_to_the_entrys_and_says_where_it_differs(declared):
    chart = declared("{x: a, at: {b: 0}, panels: [{at: {c: 5}}, {over: mean}]}")
    left, right = finished(chart, "en").axes
    assert left.lines[0].get_ydata() == pytest.approx([3, 4, 5], abs=1e-4)
    assert right.lines[0].get_ydata() == pytest.approx([2.5, 3.5, 4.5], abs=1e-4)
    assert "c\u00a0=\u00a05" in left.get_title() and right.get_title().startswith("(b) b")
    assert plain(chart.key, "en") == "(b) Means over c."
    assert left.get_ylim() == right.get_ylim()


def test_a_look_means_the_same_in_every_panel(declared):
    chart = declared("{x: a, over: min, panels: [{series: b}, {series: c}, {series: b, at: {b: 10}}]}")
    by_b, by_c, last = ([line.get_color() for line in axes.lines[:-1]] for axes in finished(chart, "en").axes)
    assert len({*by_b, *by_c}) == 4 and last == by_b[1:]


def test_names_are_written_once_only_if_all_the_panels_have_the_same(declared):
    def names(second):
        entry = f"{{kind: bar, x: a, horizontal: true, panels: [{{sort: a}}, {second}]}}"
        return [
            [tick.get_text() for tick in axes.get_yticklabels()]
            for axes in finished(declared(entry), "en").axes
        ]

    assert names("{sort: a, y: pf}") == [["20", "25", "30"], []]
    assert names("{sort: -a}") == [["20", "25", "30"], ["30", "25", "20"]]


def test_a_panel_that_does_not_apply_is_left_out_and_pages_hold_all_the_others(linear):
    results = linear("figures: {own: {x: a, pages: b, panels: [{when: timed}, {y: beta}, {y: pf}]}}")
    first, second, *_ = figures_of(results)
    assert (first.name, second.name, len(finished(second, "en").axes)) == ("own_0", "own_10", 2)
    assert first.numbers is second.numbers and len(first.numbers.frame) == 2 * 3 * 2


def test_a_key_named_panel_keeps_its_column(declared):
    chart = declared("{x: panel, panels: [{y: beta}, {y: pf}]}", "define: {panel: a + 1}")
    assert set(chart.numbers.frame["panel"]) == {21, 26, 31} and set(chart.numbers.frame["panel_"]) == {1, 2}


def test_plot_takes_panels(root):
    cases = betagrid.solve(root / "config/examples/short_column.yaml")
    figure = betagrid.plot(cases, x="fck", panels=[{"y": "beta"}, {"y": "pf", "scale": {"y": "log"}}])
    assert [axes.get_yscale() for axes in figure.axes] == ["linear", "log"]


def test_marks_stand_amid_their_bars(declared):
    chart = declared("{kind: bar, x: b, y: [x_R, x_S], marks: c, at: {a: 20}, over: max}")
    axes = chart.draw("en").panel.axes
    assert axes.lines[0].get_xydata().tolist() == [[0, 10], [1, 10]]
    assert bars(axes) == [(-0.2, 0.4), (0.2, 0.4), (0.8, 0.4), (1.2, 0.4)]


def test_a_series_that_only_paints_the_bars_does_not_narrow_them(declared):
    painted = declared("{kind: bar, x: a, series: strong}", "define: {strong: a > 22}")
    assert bars(painted.draw("en").panel.axes) == [(0, 0.8), (1, 0.8), (2, 0.8)]


def test_words_stand_where_a_name_has_no_bar(declared):
    chart = declared('{kind: bar, x: a, y: spare, define: {spare: sqrt(a - 22)}, empty: "none at {a}"}')
    assert [(text.get_text(), text.get_position()[0]) for text in chart.draw("en").panel.axes.texts] == [
        ("none at 20", 1)
    ]


def test_a_pattern_draws_a_line_for_each_column(declared):
    chart = declared("{x: a, y: x_R, over: min, lines: {y: end_*}}", "define: {end_low: 7, end_high: 9}")
    assert sorted(line.get_ydata()[0] for line in chart.draw("en").panel.axes.lines[1:]) == [7, 9]


@pytest.mark.parametrize(
    ("entry", "mend"),
    [
        ("{panels: [{x: a}, {x: aa}]}", "Did you mean 'a'"),
        ("{panels: [{x: a}, {y: pf}]}", "lacks the key 'x'"),
        ("{panels: [{x: a, serie: b}]}", "Did you mean 'series'"),
        ("{x: a, columns: b, panels: [{y: pf}]}", "has no columns"),
        ("{x: a, panels: [{panels: [{y: pf}]}]}", "has no panels"),
        ("{x: [a, b], panels: [{y: pf}]}", "has one x"),
        ("{panels: [{kind: map, x: a, y: b}]}", "a figure of its own"),
        ("{x: a, panels: [{from: years}]}", "It needs `time`"),
        ("{x: a, panels: b}", "For example"),
        ("{x: a, marks: status}", "needs numbers"),
        ("{x: a, marks: cc}", "no column"),
        ("{x: a, kind: box, marks: c}", "takes no marks"),
        ("{x: a, empty: none}", "Remove empty"),
    ],
)
def test_a_wrong_panel_is_refused_on_reading(refused, entry, mend):
    message = refused(f"figures:\n  own: {entry}")
    assert mend in message and "line 10" in message
