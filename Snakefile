# betagrid: the reliability index over grids of designs. The studies are in config/studies/.


include: "rules/common.smk"
include: "rules/solve.smk"
include: "rules/tables.smk"
include: "rules/figures.smk"
include: "rules/report.smk"


rule all:
    """Every study that config/config.yaml lists, and the report."""
    input:
        studies.outputs("details", "tables", "figures", "report"),


rule figures:
    """Redraw the figures, solving nothing that is up to date."""
    input:
        studies.outputs("figures"),


for study in studies.targets:

    rule:
        name:
            study
        input:
            studies.outputs("details", "tables", "figures", "report", of=study),
