rule write_tables:
    input:
        studies.before("tables", "cases", "details"),
    output:
        "results/{study}/jobs/tables.json",
        report("results/{study}/{study}.xlsx", category="{study}", subcategory="workbook"),
    log:
        "results/{study}/logs/tables.log",
    priority: studies.priority("tables")
    resources:
        mem_mb=studies.megabytes("tables"),
        runtime=studies.minutes("tables"),
    params:
        command=studies.command("write_tables"),
    shell:
        "{params.command:q} {log:q}"
