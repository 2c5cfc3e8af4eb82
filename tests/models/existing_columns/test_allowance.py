import numpy as np
import pytest
from scipy import stats

from betagrid.plots.words import plain

SEARCH = "model: existing_columns\nsolve_for: {parameter: steel_loss, between: [0, 0.8], beta: [3.1, 3.5]}\n"


def beta_by_quadrature(problem):
    """Integrates the Gumbel live load's exceedance over the other six variables."""
    fine = np.linspace(-6, 6, 81)
    points = {"fy": 5, "width": 2, "depth": 2, "model_error": 24, "dead": 5, "live": 1}
    rules = {name: np.polynomial.hermite_e.hermegauss(count) for name, count in points.items()}
    rules["fc"] = fine, stats.norm.pdf(fine)
    x = problem.joint.values(np.ix_(*(rules[name][0] for name in problem.names)))
    weight = np.prod(np.broadcast_arrays(*np.ix_(*(rules[name][1] for name in problem.names))), axis=0)
    scale = 0.25 * problem.case.nominal_live * np.sqrt(6) / np.pi
    live = stats.gumbel_r(problem.case.nominal_live - np.euler_gamma * scale, scale)
    return stats.norm.isf(np.sum(weight * live.sf(problem.margin(x) + x["live"])) / weight.sum())


def test_the_shipped_losses_give_the_target_by_quadrature(results_of, root):
    results = results_of((root / "config/studies/allowable_corrosion.yaml").read_text(encoding="utf-8"))
    assert set(results.cases["status"]) == {"ok", "no_solution"}
    for case in results.cases[results.cases["status"] == "ok"].to_dict("records"):
        within = 0.025 if (case["assessment"], case["n_cores"]) == ("predictive", 8) else 0.005
        assert beta_by_quadrature(results.problem(case)) == pytest.approx(case["target_beta"], abs=within)


def test_a_column_that_misses_with_no_loss_is_shown_as_such(results_of, tables, figures, findings):
    results = results_of(SEARCH + "grid: {rho: [0.01, 0.02], n_cores: 8, dead_to_live: 0.5}\nmethod: sorm")
    table = tables(results)["allowable_loss"]
    lower, higher = table.frame["rho_0.02"]
    assert lower == int(100 * results.cases["steel_loss"][2])
    assert plain(higher, "en") == "misses"

    met, missed = (figures(results)[f"allowable_loss_source_{target}"] for target in ("3_1", "3_5"))
    assert met.draw("en").panel.axes.get_ylim()[0] > -2
    (words,) = missed.draw("en").panel.axes.texts
    assert "least loss" in " ".join(words.get_text().split())
    assert "unsafe for a real column" in plain(missed.stamp, "en")
    assert "unconservative" in findings(results)[0]


@pytest.mark.parametrize(("cores", "warned"), [(3, True), (8, False)])
def test_sorm_with_few_cores_carries_a_warning(results_of, tables, cores, warned):
    grid = f"grid: {{rho: [0.01, 0.04], assessment: predictive, n_cores: {cores}}}\nmethod: sorm"
    table = tables(results_of(SEARCH + grid))["allowable_loss"]
    assert ("overstate" in plain(table.stamp, "en")) == warned
