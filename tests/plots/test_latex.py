import re
import shutil
import subprocess

import numpy as np
import pandas as pd
import pytest

from betagrid.plots.exhibit import Column, Table
from betagrid.plots.latex import latex, latex_text
from betagrid.plots.words import join, marked, number, symbol

NAMES = [
    "=1+1",
    "<b>",
    "50%_&",
    "$x$",
    r"\relax{}",
    "[1]",
    "*",
    "#~^",
    "Fundação nº 2",
    "βρ ≤ 3‰ m⁻²",
    "柱",
    "a\n\nb",
]
PREAMBLE = r"\documentclass[12pt,a4paper]{article}\usepackage{booktabs,longtable}\setlength{\textwidth}{15cm}"


def test_users_text_is_escaped_and_symbols_are_not():
    assert latex("50%_& $x$", "en") == r"50\%\_\& \$x\$"
    assert latex(f"{symbol('f_{ck}')} {number(2.5)}", "pt-BR") == r"\ensuremath{f_{ck}} 2,5"


@pytest.mark.parametrize(
    ("written", "set_as"),
    [
        ("bar ⅜", "bar 3/8"),
        ("1⅝", "1~5/8"),
        ("20 ℃", "20 °C"),
        ("Ⅻ ﬁ", "XII fi"),
        ("a ≮ b", "a ? b"),
        ("㎡", latex("m²", "en")),
    ],
)
def test_a_sign_that_the_fonts_lack_never_loses_a_part_of_its_meaning(written, set_as):
    assert latex(written, "en") == set_as


def awkward_tables():
    yield pd.DataFrame(dict.fromkeys(NAMES, NAMES))
    yield pd.DataFrame(np.random.default_rng(0).normal(size=(120, 40)) * 1e-7).add_prefix("variable_number_")
    yield pd.DataFrame({"reason": ["a long sentence of many words " * 12], "name": ["W" * 70], "pf": [1e-5]})
    yield pd.DataFrame({"empty": []})
    yield pd.DataFrame({"letters": ["".join(map(chr, range(i, i + 8))) for i in range(0, 0x400, 8)]})


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_awkward_long_and_wide_tables_compile_and_fit_the_page(tmp_path):
    parts = []
    for i, frame in enumerate(awkward_tables()):
        columns = {name: Column(name, ".2e", group="Seção β" * (k % 4 < 2)) for k, name in enumerate(frame)}
        parts.append(
            latex_text(Table("t", " ".join(NAMES), frame, columns, note="5% & β"), "pt-BR", f"é_{i}")
        )
    narrow = {
        "n": Column("n", group="To the target"),
        "ratio": Column(join([symbol(r"p_f/p_{f,\mathrm{ref}}"), "of the frame", marked("$f_{méd}^2$ ⅜")])),
    }
    parts.append(latex_text(Table("t", "t", pd.DataFrame({"n": [1], "ratio": [2]}), narrow), "en", "narrow"))
    document = "\n".join([PREAMBLE, r"\begin{document}", *parts, r"\end{document}"])
    (tmp_path / "thesis.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "thesis"]
    # longtable settles its columns' widths on the second pass.
    subprocess.run(command, cwd=tmp_path, capture_output=True)
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    log = run.stdout.decode(errors="replace")
    assert run.returncode == 0, re.findall("^!.*", log, re.MULTILINE)
    assert not re.findall(r"Overfull.*", log)
