"""Audit FORM, and compute what a model's tables and figures need besides the cases."""

from betagrid.workflow import launch

launch.job("examine")
