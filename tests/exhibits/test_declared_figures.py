"""What declared figures draw and say. The linear problem has β = (a + b − c) / 5."""

import copy
import pickle

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy.stats import norm

import betagrid
from betagrid.plots.cells import csv_text, printed_rows
from betagrid.plots.latex import latex_text
from betagrid.plots.sheet import finished
from betagrid.plots.words import plain
from betagrid.report.exhibits import draw_figures, exhibits, figures_of, tables_of, write_tables


def words(figure):
    texts = [*figure.texts, *(text for legend in figure.legends for text in legend.texts)]
    return " ".join(text.get_text() for text in texts).replace("\n", " ").replace("\u00a0", " ")


def test_the_thesis_figure_has_its_lines_panels_and_subscripts_in_portuguese(root):
    cases = betagrid.solve(root / "config/examples/short_column.yaml")
    figure = betagrid.plot(cases, x="load_ratio", series="fck", columns="rho", language="pt-BR")
    assert [axes.get_title().split("\u00a0")[-1] for axes in figure.axes][:2] == ["0,005", "0,01"]
    assert [len(axes.lines) for axes in figure.axes] == [7 + 1] * 6
    assert "$f_{ck}$ = 50 MPa" in words(figure) and "β alvo = 3,8" in words(figure)
    assert figure.axes[-1].get_xlabel() == r"Razão de cargas $\chi$"


def test_series_keep_the_order_of_the_study_file_and_a_line_runs_left_to_right(declared):
    axes = declared("{x: c, series: a, at: {b: 0}}").draw("en").panel.axes
    assert [line.get_ydata()[0] for line in axes.lines[:3]] == pytest.approx([5, 3, 4], abs=1e-4)
    assert declared("{x: a, over: min}").draw("en").panel.axes.lines[0].get_xdata().tolist() == [20, 25, 30]


def test_ten_series_differ_without_their_colours(declared):
    grid = "grid: {a: {from: 20, to: 29, step: 1}, b: {from: 0, to: 30, step: 1}, c: 5}\n"
    lines = declared("{x: b, series: a}", grid=grid).draw("en").panel.axes.lines[:10]
    assert len({(str(line._unscaled_dash_pattern), line.get_marker()) for line in lines}) == 10
    assert len({line.get_color() for line in lines}) == 10


def test_a_figure_says_what_it_fixed_and_what_it_condensed(declared):
    said = words(finished(declared("{x: a, at: {c: 5}, where: beta > 3.5}", "labels: {b: Cover (mm)}"), "en"))
    assert "c = 5" in said and "greatest values over Cover" in said and "beta > 3.5" in said


def test_the_target_of_a_probability_is_its_own_and_other_results_have_none(declared):
    *_, target = declared("{x: a, y: pf, scale: {y: log}}").draw("en").panel.axes.lines
    assert target.get_ydata()[0] == pytest.approx(norm.cdf(-3))
    assert len(declared("{x: a, y: x_R, over: min}").draw("en").panel.axes.lines) == 1


def test_percent_changes_the_drawing_and_not_the_numbers_and_size_is_exact(declared):
    chart = declared(
        "{x: share, percent: share, over: min, size: [12, 8], limits: {y: [2, 5]}}", "define: {share: b / 40}"
    )
    figure = finished(chart, "en")
    assert figure.axes[0].lines[0].get_xdata().tolist() == [0, 25]
    assert chart.numbers.frame["share"].tolist() == [0, 0.25]
    assert (figure.axes[0].get_xlabel(), figure.axes[0].get_ylim()) == ("share (%)", (2, 5))
    assert 2.54 * figure.get_size_inches() == pytest.approx([12, 8])


def test_pages_have_a_file_each_one_table_of_numbers_and_one_scale(linear, tmp_path):
    drop = "importance: false, beta_map: false, against_numbers: false"
    results = linear(f"figures: {{own: {{x: a, pages: b}}, {drop}}}")
    assert len({chart.draw("en").panel.axes.get_ylim() for chart in figures_of(results)}) == 1
    draw_figures(results, "en", ["png"], tmp_path / "out")
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"own_0.png", "own_10.png", "own.csv"}


@pytest.mark.parametrize("kind", ["bar", "map, y: b"])
def test_a_least_value_that_lacks_some_of_its_cases_is_marked(linear, kind):
    results = linear(f"figures: {{own: {{x: a, kind: {kind}}}}}")
    results.cases.loc[0, ["status", "beta"]] = ["all_failed", -99.0]
    said = words(finished(next(exhibits(results, "figures")), "en"))
    assert "Some of its cases are not ok" in said and "1 of 12" in said


def test_a_condition_on_beta_still_counts_the_cases_that_have_none(linear):
    results = linear("tables: {own: {rows: a, where: beta < 4}}")
    results.cases.loc[0, ["status", "beta"]] = ["not_converged", np.nan]
    assert "not_converged" in plain(next(exhibits(results, "tables")).note, "en")


@pytest.mark.parametrize("kind", ["line", "bar", "scatter", "box", "histogram", "parity", "map, y: b"])
def test_a_figure_with_no_case_left_says_so(declared, kind):
    assert "No case is left" in words(finished(declared(f"{{x: a, kind: {kind}, where: beta < 0}}"), "en"))


def test_a_box_has_the_quartiles_and_a_histogram_the_counts(declared):
    box = declared("{kind: box, x: a}").numbers.frame.set_index("a").loc[20]
    assert box.tolist() == pytest.approx(np.percentile([2, 3, 4, 5], [0, 25, 50, 75, 100]), abs=1e-4)
    assert declared("{kind: histogram, x: b}").numbers.frame["count"].tolist() == [6, 6]


def test_a_mean_is_weighted_and_typical_holds_the_middle_value(declared):
    table = declared("{at: {a: 20, b: 0}, over: mean, weight: c}", kind="tables")
    assert table.frame["beta"].tolist() == pytest.approx([(5 * 3 + 10 * 2) / 15], abs=1e-4)
    chart = declared("{x: b, over: typical}")
    assert chart.numbers.frame["beta"].tolist() == pytest.approx([3, 5], abs=1e-4)
    assert "a = 20, c = 5" in words(finished(chart, "en"))


def test_a_labels_subscripts_reach_every_output_and_other_dollars_stay_text(linear, tmp_path):
    results = linear(
        "labels: {a: 'Strength $f_{ck}$ (MPa)', b: Cost (R$) or (US$), c: '$\\input{x}$ <i>'}\n"
        "tables: {own: {rows: [a, b, c], caption: 'By $f_{y}$ at {c} {braces}'}}"
    )
    table = next(exhibits(results, "tables"))
    tex = latex_text(table, "en", "own")
    assert r"\ensuremath{f_{ck}}" in tex and r"(R\$) or (US\$)" in tex and r"\input" not in tex
    (entry,) = write_tables(results, "en", tmp_path, [table])
    assert entry["html"]["header"][::2] == ["Strength f<sub>ck</sub> (MPa)", r"$\input{x}$ &lt;i&gt;"]
    assert entry["caption"] == "By fy at 5 and 10 {braces}"


def test_published_values_are_compared_row_by_row_and_the_caveat_is_on_everything(linear, study_file):
    study_file("a;b;beta;page\n20;0;2,6;7\n30;10;6,5;7\n99;0;1;8\n", "paper.csv")
    results = linear(
        "published: paper.csv\ncaveat: Stand-in\nfigures: {own: {x: a, y: [beta, beta_published]}}"
    )
    charts, tables = figures_of(results), {table.name: table for table in tables_of(results)}
    both = tables["published"].frame.sort_values("a")
    assert list(both) == ["a", "b", "beta", "beta_published", "difference"]
    assert both["difference"].tolist() == pytest.approx([-0.1, 0], abs=1e-4)
    assert "has no case: 1" in plain(tables["published"].note, "en")
    assert "published" in [chart.name for chart in charts]
    assert all("Stand-in" in plain(each.stamp, "en") for each in (*charts, *tables.values()))
    assert csv_text(charts[0].numbers).splitlines()[1].endswith(",Stand-in")


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        ("a,index\n20,3", "no column of results"),
        ("a,bb,beta\n20,0,3\n20,10,4", "do not tell apart"),
        ("a,beta\n21,3", "none of the study's values of a"),
        ("a,beta\n20,high", "high"),
    ],
)
def test_a_published_table_that_cannot_be_matched_is_refused(refused, study_file, table, fault):
    study_file(table, "paper.csv")
    assert fault in refused("published: paper.csv")


def test_a_unit_is_written_in_each_language(declared):
    labels = "labels: {a: {en: Age (winters), pt-BR: Idade (invernos)}, b: Rate (mm/year)}"
    figure = finished(declared("{x: a, series: b}", labels), "pt-BR")
    assert figure.axes[0].get_xlabel() == "Idade (invernos)" and "10 mm/ano" in words(figure)


def test_the_words_for_a_keys_values_serve_every_table(linear):
    labels = "labels: {w: {en: Action, pt-BR: Ação, values: {wind: {en: Wind, pt-BR: Vento}}}}"
    results = linear(labels, "grid: {a: 20, b: 0, c: 5, w: [wind, snow]}\n")
    table = next(table for table in tables_of(results) if table.name == "results")
    assert [plain(row[0], "pt-BR") for row in printed_rows(table)] == ["Vento", "snow"]


@pytest.mark.parametrize("order", ["R, S", "S, R"])
def test_the_importance_of_correlated_variables_ignores_their_order(results_of, order):
    laws = {"R": "{distribution: normal, mean: 20, sd: 3}", "S": "{distribution: normal, mean: 5, sd: 4}"}
    variables = ", ".join(f"{name}: {laws[name]}" for name in order.split(", "))
    results = results_of(
        f"variables: {{{variables}}}\nlimit_state: R - S\ncorrelation: [[R, S, 0.5]]\nmethod: form"
    )
    table = next(table for table in tables_of(results) if table.name == "importance")
    # For a linear margin γ is each coefficient times its standard deviation, whatever the correlation.
    assert table.frame.set_index("variable")["importance"].to_dict() == pytest.approx(
        {"S": 0.64, "R": 0.36}, abs=1e-4
    )
    assert "γ²" in plain(table.columns["importance"].label, "en")


def test_a_figure_of_a_calibration_says_that_beta_is_the_calibrated_one(declared):
    chart = declared("{x: c}", "calibrate: {parameters: {b: [0, 20]}}", grid="grid: {a: 20, c: [5, 10]}\n")
    assert "after calibration" in plain(chart.key, "en")


def test_plot_takes_any_table_of_cases_and_refuses_bad_words(root, tmp_path):
    cases = betagrid.solve(root / "config/examples/short_column.yaml")
    part = copy.deepcopy(cases[cases["fck"] > 30]).assign(spare=lambda table: table["beta"] - 3.8)
    assert (
        "Steel ratio"
        in betagrid.plot(part, x="rho", y="spare", at={"fck": np.int64(40)}).axes[0].get_xlabel()
    )
    cases.to_csv(tmp_path / "cases.csv", index=False)
    for bare in (pd.read_csv(tmp_path / "cases.csv"), pickle.loads(pickle.dumps(cases))):
        figure = betagrid.plot(bare, x="fck", series="rho")
        assert isinstance(figure, Figure) and "over load_ratio" in words(figure)
    for wrong, mend in [
        ({"x": "fk"}, "'fck'"),
        ({"x": "fck", "lines": {"y": "status"}}, "needs numbers"),
        ({"kind": "map", "x": "fck", "y": "rho", "value": "alpha_*"}, "colours one"),
        ({"kind": "map", "x": "alpha_*", "y": "rho"}, "one for each"),
        ({"x": "fck", "colour": 1}, "not a key"),
        ({"x": "fck", "at": {"rho": 1}}, "0.005"),
    ]:
        with pytest.raises(betagrid.InputError, match=mend):
            betagrid.plot(cases, **wrong)


def test_a_table_of_each_case_never_passes_off_one_case_for_several(declared):
    with pytest.raises(betagrid.InputError, match="several cases in a cell"):
        declared("{rows: a, columns: b, over: each}", kind="tables")
    assert declared("{rows: [a, c], columns: b, over: each}", kind="tables").frame.shape == (6, 4)


@pytest.mark.parametrize(
    ("entry", "drawn"),
    [("{x: b, over: min, scale: {x: log}}", 1), ("{x: a, y: alpha_S, scale: {y: log}}", 0)],
)
def test_a_logarithmic_scale_leaves_out_what_is_not_positive_and_says_so(declared, entry, drawn):
    figure = finished(declared(entry), "en")
    assert np.isfinite(figure.axes[0].lines[0].get_xydata()).all(axis=1).sum() == drawn
    assert "leaves out zero and negative" in words(figure)


def test_plot_takes_keys_from_an_index_and_words_from_categories():
    cases = pd.DataFrame({"a": [1, 2, 1, 2], "w": pd.Categorical(list("uuvv")), "beta": [3, 4, 5, 6]})
    figure = betagrid.plot(cases.set_index("a"), x="a", where="w == 'v'")
    assert figure.axes[0].lines[0].get_xydata().tolist() == [[1, 5], [2, 6]]


def test_a_csv_file_keeps_a_negative_heading_and_a_key_named_caveat(declared):
    grid = "grid: {a: 20, b: [-2.5, 0], c: 5, caveat: [u, v]}\n"
    table = declared("{rows: caveat, columns: b}", "caveat: Draft", kind="tables", grid=grid)
    assert csv_text(table).splitlines()[:2] == ["caveat,-2.5,0,caveat_", "u,2.5,3,Draft"]


def test_a_cross_at_the_edge_of_a_map_is_whole(linear):
    results = linear("figures: {own: {kind: map, x: a, y: b}}")
    results.cases.loc[0, "status"] = "not_converged"
    (cross,) = finished(next(exhibits(results, "figures")), "en").axes[0].lines
    assert cross.get_xydata().tolist() == [[30, 0]] and not cross.get_clip_on()


@pytest.mark.parametrize("model", ["frp_shear", "redistribution"])
def test_a_models_words_for_its_rings_do_not_label_a_studys_own(results_of, model):
    results = results_of(f"""
        model: {model}
        method: none
        grid: {{fck: [25, 30]}}
        figures:
          own: {{x: fck, y: twice, define: {{twice: 2 * fck, strong: fck > 26}}, rings: strong}}
    """)
    said = words(finished(next(exhibits(results, "figures")), "en"))
    assert "strong" in said and "Outside" not in said
