"""pytest on an embeddable Python, which reads no PYTHONPATH. Here a skipped test is a failure."""

import os
import sys
from pathlib import Path

sys.path.append(str(Path(os.environ["XL_UDFS_WINE"], "tools")))

import pytest


class NoSkips:
    def pytest_sessionfinish(self, session):
        if session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped"):
            session.exitstatus = pytest.ExitCode.TESTS_FAILED


OPTIONS = [
    "-q",
    "-rfEs",
    "--tb=short",
    "--durations=5",
    "-p",
    "no:cacheprovider",
    "-o",
    "markers=xdist_group",
    "-o",
    "addopts=--import-mode=importlib",  # in place of the project's, which need xdist
]

if __name__ == "__main__":
    sys.exit(pytest.main([*OPTIONS, f"--basetemp=임시 {os.getpid()}", *sys.argv[1:]], [NoSkips()]))
