"""Join the jobs' files into cases.csv."""

from betagrid.workflow import launch

launch.job("gather")
