"""Paints grids into a new .xlsx file."""

import datetime
import io
from typing import Any

import xlsxwriter

from xl_udfs.book.files.xlsx_parts import OwnWorksheet, StoredError, quicken
from xl_udfs.book.layout.grid import (
    BORDER,
    FONT,
    OWN_DRAWING,
    RED,
    ROW_HEIGHT,
    Cell,
    ChartBox,
    Grid,
    Plot,
    Style,
)
from xl_udfs.book.report.pages import PASS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import CellError

PIXELS_PER_POINT = 4 / 3
_NEWEST_CALCULATION_ENGINE = 999_999


class XlsxPainter:
    def __init__(self, title: str, formulas: bool = True) -> None:
        self._buffer, self.formulas = io.BytesIO(), formulas
        # Column widths are counted in the default font's digits, and wider columns shrink the printed page.
        # Where Verdana is missing, its stand-in DejaVu Sans has digits of the same width.
        options = {
            "in_memory": True,
            "default_format_properties": {"font_name": "Verdana", "font_size": 10},
            "default_column_width": 72,  # pixels; it tells XlsxWriter that a digit has 8
        }
        self.workbook = xlsxwriter.Workbook(self._buffer, options)
        # A fixed date keeps the file the same for the same inputs.
        self.workbook.set_properties(
            {"title": title, "author": "xl-udfs", "created": datetime.datetime(2026, 1, 1)}
        )
        # Recalculating on opening would replace the stored values with #NAME? where the add-in is missing.
        self.workbook.set_calc_mode("auto", _NEWEST_CALCULATION_ENGINE)
        self.workbook.calc_on_load = False
        self._formats: dict[Style, Any] = {}
        self._failed = self.workbook.add_format({"font_color": RED})

    def add_sheet(self, name: str, widths: list[float]) -> Any:
        """A sheet with columns of these widths, in points."""
        sheet = self.workbook.add_worksheet(name, OwnWorksheet)
        sheet.hide_gridlines(2)
        sheet.set_default_row(ROW_HEIGHT)
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            sheet.set_column_pixels(column, column, round(width * PIXELS_PER_POINT))
        return sheet

    def finish(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()

    def format(self, style: Style) -> Any:
        if style not in self._formats:
            self._formats[style] = self.workbook.add_format(
                {
                    "font_name": FONT,
                    "font_size": style.size,
                    "bold": style.bold,
                    "font_color": style.colour,
                    "align": style.align,
                    "valign": "vcenter",
                    "text_wrap": style.wrap,
                    "shrink": style.shrinks,
                    "num_format": style.number_format,
                    **({"bg_color": style.fill} if style.fill else {}),
                    **({"border": 1, "border_color": BORDER} if style.border == "box" else {}),
                    **({"bottom": 1, "bottom_color": BORDER} if style.border == "bottom" else {}),
                }
            )
        return self._formats[style]

    def paint(self, grid: Grid) -> None:
        sheet = self.workbook.get_worksheet_by_name(grid.sheet)
        for row, height in grid.heights.items():
            sheet.set_row(row, height)
        for (row, column), cell in grid.cells.items():
            self._cell(sheet, row, column, cell)
        for area in grid.verdicts:
            rule = {"type": "cell", "criteria": "!=", "value": f'"{PASS}"', "format": self._failed}
            sheet.conditional_format(*corners(area), rule)
        for box in grid.charts:
            sheet.insert_chart(
                box.row,
                box.column,
                self._chart(box),
                {"object_position": 2, "description": OWN_DRAWING + box.title},
            )
        for index, picture in enumerate(grid.pictures):
            options = {
                "image_data": io.BytesIO(picture.png),
                "object_position": 2,
                "description": OWN_DRAWING + picture.title,
            }
            sheet.insert_image(picture.row, picture.column, f"picture{index}.png", options)
        if grid.page_breaks:
            sheet.set_h_pagebreaks(grid.page_breaks)

    def _cell(self, sheet: Any, row: int, column: int, cell: Cell) -> None:
        style = self.format(cell.style)
        if cell.span > 1:
            sheet.merge_range(row, column, row, column + cell.span - 1, "", style)
        if isinstance(cell.value, CellError):
            formula = cell.formula if cell.formula and self.formulas else str(cell.value)
            sheet.write_formula(row, column, f"={formula}", style, StoredError(cell.value))
        elif cell.formula and self.formulas:
            sheet.write_formula(row, column, f"={cell.formula}", style, cell.value)
        elif cell.value is None or cell.value == "":
            sheet.write_blank(row, column, None, style)
        elif isinstance(cell.value, bool):
            sheet.write_boolean(row, column, cell.value, style)
        elif isinstance(cell.value, int | float):
            sheet.write_number(row, column, cell.value, style)
        elif cell.value.startswith("<r>") and cell.value.endswith("</r>"):
            # XlsxWriter would take this text for its own rich-text XML.
            sheet.write_rich_string(row, column, "<", style, cell.value[1:], style)
        else:
            sheet.write_string(row, column, cell.value, style)

    def _chart(self, box: ChartBox) -> Any:
        chart = self.workbook.add_chart(
            {"type": "column"} if box.bars else {"type": "scatter", "subtype": "straight"}
        )
        quicken(chart)
        for plot in box.plots:
            look = {"fill": {"color": plot.colour}, "gap": 80} if box.bars else _line(plot)
            chart.add_series(
                {
                    "name": "=" + plot.name.reference(),
                    "categories": _range(plot.x),
                    "values": _range(plot.y),
                    **look,
                }
            )
        font = {"name": FONT, "size": 8, "bold": False}
        grid_lines = {"visible": True, "line": {"color": "#E0E0E0"}}
        axis = {
            "name_font": font,
            "num_font": font,
            "label_position": "low",
            "num_format": "General",
            "line": {"color": BORDER},
        }
        x_axis: dict[str, Any] = {
            "name": box.x_label,
            **({} if box.bars else {"major_gridlines": grid_lines}),
        }
        if box.log_x:
            x_axis["log_base"] = 10
        chart.set_x_axis(axis | x_axis)
        chart.set_y_axis(
            axis
            | {"name": box.y_label, "major_gridlines": grid_lines, "reverse": box.y_down, "min": box.y_min}
        )
        chart.set_title({"name": box.title, "name_font": font | {"size": 10, "bold": True}})
        chart.set_legend({"position": "bottom", "font": font} if len(box.plots) > 1 else {"none": True})
        chart.set_size({"width": box.width * PIXELS_PER_POINT, "height": box.height * PIXELS_PER_POINT})
        return chart


def corners(area: Address) -> tuple[int, int, int, int]:
    return area.row, area.column, area.row + area.rows - 1, area.column + area.columns - 1


def _range(area: Address) -> list[Any]:
    return [area.sheet, *corners(area)]


def _line(plot: Plot) -> dict[str, Any]:
    line = {"color": plot.colour, "width": 1.25, "dash_type": "dash" if plot.style == "dashed" else "solid"}
    colour = {"color": plot.colour}
    marker = {"type": "circle", "size": 5, "fill": colour, "border": colour}
    return {
        "line": {"none": True} if plot.style == "points" else line,
        "marker": marker if plot.style in ("points", "both") else {"type": "none"},
    }
