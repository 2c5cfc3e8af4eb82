"""What the report says of a study, in one language. Its sentences are HTML, with users' text escaped."""

from collections.abc import Iterator, Sequence
from typing import Any

from betagrid import __version__
from betagrid.exhibits.results import Results
from betagrid.plots.words import Words, counted, fill, html, join, marked, plain
from betagrid.report.exhibits import sentences_of, supply_of
from betagrid.study.definition import Study
from betagrid.text import Text

NOT_OK = Text(
    "{count} of {total} cases are not ok, and so left out of these numbers ({kinds}).",
    "{count} de {total} casos têm situação diferente de ok, e ficam fora destes números ({kinds}).",
)
WARNING = Text("Warning: {words}", "Aviso: {words}")


def account(study: Study, results: Results, warnings: Sequence[Words], language: str) -> dict[str, Any]:
    supply, title = supply_of(results), marked(study.title or study.name)
    # A description says what the study asks, and a model's question is not that of a search.
    own, *others = supply.layers
    asking = [own, *others[:-1] * (not results.inverse), *others[-1:] * (not study.description)]
    sentences = {
        "title": title,
        "subject": study.model.title if study.model_name else title,
        "question": join(supply.sentences("question", asking)[:1]),
        "description": marked(study.description),
        "stamp": supply.stamp(),
        **{name: supply.said(name) for name in ("source", "headline", "remarks")},
    }
    lists = {
        "findings": sentences_of(supply.results, "findings"),
        "warnings": [*_not_ok(results), *(fill(WARNING, words=words) for words in warnings)],
        "assumptions": sentences_of(supply.results, "assumptions"),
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
