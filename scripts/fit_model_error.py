"""Fit a study's model error to its table of tests."""

from betagrid.workflow import launch

launch.job("fit")
