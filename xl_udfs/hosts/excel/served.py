"""All that the add-in's VBA calls, through xlwings' CallUDF. Values pass unconverted."""

import gc
import inspect
import threading
from collections.abc import Callable
from contextlib import closing
from functools import cache, wraps
from importlib import import_module
from typing import TYPE_CHECKING, Any

import xlwings

if TYPE_CHECKING:
    from xl_udfs.cells import Language

reached = threading.Event()
_loading = threading.Lock()


def _served(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def entry(*values: Any) -> Any:
        reached.set()
        return function(*values) or [[True]]  # CallUDF wants rows

    entry.__annotations__ = {}  # or xlwings would take them for converters
    for name in inspect.signature(function).parameters:
        xlwings.arg(name, "raw")(entry)
    return xlwings.ret("raw")(entry)


@cache
def _load() -> None:
    """Import the functions. A call that comes meanwhile waits, and never sees a half-loaded module."""
    with _loading:
        import_module("xl_udfs.registry").functions()
        import_module("xl_udfs.hosts.excel.wizard")


def _letting_go(function: Callable[..., Any]) -> Callable[..., Any]:
    """For an entry that is handed Excel's objects: while one is left in a cycle, a closed Excel lingers unseen."""

    @wraps(function)
    def entry(*values: Any) -> Any:
        _load()
        try:
            return function(*values)
        finally:
            gc.collect()

    return _served(entry)


@_served
def greet(window: int = 0) -> None:
    from xl_udfs.hosts.excel import desktop

    desktop.meet(window)
    threading.Thread(target=_load, daemon=True).start()


@_served
def cell(name: str, folder: str, *given: Any) -> list[list[Any]]:
    _load()
    from xl_udfs.hosts.excel import wizard

    return wizard.answer_unless_heavy(name, folder, given)


@_letting_go
def give_help(addin: Any, language: "Language") -> None:
    from xl_udfs.hosts.excel import wizard

    wizard.register(addin, language)


@_letting_go
def press(addin: Any, language: "Language", key: str) -> None:
    from xl_udfs.cells import Text
    from xl_udfs.hosts import buttons
    from xl_udfs.hosts.excel import host, ribbon

    with closing(host.Excel(addin, language)) as excel:
        try:
            buttons.press(excel, key, {ribbon.REPAIR.key: lambda _: excel.repair()})
        except host.Cancelled:
            stopped = Text("Stopped by Esc. There are no results.", "Esc로 중지했습니다. 결과가 없습니다.")
            excel.message(stopped.get(language))


@_letting_go
def opened(addin: Any, language: "Language", book: Any) -> list[list[bool]]:
    """Whether the workbook is done with. If not, the VBA asks again, and Run shows what stands in the way."""
    from xl_udfs.hosts.excel import host

    try:
        with closing(host.Excel(addin, language)) as excel:
            excel.repair_opened(book)
    except Exception:
        return [[False]]
    return [[True]]
