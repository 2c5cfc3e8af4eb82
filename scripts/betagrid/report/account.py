"""What the report says of a study, in plain words of one language."""

from collections.abc import Iterator, Sequence
from typing import Any

from betagrid import __version__
from betagrid.exhibits import labels
from betagrid.exhibits.general import inverse_findings
from betagrid.exhibits.ranges import weakest_case
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import ok_cases
from betagrid.plots.words import Words, counted, fill, join, number, plain
from betagrid.report.exhibits import about, stamp_of
from betagrid.study.definition import Study
from betagrid.text import Text

COUNT = Text("{count} cases.", "{count} casos.")
VALUE = Text("{what} = {value}.", "{what} = {value}.")
RANGE = Text("{what} runs from {least} to {most}.", "{what} vai de {least} a {most}.")
BELOW = Text("Below the target {beta}: {count} of {total}.", "Abaixo do alvo {beta}: {count} de {total}.")
NOT_OK = Text(
    "Not ok, and so left out of the numbers here: {count} of {total} ({kinds}).",
    "Com situação diferente de ok, e por isso fora destes números: {count} de {total} ({kinds}).",
)
REMARKS = Text(
    "Cases that are ok but have a remark, in the column reason of cases.csv: {count}.",
    "Casos ok com uma observação, na coluna reason de cases.csv: {count}.",
)


def account(study: Study, results: Results, warnings: Sequence[Words], language: str) -> dict[str, Any]:
    model = about(results)
    own = getattr(model, "findings", None if results.inverse else weakest_case)
    findings = [*inverse_findings.findings(results), *(own(results) if own else ())]
    # An inverse study turns its model's question round, and says how in its description.
    question = "" if results.inverse and study.description else getattr(model, "QUESTION", "")
    sentences = {
        "title": study.title or study.name,
        "description": study.description,
        "question": question,
        "source": getattr(model, "SOURCE", ""),
        "stamp": stamp_of(results),
        "headline": join(_headline(results)),
    }
    lists = {
        "findings": findings,
        "warnings": [*_not_ok(results), *warnings],
        "assumptions": getattr(model, "ASSUMPTIONS", []),
    }
    return {
        **{key: plain(words, language) for key, words in sentences.items()},
        **{key: [plain(words, language) for words in each] for key, each in lists.items()},
        "version": __version__,
        "seed": results.options.seed,
        "method": results.method,
        "model": study.model_name or (study.model_file.name if study.model_file else ""),
        "file": study.path.name,
        "meshes": sorted(path.name for path in results.details.glob("*.vtk")),
        "text": study.document.text,
    }


def _headline(results: Results) -> Iterator[Words]:
    cases, total = ok_cases(results), len(results.cases)
    yield fill(COUNT, count=counted(total)) if total > 1 else Text("One case.", "Um caso.")
    if results.method == "none" or cases.empty:
        return
    name = answer(results)
    what, spec = ("β", ".2f") if name == "beta" else (labels.label(results, name), ".4g")
    least, most = number(cases[name].min(), spec), number(cases[name].max(), spec)
    yield fill(RANGE if least != most else VALUE, what=what, least=least, most=most, value=least)
    for target in targets(results):
        below = counted((cases["beta"] < target).sum())
        yield fill(BELOW, beta=number(target), count=below, total=counted(len(cases)))


def answer(results: Results) -> str:
    """The column that the study is after: β, or the parameter of `solve_for`."""
    return results.sought or "beta"


def targets(results: Results) -> Sequence[float]:
    """The targets that every case may be held against. An inverse study's cases each have their own."""
    return results.targets if results.has_beta and "target_beta" not in results.axes else []


def _not_ok(results: Results) -> Iterator[Words]:
    status = results.cases["status"]
    counts = status[status != "ok"].value_counts()
    if counts.sum():
        kinds = "; ".join(f"{kind}: {count}" for kind, count in counts.items())
        yield fill(NOT_OK, count=counted(counts.sum()), total=counted(len(status)), kinds=kinds)
    if count := int((ok_cases(results)["reason"] != "").sum()):
        yield fill(REMARKS, count=counted(count))
