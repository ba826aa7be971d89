"""A grid in the large pieces that a running spreadsheet takes quickly."""

from collections.abc import Iterable
from itertools import groupby

from xl_udfs.book.layout.grid import ROW_HEIGHT, Grid, Style
from xl_udfs.book.terms.formulas import Address

FAULT_MARK = "xl-udfs fault"  # the description of a frame around a faulty cell


def as_entered(formula: str) -> str:
    """Without the prefix that a file gives to newer functions."""
    return formula.replace("--_xlfn.", "--")


def extent(grid: Grid) -> Address:
    """From the grid's first cell to its last, pictures and charts included; at least one cell."""
    bottom = max([grid.end, grid.top + 1, *(row + 1 for row, _ in grid.cells)])
    right = max([grid.left + 1, *(column + cell.span for (_, column), cell in grid.cells.items())])
    return Address(grid.sheet, grid.top, grid.left, bottom - grid.top, right - grid.left)


def _stacked(sheet: str, strips: Iterable[tuple[int, int, int]]) -> list[Address]:
    """Strips of (column, width, row) that lie one under another, joined."""
    areas: list[Address] = []
    for column, width, row in sorted(strips):
        last = areas[-1] if areas else None
        if last and (last.column, last.columns, last.row + last.rows) == (column, width, row):
            areas[-1] = last._replace(rows=last.rows + 1)
        else:
            areas.append(Address(sheet, row, column, 1, width))
    return areas


def styled_areas(grid: Grid) -> dict[Style, list[Address]]:
    strips: dict[Style, list[tuple[int, int, int]]] = {}
    for (row, column), cell in grid.cells.items():
        strips.setdefault(cell.style, []).append((column, cell.span, row))
    return {style: _stacked(grid.sheet, some) for style, some in strips.items()}


def merged_areas(grid: Grid) -> list[Address]:
    """Each row of each area is merged by itself."""
    return _stacked(
        grid.sheet, ((column, cell.span, row) for (row, column), cell in grid.cells.items() if cell.span > 1)
    )


def height_runs(grid: Grid) -> list[tuple[int, int, float]]:
    """First row, number of rows and their height."""
    rows = range(grid.top, grid.top + extent(grid).rows)
    runs = (
        (height, list(run)) for height, run in groupby(rows, lambda row: grid.heights.get(row, ROW_HEIGHT))
    )
    return [(run[0], len(run), height) for height, run in runs]
