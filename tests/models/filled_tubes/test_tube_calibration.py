import numpy as np
import pytest
from scipy.optimize import least_squares

from betagrid.methods.form import form
from betagrid.plots.sheet import render
from betagrid.report.exhibits import figures_of, tables_of

STUDY = """
model: filled_tubes
grid:
  code: [nbr8800, en1994]
  fck: [30, 70]
  thickness: [3, 8]
  length_ratio: [5, 30]
  live_to_dead: [0, 1, 4]
where: within_code_limits
calibrate: {parameters: {gamma_steel: [1, 2], gamma_concrete: [1, 2.5]}, beta: [3.0, 3.8], per: [code]}
method: form
"""
FACTORS = ["gamma_steel", "gamma_concrete"]


def test_the_factors_are_those_of_scipys_least_squares(results_of):
    results = results_of(STUDY)
    assert results.cases["within_code_limits"].all()
    for (_, target), cases in results.cases.groupby(["code", "target_beta"]):

        def miss(factors, cases=cases, target=target):
            ((_, problem),) = results.batches(cases.assign(**dict(zip(FACTORS, factors, strict=True))))
            return form(problem).beta - target

        peer = least_squares(miss, [1.5, 1.5], bounds=([1, 1], [2, 2.5]), diff_step=1e-4, jac="3-point")
        assert cases[FACTORS].iloc[0].tolist() == pytest.approx(peer.x, abs=2e-4)
        on_bound = cases[[f"{name}_status" for name in FACTORS]].iloc[0] == "lower_bound"
        assert on_bound.tolist() == np.isclose(peer.x, 1, atol=1e-4).tolist()


def test_the_cost_is_the_change_in_design_resistance(results_of):
    results = results_of(STUDY.replace("[nbr8800, en1994]", "nbr8800").replace(", per: [code]", ""))
    table = next(table for table in tables_of(results) if table.name == "resistance_cost")
    for row in table.frame.itertuples():
        # Resistance is a sum of two terms, each inversely proportional to its factor.
        low, high = sorted([1.10 / row.gamma_steel - 1, 1.40 / row.gamma_concrete - 1])
        assert low < row.change_min < row.change_mean < row.change_max < high
    for chart in figures_of(results)[:2]:
        assert render(chart, "pt-BR", ["png"])["png"].startswith(b"\x89PNG")
