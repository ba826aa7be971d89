"""A4 pages: text, tables that fit the width, and page breaks that keep things together."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any, NamedTuple

from xl_udfs.book.layout.grid import GREY, ROW_HEIGHT, Grid, Style, text_width, wrapped_height
from xl_udfs.book.terms.functions import figure

COLUMNS, COLUMN_WIDTH = 24, 21.0  # points
WIDTH = COLUMNS * COLUMN_WIDTH
# What A4 leaves inside the margins and under the repeated first row, less a reserve for printers.
PAGE_HEIGHT = 700.0
SIZE = 9
_FEWEST_ROWS = 3  # of a table, at the foot or the head of a page
TEXT = Style(size=SIZE, wrap=True)
CLAUSE = Style(size=8, colour=GREY, align="right", wrap=True)
BOX = Style(size=SIZE, border="box", align="right", number_format="General_ ")
HEAD = Style(size=8, border="box", align="center", wrap=True, fill="#E7EAF0")


class PaperColumn(NamedTuple):
    head: str
    cells: list[tuple[Any, str]]  # value and formula
    style: Style
    is_verdict: bool = False


class Paper:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid

    def gap(self, height: float = 7) -> None:
        self.grid.advance(height=height)

    @property
    def room(self) -> float:
        """The height left on the page, below what must stay with the next row."""
        pages = replace(self.grid, page_breaks=[])
        pages.end = self.grid.end
        pages.kept = self.grid.kept - {pages.end - 1}
        pages.break_pages(PAGE_HEIGHT)
        rows = range(max(pages.page_breaks, default=pages.top), pages.end)
        return PAGE_HEIGHT - sum(self.grid.heights.get(row, ROW_HEIGHT) for row in rows)

    def text(
        self,
        text: str,
        style: Style = TEXT,
        *,
        formula: str = "",
        indent: int = 0,
        clause: str = "",
        longest: str = "",
    ) -> None:
        """A line that a formula may change gets room for its ``longest``."""
        clause = clause.strip()
        side = min(12, math.ceil(text_width(f"[{clause}]", 8) / COLUMN_WIDTH + 0.3)) if clause else 0
        span = COLUMNS - indent - side
        self.grid.put(indent, text, style, formula, span)
        height = wrapped_height(
            (longest or text) + " 0000" * bool(formula), style.size, span * COLUMN_WIDTH - 4, least=0
        )
        if clause:
            self.grid.put(COLUMNS - side, f"[{clause}]", CLAUSE, span=side)
            height = max(height, wrapped_height(f"[{clause}]", 8, side * COLUMN_WIDTH, least=0))
        self.grid.advance(height=height)

    def caption(self, text: str, style: Style = TEXT, *, formula: str = "", clause: str = "") -> None:
        """Text that stays with what follows it."""
        self.text(text, style, formula=formula, clause=clause)
        self.grid.keep(self.grid.end - 1)

    def table(self, columns: Sequence[PaperColumn], spans: Sequence[int] | None = None) -> None:
        """A table across the page. One that is too wide is split, each part under the same first column."""
        if spans:
            self._table(columns, list(spans))
            return
        needs = [_span(column) for column in columns]
        count = 1
        while True:
            size = math.ceil(max(1, len(columns) - 1) / count)
            parts = [
                [0, *range(i, min(i + size, len(columns)))] for i in range(1, max(2, len(columns)), size)
            ]
            if all(sum(needs[index] for index in part) <= COLUMNS for part in parts):
                break
            count += 1
        for part in parts:
            widths = [needs[index] for index in part]
            while sum(widths) < COLUMNS:
                widths[widths.index(min(widths))] += 1
            self._table([columns[index] for index in part], widths)

    def _table(self, columns: Sequence[PaperColumn], spans: list[int]) -> None:
        """A table runs to the foot of the page, and goes on under its heading again."""
        widths = [(column, span * COLUMN_WIDTH - 4) for column, span in zip(columns, spans, strict=True)]
        head = max(wrapped_height(column.head, 8, width) for column, width in widths)
        heights = [
            max(_cell_height(column.cells[row][0], width) for column, width in widths)
            for row in range(len(columns[0].cells))
        ]
        start = 0
        while left := heights[start:]:
            # What does not fit here starts a page, perhaps with a caption above it.
            count = (
                _fitting(left, self.room - head) or _fitting(left, PAGE_HEIGHT - head - 5 * ROW_HEIGHT) or 1
            )
            self._piece(columns, spans, head, dict(enumerate(left[:count], start)))
            start += count
        self.gap()

    def _piece(
        self, columns: Sequence[PaperColumn], spans: list[int], head: float, heights: dict[int, float]
    ) -> None:
        grid, top = self.grid, self.grid.end
        placed = list(zip(columns, accumulate(spans, initial=0), spans, strict=False))
        for column, left, span in placed:
            grid.put(left, column.head, HEAD, span=span)
        grid.advance(height=head)
        for row, height in heights.items():
            for column, left, span in placed:
                value, formula = column.cells[row]
                style = column.style._replace(wrap=isinstance(value, str))
                if column.is_verdict:
                    grid.put_verdict(left, (value, formula), style, span)
                else:
                    grid.put(left, value, style, formula, span)
            grid.advance(height=height)
        grid.keep(top, grid.end - 1)


def _cell_height(value: Any, width: float) -> float:
    return wrapped_height(value if isinstance(value, str) else "", SIZE, width, least=0)


def _fitting(heights: list[float], room: float) -> int:
    """How many rows go in this room: all, or enough to leave a few on each side of the break, or none."""
    count = sum(total <= room for total in accumulate(heights))
    if count == len(heights):
        return count
    count = min(count, len(heights) - _FEWEST_ROWS)
    return count if count >= _FEWEST_ROWS else 0


def _span(column: PaperColumn) -> int:
    values = [
        text_width(value if isinstance(value, str) else figure(value) + "0", SIZE)
        for value, _ in column.cells
    ]
    words = [text_width(word, 8) for word in column.head.split()]
    return max(2, min(8, math.ceil((max(*values, *words, 0) + 5) / COLUMN_WIDTH)))
