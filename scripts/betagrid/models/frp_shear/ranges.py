"""Where a case leaves the stated range of NBR 6118 or of its FRP formula. It is solved, and marked."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.codes import khalifa_nanni, triantafillou
from betagrid.codes import nbr6118_shear as nbr
from betagrid.codes.frp import Beam
from betagrid.models.frp_shear.design import FYK, crushes, sheet_of
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.text import Text

# The limits past which β may be too high: why, and what to do.
OVERRATED = {
    "t_beam": Text(
        "this formula ignores frp_top, and so overrates a T-beam. Compare with frp_model: chen_teng.",
        "esta fórmula ignora frp_top, e superestima uma viga T. Compare com frp_model: chen_teng.",
    ),
    "strain": Text(
        "with so little CFRP the fitted strain passes the ultimate one. Compare with frp_model: chen_teng.",
        "com tão pouco CFRP, a deformação ajustada supera a última. Compare com frp_model: chen_teng.",
    ),
    "rupture": Text(
        "rupture governs, but sides are modelled by debonding alone. Compare with scheme: U.",
        "a ruptura governa, mas a colagem lateral só tem o modo de descolamento. Compare com scheme: U.",
    ),
    "rigidity": Text(
        "above ρf Ef = 0.7 GPa this formula loses a limit. Compare with frp_model: chen_teng.",
        "acima de ρf Ef = 0,7 GPa esta fórmula perde um limite. Compare com frp_model: chen_teng.",
    ),
    "reinforcement": Text(
        "Vs + Vf is above the formula's cap, which is not applied. Use less CFRP, or a larger section.",
        "Vs + Vf supera o teto da fórmula, que não é aplicado. Use menos CFRP, ou uma seção maior.",
    ),
}


def _formula_limits(case: Values, beam: Beam, mean: Values) -> dict[str, Array]:
    code, passed = FORMULAS[case.frp_model].code, {}
    if case.scheme == "sides":
        passed["rupture"] = code.mean_shear(beam, mean.fc, mean.ff) < code.debonding_shear(
            beam, mean.fc, mean.ff
        )
    if case.frp_model in ("triantafillou", "fib14"):
        passed["t_beam"] = case.frp_top > 0
        passed["strain"] = triantafillou.rupture_strain(beam, mean.fc, mean.ff) > mean.ff / beam.modulus
    if case.frp_model == "khalifa_nanni":
        passed["rigidity"] = beam.rigidity > khalifa_nanni.LARGEST_RIGIDITY
        if case.scheme != "wrap":
            least, most = khalifa_nanni.FITTED_STIFFNESS
            stiffness = np.asarray(khalifa_nanni.stiffness(beam))
            passed["stiffness"] = (stiffness < least) | (stiffness > most)
    if case.frp_model in ("khalifa_nanni", "aci440"):
        frp = code.mean_shear(beam, case.fck, sheet_of(case).guaranteed_strength)
        passed["reinforcement"] = case.stirrups * FYK * case.depth + frp > code.reinforcement_limit(
            beam, case.fck
        )
    return passed


def limits_passed(case: Values, beam: Beam, mean: Values) -> Array:
    """For each case, the names of the limits that it passes, with spaces between."""
    passed = {
        "fck": (case.fck < 20) | (case.fck > 50),
        "stirrups": case.stirrups < nbr.least_stirrups(case.fck, FYK, case.web),
        "strut": crushes(case),
    }
    passed |= {name: mask & (beam.coverage > 0) for name, mask in _formula_limits(case, beam, mean).items()}
    words = np.asarray("", dtype=object)
    for name, mask in passed.items():
        if np.any(mask):
            words = np.where(mask, np.where(words == "", name, words + f" {name}"), words)
    return words


def overrated(passed: Array) -> dict[Text | str, Array | bool]:
    """A warning for each limit past which β is too high, with the cases whose `limits_passed` name it."""
    return {
        Text(f"β may be too high: {why.en}", f"β pode estar alto demais: {why.pt}"): np.isin(
            passed, [words for words in np.unique(passed) if name in words.split()]
        )
        for name, why in OVERRATED.items()
    }
