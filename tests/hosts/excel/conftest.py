import gc

import pytest

from tests.hosts.excel.stand_in import StandIn, controls_of
from xl_udfs.hosts.excel import addin, launch

ENVIRONMENT = r"C:\Users\홍 길동 (100%)\AppData\Roaming\uv\tools\xl-udfs"


@pytest.fixture(scope="session")
def start():
    return launch.current()._replace(python=rf"{ENVIRONMENT}\Scripts\python.exe", library_folder=ENVIRONMENT)


@pytest.fixture(scope="session")
def xlam(start, tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / launch.ADDIN_NAME
    path.write_bytes(addin.addin_bytes(start))
    return path


@pytest.fixture(scope="session")
def controls(xlam):
    """The ribbon's labelled controls, by their keys."""
    return controls_of(xlam)


@pytest.fixture(scope="module", autouse=True)
def frozen_heap():
    """Each button collects garbage, which would walk all that the other tests have loaded."""
    gc.freeze()
    yield
    gc.unfreeze()


@pytest.fixture
def excel(monkeypatch, xlam):
    return StandIn(monkeypatch, xlam)
