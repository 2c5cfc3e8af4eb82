"""Where a case leaves the stated range of NBR 6118 or of its FRP formula. It is solved, and marked."""

import numpy as np

from betagrid.arrays import Array, Values
from betagrid.codes import khalifa_nanni, triantafillou
from betagrid.codes import nbr6118_shear as nbr
from betagrid.codes.frp import Beam
from betagrid.models.frp_shear.design import FYK, crushes, sheet_of
from betagrid.models.frp_shear.formulas import FORMULAS
from betagrid.text import Text

LIMITS = {
    "fck": Text("fck is outside 20 to 50 MPa", "fck fora de 20 a 50 MPa"),
    "stirrups": Text("the stirrups are below the least of NBR 6118", "estribos abaixo do mínimo da NBR 6118"),
    "strut": Text("VSd is above VRd2", "VSd acima de VRd2"),
    "t_beam": Text("the formula overrates a T-beam", "a fórmula superestima uma viga T"),
    "strain": Text(
        "the fitted strain is above the sheet's ultimate strain",
        "a deformação ajustada supera a deformação última do tecido",
    ),
    "rupture": Text(
        "rupture governs the formula, but sides are modelled by debonding alone",
        "a ruptura governa a fórmula, mas a colagem lateral só é modelada por descolamento",
    ),
    "rigidity": Text("ρf Ef is above 0.7 GPa", "ρf Ef acima de 0,7 GPa"),
    "stiffness": Text("Ef tf is outside 20 to 90 GPa·mm", "Ef tf fora de 20 a 90 GPa·mm"),
    "reinforcement": Text("Vs + Vf is above the formula's limit", "Vs + Vf acima do limite da fórmula"),
}
_OTHER_FORMULA = Text("Compare with frp_model: chen_teng.", "Compare com frp_model: chen_teng.")
MENDS = {
    "t_beam": _OTHER_FORMULA,
    "strain": _OTHER_FORMULA,
    "rupture": Text(
        "Compare with scheme: U, which has both modes.", "Compare com scheme: U, que tem ambos os modos."
    ),
    "rigidity": _OTHER_FORMULA,
    "reinforcement": Text(
        "Count on no CFRP past that limit, or enlarge the section.",
        "Não conte com o CFRP além desse limite, ou aumente a seção.",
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
    """For each case, the keys of `LIMITS` that it passes, with spaces between."""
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
        Text(
            f"β may be too high: {LIMITS[name].en}. {mend.en}",
            f"β pode estar alto demais: {LIMITS[name].pt}. {mend.pt}",
        ): np.isin(passed, [words for words in np.unique(passed) if name in words.split()])
        for name, mend in MENDS.items()
    }
