"""Reads a document's names and cells. Saving a copy would take over half a second, however little it held."""

from __future__ import annotations

import re
from typing import Any

from xl_udfs_areas import GENERAL, alike, block_of, blocks_of, cells_of, merges

_ANY_CONTENT = 1 | 2 | 4 | 16
_DATE_OR_TIME, _LOGICAL = 2 | 4, 1024
_DURATION = re.compile(r"\[(H+|M+|S+)\]")


def outline(document: Any) -> dict[str, Any]:
    """Each name's area, or None; and the date of day 0."""
    sheets, names = document.Sheets.getElementNames(), {}
    for name in document.NamedRanges:
        cells = name.getReferredCells()
        at = None if cells is None else cells.getRangeAddress()
        names[name.getName()] = None if at is None else [sheets[at.Sheet], *block_of(at)]
    day = document.NullDate
    return {"names": names, "first_day": [day.Year, day.Month, day.Day]}


def cells(document: Any, name: str, rows: int | None, columns: int) -> dict[str, Any]:
    """Blocks of values, where None is an error; the errors; merges; and blocks of numbers that are not plain."""
    sheet = document.Sheets.getByName(name)
    whole = cells_of(document, [name, 0, 0, rows or sheet.getRows().getCount(), columns])
    filled = whole.queryContentCells(_ANY_CONTENT)
    found: dict[str, Any] = {"values": [], "errors": [], "merges": [], "kinds": []}
    for (top, left, _, _), block in zip(blocks_of(filled), filled, strict=True):
        values = block.getDataArray()
        found["values"].append((top, left, values))
        found["errors"] += [
            (row, column, sheet.getCellByPosition(column, row).String)
            for row, line in enumerate(values, top)
            for column, value in enumerate(line, left)
            if value is None
        ]
    if found["values"]:
        bottom = max(top + len(values) for top, _, values in found["values"])
        right = max(left + len(values[0]) for _, left, values in found["values"])
        for cell, blocks in alike(sheet, cells_of(document, [name, 0, 0, bottom, right])):
            found["merges"] += merges(sheet, cell, blocks)
            if kind := _kind(document.NumberFormats, cell.getPropertyValue("NumberFormat")):
                found["kinds"] += [(kind, *block) for block in blocks]
    return found


def _kind(formats: Any, key: int) -> str:
    if key == GENERAL:
        return ""
    number_format = formats.getByKey(key)
    code, kind = number_format.FormatString, number_format.Type
    if kind & _DATE_OR_TIME:
        return "duration" if _DURATION.search(code) else "date"
    return "logical" if kind & _LOGICAL else "percentage" if "%" in code else ""
