"""A study's tables and workbook, and what the closing summary and the report say of it."""

from typing import Any

from betagrid.exhibits.results import Results
from betagrid.files.layout import Layout
from betagrid.report.account import account
from betagrid.report.exhibits import tables_of, write_tables
from betagrid.report.explorer import explorer
from betagrid.report.workbook import write_workbook
from betagrid.study.definition import Study
from betagrid.study.solving.summary import Summary


def tabulate(study: Study, results: Results, layout: Layout, language: str) -> dict[str, Any]:
    """Writes the files, and returns the entries of the step's record."""
    tables = tables_of(results)
    manifest = write_tables(results, language, layout.folder / "tables", tables)
    write_workbook(results, tables, layout, language)
    summary = Summary(study)
    summary.add({name: column.to_numpy() for name, column in results.cases.items()})
    return {
        "tables": manifest,
        "summary": [summary.range(), *summary.troubles()],
        "account": account(study, results, tables, language),
        "explorer": explorer(results, language),
    }
