"""The store of kept results. Expected values are those of the function itself."""

import numpy as np
import pytest

from xl_udfs import kept as store
from xl_udfs.kept import forget, kept


@pytest.fixture
def counted():
    calls = []

    @kept
    def scaled(values, factor=1.0, progress=None):
        calls.append(factor)
        return factor * values

    return scaled, calls


def test_equal_content_is_found_and_any_difference_is_not(counted):
    scaled, calls = counted
    values = np.arange(5000.0)
    scaled(values)
    assert (scaled(values.copy(), progress=lambda: None) == values).all() and len(calls) == 1
    values[2500] += 1e-9
    for other in (values, values.reshape(2, -1), values.view(np.int64)):
        assert np.array_equal(scaled(other), other)
    assert len(calls) == 4
    forget()
    scaled(values)
    assert len(calls) == 5


def test_a_caller_cannot_spoil_what_is_kept(counted):
    scaled, _ = counted
    for _ in range(3):
        found = scaled(np.ones(3), 2.0)
        assert found.tolist() == [2, 2, 2]
        found[:] = 0


def test_the_least_recently_used_goes_first_and_a_vast_result_is_not_kept(counted, monkeypatch):
    scaled, calls = counted
    monkeypatch.setattr(store, "MOST_BYTES", 20_000)
    for factor in (1, 2, 1, 3, 1, 2):
        scaled(np.ones(1000), factor)
    assert calls == [1, 2, 3, 2]
    scaled(np.ones(2000), 7), scaled(np.ones(2000), 7), scaled(np.ones(1000), 1)
    assert calls[4:] == [7, 7]
