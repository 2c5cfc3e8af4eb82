"""Write the report of all studies."""

from betagrid.report import report

report.main()
