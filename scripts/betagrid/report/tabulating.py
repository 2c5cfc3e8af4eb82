"""A study's tables and workbook, and what the closing summary and the report say of it."""

from typing import Any

from betagrid.exhibits.results import Results
from betagrid.files.layout import Layout
from betagrid.report.account import account
from betagrid.report.closing import closing_lines, summary_of
from betagrid.report.exhibits import supply_of, tables_of, write_tables
from betagrid.report.explorer import explorer
from betagrid.report.workbook import write_workbook
from betagrid.study.definition import Study


def tabulate(study: Study, results: Results, layout: Layout, language: str) -> dict[str, Any]:
    """Writes the files, and returns the entries of the step's record."""
    results = supply_of(results).results
    tables = tables_of(results)
    manifest = write_tables(results, language, layout.folder / "tables", tables)
    write_workbook(results, tables, layout, language)
    summary = summary_of(study, layout, results.cases)
    return {
        "tables": manifest,
        "summary": closing_lines(summary),
        "all_ok": summary.all_ok,
        "account": account(study, results, summary.warnings(), language),
        "explorer": explorer(results, language),
    }
