"""Solve one job's share of a study."""

from betagrid.workflow import launch

launch.job("solve")
