import io
import shutil
import subprocess
import sys

import pandas as pd
import pytest

SMALL = {
    "columns": """
        model: existing_columns
        grid: {fcm: 30, steel_loss: [0, 0.2], n_cores: 3, cov_fc: 0.15, dead_to_live: [1, 2]}
        method: {name: monte_carlo, samples: 1e5}
        target_beta: 3.5
        split_by: [dead_to_live]
    """,
    "tubes": """
        model: filled_tubes
        grid: {live_to_dead: [0, 1], code: [nbr8800, en1994]}
        method: form
        split_by: [code]
    """,
}


def table(name):
    return f"results/{name}/cases.csv"


def test_a_plain_run_makes_everything_once_and_a_new_language_solves_nothing(project):
    project.study("columns", SMALL["columns"])
    output = project.run()
    assert "beam: 2 cases, beta 2.00 to 3.00, 50.0% below 2.5, all ok" in output
    assert "simulation agrees with FORM" in output
    for pattern in ("tables/*.csv", "tables/*.tex", "figures/*.png", "columns.xlsx", "logs/**/*.log"):
        assert project.times(f"columns/{pattern}")
    assert (project.results / "report.html").stat().st_size > 10_000

    everything = project.times("**/*")
    assert "Nothing to be done" in project.run()
    shutil.rmtree(project.folder / ".snakemake")
    assert "Nothing to be done" in project.run()
    assert project.times("**/*") == everything

    solved = project.solved() | project.times("*/cases.csv") | project.times("*/details/*")
    project.edit("config/studies/beam.yaml", "2.5", "3.5")
    assert "100.0% below 3.5" in project.run("beam", "--config", "language=pt-BR", "figure_formats=pdf")
    assert project.solved() | project.times("*/cases.csv") | project.times("*/details/*") == solved
    assert {path.suffix for path in project.times("beam/figures/*")} == {".pdf", ".csv"}
    assert "3,00" in (project.results / "beam/tables/summary.tex").read_text(encoding="utf-8").replace(
        "{,}", ","
    )


def test_the_table_has_the_same_bytes_however_it_is_run(project):
    project.write("config/config.yaml", "seed: 7")
    for name, text in SMALL.items():
        project.study(name, text)
    project.run(*map(table, SMALL), jobs=1)
    first = [project.cases(name) for name in SMALL]
    shutil.rmtree(project.results)
    project.run(*map(table, SMALL), jobs=2)
    assert [project.cases(name) for name in SMALL] == first
    for name, expected in zip(SMALL, first, strict=True):
        command = [sys.executable, "-m", "betagrid", "solve", f"config/studies/{name}.yaml"]
        assert subprocess.run(command, cwd=project.folder, capture_output=True).stdout == expected


def test_cases_left_out_or_not_ok_pass_through_the_jobs(project):
    project.edit("config/studies/beam.yaml", "k: [2, 3]", "sd: [1, -1]\n  k: [1, 2, 3]")
    project.edit("config/studies/beam.yaml", "sd: 1}", "sd: sd}\nwhere: (k > 1) * (k + sd < 4)")
    summary = project.run(table("beam")).partition("Elapsed time")[2]
    assert "2 of 3 invalid_design" in summary
    assert "Not audited yet" in summary
    cases = pd.read_csv(io.BytesIO(project.cases()))
    assert cases[["sd", "k"]].to_numpy().tolist() == [[1, 2], [-1, 2], [-1, 3]]


@pytest.mark.parametrize("method", ["monte_carlo", "importance_sampling"])
def test_samples_split_over_jobs_merge_alike_and_more_keep_the_finished(project, method):
    path = "config/studies/beam.yaml"
    project.edit(path, "[2, 3]", "[1.5]")
    project.edit(
        path, "method: form", f"method: {{name: {method}, samples: 2000, cov: 0.2}}\nsamples_per_job: 1000"
    )
    project.run(table("beam"))
    before = project.solved()
    project.edit(path, "samples: 2000", "samples: 3000")
    project.run(table("beam"))
    assert len(before) == 2 == len(project.solved()) - 1
    assert before.items() <= project.solved().items()
    in_three = project.cases()
    case = pd.read_csv(io.BytesIO(in_three)).iloc[0]
    assert case.pf == pytest.approx(0.0668072, rel=3 * case.pf_cov)
    project.edit(path, "per_job: 1000", "per_job: 1700")
    project.run(table("beam"))
    assert project.cases() == in_three
    assert project.start("solve", path, module="betagrid").communicate()[0].encode() == in_three


def test_a_broken_study_gets_one_message_and_blocks_no_other(project):
    project.study("broken", "model: filled_tubes\ngrid:\n  thickness: -2\n")
    project.study("meu estudo", "model: filled_tubes\nmethod: none\n")
    for target in ((), ("broken",)):
        output = project.run(*target, fails=True)
        assert output.count("broken.yaml, line 3: grid.thickness = -2") == 1
        assert "Traceback" not in output
    assert not project.times("**/*")
    assert "meu estudo: 1 case" in project.run("meu estudo")

    project.write("config/config.yaml", "seed: 1\nlanguage: pt\n")
    assert "config.yaml, line 2: language = pt is not known" in project.run("beam", fails=True)


def test_the_snakefile_loads_nothing_numerical_and_a_solving_job_no_pandas():
    def loaded(module):
        code = f"import sys, {module}; print(*sys.modules)"
        return set(subprocess.check_output([sys.executable, "-c", code], text=True).split())

    assert not loaded("betagrid.workflow.workflow") & {"numpy", "scipy", "pandas"}
    every_model = "betagrid.models.catalogue as c; [c.built_in(name) for name in c.names()]"
    assert not loaded(f"betagrid.workflow.steps, {every_model}") & {
        "matplotlib",
        "pandas",
        "scipy.stats",
    }
