"""A part of a sheet as plain data: all that a painter needs. Rows and columns count from 0."""

import math
import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from xl_udfs.book.terms.formulas import Address

FONT = "Malgun Gothic"
ROW_HEIGHT = 17.0  # points
RED, BLUE, GREY, NAVY = "#C00000", "#1F4E9E", "#595959", "#1F3864"
BORDER = "#A6A6A6"
CURVE_COLOURS = (BLUE, "#D9531E", "#2E8B57", "#7B4FA3", "#B8860B", "#17A2B8", GREY, "#C2185B")
# Starts the description of each chart and picture that Run draws. It deletes no other.
OWN_DRAWING = "xl-udfs: "


class Style(NamedTuple):
    size: float = 10
    bold: bool = False
    colour: str = "#000000"
    fill: str = ""
    align: str = "left"
    wrap: bool = False  # otherwise text in a box shrinks to fit, and text outside one runs on
    border: str = ""  # "box" or "bottom"
    number_format: str = "General"

    @property
    def shrinks(self) -> bool:
        return bool(self.border) and not self.wrap


class Cell(NamedTuple):
    value: Any  # a number, text or None; of a formula, its stored value
    style: Style
    formula: str = (
        ""  # as in an .xlsx file, without the "="; never an array formula, whose stored values Calc drops
    )
    span: int = 1  # columns merged


class Plot(NamedTuple):
    name: Address
    x: Address
    y: Address
    style: str  # "line", "dashed", "points" or "both"
    colour: str


class ChartBox(NamedTuple):
    row: int
    column: int
    width: float  # points
    height: float
    title: str
    x_label: str
    y_label: str
    plots: list[Plot]
    bars: bool
    log_x: bool
    y_down: bool
    y_min: float | None = None


class PictureBox(NamedTuple):
    row: int
    column: int
    width: float  # points
    height: float
    title: str
    png: bytes


@dataclass
class Grid:
    """Painting one replaces everything on its sheet from row ``top`` down."""

    sheet: str
    top: int = 0
    left: int = 0
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)  # other rows are ROW_HEIGHT
    verdicts: list[Address] = field(default_factory=list)  # red unless they read O.K
    charts: list[ChartBox] = field(default_factory=list)
    pictures: list[PictureBox] = field(default_factory=list)
    page_breaks: list[int] = field(default_factory=list)  # before these rows
    kept: set[int] = field(default_factory=set)  # rows that stay on the page of the next row
    names: dict[str, Address] = field(default_factory=dict)  # defined, or pointed anew, by painting
    end: int = 0  # the first free row

    def __post_init__(self) -> None:
        self.end = self.top

    @property
    def height(self) -> float:
        return sum(self.heights.get(row, ROW_HEIGHT) for row in range(self.top, self.end))

    def put(
        self, column: int, value: Any, style: Style, formula: str = "", span: int = 1, down: int = 0
    ) -> Address:
        """Put a cell on the first free row, or ``down`` rows below it."""
        self.cells[self.end + down, self.left + column] = Cell(value, style, formula, span)
        return Address(self.sheet, self.end + down, self.left + column)

    def put_verdict(
        self, column: int, verdict: tuple[str, str], style: Style, span: int = 1, down: int = 0
    ) -> None:
        """One that does not count, in brackets, stays grey whatever it reads."""
        value, formula = verdict
        counts = not value.startswith("(")
        cell = self.put(
            column, value, style if counts else style._replace(colour=GREY, bold=False), formula, span, down
        )
        last = self.verdicts[-1] if self.verdicts else None
        if counts and last and (last.row + last.rows, last.column) == (cell.row, cell.column):
            self.verdicts[-1] = last._replace(rows=last.rows + 1)
        elif counts:
            self.verdicts.append(cell)

    def set_formula(self, first: Address, down: int, formula: str) -> None:
        key = first.row + down, first.column
        self.cells[key] = self.cells[key]._replace(formula=formula)

    def advance(self, rows: int = 1, height: float = ROW_HEIGHT) -> None:
        if height != ROW_HEIGHT:
            self.heights.update(dict.fromkeys(range(self.end, self.end + rows), height))
        self.end += rows

    def keep(self, since: int, until: int | None = None) -> None:
        self.kept.update(range(since, self.end if until is None else until))

    def break_pages(self, page_height: float, used: float = 0.0) -> None:
        """Break between the runs of kept rows. ``used`` is the height of what lies above the grid."""
        start, run, used = self.top, 0.0, used % page_height
        for row in range(self.top, self.end):
            run += self.heights.get(row, ROW_HEIGHT)
            if row in self.kept and run < page_height - 3 * ROW_HEIGHT:
                continue
            is_gap = start == row and run < 0.7 * ROW_HEIGHT
            if used and used + run > page_height and not is_gap:
                self.page_breaks.append(start)
                used = 0.0
            used, start, run = used + run, row + 1, 0.0


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """In points, erring on the wide side."""
    return size * sum(
        1.0 if unicodedata.east_asian_width(c) in "WF" else 0.36 if c in " .,()il" else 0.62 for c in text
    )


@lru_cache(maxsize=1024)
def wrapped_height(text: str, size: float, width: float, least: float = ROW_HEIGHT) -> float:
    """The row height that shows the whole of a wrapped text."""
    lines = 0
    for paragraph in text.split("\n"):
        used = math.inf
        for word in paragraph.split(" "):
            length = text_width(word + " ", size)
            if used + length > width:
                lines, used = lines + max(1, math.ceil(text_width(word, size) / width)), 0
            used += length
    return min(400.0, max(least, lines * size * 1.4 + 3))


def number_format(values: list[Any], digits: int | None) -> str:
    """Four significant digits of the largest value, unless the decimals are given."""
    numbers = [abs(value) for value in values if isinstance(value, int | float)]
    if digits is None:
        if all(isinstance(number, int) for number in numbers):
            return "General_ "
        largest = max(numbers) or 1.0
        if not 1e-3 <= largest < 1e9:
            return "0.000E+00_ "
        digits = max(int(largest < 1e4), 3 - math.floor(math.log10(largest)))
    return "#,##0" + ("." + "0" * digits if digits else "") + "_ "
