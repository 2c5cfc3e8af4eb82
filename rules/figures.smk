rule draw_figures:
    input:
        studies.before("figures", "cases", "details"),
    output:
        "results/{study}/jobs/figures.json",
    log:
        "results/{study}/logs/figures.log",
    priority: studies.priority("figures")
    resources:
        mem_mb=studies.megabytes("figures"),
        runtime=studies.minutes("figures"),
    params:
        command=studies.command("draw_figures"),
    shell:
        "{params.command:q} {log:q}"


rule find_exhibit:
    """Which figures, tables and details a study has depends on its results. This makes each an output."""
    input:
        studies.maker,
    output:
        report("results/{study}/{folder}/{file}", category="{study}", subcategory="{folder}"),
    wildcard_constraints:
        folder="details|tables|figures",
