"""Cells on the hidden sheet that do part of another cell's formula."""

from typing import Any

from xl_udfs.book.layout import styles
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.terms.formulas import Address
from xl_udfs.book.terms.functions import figure_formula, placed_figure

_ACROSS = 40  # as wide as the sheet's flags


class HelperCells:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._free: list[tuple[int, int]] = []
        self._cells: dict[str, Address] = {}

    def cell(self, value: Any, formula: str) -> Address:
        if formula not in self._cells:
            if not self._free:
                self._free = [(self.grid.end, column) for column in reversed(range(_ACROSS))]
                self.grid.advance()
            row, column = self._free.pop()
            self._cells[formula] = self.grid.put(
                column, value, styles.NUMBER, formula, down=row - self.grid.end
            )
        return self._cells[formula]

    def column(self, cells: list[tuple[Any, str]]) -> Address:
        """From values and their formulas."""
        placed = [
            self.grid.put(0, value, styles.NUMBER, formula, down=down)
            for down, (value, formula) in enumerate(cells)
        ]
        self.grid.advance(len(cells))
        return placed[0]._replace(rows=len(cells))

    def figure(self, value: Any, formula: str, bracket_negative: bool) -> Address:
        """The value as a worked line prints it."""
        source = self.cell(value, formula).reference(self.grid.sheet, absolute=False)
        return self.cell(placed_figure(value, bracket_negative), figure_formula(source, bracket_negative))
