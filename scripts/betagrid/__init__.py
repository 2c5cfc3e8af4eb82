"""The reliability index of structural members over whole grids of designs."""

import importlib

# Every job's launcher imports this file, and would spend a quarter of its time on importing typing.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"

# The documented names. They load on first use, so that the Snakefile can import this package without NumPy.
_HOMES = {
    "solve": "api",
    "plot": "report.plotting",
    "snakefile": "study.reading.settings",
    "InputError": "errors",
    "Model": "models.interface",
    "Parameter": "quantities",
    "Choice": "quantities",
    "Quantity": "quantities",
    "Requirement": "models.interface",
    "Variable": "probability.variable",
    "Traits": "methods.problem",
    "Text": "text",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError(f"module 'betagrid' has no attribute '{name}'")
    return getattr(importlib.import_module(f"betagrid.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
