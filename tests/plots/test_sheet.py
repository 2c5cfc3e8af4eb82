import io
from itertools import pairwise

import matplotlib as mpl
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.image import imread
from matplotlib.textpath import TextPath

from betagrid.plots.exhibit import Chart
from betagrid.plots.lettering import letter
from betagrid.plots.panel import Rule
from betagrid.plots.scales import NOT_POSITIVE
from betagrid.plots.sheet import Sheet, render
from betagrid.plots.words import number, symbol
from betagrid.text import Text

X = np.linspace(0, 1, 5)


def every_kind(language):
    sheet = Sheet(language, ["$x$", "b", "c", "d"], x=symbol("f_{ck}"), y="β", share="", heading="Heading")
    curves, bars, scatter, cells = sheet.panels
    curves.envelope(X, X, 2 * X, "_first")
    curves.targets([1.5])
    bars.bars(["a", number(0.5)], {"_first": [1, np.nan], Text("second", "segunda"): [2, 3]}, missing="none")
    scatter.parity(X, X**2)
    cells.map(X, X, np.add.outer(X, X), "β", [Rule(1.5, "", 0)])
    return sheet


def drawn(draw, language="en", **options):
    sheets = []
    files = render(
        Chart("c", "", lambda to: sheets.append(draw(to)) or sheets[0], **options), language, ["png"]
    )
    return sheets[0].figure, files["png"]


def test_a_figure_has_the_same_bytes_whatever_the_date_and_the_users_settings(monkeypatch):
    chart = Chart("c", "", every_kind)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    first = render(chart, "en", ["png", "pdf", "svg"])
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1500000000")
    with mpl.rc_context({"axes.facecolor": "red"}):
        assert render(chart, "en", ["svg", "pdf", "png"]) == first


def test_a_portuguese_sheet_has_decimal_commas_one_legend_and_clear_margins():
    figure, png = drawn(every_kind, "pt-BR", stamp="Stand-in")
    ticks = [
        tick.get_text() for axes in figure.axes for tick in axes.get_yticklabels() + axes.get_xticklabels()
    ]
    assert "0,5" in ticks
    assert not any("." in tick for tick in ticks)
    legend = [text.get_text().strip() for text in figure.legends[0].get_texts()]
    assert legend == ["_first", "segunda", "β alvo = 1,5", "none", "Igualdade"]
    assert "Stand-in" in [text.get_text() for text in figure.texts]
    image = imread(io.BytesIO(png))
    assert min(image[0].min(), image[-1].min(), image[:, 0].min(), image[:, -1].min()) == 1


def test_series_differ_without_colour():
    sheet = Sheet("en")
    for name in "abcdef":
        sheet.panel.line(X, X, name)
        sheet.panel.bars(["x"], {name: [1]})
    assert len({line.get_marker() for line in sheet.panel.axes.lines}) == 6
    assert len({bars.get_hatch() for bars in sheet.panel.axes.collections}) == 6


def test_a_point_between_two_gaps_of_a_long_line_is_marked():
    sheet = Sheet("en")
    sheet.panel.line(range(30), [1, 2, np.nan, 3] + [np.nan] * 26)
    assert np.flatnonzero(sheet.panel.axes.lines[0].get_markevery()).tolist() == [3]


def test_the_contour_lies_where_the_map_equals_the_target():
    sheet = Sheet("en")
    sheet.panel.map(X, 10 * X, np.add.outer(10 * X, X), "β", [Rule(4.2, "Target", 0)])
    x, y = sheet.panel.axes.collections[-1].get_paths()[0].vertices.T
    assert x + y == pytest.approx(4.2)


def test_a_logarithmic_map_gives_zero_no_false_place_and_says_so():
    def draw(language):
        sheet = Sheet(language)
        sheet.panel.log("x")
        sheet.panel.map([-1.0, 0, 1, 100], [0.0, 1], [[1, 2, 3, 4], [5, 6, 7, 8]], "β")
        sheet.panel.crosses(np.array([0, 1]), np.ones(2), "doubt", clip=False)
        return sheet

    figure, _ = drawn(draw)
    (mesh,), (crosses,) = figure.axes[0].collections, figure.axes[0].lines
    assert mesh.get_array().tolist() == [[3, 4], [7, 8]]
    assert mesh.get_coordinates()[0, :, 0].tolist() == pytest.approx([1, 10, 100])
    assert crosses.get_xdata().tolist() == [1]
    assert [text.get_text() for text in figure.texts] == [NOT_POSITIVE.en]


@pytest.mark.parametrize(("panels", "numbers"), [(1, "0 0.5 1 2 3 4 5"), (3, "0 1 2 3 4 5")])
def test_the_numbers_on_a_scale_stand_a_digit_apart(panels, numbers):
    def draw(language):
        sheet = Sheet(language, [""] * panels)
        sheet.panel.follow([0, 0.5, 1, 2, 3, 4, 5])
        return sheet

    ticks = drawn(draw)[0].axes[0].get_xticklabels()
    boxes = [tick.get_window_extent() for tick in ticks]
    assert " ".join(tick.get_text() for tick in ticks) == numbers
    assert min(right.x0 - left.x1 for left, right in pairwise(boxes)) > min(box.width for box in boxes)


@given(st.text("$\\{}_^%x", min_size=1, max_size=8))
def test_any_name_can_be_set_beside_a_symbol(name):
    text = letter(f"{name}{symbol('f_c')}{name}", "en")
    assert len(TextPath((0, 0), text).vertices) > len(TextPath((0, 0), "$f_c$").vertices)


def test_dollars_and_broken_symbols_are_set_as_text():
    assert letter("$x$", "en") == r"\$x\$"
    assert letter(symbol(r"\alpha_{"), "en") == "α"


def test_a_figure_explains_its_bands_and_its_key_without_overlap():
    figure, _ = drawn(every_kind, key="A long key. " * 20, stamp="Stand-in")
    stamp, key = (text for text in figure.texts if text.get_text() != "Heading")
    assert key.get_text().endswith("greatest values.")
    assert key.get_text().count("key") == 20
    labels = [axes.xaxis.label for axes in figure.axes[2:4]]
    for lower, upper in [(stamp, key), (key, figure.legends[0]), *((figure.legends[0], x) for x in labels)]:
        assert lower.get_window_extent().y1 <= upper.get_window_extent().y0 + 1
