"""BLAS in the processes that are ours: the command line and the two servers.

Our matrices are too small to gain from threads, and idle ones spin, which takes the cores from a busy machine.
A program that imports the package keeps its own threads.
"""

import os

VARIABLES = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def start_no_threads() -> None:
    """Call it before numpy loads. A number that the user has set stands."""
    for name in VARIABLES:
        os.environ.setdefault(name, "1")
