from snakemake.utils import min_version

from betagrid.workflow.workflow import studies_of

min_version("9.27")

studies = studies_of(workflow, config)


wildcard_constraints:
    study="[^/]+",
