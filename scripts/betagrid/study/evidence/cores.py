"""Cores drilled from a building: their statistics by member, and the join with a table of members."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from betagrid.arrays import Array
from betagrid.codes import aci562
from betagrid.errors import InputError, suggestion
from betagrid.files.headers import MEMBER_WORDS, Field, fold
from betagrid.files.sheets import as_text
from betagrid.files.spreadsheet import TOTALS, Spreadsheet, read_table

_STRENGTH_WORDS = (
    "fc, resistência, compressive strength, resistência à compressão, core strength, fci, fcj, fc ext, "
    "fci ext, fc core, fc is, resistência do testemunho, resistência do concreto, concrete strength, "
    "tensão de ruptura, corrected strength, resistência corrigida, fc corrigido, fc corrigida, "
    "resistência de compressão, resistência à compressão axial, resistência à compressão corrigida"
)
FIELDS = (
    Field("member", aliases=MEMBER_WORDS, fallbacks=("name", "nome", "location", "local", "identificação")),
    # Without a unit, 3 to 9 are more likely ksi, and 150 or more kgf/cm² or psi.
    Field(
        "strength",
        "MPa",
        aliases=_STRENGTH_WORDS.split(", "),
        fallbacks=("fck", "tensão", "stress", "result", "resultado"),
        usual=(9, 100),
    ),
)
SUMMARIES = TOTALS | {"mean", "average", "avg", "media", "mediageral", "sd", "stdev", "desviopadrao", "cv"}
STRENGTH_RANGE = (2, 250)
FROM_CORES = ("fcm", "cov_fc", "n_cores")


class Member(NamedTuple):
    name: str
    place: str
    strengths: list[float]

    def statistics(self) -> dict[str, float]:
        mean, sd = float(np.mean(self.strengths)), float(np.std(self.strengths, ddof=1))
        return {"fcm": mean, "cov_fc": sd / mean, "n_cores": float(len(self.strengths))}


def cores_table(path: Path) -> dict[str, Array]:
    """A row per member, in the file's order. `fceq` is ACI 562's, with the cores' own scatter."""
    members = list(read_members(path).values())
    statistics = [member.statistics() for member in members]
    fcm, cov, count = (np.array([row[name] for row in statistics]) for name in FROM_CORES)
    return {
        "member": np.array([member.name for member in members], dtype=object),
        "n_cores": count.astype(int),
        "fcm": fcm,
        "cov_fc": cov,
        "fceq": np.maximum(aci562.equivalent_concrete_strength(fcm, cov, count), 0),
    }


def join_cores(path: Path, rows: Sequence[Mapping[str, Any]], places: Sequence[str]) -> list[dict[str, Any]]:
    """The cases, each with the `fcm`, `cov_fc` and `n_cores` of the member that it names."""
    members = read_members(path)
    for row, place in zip(rows, places, strict=True):
        if "name" not in row:
            raise InputError("this case names no member, so it has no cores. Fill in its name.", place)
        if given := [name for name in FROM_CORES if name in row]:
            raise InputError(f"{given[0]} comes from the cores in {path.name}. Remove it here.", place)
    names = [as_text(row["name"]) for row in rows]
    listed = {_key(name) for name in names}
    unlisted = [member for key, member in members.items() if key not in listed]
    uncored = {name: place for name, place in zip(names, places, strict=True) if _key(name) not in members}
    if uncored or unlisted:
        raise _mismatch(path, uncored, unlisted)
    return [{**row, **members[_key(name)].statistics()} for row, name in zip(rows, names, strict=True)]


def read_members(path: Path) -> dict[str, Member]:
    table = read_table(path, FIELDS, SUMMARIES)
    # A strength merged over two rows is still one core.
    table = table.without(table.merged("strength"))
    _refuse_summaries(table)
    members: dict[str, Member] = {}
    for i, (name, strength) in enumerate(zip(_names(table), table.numbers("strength").tolist(), strict=True)):
        if np.isnan(strength):
            raise InputError(
                f"this core of {name} has no strength. Fill it in, or delete the row.",
                table.place(i, "strength"),
            )
        if not STRENGTH_RANGE[0] <= strength <= STRENGTH_RANGE[1]:
            raise InputError(
                f"{strength:g} MPa is outside {STRENGTH_RANGE[0]} to {STRENGTH_RANGE[1]} MPa. "
                "Check the number, and the unit in the header.",
                table.place(i, "strength"),
            )
        members.setdefault(_key(name), Member(name, table.place(i, "member"), [])).strengths.append(strength)
    if single := [member for member in members.values() if len(member.strengths) < 2]:
        raise InputError(
            f"there is only one core of {_listing(member.name for member in single)}, and a scatter needs "
            "two. Check the name's spelling, add a core, or delete the row.",
            single[0].place,
        )
    return members


def _key(name: str) -> str:
    """Letter case and spaces do not tell members apart, but signs do: P1.1 is not P11."""
    return "".join(name.casefold().split())


def _names(table: Spreadsheet) -> list[str]:
    """Merged cells saved as CSV name a member on its first row alone. Any other blank is refused."""
    names = table.words("member")
    given = [_key(name) for name in names if name]
    named_once = len(given) == len(set(given))
    for i, name in enumerate(names):
        if not name:
            # A number set apart at the foot of the table is more likely a sum than a core.
            if not (named_once and i and (table.rows[i] == table.rows[i - 1] + 1 or any(names[i:]))):
                raise InputError("this core names no member. Fill it in.", table.place(i, "member"))
            names[i] = names[i - 1]
    return names


def _refuse_summaries(table: Spreadsheet) -> None:
    """A member's mean, labelled in another column, must not count as one more core."""
    for column in table.header.columns:
        for i, cell in enumerate(table.cells(column.index)):
            if fold(as_text(cell)) in SUMMARIES:
                raise InputError(
                    f"'{cell}' suggests a summary of other cores. Delete the row if it is one, "
                    "or reword the cell if it is not.",
                    table.place(i, column),
                )


def _listing(names: Iterable[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)


def _mismatch(path: Path, uncored: Mapping[str, str], unlisted: Sequence[Member]) -> InputError:
    spare, faults = [member.name for member in unlisted], []
    if uncored:
        faults.append(f"{path.name} has no cores of {_listing(uncored)}")
    if unlisted:
        faults.append(f"the cases have no row for {_listing(spare)}, which {path.name} has cores of")
    mend = "Each member must be in both tables, under the same name."
    if uncored and unlisted and (hint := suggestion(next(iter(uncored)), spare)).endswith("?"):
        mend += f" {hint}"
    return InputError(f"{'; '.join(faults)}. {mend}", next(iter(uncored.values()), "") or unlisted[0].place)
