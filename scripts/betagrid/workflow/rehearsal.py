"""What every job of a step would do before its own work, done once in the process that the jobs are forks of.

Each part only fills caches, so a job gives the same files without it.
"""

from functools import cache
from importlib import import_module
from pathlib import Path

from betagrid.files.yaml_file import parse_yaml
from betagrid.models import catalogue
from betagrid.study.reading.loading import build
from betagrid.study.reading.settings import Settings
from betagrid.workflow import digests, steps
from betagrid.workflow.plan import Plan

STUDY = """\
title: Análise
grid: {k: [2, 3]}
variables: {X: {distribution: normal, mean: 0, sd: 1}}
limit_state: k - X
method: form
"""
# What each step imports: of the package, and of every model's folder.
MODULES = {
    "examine": ["betagrid.report.solved", "betagrid.study.solving.years"],
    "tabulate": ["betagrid.report.solved", "betagrid.report.tabulating"],
    "draw": ["betagrid.report.solved", "betagrid.exhibits.drawing.painting"],
}
MODELS_MODULES = {
    "examine": ["details"],
    "tabulate": ["exhibits"],
    "draw": ["figures", "exhibits"],
}


@cache
def rehearse(step: str) -> None:
    _plan_a_study()
    if step in steps.QUESTIONS:
        return
    folders, kinds = ("general", *catalogue.names()), ("model", *MODELS_MODULES.get(step, ()))
    of_models = (module for kind in kinds for folder in folders for module in catalogue.modules(folder, kind))
    for module in (*of_models, *MODULES.get(step, ())):
        import_module(module)
    if step in ("tabulate", "draw"):
        from betagrid.report.exhibits import declared_in

        for folder in folders:
            declared_in(folder)
    if step == "draw":
        _draw_a_figure()
    if step == "report":
        _compile_the_page()


@cache
def _plan_a_study() -> None:
    """This builds the study file's schema, and digests the package's code."""
    Plan(build(parse_yaml(STUDY, "rehearsal"), Path("rehearsal.yaml")), Settings()).outline()
    for name in catalogue.names():
        digests.folder(f"models/{name}")


def _draw_a_figure() -> None:
    """This builds the grammar of mathematics, and finds and reads the fonts."""
    from betagrid.plots.exhibit import Chart
    from betagrid.plots.sheet import Sheet, render
    from betagrid.plots.words import symbol

    def draw(language: str) -> Sheet:
        sheet = Sheet(language, x=symbol("f_{ck}"), y=symbol(r"\beta"))
        sheet.panel.line([0, 1], [0, 1], "Series")
        return sheet

    render(Chart("rehearsal", "", draw), "en", ["png", "pdf"])


def _compile_the_page() -> None:
    from betagrid.report.report import TEMPLATES

    for name in TEMPLATES.list_templates():
        TEMPLATES.get_template(name)
