"""Our charts, pictures and frames on a document's sheets. The user's own are never touched."""

from __future__ import annotations

import base64
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import uno
from com.sun.star.awt import Rectangle, Size
from xl_udfs_areas import Area, cells_of, colour, enum, length, properties
from xl_udfs_charts import fill_chart, shows


class Drawings:
    def __init__(self, document: Any, service: Callable[..., Any], look: dict[str, Any]) -> None:
        self._document, self._service, self._look = document, service, look

    def _sheet(self, name: str) -> Any:
        return self._document.Sheets.getByName(name)

    def _name_of(self, area: Area) -> str:
        return str(cells_of(self._document, area).AbsoluteName)

    def draw(self, grid: dict[str, Any]) -> None:
        """Charts are slow to make and to remove, so those that can serve stay. A picture costs less than a look at it."""
        sheet, prefix, charts = self._sheet(grid["area"][0]), self._look["own_drawing"], list(grid["charts"])
        for shape in [shape for shape in sheet.DrawPage if shape.Description.startswith(prefix)]:
            if not (shape.ShapeType.endswith("OLE2Shape") and sheet.Charts.hasByName(shape.PersistName)):
                sheet.DrawPage.remove(shape)
                continue
            box = next((box for box in charts if shape.Description == prefix + box["title"]), None)
            if box and self._made_to_show(shape.Model, box):
                shape.Anchor = sheet  # a file's charts hang on cells: see _pin
                self._place(shape, sheet, box)
                charts.remove(box)
            else:
                sheet.Charts.removeByName(shape.PersistName)
        for box in grid["pictures"]:
            stream = self._service("io.SequenceInputStream", uno.ByteSequence(base64.b64decode(box["png"])))
            shape = self._document.createInstance("com.sun.star.drawing.GraphicObjectShape")
            sheet.DrawPage.add(shape)
            source = properties(InputStream=stream, LazyRead=True)
            shape.Graphic = self._service("graphic.GraphicProvider").queryGraphic(source)
            self._place(shape, sheet, box)
        for box in charts:
            self._chart(sheet, box)

    def _made_to_show(self, chart: Any, box: dict[str, Any]) -> bool:
        if shows(chart, box, self._name_of):
            return True
        with suppress(Exception):  # the user may have made any chart of it
            fill_chart(chart, box, self._service, self._name_of)
        return shows(chart, box, self._name_of)

    def _chart(self, sheet: Any, box: dict[str, Any]) -> None:
        name = f"xl_udfs_{sheet.RangeAddress.Sheet}_{box['row']}"
        while any(other.Charts.hasByName(name) for other in self._document.Sheets):
            name += "_"
        corner = sheet.getCellByPosition(box["column"], box["row"]).Position
        frame = Rectangle(corner.X, corner.Y, length(box["width"]), length(box["height"]))
        data = cells_of(self._document, box["plots"][0]["y"]).RangeAddress
        sheet.Charts.addNewByName(name, frame, (data,), False, False)
        self._place(sheet.DrawPage.getByIndex(sheet.DrawPage.Count - 1), sheet, box)
        fill_chart(sheet.Charts.getByName(name).EmbeddedObject, box, self._service, self._name_of)

    def _place(self, shape: Any, sheet: Any, box: dict[str, Any]) -> None:
        shape.Description = self._look["own_drawing"] + box["title"]
        size = Size(length(box["width"]), length(box["height"]))
        _pin(shape, sheet.getCellByPosition(box["column"], box["row"]).Position, size)

    def frame(self, cells: list[Area]) -> None:
        """In place of the frames before."""
        description = self._look["fault_mark"]
        for sheet in self._document.Sheets:
            for shape in [shape for shape in sheet.DrawPage if shape.Description == description]:
                sheet.DrawPage.remove(shape)
        for area in cells:
            shape = self._document.createInstance("com.sun.star.drawing.RectangleShape")
            self._sheet(area[0]).DrawPage.add(shape)
            shape.FillStyle = enum("drawing.FillStyle", "NONE")
            shape.LineColor, shape.LineWidth = colour(self._look["fail_colour"]), length(1.5)
            shape.Description = description
            cell = cells_of(self._document, area)
            _pin(shape, cell.Position, cell.Size)
        self._document.UndoManager.clear()


def _pin(shape: Any, position: Any, size: Any) -> None:
    """Never to a cell: with a cell anchor set from here, saving as .ods may never end, and fill the disk."""
    if shape.Position != position:
        shape.Position = position
    held = shape.Size
    if max(abs(held.Width - size.Width), abs(held.Height - size.Height)) > 2:
        shape.Size = size
