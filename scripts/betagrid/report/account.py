"""What the report says of a study, in one language. Its sentences are HTML, with users' text escaped."""

from collections.abc import Iterator, Sequence
from typing import Any

from betagrid import __version__
from betagrid.exhibits import findings, labels
from betagrid.exhibits.general import inverse_findings
from betagrid.exhibits.results import Results
from betagrid.exhibits.selection import grid_axes, ok_cases
from betagrid.plots.words import Words, counted, fill, html, join, listing, marked, plain
from betagrid.report.exhibits import about, stamp_of
from betagrid.study.definition import Study
from betagrid.text import Text

VARIES = Text("How does β vary with {axes}?", "Como β varia com {axes}?")
EACH = Text("What is β in each case?", "Qual é o β de cada caso?")
REACHES = Text("What {found} does it take to reach the target β?", "Que valor de {found} atinge o β alvo?")
COUNT = Text("{count} cases.", "{count} casos.")
FOUND = Text("{what}: {span}.", "{what}: {span}.")
CALIBRATED = Text("After calibration, {span}", "Após a calibração, {span}")
NOT_OK = Text(
    "{count} of {total} cases are not ok, and so left out of these numbers ({kinds}).",
    "{count} de {total} casos têm situação diferente de ok, e ficam fora destes números ({kinds}).",
)
REMARKS = Text(
    "Cases that are ok but have a remark, in the column reason of cases.csv: {count}.",
    "Casos ok com uma observação, na coluna reason de cases.csv: {count}.",
)
WARNING = Text("Warning: {words}", "Aviso: {words}")


def account(study: Study, results: Results, warnings: Sequence[Words], language: str) -> dict[str, Any]:
    model, title = about(results), marked(study.title or study.name)
    own = getattr(model, "findings", None if results.inverse else findings.findings)
    stated = getattr(model, "assumptions", None)
    remarked = int((ok_cases(results)["reason"] != "").sum())
    sentences = {
        "title": title,
        "subject": study.model.title if model else title,
        "question": _question(study, results),
        "description": marked(study.description),
        "source": marked(study.declared.source) or getattr(model, "SOURCE", ""),
        "stamp": stamp_of(results),
        "headline": join(_headline(results)),
        "remarks": fill(REMARKS, count=counted(remarked)) if remarked else "",
    }
    lists = {
        "findings": [*inverse_findings.findings(results), *(own(results) if own else ())],
        "warnings": [*_not_ok(results), *(fill(WARNING, words=words) for words in warnings)],
        "assumptions": stated(results) if stated else getattr(model, "ASSUMPTIONS", []),
    }
    return {
        "html": {key: html(words, language) for key, words in sentences.items()}
        | {key: [html(words, language) for words in each] for key, each in lists.items()},
        "title": plain(title, language),
        "language": language,
        "version": __version__,
        "seed": results.options.seed,
        "method": results.method,
        "model": study.model_name or (study.model_file.name if study.model_file else ""),
        "file": study.path.name,
        "meshes": sorted(path.name for path in results.details.glob("*.vtk")),
        "text": study.document.text,
    }


def _question(study: Study, results: Results) -> Words:
    """A study's description says what it asks. Without one, its model or its grid does."""
    if results.inverse:
        found = listing(labels.inline(results, name) for name in results.found)
        return "" if study.description else fill(REACHES, found=found)
    if asked := getattr(about(results), "QUESTION", ""):
        return asked
    if study.description or not results.has_beta:
        return ""
    axes = [labels.inline(results, axis) for axis in grid_axes(results)]
    return fill(VARIES, axes=listing(axes)) if axes else EACH


def _headline(results: Results) -> Iterator[Words]:
    cases, total = ok_cases(results), len(results.cases)
    # What is said of a target counts the cases itself.
    if cases.empty or not targets(results):
        yield fill(COUNT, count=counted(total)) if total > 1 else Text("One case.", "Um caso.")
    if results.method == "none" or cases.empty:
        return
    if results.sought:
        span = findings.between(cases[results.sought], ".3g")
        yield fill(FOUND, what=labels.label(results, results.sought), span=span)
        return
    span = findings.beta_span(cases["beta"], targets(results))
    yield fill(CALIBRATED, span=span) if results.calibrated else span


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
