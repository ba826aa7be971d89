"""Work handed to the add-in's VBA in bulk (vba/XuTasks.bas): one call for a whole table."""

import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from xl_udfs.book.faults import Faults
from xl_udfs.book.terms.formulas import Address

VBA_FILES = sorted(Path(__file__).with_name("vba").iterdir())
Rows = Sequence[Sequence[Any]]


@cache
def edition() -> str:
    """Changes with the VBA, so that no table is read by VBA that expects other columns."""
    return f"{zlib.crc32(''.join(file.read_text('ascii') for file in VBA_FILES).encode()):08x}"


def macro_name(addin: Any, procedure: str) -> str:
    """With the add-in's name before it, so that no workbook's macro of that name can answer."""
    return "'" + addin.Name.replace("'", "''") + f"'!{procedure}"


def place(area: Address) -> tuple[str, str]:
    """The first two columns of a task on cells."""
    return area.sheet, area.reference(area.sheet, absolute=False)


class SheetState(NamedTuple):
    used: Address
    cells_locked: bool
    drawings_locked: bool


class Tasks:
    def __init__(self, addin: Any, book: Any) -> None:
        self._application, self._macro, self._book = addin.Application, macro_name(addin, "XuTask"), book

    def do(self, task: str, table: Rows, more: Rows | None = None) -> tuple[Any, ...]:
        """What the task found. Rows must be of one length, for pywin32 to make an array of them."""
        if not table:
            return ()
        try:
            fault, found = self._application.Run(self._macro, self._book, edition(), task, table, more or "")
        except Exception as error:  # XuTask raises nothing itself: it is missing, or of another edition
            raise Faults.one(
                "The add-in is from another version of xl-udfs. Close Excel, and run: xl-udfs install",
                "추가 기능이 다른 버전의 xl-udfs용입니다. Excel을 닫고 실행하십시오: xl-udfs install",
            ) from error
        if fault:
            raise RuntimeError(f"Excel refused {fault}")
        return tuple(found or ())

    def sheets(self) -> list[SheetState]:
        return [SheetState(Address(*used), *locks) for used, *locks in self.do("list_sheets", [("",)])]

    def names(self) -> dict[str, Address]:
        return {name: Address(*area) for name, area in self.do("list_names", [("",)])}
