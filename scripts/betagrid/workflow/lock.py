"""One run at a time in a folder, on any file system.

A run leaves a file named for its host and process, and then looks for the files of others. They lie among
Snakemake's own locks, so `snakemake --unlock` removes them. Unlike those, they cover the whole folder, and
one that a killed run left on this host stops nobody.
"""

import os
import platform
from pathlib import Path
from urllib.parse import quote, unquote

from betagrid.errors import InputError

FOLDER = Path(".snakemake", "locks")


def acquire() -> Path:
    """The file to remove when the run ends."""
    host = quote(platform.node(), safe="")
    own = FOLDER.absolute() / f"betagrid@{host}@{os.getpid()}"
    own.parent.mkdir(parents=True, exist_ok=True)
    own.touch()
    for other in set(own.parent.glob("betagrid@*@*")) - {own}:
        _, its_host, process = other.name.split("@")
        if its_host == host and _has_ended(int(process)):
            other.unlink(missing_ok=True)
            continue
        own.unlink()
        raise InputError(
            f"Another run is using this folder (process {process} on {unquote(its_host)}). "
            "Wait for it to end, or stop it. If it is gone, free the folder with: snakemake --unlock"
        )
    return own


def _has_ended(process: int) -> bool:
    import psutil

    try:
        return bool(psutil.Process(process).status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        # Some systems show a user none of the others' processes, yet admit that they exist.
        return not psutil.pid_exists(process)
    except psutil.AccessDenied:
        return False
