"""Draw a study's figures."""

from betagrid.workflow import launch

launch.job("draw")
