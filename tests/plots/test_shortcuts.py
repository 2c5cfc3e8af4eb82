import io
import shutil
import subprocess

import matplotlib as mpl
import numpy as np
import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from matplotlib.font_manager import findfont
from matplotlib.text import Text
from PIL import Image

from betagrid.plots import embedding, png, shortcuts
from betagrid.plots.exhibit import Chart
from betagrid.plots.sheet import Sheet, render
from betagrid.plots.words import symbol

WORDS = "Seção fictícia, Ж ⌀"


def same_words_in_many_ways(language):
    sheet = Sheet(language, x=WORDS, y=WORDS, heading="柱 Strength " + symbol(r"f_{ck} / \gamma_c"))
    ways = [{}, {"ha": "right"}, {"va": "top"}, {"rotation": 30}, {"rotation": 30, "rotation_mode": "anchor"}]
    ways += [{"ma": "right"}, {"linespacing": 2}, {"size": 7}, {"weight": "bold"}, {"parse_math": False}]
    for i, way in enumerate([*ways, {"rasterized": True}]):
        sheet.panel.axes.text(0.1 + 0.2 * (i % 4), 0.2 + 0.3 * (i // 4), "$x_1$ a\nlonger line", **way)
    sheet.panel.axes.get_xticklabels()[0].set(size=14, color="red")
    sheet.panel.axes.get_ygridlines()[2].set(color="red", linestyle=":")
    return sheet


@pytest.fixture(scope="module")
def with_and_without():
    chart, formats = Chart("c", "", same_words_in_many_ways), ["png", "pdf", "svg"]
    quick = render(chart, "en", formats)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shortcuts, "FIRST_UNCHECKED", (0, 0, 0))
        return quick, render(chart, "en", formats)


@pytest.mark.parametrize("suffix", ["png", "svg"])
def test_shortcuts_change_no_byte(with_and_without, suffix):
    quick, plain = with_and_without
    assert quick[suffix] == plain[suffix]


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler's programs")
def test_a_pdf_reader_finds_the_same_page_and_text_in_embedded_truetype(with_and_without):
    def read(*command):
        run = [subprocess.run(command, input=files["pdf"], capture_output=True) for files in with_and_without]
        assert not any(done.returncode or done.stderr for done in run)
        return [done.stdout for done in run]

    quick, plain = read("pdftoppm", "-r", "150", "-")
    assert quick == plain
    assert WORDS in read("pdftotext", "-", "-")[0].decode()
    fonts = read("pdffonts", "-")[0].decode().splitlines()[2:]
    assert {(*line.split()[1:3], *line.split()[4:7]) for line in fonts} == {("CID", "TrueType", *["yes"] * 3)}


def test_matplotlib_is_left_as_it_was_and_a_later_one_is_not_touched(monkeypatch):
    before = dict(vars(Text))
    with pytest.raises(ZeroDivisionError), shortcuts.shortcuts():
        raise ZeroDivisionError
    assert vars(Text) == before
    monkeypatch.setattr(mpl, "__version_info__", (*shortcuts.FIRST_UNCHECKED, "final", 0))
    with shortcuts.shortcuts():
        assert vars(Text) == before


@pytest.mark.parametrize("family", ["STIXGeneral", "DejaVu Sans"])
def test_an_embedded_font_has_the_outlines_and_widths_of_the_whole_one(family):
    def shape(font, glyph):
        glyphs, name = font.getGlyphSet(), font.getGlyphName(glyph)
        glyphs[name].draw(pen := DecomposingRecordingPen(glyphs))
        return pen.value, glyphs[name].width

    whole, file = TTFont(path := str(findfont(family))), io.BytesIO()
    wanted = [whole.getGlyphID(whole.getBestCmap()[ord(sign)]) for sign in "ǻçã½β i"]
    part, numbers = embedding.subset(path, wanted)
    part.save(file)
    assert [shape(TTFont(file), numbers[glyph]) for glyph in wanted] == [shape(whole, g) for g in wanted]
    assert len(file.getvalue()) < 25_000


def test_another_library_reads_back_a_pngs_pixels_and_resolution():
    pixels = np.random.default_rng(0).integers(0, 256, (5, 7, 3), np.uint8)
    file = png.encode(Image.fromarray(pixels), 200)
    Image.open(io.BytesIO(file)).verify()
    image = Image.open(io.BytesIO(file))
    assert np.array_equal(image, pixels)
    assert image.info["dpi"] == pytest.approx((200, 200), abs=0.01)
