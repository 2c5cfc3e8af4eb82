"""The column of speed.yaml in OpenTURNS, one case at a time, tuned for speed."""

from typing import Any

import numpy as np
import openturns as ot

NAME = f"OpenTURNS {ot.__version__}, tuned"
MARGIN = ot.SymbolicFunction(["E", "fc", "fy", "D", "L"], ["E * (17 * fc + 1.8 * fy) - D - L"])

ot.ResourceMap.SetAsBool("MarginalTransformationEvaluation-Simplify", False)
ot.RandomGenerator.SetSeed(1)


def _joint(fck: float, r: float) -> Any:
    dead = (17 * fck / 1.4 + 1.8 * 350 / 1.1) / (1.4 + 1.5 * r)
    return ot.JointDistribution(
        [
            ot.LogNormalMuSigma(1.1, 0.15 * 1.1).getDistribution(),
            ot.Normal(1.08 * fck, 0.15 * 1.08 * fck),
            ot.LogNormalMuSigma(378, 0.05 * 378).getDistribution(),
            ot.Normal(1.05 * dead, 0.105 * dead),
            ot.GumbelMuSigma(r * dead, 0.25 * r * dead).getDistribution(),
        ]
    )


def _design_point(fck: float, r: float) -> Any:
    """FORM's result, or None where it does not converge."""
    joint, search = _joint(fck, r), ot.AbdoRackwitz()
    search.setStartingPoint(joint.getMean())
    # Its default tolerances cost it time; these leave β within 1e-5.
    for criterion in ("Absolute", "Relative", "Residual", "Constraint"):
        getattr(search, f"setMaximum{criterion}Error")(1e-3)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(MARGIN, ot.RandomVector(joint)), ot.Less(), 0)
    analysis = ot.FORM(search, event)
    try:
        analysis.run()
    except RuntimeError:
        return None
    return analysis.getResult()


def form_beta(fck: float, r: float) -> float:
    found = _design_point(fck, r)
    return np.nan if found is None else float(found.getHasoferReliabilityIndex())


def importance_sampling_pf(fck: float, r: float, cov: float) -> float:
    """FORM, then samples about its design point. This is the quicker of OpenTURNS's two ways to draw them."""
    if (found := _design_point(fck, r)) is None:
        return np.nan
    simulation = ot.PostAnalyticalImportanceSampling(found)
    simulation.setBlockSize(1000)
    simulation.setMaximumOuterSampling(10_000)
    simulation.setMaximumCoefficientOfVariation(cov)
    simulation.run()
    return float(simulation.getResult().getProbabilityEstimate())


def monte_carlo_pf(fck: float, r: float, samples: int) -> float:
    """Sampling and evaluating directly, which is quicker than OpenTURNS's own simulation algorithm."""
    joint = _joint(fck, r)
    failures = sum((np.asarray(MARGIN(joint.getSample(10_000))) <= 0).sum() for _ in range(samples // 10_000))
    return float(failures / samples)
