"""Lays grids out as tables, which vba/XuDrawing.bas draws. The number of calls does not grow with a grid."""

import math
import tempfile
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.layout.grid import (
    BORDER,
    OWN_DRAWING,
    RED,
    ROW_HEIGHT,
    Cell,
    ChartBox,
    Grid,
    PictureBox,
    Plot,
    Style,
)
from xl_udfs.book.report.pages import PASS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Text
from xl_udfs.hosts import painting
from xl_udfs.hosts.excel.tasks import Tasks, place

xlLeft, xlCenter, xlRight = -4131, -4108, -4152
xlPageBreakManual, xlPageBreakNone = -4135, -4142
xlColumnClustered, xlXYScatter, xlXYScatterLines, xlXYScatterLinesNoMarkers = 51, -4169, 74, 75
msoLineSolid, msoLineDash = 1, 4

LONGEST_ADDRESS = 255
_ALL_CELLS = "1:1048576"
_CELLS_AT_ONCE, _MOST_BANDS = 200_000, 8  # a sheet is filled in bands, to spare a 32-bit Excel's memory
_ALIGNMENTS = {"left": xlLeft, "center": xlCenter, "right": xlRight}
_SERIES_TYPES = {"points": xlXYScatter, "both": xlXYScatterLines}
_PROTECTED = Text(
    "the sheet is protected; unprotect it on the Review tab",
    "시트가 보호되어 있습니다. [검토] 탭에서 보호를 해제하십시오",
)

Row = tuple[Any, ...]


def paint(tasks: Tasks, grids: Sequence[Grid]) -> None:
    used = writable(tasks, [grid.sheet for grid in grids])
    tasks.do("define", [(name, "=" + area.reference()) for g in grids for name, area in g.names.items()])
    tasks.do("delete_drawings", [(grid.sheet, "A1", OWN_DRAWING) for grid in grids])
    tasks.do("clear", [_cleared(grid, used[grid.sheet]) for grid in grids])
    for grid in grids:
        _fill(tasks, grid)
    tasks.do("dress", [row for grid in grids for row in _dresses(grid)])
    tasks.do("merge", [place(area) for grid in grids for area in painting.merged_areas(grid)])
    tasks.do("height", [row for grid in grids for row in _heights(grid)])
    tasks.do("redden", [(*place(area), f'="{PASS}"', _rgb(RED)) for grid in grids for area in grid.verdicts])
    _charts(tasks, grids)
    _pictures(tasks, grids)
    tasks.do("page_break", [row for grid in grids for row in _page_breaks(grid)])


def write(tasks: Tasks, cell: Address, text: str) -> None:
    writable(tasks, [cell.sheet])
    tasks.do("fill", [place(cell._replace(rows=1, columns=1))], [[as_text(text)]])


def mark(tasks: Tasks, cells: Sequence[Address]) -> None:
    free = [each.used.sheet for each in tasks.sheets() if not (each.cells_locked or each.drawings_locked)]
    tasks.do("delete_drawings", [(sheet, "A1", painting.FAULT_MARK) for sheet in free])
    tasks.do("frame", [(*place(c), painting.FAULT_MARK, _rgb(RED)) for c in cells if c.sheet in free])


def writable(tasks: Tasks, names: Collection[str]) -> dict[str, Address]:
    """The cells in use on each of these sheets, none of which may be protected."""
    sheets = [sheet for sheet in tasks.sheets() if sheet.used.sheet in names]
    if locked := [sheet.used.sheet for sheet in sheets if sheet.cells_locked or sheet.drawings_locked]:
        raise Faults(Fault(_PROTECTED, "", Place(name)) for name in locked)
    return {sheet.used.sheet: sheet.used for sheet in sheets}


def _rows(first: int, count: int) -> str:
    return f"{first + 1}:{first + count}"


def _rgb(colour: str) -> int:
    return int.from_bytes(bytes.fromhex(colour[1:]), "little")


def _cleared(grid: Grid, used: Address) -> Row:
    count = max(used.row + used.rows - grid.top, painting.extent(grid).rows)
    return grid.sheet, _rows(grid.top, count), ROW_HEIGHT


def as_text(text: str) -> str:
    """The apostrophe stops Excel from reading a formula, a number or a date."""
    return "'" + text if text else ""


def _typed(cell: Cell) -> Any:
    if cell.formula:
        return "=" + painting.as_entered(cell.formula)
    if cell.value is None or isinstance(cell.value, str):
        return as_text(cell.value or "")
    return cell.value if isinstance(cell.value, bool) else float(cell.value)


def _fill(tasks: Tasks, grid: Grid) -> None:
    """As Formula, not Formula2: these are the formulas of an .xlsx file, and none may spill."""
    if not grid.cells:
        return
    area = painting.extent(grid)
    rows: list[list[Any]] = [[""] * area.columns for _ in range(area.rows)]
    for (row, column), cell in grid.cells.items():
        rows[row - area.row][column - area.column] = _typed(cell)
    step = max(_CELLS_AT_ONCE // area.columns, math.ceil(area.rows / _MOST_BANDS))
    for start in range(0, area.rows, step):
        band = rows[start : start + step]
        tasks.do("fill", [place(area._replace(row=area.row + start, rows=len(band)))], band)


def _joined(areas: list[Address], by_row: bool) -> Iterator[str]:
    """As many areas as one address holds. Those joined have the same inner lines, for ``Borders`` to draw."""
    if by_row:
        areas = [area._replace(row=area.row + down, rows=1) for area in areas for down in range(area.rows)]
    joined: dict[tuple[bool, bool], str] = {}
    for area in areas:
        shape, (_, address) = (area.rows > 1, area.columns > 1), place(area)
        if len(joined.get(shape, "")) + len(address) >= LONGEST_ADDRESS:
            yield joined.pop(shape)
        joined[shape] = f"{joined[shape]},{address}" if shape in joined else address
    yield from joined.values()


def _dresses(grid: Grid) -> Iterator[Row]:
    for style, areas in painting.styled_areas(grid).items():
        for addresses in _joined(areas, by_row=style.border == "bottom"):
            yield grid.sheet, addresses, *_dress(style)


def _dress(style: Style) -> Row:
    return (
        style.number_format,  # 2
        float(style.size),
        style.bold,
        _rgb(style.colour),  # 5
        _ALIGNMENTS[style.align],
        style.wrap,
        style.shrinks,
        _rgb(style.fill) if style.fill else -1,
        style.border,  # 10
        _rgb(BORDER),
    )


def _heights(grid: Grid) -> Iterator[Row]:
    for first, count, height in painting.height_runs(grid):
        if height != ROW_HEIGHT:
            yield grid.sheet, _rows(first, count), float(height)


def _page_breaks(grid: Grid) -> Iterator[Row]:
    if grid.page_breaks:
        yield grid.sheet, _ALL_CELLS, xlPageBreakNone
    for row in grid.page_breaks:
        yield grid.sheet, _rows(row, 1), xlPageBreakManual


def _drawing(grid: Grid, box: ChartBox | PictureBox) -> Row:
    """Columns 0 to 4 of a chart or a picture."""
    corner = Address(grid.sheet, box.row, box.column)
    return *place(corner), float(box.width), float(box.height), OWN_DRAWING + box.title


def _title(text: str) -> str:
    return f" {text}" if text.startswith("=") else text


def _charts(tasks: Tasks, grids: Sequence[Grid]) -> None:
    charts: list[Row] = []
    plots: list[Row] = []
    for grid, box in [(each, box) for each in grids for box in each.charts]:
        charts.append(
            (
                *_drawing(grid, box),
                xlColumnClustered if box.bars else xlXYScatterLinesNoMarkers,  # 5
                len(plots),  # its first and last plot
                len(plots) + len(box.plots) - 1,
                *map(_title, (box.title, box.x_label, box.y_label)),  # 8 to 10
                bool(box.log_x),
                bool(box.y_down),
                "" if box.y_min is None else float(box.y_min),
            )
        )
        plots += [_plot(plot, box.bars) for plot in box.plots]
    tasks.do("chart", charts, plots)


def _plot(plot: Plot, bars: bool) -> Row:
    return (
        *("=" + area.reference() for area in (plot.y, plot.x, plot.name)),
        xlColumnClustered if bars else _SERIES_TYPES.get(plot.style, xlXYScatterLinesNoMarkers),
        _rgb(plot.colour),
        msoLineDash if plot.style == "dashed" else msoLineSolid,
    )


def _pictures(tasks: Tasks, grids: Sequence[Grid]) -> None:
    with tempfile.TemporaryDirectory(prefix="xl-udfs-", ignore_cleanup_errors=True) as folder:
        pictures: list[Row] = []
        for grid, box in [(each, box) for each in grids for box in each.pictures]:
            path = Path(folder, f"{len(pictures)}.png")
            path.write_bytes(box.png)
            pictures.append((*_drawing(grid, box), str(path)))
        tasks.do("picture", pictures)
