"""Install has compiled the solvers, and Windows Python loads them."""

import subprocess
import sys

import pytest

from xl_udfs.solvers.compiled import PACKAGES

CODE = """
import sys
from xl_udfs.solvers.compiled import library_of
library = library_of(sys.argv[1])
sys.addaudithook(lambda event, _: event == "subprocess.Popen" and print("compiles"))
print(library.is_ready(), all(library.runner(loop) for loop in library.loops), "numba" in sys.modules)
"""


@pytest.mark.parametrize("package", PACKAGES)
def test_a_new_process_needs_neither_the_compiler_nor_numba(package):
    said = subprocess.check_output([sys.executable, "-c", CODE, package], text=True, timeout=120)
    assert said.strip() == "True True False"
