"""Drives LibreOffice for the tests. It runs in the Python that has `uno`, and takes JSON lines."""

import json
import sys
import time
from pathlib import Path

import uno
from com.sun.star.awt import Point, Size
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Driver:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        for _ in range(900):
            try:
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            except NoConnectException:
                time.sleep(0.1)
        self.desktop = self.service("frame.Desktop")

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self.context)

    def open(self, path=None):
        self.close()
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())

    def close(self):
        for document in list(self.desktop.Components):
            document.close(True)

    def adopt_newest(self):
        self.document = next(document for document in self.desktop.Components if document != self.document)
        return self.document.URL

    def recalculate(self):
        self.document.calculateAll()

    def cell(self, name):
        """A defined name, or an address on the first sheet."""
        if self.document.NamedRanges.hasByName(name):
            return self.document.NamedRanges.getByName(name).ReferredCells
        return self.document.Sheets[0].getCellRangeByName(name)

    def _at(self, name, row=0, column=0):
        """The offsets may lead outside the name's own range."""
        first = self.cell(name).RangeAddress
        return self.cell(name).Spreadsheet.getCellByPosition(first.StartColumn + column, first.StartRow + row)

    def type(self, name, text, row=0, column=0):
        self._at(name, row, column).FormulaLocal = text

    def type_date(self, name, serial, row=0, column=0):
        cell = self._at(name, row, column)
        cell.NumberFormat = self.document.NumberFormats.getStandardFormat(2, cell.CharLocale)
        cell.Value = serial

    def formula(self, name, row=0, column=0):
        return self._at(name, row, column).FormulaLocal

    def value(self, name, row=0, column=0):
        return self._at(name, row, column).Value

    def address(self, name, row=0, column=0):
        return self._at(name, row, column).AbsoluteName

    def find(self, name, text, across=0):
        """The offsets from a name of the first cell below it that reads so."""
        first = self.cell(name).RangeAddress
        area = self.cell(name).Spreadsheet.getCellRangeByPosition(0, first.StartRow, 20, first.StartRow + 500)
        return next((r, row.index(text) + across) for r, row in enumerate(area.getDataArray()) if text in row)

    def selected(self):
        return self.document.CurrentController.Selection.AbsoluteName

    def marked(self):
        """The cells under the frames."""
        found = []
        for sheet in self.document.Sheets:
            for shape in (shape for shape in sheet.DrawPage if shape.ShapeType.endswith("RectangleShape")):
                row = max(
                    r for r in range(60) if sheet.getCellByPosition(0, r).Position.Y <= shape.Position.Y + 9
                )
                column = max(
                    c for c in range(20) if sheet.getCellByPosition(c, 0).Position.X <= shape.Position.X + 9
                )
                found.append(sheet.getCellByPosition(column, row).AbsoluteName)
        return found

    def add_picture(self, name, path):
        shape = self.document.createInstance("com.sun.star.drawing.GraphicObjectShape")
        self.cell(name).Spreadsheet.DrawPage.add(shape)
        source = properties(URL=uno.systemPathToFileUrl(path))
        shape.Graphic = self.service("graphic.GraphicProvider").queryGraphic(source)
        shape.Position = self._at(name, 1, 20).Position

    def format(self, name, row, column, settings):
        for key, value in settings.items():
            setattr(self._at(name, row, column), key, value)

    def number_format(self, name, code, row=0, column=0):
        formats, cell = self.document.NumberFormats, self._at(name, row, column)
        key = formats.queryKey(code, cell.CharLocale, True)
        cell.NumberFormat = key if key >= 0 else formats.addNew(code, cell.CharLocale)

    def merge(self, name, row, column, rows, columns):
        at = self._at(name, row, column).CellAddress
        corners = at.Column, at.Row, at.Column + columns - 1, at.Row + rows - 1
        self.cell(name).Spreadsheet.getCellRangeByPosition(*corners).merge(True)

    def format_row(self, name, row, settings):
        for key, value in settings.items():
            setattr(self._at(name, row).Rows[0], key, value)

    def row_is_shown(self, name, row):
        return self._at(name, row).Rows[0].IsVisible

    def _shapes(self, kind):
        return [
            (sheet, shape)
            for sheet in self.document.Sheets
            for shape in sheet.DrawPage
            if shape.ShapeType.endswith(kind)
        ]

    def chart_data(self):
        """What each chart has read from its cells, by its sheet and title."""
        return sorted(
            (
                sheet.Name,
                shape.Description,
                [
                    part.Values.getData()
                    for series in shape.Model.FirstDiagram.CoordinateSystems[0].ChartTypes[0].DataSeries
                    for part in sorted(series.DataSequences, key=lambda part: part.Values.Role)
                ],
            )
            for sheet, shape in self._shapes("OLE2Shape")
        )

    def name_charts(self, name=None):
        """Gives each a name that a new chart would lack; with none given, their names."""
        for _, shape in self._shapes("OLE2Shape") if name else ():
            shape.Title = name
        return [shape.Title for _, shape in self._shapes("OLE2Shape")]

    def spoil_drawings(self, path):
        """Delete, move, stretch and change our charts and pictures."""
        charts, pictures = self._shapes("OLE2Shape"), self._shapes("GraphicObjectShape")
        (sheet, deleted), moved, retitled, pie, emptied, rescaled = charts[0], *(s for _, s in charts[1:6])
        sheet.Charts.removeByName(deleted.PersistName)
        retitled.Model.Title.String = "O.K"
        pie.Model.setDiagram(pie.Model.createInstance("com.sun.star.chart.PieDiagram"))
        emptied.Model.FirstDiagram.CoordinateSystems[0].ChartTypes[0].setDataSeries(())
        rescaled.Model.Diagram.YAxis.Max = 0.001
        source = properties(URL=uno.systemPathToFileUrl(path))
        pictures[0][1].Graphic = self.service("graphic.GraphicProvider").queryGraphic(source)
        for shape in (moved, pictures[0][1]):
            shape.Position, shape.Size = Point(9000, 100), Size(3000, 2000)
        pictures[-1][0].DrawPage.remove(pictures[-1][1])

    def anchored_to_cells(self):
        return [shape.Description for _, shape in self._shapes("") if hasattr(shape.Anchor, "CellAddress")]

    def undo_steps(self):
        return self.document.UndoManager.getAllUndoActionTitles()

    def calculate_automatically(self, on):
        self.document.enableAutomaticCalculation(on)

    def type_array(self, name, text):
        self.cell(name).setArrayFormula(text)

    def shown(self, name):
        return self.cell(name).getCellByPosition(0, 0).String

    def values(self, name):
        return self.cell(name).getDataArray()

    def select(self, name):
        self.document.CurrentController.select(self.cell(name))

    def active_sheet(self):
        return self.document.CurrentController.ActiveSheet.Name

    def insert(self, name, rows=0, columns=0, down=0):
        cell = self.cell(name)
        if rows:
            cell.Spreadsheet.Rows.insertByIndex(cell.RangeAddress.StartRow + down, rows)
        if columns:
            cell.Spreadsheet.Columns.insertByIndex(cell.RangeAddress.StartColumn + down, columns)

    def move_row(self, name, row, to):
        """As by cut and paste."""
        area = self.cell(name).RangeAddress
        area.StartRow = area.EndRow = area.StartRow + row
        self.cell(name).Spreadsheet.moveRange(self._at(name, to).CellAddress, area)

    def delete_rows(self, name, down, rows):
        cell = self.cell(name)
        cell.Spreadsheet.Rows.removeByIndex(cell.RangeAddress.StartRow + down, rows)

    def rename_and_reverse_sheets(self):
        for index, name in enumerate(self.document.Sheets.ElementNames):
            self.document.Sheets.getByName(name).Name = f"시트 {index}'s"
            self.document.Sheets.moveByName(f"시트 {index}'s", 0)

    def sheets(self):
        """Every sheet's values; None is an error."""
        found = {}
        for sheet in self.document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            end = cursor.RangeAddress
            found[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).getDataArray()
        return found

    def drawings(self):
        return {sheet.Name: [sheet.Charts.Count, sheet.DrawPage.Count] for sheet in self.document.Sheets}

    def press(self, key):
        frame = self.document.CurrentController.Frame
        frame.activate()
        self.service("frame.DispatchHelper").executeDispatch(
            frame, f"service:org.xludfs.Buttons?{key}", "", 0, ()
        )

    def ask(self, method, *arguments):
        """One step of a button, as the product's Python would ask for it."""
        from xl_udfs_window import Window

        self.document.CurrentController.Frame.activate()
        return Window(self.context).answer(method, arguments)

    def toolbar(self):
        provider = self.service("configuration.ConfigurationProvider")
        node = properties(nodepath="/org.openoffice.Office.Addons/AddonUI/OfficeToolBar/org.xludfs")
        bar = provider.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", node)
        return [bar.getByName(name).Title for name in sorted(bar.ElementNames)]

    def use_locale(self, name):
        """An empty name is the system's."""
        provider = self.service("configuration.ConfigurationProvider")
        node = properties(nodepath="/org.openoffice.Setup/L10N")
        setup = provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess", node
        )
        setup.ooSetupSystemLocale = name
        setup.commitChanges()

    def wizard(self):
        found = [{p.Name: p.Value for p in entry} for entry in self.service("sheet.FunctionDescriptions")]
        return {f["Name"].lower(): [f["Description"], [a.Name for a in f["Arguments"] or ()]] for f in found}

    def save(self, path, kind="Calc MS Excel 2007 XML"):
        self.document.storeToURL(uno.systemPathToFileUrl(path), properties(FilterName=kind))


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[2] / "xl_udfs/hosts/calc/component/pythonpath"))
    driver = Driver(sys.argv[1])
    for line in sys.stdin:
        method, arguments, named = json.loads(line)
        try:
            print(json.dumps({"result": getattr(driver, method)(*arguments, **named)}), flush=True)
        except Exception as error:
            print(json.dumps({"error": repr(error)}), flush=True)
