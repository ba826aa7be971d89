"""The cell functions of all topics, and those of the templates."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module

from xl_udfs import topics
from xl_udfs.cells import REGISTRY, CellFunction


@cache
def functions() -> Mapping[str, CellFunction]:
    """Every cell function by name. Nothing outside this table can be called from a cell."""
    for topic in topics.TOPICS:
        import_module(f"xl_udfs.{topic.package}")
    import_module("xl_udfs.template_functions")
    return REGISTRY


def function(name: str) -> CellFunction | None:
    return topics.function(name) or functions().get(name)
