"""Results kept for the next Run in the same process, so that it redoes only what a changed input touches.

A result is found by the whole content of its arguments, so it cannot be stale. Nothing is written to disk.
"""

import hashlib
import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable
from functools import cached_property, wraps
from types import SimpleNamespace
from typing import Any, NamedTuple, ParamSpec, TypeVar

MOST_BYTES = 256 * 2**20
Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class _Stored(NamedTuple):
    pickled: bytes
    arrays: list[bytes]
    size: int


_results: OrderedDict[tuple[Callable[..., Any], bytes], _Stored] = OrderedDict()
_lock = threading.Lock()


def kept(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """For a function of its arguments alone: pass what a file holds, never its path.

    Arguments and result must pickle, but for the keyword ``progress``, which is passed on and is no part of
    the question. Each caller gets a copy of its own.
    """

    @wraps(function)
    def keeping(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        key = function, _mark((args, {name: value for name, value in kwargs.items() if name != "progress"}))
        with _lock:
            if (stored := _results.get(key)) is not None:
                _results.move_to_end(key)
        if stored is not None:
            found: Result = pickle.loads(stored.pickled, buffers=map(bytearray, stored.arrays))
            return found
        result = function(*args, **kwargs)
        _store(key, result)
        return result

    return keeping


def without_caches(self: object) -> dict[str, Any]:
    """As a class's ``__getstate__``: its content does not depend on which cached properties were read."""
    return {
        name: value
        for name, value in vars(self).items()
        if not isinstance(getattr(type(self), name, None), cached_property)
    }


def forget() -> None:
    with _lock:
        _results.clear()


def _mark(content: object) -> bytes:
    digest = hashlib.sha256()
    pickler = pickle.Pickler(SimpleNamespace(write=digest.update), pickle.HIGHEST_PROTOCOL)
    pickler.fast = True  # equal content gives equal bytes, whichever of its parts are one object
    pickler.dump(content)
    return digest.digest()


def _store(key: tuple[Callable[..., Any], bytes], result: object) -> None:
    arrays: list[pickle.PickleBuffer] = []
    pickled = pickle.dumps(result, pickle.HIGHEST_PROTOCOL, buffer_callback=arrays.append)
    size = len(pickled) + sum(array.raw().nbytes for array in arrays)
    if size > MOST_BYTES / 2:
        return  # found without copying the arrays
    stored = _Stored(pickled, [bytes(array.raw()) for array in arrays], size)
    with _lock:
        _results[key] = stored
        total = sum(each.size for each in _results.values())
        while total > MOST_BYTES:
            total -= _results.popitem(last=False)[1].size
