"""The open workbook's inputs as an .xlsx file in memory, for when Excel's own copy is encrypted.

The one reader then judges them as it does a saved file, and nothing unencrypted reaches the disk.
"""

import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.files.xlsx_painter import XlsxPainter, corners
from xl_udfs.book.files.xlsx_reader import MAX_ROWS
from xl_udfs.book.layout import names
from xl_udfs.book.layout.grid import Cell, Grid, Style
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Text
from xl_udfs.hosts.excel.tasks import Tasks, place
from xl_udfs.hosts.excel.values import from_excel

MOST_CELLS = 5_000_000
_ORIGINS = names.origin_name(names.STATE).removesuffix(names.STATE.key)
_TOO_LARGE = Text(
    "is too large to be read without a saved copy; delete its unused rows and columns",
    "저장된 사본 없이 읽기에는 너무 큽니다. 쓰지 않는 행과 열을 삭제하십시오",
)


def xlsx_bytes(tasks: Tasks, dates_from_1904: bool) -> bytes:
    defined = {name: area for name, area in tasks.names().items() if "!" not in name}
    painter = XlsxPainter("")
    painter.workbook.date_1904 = dates_from_1904
    areas = list(_wanted([sheet.used for sheet in tasks.sheets()], defined))
    found = tasks.do("read_cells", [place(area) for area in areas])
    with warnings.catch_warnings(action="ignore"):  # XlsxWriter is stricter than Excel about a user's names
        for area, (values, looks) in zip(areas, found, strict=True):
            _copy(painter, area.sheet, from_excel(values), {Address(*at): look for at, look in looks or ()})
        for name, area in defined.items():
            painter.workbook.define_name(name, "=" + area.reference())
        return painter.finish()


def _wanted(used: list[Address], defined: Mapping[str, Address]) -> Iterator[Address]:
    """Of each sheet that a name points to, the cells from A1 on. Results below the last name are left out."""
    with_results = {area.sheet for name, area in defined.items() if name.startswith(_ORIGINS)}
    for area in used:
        bottoms = [named.row + named.rows for named in defined.values() if named.sheet == area.sheet]
        if not bottoms:
            continue
        rows = min(area.row + area.rows, max(bottoms) if area.sheet in with_results else MAX_ROWS + 1)
        columns = min(area.column + area.columns, names.MAX_COLUMNS)
        if rows > MAX_ROWS or rows * columns > MOST_CELLS:
            raise Faults([Fault(_TOO_LARGE, "", Place(area.sheet))])
        yield Address(area.sheet, 0, 0, rows, max(columns, 2))  # one cell would not come as an array


def _copy(painter: XlsxPainter, name: str, values: list[list[Any]], formats: Mapping[Address, str]) -> None:
    sheet, grid = painter.add_sheet(name, []), Grid(name)
    for area in formats:
        if area.rows * area.columns > 1:
            sheet.merge_range(*corners(area), "")
    styles = {(area.row, area.column): Style(number_format=pattern) for area, pattern in formats.items()}
    for row, cells in enumerate(values):
        for column, value in enumerate(cells):
            if value is not None:
                grid.cells[row, column] = Cell(value, styles.get((row, column), Style()))
    painter.paint(grid)
