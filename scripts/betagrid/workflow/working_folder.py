"""Laying out a folder in which `snakemake` runs the shipped studies, for `betagrid init`."""

from pathlib import Path

from betagrid.errors import InputError
from betagrid.files.atomic import whole
from betagrid.study.reading.settings import shipped

# The rules stay in the package, so that an upgrade never meets a folder's outdated copy of them.
SNAKEFILE = """# Runs the studies of config/ with the workflow of the installed betagrid.
import betagrid


include: betagrid.snakefile()


rule plain_run:
    default_target: True
    input:
        rules.all.input,
"""


def lay_out(folder: Path) -> tuple[list[Path], list[Path]]:
    """The files that were written, and those of the user's that differ from ours and were kept."""
    if folder.exists() and not folder.is_dir():
        raise InputError("it is a file. Name a folder, new or not.", str(folder))
    source = shipped()
    files = [*source.glob("config/**/*"), *source.glob("profiles/**/*"), source / "results" / "README.md"]
    contents = {Path("Snakefile"): SNAKEFILE.encode()} | {
        path.relative_to(source): path.read_bytes()
        for path in sorted(files)
        if path.is_file() and "__pycache__" not in path.parts
    }
    written, kept = [], []
    for name, content in contents.items():
        target = folder / name
        if not (target.exists() or target.is_symlink()):
            with whole(target) as partial:
                partial.write_bytes(content)
            written.append(target)
        elif not target.is_file() or target.read_bytes() != content:
            kept.append(target)
    return written, kept
