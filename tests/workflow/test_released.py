"""A working folder of release 0.1.0 (commit fce0e9c).

The archive is what that commit's `betagrid init` laid out, with two small studies added, after a plain run of
those two. Its logs are left out.
"""

import tarfile

from betagrid.study.reading.settings import published_tables, read_settings, study_files
from betagrid.workflow.plan import outline


def test_a_released_folder_runs_on_and_loses_no_file(project, root, tmp_path):
    project.folder = folder = tmp_path / "released"
    project.results = folder / "results"
    with tarfile.open(root / "tests/data/released_folder.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    config = {path: path.read_bytes() for path in folder.glob("config/**/*.*")}
    results, cases = set(project.times("**/*")), project.cases("tubes").decode().splitlines()

    output = project.run()
    assert "tubes: 2 cases, beta 3.36 to 3.99, all ok" in output
    assert results <= set(project.times("**/*"))
    assert {path: path.read_bytes() for path in config} == config
    assert set(cases[0].split(",")) <= set(project.cases("tubes").decode().splitlines()[0].split(","))

    files = study_files(folder / "config/studies") | study_files(folder / "config/examples")
    outlines = [outline(path, read_settings(folder / "config")) for path in files.values()]
    assert [plan["error"] for plan in outlines if "error" in plan] == []


def test_a_published_table_is_the_folders_own_wherever_it_has_one(root, tmp_path):
    (tmp_path / "published").mkdir()
    (own := tmp_path / "published/filled_tubes.csv").touch()
    tables = published_tables(tmp_path)
    assert tables["filled_tubes"] == own
    assert tables["redistribution"].samefile(root / "config/published/redistribution.csv")
