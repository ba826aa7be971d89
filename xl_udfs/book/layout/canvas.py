"""What the layouts of results share: the grids, where each quantity stands, charts and pictures."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from xl_udfs.book.inputs.declaration import Sheet
from xl_udfs.book.layout import names, styles
from xl_udfs.book.layout.grid import (
    CURVE_COLOURS,
    ROW_HEIGHT,
    ChartBox,
    Grid,
    PictureBox,
    Plot,
    Style,
    number_format,
)
from xl_udfs.book.layout.helper_cells import HelperCells
from xl_udfs.book.pictures.figure import POINTS_PER_CM
from xl_udfs.book.report.blocks import PICTURE_WIDTH, Chart, Picture
from xl_udfs.book.report.pages import FAIL, PASS, Report
from xl_udfs.book.terms.formulas import Address, Addresses, as_cell
from xl_udfs.book.terms.nodes import Quantity, plain
from xl_udfs.cells import Language, Text

CHART_HEIGHT = 204.0  # points: three fit on a page
RUN_AGAIN = "재실행 Run"
STALE = Text(
    "Results are out of date, or an input is wrong. Press Run.",
    "입력이 바뀌었거나 잘못되었습니다. [실행]을 누르십시오.",
)
TYPED_OVER = Text(
    "A calculated cell was typed over. Press Run.", "계산 셀을 덮어썼습니다. [실행]을 누르십시오."
)


def shown(value: Any, language: Language | None) -> Any:
    return value.get(language) if isinstance(value, Text) else as_cell(value)


def value_style(quantity: Quantity, base: Style) -> Style:
    values = quantity.current if quantity.is_column else [quantity.current]
    if quantity.digits is None and not any(isinstance(value, int | float) for value in values):
        return base._replace(align="center", number_format="General")
    return base._replace(number_format=number_format(values, quantity.digits))


def verdict(ratio: float, reference: str, counts: bool = True) -> tuple[str, str]:
    """A verdict and its formula. That of a check that does not count is in brackets."""
    passed, failed = (PASS, FAIL) if counts else (f"({PASS})", f"({FAIL})")
    formula = f'IF({names.FRESH},IF({reference}<=1,"{passed}","{failed}"),"{RUN_AGAIN}")'
    return passed if ratio <= 1 else failed, formula


class Canvas:
    def __init__(self, report: Report, origins: Mapping[Sheet, Address]) -> None:
        self.report = report
        self.grids = {
            sheet: Grid(origin.sheet, origin.row, origin.column) for sheet, origin in origins.items()
        }
        self.addresses, self.helpers = Addresses(), HelperCells(self.grids[names.STATE])
        # A line may use a quantity of a later sheet, so formulas wait until all have their cells.
        self.pending: list[Callable[[], None]] = []
        self._data: dict[tuple[int, Language | None], Address] = {}
        self._data_columns = 0

    def chart(
        self, grid: Grid, chart: Chart, language: Language | None, width: float, height: float = CHART_HEIGHT
    ) -> None:
        plots: list[Plot] = []
        labels = [text.get(language) for text in (chart.title, chart.x_label, chart.y_label)]
        box = ChartBox(
            grid.end,
            grid.left,
            width,
            height,
            labels[0],
            labels[1],
            labels[2],
            plots,
            chart.bars,
            chart.log_x,
            chart.y_down,
            chart.y_min,
        )
        grid.charts.append(box)
        grid.advance(math.ceil(height / ROW_HEIGHT))

        def add_plots() -> None:
            legend = self._column(chart.title, [curve.name for curve in chart.curves], language)
            for index, curve in enumerate(chart.curves):
                name = legend._replace(row=legend.row + index, rows=1)
                x, y = (
                    self._series(chart.x_label, curve.x, language),
                    self._series(curve.name, curve.y, language),
                )
                plots.append(Plot(name, x, y, curve.style, CURVE_COLOURS[index % len(CURVE_COLOURS)]))

        self.pending.append(add_plots)

    def _series(self, label: Text | str, data: Any, language: Language | None) -> Address:
        if isinstance(data, Quantity):
            return self.addresses.of[data]
        key = id(data), language if isinstance(data[0], Text) else None
        if key not in self._data:
            self._data[key] = self._column(label, plain(data), language)
        return self._data[key]

    def _column(self, label: Text | str, values: list[Any], language: Language | None) -> Address:
        grid, column = self.grids[names.CHART_DATA], self._data_columns
        self._data_columns += 1
        grid.put(column, shown(label, None), styles.COLUMN_HEAD._replace(size=7))
        grid.heights[grid.top] = 60
        style = Style(size=9, align="right", border="box")
        for down, value in enumerate(values, 1):
            if value is not None:
                grid.put(
                    column,
                    float(f"{value:.7g}") if isinstance(value, float) else shown(value, language),
                    style,
                    down=down,
                )
        return Address(grid.sheet, grid.top + 1, grid.left + column, len(values))

    @staticmethod
    def picture(grid: Grid, picture: Picture, language: Language | None) -> None:
        width, height = PICTURE_WIDTH * POINTS_PER_CM, picture.height * POINTS_PER_CM
        grid.pictures.append(
            PictureBox(grid.end, grid.left, width, height, picture.title.get(language), picture.png)
        )
        grid.advance(math.ceil(height / ROW_HEIGHT))
