"""The words for a design, shared by the tables, the figures and the findings."""

import pandas as pd

from betagrid.plots.words import Words, fill, join, number
from betagrid.text import Text

LIMITS: dict[str, Words] = {
    "redistribution": Text("redistribution", "redistribuição"),
    "neutral_axis": "x/d",
    "least_beam_steel": Text("least beam steel", "As mín. da viga"),
    "most_beam_steel": Text("most beam steel", "As máx. da viga"),
    "beam_width": Text("beam width", "largura da viga"),
    "least_column_steel": Text("least column steel", "As mín. do pilar"),
    "most_column_steel": Text("most column steel", "As máx. do pilar"),
    "column_side": Text("column side", "lado do pilar"),
    "slenderness": Text("slenderness", "esbeltez"),
}


def limits_label(exceeded: str) -> Words:
    return join([LIMITS[name] for name in exceeded.split()], ", ")


def analysis_label(case: pd.Series) -> Words:
    """How the design moments were found: "25 % less, beam only"."""
    parts: list[Words] = []
    if case["beam_stiffness"] != 1 or case["column_stiffness"] != 1:
        stiffness = Text("{beam} EI beam, {column} EI column", "{beam} EI viga, {column} EI pilar")
        parts.append(
            fill(stiffness, beam=number(case["beam_stiffness"]), column=number(case["column_stiffness"]))
        )
    if case["redistribution"] > 0:
        less = Text("{share} less", "{share} a menos")
        if case["column_moment"] == "elastic":
            less = Text("{share} less, beam only", "{share} a menos, só na viga")
        parts.append(fill(less, share=f"{number(round(100 * case['redistribution'], 1))}\u00a0%"))
    return join(parts, "; ") if parts else Text("No redistribution", "Sem redistribuição")
