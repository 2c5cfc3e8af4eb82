"""Whether a value is one that a model's parameter can physically take."""

import math

import numpy as np

from betagrid.arrays import Array
from betagrid.quantities import Parameter


def outside(parameter: Parameter, values: Array) -> Array:
    """NaN marks an optional parameter that was left out, and is wrong for any other."""
    with np.errstate(invalid="ignore"):
        fits = np.isfinite(values) & (values >= parameter.lower) & (values <= parameter.upper)
        if parameter.positive:
            fits &= values > 0
        if parameter.integer:
            fits &= values == np.round(values)
    return ~(fits | (np.isnan(values) & (parameter.default is None)))


def described(parameter: Parameter) -> str:
    lower, upper = parameter.lower, parameter.upper
    unit = f" {parameter.unit}" if parameter.unit else ""
    if parameter.positive and lower <= 0:
        return f"above 0{f', up to {upper:g}' if upper < math.inf else ''}{unit}"
    if math.isinf(upper):
        return "any number" if math.isinf(lower) else f"{lower:g}{unit} or more"
    return f"up to {upper:g}{unit}" if math.isinf(lower) else f"{lower:g} to {upper:g}{unit}"


def complaint(parameter: Parameter, value: float) -> str:
    """What follows 'grid.steel_loss' in the message that refuses this value."""
    if parameter.integer and math.isfinite(value) and value != round(value):
        return f"= {value:g} is not a whole number. Round it."
    mend = f"Give a value in that range{f', in {parameter.unit}' if parameter.unit else ''}."
    if parameter.fraction and not outside(parameter, np.array(value / 100)):
        mend = f"It is a fraction: write {value / 100:g} for {value:g} %."
    return f"= {value:g} is outside its range, {described(parameter)}. {mend}"
