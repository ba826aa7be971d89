"""Areas and lengths as Calc takes them. An area is [sheet, row, column, rows, columns]; sizes come in points."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.table import CellRangeAddress

Area = list[Any]
Block = tuple[int, int, int, int]  # row, column, rows, columns
GENERAL = 0  # the key of that number format


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def enum(kind: str, value: str) -> Any:
    return uno.Enum(f"com.sun.star.{kind}", value)


def colour(text: str) -> int:
    return int(text.lstrip("#"), 16)


def length(points: float) -> int:
    return round(points * 2540 / 72)


def cells_of(document: Any, area: Area) -> Any:
    name, row, column, rows, columns = area
    sheet = document.Sheets.getByName(name)
    return sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)


def several(document: Any, sheet: int, blocks: Iterable[Block]) -> Any:
    ranges = document.createInstance("com.sun.star.sheet.SheetCellRanges")
    ranges.addRangeAddresses(
        tuple(
            CellRangeAddress(sheet, column, row, column + columns - 1, row + rows - 1)
            for row, column, rows, columns in blocks
        ),
        False,
    )
    return ranges


def block_of(address: Any) -> Block:
    fields = address.value  # the struct without uno.py's wrapper, which is slow
    top, left = fields.StartRow, fields.StartColumn
    return top, left, fields.EndRow - top + 1, fields.EndColumn - left + 1


def blocks_of(ranges: Any) -> list[Block]:
    return [block_of(address) for address in ranges.getRangeAddresses()]


def used_size(sheet: Any) -> tuple[int, int]:
    """The rows and columns from A1 to the last cell that shows anything."""
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    end = cursor.getRangeAddress()
    return end.EndRow + 1, end.EndColumn + 1


def alike(sheet: Any, cells: Any) -> Iterator[tuple[Any, list[Block]]]:
    """Each set of cells that are formatted and merged alike: one of them, and the blocks that they fill."""
    for group in cells.getUniqueCellFormatRanges():
        blocks = blocks_of(group)
        yield sheet.getCellByPosition(blocks[0][1], blocks[0][0]), blocks


def merges(sheet: Any, cell: Any, blocks: list[Block]) -> list[Block]:
    """The merges that start in a set of cells from ``alike``."""
    if not cell.getIsMerged():
        return []
    cursor = sheet.createCursorByRange(cell)
    cursor.collapseToMergedArea()
    size = block_of(cursor.getRangeAddress())[2:]
    return [(row, column, *size) for top, column, rows, _ in blocks for row in range(top, top + rows)]


def runs(rows: Iterable[int]) -> list[list[int]]:
    """Rising numbers as the first and the count of each unbroken run."""
    found: list[list[int]] = []
    for row in rows:
        if found and sum(found[-1]) == row:
            found[-1][1] += 1
        else:
            found.append([row, 1])
    return found
