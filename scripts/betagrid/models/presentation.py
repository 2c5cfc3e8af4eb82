"""Forwards `betagrid.models.presentation`, which users' code may import, to `betagrid.exhibits`."""

import sys

from betagrid.exhibits import labels, selection

sys.modules[f"{__name__}.labels"] = labels
sys.modules[f"{__name__}.selection"] = selection
