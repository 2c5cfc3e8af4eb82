"""Settings for a process of our own that lasts seconds: a job, or a command."""

import atexit
import gc
import os
import sys


def short_lived() -> None:
    """Call it before importing NumPy. A notebook's process is left as it is."""
    # The methods work on small arrays, where further BLAS threads only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A third of start-up and exit went to searching the libraries' own objects for garbage.
    gc.set_threshold(200_000, 3, 3)
    atexit.register(gc.freeze)


def leave() -> None:
    """End at once, and with success. Taking the libraries' modules apart would outlast a small job.

    Not after a user's Python, which may have left a file open, or a function to be called at exit.
    """
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(0)
