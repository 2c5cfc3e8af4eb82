"""Write the report of one study, or of all."""

from betagrid.workflow import launch

launch.job("report")
