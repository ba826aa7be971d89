"""Excel's function wizard: categories and help, and no long calculation at each key typed there."""

import time
from collections.abc import Sequence
from typing import Any

from xl_udfs import registry, topics
from xl_udfs.cells import CellError, FilePath, Language, Row, Table
from xl_udfs.cells.help import argument_help, result_help
from xl_udfs.hosts.excel import desktop, values
from xl_udfs.hosts.excel.tasks import Tasks, macro_name

LONGEST_HELP = 255
SLOW = 0.25  # seconds

_last_took: dict[str, float] = {}


def register(addin: Any, language: Language) -> None:
    prefix, table = macro_name(addin, ""), []
    for function in registry.functions().values():
        summary = function.summary.get(language)
        whole = f"{summary} → {result_help(function, language)}"
        table.append(
            (
                prefix + function.name,
                whole if len(whole) <= LONGEST_HELP else summary[:LONGEST_HELP],
                f"xl-udfs {topics.category(function).get(language)}",
                "\t".join(argument_help(each, language)[:LONGEST_HELP] for each in function.arguments),
            )
        )
    Tasks(addin, addin).do("help", table)
    addin.Saved = True


def _is_heavy(name: str) -> bool:
    """One that reads a table or a file, or gives a table; or any other whose last call was slow."""
    if not (function := registry.function(name)):
        return False
    specs = [function.returns, *(argument.spec for argument in function.arguments)]
    has_bulk = any(isinstance(spec, Table | FilePath) and not isinstance(spec, Row) for spec in specs)
    return has_bulk or _last_took.get(name, 0.0) > SLOW


def answer_unless_heavy(name: str, folder: str, given: Sequence[Any]) -> list[list[Any]]:
    """The wizard's preview of a heavy function is #N/A. The cell is calculated once the wizard has closed."""
    if _is_heavy(name) and desktop.wizard_is_open():
        return [[values.CODES[CellError.NA]]]
    started = time.perf_counter()
    rows = values.answer(name, folder, given)
    _last_took[name] = time.perf_counter() - started
    return rows
