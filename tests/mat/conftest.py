import pytest

from xl_udfs.mat import thickness


@pytest.fixture(autouse=True)
def no_search(request, monkeypatch):
    """The search for the least thickness repeats the whole calculation, so only its own tests make it."""
    if "least_thickness" not in request.node.name:
        monkeypatch.setattr(thickness, "WORK", 0)
