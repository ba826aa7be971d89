"""Paints grids into an open document. Only the rows that differ from a grid are written."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import xl_udfs_stale as stale
from com.sun.star.table import CellAddress
from xl_udfs_areas import Area, Block, blocks_of, cells_of, length, runs, several, used_size
from xl_udfs_drawings import Drawings
from xl_udfs_styles import Styles

_ALL_CONTENT = 1 | 2 | 4 | 16 | 32 | 64 | 256 | 512  # but not comments or drawings
_COMPARED_COLUMNS = 200  # what lies further right is cleared unseen
_SPARE_ROWS, _SPARE_COLUMNS = 50, 24  # beyond the used cells, for formats and merges that show nothing
_PIXEL = 20  # hundredths of a millimetre


@contextmanager
def held(document: Any) -> Iterator[None]:
    """No drawing, no calculation and no undo until the end."""
    automatic = document.isAutomaticCalculationEnabled()
    document.lockControllers()
    document.enableAutomaticCalculation(False)
    document.IsUndoEnabled = False
    try:
        yield
    finally:
        document.IsUndoEnabled = True
        document.enableAutomaticCalculation(automatic)
        document.UndoManager.clear()  # no earlier step fits the new rows
        document.unlockControllers()


def paint(
    document: Any, service: Callable[..., Any], grids: list[dict[str, Any]], look: dict[str, Any]
) -> None:
    with held(document):
        styles, drawings = Styles(document, look), Drawings(document, service, look)
        sheets = [_Sheet(document, grid, styles) for grid in grids]
        for grid in grids:
            _define(document, grid["names"])
        for sheet in sheets:
            sheet.write(*sheet.stale_rows())
            sheet.set_rows(look["row_height"])
        document.calculate()
        # Calc trusts the values stored in a file, and an error that came while Python was away.
        if any(wrong := [sheet.wrong_rows() for sheet in sheets]):
            for sheet, rows in zip(sheets, wrong, strict=True):
                sheet.write(rows, set())
            document.calculateAll()
        for sheet in sheets:
            sheet.restore_number_formats()
        for grid in grids:
            drawings.draw(grid)


def _define(document: Any, names: dict[str, Area]) -> None:
    defined = document.NamedRanges
    for name, area in names.items():
        content = cells_of(document, area).AbsoluteName
        if not defined.hasByName(name):
            defined.addNewByName(name, content, CellAddress(), 0)
        elif defined.getByName(name).Content != content:
            defined.getByName(name).Content = content


class _Sheet:
    """A sheet from a grid's first row down."""

    def __init__(self, document: Any, grid: dict[str, Any], styles: Styles) -> None:
        self._document, self._grid, self._styles = document, grid, styles
        name, self._top, _, rows, self._columns = grid["area"]
        self._sheet, self._bottom = document.Sheets.getByName(name), self._top + rows
        self._used_rows, self._used_columns = used_size(self._sheet)
        self._width = max(self._columns, min(self._used_columns, _COMPARED_COLUMNS))
        self._cleared_width = min(
            max(self._width, self._used_columns) + _SPARE_COLUMNS, self._sheet.getColumns().getCount()
        )
        self._written: set[int] = set()

    def _cells(self, row: int, rows: int, columns: int, column: int = 0) -> Any:
        return self._sheet.getCellRangeByPosition(column, row, column + columns - 1, row + rows - 1)

    def _whole(self) -> Any:
        return self._cells(self._top, self._bottom - self._top, self._width)

    def stale_rows(self) -> tuple[set[int], set[int]]:
        """Those whose contents differ, and those whose looks do."""
        if self._used_columns > self._width:
            return set(), set(range(self._top, self._bottom))
        cells, grid = self._whole(), self._grid
        return stale.by_contents(cells, grid), stale.by_looks(self._sheet, cells, grid, self._styles)

    def wrong_rows(self) -> set[int]:
        return stale.by_results(self._whole(), self._grid) if self._grid["formulas"] else set()

    def _within(self, rows: set[int], areas: list[Area]) -> list[Block]:
        """The parts of some areas that lie in these rows."""
        return [
            (first, column, count, columns)
            for _, top, column, height, columns in (areas if rows else ())
            for first, count in runs(sorted(rows.intersection(range(top, top + height))))
        ]

    def _several(self, blocks: list[Block]) -> Any:
        return several(self._document, self._sheet.getRangeAddress().Sheet, blocks)

    def _below(self) -> range:
        """The rows that a longer result has left."""
        last = min(self._used_rows + _SPARE_ROWS, self._sheet.getRows().getCount())
        return range(self._bottom, last if self._used_rows > self._bottom else 0)

    def write(self, contents: set[int], looks: set[int]) -> None:
        cleared = sorted(row for row in looks if self._top <= row < self._bottom)
        for first, count in runs([*cleared, *self._below()]):
            old = self._cells(first, count, self._cleared_width)
            old.merge(False)
            old.clearContents(_ALL_CONTENT)
        self._fill(contents | looks)
        self._dress(looks)

    def _fill(self, rows: set[int]) -> None:
        grid, blanks = self._grid, [""] * (self._width - self._columns)
        for first, _, count, _ in self._within(rows, [grid["area"]]):
            # setDataArray never reads text as a formula or a number.
            values = grid["values"][first - self._top : first - self._top + count]
            self._cells(first, count, self._width).setDataArray(tuple((*line, *blanks) for line in values))
        for row, column, formula, _ in grid["formulas"]:
            if row in rows:
                self._sheet.getCellByPosition(column, row).setFormula(formula)
                self._written.add(row)

    def _dress(self, rows: set[int]) -> None:
        grid = self._grid
        for style, areas in grid["styles"]:
            if blocks := self._within(rows, areas):
                settings = self._styles.settings(style)
                self._several(blocks).setPropertyValues(tuple(settings), tuple(settings.values()))
        for first, column, count, columns in self._within(rows, grid["merges"]):
            for row in range(first, first + count):
                self._cells(row, 1, columns, column).merge(True)
        if rows:
            self._redden_failures()

    def _redden_failures(self) -> None:
        """One rule for the whole sheet. Rules added row by row pile up, and overlap where rows were deleted."""
        conditions = self._sheet.ConditionalFormats
        for condition in conditions.getConditionalFormats():
            if all(row >= self._top for row, *_ in blocks_of(condition.Range)):
                conditions.removeByID(condition.ID)
        if blocks := [tuple(area[1:]) for area in self._grid["verdicts"]]:
            self._styles.redden_failures(self._several(blocks))

    def restore_number_formats(self) -> None:
        """At its first calculation, a formula takes over the number format of the cells that it reads."""
        by_pattern: dict[str, list[Block]] = {}
        for style, areas in self._grid["styles"]:
            if blocks := self._within(self._written, areas):
                by_pattern.setdefault(style["number_format"], []).extend(blocks)
        for pattern, blocks in by_pattern.items():
            self._several(blocks).NumberFormat = self._styles.number_format(pattern)

    def set_rows(self, usual_height: float) -> None:
        """Each change takes milliseconds, and ``getRowPageBreaks`` lays out the whole document: so row by row."""
        rows, below, breaks = self._sheet.getRows(), self._below(), set(self._grid["page_breaks"])
        if below:
            self._cells(below.start, len(below), 1).getRows().Height = length(usual_height)
            self._sheet.removeAllManualPageBreaks()
        for first, count, points in self._grid["heights"]:
            run, height = [rows.getByIndex(index) for index in range(first, first + count)], length(points)
            if run[0].OptimalHeight or any(
                abs(row.getPropertyValue("Height") - height) > _PIXEL for row in run
            ):
                self._cells(first, count, 1).getRows().Height = height
            for index, row in enumerate(run, first):
                if row.getPropertyValue("IsManualPageBreak") != (index in breaks):
                    row.IsStartOfNewPage = index in breaks
