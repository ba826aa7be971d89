"""The cell functions of all topics, and those of the templates."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module

from xl_udfs.cells import REGISTRY, CellFunction
from xl_udfs.topics import TOPICS


@cache
def functions() -> Mapping[str, CellFunction]:
    """Every cell function by name. Nothing outside this table can be called from a cell."""
    for topic in TOPICS:
        import_module(f"xl_udfs.{topic.package}")
    import_module("xl_udfs.template_functions")
    return REGISTRY


def function(name: str) -> CellFunction | None:
    """One cell function. Topics load only until it is found, so that the first formula is quick."""
    for topic in TOPICS:
        if name in REGISTRY:
            return REGISTRY[name]
        import_module(f"xl_udfs.{topic.package}")
    return REGISTRY.get(name) or functions().get(name)
