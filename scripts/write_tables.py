"""Write a study's tables and its workbook."""

from betagrid.workflow import launch

launch.job("tabulate")
