rule fit_model_error:
    output:
        "results/{study}/jobs/tests/{digest}/fit.json",
    log:
        "results/{study}/logs/tests/{digest}.log",
    priority: studies.priority("tests")
    resources:
        mem_mb=studies.megabytes("tests"),
        runtime=studies.minutes("tests"),
    params:
        command=studies.command("fit_model_error"),
    shell:
        "{params.command:q} {log:q}"


rule solve_cases:
    input:
        studies.fit,
    output:
        "results/{study}/jobs/{job}",
    log:
        "results/{study}/logs/{job}.log",
    wildcard_constraints:
        job=r".+/[0-9a-f]{16}\.(csv|npz)",
    priority: studies.priority("solve")
    resources:
        mem_mb=studies.megabytes("solve"),
        runtime=studies.minutes("solve"),
    params:
        command=studies.command("solve_cases"),
    shell:
        "{params.command:q} {log:q}"


rule gather_cases:
    input:
        studies.jobs,
    output:
        "results/{study}/cases.csv",
        "results/{study}/jobs/cases.json",
    log:
        "results/{study}/logs/cases.log",
    priority: studies.priority("cases")
    resources:
        mem_mb=studies.megabytes("cases"),
        runtime=studies.minutes("cases"),
    params:
        command=studies.command("gather_cases"),
    shell:
        "{params.command:q} {log:q}"


rule examine_cases:
    input:
        studies.before("details", "cases"),
    output:
        "results/{study}/jobs/details.json",
    log:
        "results/{study}/logs/details.log",
    priority: studies.priority("details")
    resources:
        mem_mb=studies.megabytes("details"),
        runtime=studies.minutes("details"),
    params:
        command=studies.command("examine_cases"),
    shell:
        "{params.command:q} {log:q}"
