rule write_study_report:
    input:
        studies.before("report", "tables", "figures"),
    output:
        "results/{study}/report.html",
        "results/{study}/jobs/report.json",
    log:
        "results/{study}/logs/report.log",
    resources:
        mem_mb=studies.megabytes("report"),
        runtime=studies.minutes("report"),
    params:
        command=studies.command("write_report"),
    shell:
        "{params.command:q} {log:q}"


rule write_report:
    input:
        studies.before("report", "tables", "figures"),
    output:
        "results/report.html",
        "results/.report.json",
    log:
        "results/logs/report.log",
    # Before the studies' own reports, which keep the other cores busy meanwhile.
    priority: 1
    resources:
        mem_mb=studies.megabytes("report"),
        runtime=studies.minutes("report"),
    params:
        command=studies.command("write_report"),
    shell:
        "{params.command:q} {log:q}"
