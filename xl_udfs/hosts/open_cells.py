"""An open workbook's cells, as its program hands them over. The one reader judges them as it does a file's."""

import datetime
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from xl_udfs.book.files.stored_cells import Kind, Stored, StoredCells
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import CellError

Part = tuple[Iterable[Stored], list[Address]]  # a sheet's cells down to a row, and their merges


class OpenCells(StoredCells):
    def __init__(
        self,
        names: Mapping[str, Address | None],
        first_day: datetime.datetime,
        read: Callable[[str, int | None], Part],
    ) -> None:
        self.names: Mapping[str, Address | None] = names
        self.first_day, self._read = first_day, read
        self._merges: dict[str, list[Address]] = {}

    def address(self, name: str) -> Address | None:
        return self.names.get(name)

    def cells(self, sheet: str, last_row: int | None = None) -> list[Stored]:
        found, self._merges[sheet] = self._read(sheet, last_row)
        return sorted(found)

    def merges(self, sheet: str) -> list[Address]:
        return self._merges[sheet]


def as_stored(row: int, column: int, value: Any, kind: Kind) -> Stored:
    """As a file holds it. ``kind`` is what the cell's format makes of a number."""
    if isinstance(value, CellError):
        return Stored(row, column, value.value, "error")
    if isinstance(value, float):
        return Stored(row, column, int(value) if value.is_integer() and abs(value) < 1e15 else value, kind)
    return Stored(row, column, None if value == "" else value)
