"""A model's parameters and outputs as plain text, for `betagrid models`."""

from betagrid.models.interface import Model
from betagrid.quantities import Choice, Parameter
from betagrid.study.solving import ranges
from betagrid.text import translate


def _row(parameter: Parameter | Choice) -> list[str]:
    if isinstance(parameter, Choice):
        default, allowed = parameter.default, ", ".join(parameter.options)
    else:
        default = "optional" if parameter.default is None else f"{parameter.default:g}"
        allowed = ranges.described(parameter) + ", whole" * parameter.integer
    return [parameter.name, parameter.unit or "-", default, translate(parameter.label, "en"), allowed]


def describe(name: str, model: Model) -> str:
    rows = [["parameter", "unit", "default", "meaning", "range"], *map(_row, model.parameters)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    for kind, quantities in (("variables", model.variable_labels), ("outputs", model.outputs)):
        listed = (quantity.name + f" ({quantity.unit})" * bool(quantity.unit) for quantity in quantities)
        lines.append(f"{kind}: {', '.join(listed)}")
    return f"{name}: {translate(model.title, 'en')}\n" + "".join(f"  {line}\n" for line in lines)
