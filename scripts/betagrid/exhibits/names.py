"""Which columns a name in a declaration stands for. A study is checked with this before it is solved."""

import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from betagrid.formulas import operations

# A formula of a declaration may also ask whether a value is there, and for its mean over the rows.
FUNCTIONS = operations.FUNCTIONS | {
    "known": operations.Function(lambda x: 1.0 * (x != "" if x.dtype.kind == "U" else ~np.isnan(x))),
    "mean": operations.Function(lambda x: np.nansum(x) / np.sum(~np.isnan(x))),
}
ANY = "*"
VALUES = (ANY, "FIRST", "LAST")
# What may follow a column's name in a field of a sentence: {beta.min}.
PARTS_OF_WORDS = ("list", "label", "named")
PARTS: tuple[str, ...] = (
    *PARTS_OF_WORDS,
    "span",
    "amount",
    "verdict",
    "effect",
    "min",
    "max",
    "mean",
    "median",
    "sum",
    "count",
)
PARTS += ("rms", "worst", "p5", "p95")
BETA = re.compile(r"beta(?!_change)(_\w+)?")
# What `when` may ask of any study: its kind, and its counts.
KINDS = ("forward", "solve_for", "calibrate", "at_the_means", "has_beta", "approximate", "timed", "built_in")
FACTS = (*KINDS, "cases", "axes", "numeric_axes", "listed", "modes", "targets")
GROUPS = ("AXES", "LISTED", "CASE", "GRID", "PER", "FOUND", "MODES", "OUTPUTS", "TIME", "Y")


def alternatives(written: str) -> list[str]:
    """`a | b` is the first of the two that the study has."""
    return [option.strip() for option in written.split("|")]


def expand(name: str, columns: Collection[str], groups: Mapping[str, Sequence[str]]) -> list[str]:
    """The column itself, the members of a group such as MODES, or all that match a pattern: `alpha_*`."""
    if name in columns:
        return [name]
    if name in groups:
        return [member for member in groups[name] if member in columns]
    name = name.removesuffix("?")
    if ANY not in name:
        return [name] * (name in columns)
    pattern = re.compile(".*".join(map(re.escape, name.split(ANY, 3))))
    return [column for column in columns if pattern.fullmatch(column)]


def referred(against: Collection[str], found: Collection[str]) -> list[str]:
    """The columns that `against` repeats from the reference case, as `NAME_reference`."""
    return list(dict.fromkeys([*against, *found, "beta", "pf", "beta_published"]))


def matched(pattern: str, name: str) -> str:
    """What the `*` of a pattern stands for in this name."""
    start, _, end = pattern.partition(ANY)
    return name.removeprefix(start).removesuffix(end)


def filled(template: str, fields: Mapping[str, str]) -> str:
    """A file's or a column's name, with each `{field}` put in."""
    return re.sub(r"\{(\w+)\}", lambda found: fields.get(found[1], found[0]), template)


def file_name(name: str, taken: set[str]) -> str:
    """Windows takes `D` and `d` for one name, and refuses many signs."""
    name = re.sub(r"[^\w-]", "_", name)[:120]
    while name.casefold() in taken:
        name += "_"
    taken.add(name.casefold())
    return name
