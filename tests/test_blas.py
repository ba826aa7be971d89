"""Our own processes start no BLAS threads, a program that imports the package keeps its own, and BLAS is sound."""

import json
import os
import subprocess
import sys

import pytest

from xl_udfs import blas

# BLAS itself is asked, so a variable that is set too late fails.
REPORT = """
import json, os, numpy, threadpoolctl
pools = threadpoolctl.ThreadpoolController().select(user_api="blas").info()
print(json.dumps([sorted({pool["num_threads"] for pool in pools}), [n for n in os.environ if "THREADS" in n]]))
"""
AS_MAIN = """
import contextlib, runpy, sys
sys.argv[1:] = {arguments!r}
with contextlib.suppress(SystemExit), contextlib.redirect_stdout(sys.stderr):
    runpy.run_module({module!r}, run_name="__main__")
sys.stdout = sys.stderr
"""
COMMAND = AS_MAIN.format(module="xl_udfs", arguments=["call", "check_ratio", "3", "4"])
CALC = AS_MAIN.format(module="xl_udfs.hosts.calc.server", arguments=[])
# As far as the point where it would load xlwings and wait for Excel.
EXCEL = """
import contextlib, sys
from xl_udfs.hosts.excel import server
server.light_xlwings = sys.exit
with contextlib.suppress(SystemExit):
    server.main("")
"""


def threads_after(code, **chosen):
    environment = {name: value for name, value in os.environ.items() if "THREADS" not in name} | chosen
    options = {"stdin": subprocess.DEVNULL, "stderr": subprocess.STDOUT, "env": environment, "text": True}
    said = subprocess.check_output([sys.executable, "-c", code + REPORT], **options)
    return json.loads(said.splitlines()[-1])


@pytest.fixture(scope="module")
def usual():
    found = threads_after("")
    if max(found[0], default=1) == 1:
        pytest.skip("BLAS starts no threads here in any case")
    return found


@pytest.mark.parametrize("code", [COMMAND, CALC, EXCEL], ids=["command line", "Calc", "Excel"])
def test_our_processes_have_one_thread(usual, code):
    assert threads_after(code)[0] == [1]


def test_a_program_that_imports_the_package_keeps_its_threads(usual):
    assert threads_after("import xl_udfs.jobs; xl_udfs.check_ratio(3, 4)") == usual


def test_a_long_product_does_not_crash():
    """OpenBLAS 0.3.34 overruns its stack here on AMD Zen 4 and 5. numpy and scipy each bring their own."""
    code = (
        "import numpy; from scipy.linalg.blas import dgemm; a, b = numpy.ones((2, 100, 5000));"
        "print((a @ b.T).min(), dgemm(1, a, b.T).min())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["5000.0"] * 2


def test_the_user_s_own_number_stands(monkeypatch):
    monkeypatch.setattr(os, "environ", {"OPENBLAS_NUM_THREADS": "4"})
    blas.start_no_threads()
    assert os.environ["OPENBLAS_NUM_THREADS"] == "4"
