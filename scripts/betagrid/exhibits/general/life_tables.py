"""The service life of each design of a study with `time:`, from both β in every year."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from betagrid.exhibits import labels
from betagrid.exhibits.results import Results
from betagrid.plots.exhibit import Column, Table
from betagrid.plots.words import Words, counted, fill, join
from betagrid.text import Text

MEASURES = {"cumulative": Text("Cumulative β", "β acumulado"), "annual": Text("Annual β", "β anual")}
COLUMNS = ["measure", "target", "service_life", "at_least", "survived", "status"]


def design_keys(results: Results) -> list[str]:
    return [key for key in (*results.keys, *results.found) if key != results.time]


def years(results: Results) -> pd.DataFrame | None:
    """Each design in every year after those survived, whether the grid lists it or not."""
    path = results.details / "years.csv"
    if not (results.time and path.is_file()):
        return None
    words = [key for key in results.keys if results.cases[key].dtype.kind not in "iufb"]
    frame = pd.read_csv(path, dtype=dict.fromkeys(words, str), keep_default_na=False, na_values=[""])
    return frame.fillna(dict.fromkeys(words, ""))


def service_lives(results: Results) -> pd.DataFrame | None:
    """A row for each design and target. `status` is not ok where the deciding years are not."""
    if (frame := years(results)) is None:
        return None
    keys, rows = design_keys(results), []
    for _, life in frame.groupby(keys or np.zeros(len(frame)), sort=False, dropna=False):
        design = life[keys].iloc[0].to_dict()
        cumulative = [design["target_beta"]] if results.inverse else results.targets
        for measure, targets in (("cumulative", cumulative), ("annual", results.annual_targets)):
            beta = life["beta" if measure == "cumulative" else "beta_annual"]
            for target in targets:
                found = _service_life(life[results.time].to_numpy(), beta < target, life["status"].to_numpy())
                rows.append({**design, "measure": measure, "target": target, **found})
    return pd.DataFrame(rows, columns=[*keys, *COLUMNS])


def _service_life(year: np.ndarray, below: pd.Series, status: np.ndarray) -> dict[str, object]:
    """A year in which no sample failed meets any target, and one that cannot be solved ends what is known."""
    misses, unsolved = below.to_numpy() | (status == "all_failed"), status == "invalid_design"
    end = int(np.argmax(misses | unsolved)) if (misses | unsolved).any() else year.size
    missed = end < year.size and misses[end]
    deciding = status[max(end - 1, 0) : end + 1]
    return {
        "service_life": year[0] - 1 + end if end or missed else np.nan,
        "at_least": bool(end and not missed),
        "survived": year[0] - 1,
        "status": next((each for each in deciding if each in ("imprecise", "invalid_design")), "ok"),
    }


def tables(results: Results) -> Iterator[Table]:
    if (frame := service_lives(results)) is None:
        return
    varying = [key for key in design_keys(results) if frame[key].nunique() > 1 and key != "target_beta"]
    life = Text("Service life (years)", "Vida útil (anos)")
    columns = labels.columns(results, varying) | {
        "measure": Column(Text("Measure", "Medida"), words=MEASURES),
        "target": Column(Text("Target", "Alvo")),
        "at_least": Column("", words={True: Text("at least", "pelo menos"), False: ""}),
        "service_life": Column(life, "d"),
    }
    if (frame["status"] != "ok").any():
        columns |= labels.columns(results, ["status"])
    caption = Text("Service life for each target", "Vida útil para cada alvo")
    yield Table("service_life", caption, frame, columns, note=_note(frame), role="summary")


def _note(frame: pd.DataFrame) -> Words:
    if frame.empty:
        return Text(
            "Give target_beta or target_annual_beta to fill this table.",
            "Dê target_beta ou target_annual_beta para preencher esta tabela.",
        )
    meaning = Text(
        "The year before the first that misses the target, counted from construction.",
        "O ano anterior ao primeiro que não atinge o alvo, contado desde a construção.",
    )
    stood = Text("It includes the {years} years survived.", "Inclui os {years} anos já decorridos.")
    alike = frame["survived"].nunique() == 1 and frame["survived"].any()
    return join([meaning, fill(stood, years=counted(frame["survived"].iloc[0])) if alike else ""])
