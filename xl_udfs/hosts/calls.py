"""The one way from a cell into Python, and the reasons of the latest errors."""

import traceback
from collections import deque
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xl_udfs import registry
from xl_udfs.cells import BadValue, CellError, CellFunction, FilePath, InputError, Text, evaluate
from xl_udfs.cells.scalars import is_blank
from xl_udfs.cells.tables import is_range
from xl_udfs.cells.text import quoted

# Explain empties this, has its cell calculated again, and reads it.
recent_reasons: deque[Text] = deque(maxlen=20)


def call_cell(name: str, arguments: Sequence[Any], folder: str = "") -> list[list[Any]]:
    """Rows of cells. Only a registered function can be called, and nothing is raised.

    ``folder`` is the calling workbook's, if the host knows it.
    """
    function = registry.function(name)
    if function is None:
        recent_reasons.append(
            Text(f"there is no function {quoted(name)}", f"{quoted(name)}: 없는 함수입니다")
        )
        return [[CellError.NAME]]
    try:
        rows, reasons = evaluate(function, _with_full_paths(function, arguments, folder))
    except InputError as error:
        rows, reasons = [[error.code]], [error.message]
    except Exception:
        recent_reasons.append(own_fault())
        return [[CellError.VALUE]]
    recent_reasons.extend(reasons)
    return rows


def _with_full_paths(function: CellFunction, arguments: Sequence[Any], folder: str) -> list[Any]:
    """A spreadsheet's working folder is anyone's guess, so a file is never looked for there."""
    full = list(arguments)
    for index, (value, argument) in enumerate(zip(arguments, function.arguments, strict=False)):
        if not isinstance(argument.spec, FilePath):
            continue
        text = value[0][0] if is_range(value) and len(value) == len(value[0]) == 1 else value
        if not isinstance(text, str) or is_blank(text) or text in function.example.arguments:
            continue
        path = Path(folder, argument.spec.parse(text))
        if not path.is_absolute():
            raise BadValue("give the file's full path", "파일의 전체 경로를 입력하십시오", argument.name)
        full[index] = str(path)
    return full


def own_fault() -> Text:
    """The exception being handled, as a message."""
    trace = traceback.format_exc(limit=-2)
    return Text(
        f"A fault in xl-udfs itself; please report it.\n{trace}",
        f"xl-udfs 자체의 오류입니다. 알려 주십시오.\n{trace}",
    )
