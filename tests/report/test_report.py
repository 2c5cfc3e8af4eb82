import base64
import html
import io
import json
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from betagrid.files.layout import Layout
from betagrid.report import explorer, report, workbook
from betagrid.report.exhibits import figures_of
from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import Settings
from betagrid.workflow import steps
from betagrid.workflow.plan import Plan

MARKUP = "</script><u>x"
# β = (a − b − c) / 5
STUDY = f"""
title: "{MARKUP}"
cases: [{{name: "{MARKUP}", c: 0}}, {{name: "=1+1", c: 5}}]
grid: {{a: [40, 20, 30], b: [0, 1, 2]}}
variables:
  R: {{distribution: normal, mean: a, sd: 3}}
  S: {{distribution: normal, mean: b + c, sd: 4}}
limit_state: R - S
method: form
target_beta: 3.1
labels: {{a: "Cost (R$) <u> $a_{{ck}}$ (kN)"}}
caveat: "{MARKUP}"
source: "{MARKUP}"
"""
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
# Works the explorer as a reader would, and leaves what it then shows in the page's title.
READER = """<script>
const [along, series, ...fixed] = document.querySelectorAll("select");
const all = (selector) => [...document.querySelectorAll(selector)];
const shown = () => ({
  rows: all(".explorer tbody tr").map(row => [...row.cells].map(cell => cell.textContent)),
  entry: all(".explorer pre")[0].textContent,
});
const pick = (box, value) => { box.value = value; box.dispatchEvent(new Event("change", {bubbles: true})); };
const saved = {};
HTMLAnchorElement.prototype.click = function () { saved[this.download] = this.href; };
onload = async () => {
  const unfolded = all("section table, section img").filter(each => each.checkVisibility()).length;
  dispatchEvent(new Event("beforeprint"));
  pick(along, 1); pick(series, -1);
  const enveloped = shown();
  for (const button of all(".explorer button")) await button.onclick();
  pick(along, 0); pick(fixed[1], 2); pick(fixed[2], 1);
  const page = document.documentElement;
  document.title = JSON.stringify({
    enveloped, fixed: shown(), saved, unfolded, spills: page.scrollWidth > page.clientWidth,
    markup: all("main u").length, marks: all(".explorer circle").length,
    broken: [...document.images].filter(image => !image.naturalWidth).length,
    subscripts: ["header", "th", ".explorer label"].map(place => all(`${place} sub`)[0]?.textContent),
  });
};
</script>"""


@pytest.fixture
def prepared(results_of):
    def prepare(text=STUDY, language="en", figures=False):
        results = results_of(text)
        settings = Settings(language=language, figure_formats=["pdf"])
        plan = Plan(load(Path("study.yaml")), settings)
        steps.tabulate(plan, Path())
        if figures:
            steps.draw(plan, Path())
        else:
            plan.layout.write_record("figures", "", [], figures=[])
        return results

    return prepare


@pytest.mark.skipif(not BROWSER, reason="no Chromium on the PATH")
def test_in_a_narrow_browser_the_explorer_shows_saves_and_declares_the_closed_form(prepared, tmp_path):
    prepared(language="pt-BR", figures=True)
    page = report.page(["study"], "en", Layout("study"))
    assert not re.search(r"""(src|href)="(?!data:|#|\./)""", page)
    path = tmp_path / "alone.html"
    path.write_text(page.replace("</body>", READER + "</body>"), encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-background-networking", "--window-size=500,800"]
    options += [f"--user-data-dir={tmp_path / 'profile'}", "--virtual-time-budget=5000", "--dump-dom"]
    dom = subprocess.run([BROWSER, *options, path.as_uri()], capture_output=True, check=True, timeout=300)
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom.stdout.decode())[1]))
    enveloped, fixed, saved = (seen.pop(key) for key in ("enveloped", "fixed", "saved"))
    assert enveloped["rows"] == [["20", "2,600", "4,000"], ["30", "4,600", "6,000"], ["40", "6,600", "8,000"]]
    assert fixed["rows"] == [[MARKUP, "7,800", "7,800"], ["=1+1", "6,800", "6,800"]]
    assert seen == {
        "unfolded": 0,
        "spills": False,
        "markup": 0,
        "broken": 0,
        "marks": 4,
        "subscripts": ["ck"] * 3,
    }

    drawing = ElementTree.fromstring(unquote(saved["study.svg"].partition(",")[2]))
    assert {"Alvo 3,1", MARKUP, "ck"} <= set(drawing.itertext())
    picture = Image.open(io.BytesIO(base64.b64decode(saved["study.png"].partition(",")[2])))
    assert (0x00, 0x72, 0xB2) in {colour for _, colour in picture.convert("RGB").getcolors(10**6)}

    for view, expected in ((enveloped, [2.6, 4, 4.6, 6, 6.6, 8]), (fixed, [6.8, 7.8])):
        drawn = figures_of(prepared(STUDY + view["entry"]))[0]
        numbers = drawn.numbers.frame.filter(like="beta").to_numpy()
        assert (drawn.name, np.unique(numbers.round(3)).tolist()) == ("explored", expected)


def test_the_first_screen_has_one_question_and_figure_for_each_source(prepared):
    prepared(STUDY + "figures: {mine: {x: b, caption: My own}}", figures=True)
    for name in ("second", "third"):
        shutil.copytree("results/study", f"results/{name}")
    record = Layout("third").record_path("tables")
    record.write_text(record.read_text("utf-8").replace('"source": "', '"source": "Another '), "utf-8")
    first, _, rest = report.page(["study", "second", "third"], "en").partition("</header>")
    assert first.count("<article") == first.count('<img alt="My own"') == first.count("<img") == 2
    assert first.count("How does β vary with") == first.count("Caveat.") == 2
    assert first.count("β is 2.60 to 8.00") == rest.count('<details class="study">') == 3


def test_the_page_opens_with_the_findings_and_warns_of_what_cannot_be_trusted(prepared):
    # FORM sees one of the two sides that fail; at sd = 0 nothing can fail.
    prepared("""
        grid: {s: [0, 1]}
        variables: {X: {distribution: normal, mean: 0.01, sd: s}}
        limit_state: 1.5 - abs(X)
        method: form
        target_beta: 3
    """)
    findings = report.page(["study"], "en").partition("</header>")[0]
    assert "no ok case meets the target of 3" in findings
    assert "1 of 2 cases are not ok" in findings
    assert "FORM differs from simulation by more than 0.1 in 1" in findings


def test_content_past_its_room_is_left_out_and_said_to_be(prepared, monkeypatch):
    prepared()
    whole = report.page(["study"], "en")
    monkeypatch.setattr(report, "ROOM", {"figures": 0, "explorers": 0, "tables": 0})
    small = report.page(["study"], "en")
    assert ("<td" in whole, 'class="explorer"' in whole) == (True, True)
    assert ("<td" in small, 'class="explorer"' in small) == (False, False)
    assert small.count('<p class="note">Left out') == 1 + len(Layout("study").record("tables")["tables"])


def test_a_large_study_is_merged_for_the_explorer_without_losing_an_extreme(results_of, monkeypatch):
    monkeypatch.setattr(explorer, "MOST_CELLS", 8)
    data = explorer.explorer(results_of(STUDY), "en")
    low, high = (np.frombuffer(base64.b64decode(data[end]), "<f4") for end in ("low", "high"))
    assert data["axes"][1]["names"] == ["20 … 30", "40"]
    assert (low.size, low.min(), high.max()) == pytest.approx((8, 2.6, 8), abs=1e-4)


def test_the_workbook_has_the_cases_and_every_table(prepared):
    prepared()
    layout = Layout("study")
    sheets = pd.read_excel(layout.workbook, sheet_name=None)
    assert set(sheets) == {"cases", "contents", *(path.stem for path in layout.folder.glob("tables/*.csv"))}
    pd.testing.assert_frame_equal(sheets["cases"], pd.read_csv(layout.cases), check_dtype=False)
    assert sheets["summary"].loc[0, "beta_min"] == pytest.approx(2.6, abs=1e-4)


def test_a_workbook_too_small_for_the_cases_says_so(prepared, monkeypatch):
    monkeypatch.setattr(workbook.xlsx_file, "MOST_ROWS", 10)
    prepared()
    sheets = pd.read_excel(Layout("study").workbook, sheet_name=None)
    assert len(sheets["cases (first 10)"]) == 10
    assert "first 10 of 18" in sheets["contents"].loc[0, "note"]
