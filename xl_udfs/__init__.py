"""Every cell function under its cell name: ``from xl_udfs import phi_creep``."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    # Python also asks here for a submodule that it has not loaded yet.
    if not name.startswith("_") and find_spec(f"xl_udfs.{name}") is None:
        function = import_module("xl_udfs.registry").function(name)
        if function is not None:
            return function
    raise AttributeError(f"module 'xl_udfs' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(import_module("xl_udfs.registry").functions())
