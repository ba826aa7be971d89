import gc
import os
from pathlib import Path

import pytest

from tests.office import running_office
from xl_udfs import blas

# As on the command line.
blas.start_no_threads()
gc.set_threshold(200_000)


@pytest.fixture(scope="session")
def records():
    """The folder of real strong-motion records, which are not ours to ship."""
    folder = os.environ.get("XL_UDFS_RECORDS")
    if not folder:
        pytest.skip("set XL_UDFS_RECORDS to the folder of real records")
    return Path(folder)


@pytest.fixture(scope="session")
def frame_models():
    """The folder of real midas and ETABS exports, which are not ours to ship."""
    folder = os.environ.get("XL_UDFS_FRAME_MODELS")
    if not folder:
        pytest.skip("set XL_UDFS_FRAME_MODELS to the folder of real frame models")
    return Path(folder)


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    with running_office(tmp_path_factory.mktemp("office")) as running:
        yield running


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """The whole suite takes the cores. Tests that are named run in this process."""
    return 0 if config.option.file_or_dir else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """In a parallel run, one worker takes every test of LibreOffice, and each other file stays together.

    That group is the longest, so it starts first.
    """
    items.sort(key=lambda item: "office" not in item.fixturenames)
    for item in items:
        item.add_marker(
            pytest.mark.xdist_group("office" if "office" in item.fixturenames else item.path.name)
        )
