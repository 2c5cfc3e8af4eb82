"""The formulas that the model offers for the CFRP's share of the shear, and how far each can be trusted."""

from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType

from betagrid.arrays import Array, Number
from betagrid.codes import aci440, chen_teng, fib14, khalifa_nanni, triantafillou
from betagrid.codes.frp import Beam, quotient
from betagrid.text import Text


@dataclass(frozen=True)
class Formula:
    """`mark` says what has not been seen in any source.

    `measured_error` is the mean and cov of tested over predicted total shear, on 225 published tests.
    `height` is that of the crack over which the formula's effective stress acts.
    `fitted_to_mean_strength` is true where the design form, too, takes the concrete's mean strength.
    """

    code: ModuleType
    label: Text | str
    mark: Text
    measured_error: tuple[float, float]
    height: Callable[[Beam], Number]
    status: str = "partly unchecked"
    fitted_to_mean_strength: bool = False

    def effective_strain(self, beam: Beam, shear: Array) -> Array:
        """εfe: the uniform strain at which the fibres that cross the crack carry this shear."""
        return quotient(shear, beam.shear(beam.modulus, self.height(beam)))


def _lever_arm(beam: Beam) -> Number:
    return 0.9 * beam.depth


def _useful_depth(beam: Beam) -> Number:
    return beam.useful_depth


_FITTED_STRAINS = Text(
    "the exponent 0.56, the lever arm and the design form are unchecked",
    "o expoente 0,56, o braço de alavanca e a forma de cálculo não foram conferidos",
)

FORMULAS = {
    "chen_teng": Formula(
        chen_teng,
        Text("Chen and Teng", "Chen e Teng"),
        Text(
            "the mean rupture stress, the rule for a U and the design factors are unchecked",
            "a tensão média de ruptura, a regra para U e os coeficientes de cálculo não foram conferidos",
        ),
        (1.18, 0.24),
        chen_teng.effective_height,
    ),
    "fib14": Formula(
        fib14, "fib 14", _FITTED_STRAINS, (1.00, 0.29), _lever_arm, fitted_to_mean_strength=True
    ),
    "triantafillou": Formula(
        triantafillou,
        "Triantafillou",
        _FITTED_STRAINS,
        (1.00, 0.29),
        _lever_arm,
        fitted_to_mean_strength=True,
    ),
    "khalifa_nanni": Formula(
        khalifa_nanni,
        Text("Khalifa and Nanni", "Khalifa e Nanni"),
        Text("the whole formula is unchecked", "nada na fórmula foi conferido"),
        (1.32, 0.37),
        _useful_depth,
        status="unchecked",
    ),
    "aci440": Formula(
        aci440,
        "ACI 440.2R",
        Text("the design factors are unchecked", "os coeficientes de cálculo não foram conferidos"),
        (1.26, 0.38),
        _useful_depth,
    ),
}
