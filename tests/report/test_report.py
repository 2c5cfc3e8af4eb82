import base64
import html
import json
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from betagrid.files.layout import Layout
from betagrid.report import explorer, report, workbook
from betagrid.study.reading.loading import load
from betagrid.study.reading.settings import Settings
from betagrid.workflow import steps
from betagrid.workflow.plan import Plan

MARKUP = "</script><b>x"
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
"""
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
# Works the explorer as a reader would, and leaves what it then shows in the page's title.
READER = """<script>
const [along, series, ...fixed] = document.querySelectorAll("select");
const rows = () => [...document.querySelectorAll(".explorer tbody tr")];
const shown = () => rows().map(row => [...row.cells].map(cell => cell.textContent));
const pick = (box, value) => { box.value = value; box.dispatchEvent(new Event("change", {bubbles: true})); };
pick(along, 1); pick(series, -1);
const enveloped = shown();
pick(along, 0); pick(fixed[1], 2); pick(fixed[2], 1);
const page = document.documentElement;
onload = () => document.title = JSON.stringify({
  enveloped, fixed: shown(), spills: page.scrollWidth > page.clientWidth,
  markup: document.querySelectorAll("main b").length,
  broken: [...document.images].filter(image => !image.naturalWidth).length,
  marks: document.querySelectorAll(".explorer circle").length,
});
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
def test_in_a_narrow_browser_the_explorer_shows_the_closed_form_and_names_stay_text(prepared, tmp_path):
    prepared(language="pt-BR", figures=True)
    page = report.page(["study"], "pt-BR")
    assert page.count("data:image/png") == 5
    assert not re.search(r"""(src|href)="(?!data:|#|\./)""", page)
    path = tmp_path / "alone.html"
    path.write_text(page.replace("</body>", READER + "</body>"), encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-background-networking", "--window-size=500,800"]
    command = [BROWSER, *options, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", path.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=300).stdout.decode()
    assert json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1])) == {
        "enveloped": [["20", "2,600", "4,000"], ["30", "4,600", "6,000"], ["40", "6,600", "8,000"]],
        "fixed": [[MARKUP, "7,800", "7,800"], ["=1+1", "6,800", "6,800"]],
        **{"spills": False, "markup": 0, "broken": 0, "marks": 4},
    }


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
    assert "Below the target 3: 1 of 1." in findings
    assert "left out of the numbers here: 1 of 2" in findings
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
